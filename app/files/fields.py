"""The columns that a table may have, found from the models themselves."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from ..base.units import Unit, split_field, unit
from .grid import Cell, Unreadable
from .numbers import CellError
from .texts import unguard

INDEX = "0"
"""Stands for any position in the path of a list's item: `load.points.0.weight`."""

Kind = Literal["number", "flag", "text", "choice", "texts", "json"]

Notation = Literal["steel", "concrete", "bars", "corner", "layers", "hoops", "section"]
Steps = tuple[str | int, ...]
"""A path, with the positions in lists as numbers."""


@dataclass(frozen=True)
class TableField:
    """One column that a table may have."""

    path: str
    kind: Kind
    description: str = ""
    required: bool = False
    """Within the object that holds it."""
    choices: tuple[str, ...] = ()
    other_choices: tuple[tuple[str, str], ...] = ()
    """Other words for the choices, each with its choice."""
    notation: Notation | None = None
    is_caption: bool = False
    """A length that is only shown, in whatever unit it has."""

    @cached_property
    def unit(self) -> Unit | None:
        """That of its figures. A ratio's is a plain fraction."""
        if self.notation in ("hoops", "section") or self.is_caption:
            return unit("mm")
        own = split_field(re.sub(rf"(\.{INDEX})+$", "", self.path))[1]
        is_ratio = self.path.endswith(("ratio", "factor")) or "drift" in self.path
        return own or (unit("rad") if is_ratio and self.kind == "number" else None)

    @property
    def has_figures(self) -> bool:
        """Whether a unit that is stated for the whole table applies to it."""
        return self.unit is not None and self.notation != "hoops" and not self.is_caption

    def takes(self, stated: Unit) -> bool:
        return self.unit is not None and self.unit.dimension == stated.dimension

    def choice(self, text: str) -> str | None:
        return text if text in self.choices else self._choices_by_key.get(key(text))

    @cached_property
    def _choices_by_key(self) -> dict[str, str]:
        pairs = (*self.other_choices, *zip(self.choices, self.choices, strict=True))
        return {key(name): choice for name, choice in pairs}


def read_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return unguard(cell)
    if isinstance(cell, Unreadable):
        raise CellError("unreadable_cell", f"The cell {cell.reason}.")
    return str(cell).lower().removesuffix(".0")


def read_label(cell: Cell) -> str:
    """Any cell as text, for a header or a message."""
    return (
        ""
        if isinstance(cell, Unreadable)
        else cell.strip()
        if isinstance(cell, str)
        else read_text(cell)
    )


def key(name: str) -> str:
    """What is left of a name without its case, width, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def fields_of(annotation: Any) -> dict[str, TableField]:
    """The fields of a model, or of any in a union, by path. An object's own is `json`."""
    fields: dict[str, TableField] = {}
    for field in _walk(annotation, TableField("", "json")):
        if known := fields.get(field.path):
            choices = tuple(dict.fromkeys(known.choices + field.choices))
            field = replace(known, choices=choices, required=known.required and field.required)
        fields[field.path] = field
    del fields[""]
    return fields


def flatten(data: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested data by dotted path. A list of objects is numbered; any other stays whole."""
    flat = {}
    for name, value in data.items():
        if isinstance(value, list | tuple) and value and isinstance(value[0], dict):
            value = {str(index): item for index, item in enumerate(value)}
        if isinstance(value, dict):
            flat.update(flatten(value, f"{prefix}{name}."))
        elif value is not None:
            flat[prefix + name] = value
    return flat


def _walk(annotation: Any, field: TableField) -> Iterator[TableField]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _walk(arguments[0], field)
    elif origin in (Union, UnionType):
        for arm in arguments:
            if arm is not type(None):
                yield from _walk(arm, field)
    elif origin is Literal:
        yield replace(field, kind="choice", choices=arguments)
    elif origin in (list, tuple):
        items = list(_walk(arguments[0], TableField(f"{field.path}.{INDEX}", "json")))
        yield replace(field, kind="texts" if items[0].kind == "text" else "json")
        yield from items
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield field
        for name, info in annotation.model_fields.items():
            path = f"{field.path}.{name}".lstrip(".")
            child = TableField(path, "json", info.description or "", info.is_required())
            yield from _walk(info.annotation, child)
    else:
        kinds: dict[Any, Kind] = {float: "number", int: "number", bool: "flag", str: "text"}
        yield replace(field, kind=kinds.get(annotation, "json"))
