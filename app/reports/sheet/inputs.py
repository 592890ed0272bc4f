"""A member's fields as rows of a table, defaults included."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from ...checks.members import BuildingMember
from ...checks.settings import Basis, BasisName
from ...members import AnyMember
from .phrases import Phrases

# A method that reads one of these options has a term of the same name.
OPTIONS_WITH_DEFAULTS = ("displacement_ductility", "substitution")
# Inputs are echoed, not rounded; converted ones lose only the dust of the conversion.
_DIGITS = {"si": 12, "us": 5}
_AS_TYPED = ("size", "hoop_ratio")
_FIRST = ("type", "shape", "count", "per_face", "per_side", "size")
_LAST_GROUPS = ("demand", "options")
_LAYERS = ("top_bars", "bottom_bars")


class Row(NamedTuple):
    label: str
    text: str
    unit: str


def input_groups(
    member: AnyMember, phrases: Phrases, unused: Collection[str] = ()
) -> dict[str, list[Row]]:
    """`unused` are options that none of the sheet's methods reads."""
    fields = member.model_dump(exclude_none=True, exclude={"id", "type"})
    # One member's shear acts along its depth alone.
    _drop_idle_defaults(fields, {*unused, "cross_legs"})
    return _grouped(fields, phrases)


def building_input_groups(
    member: BuildingMember, phrases: Phrases, basis: BasisName, terms: Collection[str]
) -> dict[str, list[Row]]:
    """Less its actions, which are load cases. `terms` are those of the member's working."""
    unused = {"id", "type", "demand", "axial_load_kn"}
    unused |= set() if member.given_span else {"shear_span_mm"}
    unused |= set() if basis == "factored" else {"options"}
    unused |= set() if basis == "japan_ultimate" else {"shear_margin"}
    fields = member.model_dump(exclude_none=True, exclude=unused)
    idle = {"bending", *(name for name in OPTIONS_WITH_DEFAULTS if name not in terms)}
    _drop_idle_defaults(fields, idle | ({"cross_legs"} if member.type == "circular" else set()))
    if member.type != "polygon":
        return _grouped(fields, phrases)
    rings = [fields.pop("outline_mm"), *fields.pop("holes_mm")]
    del fields["bars"]
    groups = _grouped(fields, phrases)
    groups[phrases.caption("outline")] = [
        Row(phrases.caption("hole" if index else "corners"), *_points(ring, phrases))
        for index, ring in enumerate(rings)
    ]
    places: dict[str, list[list[float]]] = {}
    for bar in member.bars:
        size = bar.size or f"ø{phrases.figure('_mm', bar.diameter)}"
        label = f"{size}, {phrases.amount('fy_mpa', bar.fy_mpa)}"
        places.setdefault(label, []).append([bar.x_mm, bar.y_mm])
    if places:
        rows = [Row(label, *_points(each, phrases)) for label, each in places.items()]
        groups[phrases.caption("bars")] = rows
    return groups


def setting_rows(basis: Basis, phrases: Phrases) -> list[Row]:
    settings = basis.model_dump(exclude_none=True, exclude={"name"})
    if "shear_margin" in settings:
        del settings["column_shear_margin"], settings["beam_shear_margin"]
    return _rows(settings, phrases)


def _points(points: list[list[float]], phrases: Phrases) -> tuple[str, str]:
    pairs = (", ".join(_text("_mm", each, phrases) for each in point) for point in points)
    return " ".join(f"({pair})" for pair in pairs), phrases.wording.unit("_mm")


def _grouped(fields: dict[str, Any], phrases: Phrases) -> dict[str, list[Row]]:
    own = {name: each for name, each in fields.items() if not isinstance(each, dict | list)}
    groups = {phrases.caption("member"): _rows(own, phrases)}
    for name in sorted(fields, key=lambda name: name in _LAST_GROUPS):
        for title, group in _groups(name, fields[name], phrases):
            groups[title] = _rows(group, phrases)
    return groups


def _drop_idle_defaults(fields: dict[str, Any], unused: Collection[str]) -> None:
    for name in ("hoops", "stirrups"):
        steel = fields.get(name, {})
        if name == "stirrups" or "cross_legs" in unused:
            steel.pop("cross_legs", None)
        if not steel.get("spiral", True):
            del steel["spiral"]
        if "ratio" in steel:
            del steel["legs"]
    options = fields.get("options", {})
    for name in unused:
        options.pop(name, None)


def _groups(name: str, value: object, phrases: Phrases) -> Iterator[tuple[str, dict[str, Any]]]:
    title = phrases.caption(name)
    if name in _LAYERS and isinstance(value, list):
        for place, layer in enumerate(value, 1):
            yield phrases.wording.text("{bars}, layer {n}", bars=title, n=place), layer
    elif isinstance(value, dict) and value:
        yield title, {key: each for key, each in value.items() if not isinstance(each, dict)}
        for key, each in value.items():
            if isinstance(each, dict):
                yield phrases.caption(key), each


def _rows(fields: dict[str, Any], phrases: Phrases) -> list[Row]:
    rows, wording = [], phrases.wording
    for name in sorted(fields, key=lambda name: (name not in _FIRST, name == "fy_mpa")):
        if name == "points":
            rows += [
                Row(
                    wording.text("Weight {weight} at", weight=_text("", each["weight"], phrases)),
                    _text("position_mm", each["position_mm"], phrases),
                    wording.unit("position_mm"),
                )
                for each in fields[name]
            ]
        else:
            rows.append(
                Row(phrases.caption(name), _text(name, fields[name], phrases), wording.unit(name))
            )
    return rows


def _text(name: str, value: bool | float | str, phrases: Phrases) -> str:
    if isinstance(value, bool):
        return phrases.wording.text("yes") if value else phrases.wording.text("no")
    if isinstance(value, str):
        return value if name in _AS_TYPED else phrases.words(value)
    return phrases.figure(name, value, _DIGITS[phrases.wording.units])
