"""Gives routes the store."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Annotated, Any, TypeVar

from anyio import CapacityLimiter, move_on_after, to_thread
from fastapi import FastAPI, Path, Query, Request
from starlette.convertors import PathConvertor, register_url_convertor

from ..base.problems import UnavailableError
from ..settings import Settings
from ..store import Store
from ..store.database import unavailable
from ..store.datasets import BUILT_IN

T = TypeVar("T")

DEFAULT_PAGE_SIZE = 100
MAX_PAGE_SIZE = 10_000
_THREADS = 8
_READY_SECONDS = 3


class _IdConvertor(PathConvertor):
    """Any text but the empty one, slashes included."""

    regex = "(?s:.+)"


register_url_convertor("specimen_id", _IdConvertor())
SPECIMEN_PATH = "/{name}/specimens/{id:specimen_id}"

DatasetName = Annotated[str, Path(description="The dataset's name.", examples=[BUILT_IN])]
SpecimenId = Annotated[str, Path(description="The specimen's id, percent-encoded.")]
Limit = Annotated[int, Query(ge=1, le=MAX_PAGE_SIZE, description="The most items on a page.")]
Cursor = Annotated[str | None, Query(description="`next_cursor` of the page before.")]


@contextmanager
def open_store(app: FastAPI, settings: Settings) -> Iterator[None]:
    store = app.state.store = Store(settings.database_url)
    # Threads of its own, so that a stalled database holds up no calculation.
    app.state.store_threads = CapacityLimiter(_THREADS)
    # The cause is logged, and each use of the store tries again.
    with suppress(UnavailableError):
        store.database.check()
    try:
        yield
    finally:
        store.database.close()


def store_of(request: Request) -> Store:
    """For long work that `offload` already runs off the event loop."""
    store: Store = request.app.state.store
    return store


async def use_store(request: Request, work: Callable[[Store], T]) -> T:
    """Runs short work off the event loop. Raises `UnavailableError` if the database is down."""
    threads = request.app.state.store_threads
    return await to_thread.run_sync(work, store_of(request), limiter=threads)


async def check_store(request: Request) -> None:
    """Raises `UnavailableError` unless the database answers promptly."""
    check, threads = store_of(request).database.check, request.app.state.store_threads
    with move_on_after(_READY_SECONDS):
        return await to_thread.run_sync(check, abandon_on_cancel=True, limiter=threads)
    raise unavailable()


def or_created(arguments: dict[str, Any]) -> dict[str, Any]:
    """The `documented` arguments of a PUT, which answers 201 if it made something new."""
    created = {"model": arguments["response_model"], "description": "Created."}
    return {**arguments, "responses": {**arguments["responses"], 201: created}}
