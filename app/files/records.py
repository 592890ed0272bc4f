"""Turns the rows under a header into nested data, as JSON would have given it."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import shown
from .cells import CellReader, MissingUnitError
from .delimited import SPACES
from .fields import Steps, read_label
from .grid import Cell, DecimalMark, Grid, Row, cell_at, column_letter, is_blank, place
from .headers import Header, TableColumn, unread_columns
from .layout import Layout, Part
from .numbers import CellError, decimal_of
from .vocabulary import Vocabulary

_DITTO = frozenset(("〃", "同上"))
# It is meant for a value that was sent as it stands.
_HINT = re.compile(r" (?:The unit is|If this is in|Ratios are fractions).*")


@dataclass(slots=True)
class Record:
    """One row's data, not yet validated."""

    number: int
    data: dict[str, Any]
    index_of: Mapping[str, int]
    """The column that each field came from."""
    errors: list[Notice] = field(default_factory=list)
    skipped: Notice | None = None
    """Why a sound row of a published table describes no member."""
    kept: dict[str, str] | None = None
    """The cells that are carried to its result, by header."""
    converted: Collection[str] = ()
    """The fields whose columns are in other units."""
    sheet: str | None = None
    """Only where several are read."""

    def locate(self, notice: Notice) -> Notice:
        """The same notice, with its row and column in its message."""
        path, message = notice.field or "", notice.message
        while path and path not in self.index_of:
            path = path.rpartition(".")[0]
        where = place(self.number, self.index_of[path]) if path else f"Row {self.number}"
        if path in self.converted and notice.code in ("unit_slip", "out_of_range"):
            message = f"{_HINT.sub('', message)} That is after conversion: check the column's unit."
        return on_sheet(notice.model_copy(update={"message": f"{where}: {message}"}), self.sheet)


def on_sheet(notice: Notice, sheet: str | None) -> Notice:
    if sheet is None:
        return notice
    return notice.model_copy(update={"message": f"Sheet {shown(sheet)}. {notice.message}"})


def each_sheet(
    grids: list[Grid], read: Callable[[Grid], Iterator[Record]], warnings: list[Notice]
) -> Iterator[Record]:
    """The records of all the grids. Of several, one without rows is passed over."""
    found = 0
    for grid in grids:
        sheet = grid.sheet if len(grids) > 1 else None
        try:
            for record in read(grid):
                record.sheet, found = sheet, found + 1
                yield record
        except InputError as error:
            if error.errors[0].code != "empty_table" or (grid is grids[-1] and not found):
                error.errors = [on_sheet(each, sheet) for each in error.errors]
                raise
        for warning in grid.warnings:
            has_place = warning.code in ("title_skipped", "label_differs")
            if (said := on_sheet(warning, sheet if has_place else None)) not in warnings:
                warnings.append(said)


def read_records(
    layout: Layout, vocabulary: Vocabulary, decimal: DecimalMark | None
) -> Iterator[Record]:
    """The grid's warnings are complete once all have been read."""
    grid = layout.grid
    numeric = {
        id(part): [column.index for column in part.header.columns if column.field.kind == "number"]
        for part in layout.parts
    }
    with_numbers = ((row, numeric[id(part)]) for part, row in layout.rows())
    decimal = decimal or decimal_of(with_numbers, grid.delimiter)
    said: dict[str, Notice] = {}
    reader, warned = None, False
    for part, row in layout.rows():
        if reader is None or reader.part is not part:
            readers = [CellReader(column, decimal, said) for column in part.header.columns]
            reader = _RowReader(part, readers, grid.delimiter, vocabulary)
        yield reader.read(row)
        if grid.delimiter and len(row[1]) <= reader.last_read and not warned:
            warned = True
            grid.warnings.append(_short_row(row[0], len(row[1]), len(part.row[1])))
    grid.warnings += said.values()


