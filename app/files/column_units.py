"""Settles each column's unit. One that is named around the header is applied or refused."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import Unit, read_unit, split_header
from ..base.validation import shown
from .fields import read_label
from .grid import Cell, Row, cell_at, is_blank, place
from .headers import TableColumn
from .stated_units import (
    TON,
    Statement,
    in_brackets,
    is_same,
    is_sentence,
    is_unitless,
    statements,
    units_named,
)
from .vocabulary import Vocabulary

# A Japanese drawing leaves these units unwritten.
_CUSTOMARY = ("length", "stress")


def with_column_units(
    columns: list[TableColumn], around: Sequence[Row], header_number: int, vocabulary: Vocabulary
) -> tuple[list[TableColumn], list[Statement]]:
    """Applies the units that stand above or below a column. Gives those that may stand for all."""
    columns = list(columns)
    general: list[Statement] = []
    for number, cells in around:
        filled = [index for index, cell in enumerate(cells) if not is_blank(cell)]
        is_units = number > header_number and _is_mostly_units([cells[i] for i in filled])
        is_parted = number < header_number and _is_title(cells, filled[0], columns)
        for position, column in enumerate(() if is_parted else columns):
            text = read_label(cell_at(cells, column.index))
            where = place(number, column.index)
            is_title = len(filled) == 1 and number < header_number and read_unit(text) is None
            if is_title and not vocabulary.meaning(text):
                continue
            if unit := _unit_of(text, column, where, is_units):
                columns[position] = _stated(column, unit, where)
        if number < header_number:
            shared = cells if is_parted else _over_several(cells, columns, vocabulary)
            general += statements([(number, shared)])
    return columns, general


def with_general_units(
    columns: list[TableColumn], general: Sequence[Statement], warnings: list[Notice]
) -> list[TableColumn]:
    """A title's unit serves the bare headers, and must not contradict a field's own name."""
    is_japanese = any(not column.header.isascii() and not column.is_path for column in columns)
    settled = []
    for column in columns:
        own = column.field.unit
        if column.unit and not column.field.takes(column.unit):
            raise _unsuited(column, column.unit.symbol, f"The header {shown(column.header)}")
        if own and column.unit is None and column.field.has_figures:
            said = [each for each in general if each.unit.dimension == own.dimension]
            if column.is_path:
                said = [each for each in said if not _is_taken(each.unit, columns, own)]
            if said:
                column = _under_title(column, own, said)
            elif is_japanese and not column.is_path and _is_customary(own, columns):
                message = (
                    f"The column {shown(column.header)} names no unit, and was read in "
                    f"{own.symbol}, like the others of its kind."
                )
                warnings.append(Notice(code="units_assumed", field=column.path, message=message))
                column = replace(column, is_path=True)
        settled.append(column)
    return settled


def refuse_idle_notes(columns: list[TableColumn], notes: Sequence[Statement]) -> None:
    """A note among the rows may be meant to overrule the header."""
    for note in notes:
        alike = [each for each in columns if each.unit and each.field.takes(note.unit)]
        in_use = (each.unit or each.field.unit for each in columns)
        if alike and not any(unit and is_same(unit, note.unit) for unit in in_use):
            message = (
                f"Row {note.row} names the unit {note.unit.symbol}, but {shown(alike[0].header)} "
                "has another. Give the rows in that unit their own header, or remove that text."
            )
            raise InputError("ambiguous_unit", alike[0].path, message)


def _is_taken(said: Unit, columns: list[TableColumn], own: Unit) -> bool:
    """Whether a title's unit agrees with a field's own, or is that of another column."""
    stated = (each.unit for each in columns if each.unit and not each.is_path)
    return any(is_same(said, unit) for unit in (own, *stated))


def label_warnings(
    columns: list[TableColumn], around: Sequence[Row], vocabulary: Vocabulary
) -> Iterator[Notice]:
    """A label beside the header may name another column than the one that it stands in."""
    paths = {column.path for column in columns}
    for number, cells in around:
        for column in columns:
            label = cell_at(cells, column.index)
            meaning = vocabulary.meaning(label)
            is_quantity = meaning and meaning.field.unit and column.field.unit
            if (unit := read_unit(read_label(label))) and column.field.takes(unit):
                continue
            if meaning and is_quantity and meaning.field.path in paths - {column.path}:
                message = (
                    f"{place(number, column.index)} says {shown(label)}, "
                    f"but the column was read as `{column.path}`."
                )
                yield Notice(code="label_differs", field=column.path, message=message)


def _is_title(cells: list[Cell], first: int, columns: list[TableColumn]) -> bool:
    """In CSV, `Units: kip, in` puts its last word above the second column."""
    has_figures = any(column.index == first and column.field.unit for column in columns)
    is_named = not has_figures and bool(units_named(read_label(cells[first])))
    return is_named or is_sentence(cells)


def _is_mostly_units(cells: Sequence[object]) -> bool:
    texts = [str(cell) for cell in cells]
    return 2 * sum(bool(read_unit(text)) or is_unitless(text) for text in texts) >= len(texts)


def _unit_of(text: str, column: TableColumn, where: str, is_units: bool) -> Unit | None:
    """The unit that a cell gives its column: alone, or in a label."""
    field = column.field
    if is_unitless(text) or not (field.unit or field.kind == "number"):
        return None
    alone = read_unit(text)
    candidates = [alone] if alone else [unit for _, unit in split_header(text)]
    if fitting := next((unit for unit in candidates if field.takes(unit)), None):
        return fitting
    if field.unit is None:
        # A count has no unit, and "N" above it is a label.
        return None
    named = units_named(text, is_label=True)
    bracketed = [read_unit(each) for each in in_brackets(text)]
    if len(named) == 1 and named[0] in bracketed and field.takes(named[0]):
        return named[0]
    # One letter is as likely a symbol, such as M or N.
    is_unit = alone is not None and len(text) > 1
    if named or is_unit or is_units or text.casefold() in ("t", "ton", "tons"):
        raise _unsuited(column, text, where)
    return None


def _unsuited(column: TableColumn, text: str, where: str) -> InputError:
    own = column.field.unit
    if own is None:
        fix = "It takes no unit."
    elif own.dimension == "ratio":
        fix = "It is a fraction, or in %."
    else:
        fix = f"Write a unit such as {own.symbol}, with no multiplier; tonne-force is tf."
    message = (
        f"{where} gives the unit {shown(text)}, which `{column.path}` cannot be read in. {fix}"
    )
    return InputError("unit_slip", column.path, message)


def _stated(column: TableColumn, unit: Unit, where: str) -> TableColumn:
    if column.unit and not is_same(column.unit, unit):
        message = (
            f"{where} gives the unit {unit.symbol}, but {shown(column.header)} is also said to be "
            f"in {column.unit.symbol}. Keep one of them."
        )
        raise InputError("ambiguous_unit", column.path, message)
    return replace(column, unit=unit)


def _over_several(
    cells: list[Cell], columns: list[TableColumn], vocabulary: Vocabulary
) -> list[Cell]:
    """The cells of a row that are not one column's own: a title, or a label over a group."""
    by_index = {column.index: column for column in columns}
    filled = sum(not is_blank(cell) for cell in cells)
    general = []
    for index, cell in enumerate(cells):
        meaning, column = vocabulary.meaning(cell), by_index.get(index)
        is_own = meaning and column and meaning.field.path == column.field.path
        is_unit = filled > 1 and column and read_unit(read_label(cell))
        has_neighbour = not is_blank(cell_at(cells, index + 1)) or index + 1 not in by_index
        is_label = 2 * filled > len(columns) and has_neighbour
        if not (is_own or is_label or (is_unit and column and column.unit)):
            general.append(cell)
    return general


def _under_title(column: TableColumn, own: Unit, said: list[Statement]) -> TableColumn:
    units = [each.unit for each in said]
    is_fraction = own.dimension == "ratio" and column.path.endswith("factor")
    if is_fraction:
        return column
    if column.is_path or own.dimension == "ratio":
        message = (
            f"Row {said[0].row} names the unit {units[0].symbol}, but {shown(column.header)} does "
            "not. Give the column's unit in a row below its header, or remove that text."
        )
        raise InputError("ambiguous_unit", column.path, message)
    if units[0] is not TON and all(is_same(units[0], unit) for unit in units):
        return replace(column, unit=units[0])
    return column


def _is_customary(own: Unit, columns: list[TableColumn]) -> bool:
    stated = [each.unit for each in columns if each.unit and each.unit.dimension == own.dimension]
    return own.dimension in _CUSTOMARY and bool(stated) and all(is_same(own, u) for u in stated)
