"""Answers a plain assessment before it is routed.

Routing and solving a route's dependencies cost half as much as the assessment itself. Any request
with a query, or that may want a sheet, goes on to the route, which answers in the same way.
"""

from typing import Any

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from ..assessment.assess import assess
from ..base.problems import ProblemError
from ..base.validation import Parser
from ..members import BEAM, COLUMN
from .errors import problem_response
from .operations import StrictRoute, json_response
from .routes import assessments
from .serving.limits import ORDINARY

_PARSERS: dict[object, Parser[Any]] = {
    assessments.assess_column: COLUMN,
    assessments.assess_beam: BEAM,
}
_ROUTES = {
    route.path: (route, parser)
    for route in assessments.router.routes
    for endpoint, parser in _PARSERS.items()
    if isinstance(route, StrictRoute) and route.endpoint is endpoint
}


class Shortcut:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("path") not in _ROUTES or not _is_plain(scope):
            await self._app(scope, receive, send)
            return
        scope["route"], parser = _ROUTES[scope["path"]]
        try:
            body = await Request(scope, ORDINARY.guard(scope, receive)).body()
            response = json_response(assess(parser.parse_json(body)))
        except ProblemError as error:
            response = problem_response(error.problem)
        await response(scope, receive, send)


def _is_plain(scope: Scope) -> bool:
    if scope.get("method") != "POST" or scope["query_string"]:
        return False
    return not any(
        name == b"accept" and b"html" in value.lower() for name, value in scope["headers"]
    )
