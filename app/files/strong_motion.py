"""Accelerograms as their archives publish them: PEER's AT2, and NIED's K-NET and KiK-net ASCII."""

import re
from collections.abc import Sequence
from typing import Literal

import numpy as np

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import Unit, read_unit, tidy, unit
from ..base.validation import shown
from ..hysteresis.ground_motion import GroundMotion
from ..hysteresis.kernels import Array
from ..hysteresis.model import check_sample_count

Line = tuple[int, str]

_HEADER_LINES = 40
_LONGEST_TITLE = 200
_LINE_END = re.compile(r"\r{0,2}\n|\r")
# A spreadsheet leaves these between and after the values.
_GAPS = r"\s,;\"\x00\x1a"
_NUMBER = r"[-+]?(?:[0-9]{1,20}(?:\.[0-9]{0,30})?|\.[0-9]{1,30})(?:[ED][-+]?[0-9]{1,2})?"
# In Fortran's fixed columns, a minus sign may be all that parts two values.
_VALUE = re.compile(rf"({_NUMBER})(?=[-{_GAPS}]|$)|[^{_GAPS}]+", re.IGNORECASE)
_AT2_SIZES = (
    re.compile(rf"NPTS\s*=[{_GAPS}]*(\d{{1,9}})[{_GAPS}]+DT\s*=[{_GAPS}]*({_NUMBER})(?!,\d)", re.I),
    re.compile(rf"^(\d{{1,9}})[{_GAPS}]+({_NUMBER})[{_GAPS}]+NPTS[{_GAPS}]+DT", re.I),
)
_AT2_QUANTITY = re.compile(
    rf"\b(VELOCITY|DISPLACEMENT)[{_GAPS}]+(?:TIME|IN|DATA)\b|UNITS[{_GAPS}]+OF[{_GAPS}]+([^{_GAPS}]+)",
    re.IGNORECASE,
)
_AT2_VERTICAL = re.compile(
    r"[,\s-](UP|DWN|DOWN|UD|V|VER|VERT|VERTICAL|[BEH][HLN]Z)( \(.*\))?$", re.I
)
# KiK-net numbers its channels: N-S, E-W and U-D in the borehole, then the same at the surface.
_KIK_NET = {
    str(number): f"{direction}, {level}"
    for number, (level, direction) in enumerate(
        ((a, b) for a in ("borehole", "surface") for b in ("N-S", "E-W", "U-D")), 1
    )
}
_PEAK_TOLERANCE = 0.01
_LAST_DIGIT_GAL = 0.001
_VERTICAL = Notice(
    code="vertical_record",
    field="record",
    message="The record is of vertical motion, but was applied sideways.",
)


def archive_format(start: str) -> Literal["at2", "knet"] | None:
    """Told from the first lines of a file."""
    header = "\n".join(_LINE_END.split(start)[:_HEADER_LINES])
    if re.search(r"^\W*Origin\W+Time\b.*\n\W*Lat\b", header, re.IGNORECASE | re.MULTILINE):
        return "knet"
    is_at2 = re.search(r"\bNPTS\b.{0,40}\bDT\b|\A\W*PEER .{0,20}STRONG MOTION", header, re.I)
    return "at2" if is_at2 else None


def read_at2(text: str, given_unit: Unit | None) -> GroundMotion:
    lines = _lines(text)
    for position, (_, line) in enumerate(lines[:_HEADER_LINES]):
        if sizes := _AT2_SIZES[0].search(line) or _AT2_SIZES[1].search(line.lstrip(' \t"')):
            header, body = [_trimmed(each) for _, each in lines[:position]], lines[position + 1 :]
            break
    else:
        message = (
            "The AT2 file's header is cut short or damaged. "
            "It needs a line such as NPTS= 4096, DT= 0.01 SEC."
        )
        raise InputError("invalid_record", None, message)
    warnings: list[Notice] = []
    own = _at2_unit(header) or given_unit
    if own is None:
        message = "The AT2 file names no unit, and was read in g."
        warnings.append(Notice(code="units_assumed", field="record", message=message))
    count = int(sizes[1])
    values = _values(body, count, "AT2")
    # Some files fill their last line with zeros.
    if values[count:].any():
        message = f"The AT2 file announces {count:,} samples, but holds {len(values):,}."
        raise InputError("count_differs", None, f"{message} Send one whole record.")
    title = header[-2][:_LONGEST_TITLE] if len(header) > 1 else None
    if title and _AT2_VERTICAL.search(title):
        warnings.append(_VERTICAL)
    return GroundMotion(values[:count], own or unit("g"), _float(sizes[2]), "at2", title, warnings)


