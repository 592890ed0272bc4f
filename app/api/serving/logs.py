"""Logs as one JSON object a line, on standard error."""

import asyncio
import json
import logging
import os
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from contextvars import ContextVar
from functools import lru_cache
from json.encoder import encode_basestring_ascii as quoted
from typing import Any

from starlette.types import Scope

from ...settings import Settings, read_settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_PACKAGE = __name__.partition(".")[0]
# Log filters match this name, so it is the same under either import name.
_REQUESTS = "app.requests"
_FLUSH_SECONDS = 0.05
# A pipe keeps a write of up to 4,096 bytes whole, so the workers' lines do not mix.
_WHOLE_WRITE = 4096
_LOGGED_PATH = 300
# Blanking a shorter text would garble ordinary words, and so give it away.
_LEAST_SECRET = 8


def log_config(settings: Settings) -> dict[str, Any]:
    """For `logging.config.dictConfig`. It covers uvicorn's messages and Python's warnings."""
    level = settings.log_level.upper()
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": f"{__name__}.JsonFormatter"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        "root": {"handlers": ["stderr"], "level": max(logging.WARNING, getattr(logging, level))},
        "loggers": {name: {"level": level} for name in (_PACKAGE, _REQUESTS, "uvicorn")},
    }


class JsonFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__()
        self._secrets = _worth_hiding(read_settings().secrets)
        logging.captureWarnings(True)

    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": _timestamp(record.created),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "message": _hide(record.getMessage(), self._secrets),
        }
        if current := request_id.get():
            line["request_id"] = _hide(current, self._secrets)
        if record.exc_info:
            line["traceback"] = _hide(self.formatException(record.exc_info), self._secrets)
        return json.dumps(line, separators=(",", ":"))


class RequestLog:
    """A line for each request, without its query or headers, where a key might be.

    The logging module would cost as much as the rest of a request's handling, so the lines are
    formatted here and written several at a time.
    """

    def __init__(self, settings: Settings) -> None:
        self._is_on = logging.getLogger(_REQUESTS).isEnabledFor(logging.INFO)
        self._secrets = _worth_hiding(settings.secrets)
        self._constant = f'"level":"info","logger":"{_REQUESTS}","pid":{os.getpid()}'
        self._pending = ""

    def add(self, scope: Scope, id: str, status: int, seconds: float) -> None:
        if not self._is_on:
            return
        path, client = scope["path"], scope.get("client") or ("",)
        if self._secrets:
            path, id = _hide(path, self._secrets), _hide(id, self._secrets)
        line = (
            f'{{"time":"{_timestamp(time.time())}",{self._constant},"message":"request",'
            f'"request_id":"{id}","method":{quoted(scope["method"])},'
            f'"path":{quoted(path[:_LOGGED_PATH])},"status":{status},'
            f'"duration_ms":{seconds * 1000:.2f},"client":{quoted(client[0][:50])}}}\n'
        )
        if not self._pending:
            asyncio.get_running_loop().call_later(_FLUSH_SECONDS, self.flush)
        elif len(self._pending) + len(line) > _WHOLE_WRITE:
            self.flush()
        self._pending += line

    def flush(self) -> None:
        lines, self._pending = self._pending, ""
        # A full disk or a closed pipe is no reason to fail a request.
        with suppress(OSError, ValueError):
            sys.stderr.write(lines)


def _timestamp(seconds: float) -> str:
    return f"{_to_the_second(int(seconds))}.{int(seconds % 1 * 1000):03d}Z"


@lru_cache(maxsize=1)
def _to_the_second(seconds: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(seconds))


def _worth_hiding(secrets: Iterable[str]) -> list[str]:
    return sorted((each for each in secrets if len(each) >= _LEAST_SECRET), key=len, reverse=True)


def _hide(text: str, secrets: list[str]) -> str:
    for secret in secrets:
        text = text.replace(secret, "***")
    return text
