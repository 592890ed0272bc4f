"""Matches a table's header to fields, and refuses a column that would otherwise be dropped."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import MAX_ERRORS, shown, suggest
from ..specimens.model import Specimen
from .fields import INDEX, TableField, fields_of, key
from .grid import Cell, Row, column_letter, is_blank, named_by_letter, place
from .numbers import is_number

FIELDS = fields_of(Specimen)
_FIELD_BY_KEY = {key(path): field for path, field in FIELDS.items()}
_VALUE_PATHS = [path for path, field in FIELDS.items() if field.kind != "json"]
_POSITION = re.compile(r"(?<=[.\[_ ．])\d{1,3}(?=[.\]_ ．]|$)")
_LONGEST_HEADER = 200
_UNITS = ("mm", "mm2", "mpa", "kn", "knm", "rad")


@dataclass(frozen=True)
class TableColumn:
    """A column that is read."""

    index: int
    field: TableField
    steps: tuple[str | int, ...]
    """Its path, with the positions in lists as numbers."""

    @property
    def path(self) -> str:
        return ".".join(map(str, self.steps))


@dataclass(frozen=True)
class Header:
    columns: list[TableColumn]
    accounted_for: set[int]
    """The indices of columns that are read or ignored. Any other must be empty."""


def split_headers(values: Iterable[str]) -> list[str]:
    """Headers parted by commas. One may itself hold a comma, so each value also counts whole."""
    return [name for value in values for name in {value, *value.split(",")} if name]


def known_names(cells: list[Cell]) -> int:
    return len({field.path for cell in cells if (field := _field(cell))})


def read_header(row: Row, ignore_columns: Iterable[str], specimens: bool) -> Header:
    number, cells = row
    ignored = {_ignore_key(name) for name in ignore_columns}
    columns: list[TableColumn] = []
    errors: list[Notice] = []
    accounted_for = named_by_letter(ignored)
    for index, cell in enumerate(cells):
        if is_blank(cell):
            continue
        accounted_for.add(index)
        name, field = cell.strip() if isinstance(cell, str) else shown(cell), _field(cell)
        is_test = (field.path if field else name).lower().partition(".")[0] == "test"
        if _ignore_key(name) in ignored or (is_test and not specimens and (field or "." in name)):
            continue
        if field:
            columns.append(TableColumn(index, field, _steps(field, name)))
        elif len(errors) < MAX_ERRORS:
            errors.append(_unknown(number, index, name))
    errors += _clashes(number, columns)
    if errors:
        raise InputError.of(errors[:MAX_ERRORS])
    return Header(_counted_from_zero(columns), accounted_for)


def is_row_of_units(row: Row, header: Header) -> bool:
    """Whether the row below the header gives units. Others than the fields' own are refused."""
    number, cells = row
    filled = [(c, cells[c.index]) for c in header.columns if c.index < len(cells)]
    filled = [(column, cell) for column, cell in filled if not is_blank(cell)]
    units = [(column, str(cell)) for column, cell in filled if column.field.kind == "number"]
    is_typed = any(key(str(cell)) in map(key, column.field.choices) for column, cell in filled)
    if is_typed or len(units) < 2 or any(is_number(text) for _, text in units):
        return False
    # Dashes alone stand for missing values: that row is a member, and is refused as one.
    if not any(key(text) or "%" in text or "％" in text for _, text in units):
        return False
    for column, text in units:
        own = column.path.replace("_per_", "").rpartition("_")[2]
        stated = key(text).replace("nmm2", "mpa")
        if "%" in text or "％" in text or (own in _UNITS and stated not in ("", own)):
            message = (
                f"{place(number, column.index)} gives the unit {shown(text)}, but `{column.path}` "
                "is always in the unit of its name, and ratios are fractions. Convert the column."
            )
            raise InputError("unit_slip", column.path, message)
    return True


def _ignore_key(name: str) -> str:
    return key(name) or name.strip()


def _field(cell: Cell) -> TableField | None:
    if not isinstance(cell, str) or len(cell) > _LONGEST_HEADER:
        return None
    name = cell.strip()
    if field := _FIELD_BY_KEY.get(key(_POSITION.sub(INDEX, name))):
        fits = field.path.split(".").count(INDEX) == len(_POSITION.findall(name))
        return field if fits else None
    return None


def _steps(field: TableField, name: str) -> tuple[str | int, ...]:
    positions = map(int, _POSITION.findall(name))
    return tuple(next(positions) if step == INDEX else step for step in field.path.split("."))


def _unknown(number: int, index: int, name: str) -> Notice:
    name = name[:_LONGEST_HEADER]
    ends = [path for path in _VALUE_PATHS if path.endswith(f".{name.lower()}")]
    hint = f"Did you mean `{'` or `'.join(ends)}`?" if ends else suggest(name, _VALUE_PATHS)
    if not hint.startswith("Did"):
        hint = "A header is a field's dotted path, such as `bars.count`; the templates list them."
    message = (
        f"{place(number, index)}: there is no field {shown(name)}. {hint} "
        "To leave the column out, name it in `ignore_columns`."
    )
    return Notice(code="unknown_column", field=name, message=message)


def _clashes(number: int, columns: list[TableColumn]) -> list[Notice]:
    seen: dict[str, TableColumn] = {}
    clashes = []
    for column in columns:
        if (other := seen.setdefault(column.path, column)) is not column:
            message = (
                f"{place(number, column.index)}: `{column.path}` is also the header of column "
                f"{column_letter(other.index)}. Keep one of them."
            )
            clashes.append(Notice(code="duplicate_column", field=column.path, message=message))
    return clashes


def _counted_from_zero(columns: list[TableColumn]) -> list[TableColumn]:
    """People number a list's items from 1 as often as from 0."""
    first: dict[tuple[str | int, ...], int] = {}
    for column in columns:
        for depth, step in enumerate(column.steps):
            if isinstance(step, int):
                first[column.steps[:depth]] = min(step, first.get(column.steps[:depth], 1))
    return [
        replace(
            column,
            steps=tuple(
                step - first[column.steps[:depth]] if isinstance(step, int) else step
                for depth, step in enumerate(column.steps)
            ),
        )
        for column in columns
    ]
