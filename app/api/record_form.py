"""The form that brings an earthquake record to a time history."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Annotated, Any, get_args

from fastapi import Depends, Query, Request

from ..base.problems import InputError
from ..base.validation import Parser, read_json
from ..hysteresis.ground_motion import RecordUnit
from ..hysteresis.response import RecordRequest
from .serving.limits import ORDINARY
from .uploads import FORM, read_form

_REQUEST: Parser[RecordRequest] = Parser(RecordRequest)
_REQUIRED = ["request", "record"]
_SCALE = "Multiplies the record."
_UNIT = "For a table that names no unit."
_FIELDS = {
    "request": {
        "type": "string",
        "contentMediaType": "application/json",
        "description": "The request's JSON, less the record. It may hold the fields below.",
    },
    "record": {
        "type": "string",
        "format": "binary",
        "description": "PEER AT2, K-NET or KiK-net ASCII, or a table.",
    },
    "scale": {"type": "number", "description": _SCALE},
    "unit": {"type": "string", "enum": list(get_args(RecordUnit)), "description": _UNIT},
    "time_step_s": {"type": "number", "description": "For a table that has no column of times."},
}
RECORD_FORM = {FORM: {"schema": {"type": "object", "properties": _FIELDS, "required": _REQUIRED}}}
"""For `documented(also_takes=...)`."""
_FIX = "Send `request` and `record`, as in curl -F request=@request.json -F record=@kobe.AT2."


def _record_options(
    scale: Annotated[float | None, Query(description=f"With a form. {_SCALE}")] = None,
    unit: Annotated[RecordUnit | None, Query(description=f"With a form. {_UNIT}")] = None,
) -> dict[str, Any]:
    return {"scale": scale, "unit": unit}


RecordOptions = Annotated[dict[str, Any], Depends(_record_options)]


async def read_record_form(request: Request) -> dict[str, bytes]:
    parts = await read_form(request, _FIELDS, _FIX)
    for name in _REQUIRED:
        if name not in parts:
            raise InputError("missing", name, f"The form has no `{name}`. {_FIX}")
    if any(len(part) > ORDINARY.most_bytes for name, part in parts.items() if name != "record"):
        raise InputError("invalid_form", None, f"Only the `record` may be so large. {_FIX}")
    return parts


def record_request(parts: Mapping[str, bytes], in_query: Mapping[str, Any]) -> RecordRequest:
    """The form's `request`, with the options that stand beside it or in the query."""
    try:
        data = read_json(parts["request"])
    except InputError as error:
        raise error.under("request") from None
    beside = [(name, _value(part)) for name, part in parts.items() if name not in _REQUIRED]
    for name, value in (*beside, *in_query.items()):
        if value is None or not isinstance(data, dict):
            continue
        if data.get(name) not in (None, value):
            raise InputError("conflicting_fields", name, f"Give `{name}` once only.")
        data[name] = value
    return _REQUEST.parse(data)


def refuse_without_form(options: Mapping[str, Any]) -> None:
    for name, value in options.items():
        if value not in (None, [], ()):
            message = f"In the query, `{name}` is for a form with a `record` file. Leave it out."
            raise InputError("unknown_parameter", name, message)


def _value(part: bytes) -> float | str | None:
    text = part.decode(errors="replace").strip()
    with suppress(ValueError):
        return float(text)
    return text or None
