"""Who may call the service, and who may change the store."""

from contextlib import suppress
from functools import lru_cache
from hashlib import sha256
from hmac import compare_digest
from ipaddress import IPv4Address, IPv6Address, ip_address
from urllib.parse import urlsplit

from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from ...settings import Settings
from ..errors import refusal

_STORE = ("/v1/datasets", "/v1/calibrations")
_READS = ("GET", "HEAD")
_CHALLENGE = 'Bearer realm="rc-capacity"'


class Access:
    """Refuses a request before it is routed, and so before its body is read."""

    def __init__(self, app: ASGIApp, settings: Settings, host: str) -> None:
        self._app = app
        self._has_keys = settings.has_keys
        self._full_keys = [_digest(key.encode()) for key in settings.api_keys]
        self._read_keys = [_digest(key.encode()) for key in settings.read_keys]
        self._origins = settings.cors_origins
        self._is_open = settings.open_store
        self._on_loopback = is_loopback(host)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refused = self._refusal(scope) if scope["type"] == "http" else None
        await (refused or self._app)(scope, receive, send)

    def _refusal(self, scope: Scope) -> Response | None:
        path = scope["path"].removeprefix(scope.get("root_path", ""))
        writes = path.startswith(_STORE) and scope["method"] not in _READS
        if not writes and not (self._has_keys and path.startswith("/v1")):
            return None
        headers = dict(scope["headers"])
        if self._has_keys:
            if refused := self._check_key(headers.get(b"authorization", b""), writes):
                return refused
        elif not self._is_open and not self._is_local(scope, _text(headers, b"host")):
            message = (
                "Without keys, the store can be changed only if the service listens on loopback "
                "and is called as localhost or 127.0.0.1. Set RC_API_KEYS, or RC_OPEN_STORE=true."
            )
            return refusal(403, "store_read_only", message)
        if writes and self._is_foreign(headers):
            message = (
                "A page from another site cannot change the store. "
                "To trust this one, name its origin in RC_CORS_ORIGINS."
            )
            return refusal(403, "foreign_origin", message)
        return None

    def _check_key(self, authorization: bytes, writes: bool) -> Response | None:
        scheme, _, key = authorization.partition(b" ")
        if scheme.lower() != b"bearer" or not key.strip():
            message = "This service needs a key. Send it as `Authorization: Bearer <key>`."
            return refusal(401, "missing_key", message, {"WWW-Authenticate": _CHALLENGE})
        given = _digest(key.strip())
        is_full, is_read = _among(given, self._full_keys), _among(given, self._read_keys)
        if not is_full and not is_read:
            challenge = {"WWW-Authenticate": f'{_CHALLENGE}, error="invalid_token"'}
            return refusal(401, "invalid_key", "This is not one of the service's keys.", challenge)
        if writes and not is_full:
            message = "A read key cannot change the store. Send a key from RC_API_KEYS."
            return refusal(403, "read_only_key", message)
        return None

    def _is_local(self, scope: Scope, host: str) -> bool:
        """Any other name in `Host` comes through a proxy, or from a site that rebound its DNS."""
        # Another ASGI server does not say where it listens, but each connection does.
        reached = _address((scope.get("server") or ("",))[0])
        if reached and not reached.is_loopback:
            return False
        return self._on_loopback and is_loopback(_host_name(f"//{host}"))

    def _is_foreign(self, headers: dict[bytes, bytes]) -> bool:
        origin, site = _text(headers, b"origin"), _text(headers, b"sec-fetch-site")
        if origin in self._origins or (self._has_keys and "*" in self._origins):
            return False
        if site not in ("", "same-origin", "none"):
            return True
        if not origin:
            return False
        is_same = origin.partition("://")[2] == _text(headers, b"host")
        if self._has_keys:
            # A proxy may have rewritten `Host`; the browser's own word then counts.
            return not is_same and site != "same-origin"
        # A site can point its own name at this machine, but not an address or localhost.
        name = _host_name(origin)
        return not is_same or not (is_loopback(name) or _address(name))


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


@lru_cache(maxsize=64)
def _address(host: str) -> IPv4Address | IPv6Address | None:
    try:
        address = ip_address(host)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


def _host_name(url: str) -> str:
    with suppress(ValueError):
        return urlsplit(url).hostname or ""
    return ""


def _text(headers: dict[bytes, bytes], name: bytes) -> str:
    return headers.get(name, b"").decode("latin-1").lower()


def _digest(key: bytes) -> bytes:
    """Digests are of one length, so the time to compare them says nothing of a key's."""
    return sha256(key).digest()


def _among(given: bytes, digests: list[bytes]) -> bool:
    return sum(compare_digest(given, each) for each in digests) > 0
