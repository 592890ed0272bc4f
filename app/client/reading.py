"""Reads answers, also those of a newer service: fields may be added, and enumerations may grow."""

from contextlib import suppress
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin

from pydantic import BaseModel, TypeAdapter, ValidationError
from pydantic_core import from_json

T = TypeVar("T")


def read_answer(annotation: type[T] | Any, content: bytes) -> T:
    """Raises `ValueError` if the content is something else."""
    return cast(T, _read(annotation, from_json(content)))


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


def _read(annotation: Any, data: Any) -> Any:
    try:
        # Some parts of an answer, such as `hysteresis`, are also input, which forbids query.
        return _adapter(annotation).validate_python(data, extra="ignore")
    except ValidationError as error:
        if not any(each["type"] == "literal_error" for each in error.errors()):
            raise
        return _with_new_values(annotation, data)


def _with_new_values(annotation: Any, data: Any) -> Any:
    """Part by part, so that an enumeration's unknown value is kept and all else is checked."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Literal and isinstance(data, str):
        return data
    if origin is Annotated:
        return _read(arguments[0], data)
    if origin in (Union, UnionType):
        for choice in arguments:
            with suppress(ValueError):
                return _read(choice, data)
    elif origin is list and isinstance(data, list):
        return [_read(arguments[0], each) for each in data]
    elif origin is dict and isinstance(data, dict):
        return {_read(arguments[0], k): _read(arguments[1], v) for k, v in data.items()}
    elif origin is None and issubclass(annotation, BaseModel) and isinstance(data, dict):
        fields = annotation.model_fields.items()
        if all(name in data for name, field in fields if field.is_required()):
            values = {
                name: _read(field.rebuild_annotation(), data[name])
                for name, field in fields
                if name in data
            }
            return annotation.model_construct(**values)
    raise ValueError(f"This is no {annotation}.")
