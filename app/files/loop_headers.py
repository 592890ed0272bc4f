"""Finds which of a loop's columns is which, and in what unit."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import Unit, read_unit, unit
from ..base.validation import shown
from .fields import key
from .grid import Row, is_blank, named_by_letter, place

_DISPLACEMENT, _FORCE = "displacement_mm", "force_kn"
_UNITS = {_DISPLACEMENT: unit("mm"), _FORCE: unit("kN")}
_NAMES = {
    _DISPLACEMENT: re.compile(r"disp\w*|defl\w*|deformation|delta|[dxuδ]|\w*変[位形]\w*"),
    _FORCE: re.compile(r"force|load|shear|[fpqvh]|\w*(荷重|せん断力|水平力)\w*"),
}
_QUALIFIERS = {"lateral", "horizontal", "top", "tip", "base", "measured", "effective", "test"}
# A specimen may well be called 3N or M2.
_ALSO_NAMES = ("n", "m", "in", "mn", "lb", "tf", "cm", "k", "kp", "ft", "dan", "foot")
_WORDS = re.compile(r"[^\W\d_]+|%|\d+")
_LONGEST_NAME = 200
_FIX = "Head the columns displacement_mm and force_kn, in those units."


@dataclass(frozen=True)
class LoopColumn:
    field: str
    index: int
    scale: float = 1
    """From the file's unit to mm or kN."""


@dataclass(frozen=True)
class LoopHeader:
    displacement: LoopColumn
    force: LoopColumn
    accounted_for: set[int]
    warnings: list[Notice]


def read_loop_header(
    above: list[Row], first_point: Row, ignore_columns: Iterable[str], *, has_count: bool
) -> LoopHeader:
    """Read the rows above the numbers. Without a header, displacement comes first."""
    indices = [index for index, cell in enumerate(first_point[1]) if not is_blank(cell)]
    number, names = _find_names(above, indices, has_count)
    ignored_keys = {key(name) for name in ignore_columns} - {""}
    ignored = named_by_letter(ignored_keys) - names.keys()
    ignored |= {index for index, name in names.items() if key(name) in ignored_keys}
    warnings: list[Notice] = []
    if names:
        names = {index: name for index, name in names.items() if index not in ignored}
        columns = _named_columns(number, names, warnings)
    else:
        used = [index for index in indices if index not in ignored]
        columns = {f: LoopColumn(f, index) for f, index in zip(_UNITS, used, strict=False)}
        message = "There is no header: the columns were read as displacement in mm and force in kN."
        warnings.append(Notice(code="units_assumed", message=message))
    for field in _UNITS:
        if field not in columns:
            raise InputError("missing", field, f"No column holds `{field}`. {_FIX}")
    if any(warning.code == "units_assumed" for warning in warnings):
        _refuse_units_in_title(row for row in above if row[0] != number)
    accounted_for = {*ignored, *(column.index for column in columns.values())}
    return LoopHeader(columns[_DISPLACEMENT], columns[_FORCE], accounted_for, warnings)


def _words(text: str) -> list[str]:
    text = re.sub(
        r"(?<=[a-z]{3})(?=[A-Z])", " ", unicodedata.normalize("NFKC", text[:_LONGEST_NAME])
    )
    return _WORDS.findall(text.casefold())


def _meaning(name: str) -> tuple[str, Unit | None] | None:
    """The field that a header names, and its unit if it has one."""
    words = [word for word in _words(name) if word not in _QUALIFIERS]
    if len(words) > 2 and words[-2] == "in":
        del words[-2]
    if len(words) > 2 and words[-2] == words[-1]:
        del words[-1]
    last = read_unit(words[-1]) if words else None
    for field, own in _UNITS.items():
        stated = last if last and last.dimension == own.dimension else None
        rest = words[:-1] if stated else words
        # Alone, M or N is as likely a moment or an axial force as a unit.
        is_named = rest or (stated and len(words[-1]) > 1)
        if is_named and all(_NAMES[field].fullmatch(word) for word in rest):
            return field, stated
    return None


def _find_names(
    above: list[Row], indices: list[int], has_count: bool
) -> tuple[int, dict[int, str]]:
    """The header's row, and each column's name with any unit from the row below it."""
    rows = [
        (number, {i: str(cell).strip() for i, cell in enumerate(cells) if not is_blank(cell)})
        for number, cells in above
    ]
    rows = [(number, names) for number, names in rows if len(names.keys() & indices) >= 2]
    if not rows:
        return 0, {}
    names = rows[-1][1]
    if len(rows) > 1 and all(map(_is_unit, names.values())):
        units, (upper_number, upper) = names, rows[-2]
        if any(map(_meaning, upper.values())):
            return upper_number, {i: f"{n} {units.get(i, '')}".strip() for i, n in upper.items()}
    # PEER's title may split into cells like a header. Any other unknown header is refused.
    return (0, {}) if has_count and sum(map(bool, map(_meaning, names.values()))) < 2 else rows[-1]


def _is_unit(text: str) -> bool:
    words = _words(text)
    is_name = any(pattern.fullmatch(word) for word in words for pattern in _NAMES.values())
    return len(words) <= 2 and not is_name


def _named_columns(
    number: int, names: dict[int, str], warnings: list[Notice]
) -> dict[str, LoopColumn]:
    columns: dict[str, LoopColumn] = {}
    for index, name in names.items():
        where = f"{place(number, index)}: {shown(name)}"
        if not (meaning := _meaning(name)):
            message = (
                f"{where} is not a displacement or a force in a known unit. "
                f"{_FIX} Name any other column in `ignore_columns`."
            )
            raise InputError("unknown_column", name[:_LONGEST_NAME], message)
        field, stated = meaning
        if field in columns:
            message = f"{where} is a second `{field}`. Name one of them in `ignore_columns`."
            raise InputError("duplicate_column", field, message)
        columns[field] = LoopColumn(field, index, stated.factor_to(_UNITS[field]) if stated else 1)
        if stated is None:
            message = f"{where} names no unit, and was read as `{field}`."
            warnings.append(Notice(code="units_assumed", field=field, message=message))
        elif columns[field].scale != 1:
            message = f"{where} was multiplied by {columns[field].scale:g} to give `{field}`."
            warnings.append(Notice(code="units_converted", field=field, message=message))
    return columns


def _refuse_units_in_title(above: Iterable[Row]) -> None:
    for number, cells in above:
        text = " ".join(map(str, cells))
        words = _words(text)
        bracketed = re.findall(r"[(\[](\w+)\.?[)\]]", text.casefold())
        for word in (*bracketed, *(word for word in words if word not in _ALSO_NAMES)):
            found = read_unit(word)
            if found and found.dimension in ("length", "force") and found not in _UNITS.values():
                message = f"Row {number} mentions the unit {word}, but heads no column. {_FIX}"
                raise InputError("ambiguous_unit", None, message)
