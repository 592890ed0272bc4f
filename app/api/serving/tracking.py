"""The outermost layer: gives each request an id, a log line and a count, and catches faults."""

import logging
import re
from secrets import token_hex
from time import perf_counter

from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ..errors import refusal
from .headers import secured
from .logs import log_request, request_id
from .metrics import Metrics

log = logging.getLogger(__name__)

CLIENT_LEFT = 499
_GIVEN_ID = re.compile(rb"[\w.:=/+-]{1,128}")


class RequestTracking:
    def __init__(self, app: ASGIApp, metrics: Metrics) -> None:
        self._app, self._metrics = app, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        start, id, status = perf_counter(), self._id(scope), 0
        token = request_id.set(id)

        async def send_with_headers(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                headers = message["headers"] = secured(message.get("headers", []), scope["path"])
                headers.append((b"x-request-id", id.encode()))
            await send(message)

        try:
            await self._app(scope, receive, send_with_headers)
        except ClientDisconnect:
            status = CLIENT_LEFT
        except Exception:
            log.exception("The request failed.")
            # An answer that has begun is left unfinished, which tells the client as much.
            if not status:
                message = f"The service failed on this request, and has logged it as {id}."
                await refusal(500, "internal_error", message)(scope, receive, send_with_headers)
            status = 500
        finally:
            seconds = perf_counter() - start
            self._metrics.count(scope, status or 500, seconds)
            log_request(scope, status or 500, seconds)
            request_id.reset(token)

    def _id(self, scope: Scope) -> str:
        for name, value in scope["headers"]:
            if name == b"x-request-id" and _GIVEN_ID.fullmatch(value):
                return str(value.decode())
        return token_hex(8)
