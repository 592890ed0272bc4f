"""Logs as one JSON object a line, on standard error."""

import json
import logging
from collections.abc import Iterable
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

from starlette.types import Scope

from ...settings import Settings, read_settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_PACKAGE = __name__.partition(".")[0]
# Log filters match this name, so it is the same under either import name.
_REQUESTS = "app.requests"
# A pipe keeps only a write of up to 4,096 bytes whole, and the workers' lines must not mix.
_LOGGED_CHARACTERS = 300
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
        for name, value in getattr(record, "request", {}).items():
            is_text = isinstance(value, str)
            line[name] = _hide(value, self._secrets)[:_LOGGED_CHARACTERS] if is_text else value
        if record.exc_info:
            line["traceback"] = _hide(self.formatException(record.exc_info), self._secrets)
        return json.dumps(line, separators=(",", ":"))


def log_request(scope: Scope, status: int, seconds: float) -> None:
    """Without its query or headers, where a key might be."""
    request = {
        "method": scope["method"],
        "path": scope["path"],
        "status": status,
        "duration_ms": round(seconds * 1000, 2),
        "client": (scope.get("client") or ("",))[0],
    }
    logging.getLogger(_REQUESTS).info("request", extra={"request": request})


def _timestamp(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")[:-6] + "Z"


def _worth_hiding(secrets: Iterable[str]) -> list[str]:
    return sorted((each for each in secrets if len(each) >= _LEAST_SECRET), key=len, reverse=True)


def _hide(text: str, secrets: list[str]) -> str:
    for secret in secrets:
        text = text.replace(secret, "***")
    return text
