"""Assesses many members, so that a bad one spoils no other."""

from collections.abc import Iterable, Iterator
from typing import Any

from ..base.problems import ProblemError
from ..base.validation import Parser
from ..members import Member
from .assess import AssessmentQuery, assess
from .results import Assessment, Refusal


def parse_or_refuse(data: object, parser: Parser[Any]) -> Member | Refusal:
    try:
        member: Member = parser.parse(data)
    except ProblemError as error:
        given_id = data.get("id") if isinstance(data, dict) else None
        return Refusal(id=given_id if isinstance(given_id, str) else None, error=error.problem)
    return member


def assess_each(
    members: Iterable[Member | Refusal], query: AssessmentQuery
) -> Iterator[Assessment | Refusal]:
    """What `assess` gives or raises for each, in order. A refusal is passed on as it is."""
    return (each if isinstance(each, Refusal) else _or_refusal(each, query) for each in members)


def _or_refusal(member: Member, query: AssessmentQuery) -> Assessment | Refusal:
    try:
        return assess(member, query)
    except ProblemError as error:
        return Refusal(id=member.id, error=error.problem)
