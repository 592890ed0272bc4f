"""Hints at what was meant. A hint converts the value or is not given: it must be safe to follow."""

from collections.abc import Iterable
from difflib import get_close_matches

from .units import convert, split_field, split_header

_SPANS = ("span_mm", "length_mm", "position_mm")
_LENGTHS = {"m": "metres", "cm": "cm", "in": "inches"}
_STRESSES = {name: name for name in ("psi", "ksi", "kgf/cm²", "kgf/mm²", "kPa", "Pa")}
_OTHERS_TOO = "Convert the other values too: a wrong unit is caught only where it is impossible."
# Only the least accepted value tells a section's diameter from a bar's.
_LEAST_SECTION_MM = 10
_SHORTEST_MISSPELT = 4


def unit_hint(name: str, value: float, least: float = 0.0) -> str | None:
    """The value converted from each unit that would make it an ordinary one for this field."""
    own = split_field(name)[1]
    if own is None or not (ordinary := _ordinary(name, least)):
        return None
    low, high, units = ordinary
    readings = [
        f"in {words}, send {_rounded(converted)}"
        for unit, words in units.items()
        if low <= (converted := convert(value, unit, own)) <= high
    ]
    if not readings:
        return None
    return f"The unit is {own.symbol}: if this is {'; if '.join(readings)}. {_OTHERS_TOO}"


def _ordinary(name: str, least: float) -> tuple[float, float, dict[str, str]] | None:
    """The ordinary range of a field, and the units that it is often given in."""
    if name.endswith("fc_mpa"):
        return 10, 130, _STRESSES
    if name.endswith("_mpa"):
        return 200, 1500, _STRESSES
    if name.endswith(_SPANS):
        return 200, 60_000, {"m": "metres", "ft": "feet"}
    if name.endswith("spacing_mm"):
        return 20, 600, _LENGTHS
    if name.endswith("_mm"):
        return (80, 5000, _LENGTHS) if least >= _LEAST_SECTION_MM else (2, 100, _LENGTHS)
    return None


def percent_hint(name: str, value: float, most: float) -> str | None:
    # A factor a little above 1 is no percentage.
    could_be_percent = name.endswith("ratio") or (name.endswith("factor") and value >= 20)
    if not could_be_percent or value / 100 > most:
        return None
    return f"Ratios are fractions, never percent: for {value:g} %, send {value / 100:g}."


def field_hint(typed: str, value: object, known: Iterable[str]) -> str:
    """For an unknown field: the one that was meant, with its value if the unit differs."""
    names = list(known)
    field_of = {split_field(name)[0]: name for name in names}
    typed = typed.strip().lower()
    for stem, unit in split_header(typed):
        name = _misspelt(stem, field_of)
        own = split_field(name)[1] if name else None
        if own == unit:
            return f"Did you mean `{name}`?"
        if own and own.dimension == unit.dimension:
            if type(value) in (int, float) and isinstance(value, int | float) and abs(value) < 1e15:
                converted = _rounded(convert(value, unit, own), digits=5)
                return f"For {value:g} {unit.symbol}, send `{name}`: {converted}."
            return f"Convert it to {own.symbol}, and send that as `{name}`."
    if name := _misspelt(typed, field_of):
        return f"Did you mean `{name}`?"
    return f"Accepted: {', '.join(names)}." if names else "None is accepted here."


def _misspelt(stem: str, field_of: dict[str, str]) -> str | None:
    """Only a slip of the keys: a word more or less, as in `cross_moment`, is another quantity."""
    if stem in field_of:
        return field_of[stem]
    alike = [
        each
        for each in field_of
        if each.count("_") == stem.count("_") and abs(len(each) - len(stem)) <= 1
    ]
    nearest = get_close_matches(stem, alike, n=1, cutoff=0.8)
    return field_of[nearest[0]] if nearest and len(stem) >= _SHORTEST_MISSPELT else None


def _rounded(value: float, digits: int = 3) -> str:
    return f"{float(f'{value:.{digits}g}'):.10g}"
