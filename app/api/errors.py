"""Turns every error into an RFC 9457 answer."""

from collections.abc import Mapping
from http import HTTPMethod, HTTPStatus

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.routing import Match

from ..base.problems import Problem, ProblemError
from ..base.schema import Notice
from ..base.validation import explain
from .operations import PROBLEM_JSON, json_bytes

RETRY_AFTER_SECONDS = 2


def problem_response(problem: Problem, headers: Mapping[str, str] | None = None) -> Response:
    if problem.status == HTTPStatus.SERVICE_UNAVAILABLE:
        headers = {"Retry-After": str(RETRY_AFTER_SECONDS), **(headers or {})}
    return Response(json_bytes(problem), problem.status, headers, PROBLEM_JSON)


def refusal(
    status: int, code: str, message: str, headers: Mapping[str, str] | None = None
) -> Response:
    return problem_response(Problem.of(status, [Notice(code=code, message=message)]), headers)


def handle_errors(app: FastAPI) -> None:
    """Faults of the service itself are left to `RequestTracking`."""

    @app.exception_handler(ProblemError)
    async def refused(_request: Request, error: ProblemError) -> Response:
        return problem_response(error.problem)

    @app.exception_handler(RequestValidationError)
    async def bad_parameter(_request: Request, error: RequestValidationError) -> Response:
        # A location starts with "query" or "path".
        errors = [{**each, "loc": each["loc"][1:]} for each in error.errors()]
        return problem_response(Problem.of(422, explain(errors)))

    @app.exception_handler(HTTPException)
    async def not_routed(request: Request, error: HTTPException) -> Response:
        code = HTTPStatus(error.status_code).name.lower()
        message = f"{request.method} {request.url.path[:200]}: {error.detail}. See /docs."
        headers = dict(error.headers or {})
        if error.status_code == HTTPStatus.METHOD_NOT_ALLOWED:
            headers["Allow"] = ", ".join(_allowed(request))
        return refusal(error.status_code, code, message, headers)


def _allowed(request: Request) -> list[str]:
    """The router names only the methods of the first route that has this path."""
    found = [
        method
        for method in sorted(HTTPMethod)
        if any(
            route.matches({**request.scope, "method": method})[0] is Match.FULL
            for route in request.app.router.routes
        )
    ]
    # No route matches inside a mount, and those hold static files.
    return [*found] or ["GET", "HEAD"]
