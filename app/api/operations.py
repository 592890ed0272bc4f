"""What routes share: strict queries, documented bodies, content negotiation and answers.

Routes read their own bodies, with a `Parser`, and declare them through `documented`. That gives
every route the same errors, and lets a large body be parsed off the event loop.
"""

from collections.abc import Awaitable, Callable, Coroutine, Mapping, Sequence
from typing import Any

from fastapi import APIRouter, Depends, Request, Response
from fastapi.dependencies.models import Dependant
from fastapi.routing import APIRoute
from pydantic import BaseModel
from starlette.types import Receive, Scope, Send

from ..base.problems import InputError
from ..base.validation import Parser, shown, suggest
from .serving.lanes import admit, spooled_if_large
from .serving.limits import LARGER_BODIES, ORDINARY, STREAM
from .wording import read_wording

JSON = "application/json"
PROBLEM_JSON = "application/problem+json"
HTML = "text/html"
SVG = "image/svg+xml"

# A body's schema is slow to build, so a route holds only its place in this list until the contract
# is asked for.
BODIES: list[Parser[Any]] = []
BODY_MARK = "x-body"


class StrictRoute(APIRoute):
    """Refuses query parameters that the route does not declare, or that are given twice.

    Holds the body to the route's limit, and admits a large one before it is read.
    """

    def is_streamed(self, request: Request) -> bool:
        """Whether the answer reads the body itself, as it arrives."""
        return False

    async def handle(self, scope: Scope, receive: Receive, send: Send) -> None:
        limit = LARGER_BODIES.get(self.name, ORDINARY)
        if limit is not ORDINARY and self.is_streamed(Request(scope)):
            limit = STREAM
        await super().handle(scope, limit.guard(scope, receive), send)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler: Callable[[Request], Awaitable[Response]] = super().get_route_handler()
        repeatable = _query_parameters(self.dependant)

        async def strict_handler(request: Request) -> Response:
            if request.scope["query_string"]:
                _check_query(request, repeatable)
            if self.name in LARGER_BODIES and not self.is_streamed(request):
                return await admit(request, handler)
            return await spooled_if_large(await handler(request))

        return strict_handler


def _query_parameters(dependant: Dependant) -> dict[str, bool]:
    """Each parameter's name, and whether it takes a list."""
    found = {
        each.alias: "list[" in str(each.field_info.annotation) for each in dependant.query_params
    }
    for dependency in dependant.dependencies:
        found |= _query_parameters(dependency)
    return found


def _check_query(request: Request, repeatable: Mapping[str, bool]) -> None:
    for name in request.query_params:
        if name not in repeatable:
            message = f"There is no query parameter {shown(name)}. {suggest(name, repeatable)}"
            raise InputError("unknown_parameter", name, message)
        if not repeatable[name] and len(request.query_params.getlist(name)) > 1:
            raise InputError("repeated_parameter", name, f"Give `{name}` once only.")


def new_router(prefix: str, tag: str) -> APIRouter:
    """A router whose operation ids are its handlers' names."""
    return APIRouter(
        prefix=prefix,
        tags=[tag],
        route_class=StrictRoute,
        generate_unique_id_function=lambda route: route.name,
    )


def documented(
    result: type[BaseModel] | None,
    *,
    body: Parser[Any] | None = None,
    examples: Mapping[str, object] | None = None,
    also_takes: Mapping[str, object] | None = None,
    also_gives: Sequence[str] = (),
    status_code: int = 200,
) -> dict[str, Any]:
    """The arguments that describe a route in the contract.

    `examples` are JSON bodies by name, `also_takes` holds OpenAPI media type objects for other
    bodies, and `also_gives` lists the other media types that `Accept` can ask for.
    """
    content: dict[str, object] = dict(also_takes or {})
    if body is not None:
        schema = {BODY_MARK: len(BODIES)}
        BODIES.append(body)
        named = {name: {"value": value} for name, value in (examples or {}).items()}
        content = {JSON: {"schema": schema, "examples": named}, **content}
    other_answers = {media_type: {"schema": {"type": "string"}} for media_type in also_gives}
    return {
        "response_model": result,
        "status_code": status_code,
        "dependencies": [Depends(read_wording)] if {HTML, SVG} & {*also_gives} else [],
        "responses": {status_code: {"content": other_answers}} if also_gives else {},
        "openapi_extra": {"requestBody": {"required": True, "content": content}}
        if content
        else None,
    }


def content_type(request: Request) -> str:
    """The body's declared media type, without its parameters."""
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


def preferred(request: Request, *others: str, default: str = JSON) -> str:
    """Of JSON and the other media types, the one that `Accept` ranks highest, if it names any."""
    accept = request.headers.get("accept", "")
    best, best_weight = default, 0.0
    for entry in accept.split(",") if accept != "*/*" else ():
        media_type, *parameters = (part.strip().lower() for part in entry.split(";"))
        if media_type == JSON or media_type in others:
            weight = next((_weight(each[2:]) for each in parameters if each.startswith("q=")), 1.0)
            if weight > best_weight:
                best, best_weight = media_type, weight
    return best


def _weight(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return 0.0


def json_bytes(result: BaseModel) -> bytes:
    return result.__pydantic_serializer__.to_json(result)


def json_response(result: BaseModel, status_code: int = 200) -> Response:
    """The result as it is, without FastAPI validating it a second time."""
    return Response(json_bytes(result), status_code, media_type=JSON)
