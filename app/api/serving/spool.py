"""Keeps large bodies and answers on disk, so that a slow client holds neither memory nor a turn."""

import os
from collections.abc import AsyncGenerator, Iterator, Mapping
from contextlib import ExitStack, suppress
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import Self

import anyio
from anyio.lowlevel import checkpoint
from fastapi import Request, Response
from starlette.requests import ClientDisconnect
from starlette.types import Message, Receive, Scope, Send

from ...base.problems import ProblemError
from ...base.temporary import using_temporary_files

IDLE_SECONDS = 60.0
IN_MEMORY_BYTES = 1_000_000
_BLOCK_BYTES = 256 * 1024
_PARTS_A_WRITE = 32


class StalledError(ProblemError):
    status = 408


class Spool:
    """Bytes that are appended at the end and read from anywhere. Its file has no name."""

    def __init__(self) -> None:
        self._file = SpooledTemporaryFile(IN_MEMORY_BYTES)  # noqa: SIM115
        self.size = 0

    def append(self, data: bytes) -> None:
        with using_temporary_files():
            self._file.seek(0, os.SEEK_END)
            self._file.write(data)
            # Or a full disk would show only when the answer has begun.
            self._file.flush()
        self.size += len(data)

    def read(self, start: int, count: int) -> bytes:
        self._file.seek(start)
        return self._file.read(count)

    def blocks(self) -> Iterator[bytes]:
        return (self.read(start, _BLOCK_BYTES) for start in range(0, self.size, _BLOCK_BYTES))

    def close(self) -> None:
        # It tries again to write what the disk had no room for, and closes all the same.
        with suppress(OSError):
            self._file.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


async def arriving(receive: Receive) -> AsyncGenerator[bytes, None]:
    """A body's chunks. Raises `StalledError` if they stop coming."""
    message: Message = {"more_body": True}
    while message.get("more_body"):
        with anyio.move_on_after(IDLE_SECONDS) as waiting:
            message = await receive()
        if waiting.cancelled_caught:
            text = f"The body stopped coming for {IDLE_SECONDS:g} s. Send it without a pause."
            raise StalledError("body_stalled", None, text)
        if message["type"] == "http.disconnect":
            raise ClientDisconnect
        yield message.get("body", b"")


async def cancel_on_leaving(receive: Receive, scope: anyio.CancelScope) -> None:
    """For when the body has been read."""
    while (await receive())["type"] != "http.disconnect":
        pass
    scope.cancel()


class SpooledRequest(Request):
    def __init__(self, scope: Scope, spool: Spool) -> None:
        super().__init__(scope)
        self._spool = spool

    async def body(self) -> bytes:
        if self._spool.size <= IN_MEMORY_BYTES:
            return self._spool.read(0, self._spool.size)
        return await anyio.to_thread.run_sync(self._spool.read, 0, self._spool.size)

    async def stream(self) -> AsyncGenerator[bytes, None]:
        for block in self._spool.blocks():
            yield block
            await checkpoint()
        yield b""


class SpooledResponse(Response):
    """Sends a spool at the client's pace, and closes it."""

    def __init__(
        self, spool: Spool, status_code: int = 200, headers: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(None, status_code, {**(headers or {}), "content-length": str(spool.size)})
        self._spool = spool

    @classmethod
    async def of(cls, response: Response) -> Self:
        spool = Spool()
        await anyio.to_thread.run_sync(spool.append, bytes(response.body))
        return cls(spool, response.status_code, response.headers)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        start = {"status": self.status_code, "headers": self.raw_headers}
        with self._spool, anyio.move_on_after(IDLE_SECONDS) as waiting:
            await send({"type": "http.response.start", **start})
            for block in self._spool.blocks():
                await send({"type": "http.response.body", "body": block, "more_body": True})
                waiting.deadline = anyio.current_time() + IDLE_SECONDS
                await checkpoint()
            await send({"type": "http.response.body"})
        if waiting.cancelled_caught:
            raise ClientDisconnect


def spooled(parts: Iterator[bytes], media_type: str) -> Response:
    """An answer is up to fifty times the size of its request, so it is never held whole."""
    with ExitStack() as on_failure:
        spool = on_failure.enter_context(Spool())
        while block := b"".join(islice(parts, _PARTS_A_WRITE)):
            spool.append(block)
        on_failure.pop_all()
    return SpooledResponse(spool, headers={"Content-Type": media_type, "Vary": "Accept"})
