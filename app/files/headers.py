"""Matches a table's header to fields, and refuses a column that would otherwise be dropped."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..base.problems import InputError, Problem, Unread, UnreadColumn
from ..base.schema import Notice
from ..base.units import Unit, read_unit, split_field, split_header
from ..base.validation import MAX_ERRORS, shown
from .fields import Steps, TableField, key, read_label
from .grid import Cell, Row, cell_at, column_letter, is_blank, named_by_letter, place
from .stated_units import in_brackets, is_unitless
from .vocabulary import LONGEST_HEADER, Meaning, Vocabulary

ColumnMap = Mapping[str, str] | Iterable[tuple[str, str]]
"""Headers, each with the field that it holds."""

_MOST_UNREAD = 200


@dataclass(frozen=True)
class TableColumn:
    """A column that is read."""

    index: int
    header: str
    field: TableField
    steps: Steps
    is_path: bool
    """Its header is the field's own name, which ends in the field's unit."""
    unit: Unit | None
    """As stated in words, in the header or around it."""

    @property
    def path(self) -> str:
        return ".".join(map(str, self.steps))


@dataclass(frozen=True)
class Header:
    columns: list[TableColumn]
    accounted_for: set[int]
    """The indices of columns that are read or ignored. Any other must be empty."""
    kept: dict[int, str]
    """The headers of the columns that are carried to the results."""


@dataclass(frozen=True)
class Naming:
    """A vocabulary, and what the user says of the columns outside it."""

    vocabulary: Vocabulary
    ignored: frozenset[str] = frozenset()
    kept: frozenset[str] = frozenset()
    mapped: Mapping[str, Meaning] = field(default_factory=dict)
    reads_tests: bool = False
    ignores_known: bool = True
    """Whether `ignored` also holds for a header that names a field."""

    @classmethod
    def of(
        cls,
        vocabulary: Vocabulary,
        ignore_columns: Iterable[str] = (),
        keep_columns: Iterable[str] = (),
        map_columns: ColumnMap = (),
        reads_tests: bool = False,
    ) -> "Naming":
        mapped = {}
        for header, target in pairs_of(map_columns):
            if (meaning := vocabulary.meaning(target)) is None:
                message = f"{shown(header)} cannot be mapped: there is no field {shown(target)}."
                hint = _hint(target, vocabulary.nearest(target))
                raise InputError("invalid_value", "map_columns", f"{message} {hint}")
            mapped[_name_key(header)] = meaning
        ignored, kept = (frozenset(map(_name_key, each)) for each in (ignore_columns, keep_columns))
        return cls(vocabulary, ignored, kept, mapped, reads_tests)

    def meaning(self, index: int, cell: Cell) -> Meaning | None:
        return (self.mapping(index, cell) if self.mapped else None) or self.vocabulary.meaning(cell)

    def mapping(self, index: int, cell: Cell) -> Meaning | None:
        """What the user says that a header means."""
        name = read_label(cell)[:LONGEST_HEADER]
        by_letter = self.mapped.get(key(f"column {column_letter(index)}"))
        if (target := by_letter or self.mapped.get(_name_key(name))) is None:
            return None
        # A header keeps its own unit, so that `B (cm)` can be mapped to `width_mm`.
        named = [unit for _, unit in split_header(name)]
        own = next((unit for unit in named if target.field.takes(unit)), None)
        bracketed = [each for each in in_brackets(name) if not is_unitless(each)]
        if target.field.unit and not (own or target.unit):
            # It may be an unknown unit, or of another kind, so the field's own is not assumed.
            own = next(filter(None, map(read_unit, bracketed)), None)
            target = replace(target, is_path=target.is_path and not bracketed)
        return replace(target, unit=target.unit or own)

    def meanings(self, cells: list[Cell]) -> list[Meaning]:
        found = (self.meaning(index, cell) for index, cell in enumerate(cells) if cell)
        return list({each.field.path: each for each in found if each}.values())


class UnreadColumnsError(InputError):
    """A refusal that lists the columns to be mapped, and what they can be mapped to."""

    unread: Unread

    @property
    def problem(self) -> Problem:
        return super().problem.model_copy(update={"unread": getattr(self, "unread", None)})


def pairs_of(column_map: ColumnMap) -> list[tuple[str, str]]:
    return list(column_map.items() if isinstance(column_map, Mapping) else column_map)


def split_headers(values: Iterable[str]) -> list[str]:
    """Headers parted by commas. One may itself hold a comma, so each value also counts whole."""
    return [name for value in values for name in {value, *value.split(",")} if name]


def split_map(values: Iterable[str]) -> list[tuple[str, str]]:
    """Each value is `header=field`."""
    pairs = [value.rpartition("=")[::2] for value in values]
    for header, target in pairs:
        if not header.strip() or not target.strip():
            message = (
                f"Expected header=field, such as B=width_mm, but got {shown(header or target)}."
            )
            raise InputError("invalid_value", "map_columns", message)
    return pairs


def read_header(row: Row, naming: Naming, sample: Row | None, others_are_unused: bool) -> Header:
    """`sample` is a row below it, whose cells a refusal shows."""
    number, cells = row
    columns: list[TableColumn] = []
    unknown: list[int] = []
    accounted_for = named_by_letter(naming.ignored)
    kept = {}
    for index, cell in enumerate(cells):
        name, meaning = read_label(cell), naming.meaning(index, cell)
        if is_blank(cell) and meaning is None:
            continue
        accounted_for.add(index)
        is_test = (meaning.field.path if meaning else name).lower().partition(".")[0] == "test"
        if _name_key(name) in naming.kept:
            kept[index] = " ".join(name.split())[:LONGEST_HEADER]
        if _name_key(name) in naming.ignored and (naming.ignores_known or not meaning):
            continue
        if is_test and not naming.reads_tests and (meaning or "." in name):
            continue
        if meaning:
            columns.append(
                TableColumn(
                    index, name, meaning.field, meaning.steps, meaning.is_path, meaning.unit
                )
            )
        elif index not in kept and not others_are_unused:
            unknown.append(index)
    errors = [_unknown(number, i, read_label(cells[i]), naming) for i in unknown[:MAX_ERRORS]]
    if errors := errors + _clashes(number, columns):
        raise unread_columns(errors, row, unknown, naming.vocabulary, sample)
    return Header(_counted_from_zero(columns), accounted_for, kept)


def unread_columns(
    errors: list[Notice],
    header: Row,
    indices: Sequence[int],
    vocabulary: Vocabulary,
    sample: Row | None,
    suggests: bool = True,
) -> InputError:
    if not indices:
        return InputError.of(errors[:MAX_ERRORS])
    # One list of mappings serves both tables of a check.
    columns, prefix = [], "cases." if vocabulary.table == "cases" else ""
    for index in indices[:_MOST_UNREAD]:
        name = read_label(cell_at(header[1], index))[:LONGEST_HEADER]
        meaning = vocabulary.meaning(name)
        likely = [meaning.field] if meaning else vocabulary.nearest(name)
        column = UnreadColumn(
            header=name,
            column=column_letter(index),
            example=read_label(cell_at(sample[1], index))[:LONGEST_HEADER] if sample else "",
            suggestions=[prefix + each.path for each in likely if suggests],
        )
        columns.append(column)
    error = UnreadColumnsError.of(errors[:MAX_ERRORS])
    fields = [prefix + path for path in vocabulary.choices() if not path.startswith("test.")]
    error.unread = Unread(table=vocabulary.table, columns=columns, fields=fields)
    return error


def _name_key(name: str) -> str:
    return key(name) or name.strip()


def _unknown(number: int, index: int, name: str, naming: Naming) -> Notice:
    name = name[:LONGEST_HEADER]
    if unit := naming.vocabulary.unknown_unit(name):
        fault = f"{shown(name)} ends in {shown(unit)}, which is no unit that is known."
        hint = "Write a unit such as mm, in, N/mm2, ksi, kN, kip, or tf for tonne-force."
    else:
        fault = f"there is no field {shown(name)}."
        hint = _hint(name, naming.vocabulary.nearest(name))
    message = (
        f"{place(number, index)}: {fault} {hint} "
        "Give its field in `map_columns`, or name it in `ignore_columns` or `keep_columns`."
    )
    return Notice(code="unknown_column", field=name, message=message)


def _hint(name: str, fields: list[TableField]) -> str:
    """It keeps the header's unit, so that following it cannot change a value."""
    if not fields:
        return "A header is a field's dotted path, such as `bars.count`; the templates list them."
    unit = next((unit for _, unit in split_header(name)), None)
    names = []
    for each in fields:
        stem, own = split_field(each.path)
        if own is None or own == unit:
            names.append(f"`{each.path}`")
        else:
            names.append(f"`{stem} ({unit.symbol})`" if unit else f"`{stem}`, with its unit")
    return f"Did you mean {' or '.join(names)}?"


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
    first: dict[Steps, int] = {}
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
