"""A member's fields as rows of a table, defaults included."""

from typing import Any, NamedTuple

from ...members import Member
from ..quantities import caption, number, split_unit, words

# Inputs are echoed, not rounded.
_DIGITS = 12
_NAMED_CHOICES = ("type", "shape")
_FIRST = ("type", "shape", "count", "per_face", "per_side", "size")
_LAST_GROUPS = ("demand", "options")


class Row(NamedTuple):
    label: str
    text: str
    unit: str


def input_groups(member: Member) -> dict[str, list[Row]]:
    fields = member.model_dump(exclude_none=True, exclude={"id", "type"})
    groups = {"member": {name: each for name, each in fields.items() if not isinstance(each, dict)}}
    for name in sorted(fields, key=lambda name: name in _LAST_GROUPS):
        if isinstance(fields[name], dict):
            groups[name] = fields[name]
    if "ratio" in groups.get("stirrups", ()):
        del groups["stirrups"]["legs"]
    return {caption(name): _rows(group) for name, group in groups.items()}


def _rows(fields: dict[str, Any]) -> list[Row]:
    rows = []
    for name in sorted(fields, key=lambda name: (name not in _FIRST, name == "fy_mpa")):
        if name == "points":
            rows += [
                Row(
                    f"Weight {_text('', point['weight'])} at", _text("", point["position_mm"]), "mm"
                )
                for point in fields[name]
            ]
        else:
            rows.append(Row(caption(name), _text(name, fields[name]), split_unit(name)[1]))
    return rows


def _text(name: str, value: bool | float | str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return words(value) if name in _NAMED_CHOICES else value
    return number(value, _DIGITS)