def read_knet(text: str) -> GroundMotion:
    """Counts times the scale factor, less their mean, which is the recorder's offset."""
    lines = _lines(text)
    header = [_trimmed(line) for _, line in lines[:_HEADER_LINES]]

    def entry(label: str, value: str = r"(.*)") -> re.Match[str]:
        pattern = re.compile(re.escape(label).replace(r"\ ", " ?") + f" ?{value}$", re.IGNORECASE)
        if found := next(filter(None, map(pattern.match, header)), None):
            return found
        message = f"The K-NET file's header is cut short or damaged. It needs the line {label!r}."
        raise InputError("invalid_record", None, message)

    positive = r"((?=[0.]*[1-9])\d{1,12}(?:\.\d{0,12})?)"
    rate = float(entry("Sampling Freq(Hz)", rf"{positive} ?(?:Hz)?")[1])
    duration = float(entry("Duration Time(s)", positive)[1])
    factor = entry("Scale Factor", rf"{positive} ?\((.+)\) ?/ ?{positive}")
    own = acceleration_unit(factor[2])
    stated_peak = float(entry("Max. Acc. (gal)", r"(\d{1,9}(?:\.\d*)?)")[1])
    count = round(rate * duration)
    counts = _values(lines[header.index(entry("Memo.").string) + 1 :], count, "K-NET")
    values = (counts - counts.mean()) * (float(factor[1]) / float(factor[3]))

    direction = _KIK_NET.get(entry("Dir.")[1], entry("Dir.")[1])
    warnings = [_VERTICAL] if direction.upper().startswith(("U-D", "UD")) else []
    if len(values) > count:
        message = f"The K-NET file announces {count:,} samples, but holds {len(values):,}."
        warnings.append(Notice(code="count_differs", field="record", message=message))
    peak = np.abs(values).max() * own.factor_to(unit("gal"))
    if abs(peak - stated_peak) > _PEAK_TOLERANCE * stated_peak + _LAST_DIGIT_GAL:
        message = f"The record peaks at {peak:.3f} gal, but its header says {stated_peak:g} gal."
        warnings.append(Notice(code="peak_differs", field="record", message=message))
    title = f"{entry('Origin Time')[1]}, {entry('Station Code')[1]}, {direction}"
    return GroundMotion(values, own, tidy(1 / rate), "knet", title[:_LONGEST_TITLE], warnings)


def not_acceleration(quantity: str) -> InputError:
    message = (
        f"This is a record of {quantity}. Send the acceleration; of PEER's three files, "
        "that is the AT2."
    )
    return InputError("not_acceleration", None, message)


def quantity_in(spelling: str) -> str | None:
    """Velocity or displacement, if this is a unit of either."""
    length, per, time = spelling.partition("/")
    above, below = read_unit(length), read_unit(time)
    if spelling.casefold() == "kine":
        return "velocity"
    if above is None or above.dimension != "length":
        return None
    return "displacement" if not per else "velocity" if below == unit("s") else None


def acceleration_unit(spelling: str) -> Unit:
    found = read_unit(spelling)
    if found and found.dimension == "acceleration":
        return found
    if quantity := quantity_in(spelling):
        raise not_acceleration(quantity)
    message = f"{shown(spelling)} is not a known unit of acceleration, such as g, gal or m/s²."
    raise InputError("ambiguous_unit", None, message)


def _at2_unit(header: Sequence[str]) -> Unit | None:
    for line in reversed(header):
        if found := _AT2_QUANTITY.search(line):
            if found[1]:
                raise not_acceleration(found[1].lower())
            return acceleration_unit(found[2].rstrip("."))
    return None


def _lines(text: str) -> list[Line]:
    numbered = enumerate(_LINE_END.split(text), 1)
    return [(number, line) for number, line in numbered if line.strip(' \t,;"\x00\x1a')]


def _trimmed(line: str) -> str:
    return " ".join(line.strip(' \t,;"').split())


def _float(text: str) -> float:
    return float(text.upper().replace("D", "E"))


def _values(lines: Sequence[Line], count: int, kind: str) -> Array:
    """At least `count` of them."""
    check_sample_count(count, "record")
    values: list[float] = []
    for number, line in lines:
        for found in _VALUE.finditer(line):
            if found[1]:
                values.append(_float(found[1]))
            elif number < lines[-1][0] or found.end() < len(line):
                message = f"Line {number} of the {kind} file holds {shown(found[0])}, not a number."
                raise InputError("not_a_number", None, message)
        check_sample_count(len(values), "record")
    if len(values) < count:
        message = f"It announces {count:,} samples, but holds {len(values):,}."
    elif len(values) == count and _ends_within_a_value([line for _, line in lines[-3:]]):
        message = "Its last value is incomplete."
    else:
        return np.array(values)
    raise InputError("record_cut_short", None, f"The {kind} file is cut short. {message}")


def _ends_within_a_value(lines: Sequence[str]) -> bool:
    """Cut there, 0.49E-04 would read as 0.49. Whole lines show where a value ends, and how."""
    if len(lines) < 3:
        return False
    *whole, last = ([*_VALUE.finditer(line)] for line in lines)
    if last[-1].end() < len(lines[-1]):
        return False
    has_exponent = re.compile(r"[ED][-+]\d\d$", re.IGNORECASE).search
    others = [*whole[0], *whole[1], *last[:-1]]
    if all(has_exponent(each[0]) for each in others):
        return not has_exponent(last[-1][0]) and _float(last[-1][1] or "1") != 0
    first, second = ([each.end() for each in line] for line in whole)
    is_in_columns = first == second and lines[0].startswith(" ") and lines[1].startswith(" ")
    return is_in_columns and last[-1].end() not in first and last[-1].end() < first[-1]
