"""Errors that a user can act on, in a form that knows nothing of HTTP frameworks."""

from collections.abc import Iterable
from http import HTTPStatus
from typing import ClassVar, Literal, Self

from pydantic_core import PydanticCustomError

from .schema import Notice, Result, omitted_if_null

_ERRORS_IN_DETAIL = 3


class UnreadColumn(Result):
    """A column whose header names no field, or no unit."""

    header: str
    """As it stands in the table."""
    column: str
    """Its letter, as in a spreadsheet."""
    example: str
    """One of its cells."""
    suggestions: list[str]
    """The fields that it may be meant for."""


class Unread(Result):
    """What is needed to answer with `map_columns`, `ignore_columns` or `keep_columns`."""

    table: Literal["members", "cases"]
    """The table that holds the columns."""
    columns: list[UnreadColumn]
    """Those that were not understood."""
    fields: list[str]
    """Every field to which a column of this table can be mapped."""


class Problem(Result):
    """An RFC 9457 problem."""

    type: str = "about:blank"
    """Always `about:blank`: the codes in `errors` tell problems apart."""
    title: str
    """The HTTP status, in words."""
    status: int
    """The HTTP status."""
    detail: str
    """The first few errors, as one text."""
    errors: list[Notice]
    """Each thing that is wrong."""
    unread: Unread | None = omitted_if_null()
    """Only where a table has columns that were not understood."""

    @classmethod
    def of(cls, status: int, errors: list[Notice]) -> Self:
        field_of: dict[str, str | None] = {}
        for error in errors:
            field_of.setdefault(error.message, error.field)
        lines = [f"{field}: {text}" if field else text for text, field in field_of.items()]
        detail = " ".join(lines[:_ERRORS_IN_DETAIL])
        if len(lines) > _ERRORS_IN_DETAIL:
            detail += f" ({len(lines) - _ERRORS_IN_DETAIL} more in `errors`.)"
        return cls(title=HTTPStatus(status).phrase, status=status, detail=detail, errors=errors)


class ProblemError(Exception):
    """A refusal, with what was wrong and what would be accepted."""

    status: ClassVar[int]

    def __init__(
        self, code: str, field: str | None, message: str, more: Iterable[Notice] = ()
    ) -> None:
        super().__init__(code, field, message)
        self.errors = [Notice(code=code, field=field, message=message), *more]

    @classmethod
    def of(cls, errors: list[Notice]) -> Self:
        first, *more = errors
        return cls(first.code, first.field, first.message, more)

    def under(self, parent: str) -> Self:
        """The same error, for input that was nested in the field `parent`."""
        return self.of(
            [
                error.model_copy(update={"field": ".".join(filter(None, (parent, error.field)))})
                for error in self.errors
            ]
        )

    @property
    def problem(self) -> Problem:
        return Problem.of(self.status, self.errors)

    def __str__(self) -> str:
        return self.problem.detail


class InputError(ProblemError):
    """The input is malformed or impossible."""

    status = 422


class NotApplicableError(InputError):
    """A method cannot give a number for this member."""


class TooLargeError(ProblemError):
    """The input is past a documented limit."""

    status = 413


class NotFoundError(ProblemError):
    """Nothing has that name."""

    status = 404


class UnavailableError(ProblemError):
    """The service cannot do this now; the same request may work later."""

    status = 503


def invalid(code: str, message: str, *fields: str) -> PydanticCustomError:
    """The error that a pydantic validator raises; `fields` are relative to its model."""
    return PydanticCustomError(code, "{text}", {"text": message, "fields": fields})