@dataclass
class _RowReader:
    part: Part
    readers: list[CellReader]
    delimiter: str | None
    vocabulary: Vocabulary

    def __post_init__(self) -> None:
        header = self.part.header
        # A delimiter at the end of every row is a habit; at the end of a few, cells have shifted.
        self._widest = max(len(self.part.row[1]), self.part.narrowest)
        self._first_unheaded = next(i for i in count() if i not in header.accounted_for)
        self._index_of = {column.path: column.index for column in header.columns}
        self._converted = {each.column.path for each in self.readers if each.factor != 1}
        self._above: list[Cell] = []
        self.last_read = max(self._index_of.values(), default=0)

    @cached_property
    def _has_lists(self) -> bool:
        return any(
            column.field.notation == "layers" or any(isinstance(s, int) for s in column.steps)
            for column in self.part.header.columns
        )

    def read(self, row: Row) -> Record:
        (number, cells), header = row, self.part.header
        if not _DITTO.isdisjoint(cells):
            cells = [self._as_above(i, c) if c in _DITTO else c for i, c in enumerate(cells)]
        self._above = cells
        record = Record(number, {}, self._index_of, converted=self._converted)
        for reader in self.readers:
            column = reader.column
            if column.index < len(cells) and not is_blank(cell := cells[column.index]):
                try:
                    for steps, value in reader.read(cell):
                        _put(record.data, steps, value)
                except CellError as error:
                    notice = Notice(code=error.code, field=column.path, message=str(error))
                    record.errors.append(notice)
                except MissingUnitError:
                    raise self._without_units(row) from None
        if self.delimiter == SPACES and len(cells) != self._widest:
            message = "Spaces cannot show which cell is empty. Part cells by commas or tabs."
            record.errors = [Notice(code="invalid_table", message=message)]
        elif self.delimiter and len(cells) > self._widest:
            record.errors = [_too_many_cells(len(cells), self._widest, self.delimiter)]
        elif len(cells) > self._first_unheaded and (stray := _stray_cell(cells, header)):
            record.errors.insert(0, stray)
        if self._has_lists:
            record.data = _with_lists(record.data)
        if header.kept:
            record.kept = {name: read_label(cell_at(cells, i)) for i, name in header.kept.items()}
        return record

    def _as_above(self, index: int, ditto: Cell) -> Cell:
        return ditto if is_blank(above := cell_at(self._above, index)) else above

    def _without_units(self, row: Row) -> InputError:
        bare = [
            each.column
            for each in self.readers
            if each.lacks_unit(cell_at(row[1], each.column.index))
        ]
        errors = [_missing_unit(self.part.row[0], column) for column in bare]
        indices = [column.index for column in bare]
        return unread_columns(errors, self.part.row, indices, self.vocabulary, row)


def _missing_unit(number: int, column: TableColumn) -> Notice:
    own = column.field.unit.symbol if column.field.unit else ""
    message = (
        f"{place(number, column.index)}: {shown(column.header)} names no unit. Write the unit of "
        f"its numbers after it in brackets, such as ({own}), or in a row below it."
    )
    return Notice(code="missing_unit", field=column.header, message=message)


class _Part(dict[Any, Any]):
    """An object put together from columns, unlike one that a cell gave whole as JSON."""


def _put(data: dict[Any, Any], steps: Steps, value: object) -> None:
    for step in steps[:-1]:
        if step not in data:
            data[step] = _Part()
        data = data[step]
        if type(data) is not _Part:
            break
    else:
        if data.setdefault(steps[-1], value) == value:
            return
    message = "Another column of this row gives the same field. Give it whole or in parts."
    raise CellError("duplicate_column", message)


def _with_lists(data: dict[Any, Any]) -> Any:
    """Numbered parts as lists. A gap stays, so that its fields are reported as missing."""
    data = {name: _with_lists(v) if type(v) is _Part else v for name, v in data.items()}
    if data and all(isinstance(name, int) for name in data):
        return [data.get(position, {}) for position in range(max(data) + 1)]
    return data


def _too_many_cells(cells: int, widest: int, delimiter: str) -> Notice:
    message = (
        f"It has {cells} cells, but the header has {widest}. "
        f"Put quotes around a value that holds {shown(delimiter)}."
    )
    return Notice(code="too_many_cells", message=message)


def _short_row(number: int, cells: int, widest: int) -> Notice:
    message = (
        f"Row {number} has {cells} cells, but the header has {widest}. "
        "In any such row, the last columns were taken to be empty."
    )
    return Notice(code="short_row", message=message)


def _stray_cell(cells: list[Cell], header: Header) -> Notice | None:
    for index, cell in enumerate(cells):
        if index not in header.accounted_for and not is_blank(cell):
            letter = column_letter(index)
            message = (
                f"Column {letter} holds {shown(cell)}, but has no header. "
                f"Give it one, or name {letter} in `ignore_columns`."
            )
            return Notice(code="unknown_column", message=message)
    return None
