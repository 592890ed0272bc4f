"""Names and numbers as a reader sees them. A name's last words are its unit."""

import math

from ..base.units import split_field
from ..texts.rules import rule_in_words

DIGITS = 4

_WORDS = {
    "fc": "concrete strength",
    "fy": "yield strength",
    "web_fy": "web yield strength",
    "bar_fy": "bar yield strength",
    "hoop_fy": "hoop yield strength",
    "shear_span_ratio": "shear span over depth",
    "axial_ratio": "axial load ratio",
    "flexure_shear": "flexure-shear",
    "h_strong": "H, strong axis",
    "h_weak": "H, weak axis",
    "bars": "main bars",
    "corner": "corner bars",
    "count": "number of bars",
    "per_face": "bars on each face",
    "per_side": "bars between, each side",
    "inset": "face to centre",
    "aggregate": "aggregate size",
    "uniform": "uniform load",
    "point": "point load",
    "points": "several loads",
    "rectangle": "rectangle of equal depth",
    "square": "square of equal area",
    "satomichi": "Satomichi",
    "iguro": "Iguro",
    "shirato": "Shirato",
    "haselton": "Haselton",
    "lambda": "λ",
    "cross_legs": "legs along the width",
    "cross_moment": "moment along the width",
    "cross_shear": "shear along the width",
    "shear_tension": "tension from shear",
    "second_order_included": "second-order effects included",
    "gamma_c": "partial factor for concrete",
    "gamma_s": "partial factor for steel",
    "alpha_cc": "long-term factor",
    "mechanism": "forces at the collapse mechanism",
    "bar_overstrength": "main bars at 1.1 times yield",
    "most_hoop_fy": "hoops count up to",
    "min": "lower bound",
    "factored": "published methods with resistance factors",
    "japan_ultimate": "Japanese ultimate lateral strength calculation",
    "critical_crack": "shear across the critical crack",
    "strut": "direct strut",
    "crushing": "limit by web crushing",
    "hardened_limit": "limit with hardened bars",
    "section": "strength of the section",
}
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def split_unit(name: str) -> tuple[str, str]:
    stem, unit = split_field(name)
    return stem, unit.symbol if unit else ""


def words(name: str) -> str:
    """`shear_span_mm` as "shear span"."""
    stem = split_unit(name)[0]
    return _WORDS.get(stem, rule_in_words(stem))


def caption(name: str) -> str:
    """`shear_span_mm` as "Shear span"."""
    text = words(name)
    return text[:1].upper() + text[1:]


def axis_label(name: str) -> str:
    """`shear_span_mm` as "Shear span (mm)"."""
    unit = split_unit(name)[1]
    return f"{caption(name)} ({unit})" if unit else caption(name)


def scientific(value: float, digits: int = DIGITS) -> tuple[str, int]:
    """The figures, and a power of ten that is 0 for all but very small and very large numbers."""
    if value == 0 or 1e-3 <= abs(value) < 1e7:
        places = max(digits - 1 - math.floor(math.log10(abs(value) or 1)), 0)
        figures, power = f"{value + 0:.{places}f}", "0"
    else:
        figures, power = f"{value:.{digits - 1}e}".split("e")
    if "." in figures:
        figures = figures.rstrip("0").rstrip(".")
    return figures.replace("-", "−"), int(power)


def number(value: float, digits: int = DIGITS) -> str:
    figures, power = scientific(value, digits)
    return f"{figures} × 10{str(power).translate(_SUPERSCRIPT)}" if power else figures


def utilisation(value: float) -> str:
    """To three places. A failure never reads 1.000."""
    if value >= 1000:
        return number(value, 3)
    return f"{max(value, 1.001) if value > 1 else abs(value):.3f}"
