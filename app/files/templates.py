"""Writes the tables that `read_members` reads: blank, or filled with members."""

from collections.abc import Iterable
from typing import Literal, get_args

from pydantic_core import from_json, to_json

from ..checks.requests import LoadCase
from ..members import Member, MemberType
from .fields import INDEX, TableField, fields_of, flatten
from .grid import TableFormat
from .schedule import FIELDS
from .writing import Sheet, write_table

TemplateName = Literal[MemberType, "cases"]

_POINTS_IN_TEMPLATE = 3
_LAST_GROUPS = ("options", "demand", "test")


def write_members(members: Iterable[Member], format: TableFormat) -> bytes:
    """A table of members or specimens that `read_members` gives back unchanged."""
    # The header is known only at the end. Until then rows are packed, in a tenth of the memory.
    shapes: dict[tuple[str, ...], tuple[str, ...]] = {}
    packed = []
    for member in members:
        row = flatten(member.model_dump(exclude_unset=True))
        packed.append((shapes.setdefault(tuple(row), tuple(row)), to_json(list(row.values()))))
    paths = _in_order({"id"}.union(*shapes) if packed else {"id", "type"})
    rows = (dict(zip(shape, from_json(values), strict=True)) for shape, values in packed)
    cells = ([row.get(path) for path in paths] for row in rows)
    return write_table(format, Sheet("Members", paths, cells, text_columns=["id"]))


def template(member_type: TemplateName, format: TableFormat) -> bytes:
    """A blank table for one member type, or for cases. A workbook also explains the columns."""
    types = (fields_of(model) for model in get_args(Member))
    fields = next(
        (each for each in types if member_type in each["type"].choices), fields_of(LoadCase)
    )
    columns = {
        each.path.replace(f".{INDEX}.", f".{position}."): each
        for each in fields.values()
        for position in range(_POINTS_IN_TEMPLATE)
        if each.kind != "json"
    }
    paths = list(columns) if member_type == "cases" else _in_order(columns)
    choices = {path: each.choices for path, each in columns.items() if each.choices}
    texts = [path for path, each in columns.items() if each.kind == "text"]
    guide = Sheet(
        "Guide",
        ["Header", "Needed", "Holds", "Meaning"],
        (_explain(path, columns[path], fields) for path in paths),
        widths={"Header": 34, "Needed": 28, "Holds": 34, "Meaning": 90},
    )
    return write_table(
        format,
        Sheet("Cases" if member_type == "cases" else "Members", paths, [], texts, choices),
        guide,
    )


def _in_order(paths: Iterable[str]) -> list[str]:
    """As the models list their fields, but with the member's own description first."""
    rank = {path: index for index, path in enumerate(FIELDS)}

    def order(path: str) -> list[int]:
        steps = path.split(".")
        general = [INDEX if step.isdigit() else step for step in steps]
        group = _LAST_GROUPS.index(steps[0]) + 2 if steps[0] in _LAST_GROUPS else len(steps) > 1
        return [group] + [
            int(step) if step.isdigit() else rank[".".join(general[: depth + 1])]
            for depth, step in enumerate(steps)
        ]

    return sorted(paths, key=order)


def _explain(path: str, column: TableField, fields: dict[str, TableField]) -> list[str | None]:
    parent = column.path.partition(".")[0]
    needed = "always" if column.required else "optional"
    if column.required and parent != column.path:
        has_kinds = any(each.choices for each in fields.values() if each.path.startswith(parent))
        if not fields[parent].required:
            needed = f"with any {parent} column"
        elif has_kinds and not column.choices:
            needed = f"if this kind of {parent} has it"
    holds = " / ".join(column.choices) or {"flag": "true / false"}.get(column.kind, column.kind)
    return [path, needed, holds, column.description or None]
