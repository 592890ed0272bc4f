"""Liveness and readiness."""

from typing import Literal

from fastapi import Request, Response

from ... import __version__
from ...base.schema import Result
from ..operations import documented, json_response, new_router
from ..store import check_store

router = new_router("", "service")


class Health(Result):
    status: Literal["ok"] = "ok"
    """Always `ok`; a failure is answered with a problem."""
    engine_version: str = __version__
    """The version of rc-capacity that gave the answer."""


@router.head("/healthz", include_in_schema=False)
@router.get("/healthz", **documented(Health))
async def check_health() -> Response:
    """Whether the process answers."""
    return json_response(Health())


@router.head("/readyz", include_in_schema=False)
@router.get("/readyz", **documented(Health))
async def check_readiness(request: Request) -> Response:
    """Whether the kernels are compiled and the database answers."""
    await check_store(request)
    return json_response(Health())
