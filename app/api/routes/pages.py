"""The workbench's files, and the examples that it starts from."""

import hashlib
import json
from functools import cache
from pathlib import Path
from typing import Any

from fastapi import APIRouter, Request, Response

from ...base.problems import NotFoundError
from ...base.schema import Result
from ...members import examples
from ...texts.page import page_module
from ..operations import SVG, new_router

WEB = Path(__file__).parents[2] / "web"

# A calculation sheet opened from the page inherits this policy, and its styles are inline.
CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'"
)
# Not `mimetypes`: Windows may call .js plain text, and a browser then refuses the modules.
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": SVG}

router = new_router("", "examples")
# Not strict about queries, which mail programs and wikis add to links.
_pages = APIRouter(include_in_schema=False)


class Examples(Result):
    """Members by name, each valid as the body of its assessment route."""

    columns: dict[str, dict[str, Any]]
    """Bodies for /v1/columns/assess."""
    beams: dict[str, dict[str, Any]]
    """Bodies for /v1/beams/assess."""


@router.get("/v1/examples")
async def list_examples() -> Examples:
    """A working example of each member type."""
    return Examples(columns=examples.COLUMNS, beams=examples.BEAMS)


@_pages.api_route("/", methods=["GET", "HEAD"])
def workbench(request: Request) -> Response:
    return _file(request, "index.html")


@_pages.api_route("/workbench/texts.js", methods=["GET", "HEAD"])
def workbench_texts(request: Request) -> Response:
    return _revalidated(request, page_module().encode(), _MEDIA_TYPES[".js"])


@_pages.api_route("/workbench/polygon.js", methods=["GET", "HEAD"])
def workbench_polygon(request: Request) -> Response:
    """Not in /v1/examples, whose members can all be assessed."""
    module = f"export const POLYGON = {json.dumps(examples.POLYGON)};"
    return _revalidated(request, module.encode(), _MEDIA_TYPES[".js"])


@_pages.api_route("/workbench/{name:path}", methods=["GET", "HEAD"])
def workbench_file(request: Request, name: str) -> Response:
    if name not in _files() or name == "index.html":
        raise NotFoundError("not_found", None, "There is no such file. The workbench is at /.")
    return _file(request, name)


@cache
def _files() -> dict[str, Path]:
    """Only these are served, so no request ever becomes a path."""
    found = (path for path in WEB.rglob("*") if path.suffix in _MEDIA_TYPES)
    return {path.relative_to(WEB).as_posix(): path for path in found}


def _file(request: Request, name: str) -> Response:
    path = _files()[name]
    return _revalidated(request, path.read_bytes(), _MEDIA_TYPES[path.suffix])


def _revalidated(request: Request, content: bytes, media_type: str) -> Response:
    headers = {
        # Checked on each visit, so that an upgrade never mixes old modules with new.
        "Cache-Control": "no-cache",
        "ETag": f'"{hashlib.sha256(content).hexdigest()[:16]}"',
        "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    }
    if headers["ETag"] in request.headers.get("if-none-match", ""):
        return Response(status_code=304, headers=headers)
    return Response(content, headers=headers, media_type=media_type)


router.include_router(_pages)
