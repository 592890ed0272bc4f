"""A calibration's `where`, as query parameters: `?failure_mode=shear&fc_mpa.max=40`."""

from inspect import Parameter, Signature
from typing import Annotated, Any, get_args

from fastapi import Depends, Query

from ..base.validation import Parser
from ..members import MemberType
from ..specimens.filters import QUANTITIES, ReportedMode, Where

_WHERE: Parser[Where] = Parser(Where)
_ENUMERATIONS = {"type": get_args(MemberType), "failure_mode": get_args(ReportedMode)}
_TEXTS = {"id": "A specimen's id.", "programme": "A test programme."}


async def _where(**given: Any) -> Where:
    data: dict[str, Any] = {}
    for key, value in given.items():
        if value is None:
            continue
        if key in _ENUMERATIONS:
            data[key] = [part.strip() for each in value for part in each.split(",")]
        elif key in _TEXTS:
            data[key] = value
        else:
            name, _, end = key.rpartition("_")
            data.setdefault(name, {})[end] = value
    return _WHERE.parse(data)


def _parameter(alias: str, kind: Any, description: str) -> Parameter:
    annotation = Annotated[kind | None, Query(alias=alias, description=description)]
    name = alias.replace(".", "_")
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _parameters() -> list[Parameter]:
    """Made from `Where`, so that the two cannot differ."""
    lists = {
        **{
            name: f"Any of {', '.join(each)}; parted by commas."
            for name, each in _ENUMERATIONS.items()
        },
        **{name: f"{text} Repeat it for several." for name, text in _TEXTS.items()},
    }
    return [_parameter(name, list[str], text) for name, text in lists.items()] + [
        _parameter(f"{name}.{end}", float, Where.model_fields[name].description or "")
        for name in QUANTITIES
        for end in ("min", "max")
    ]


_where.__signature__ = Signature(_parameters())  # type: ignore[attr-defined]

Filters = Annotated[Where, Depends(_where)]
