"""Opens a file of any kind, and finds the sheet or delimiter that holds the table."""

import re
from collections.abc import Callable, Iterable
from itertools import islice

from ..base.problems import InputError, ProblemError
from ..base.schema import Notice
from ..base.validation import shown
from .delimited import SPACES, split
from .encodings import decode
from .grid import MAX_TITLE_ROWS, Grid, Row
from .numbers import is_number
from .other_workbooks import OtherWorkbook, is_other_workbook
from .workbook import Workbook

ALL_SHEETS = "*"
"""No sheet can have this name."""

_OTHER_FILES = {
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
}
# A table may start with a bracket too: [Draft] columns.
_JSON_START = re.compile(rb'(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(?:\{|\[\s*(?:[\[\]{"]|$))')
_SNIFFED_BYTES = 4096
_MANY_CELLS = 6

Score = Callable[[list[Row]], int]
"""How much a grid's first rows look like the table that is wanted; 0 for not at all."""


def is_json(content: bytes, *, declared: bool = False) -> bool:
    """Whether this is JSON and not a table. `declared` says that its sender called it so."""
    start = content[:_SNIFFED_BYTES].replace(b"\x00", b"")
    # If so, one line of anything is broken JSON rather than a table.
    is_broken_json = declared and not re.search(rb"[\r\n]|^PK", start.strip())
    return bool(_JSON_START.match(start)) or is_broken_json


def open_table(
    content: bytes, score: Score, encoding: str | None, sheet: str | None, max_rows: int
) -> Grid:
    """The grid that scores best, even if that is 0: the caller knows best what is lacking."""
    return open_tables(content, score, encoding, None if sheet == ALL_SHEETS else sheet, max_rows)[
        0
    ]


def open_tables(
    content: bytes, score: Score, encoding: str | None, sheet: str | None, max_rows: int
) -> list[Grid]:
    """The same, or with `ALL_SHEETS` each visible sheet that holds such a table."""
    if workbook := open_workbook(content, max_rows):
        return choose_sheets(read_sheets(workbook, sheet), score, sheet == ALL_SHEETS)
    if sheet not in (None, ALL_SHEETS):
        message = "`sheet` is for workbooks, but this file is text. Leave it out."
        raise InputError("invalid_value", "sheet", message)
    return [split_text(*decode(content, encoding), score, max_rows)]


def open_workbook(content: bytes, max_rows: int) -> Workbook | OtherWorkbook | None:
    """None for text."""
    if is_other_workbook(content):
        return OtherWorkbook(content, max_rows)
    if content.startswith(b"PK\x03\x04"):
        return Workbook(content, max_rows)
    for signature, kind in _OTHER_FILES.items():
        if content.startswith(signature):
            message = f"This file is {kind}. Send CSV, TSV, xlsx, xls or ods."
            raise InputError("unsupported_file", None, message)
    return None


def split_text(text: str, warnings: list[Notice], score: Score, max_rows: int) -> Grid:
    def rank(grid: Grid) -> tuple[int, int]:
        rows = _readable_head(grid)
        # Where no header is known, the delimiter that parts the most cells lets them be mapped.
        found, is_spaces = score(rows), grid.delimiter == SPACES
        return found, 0 if found or is_spaces else max((len(row[1]) for row in rows), default=0)

    grids = split(text, max_rows)
    grid = max(grids, key=rank)
    if grid.delimiter == SPACES:
        # Split at its spaces, a header such as "Clear cover" holds words that are fields' names.
        header = max(_readable_head(grid), key=lambda row: score([row]), default=(0, []))
        others = [each for each in grids if _is_wide(each, header[0]) and each is not grid]
        grid = max(others, key=rank) if others and not any(map(is_number, header[1][:1])) else grid
    grid.warnings += warnings
    return grid


def _is_wide(grid: Grid, number: int) -> bool:
    return any(row[0] == number and len(row[1]) >= _MANY_CELLS for row in _readable_head(grid))


def head(grid: Grid) -> list[Row]:
    """The rows among which a table must start."""
    return list(islice(grid.rows, MAX_TITLE_ROWS + 1))


def _readable_head(grid: Grid) -> list[Row]:
    """A fault may come of the wrong delimiter; under the right one it is met again later."""
    rows: list[Row] = []
    try:
        for row in islice(grid.rows, MAX_TITLE_ROWS + 1):
            rows.append(row)
    except ProblemError:
        pass
    return rows


def read_sheets(workbook: Workbook | OtherWorkbook, sheet: str | None) -> list[Grid]:
    """The one that is named, or else all that are visible and not empty."""
    if sheet is None or sheet == ALL_SHEETS:
        return [grid for grid in map(workbook.grid, workbook.visible) if grid.rows]
    for name in workbook.names:
        if name.strip().casefold() == sheet.strip().casefold():
            return [workbook.grid(name)]
    message = f"There is no sheet {shown(sheet)}. Accepted: {_listed(workbook.names)}."
    raise InputError("invalid_value", "sheet", message)


def choose_sheets(grids: list[Grid], score: Score, takes_several: bool) -> list[Grid]:
    tables = [grid for grid in grids if score(head(grid))]
    if len(tables) > 1 and not takes_several:
        names = _listed([grid.sheet for grid in tables])
        message = (
            f"Several sheets hold such a table: {names}. Choose one with `sheet`; "
            f"for members, {ALL_SHEETS} reads them all."
        )
        raise InputError("ambiguous_sheet", "sheet", message)
    chosen = tables or grids[:1] or [Grid([])]
    if others := [grid for grid in grids if all(grid is not each for each in chosen)]:
        chosen[0].warnings.append(sheets_not_read(others))
    return chosen


def sheets_not_read(grids: list[Grid]) -> Notice:
    message = f"These sheets were not read: {_listed(grid.sheet for grid in grids)}."
    return Notice(code="sheets_not_read", field="sheet", message=message)


def _listed(names: Iterable[str | None]) -> str:
    return ", ".join(map(shown, names))
