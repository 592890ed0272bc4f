"""The columns that a table may have, found from the models themselves."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from ..base.problems import InputError
from ..base.validation import read_json, shown
from .grid import Cell, DecimalMark, Unreadable
from .numbers import CellError, read_number
from .texts import unguard

INDEX = "0"
"""Stands for any position in the path of a list's item: `load.points.0.weight`."""

Kind = Literal["number", "flag", "text", "choice", "texts", "json"]

_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "wahr", "vrai", "verdadero", "はい"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "faux", "falso", "いいえ"), False),
}


@dataclass(frozen=True)
class TableField:
    """One column that a table may have."""

    path: str
    kind: Kind
    description: str = ""
    required: bool = False
    """Within the object that holds it."""
    choices: tuple[str, ...] = ()

    def read(self, cell: Cell, decimal: DecimalMark) -> object:
        """The value of a cell that is not blank, ready to be validated."""
        if self.kind == "number":
            is_ratio = self.path.endswith(("ratio", "factor")) or "drift" in self.path
            return read_number(cell, decimal, is_ratio=is_ratio)
        text = read_text(cell)
        if self.kind == "text":
            return text
        if self.kind == "choice":
            if text in self.choices:
                return text
            return next((each for each in self.choices if key(each) == key(text)), text)
        if self.kind == "flag":
            flag = _FLAGS.get(unicodedata.normalize("NFKC", text).casefold())
            if flag is None:
                raise CellError("invalid_value", f"Expected true or false, but got {shown(text)}.")
            return flag
        if self.kind == "texts" and not text.startswith("["):
            return re.findall(r"[^\s,;]+", text)
        try:
            return read_json(text.encode())
        except InputError:
            message = (
                f"Expected JSON, but got {shown(text)}. "
                f"Or give each value a column of its own, whose header starts with `{self.path}.`"
            )
            raise CellError("invalid_json", message) from None


def read_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return unguard(cell)
    if isinstance(cell, Unreadable):
        raise CellError("unreadable_cell", f"The cell {cell.reason}.")
    return str(cell).lower().removesuffix(".0")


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
