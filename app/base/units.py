"""The one place that knows units: how they are spelt, how they convert, and how they are shown.

A field's name ends in its unit, as `width_mm` does.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import Literal

UnitSystem = Literal["si", "us"]
Dimension = Literal[
    "length",
    "area",
    "section_modulus",
    "second_moment",
    "curvature",
    "force",
    "moment",
    "stress",
    "force_per_length",
    "acceleration",
    "time",
    "ratio",
    "angle",
]

GRAVITY_M_S2 = 9.80665
_POUND_N = 4.4482216152605
_LONGEST_SPELLING = 40


@dataclass(frozen=True)
class Unit:
    symbol: str
    """As it is printed, such as kN·m."""
    dimension: Dimension
    size: float
    """In newtons, millimetres and seconds. A ratio's is a fraction, and an angle's in degrees."""

    def factor_to(self, other: "Unit") -> float:
        """What a value in this unit is multiplied by to give one in the other."""
        if self.dimension != other.dimension:
            raise ValueError(f"{self.symbol} cannot be converted to {other.symbol}.")
        return tidy(self.size / other.size)


def tidy(value: float) -> float:
    """Without the binary dust of a conversion, so that 0.07 m is 70 mm exactly."""
    return float(f"{value:.15g}")


# Each has its symbol, its size and its other spellings.
_Base = tuple[str, float, str]
_METRIC_LENGTHS: tuple[_Base, ...] = (
    ("mm", 1, "millimetre millimetres millimeter millimeters ミリ 毫米"),
    ("cm", 10, "centimetre centimetres centimeter centimeters センチ 厘米"),
    ("m", 1000, "metre metres meter meters メートル 米"),
)
_US_LENGTHS: tuple[_Base, ...] = (
    ("in", 25.4, 'inch inches " インチ'),
    ("ft", 304.8, "foot feet '"),
)
_METRIC_FORCES: tuple[_Base, ...] = (
    ("N", 1, "newton newtons"),
    ("daN", 10, ""),
    ("kN", 1e3, "kilonewton kilonewtons 千牛"),
    ("MN", 1e6, ""),
    ("kgf", GRAVITY_M_S2, "kg kp"),
    ("tf", GRAVITY_M_S2 * 1e3, "t ton tons tonf tonnef tonne tonnes トン"),
)
# A ton is 9.81 kN in some countries and 8.90 in others. Only beside a metric length is it sure.
_TONS = ("t", "ton", "tons")
_US_FORCES: tuple[_Base, ...] = (
    ("lb", _POUND_N, "lbs lbf pound pounds"),
    ("kip", _POUND_N * 1e3, "kips kipf k"),
)
_NAMED: dict[Dimension, tuple[_Base, ...]] = {
    "stress": (
        ("Pa", 1e-6, ""),
        ("kPa", 1e-3, ""),
        ("MPa", 1, ""),
        ("GPa", 1e3, ""),
        ("psi", _POUND_N / 25.4**2, ""),
        ("ksi", _POUND_N * 1e3 / 25.4**2, ""),
        ("psf", _POUND_N / 304.8**2, ""),
        ("ksf", _POUND_N * 1e3 / 304.8**2, ""),
        ("kgf/cm²", GRAVITY_M_S2 / 100, "ksc"),
    ),
    "force_per_length": (("lb/ft", _POUND_N / 304.8, "plf"), ("kip/ft", _POUND_N / 0.3048, "klf")),
    "acceleration": (("g", GRAVITY_M_S2 * 1e3, ""), ("gal", 10, "gals ガル")),
    "time": (("s", 1, "sec secs second seconds 秒"), ("ms", 1e-3, "msec")),
    "ratio": (
        ("rad", 1, "radian radians"),
        ("%", 0.01, "percent pct %rad x10-2rad 10-2rad 1/100rad"),
        ("‰", 0.001, "permille mrad x10-3rad 10-3rad 1/1000rad"),
    ),
    "angle": (("°", 1, "deg degree degrees 度"),),
}
_POWERS: dict[Dimension, tuple[int, str]] = {
    "area": (2, "²"),
    "section_modulus": (3, "³"),
    "second_moment": (4, "⁴"),
}


def _key(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace("∕", "/").replace("×", "x")
    text = re.sub(r"(?<![a-z])per(?![a-z])", "/", text)
    return re.sub(r"[\s_.·・･⋅∙•*^()\[\]{}【】〔〕<>\-−–‐]+", "", text)


def _spelt(bases: tuple[_Base, ...]) -> list[tuple[str, str, float]]:
    return [
        (name, symbol, size) for symbol, size, more in bases for name in (symbol, *more.split())
    ]


def _spellings() -> Iterator[tuple[str, Unit]]:
    for dimension, bases in _NAMED.items():
        yield from ((name, Unit(symbol, dimension, size)) for name, symbol, size in _spelt(bases))
    for name, symbol, size in _spelt(_METRIC_FORCES + _US_FORCES):
        if name not in _TONS:
            yield name, Unit(symbol, "force", size)
    for name, symbol, size in _spelt(_METRIC_LENGTHS + _US_LENGTHS):
        yield name, Unit(symbol, "length", size)
        yield f"sq {name}", Unit(f"{symbol}²", "area", size**2)
        for dimension, (power, mark) in _POWERS.items():
            yield f"{name}{power}", Unit(symbol + mark, dimension, size**power)
        for form in ("1/{}", "/{}", "rad/{}"):
            yield form.format(name), Unit(f"1/{symbol}", "curvature", 1 / size)
        for form in ("{}/s2", "{}/sec2", "{}/s/s", "{}/sec/sec", "{} s2"):
            yield form.format(name), Unit(f"{symbol}/s²", "acceleration", size)
    for forces, lengths in ((_METRIC_FORCES, _METRIC_LENGTHS), (_US_FORCES, _US_LENGTHS)):
        for (f, force, newtons), (name, length, size) in product(_spelt(forces), _spelt(lengths)):
            moment = Unit(f"{force}·{length}", "moment", newtons * size)
            yield f + name, moment
            if lengths is _US_LENGTHS:
                yield name + f, moment
            yield f"{f}/{name}", Unit(f"{force}/{length}", "force_per_length", newtons / size)
            for form in ("{}/{}2", "{} {}2", "{}/sq {}"):
                yield form.format(f, name), Unit(f"{force}/{length}²", "stress", newtons / size**2)


# Where two units share a spelling, the plainer one is first and keeps it.
_UNITS = {_key(spelling): unit for spelling, unit in reversed(list(_spellings()))}


def read_unit(text: str) -> Unit | None:
    """The unit that a text spells, in any case, width or brackets: `[KN-m]`, `N/㎟`, `kip_ft`."""
    return _UNITS.get(_key(text)) if len(text) <= _LONGEST_SPELLING else None


def unit(spelling: str) -> Unit:
    """A unit that the code itself names."""
    return _UNITS[_key(spelling)]


def convert(value: float, source: str | Unit, target: str | Unit) -> float:
    """`convert(16, "in", "mm")` is 406.4."""
    source, target = (each if isinstance(each, Unit) else unit(each) for each in (source, target))
    factor = source.factor_to(target)
    return value if factor == 1 else tidy(value * factor)


_BRACKETED = re.compile(r"(.*?)\s*[(\[{【〔<]([^(\[{【〔<]*)[)\]}】〕>]\s*", re.DOTALL)
_WORD_START = re.compile(r"(?<=[\s_,:/.])(?=\S)|(?<=[^\x00-\x7f])(?=[a-zA-Z%])|(?=%)")


def split_header(header: str) -> Iterator[tuple[str, Unit]]:
    """Each way to read a header as a name and a unit, the longest unit first.

    `Width (in)`, `width_in`, `Width in inches`, `Moment, kN-m` and `軸力tf` all have one.
    """
    text = unicodedata.normalize("NFKC", header).strip()
    if (bracketed := _BRACKETED.fullmatch(text)) and (found := read_unit(bracketed[2])):
        yield bracketed[1], found
        return
    for start in _WORD_START.finditer(text, max(len(text) - _LONGEST_SPELLING, 1)):
        if found := read_unit(text[start.end() :]):
            yield re.sub(r"(\s+in)?[\s_,:/.]*$", "", text[: start.end()]), found


# The endings of fields' names, the longer first, each with its ending in US units.
_ENDINGS = {
    "_kn_per_mm": "_kip_per_in",
    "_kn_per_m": "_kip_per_ft",
    "_per_mm": "_per_in",
    "_m_s2": "_in_s2",
    "_knm": "_kip_ft",
    "_mm2": "_in2",
    "_mm3": "_in3",
    "_mm4": "_in4",
    "_mpa": "_ksi",
    "_rad": "_rad",
    "_deg": "_deg",
    "_kn": "_kip",
    "_mm": "_in",
    "_s": "_s",
}
_NOT_IN_SECONDS = ("gamma_s", "lambda_s")
FIELD_ENDINGS = ("_fc_mpa", *_NOT_IN_SECONDS, *_ENDINGS)
"""The first of these that a field's name ends in tells how it is shown."""
_CONCRETE_STRENGTH = re.compile(r"(^|[._])fc_mpa$")


