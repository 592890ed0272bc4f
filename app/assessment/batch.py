"""Assesses many members, so that a bad one spoils no other."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from ..base.problems import ProblemError
from ..base.validation import Parser
from ..members import Member
from .assess import ADDITIONS, AssessmentQuery, published_assessment
from .results import Assessment, Refusal

# A group goes through one stage at a time, which keeps that stage's code in the processor's caches.
_GROUP = 100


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
    remaining = iter(members)
    while group := list(islice(remaining, _GROUP)):
        results = [_begin(member, query) for member in group]
        for add in ADDITIONS:
            for index, (member, result) in enumerate(zip(group, results, strict=True)):
                if isinstance(member, Refusal) or isinstance(result, Refusal):
                    continue
                try:
                    add(result, member, query)
                except ProblemError as error:
                    results[index] = Refusal(id=member.id, error=error.problem)
        yield from results


def _begin(member: Member | Refusal, query: AssessmentQuery) -> Assessment | Refusal:
    if isinstance(member, Refusal):
        return member
    try:
        return published_assessment(member, query)
    except ProblemError as error:
        return Refusal(id=member.id, error=error.problem)
