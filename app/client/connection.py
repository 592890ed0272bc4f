"""Requests, retries, and the telling of an answer from a refusal and from neither."""

import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from http import HTTPStatus
from typing import Any, Protocol, TypeVar
from urllib.parse import quote

import httpx

from .. import __version__
from ..base.problems import InputError, Problem
from ..base.units import UnitSystem
from ..base.validation import shown
from ..files.grid import MEDIA_TYPES, TableFormat
from ..files.intake import as_json
from ..texts import Language
from .errors import AnsweredProblemError, NoAnswerError
from .reading import read_answer

T = TypeVar("T")
Query = Mapping[str, Any]

JSON = "application/json"
SVG = "image/svg+xml"
CONNECT_SECONDS = 10.0
MAX_RETRY_AFTER_SECONDS = 60.0
PAGE_SIZE = 1000
_FIRST_WAIT_SECONDS = 1.0
_LOOPBACK = ("127.0.0.1", "localhost", "[::1]")


class Page(Protocol[T]):
    items: list[T]
    next_cursor: str | None


@dataclass(frozen=True)
class Form:
    """Files, each with its field's name."""

    files: list[tuple[str, bytes]]


class Connection:
    def __init__(
        self,
        url: str,
        key: str | None,
        timeout: float | None,
        retries: int,
        transport: httpx.BaseTransport | None,
    ) -> None:
        address = _address(url)
        self._where = str(address.copy_with(userinfo=b"")).rstrip("/")
        self._retries = retries
        self.http = httpx.Client(
            base_url=address,
            headers={"User-Agent": f"rc-capacity/{__version__}", **_authorization(key)},
            timeout=httpx.Timeout(
                timeout, connect=min(timeout or CONNECT_SECONDS, CONNECT_SECONDS)
            ),
            transport=transport,
            # An office's proxy cannot reach this machine.
            mounts={f"all://{host}": None for host in _LOOPBACK},
        )

    def get(self, result: type[T] | Any, path: str, query: Query | None = None) -> T:
        return self.call(result, "GET", path, None, query)

    def call(
        self,
        result: type[T] | Any,
        method: str,
        path: str,
        body: object,
        query: Query | None = None,
    ) -> T:
        response = self.send(method, path, body, query)
        try:
            return read_answer(result, response.content)
        except ValueError as error:
            raise self.not_ours("JSON that this client cannot read") from error

    def pages(self, page: type[Page[T]], path: str, query: Query) -> Iterator[T]:
        """Every item; a page is fetched when the one before is used up."""
        cursor = None
        while True:
            found: Page[T] = self.get(page, path, {**query, "limit": PAGE_SIZE, "cursor": cursor})
            yield from found.items
            if not (cursor := found.next_cursor):
                return

    def delete(self, path: str) -> None:
        self.send("DELETE", path, accept=None)

    def send(
        self,
        method: str,
        path: str,
        body: object = None,
        query: Query | None = None,
        accept: str | None = JSON,
    ) -> httpx.Response:
        """A success of the type `accept`. Bytes are sent as a file, and any other body as JSON."""
        headers = {"Accept": accept or JSON}
        files = None
        if isinstance(body, Form):
            files, body = [(name, (name, content)) for name, content in body.files], None
        elif isinstance(body, bytes):
            headers["Content-Type"] = "application/octet-stream"
        elif body is not None:
            body, headers["Content-Type"] = as_json(body), JSON
        parameters = {name: value for name, value in (query or {}).items() if value is not None}
        response = self._patiently(
            self.http.build_request(
                method, path, content=body, files=files, params=parameters, headers=headers
            )
        )
        media_type = response.headers.get("content-type", "").partition(";")[0].strip().lower()
        if response.is_success and (media_type == accept or not (accept or response.content)):
            return response
        if response.is_error:
            with suppress(ValueError):
                raise AnsweredProblemError(read_answer(Problem, response.content))
        if response.has_redirect_location:
            raise self.not_ours(f"a redirect to {shown(response.headers['location'])}")
        raise self.not_ours(f"status {response.status_code} and the type {shown(media_type)}")

    def not_ours(self, what: str) -> NoAnswerError:
        return NoAnswerError(f"{self._where} answered with {what}. Is rc-capacity running there?")

    def _patiently(self, request: httpx.Request) -> httpx.Response:
        """Only a 503 is tried again: after a timeout, the work may have been done."""
        attempt = 0
        while True:
            try:
                response = self.http.send(request)
            except httpx.TimeoutException as error:
                raise NoAnswerError(f"{self._where} did not answer in time.") from error
            except httpx.RequestError as error:
                raise NoAnswerError(f"{self._where} cannot be reached: {error}") from error
            if response.status_code != HTTPStatus.SERVICE_UNAVAILABLE or attempt >= self._retries:
                return response
            wait = _seconds_to_wait(response.headers.get("retry-after", "").strip(), attempt)
            if wait > MAX_RETRY_AFTER_SECONDS:
                return response
            time.sleep(wait)
            attempt += 1


def segment(name: str, field: str, *, slashes: bool = False) -> str:
    """A name as one step of a path, from which it can never lead to another route."""
    if not name or ("/" in name and not slashes):
        rule = "is not empty" if slashes else "is not empty and has no slash"
        raise InputError("invalid_value", field, f"Give one that {rule}, not {shown(name)}.")
    # Dots too, or `..` would be resolved.
    return quote(name, safe="", errors="replace").replace(".", "%2E")


def worded(language: Language, units: UnitSystem) -> Query:
    return {
        "language": None if language == "en" else language,
        "units": None if units == "si" else units,
    }


def table_type(format: TableFormat) -> str:
    if format not in MEDIA_TYPES:
        raise InputError("invalid_value", "format", f"Give csv or xlsx, not {shown(format)}.")
    return MEDIA_TYPES[format]


def _seconds_to_wait(retry_after: str, attempt: int) -> float:
    if retry_after.isdecimal():
        return float(retry_after)
    try:
        return max((parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds(), 0)
    except (TypeError, ValueError):
        return min(_FIRST_WAIT_SECONDS * 2.0**attempt, MAX_RETRY_AFTER_SECONDS)


def _address(url: str) -> httpx.URL:
    with suppress(httpx.InvalidURL, ValueError):
        address = httpx.URL(url.strip())
        is_plain = not (address.query or address.fragment) and 0 < (address.port or 1) < 2**16
        if address.scheme in ("http", "https") and address.host and is_plain:
            # The resolver raises this for a host such as `a..b`, but only when it connects.
            address.raw_host.decode().encode("idna")
            return address
    message = "Give the service's address, such as http://127.0.0.1:8000."
    raise InputError("invalid_value", "url", message)


def _authorization(key: str | None) -> dict[str, str]:
    key = (key or "").strip()
    # httpx would refuse it with the key in its message.
    if not (key.isascii() and key.isprintable()):
        raise InputError("invalid_value", "key", "A key is one line of ASCII characters.")
    return {"Authorization": f"Bearer {key}"} if key else {}
