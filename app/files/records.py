"""Turns the rows under a header into nested data, as JSON would have given it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from ..base.schema import Notice
from ..base.validation import shown
from .delimited import SPACES
from .grid import Cell, DecimalMark, Grid, Row, column_letter, is_blank, place
from .headers import Header, TableColumn, is_row_of_units
from .numbers import CellError, settle_decimal


@dataclass
class Record:
    """One row's data, not yet validated."""

    number: int
    data: dict[str, Any]
    index_of: Mapping[str, int]
    """The column that each field came from."""
    errors: list[Notice] = field(default_factory=list)
    skipped: Notice | None = None
    """Why a sound row of a published table describes no member."""

    def locate(self, notice: Notice) -> Notice:
        """The same notice, with its row and column in its message."""
        path = notice.field or ""
        while path and path not in self.index_of:
            path = path.rpartition(".")[0]
        where = place(self.number, self.index_of[path]) if path else f"Row {self.number}"
        return notice.model_copy(update={"message": f"{where}: {notice.message}"})


def read_records(
    grid: Grid, header_row: Row, header: Header, decimal: DecimalMark | None
) -> Iterator[Record]:
    first = next(grid.below(header_row[0]), header_row)
    last_heading = first[0] if is_row_of_units(first, header) else header_row[0]

    def rows() -> Iterator[Row]:
        return (row for row in grid.below(last_heading) if row[1] != header_row[1])

    numeric = [column.index for column in header.columns if column.field.kind == "number"]
    decimal = decimal or settle_decimal(rows(), numeric, grid.delimiter)
    # A delimiter at the end of every row is a habit; at the end of a few, cells have shifted.
    widest = max(len(header_row[1]), min((len(cells) for _, cells in rows()), default=0))
    first_unheaded = next(index for index in count() if index not in header.accounted_for)
    index_of = {column.path: column.index for column in header.columns}
    has_lists = any(isinstance(step, int) for column in header.columns for step in column.steps)
    last_read, warned = max(index_of.values(), default=0), False
    for number, cells in rows():
        record = Record(number, {}, index_of)
        for column in header.columns:
            if column.index < len(cells) and not is_blank(cell := cells[column.index]):
                try:
                    _put(record.data, column, column.field.read(cell, decimal))
                except CellError as error:
                    notice = Notice(code=error.code, field=column.path, message=str(error))
                    record.errors.append(notice)
        if grid.delimiter == SPACES and len(cells) != widest:
            message = "Spaces cannot show which cell is empty. Part cells by commas or tabs."
            record.errors = [Notice(code="invalid_table", message=message)]
        elif grid.delimiter and len(cells) > widest:
            record.errors = [_too_many_cells(len(cells), widest, grid.delimiter)]
        elif len(cells) > first_unheaded and (stray := _stray_cell(cells, header)):
            record.errors.insert(0, stray)
        if grid.delimiter and len(cells) <= last_read and not warned:
            warned = True
            grid.warnings.append(_short_row(number, len(cells), len(header_row[1])))
        if has_lists:
            record.data = _with_lists(record.data)
        yield record


class _Part(dict[Any, Any]):
    """An object put together from columns, unlike one that a cell gave whole as JSON."""


def _put(data: dict[Any, Any], column: TableColumn, value: object) -> None:
    for step in column.steps[:-1]:
        if step not in data:
            data[step] = _Part()
        data = data[step]
        if type(data) is not _Part:
            break
    else:
        if column.steps[-1] not in data:
            data[column.steps[-1]] = value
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
