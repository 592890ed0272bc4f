"""Batches as NDJSON: a member a line in, a result a line out, and the summary last."""

import codecs
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from fastapi import Request
from pydantic_core import from_json, to_json

from ..assessment.assess import AssessmentQuery
from ..assessment.batch import assess_each, parse_or_refuse
from ..assessment.results import Assessment, Refusal, Summary
from ..base.problems import InputError, ProblemError, TooLargeError
from ..base.schema import Notice
from ..base.validation import Parser
from ..members import Member
from .operations import content_type, json_bytes
from .serving.limits import ORDINARY
from .serving.priority import give_way

NDJSON = "application/x-ndjson"
MAX_LINE_BYTES = ORDINARY.most_bytes
MAX_STREAMED_MEMBERS = 1_000_000

Line = tuple[int, bytes]
"""Its number from 1, and its content."""

_NAMES = (NDJSON, "application/ndjson", "application/jsonl", "application/x-jsonlines")
_UTF16_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_BLOCK_BYTES = 1 << 16


def is_ndjson(request: Request) -> bool:
    return content_type(request) in _NAMES


class LineSplitter:
    """Cuts blocks of bytes into lines that are not blank, keeping little of an overlong one."""

    def __init__(self) -> None:
        self._rest = b""
        self._number = 0
        self._recode: Callable[[bytes], bytes] | None = None

    def feed(self, block: bytes) -> list[Line]:
        if self._recode is None:
            block, self._rest = self._rest + block, b""
            if len(block) < len(codecs.BOM_UTF16):
                self._rest = block
                return []
            self._recode = _to_utf8(block)
        *lines, rest = (self._rest + self._recode(block)).split(b"\n")
        # The last byte stands for what is dropped, so that the line cannot pass for a blank one.
        self._rest = rest if len(rest) <= MAX_LINE_BYTES else rest[:MAX_LINE_BYTES] + b"."
        return self._numbered(lines)

    def finish(self) -> list[Line]:
        return self._numbered([self._rest])

    def _numbered(self, lines: list[bytes]) -> list[Line]:
        first, self._number = self._number + 1, self._number + len(lines)
        # Files that were joined have a mark at the start of each.
        bare = (line.removeprefix(codecs.BOM_UTF8) for line in lines)
        return [(number, line) for number, line in enumerate(bare, first) if line.strip()]


def _to_utf8(start: bytes) -> Callable[[bytes], bytes]:
    if not start.startswith(_UTF16_MARKS):
        return bytes
    decoder = codecs.getincrementaldecoder("utf-16")("surrogatepass")
    return lambda block: decoder.decode(block).encode(errors="surrogatepass")


def lines_of(content: bytes) -> Iterator[Line]:
    splitter = LineSplitter()
    for start in range(0, len(content), _BLOCK_BYTES):
        yield from splitter.feed(content[start : start + _BLOCK_BYTES])
    yield from splitter.finish()


def parse_line(line: Line, member: Parser[Any]) -> Member | Refusal:
    number, content = line
    if len(content) > MAX_LINE_BYTES:
        message = f"Line {number} has over {MAX_LINE_BYTES:,} bytes. Put one member on each line."
        return Refusal(id=None, error=TooLargeError("line_too_long", None, message).problem)
    try:
        data = from_json(content)
    except ValueError as error:
        reason = str(error).replace("line 1 ", "")
        message = f"Line {number} is not JSON ({reason}). Put one member on each line, in UTF-8."
        return Refusal(id=None, error=InputError("invalid_json", None, message).problem)
    return parse_or_refuse(data, member)


def result_lines(results: Iterable[Assessment | Refusal], summary: Summary) -> Iterator[bytes]:
    for result in results:
        give_way()
        summary.count(result)
        yield json_bytes(result) + b"\n"


def summary_line(summary: Summary, warnings: Sequence[Notice] = ()) -> bytes:
    return to_json({"summary": summary, "warnings": warnings}) + b"\n"


class StreamedBatch:
    """Turns a body's lines into an answer's, a few at a time."""

    def __init__(self, member: Parser[Any], query: AssessmentQuery) -> None:
        self._member, self._query = member, query
        self._summary = Summary()

    def answer(self, lines: list[Line]) -> bytes:
        results = assess_each((parse_line(line, self._member) for line in lines), self._query)
        return b"".join(result_lines(results, self._summary))

    @property
    def room(self) -> int:
        return MAX_STREAMED_MEMBERS - self._summary.members

    def end(self, cut_short: ProblemError | None) -> bytes:
        """The status has long been sent, so what was not assessed counts as one more error."""
        if cut_short is None:
            return summary_line(self._summary)
        message = f"Only the first {self._summary.members:,} members were read."
        notices = [*cut_short.errors, Notice(code="batch_cut_short", message=message)]
        rest = Refusal(id=None, error=cut_short.of(notices).problem)
        return b"".join(result_lines([rest], self._summary)) + summary_line(self._summary)


def too_many_members() -> TooLargeError:
    message = f"A stream holds {MAX_STREAMED_MEMBERS:,} members at most. Send the rest in another."
    return TooLargeError("batch_too_long", None, message)
