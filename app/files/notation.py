"""Reads what engineers type: 12-D25, D13@100, 600x800, SD345, Fc27, and numbers with units."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass

from ..base.units import Unit, convert, read_unit, unit
from ..base.validation import shown
from .fields import Notation, Steps
from .grid import DecimalMark
from .numbers import CellError, read_number

Parts = dict[Steps, object]
"""Values by their paths below the column's own."""

_MM, _MPA = unit("mm"), unit("MPa")
_SIGNS = str.maketrans({**dict.fromkeys("−–‐‑―ー", "-"), **dict.fromkeys("ΦØ⌀∅", "φ"), "×": "X"})
_FIGURE = r"\d[\d.,]*"
_LENGTH_UNIT = r"MM|CM|M|INCH(?:ES)?|IN\.?|FT|\"|”|′′"
_SIZE = r"[DTNHRYφ#] ?\d{1,2}|\d{2}M|\d{1,2}φ"
_GRADE_AFTER = r"(?:[ ,]*\(?(?P<grade>[A-Z][A-Z .]*\d{2,4}[A-Z]?)\)?)?"
_QUANTITY = re.compile(r"([-+−]?\d[\d.,]*)\s*(\D.*)")
_BARS = re.compile(
    rf"\(?(?P<counts>\d{{1,3}}(?:/\d{{1,3}})*)\)?(?:本)?"
    rf"(?: ?[-X] ?| |(?=\D))(?P<size>{_SIZE}){_GRADE_AFTER}"
)
_ONE_BAR = re.compile(rf"(?:4 ?- ?)?(?P<size>{_SIZE}){_GRADE_AFTER}")
_HOOPS = re.compile(
    rf"(?:□ ?-? ?|(?P<legs>\d{{1,2}})(?: ?X ?(?P<cross>\d{{1,2}}))?(?: ?- ?| |(?=\D)))?"
    rf"(?P<size>{_SIZE}) ?(?:-? ?@|-|/|AT) ?(?P<spacing>{_FIGURE}) ?(?P<unit>{_LENGTH_UNIT})?"
    rf"(?: ?(?:O\.? ?C\.?|C/C))?{_GRADE_AFTER}"
)
_BOX = re.compile(rf"({_FIGURE}) ?({_LENGTH_UNIT})? ?[X*] ?({_FIGURE}) ?({_LENGTH_UNIT})?")
_ROUND = re.compile(
    rf"(?:φ|D|DIA\.?) ?({_FIGURE}) ?({_LENGTH_UNIT})?|({_FIGURE}) ?({_LENGTH_UNIT})? ?(?:φ|DIA\.?)"
)
# These name the yield strength in MPa. SS400 and SN490 name the tensile strength, so are not here.
_STEEL = re.compile(
    r"(?:SDR?|SRR?|USD|KSS|SBPDN?|B|HRB|HPB|FE|D(?=\d+[LNE])|(?=\d+[NERW]))"
    r"(\d{3,4})(?:[ABCDENLRSW]|/\d{4})?"
)
_ASTM_GRADE = re.compile(r"(?:A(?:615|706)M?)?(?:GRADE|GR)(\d{2,3})")
_ASTM_KSI = (40, 50, 60, 75, 80, 100, 120)
_LEAST_GRADE_MPA = 240
_LEAST_SURE_FC, _MOST_SURE_FC = 18, 120
_MOST_CUBE_OVER_CYLINDER = 1.35
# Up to here a spacing without its unit may be in centimetres.
_LEAST_SURE_SPACING = 40
# British and American schedules put the number of links along a member where others put the legs.
_MOST_SURE_LEGS = 6
_FRACTION = re.compile(r"(?<![\d.,#A-Z])(\d{1,3})[ -](\d{1,2})/(2|4|8|16)(?![\d.,])")
_FEET = re.compile(r"(?<![\d.,])(\d{1,3})['’] ?-? ?(\d{1,2}(?:[.,]\d+)?) ?(?:\"|”|'')")


@dataclass(frozen=True)
class Reading:
    """How one column's cells are read."""

    decimal: DecimalMark
    unit: Unit | None
    """That of its figures, where the table states one."""
    remark: Callable[[str, str], None]
    """Takes a warning's code and message."""


