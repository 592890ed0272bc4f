"""Splits text into rows of cells."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from ..base.problems import InputError, TooLargeError
from .grid import MAX_COLUMNS, MAX_TITLE_ROWS, Grid, Row, too_many_columns, too_many_rows

MAX_LINE_CHARACTERS = 500_000
SPACES = " "
_DELIMITERS = ("\t", ";", ",", "|", SPACES)
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
# Room for empty rows, and for notes of several lines.
_LINES_PER_ROW = 4
_LINE_END = re.compile(r"[\r\n]")
_LINE = re.compile(r"[^\r\n]+(?:\r{0,2}\n|\r)?|\r{0,2}\n|\r")


def split(text: str, max_rows: int) -> list[Grid]:
    """The text under each delimiter that it may have, the least ambiguous first."""
    text = text.rstrip("\x1a\x00")
    if "\x00" in text:
        message = "This is not a text table or a workbook. Send CSV, TSV or xlsx."
        raise InputError("unsupported_file", None, message)
    # Spreadsheets save every row that was ever formatted.
    if last_line_end := _LINE_END.search(text, len(text.rstrip(" \t;,\r\n"))):
        text = text[: last_line_end.start()]
    if max(text.count("\n"), text.count("\r")) > _LINES_PER_ROW * (max_rows + MAX_TITLE_ROWS):
        raise too_many_rows(max_rows)
    declared = _DECLARED.match(text)
    if declared and declared[1] in _DELIMITERS:
        return [Grid(_Rows(text[declared.end() :], declared[1]), delimiter=declared[1])]
    present = [each for each in _DELIMITERS if each in text] or [","]
    # One column may have quotes, or decimal commas, and no delimiter at all.
    present += [] if ";" in present else [";"]
    return [Grid(_Rows(text, each), delimiter=each) for each in present]


@dataclass
class _Rows:
    """Splits again on every pass, as cells take ten times the memory of their text."""

    text: str
    delimiter: str

    def __iter__(self) -> Iterator[Row]:
        for number, cells in enumerate(self._records(), 1):
            if len(cells) > MAX_COLUMNS:
                if "".join(cells[MAX_COLUMNS:]).strip():
                    raise too_many_columns(number)
                del cells[MAX_COLUMNS:]
            if "".join(cells).strip():
                yield cast(Row, (number, cells))

    def _lines(self) -> Iterator[str]:
        for line in _LINE.finditer(self.text):
            if line.end() - line.start() > MAX_LINE_CHARACTERS:
                message = f"A line of a table may have {MAX_LINE_CHARACTERS:,} characters at most."
                raise TooLargeError("line_too_long", None, message)
            yield line[0]

    def _records(self) -> Iterator[list[str]]:
        if self.delimiter == SPACES:
            yield from (line.split() for line in self._lines())
            return
        ran_out = False

        def lines() -> Iterator[str]:
            nonlocal ran_out
            yield from self._lines()
            ran_out = True

        number = 1
        try:
            for cells in csv.reader(lines(), delimiter=self.delimiter, skipinitialspace=True):
                # An open quote would swallow every later row without a word.
                if ran_out:
                    raise csv.Error
                yield cells
                number += 1
        except csv.Error:
            message = (
                f'Row {number} opens a quote (") that is not closed, or has a cell of more than '
                f'{csv.field_size_limit():,} characters. Close it, and write a quote in text as "".'
            )
            raise InputError("invalid_table", None, message) from None
