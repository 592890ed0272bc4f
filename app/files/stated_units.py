"""Finds the units that a table names around its header: in titles, notes and rows of units."""

import math
import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..base.problems import InputError
from ..base.units import Unit, read_unit
from .fields import key
from .grid import Cell, Row

TON = Unit("ton", "force", math.nan)
"""Which ton is unknown, so it is never applied."""

_LONGEST_TEXT = 1000
_UNITLESS = {
    *("", "text", "unitless", "none", "yesno", "no", "nos", "ea", "pcs", "bars", "legs"),
    *("本", "組", "段", "個", "なし"),
}
_DECLARES = re.compile(
    r"\bunits?\b|単位|单位|\b(?:dimensions?|lengths?|forces?|loads?) (?:are )?in\b"
)
_WORD = re.compile(r"[a-z][a-z0-9]*(?:[-·・*/^.][a-z0-9]+)*|[%‰]|トン|インチ|センチ|メートル")
_AFTER_A_FIGURE = re.compile(r"\d[\s-]?$")
_IN_BRACKETS = re.compile(r"[(\[【〔]([^(\[【〔]*)[)\]】〕]")
# Outside brackets and statements of units, these are as likely words or marks.
_ALSO_WORDS = re.compile(
    r".|in|mn|lb|ft|pa|dan|kp|tm|kin|foot|feet|tons?|pounds?|newton|[ckmnt].?[23]"
)
_ALWAYS_UNITS = ("cm2", "mm2")
_DIMENSIONS = ("length", "area", "force", "moment", "stress", "force_per_length", "ratio")


@dataclass(frozen=True)
class Statement:
    """A unit that is named for the table as a whole."""

    row: int
    unit: Unit


def is_unitless(text: str) -> bool:
    """Whether this is what people and programs write in place of a unit, such as - or Text."""
    return key(text) in _UNITLESS and read_unit(text) is None


def in_brackets(text: str) -> list[str]:
    return _IN_BRACKETS.findall(unicodedata.normalize("NFKC", text[:_LONGEST_TEXT]))


def units_named(text: str, *, is_label: bool = False) -> list[Unit]:
    """The units in a title or a column's label. That of a figure, as in "30 m high", is not one."""
    text = unicodedata.normalize("NFKC", text[:_LONGEST_TEXT]).casefold()
    bracketed = [each.strip(" .") for each in in_brackets(text)]
    is_sure = bool(_DECLARES.search(text))
    found = []
    for match in _WORD.finditer(text):
        word = match[0]
        is_preposition = word == "in" and re.match(r" +[\w(%]", text[match.end() :])
        if is_preposition or (not is_label and _AFTER_A_FIGURE.search(text, 0, match.start())):
            continue
        is_word = _ALSO_WORDS.fullmatch(word) and word not in ("%", *_ALWAYS_UNITS)
        if is_sure or word in bracketed or not is_word:
            found += _units_in(word)
    return [unit for unit in dict.fromkeys(found) if unit.dimension in _DIMENSIONS]


def _units_in(word: str) -> list[Unit]:
    """`kip-in` names a system of units as well as a moment."""
    if word in ("t", "ton", "tons"):
        return [TON]
    whole, parts = read_unit(word), [*map(read_unit, word.split("-"))]
    # Beside kN-m, sections are in mm as often as not.
    parts = parts[:1] if word == "kn-m" else parts if all(parts) else []
    return [unit for unit in (whole, *parts) if unit]


def statements(rows: Iterable[Row]) -> Iterator[Statement]:
    for number, cells in rows:
        text = ", ".join(cell for cell in cells if isinstance(cell, str) and cell.strip())
        alone = (read_unit(cell) for cell in cells if isinstance(cell, str) and len(cell) > 1)
        units = [*units_named(text), *(u for u in alone if u and u.dimension in _DIMENSIONS)]
        yield from (Statement(number, unit) for unit in dict.fromkeys(units))


def is_sentence(cells: list[Cell]) -> bool:
    """Whether a row speaks of units in general, and does not give each column its own."""
    texts = [cell for cell in cells if isinstance(cell, str) and cell.strip()]
    if not texts or read_unit(texts[0]) or not any(statements([(0, cells)])):
        return False
    first = unicodedata.normalize("NFKC", texts[0]).casefold()
    return bool(units_named(first)) and bool(_DECLARES.search(first))


def refuse_other_units(rows: Iterable[Row], own: Iterable[Unit], fix: str) -> None:
    """For a table whose units are fixed."""
    units = list(own)
    for said in statements(rows):
        alike = [unit for unit in units if unit.dimension == said.unit.dimension]
        if alike and not any(is_same(unit, said.unit) for unit in alike):
            message = f"Row {said.row} names the unit {said.unit.symbol}. {fix}"
            raise InputError("ambiguous_unit", None, message)


def is_same(one: Unit, other: Unit) -> bool:
    return one.dimension == other.dimension and math.isclose(one.size, other.size)
