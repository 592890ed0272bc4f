"""Sends any number of columns and beams in pieces, and gives their results in order."""

from collections.abc import Iterable, Iterator
from http import HTTPStatus
from itertools import islice
from typing import Any

from ..assessment.results import Assessment, BatchResult, Refusal
from ..base.problems import ProblemError
from ..files import intake
from .connection import Connection, Query


def route_of(data: object) -> str:
    return "/v1/beams" if intake.is_beam(data) else "/v1/columns"


def assess_in_pieces(
    connection: Connection, members: Iterable[intake.Data], query: Query, batch_size: int
) -> Iterator[Assessment | Refusal]:
    remaining = iter(members)
    while piece := list(islice(remaining, batch_size)):
        answered: dict[int, Assessment | Refusal] = {}
        by_route: dict[str, dict[int, Any]] = {}
        for index, member in enumerate(piece):
            if isinstance(member, Refusal):
                answered[index] = member
            else:
                data = intake.member_data(member)
                by_route.setdefault(route_of(data), {})[index] = data
        for route, sent in by_route.items():
            found = _send(connection, route, list(sent.values()), query)
            answered.update(zip(sent, found, strict=True))
        yield from (answered[index] for index in range(len(piece)))


def _send(
    connection: Connection, route: str, members: list[Any], query: Query
) -> list[Assessment | Refusal]:
    try:
        answer: BatchResult = connection.call(
            BatchResult, "POST", f"{route}/assess-batch", {"members": members}, query
        )
    except ProblemError as error:
        if error.status != HTTPStatus.REQUEST_ENTITY_TOO_LARGE or len(members) == 1:
            raise
        # This service has been set to take less at a time.
        half = len(members) // 2
        parts = members[:half], members[half:]
        return [each for part in parts for each in _send(connection, route, part, query)]
    if len(answer.results) != len(members):
        raise connection.not_ours(f"{len(answer.results)} results for {len(members)} members")
    return answer.results
