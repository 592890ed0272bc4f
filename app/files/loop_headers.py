"""Finds which of a loop's columns is which, and in what unit."""

import re
from typing import NamedTuple

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import Unit, read_unit, split_header, unit
from .channels import LONGEST_NAME, Channel, Channels, words_of
from .stated_units import refuse_other_units

_DISPLACEMENT, _FORCE = "displacement_mm", "force_kn"
_UNITS = {_DISPLACEMENT: unit("mm"), _FORCE: unit("kN")}
_QUALIFIERS = {
    *("lateral", "horizontal", "top", "tip", "base", "roof", "story", "storey", "column"),
    *("measured", "effective", "applied", "monitored", "test", "cell"),
}
_OF_THE_RIG = {"actuator", "jack", "ram", "crosshead"}
# A column of these is taken only where there is none of a lower rank.
_PLAIN, _RIG, _NEEDS_HEIGHT, _AXIAL = range(4)
_FIX = "Head the columns displacement_mm and force_kn, in those units."


class _Kind(NamedTuple):
    field: str
    rank: int
    unit: Unit
    names: re.Pattern[str]


_DRIFT = r"drift|ratio|rotation|chord|angle|[rθ]|\w*(変形角|部材角|位移角|转角)\w*"
_KINDS = (
    _Kind(_DISPLACEMENT, _NEEDS_HEIGHT, unit("rad"), re.compile(_DRIFT)),
    _Kind(
        _DISPLACEMENT,
        _PLAIN,
        unit("mm"),
        re.compile(
            r"disp\w*|defl\w*|deformation|delta|drift|[dxuδ]|\w*(変[位形]|位移|变形|挠度)\w*"
        ),
    ),
    _Kind(_DISPLACEMENT, _RIG, unit("mm"), re.compile(r"stroke|position|extension|lvdt|travel")),
    _Kind(
        _FORCE,
        _PLAIN,
        unit("kN"),
        re.compile(r"force|load|shear|[fpqvh]|力|\w*(荷[重载載]|[载載]荷|せん断力|剪力|水平力)\w*"),
    ),
    _Kind(
        _FORCE, _NEEDS_HEIGHT, unit("kN·mm"), re.compile(r"moment|bending|\w*(モーメント|弯矩)\w*")
    ),
)


class _Meaning(NamedTuple):
    kind: _Kind
    rank: int
    stated: Unit | None


def is_loop_name(name: str) -> bool:
    return _meaning(name) is not None


def loop_columns(table: Channels, height_mm: float | None, warnings: list[Notice]) -> list[Channel]:
    """The displacement and the force. Without a header, they are the first two."""
    if table.names:
        columns = [_scaled(table, *each, height_mm, warnings) for each in _chosen(table).items()]
    elif len(table.indices) < len(_UNITS):
        raise InputError("missing", _FORCE, f"No column holds `{_FORCE}`. {_FIX}")
    else:
        columns = [Channel(*each) for each in zip(_UNITS, table.indices, strict=False)]
        message = "There is no header: the columns were read as displacement in mm and force in kN."
        warnings.append(Notice(code="units_assumed", message=message))
    if any(warning.code == "units_assumed" for warning in warnings):
        refuse_other_units(table.titles, _UNITS.values(), _FIX)
    return columns


def _meaning(name: str) -> _Meaning | None:
    """What a header names, and its unit if it has one."""
    name = re.sub(r"^\s*ch(annel)?[\s._]*\d+", "", name[:LONGEST_NAME], flags=re.IGNORECASE)
    words = words_of(name)
    if not words or re.search("[軸轴竖]|鉛直", name):
        return None
    rank = _AXIAL if "axial" in words else _RIG if _OF_THE_RIG & {*words} else _PLAIN
    readings: list[tuple[list[str], Unit | None]] = [
        (words_of(stem), stated) for stem, stated in split_header(name)
    ]
    # Alone, M or N is as likely a moment or an axial force as a unit.
    if (last := read_unit(words[-1])) and (len(words) > 1 or len(words[0]) > 1):
        readings.append((words[:-1], last))
    for stem, stated in (*readings, (words, None)):
        rest = [word for word in stem if word not in {*_QUALIFIERS, *_OF_THE_RIG, "axial"}]
        rest = rest[:-1] if stated and rest and read_unit(rest[-1]) == stated else rest
        for kind in _KINDS:
            suits = stated.dimension == kind.unit.dimension if stated else bool(rest)
            # Any channel may be in % or rad, so those need a name.
            if suits and (rest or kind.rank == _PLAIN) and all(map(kind.names.fullmatch, rest)):
                return _Meaning(kind, max(rank, kind.rank), stated)
    return None


def _chosen(table: Channels) -> dict[int, _Meaning]:
    known = {i: found for i, name in table.names.items() if (found := _meaning(name))}
    # A rig calls its actuator's direction axial. Beside anything lateral, that is the axial load.
    if any(each.rank != _AXIAL for each in known.values()):
        known = {index: each for index, each in known.items() if each.rank != _AXIAL}
    chosen: dict[int, _Meaning] = {}
    for field in _UNITS:
        ranks = {index: each.rank for index, each in known.items() if each.kind.field == field}
        best = [index for index, rank in ranks.items() if rank == min(ranks.values())]
        if len(best) > 1:
            message = f"{table.where(best[1])} is a second `{field}`."
            raise InputError(
                "duplicate_column", field, f"{message} Name one of them in `ignore_columns`."
            )
        chosen |= {index: known[index] for index in best}
    for field in _UNITS:
        if all(each.kind.field != field for each in chosen.values()):
            raise _lacking(table, field, [index for index in table.names if index not in known])
    return chosen


def _lacking(table: Channels, field: str, unknown: list[int]) -> InputError:
    if not unknown:
        return InputError("missing", field, f"No column holds `{field}`. {_FIX}")
    index = unknown[-1]
    message = (
        f"No column holds `{field}`. {table.where(index)} is not a displacement or a force "
        f"in a known unit. {_FIX}"
    )
    return InputError("unknown_column", table.names[index][:LONGEST_NAME], message)


def _scaled(
    table: Channels, index: int, meaning: _Meaning, height_mm: float | None, warnings: list[Notice]
) -> Channel:
    (kind, _, stated), where = meaning, table.where(index)
    scale = stated.factor_to(kind.unit) if stated else 1
    if kind.rank == _NEEDS_HEIGHT:
        if stated is None:
            message = f"{where} needs its unit, as in Drift (%), Rotation (rad) or Moment (kN·m)."
            raise InputError("ambiguous_unit", kind.field, message)
        if height_mm is None:
            message = (
                f"{where} needs `height_mm`, from the base to the load, to give `{kind.field}`."
            )
            raise InputError("missing", "height_mm", message)
        scale = scale * height_mm if kind.field == _DISPLACEMENT else scale / height_mm
    if stated is None:
        message = f"{where} names no unit, and was read as `{kind.field}`."
        warnings.append(Notice(code="units_assumed", field=kind.field, message=message))
    elif scale != 1:
        message = f"{where} was multiplied by {scale:g} to give `{kind.field}`."
        warnings.append(Notice(code="units_converted", field=kind.field, message=message))
    return Channel(kind.field, index, scale)
