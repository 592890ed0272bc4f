"""Opens a file of any kind, and finds the sheet or delimiter that holds the table."""

import re
from collections.abc import Callable, Iterable
from itertools import islice

from ..base.problems import InputError, ProblemError
from ..base.schema import Notice
from ..base.validation import shown
from .delimited import split
from .encodings import decode
from .grid import MAX_TITLE_ROWS, Grid, Row
from .workbook import Workbook

_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an xls workbook, or one with a password",
    b"%PDF": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
}
# A table may start with a bracket too: [Draft] columns.
_JSON_START = re.compile(rb'(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*(?:\{|\[\s*(?:[\[\]{"]|$))')
_SNIFFED_BYTES = 4096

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
    if content.startswith(b"PK\x03\x04"):
        return _choose_sheet(Workbook(content, max_rows), score, sheet)
    for signature, kind in _OTHER_FILES.items():
        if content.startswith(signature):
            message = f"This file is {kind}. Send CSV, TSV or xlsx without a password."
            raise InputError("unsupported_file", None, message)
    if sheet is not None:
        message = "`sheet` is for workbooks, but this file is text. Leave it out."
        raise InputError("invalid_value", "sheet", message)
    text, warnings = decode(content, encoding)
    grid = max(split(text, max_rows), key=lambda grid: score(_readable_head(grid)))
    grid.warnings += warnings
    return grid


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


def _choose_sheet(workbook: Workbook, score: Score, sheet: str | None) -> Grid:
    if sheet is not None:
        for name in workbook.paths:
            if name.strip().casefold() == sheet.strip().casefold():
                return workbook.grid(name)
        message = f"There is no sheet {shown(sheet)}. Accepted: {_listed(workbook.paths)}."
        raise InputError("invalid_value", "sheet", message)
    grids = [grid for grid in map(workbook.grid, workbook.visible) if grid.rows]
    tables = [grid for grid in grids if score(head(grid))]
    if len(tables) > 1:
        names = _listed([grid.sheet for grid in tables])
        message = f"Several sheets hold such a table: {names}. Choose one with `sheet`."
        raise InputError("ambiguous_sheet", "sheet", message)
    chosen = next(iter(tables or grids), Grid([]))
    if others := [grid.sheet for grid in grids if grid is not chosen]:
        message = f"Sheet {shown(chosen.sheet)} was read. No such table is in: {_listed(others)}."
        chosen.warnings.append(Notice(code="sheets_not_read", field="sheet", message=message))
    return chosen


def _listed(names: Iterable[str | None]) -> str:
    return ", ".join(map(shown, names))
