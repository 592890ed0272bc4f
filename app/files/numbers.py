"""Reads numbers as people write them, with one decimal mark for a whole file."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ..base.problems import InputError
from ..base.validation import shown
from .grid import Cell, DecimalMark, Row, Unreadable, place

# Not NFKC, which would turn 10² into 102.
_PLAIN_SIGNS = str.maketrans(
    {
        **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},
        **dict.fromkeys("−–‐‑", "-"),
        **dict.fromkeys("\xa0\u2007\u2009\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u200e\u200f\ufeff"),
        "’": "'",
    }
)
_SIMPLE = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_NUMBER = (
    r"[+-]?(?=[{mark}]?\d)(?:\d*|[1-9]\d{{0,2}}([{group} '])\d{{3}}(?:\1\d{{3}})*)"
    r"(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?"
)
_GRAMMAR: dict[DecimalMark, re.Pattern[str]] = {
    "point": re.compile(_NUMBER.format(mark=".", group=","), re.ASCII),
    "comma": re.compile(_NUMBER.format(mark=",", group="."), re.ASCII),
}
_TO_PYTHON = {"point": str.maketrans("", "", ", '"), "comma": str.maketrans(",", ".", ". '")}
_POINT: list[DecimalMark] = ["point"]
_SURELY_POINT = re.compile(r"-?[0-9]+\.(?:[0-9]{1,2}|[0-9]{4,})")
_WITH_UNIT = re.compile(r"\s*(-?[0-9]+[.,][0-9.,]+) ?[^\W\deE].*")
_CLEAR_MAJORITY = 3
LEAVE_EMPTY = "A cell with no value stays empty."
_FIX = "Give `decimal` as point or comma, to say which is the decimal mark."


class CellError(ValueError):
    """A cell is not of its column's kind."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def read_number(cell: Cell, decimal: DecimalMark, *, is_ratio: bool = False) -> float:
    """A cell's finite value. A ratio may be written with a percent sign."""
    if isinstance(cell, str):
        simple = cell.isdecimal() or (decimal == "point" and _SIMPLE.fullmatch(cell))
        value = float(cell) if simple else _read_text(cell, decimal, is_ratio)
    elif isinstance(cell, Unreadable):
        raise CellError("unreadable_cell", f"The cell {cell.reason}.")
    else:
        value = cell if isinstance(cell, float) else math.nan
    if not math.isfinite(value):
        message = f"Expected a finite number, but got {shown(cell)}. {LEAVE_EMPTY}"
        raise CellError("not_a_number", message)
    return value


def is_number(cell: Cell) -> bool:
    if isinstance(cell, str):
        return bool(_SIMPLE.fullmatch(cell) or _marks(cell))
    return isinstance(cell, float)


def settle_decimal(
    rows: Iterable[Row], indices: Sequence[int], delimiter: str | None
) -> DecimalMark:
    """The decimal mark that the numbers in these columns show."""
    return decimal_of(((row, indices) for row in rows), delimiter)


def decimal_of(rows: Iterable[tuple[Row, Sequence[int]]], delimiter: str | None) -> DecimalMark:
    """The same, where each row comes with the indices of its own columns of numbers."""
    # A number that reads either way, such as 1,200, votes with the sign that it holds.
    votes: Counter[str] = Counter()
    first: dict[str, str] = {}
    for number, index, cell in _texts_beyond_digits(rows):
        if _SURELY_POINT.fullmatch(cell):
            marks = _POINT
        elif with_unit := _WITH_UNIT.fullmatch(cell):
            marks = _marks(with_unit[1])
        else:
            marks = _marks(cell)
        sign = re.search("[.,]", _plain(cell)) if len(marks) > 1 else None
        if vote := sign[0] if sign else marks[0] if len(marks) == 1 else None:
            votes[vote] += 1
            if vote not in first:
                first[vote] = f"{place(number, index)} has {shown(cell)}"
    points, commas = votes["point"], votes["comma"]
    if delimiter == ",":
        # Such a file seldom has decimal commas, so one or two may well be slips.
        is_point = points >= commas and (points > 0 or not votes[","])
        commas_needed = _CLEAR_MAJORITY if votes["."] or votes[","] else 1
    else:
        is_point = points >= commas * _CLEAR_MAJORITY and (points > 0 or not votes)
        commas_needed = 1
    if is_point:
        return "point"
    if commas >= max(points * _CLEAR_MAJORITY, commas_needed):
        return "comma"
    if points:
        message = f"The file mixes decimal marks. {first['point']}. {first['comma']}. Use only one."
    else:
        doubt = first.get(",") or first["."]
        message = f"{doubt}, which may be in thousands or have three decimals. {_FIX}"
    raise InputError("ambiguous_number", "decimal", message)


def _texts_beyond_digits(
    rows: Iterable[tuple[Row, Sequence[int]]],
) -> Iterator[tuple[int, int, str]]:
    for (number, cells), indices in rows:
        for index in indices:
            cell = cells[index] if index < len(cells) else ""
            if isinstance(cell, str) and cell and not cell.isdigit():
                yield number, index, cell


def _plain(text: str) -> str:
    """Without full-width signs, padding, or the apostrophe that marks text in a spreadsheet."""
    return (text if text.isascii() else text.translate(_PLAIN_SIGNS)).strip().removeprefix("'")


def _marks(text: str) -> list[DecimalMark]:
    """The decimal marks under which this is a number."""
    text = _plain(text).removesuffix("%").rstrip()
    return [mark for mark, grammar in _GRAMMAR.items() if grammar.fullmatch(text)]


def _read_text(cell: str, decimal: DecimalMark, is_ratio: bool) -> float:
    text, exponent = _plain(cell), ""
    if is_ratio and text.endswith("%") and "e" not in text.lower():
        text, exponent = text[:-1].rstrip(), "e-2"
    if _GRAMMAR[decimal].fullmatch(text):
        return float(text.translate(_TO_PYTHON[decimal]) + exponent)
    if not text.endswith("%") and _marks(text):
        message = f"The decimal mark of this file is the {decimal}, but this is {shown(cell)}."
        raise CellError("not_a_number", f"{message} Use one mark throughout.")
    return math.nan