@lru_cache(maxsize=4096)
def split_field(name: str) -> tuple[str, Unit | None]:
    """`bars.fy_mpa` as `bars.fy` and MPa. A count or a ratio has no unit."""
    for ending in _ENDINGS:
        if name.endswith(ending) and not name.endswith(_NOT_IN_SECONDS):
            return name.removesuffix(ending), unit(ending)
    return name, None


@lru_cache(maxsize=4096)
def name_in(name: str, system: UnitSystem) -> str:
    """A field's name for its value in these units: `moment_knm` as `moment_kip_ft`."""
    stem, own = split_field(name)
    if own is None or system == "si":
        return name
    return stem + ("_psi" if _CONCRETE_STRENGTH.search(name) else _ENDINGS[name[len(stem) :]])


@lru_cache(maxsize=4096)
def unit_in(name: str, system: UnitSystem) -> Unit | None:
    """The unit in which a field is shown. US practice gives concrete in psi, and steel in ksi."""
    stem, own = split_field(name)
    return own and unit(name_in(name, system)[len(stem) :])


def value_in(name: str, value: float, system: UnitSystem) -> float:
    """A field's value, in the unit that `unit_in` gives."""
    own, shown = split_field(name)[1], unit_in(name, system)
    return convert(value, own, shown) if own and shown and math.isfinite(value) else value
