"""How large a body each route takes."""

from dataclasses import dataclass
from typing import TypeVar

from starlette.types import Message, Receive, Scope

from ...base.problems import TooLargeError
from ...base.validation import Parser
from ...hysteresis.model import MAX_SAMPLES

T = TypeVar("T")

# A record is two lists of numbers and a model.
_MAX_RECORD_VALUES = 2 * MAX_SAMPLES + 10_000
_MAX_RECORD_PARTS = 20_000


@dataclass(frozen=True)
class BodyLimit:
    most_bytes: int
    advice: str

    def error(self) -> TooLargeError:
        message = f"A body here may have {self.most_bytes:,} bytes at most. {self.advice}"
        return TooLargeError("body_too_large", None, message)

    def guard(self, scope: Scope, receive: Receive) -> Receive:
        """Refuses a declared length at once, and a chunked body as soon as it passes the limit."""
        if declared_length(scope) > self.most_bytes:
            raise self.error()
        received = 0

        async def limited() -> Message:
            nonlocal received
            message = await receive()
            if body := message.get("body"):
                received += len(body)
                if received > self.most_bytes:
                    raise self.error()
            return message

        return limited


# Small, since such a body is parsed on the event loop.
ORDINARY = BodyLimit(250_000, "Many members go to a batch route.")
QUERY = BodyLimit(1_000_000, "Select specimens by range or programme, not by id.")
BATCH = BodyLimit(20_000_000, "Send it in parts, or stream it as application/x-ndjson.")
RECORD = BodyLimit(20_000_000, "Send fewer digits, or fewer samples.")
IMPORT = BodyLimit(50_000_000, "Import it in parts, or as CSV.")
BUILDING = BodyLimit(200_000_000, "Send the building in parts.")
STREAM = BodyLimit(500_000_000, "Send the rest in another request.")

LARGER_BODIES = {
    "assess_columns": BATCH,
    "assess_beams": BATCH,
    "assess_members": BATCH,
    "check_building": BUILDING,
    "import_specimens": IMPORT,
    "put_loop": RECORD,
    "simulate_hysteresis": RECORD,
    "fit_hysteresis": RECORD,
    "find_backbone": RECORD,
    "respond_hysteresis": RECORD,
    "create_calibration": QUERY,
    "find_similar_specimens": QUERY,
}
"""By operation id. These are admitted to a lane before they are read; the rest are `ORDINARY`."""


def declared_length(scope: Scope) -> int:
    for name, value in scope["headers"]:
        if name == b"content-length" and value.isdigit():
            return int(value)
    return 0


class RecordParser(Parser[T]):
    """Refuses JSON that cannot be a record unread: parsed, `[{},{},…]` takes 30 times its bytes."""

    def parse_json(self, content: bytes) -> T:
        if len(content) > ORDINARY.most_bytes and (
            content.count(b",") > _MAX_RECORD_VALUES
            or sum(map(content.count, (b"{", b"[", b'"'))) > _MAX_RECORD_PARTS
        ):
            message = (
                f"A record may have at most {MAX_SAMPLES:,} samples, in flat lists of plain "
                "numbers without quotes."
            )
            raise TooLargeError("too_many_samples", None, message)
        return super().parse_json(content)
