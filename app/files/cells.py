"""Reads one column's cells as its field's values, in the field's own unit."""

import re
import unicodedata
from typing import Any

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import tidy
from ..base.validation import read_json, shown
from .fields import Steps, read_text
from .grid import Cell, DecimalMark, is_blank
from .headers import TableColumn
from .notation import Reading, in_decimals, read_notation, read_quantity
from .numbers import CellError, is_number, read_number

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "wahr", "vrai", "verdadero", "はい"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "faux", "falso", "いいえ"), False),
}
_DASH = re.compile(r"\s*[-−–—―‐ー－ｰ]{1,3}\s*")
_BREAK = re.compile(r"\s*[\t\r\n]\s*")
_NAMES = ("id", "member", "name", "location", "storey")

Values = list[tuple[Steps, object]]


class MissingUnitError(Exception):
    """A plain number stands under a header that names no unit."""


class CellReader:
    def __init__(self, column: TableColumn, decimal: DecimalMark, said: dict[str, Notice]) -> None:
        """Warnings are added to `said`, by their message."""
        self.column, self._decimal, self._said = column, decimal, said
        field = self._field = column.field
        self._is_ratio = field.unit is not None and field.unit.dimension == "ratio"
        self.is_bare = bool(
            field.unit and not (column.unit or column.is_path or self._is_ratio or field.is_caption)
        )
        self.factor = column.unit.factor_to(field.unit) if column.unit and field.unit else 1
        self._reading = Reading(decimal, column.unit, self._remark)
        self._has_converted = False

    def read(self, cell: Cell) -> Values:
        """The values of a cell that is not blank, ready to be validated, each with its path."""
        field, steps = self._field, self.column.steps
        if field.kind == "number":
            try:
                value = read_number(cell, self._decimal, is_ratio=self._is_ratio)
            except CellError:
                if not isinstance(cell, str) or (values := self._in_words(cell)) is None:
                    raise
                return values
            if field.is_caption:
                return [
                    (
                        steps,
                        f"{value:g} {self.column.unit.symbol if self.column.unit else ''}".strip(),
                    )
                ]
            is_percent = self._is_ratio and isinstance(cell, str) and cell.strip()[-1] in "%％"
            return [(steps, value if is_percent else self._converted(value))]
        text = read_text(cell)
        if field.kind == "text" and not (field.path.endswith("size") and _DASH.fullmatch(text)):
            return [(steps, _BREAK.sub(" ", text) if field.path in _NAMES else text)]
        if _DASH.fullmatch(text):
            return []
        if field.notation and not text.startswith(("{", "[")):
            return self._notation(text)
        return [(steps, self._other(text))]

    def lacks_unit(self, cell: Cell) -> bool:
        try:
            if not is_blank(cell):
                self.read(cell)
        except (MissingUnitError, CellError) as error:
            return isinstance(error, MissingUnitError)
        return False

    def _in_words(self, text: str) -> Values | None:
        if _DASH.fullmatch(text):
            return []
        if self._field.is_caption:
            return [(self.column.steps, read_text(text))]
        own = self._field.unit
        if own and own.dimension == "length":
            text = in_decimals(text, self._decimal)
            if is_number(text):
                return [(self.column.steps, self._converted(read_number(text, self._decimal)))]
        if own and (value := read_quantity(text, own, self._reading)) is not None:
            return [(self.column.steps, value)]
        has_letters = any(letter.isalpha() for letter in text)
        return self._notation(text) if self._field.notation and has_letters else None

    def _notation(self, text: str) -> Values:
        assert self._field.notation
        parts = read_notation(self._field.notation, text, self._reading)
        return [(self.column.steps + steps, value) for steps, value in parts.items()]

    def _other(self, text: str) -> object:
        field = self._field
        if field.kind == "choice":
            return field.choice(text) or text
        if field.kind == "flag":
            flag = _FLAGS.get(unicodedata.normalize("NFKC", text).casefold())
            if flag is None:
                raise CellError("invalid_value", f"Expected true or false, but got {shown(text)}.")
            return flag
        if field.kind == "texts" and not text.startswith("["):
            return re.findall(r"[^\s,;]+", text)
        try:
            data = read_json(text.encode())
        except InputError:
            message = (
                f"Expected JSON, but got {shown(text)}. "
                f"Or give each value a column of its own, whose header starts with `{field.path}.`"
            )
            if field.path == "steel":
                message += " A grade of bars goes under the header `Bar grade`."
            raise CellError("invalid_json", message) from None
        return self._all_converted(data) if field.has_figures else data

    def _all_converted(self, data: Any) -> object:
        if isinstance(data, list):
            return [self._all_converted(each) for each in data]
        return self._converted(data) if type(data) in (int, float) and abs(data) < 1e300 else data

    def _converted(self, value: float) -> float:
        if self.is_bare:
            raise MissingUnitError
        if self.factor == 1:
            return value
        if not self._has_converted and self.column.unit and self._field.unit:
            self._has_converted = True
            own = "a fraction" if self._is_ratio else self._field.unit.symbol
            message = (
                f"The column {shown(self.column.header)} was converted from "
                f"{self.column.unit.symbol} to {own}: multiplied by {self.factor:g}."
            )
            self._remark("units_converted", message)
        return tidy(value * self.factor)

    def _remark(self, code: str, message: str) -> None:
        if message not in self._said:
            self._said[message] = Notice(code=code, field=self.column.path, message=message)
