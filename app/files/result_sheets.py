"""Puts a table of results into its reader's language and units."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ..base.schema import Notice
from ..base.units import name_in
from ..methods.catalogue import METHODS
from ..texts import Wording
from .writing import Sheet

Cells = Mapping[str, object]
"""By dotted path, in SI units."""

_OF_A_METHOD = re.compile(r"methods\.(\w+)\.(\w+)")
_CHOICES = ("status", "governed_by", "mode", "by_margin", "mechanism", "limit_state")
_LABELS = {"flexure_shear": "flexure-shear", "shear_tension": "Tension from shear"}
_WIDE = ("error", "reasons", "warnings", "skipped", "not_checked", "message")


def worded_sheet(name: str, paths: Sequence[str], rows: Iterable[Cells], wording: Wording) -> Sheet:
    """A path that starts with `kept.` is a column of the user's own."""
    headers = [_header(path, paths, wording) for path in paths]
    widths = {
        header: 50 if path.endswith(_WIDE) else 18
        for header, path in zip(headers, paths, strict=True)
        if path.endswith((*_WIDE, "id", "name", "case", "location"))
    }
    lines = ([_cell(path, row.get(path), wording) for path in paths] for row in rows)
    return Sheet(wording.text(name), headers, lines, widths=widths)


def sentences(notices: Sequence[Notice], wording: Wording) -> str | None:
    lines = ((each.field, wording.message(each.message)) for each in notices)
    said = (f"{field}: {message}" if field else message for field, message in lines)
    return " ".join(dict.fromkeys(said)) or None


def codes(notices: Sequence[Notice]) -> str | None:
    return " ".join(dict.fromkeys(each.code for each in notices)) or None


def kept_cells(kept: Mapping[str, str] | None) -> dict[str, object]:
    return {f"kept.{header}": cell or None for header, cell in (kept or {}).items()}


def follow(value: object, path: str) -> object:
    for step in path.split("."):
        if value is None:
            break
        value = getattr(value, step)
    return value


def _header(path: str, paths: Sequence[str], wording: Wording) -> str:
    if path.startswith("kept."):
        own = path.removeprefix("kept.")
        return path if own in paths else own
    if wording.language == "en":
        return name_in(path, wording.units)
    method = _OF_A_METHOD.fullmatch(path)
    label = wording.text(f"table.methods.{method[2]}" if method else f"table.{path}")
    if method:
        label = f"{_method_name(method[1], wording)} {label}"
    return f"{label} ({wording.unit(path)})" if wording.unit(path) else label


def _cell(path: str, value: object, wording: Wording) -> object:
    if isinstance(value, float):
        return value if wording.units == "si" else wording.value(path, value)
    if wording.language == "en" or not isinstance(value, str) or path.startswith("kept."):
        return value
    if path.endswith(_CHOICES):
        return wording.text(_LABELS.get(value) or value.replace("_", " ").capitalize())
    return _method_name(value, wording) if path.endswith("method") else value


def _method_name(method_id: str, wording: Wording) -> str:
    return wording.message(METHODS[method_id].title) if method_id in METHODS else method_id
