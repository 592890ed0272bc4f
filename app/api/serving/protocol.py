"""uvicorn's HTTP protocol, with a limit on a request's line and headers, which it lacks."""

from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from ..errors import refusal

MAX_HEAD_BYTES = 65_535


class BoundedProtocol(HttpToolsProtocol):
    _head_bytes: int | None = 0
    """None while a body is being read."""

    def data_received(self, data: bytes) -> None:
        if self._head_bytes is not None:
            if self._head_bytes > MAX_HEAD_BYTES:
                self.send_400_response("The headers are too long.")
                return
            self._head_bytes += len(data)
        super().data_received(data)

    def on_headers_complete(self) -> None:
        self._head_bytes = None
        super().on_headers_complete()

    def on_message_complete(self) -> None:
        self._head_bytes = 0
        super().on_message_complete()

    def send_400_response(self, msg: str) -> None:
        """As a problem, like every other error."""
        message = f"{msg} Send HTTP/1.1, with at most {MAX_HEAD_BYTES:,} bytes of URL and headers."
        answer = refusal(400, "invalid_request", message, {"Connection": "close"})
        headers = b"".join(b"%b: %b\r\n" % header for header in answer.raw_headers)
        self.transport.write(b"HTTP/1.1 400 Bad Request\r\n%b\r\n" % headers + answer.body)
        self.transport.close()
