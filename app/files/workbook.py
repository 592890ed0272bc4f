"""Reads the sheets of an xlsx workbook.

Spreadsheet libraries lay a sheet out in full, so one far-away cell costs gigabytes, and they give
an empty cell for #DIV/0! or an uncalculated formula, which would pass for an omitted field.
"""

import re
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cache
from xml.etree.ElementTree import Element

from .archive import Archive, name_of, refusing_damage, too_large
from .grid import (
    MAX_COLUMNS,
    MAX_TITLE_ROWS,
    Cell,
    Grid,
    Row,
    Unreadable,
    too_many_columns,
    too_many_rows,
)

MAX_CELLS = 4_000_000
MAX_SHEETS = 200
# A row, a text or a style takes about as much memory as this many cells.
_CELLS_PER_ITEM = 3
_TAGS_PER_CELL = 4
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_LITERAL_IN_FORMAT = re.compile(r'"[^"]*"|\[[^]]*]|[\\_*].')
_ESCAPED = re.compile(r"_x(?![dD][89a-fA-F])([0-9A-Fa-f]{4})_")
_DIGITS = "0123456789"
_UNCALCULATED = Unreadable("is a formula with no result. Recalculate and save the workbook")


class Workbook:
    """The sheets of one file. Its limits count all that is read from it."""

    def __init__(self, content: bytes, max_rows: int) -> None:
        self._max_rows = max_rows
        self._paths: dict[str, str | None] = {}
        self.visible: list[str] = []
        self._cells = 0
        self._epoch = datetime(1899, 12, 30)
        self._strings: list[str] = []
        self._shown_as: dict[str | None, Callable[[float], Cell]] = {}
        with refusing_damage():
            self._archive = Archive(content)
            book = self._archive.related("")["officeDocument"]
            related = self._archive.related(book)
            self._read_sheet_list(book, related)
            if "styles" in related:
                self._read_styles(related["styles"])
            if "sharedStrings" in related:
                for element in self._archive.elements(related["sharedStrings"], 1):
                    self._count(_CELLS_PER_ITEM)
                    self._strings.append(_text(element))

    @property
    def names(self) -> list[str]:
        return list(self._paths)

    def grid(self, name: str) -> Grid:
        path = self._paths[name]
        with refusing_damage():
            return Grid(self._read_sheet(path) if path else [], sheet=name)

    def _count(self, cells: int) -> None:
        self._cells += cells
        if self._cells > MAX_CELLS:
            raise too_large(f"has more than {MAX_CELLS:,} cells")

    def _read_sheet_list(self, book: str, related: dict[str, str]) -> None:
        for element in self._archive.elements(book, 2):
            about = {name_of(key): value for key, value in element.attrib.items()}
            if about.get("date1904") in ("1", "true"):
                self._epoch = datetime(1904, 1, 1)
            if name_of(element.tag) == "sheet" and about["name"] not in self._paths:
                self._paths[about["name"]] = related.get(about["id"])
                if about.get("state", "visible") == "visible":
                    self.visible.append(about["name"])
                if len(self._paths) > MAX_SHEETS:
                    raise too_large(f"has more than {MAX_SHEETS} sheets")

    def _read_styles(self, path: str) -> None:
        """Find where a number stands for something else: a date, or an id such as 007."""
        codes: dict[str, str] = {}
        format_ids: list[str] = []
        for element in self._archive.elements(path, 2):
            self._count(_CELLS_PER_ITEM)
            match name_of(element.tag):
                case "numFmt":
                    codes[element.attrib["numFmtId"]] = element.attrib["formatCode"][:255]
                case "xf":
                    format_ids.append(element.get("numFmtId", "0"))
                case "cellStyleXfs":
                    format_ids.clear()
        for index, format_id in enumerate(format_ids):
            code = _LITERAL_IN_FORMAT.sub("", codes.get(format_id, "")).lower()
            if re.search("[ymdh]", code) if code else int(format_id) in _DATE_FORMATS:
                self._shown_as[str(index)] = self._as_date
            elif re.fullmatch("00+", code):
                self._shown_as[str(index)] = _zero_padded(len(code))

    def _as_date(self, days: float) -> Cell:
        if not 0 <= days < 2_900_000:
            return Unreadable("is formatted as a date. Format it as a number or as text")
        moment = self._epoch + timedelta(seconds=round(days * 86_400))
        return str(moment).removesuffix(" 00:00:00")

    def _refuse_early(self, path: str) -> None:
        rows, cells, tags = self._archive.count(path, b"</c></row>", b"</c>", b"<")
        if rows > self._max_rows + MAX_TITLE_ROWS:
            raise too_many_rows(self._max_rows)
        if max(cells + _CELLS_PER_ITEM * rows, tags // _TAGS_PER_CELL) > MAX_CELLS:
            raise too_large(f"has more than {MAX_CELLS:,} cells")

    def _read_sheet(self, path: str) -> list[Row]:
        self._refuse_early(path)
        rows: dict[int, list[Cell]] = {}
        number = 0
        for element in self._archive.elements(path, 2):
            name = name_of(element.tag)
            if name == "row":
                number = int(element.get("r", number + 1))
                if cells := self._read_row(element, number):
                    self._count(len(cells) + _CELLS_PER_ITEM)
                    rows[number] = cells
            elif name == "mergeCell":
                self._fill_merged(rows, element.attrib["ref"])
        return sorted(rows.items())

    def _read_row(self, row: Element, number: int) -> list[Cell]:
        namespace = row.tag.removesuffix("row")
        value_tag = f"{namespace}v"
        cells: list[Cell] = []
        index = -1
        for cell in row:
            reference = cell.get("r")
            index = _column_index(reference.rstrip(_DIGITS)) if reference else index + 1
            value = cell.findtext(value_tag)
            content = self._value(cell, value) if value else _without_value(cell, namespace)
            if not isinstance(content, str) or content.strip():
                put_cell(cells, number, index, content)
        return cells

    def _value(self, cell: Element, value: str) -> Cell:
        kind = cell.get("t", "n")
        if kind == "n":
            shown_as = self._shown_as.get(cell.get("s"))
            return shown_as(float(value)) if shown_as else float(value)
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return value in ("1", "true")
        if kind == "e":
            return Unreadable(f"holds the error {value[:20]}. Mend its formula")
        return _unescaped(value)

    def _fill_merged(self, rows: dict[int, list[Cell]], area: str) -> None:
        """A cell that is merged down several rows holds for each of them."""
        first, _, last = area.partition(":")
        letters = first.rstrip(_DIGITS)
        top, index = int(first[len(letters) :]), _column_index(letters)
        bottom = int(last[len(last.rstrip(_DIGITS)) :] or top)
        if index < len(rows.get(top, ())):
            self._count(max(bottom - top, 0))
            for number in range(top + 1, bottom + 1):
                if number in rows:
                    self._count(max(index - len(rows[number]), 0))
                    put_cell(rows[number], number, index, rows[top][index])


def _without_value(cell: Element, namespace: str) -> Cell:
    if (inline := cell.find(f"{namespace}is")) is not None:
        return _text(inline)
    has_result = cell.get("t") == "str" and cell.find(f"{namespace}v") is not None
    return "" if has_result or cell.find(f"{namespace}f") is None else _UNCALCULATED


def put_cell(cells: list[Cell], number: int, index: int, content: Cell) -> None:
    if index >= MAX_COLUMNS:
        raise too_many_columns(number)
    if index == len(cells):
        cells.append(content)
    else:
        cells += [""] * (index + 1 - len(cells))
        cells[index] = content


def _text(item: Element) -> str:
    """A text's runs, without the reading that Japanese Excel keeps beside typed kanji."""
    if len(item) == 1 and item[0].tag.endswith("}t"):
        return _unescaped(item[0].text or "")
    runs = (part for run in item if not run.tag.endswith("rPh") for part in run.iter())
    return _unescaped("".join(part.text or "" for part in runs if name_of(part.tag) == "t"))


def _unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _zero_padded(digits: int) -> Callable[[float], Cell]:
    return lambda number: f"{number:0{digits}.0f}" if number.is_integer() else number


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError
    return sum((ord(each) - 64) * 26**power for power, each in enumerate(letters[::-1])) - 1
