"""What every kind of file is read into: numbered rows of cells, within limits."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ..base.problems import TooLargeError
from ..base.schema import Notice

MAX_ROWS = 200_000
MAX_COLUMNS = 1_000
MAX_TITLE_ROWS = 100

TableFormat = Literal["csv", "xlsx"]
DecimalMark = Literal["point", "comma"]

MEDIA_TYPES: dict[TableFormat, str] = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Unreadable(NamedTuple):
    """A workbook's cell that holds no value but is not empty, such as #DIV/0!."""

    reason: str


Cell = str | float | bool | Unreadable
Row = tuple[int, list[Cell]]


@dataclass
class Grid:
    """One sheet of a workbook, or a text split at one delimiter."""

    rows: Iterable[Row]
    """Those that are not empty, numbered as a spreadsheet shows them. Can be read again."""
    sheet: str | None = None
    delimiter: str | None = None
    warnings: list[Notice] = field(default_factory=list)

    def below(self, number: int) -> Iterator[Row]:
        return (row for row in self.rows if row[0] > number)


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not cell.strip()


def cell_at(cells: list[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else ""


def column_letter(index: int) -> str:
    """A for 0, as a spreadsheet names its columns."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)


def named_by_letter(names: Iterable[str]) -> set[int]:
    """The indices of the columns whose letters are among `names`."""
    letters = {name.strip().upper() for name in names}
    return {index for index in range(MAX_COLUMNS) if column_letter(index) in letters}


def place(number: int, index: int) -> str:
    return f"Row {number}, column {column_letter(index)}"


def too_many_rows(most: int) -> TooLargeError:
    message = f"The table has more than {most:,} rows. Send it in parts of at most that many."
    return TooLargeError("too_many_rows", None, message)


def too_many_columns(number: int) -> TooLargeError:
    message = (
        f"Row {number} reaches past column {column_letter(MAX_COLUMNS - 1)}: a table may have "
        f"{MAX_COLUMNS:,} columns at most. Delete whatever lies to the right of the table."
    )
    return TooLargeError("too_many_columns", None, message)
