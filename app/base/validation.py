"""Reads JSON and data into models, turning pydantic's errors into ones an engineer can act on."""

import codecs
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from types import UnionType
from typing import Annotated, Any, Generic, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel, Tag, TypeAdapter, ValidationError
from pydantic_core import from_json

from .hints import field_hint, percent_hint, unit_hint
from .problems import InputError
from .schema import Notice

T = TypeVar("T")

MAX_ERRORS = 50
_SHOWN_CHARACTERS = 60
_TOO_SMALL = {"greater_than": "above", "greater_than_equal": "at least"}
_TOO_BIG = {"less_than": "below", "less_than_equal": "at most"}
_NOT_A_NUMBER = {"float_type", "float_parsing", "finite_number"}


class Parser(Generic[T]):
    """Validates data as one type, or raises `InputError`."""

    def __init__(self, annotation: type[T] | Any) -> None:
        self.annotation = annotation
        self.adapter: TypeAdapter[T] = TypeAdapter(annotation)
        self._validate: Callable[[object], T] = self.adapter.validator.validate_python

    def parse(self, data: object) -> T:
        try:
            return self._validate(data)
        except ValidationError as error:
            raise InputError.of(explain(error.errors(include_url=False), self.annotation)) from None

    def parse_json(self, content: bytes) -> T:
        return self.parse(read_json(content))


def read_json(content: bytes) -> Any:
    """Decode JSON. NaN is let through, so that validation can name its field."""
    try:
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            content = content.decode("utf-16").encode()
        return from_json(content.removeprefix(codecs.BOM_UTF8))
    except ValueError as error:
        message = f"This is not readable JSON ({error}). Send one JSON value, in UTF-8."
        raise InputError("invalid_json", None, message) from None


def explain(errors: Sequence[Mapping[str, Any]], annotation: Any = None) -> list[Notice]:
    """Notices for pydantic's errors on data of the type `annotation`."""
    notices = []
    for error in errors[:MAX_ERRORS]:
        path, owner = _follow(annotation, error["loc"])
        context = error.get("ctx", {})
        if "fields" in context:
            code, message, fields = error["type"], error["msg"], context["fields"]
        elif error["type"].startswith("union_tag"):
            code, message, fields = _describe_tag(error, owner)
        else:
            code, message = _describe(error, path[-1] if path else "", owner)
            fields = ()
        for field in fields or ("",):
            dotted = ".".join(filter(None, (*path, field)))
            notices.append(Notice(code=code, field=dotted or None, message=message))
    return notices


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or else all of them."""
    names = list(known)
    typed = name[:_SHOWN_CHARACTERS].strip().lower()
    without_unit = [each for each in names if typed and each.startswith(f"{typed}_")]
    nearest = without_unit or get_close_matches(typed, names, n=1, cutoff=0.7)
    if nearest:
        return f"Did you mean `{nearest[0]}`?"
    return f"Accepted: {', '.join(names)}." if names else "None is accepted here."


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, dict | list):
        return "an object" if isinstance(value, dict) else "a list"
    if isinstance(value, bool) or value is None:
        return {True: "true", False: "false", None: "null"}[value]
    if isinstance(value, int) and value.bit_length() > 128:
        return "a huge number"
    text = f"{value:g}" if isinstance(value, float) else repr(value)
    return text if len(text) <= _SHOWN_CHARACTERS else f"{text[:_SHOWN_CHARACTERS]}…"


def _describe(error: Mapping[str, Any], name: str, owner: Any) -> tuple[str, str]:
    kind, value = error["type"], error.get("input")
    if kind == "missing":
        field = owner.model_fields.get(name) if _is_model(owner) else None
        meaning = f" {field.description}" if field and field.description else ""
        return "missing", f"`{name}` is required.{meaning}"
    if kind == "extra_forbidden":
        known = owner.model_fields if _is_model(owner) else ()
        hint = field_hint(name[:_SHOWN_CHARACTERS], value, known)
        return "unknown_field", f"There is no field {shown(name)}. {hint}"
    if kind in _NOT_A_NUMBER:
        return "not_a_number", f"Expected a finite number, but got {shown(value)}."
    if bound := _TOO_SMALL.get(kind) or _TOO_BIG.get(kind):
        (limit,) = error["ctx"].values()
        message = f"Must be {bound} {limit:g}, but is {shown(value)}."
        slip = _unit_slip(name, value, limit, too_big=kind in _TOO_BIG)
        return ("unit_slip", f"{message} {slip}") if slip else ("out_of_range", message)
    if kind in ("model_type", "model_attributes_type", "dict_type"):
        return "invalid_value", f"Expected a JSON object, but got {shown(value)}."
    return "invalid_value", f"{error['msg']}; got {shown(value)}."


def _describe_tag(error: Mapping[str, Any], owner: Any) -> tuple[str, str, tuple[str]]:
    name = error["ctx"]["discriminator"].strip("'")
    name = "type" if name.endswith("()") else name
    tags = [tag for choice in _choices(owner) for tag in _tags(choice, name)]
    if "tag" not in error["ctx"]:
        return "missing", f"Send an object whose `{name}` is one of: {', '.join(tags)}.", (name,)
    message = f"`{name}` cannot be {shown(error['ctx']['tag'])}. Accepted: {', '.join(tags)}."
    return "invalid_value", message, (name,)


def _unit_slip(name: str, value: object, limit: float, too_big: bool) -> str | None:
    if not isinstance(value, int | float) or not 0 < value < 1e15:
        return None
    if too_big:
        return unit_hint(name, value) or percent_hint(name, value, limit)
    return unit_hint(name, value, limit)


def _follow(annotation: Any, location: Sequence[str | int]) -> tuple[list[str], Any]:
    """A location without its union tags, and the type that holds its last step."""
    path: list[str] = []
    owner = current = annotation
    for step in location:
        choices = _choices(current)
        if len(choices) > 1:
            owner = current = next((each for each in choices if step in _tags(each)), None)
            continue
        path.append(str(step))
        owner = _bare(choices[0])
        if _is_model(owner):
            field = owner.model_fields.get(step)
            current = field.annotation if field else None
        else:
            current = next((each for each in reversed(get_args(owner)) if each is not ...), None)
    return path, current if len(_choices(current)) > 1 else owner


def _choices(annotation: Any) -> list[Any]:
    """The alternatives of a union, less None; any other type is its only choice."""
    bare = _bare(annotation)
    if get_origin(bare) not in (Union, UnionType):
        return [annotation]
    return [each for arm in get_args(bare) if arm is not type(None) for each in _choices(arm)]


def _tags(choice: Any, field_name: str | None = None) -> list[str]:
    """The values by which a tagged union picks this choice."""
    explicit = [each.tag for each in getattr(choice, "__metadata__", ()) if isinstance(each, Tag)]
    model = _bare(choice)
    if explicit or not _is_model(model):
        return explicit
    return [
        tag
        for name, field in model.model_fields.items()
        if field_name in (None, name) and get_origin(field.annotation) is Literal
        for tag in get_args(field.annotation)
    ]


def _bare(annotation: Any) -> Any:
    return get_args(annotation)[0] if get_origin(annotation) is Annotated else annotation


def _is_model(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, BaseModel)
