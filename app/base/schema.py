"""The base models and scalar types of everything that is sent or answered."""

from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


class Input(BaseModel):
    """What a user sends: unknown fields and non-finite numbers are refused."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True
    )


class Result(BaseModel):
    """What the service answers. Unknown fields are ignored, so old clients read new answers."""

    model_config = ConfigDict(allow_inf_nan=False, use_attribute_docstrings=True)


class Notice(Result):
    """One error or warning."""

    code: str
    """Stable, for programs. The contract's introduction lists them; new ones may appear."""
    field: str | None = None
    """The dotted path of the input concerned, if there is one."""
    message: str
    """For people. Its wording may change."""


def omitted_if_null() -> Any:
    """For a field of an answer that few requests fill."""
    return Field(default=None, exclude_if=lambda value: value is None)


def _whole_float_as_int(value: object) -> object:
    return int(value) if isinstance(value, float) and value.is_integer() else value


# Strict, so that `true` and "30" are not taken for numbers.
Number = Annotated[float, Field(strict=True)]
Flag = Annotated[bool, Field(strict=True)]
NonNegative = Annotated[float, Field(ge=0)]
Identifier = Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[^\x00-\x1f\x7f]+$")]

# For counts: `Annotated[int, Field(strict=True, ge=..., le=...), WHOLE]` takes 20 and 20.0.
WHOLE = BeforeValidator(_whole_float_as_int)
