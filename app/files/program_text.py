"""Parts the text that ETABS and SAP2000 write, in which each table follows a line `TABLE: name`.

Below that line the cells are parted by a delimiter, or named (`P=-12.5`), or printed in columns.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import shown
from .files import Score, split_text
from .grid import MAX_COLUMNS, Cell, Grid, Row, too_many_columns
from .workbook import MAX_SHEETS

_TITLE = re.compile(r'(?:^|(?<=\r))[ \t"]*TABLE:[ "]*([^\r\n",;\t]*)', re.IGNORECASE | re.MULTILINE)
_END = re.compile(r'^"?END TABLE DATA', re.MULTILINE)
_LINE = re.compile(r"([^\r\n]*)(?:\r{0,2}\n|\r|$)")
_NAMED = re.compile(r'(?<!\S)("[^"]*"|[^\s="]+)=("[^"]*"|\S*)')
# Other programs may show a moment in other units than their force and length.
_CONSISTENT_UNITS = re.compile(r'ProgramName=SAP2000\b[^"]{0,2000}CurrUnits="(\w+), *(\w+)')


def text_tables(text: str, warnings: list[Notice], score: Score, max_rows: int) -> list[Grid]:
    """Each table as a sheet, with the file's own line numbers. Other text is one table."""
    titles = list(islice(_TITLE.finditer(text), MAX_SHEETS * 10))
    if not titles:
        return [split_text(text, warnings, score, max_rows)]
    last = found.start() if (found := _END.search(text, titles[-1].end())) else len(text)
    ends = [*(title.start() for title in titles[1:]), last]
    units = _CONSISTENT_UNITS.search(text)
    grids, start, before = [], 0, 0
    for title, end in zip(titles, ends, strict=True):
        # What stands above the first title may name the units.
        part, start = text[start:end], end
        below = text[title.end() : min(end, title.end() + 2000)].splitlines()[1:]
        first = next((line for line in below if line.strip()), "")
        if _NAMED.match(first.strip()):
            grid = Grid(_NamedRows.of(part, before, units), warnings=[*warnings])
        elif "  " in first.strip() and not re.search("[,;|\t]", first):
            grid = Grid(_printed_rows(part, before), warnings=[*warnings])
        else:
            grid = split_text(part, warnings, score, max_rows)
            grid.rows = _Renumbered(grid.rows, before)
        grid.sheet = title[1].strip()
        grids.append(grid)
        before += part.count("\n") or part.count("\r")
    return grids


@dataclass
class _Renumbered:
    rows: Iterable[Row]
    before: int

    def __iter__(self) -> Iterator[Row]:
        return ((number + self.before, cells) for number, cells in self.rows)


def _lines(text: str, before: int) -> Iterator[tuple[int, str]]:
    """Those below the title."""
    is_below = False
    for number, line in enumerate(_LINE.finditer(text), before + 1):
        if is_below and line[1].strip():
            yield number, line[1]
        is_below = is_below or bool(_TITLE.match(line[1]))


def _named_cells(text: str, before: int) -> Iterator[tuple[int, dict[str, str]]]:
    start = 0
    cells: dict[str, str] = {}
    for number, line in _lines(text, before):
        start = start or number
        if _NAMED.sub("", line).strip() not in ("", "_"):
            message = (
                f"Row {number}: expected name=value throughout, but got {shown(line.strip())}."
            )
            raise InputError("invalid_table", None, message)
        cells |= {name.strip('"'): value.strip('"') for name, value in _NAMED.findall(line)}
        # A long row goes on in the next line.
        if not line.rstrip().endswith(" _"):
            yield start, cells
            start, cells = 0, {}
    if cells:
        yield start, cells


@dataclass
class _NamedRows:
    """A row leaves out its empty cells. The header takes the place of the line above the first."""

    text: str
    before: int
    unit_of: dict[str, str]
    names: list[str] | None = None

    @classmethod
    def of(cls, text: str, before: int, units: re.Match[str] | None) -> "_NamedRows":
        if units is None:
            return cls(text, before, {})
        force, length = units.groups()
        unit_of = dict.fromkeys(("P", "V2", "V3"), force) | {"Station": length}
        return cls(text, before, unit_of | dict.fromkeys(("T", "M2", "M3"), f"{force}-{length}"))

    def __iter__(self) -> Iterator[Row]:
        if self.names is None:
            rows = _named_cells(self.text, self.before)
            self.names = list({name: None for _, cells in rows for name in cells})
        for position, (number, cells) in enumerate(_named_cells(self.text, self.before)):
            if len(self.names) > MAX_COLUMNS:
                raise too_many_columns(number)
            if not position:
                units = (self.unit_of.get(name) for name in self.names)
                pairs = zip(self.names, units, strict=True)
                yield number - 1, [f"{name} ({unit})" if unit else name for name, unit in pairs]
            yield number, [cells.get(name, "") for name in self.names]


def _printed_rows(text: str, before: int) -> list[Row]:
    """Cells lie between the gutters, of two spaces or more, that all the lines share."""
    lines = [(number, line) for number, line in _lines(text, before) if line.strip("- ")]
    filled = 0
    for _, line in lines:
        filled |= int(re.sub(r"[^ ]", "1", line[::-1]).replace(" ", "0"), 2)
    spans = [found.span() for found in re.finditer("1(?:0?1)*", f"{filled:b}"[::-1])]
    if len(spans) > MAX_COLUMNS:
        raise too_many_columns(lines[0][0])

    def cells(line: str) -> list[Cell]:
        return [line[start:end].strip() for start, end in spans]

    return [(number, cells(line)) for number, line in lines]