def read_quantity(text: str, own: Unit, reading: Reading) -> float | None:
    """A number with its unit, such as `24 in`, or a grade of steel or concrete."""
    found = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", text).strip())
    stated = read_unit(found[2]) if found else None
    if found is None or stated is None or stated.dimension != own.dimension:
        return None
    return _converted(read_number(found[1], reading.decimal), stated, own, reading)


def in_decimals(text: str, decimal: DecimalMark) -> str:
    """Lengths as American drawings write them: `1 1/2` as 1.5, and `2'-6"` as 30 in."""

    def written(value: float) -> str:
        return f"{value:.10g}".replace(".", "," if decimal == "comma" else ".")

    text = _FRACTION.sub(lambda m: written(int(m[1]) + int(m[2]) / int(m[3])), text)
    return _FEET.sub(lambda m: written(12 * int(m[1]) + read_number(m[2], decimal)) + '"', text)


def read_notation(notation: Notation, text: str, reading: Reading) -> Parts:
    read, example = _READERS[notation]
    parts = read(_plain(text), reading)
    if parts is None:
        code = "not_a_number" if notation in ("steel", "concrete") else "unknown_notation"
        raise CellError(code, f"Expected {example}, but got {shown(text)}.")
    return parts


def _plain(text: str) -> str:
    words = unicodedata.normalize("NFKC", text[:200]).upper().translate(_SIGNS).split()
    return " ".join(words).replace("NO.", "#")


def _converted(value: float, stated: Unit, own: Unit, reading: Reading) -> float:
    if (factor := stated.factor_to(own)) != 1:
        message = (
            f"Cells were converted from {stated.symbol} to {own.symbol}: multiplied by {factor:g}."
        )
        reading.remark("units_converted", message)
    return convert(value, stated, own)


def _length(figure: str, spelling: str | None, default: Unit | None, reading: Reading) -> float:
    stated = (read_unit(spelling) or unit("in")) if spelling else default
    if stated is None:
        message = f"{figure} needs its unit, such as mm, cm or in. Write it here or in the header."
        raise CellError("missing_unit", message)
    return _converted(read_number(figure, reading.decimal), stated, _MM, reading)


def _steel(text: str, reading: Reading) -> Parts | None:
    name = re.sub(r"[ .-]", "", text)
    if found := _ASTM_GRADE.fullmatch(name):
        if (grade := int(found[1])) in _ASTM_KSI:
            fy = convert(grade, "ksi", _MPA)
            reading.remark("units_converted", f"Grade {grade} was read as {fy:.1f} MPa.")
            return {(): fy}
        return {(): float(grade)} if grade >= _LEAST_GRADE_MPA else None
    return {(): float(found[1])} if (found := _STEEL.fullmatch(name)) else None


def _concrete(text: str, reading: Reading) -> Parts | None:
    name = text.replace(" ", "")
    if found := re.fullmatch(r"C(\d{1,3})/(\d{1,3})", name):
        cylinder, cube = float(found[1]), float(found[2])
        return {(): cylinder} if cylinder < cube <= _MOST_CUBE_OVER_CYLINDER * cylinder else None
    if re.fullmatch(r"[CMB]\d{2,3}", name):
        message = (
            f"{name} may name the strength of a cube. "
            "Give the cylinder strength, or the whole class, such as C30/37."
        )
        raise CellError("ambiguous_notation", message)
    if not (found := re.fullmatch(rf"F'?C'?[-=]?({_FIGURE})(\D.*)?", name)):
        return None
    value = read_number(found[1], reading.decimal)
    # No concrete has such a strength in any other unit, whatever the header says.
    is_mpa = _LEAST_SURE_FC <= value <= _MOST_SURE_FC
    stated = read_unit(found[2]) if found[2] else _MPA if is_mpa else reading.unit
    if value > _MOST_SURE_FC and not (stated or found[2]):
        message = f"{name} may be in kgf/cm², as on older drawings. Write its unit after it."
        raise CellError("ambiguous_notation", message)
    if (found[2] and not stated) or (stated and stated.dimension != "stress"):
        return None
    return {(): _converted(value, stated or _MPA, _MPA, reading)}


