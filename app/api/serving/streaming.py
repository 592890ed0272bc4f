"""Answers an NDJSON batch while it is still arriving.

Most clients send their whole body before they read anything. A server that stopped reading until
its answer was taken would wait for them for ever, so the body goes to disk as fast as it comes,
and is assessed only as fast as the answer is taken.
"""

import math
from collections.abc import AsyncIterator
from functools import partial

import anyio
from fastapi import Response
from starlette.requests import ClientDisconnect
from starlette.types import Receive, Scope, Send

from ...base.problems import ProblemError
from ..ndjson import NDJSON, Line, LineSplitter, StreamedBatch, too_many_members
from . import spool
from .lanes import Lanes

_BLOCK_BYTES = 1 << 16
_LINES_A_TURN = 128


class StreamedResponse(Response):
    def __init__(self, batch: StreamedBatch, lanes: Lanes) -> None:
        self.status_code, self.background = 200, None
        # The last keeps nginx from collecting the answer.
        self.init_headers({"Content-Type": NDJSON, "Vary": "Accept", "X-Accel-Buffering": "no"})
        self._batch, self._lanes = batch, lanes
        self._body = spool.Spool()
        self._arrived = anyio.Event()
        self._is_arriving, self._has_started, self._has_ended = True, False, False
        self._cut_short: ProblemError | None = None
        self._sending = anyio.CancelScope()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with self._body, self._lanes.streams.place():
            async with anyio.create_task_group() as group:
                group.start_soon(self._take_body, receive, group.cancel_scope)
                await self._answer(send)
                group.cancel_scope.cancel()
        if not self._has_ended:
            raise ClientDisconnect

    async def _take_body(self, receive: Receive, exchange: anyio.CancelScope) -> None:
        try:
            async for chunk in spool.arriving(receive):
                self._body.append(chunk)
                self._arrived.set()
        except ClientDisconnect:
            exchange.cancel()
        except ProblemError as error:
            self._cut_short = error
        self._is_arriving = False
        self._arrived.set()
        self._sending.deadline = anyio.current_time() + spool.IDLE_SECONDS
        # The rest of a body that is too large is thrown away, or its sender would never read.
        while True:
            try:
                return await spool.cancel_on_leaving(receive, exchange)
            except ProblemError:
                self._sending.deadline = anyio.current_time() + spool.IDLE_SECONDS

    async def _answer(self, send: Send) -> None:
        async for lines in self._slices():
            room = self._batch.room
            async with self._lanes.turn(self._lanes.short, is_bulk=True):
                answer = await self._lanes.run(partial(self._batch.answer, lines[:room]))
            if not await self._send(send, answer):
                return
            if len(lines) > room:
                self._cut_short = too_many_members()
                break
        if await self._send(send, self._batch.end(self._cut_short)):
            self._has_ended = True
            await send({"type": "http.response.body"})

    async def _slices(self) -> AsyncIterator[list[Line]]:
        splitter, position = LineSplitter(), 0
        while self._is_arriving or position < self._body.size:
            if position == self._body.size:
                self._arrived = anyio.Event()
                await self._arrived.wait()
            block = self._body.read(position, _BLOCK_BYTES)
            position += len(block)
            lines = splitter.feed(block)
            for start in range(0, len(lines), _LINES_A_TURN):
                yield lines[start : start + _LINES_A_TURN]
            await anyio.lowlevel.checkpoint()
        if not self._cut_short:
            yield splitter.finish()

    async def _send(self, send: Send, content: bytes) -> bool:
        """False if the client, with nothing left to send, does not read either."""
        with anyio.move_on_after(math.inf if self._is_arriving else spool.IDLE_SECONDS) as waiting:
            self._sending = waiting
            # Not sooner: a client that waits for 100 Continue would take it for a refusal.
            if not self._has_started:
                self._has_started = True
                start = {"status": self.status_code, "headers": self.raw_headers}
                await send({"type": "http.response.start", **start})
            await send({"type": "http.response.body", "body": content, "more_body": True})
        return not waiting.cancelled_caught
