"""The figures in a finished message, in US units."""

import math
import re

from ..base.units import unit_in, value_in

_DIGITS = 4
_ENDINGS = {
    "kN/mm": "_kn_per_mm",
    "kN/m": "_kn_per_m",
    "kN·m": "_knm",
    "kN": "_kn",
    "MPa": "_mpa",
    "mm²": "_mm2",
    "mm": "_mm",
}
_NUMBER = r"[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?"
# What stands in quotes is the user's own text. A range gives its unit once, at its end.
_QUANTITY = re.compile(
    r"`[^`]*`|(?<![A-Za-z])'[^']*'"
    rf"|(?<![A-Za-z\d.])(?:(?P<first>{_NUMBER})(?P<joint> to |〜| × ))?(?P<last>{_NUMBER})"
    rf" (?P<unit>{'|'.join(_ENDINGS)})(?![A-Za-z²³⁴/·])"
)
_SENTENCE = re.compile(r".+?(?:\. |。|$)", re.DOTALL)


def in_us_units(message: str) -> str:
    """A sentence with a root holds an equation whose constants are SI, and is left as it is."""
    return "".join(
        each if "√" in each else _QUANTITY.sub(_converted, each)
        for each in _SENTENCE.findall(message)
    )


def _converted(match: re.Match[str]) -> str:
    ending = _ENDINGS.get(match["unit"], "")
    shown = unit_in(ending, "us")
    if shown is None:
        return match[0]
    start = _figure(match["first"], ending) + match["joint"] if match["first"] else ""
    return f"{start}{_figure(match['last'], ending)} {shown.symbol}"


def _figure(text: str, ending: str) -> str:
    value = value_in(ending, float(text.replace("−", "-").replace(",", "")), "us")
    if not math.isfinite(value):
        return text
    figure = f"{value:.0f}" if abs(value) >= 10**_DIGITS else f"{value:.{_DIGITS}g}"
    return figure.replace("-", "−") if text.startswith("−") else figure
