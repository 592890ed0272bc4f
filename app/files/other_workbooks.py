"""Reads xls and ods workbooks, through python-calamine.

It gives an empty cell for #DIV/0!, which would pass for an omitted field, and knows nothing of the
merged cells of ods. Both are looked for here.
"""

import json
import re
import struct
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from .archive import Archive, name_of, refusing_damage, too_large
from .grid import MAX_COLUMNS, MAX_TITLE_ROWS, Cell, Grid, Unreadable, cell_at, too_many_rows
from .workbook import MAX_CELLS, MAX_SHEETS, put_cell

_XLS = b"\xd0\xcf\x11\xe0"
_XLS_END = b"\x0a\x00\x00\x00"
_ODS = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet"
_PROGRAM = Path(__file__).with_name("calamine_process.py")
_MOST_SECONDS = 60
_ERROR = Unreadable("holds an error. Mend its formula")
# BIFF8 records: the start of a sheet; an error as a constant; an error as a formula's result.
_XLS_MARKS = re.compile(
    rb"\x09\x08\x10\x00\x00\x06[\x10\x20\x40]\x00"
    rb"|\x05\x02\x08\x00(...\x00)..[\x00\x07\x0f\x17\x1d\x24\x2a]\x01"
    rb"|\x06\x00..(...\x00)..\x02.[\x00\x07\x0f\x17\x1d\x24\x2a]...\xff\xff",
    re.DOTALL,
)


class _Mark(NamedTuple):
    """A cell that is an error, or is merged downwards. Sheets and columns count from 0."""

    sheet: int
    number: int
    column: int
    rows_below: int = 0
    is_error: bool = False


def is_other_workbook(content: bytes) -> bool:
    return content.startswith(_XLS) or (content.startswith(b"PK") and _ODS in content[:200])


class OtherWorkbook:
    def __init__(self, content: bytes, max_rows: int) -> None:
        self._max_rows = max_rows
        self._marks: defaultdict[int, list[_Mark]] = defaultdict(list)
        with refusing_damage():
            for mark in _xls_marks(content) if content.startswith(_XLS) else _ods_marks(content):
                self._marks[mark.sheet].append(mark)
            self._sheets = _read(content)
        self.names: list[str] = [sheet["name"] for sheet in self._sheets]
        self.visible: list[str] = [sheet["name"] for sheet in self._sheets if sheet["visible"]]

    def grid(self, name: str) -> Grid:
        position = self.names.index(name)
        sheet = self._sheets[position]
        if len(sheet["rows"]) > self._max_rows + MAX_TITLE_ROWS:
            raise too_many_rows(self._max_rows)
        rows: dict[int, list[Cell]] = dict(sheet["rows"])
        merged = [_Mark(position, *each) for each in sheet["merged"]]
        for mark in self._marks[position] + merged:
            if mark.is_error:
                put_cell(rows.setdefault(mark.number, []), mark.number, mark.column, _ERROR)
            if (cell := cell_at(rows.get(mark.number, []), mark.column)) != "":
                last = mark.number + min(mark.rows_below, len(rows) + MAX_TITLE_ROWS)
                for number in rows.keys() & range(mark.number + 1, last + 1):
                    put_cell(rows[number], number, mark.column, cell)
        return Grid(sorted(rows.items()), sheet=name)


def _read(content: bytes) -> list[dict[str, Any]]:
    limits = map(str, (MAX_CELLS, MAX_SHEETS, MAX_COLUMNS))
    command = [sys.executable, "-P", str(_PROGRAM), *limits]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise too_large(f"takes more than {_MOST_SECONDS} s to read") from None
    if re.search(rb"MemoryError|memory allocation", done.stderr):
        raise too_large(f"has more than {MAX_CELLS:,} cells, or {MAX_SHEETS} sheets")
    sheets: list[dict[str, Any]] = json.loads(done.stdout)
    return sheets


def _xls_marks(content: bytes) -> Iterator[_Mark]:
    sheet = -1
    for found in _XLS_MARKS.finditer(content):
        if position := found[1] or found[2]:
            row, column = struct.unpack("<HH", position)
            yield _Mark(sheet, row + 1, column, is_error=True)
        # A chart inside a sheet starts as a sheet does, but not straight after the end of one.
        elif content[found.end() - 2] != 0x20 or content.endswith(_XLS_END, 0, found.start()):
            sheet += 1


def _ods_marks(content: bytes) -> Iterator[_Mark]:
    sheet, number = 0, 1
    for element in Archive(content).elements("content.xml", 4):
        if name_of(element.tag) == "table":
            sheet, number = sheet + 1, 1
        for row in (each for each in element.iter() if name_of(each.tag) == "table-row"):
            index = 0
            for cell in row:
                about = {name_of(name): value for name, value in cell.items()}
                repeats = int(about.get("number-columns-repeated", 1))
                below = int(about.get("number-rows-spanned", 1)) - 1
                is_error = any(n.endswith("value-type") and v == "error" for n, v in cell.items())
                for each in range(min(repeats, MAX_COLUMNS) if below or is_error else 0):
                    yield _Mark(sheet, number, index + each, below, is_error)
                index += repeats
            number += next((int(v) for n, v in row.items() if n.endswith("rows-repeated")), 1)
