"""Runs long work off the event loop, a bounded amount at a time.

Threads share one interpreter, so more of them would finish nothing sooner. There are a few so
that a plot need not wait for a fit, and only one for work that takes much memory.
"""

import math
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from contextlib import (
    AbstractAsyncContextManager,
    ExitStack,
    asynccontextmanager,
    contextmanager,
    nullcontext,
)
from typing import TypeVar

import anyio
from fastapi import Request, Response
from prometheus_client import Gauge
from starlette.requests import ClientDisconnect

from ...base.problems import UnavailableError
from .interpreter import rare_full_collections, release_memory
from .limits import ORDINARY, declared_length
from .priority import ahead_of_bulk, give_way
from .spool import (
    IN_MEMORY_BYTES,
    Spool,
    SpooledRequest,
    SpooledResponse,
    arriving,
    cancel_on_leaving,
)

T = TypeVar("T")
Handler = Callable[[Request], Awaitable[Response]]

SHORT_RUNNING, SHORT_WAITING = 3, 64
LONG_RUNNING, LONG_WAITING = 1, 8
MAX_STREAMS = 8

# Their work grows with a dataset, not with the request.
LONG_OPERATIONS = ("create_calibration", "list_specimens")
# Bulk work may take seconds. It is never given all the short lane's turns, so that a sheet or a
# plot finds one free.
BULK_RUNNING = SHORT_RUNNING - 1
BULK_BYTES = 10_000
BULK_OPERATIONS = ("find_similar_specimens", "summarise_dataset", "respond_hysteresis")
_HAS_TURN = "rc_capacity.has_turn"
_ZIP = b"PK\x03\x04"


class Lane:
    """A request takes a place, or is refused; then it waits for its turn."""

    def __init__(self, name: str, running: int, waiting: int, gauge: Gauge) -> None:
        self._name, self._places = name, running + waiting
        self._turns = anyio.Semaphore(running, fast_acquire=True)
        self._gauge = gauge.labels(name)
        self._taken = 0

    @contextmanager
    def place(self) -> Iterator[None]:
        if self._taken >= self._places:
            message = (
                f"The service is busy with {self._taken} {self._name} jobs. "
                "Try again after `Retry-After` seconds, or send fewer at once."
            )
            raise UnavailableError("busy", None, message)
        self._taken += 1
        self._gauge.inc()
        try:
            yield
        finally:
            self._taken -= 1
            self._gauge.dec()

    def turn(self) -> AbstractAsyncContextManager[object]:
        return self._turns


class LongLane(Lane):
    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        async with self._turns:
            # What the last job freed would otherwise add to this one's peak.
            await anyio.to_thread.run_sync(release_memory)
            with rare_full_collections():
                yield


class Lanes:
    def __init__(self, gauge: Gauge) -> None:
        self.short = Lane("short", SHORT_RUNNING, SHORT_WAITING, gauge)
        self.long = LongLane("long", LONG_RUNNING, LONG_WAITING, gauge)
        # A stream is worked a slice at a time, in the short lane's turns.
        self.streams = Lane("stream", MAX_STREAMS, 0, gauge)
        self._bulk_turns = anyio.Semaphore(BULK_RUNNING, fast_acquire=True)
        # Turns bound the threads; the default limiter is left to static files and the like.
        self._threads = anyio.CapacityLimiter(math.inf)

    @asynccontextmanager
    async def turn(self, lane: Lane, is_bulk: bool) -> AsyncIterator[None]:
        bulk_turn = self._bulk_turns if is_bulk and lane is self.short else nullcontext()
        async with bulk_turn, lane.turn():
            with nullcontext() if is_bulk or lane is self.long else ahead_of_bulk():
                yield

    async def run(self, work: Callable[[], T]) -> T:
        """For a caller whose turn it is."""
        return await anyio.to_thread.run_sync(work, limiter=self._threads)

    def choose(self, request: Request, is_large: bool = False) -> Lane:
        is_long = is_large or request.scope["route"].name in LONG_OPERATIONS
        return self.long if is_long else self.short


def lanes_of(request: Request) -> Lanes:
    lanes: Lanes = request.app.state.lanes
    return lanes


async def offload(request: Request, work: Callable[[], T]) -> T:
    """For batches, fits, calibrations and plots. Parse and serialise inside `work` too.

    Raises `UnavailableError` if too many are waiting already.
    """
    lanes = lanes_of(request)
    if _HAS_TURN in request.scope:
        return await lanes.run(work)
    lane = lanes.choose(request)
    with lane.place():
        async with lanes.turn(lane, _is_bulk(request, declared_length(request.scope))):
            return await lanes.run(work)


async def admit(request: Request, handler: Handler) -> Response:
    """For a route that takes a large body, which comes into memory only in the request's turn."""
    lanes = lanes_of(request)
    lane = lanes.choose(request, declared_length(request.scope) > ORDINARY.most_bytes)
    with ExitStack() as place, Spool() as body:
        place.enter_context(lane.place())
        async for chunk in arriving(request.receive):
            body.append(chunk)
            # A chunked body shows its size only now, and a small workbook may unpack to much.
            if lane is lanes.short and (body.size > ORDINARY.most_bytes or _ZIP in chunk):
                lane = lanes.long
                place.close()
                place.enter_context(lane.place())

        async def answer() -> Response:
            async with lanes.turn(lane, _is_bulk(request, body.size)):
                request.scope[_HAS_TURN] = True
                return await spooled_if_large(await handler(SpooledRequest(request.scope, body)))

        return await _while_client_waits(request, answer)


def _is_bulk(request: Request, body_bytes: int) -> bool:
    return body_bytes > BULK_BYTES or request.scope["route"].name in BULK_OPERATIONS


async def spooled_if_large(response: Response) -> Response:
    """The same answer, sent from disk if it is large."""
    if len(getattr(response, "body", b"")) > IN_MEMORY_BYTES:
        return await SpooledResponse.of(response)
    return response


def pause_or_stop() -> None:
    """Call it between members: it lets light work go first, and stops if the client has left."""
    give_way()
    anyio.from_thread.check_cancelled()


async def _while_client_waits(request: Request, answer: Callable[[], Awaitable[T]]) -> T:
    failure: Exception = ClientDisconnect()
    async with anyio.create_task_group() as group:
        group.start_soon(cancel_on_leaving, request.receive, group.cancel_scope)
        try:
            return await answer()
        except Exception as error:
            # Raised here, it would be wrapped in an exception group.
            failure = error
        finally:
            group.cancel_scope.cancel()
    try:
        raise failure
    finally:
        # The traceback holds this frame: the cycle would keep the body until a collection.
        del failure