def _bar(found: re.Match[str], reading: Reading) -> dict[str, object]:
    bar: dict[str, object] = {"size": re.sub("^[RY]", "φ", found["size"].replace(" ", ""))}
    if found["grade"]:
        bar["fy_mpa"] = read_notation("steel", found["grade"], reading)[()]
    return bar


def _corner(text: str, reading: Reading) -> Parts | None:
    found = _ONE_BAR.fullmatch(text)
    return {(name,): value for name, value in _bar(found, reading).items()} if found else None


def _groups(text: str, reading: Reading) -> list[dict[str, object]]:
    """`4-D25+2-D22`, or `4/2-D25`. Empty unless all of it is understood."""
    found = [_BARS.fullmatch(each.strip()) for each in text.split("+")]
    if not all(found):
        return []
    return [
        {"count": int(count), **_bar(each, reading)}
        for each in filter(None, found)
        for count in each["counts"].split("/")
    ]


def _bars(text: str, reading: Reading) -> Parts | None:
    groups = _groups(text, reading)
    if len(groups) > 1:
        message = (
            f"{shown(text)} does not say where each size lies. "
            "Give all the bars in the size of the others, and the four corners in `bars.corner`."
        )
        raise CellError("ambiguous_notation", message)
    return {(name,): value for name, value in groups[0].items()} if groups else None


def _layers(text: str, reading: Reading) -> Parts | None:
    groups = _groups(text, reading)
    if len(groups) > 1:
        message = "Bars parted by + or / were read as layers, from the face inwards."
        reading.remark("notation_read", message)
    parts: Parts = {(i, name): v for i, group in enumerate(groups) for name, v in group.items()}
    return parts or None


def _hoops(text: str, reading: Reading) -> Parts | None:
    if not (found := _HOOPS.fullmatch(in_decimals(text, reading.decimal))):
        return None
    if found["legs"] and not found["cross"]:
        _doubt_legs(int(found["legs"]), found["size"], reading)
    bar = _bar(found, reading)
    spacing = read_number(found["spacing"], reading.decimal)
    is_metric = not found["size"].startswith("#") and spacing > _LEAST_SURE_SPACING
    default = reading.unit or (_MM if is_metric else None)
    bar["spacing_mm"] = _length(found["spacing"], found["unit"], default, reading)
    for name, count in (("legs", found["legs"]), ("cross_legs", found["cross"])):
        if count:
            bar[name] = int(count)
    return {(name,): value for name, value in bar.items()}


def _doubt_legs(count: int, size: str, reading: Reading) -> None:
    if count > _MOST_SURE_LEGS:
        message = (
            f"{count} may count the hoops along the member, or their legs. "
            "Leave it out, and give the legs in the column `hoops.legs`."
        )
        raise CellError("ambiguous_notation", message)
    if count > 2 and not size.startswith("D"):
        message = "A count before hoops was read as their legs, not their number along the member."
        reading.remark("notation_read", message)


def _section(text: str, reading: Reading) -> Parts | None:
    text = in_decimals(text, reading.decimal)
    if found := _BOX.fullmatch(text):
        return {
            ("width_mm",): _length(found[1], found[2] or found[4], reading.unit, reading),
            ("depth_mm",): _length(found[3], found[4] or found[2], reading.unit, reading),
        }
    if found := _ROUND.fullmatch(text):
        size = _length(found[1] or found[3], found[2] or found[4], reading.unit, reading)
        return {("diameter_mm",): size}
    return None


_READERS: dict[Notation, tuple[Callable[[str, Reading], Parts | None], str]] = {
    "steel": (_steel, "a finite number, or a grade such as SD345, B500B or Grade 60"),
    "concrete": (_concrete, "a finite number, or a class such as Fc27 or C30/37"),
    "bars": (_bars, "a count and a size, such as 12-D25 or 8-#9"),
    "corner": (_corner, "a size, such as D29"),
    "layers": (_layers, "layers such as 4-D25 or 4-D25+2-D22"),
    "hoops": (_hoops, "legs, a size and a spacing, such as 4-D13@100 or #4@5 in"),
    "section": (_section, "width by depth, such as 600x800, or a diameter, such as φ700"),
}
