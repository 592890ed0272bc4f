"""What the service says of itself: its metrics and its contract."""

import anyio
from fastapi import Request, Response
from pydantic_core import to_json

from ..operations import JSON, documented, new_router
from ..serving.metrics import MEDIA_TYPE

router = new_router("", "service")


@router.get("/metrics", response_class=Response, **documented(None, also_gives=["text/plain"]))
async def get_metrics(request: Request) -> Response:
    """Prometheus metrics, summed over the workers."""
    content = await anyio.to_thread.run_sync(request.app.state.metrics.exposition)
    return Response(content, media_type=MEDIA_TYPE)


async def get_contract(request: Request) -> Response:
    """FastAPI's own route would hold up the event loop for the half second that this takes."""
    content = await anyio.to_thread.run_sync(lambda: to_json(request.app.openapi()))
    return Response(content, media_type=JSON)
