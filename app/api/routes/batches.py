"""Assess many columns or beams, from JSON, NDJSON or a table, and hand out blank tables."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Annotated, Any

from fastapi import Query, Request, Response
from pydantic import SkipValidation
from pydantic_core import from_json, to_json

from ...assessment.assess import AssessmentQuery
from ...assessment.batch import assess_each, parse_or_refuse
from ...assessment.results import Assessment, BatchResult, Refusal, Summary
from ...base.problems import TooLargeError
from ...base.schema import Input, Notice
from ...base.validation import Parser
from ...files.grid import TableFormat
from ...files.intake import with_kept
from ...files.json_lists import read_items
from ...files.members import read_members
from ...files.results import write_results
from ...files.templates import TemplateName, template
from ...members import (
    BEAM,
    COLUMN,
    MEMBER,
    Member,
    TaggedBeam,
    TaggedColumn,
    TaggedMember,
    examples,
)
from ...texts import Wording
from .. import ndjson
from ..assessment_query import AssessmentParameters
from ..ndjson import NDJSON
from ..operations import JSON, StrictRoute, documented, json_bytes, new_router, preferred
from ..serving.lanes import lanes_of, offload, pause_or_stop
from ..serving.spool import spooled
from ..serving.streaming import StreamedResponse
from ..uploads import (
    TABLE_ANSWERS,
    TABLE_BODIES,
    MemberOptions,
    Upload,
    read_upload,
    table_format,
    table_response,
)
from ..wording import WordingParameters, wording_of

MAX_BATCH_MEMBERS = 20_000


def _answer_type(request: Request) -> str:
    return preferred(request, *_ANSWERS, default=NDJSON if ndjson.is_ndjson(request) else JSON)


def _is_streamed(request: Request) -> bool:
    return ndjson.is_ndjson(request) and _answer_type(request) == NDJSON


class BatchRoute(StrictRoute):
    def is_streamed(self, request: Request) -> bool:
        return _is_streamed(request)


router = new_router("/v1", "assessment")
router.route_class = BatchRoute


# Each member is validated by itself later, so that a bad one spoils no other.
class ColumnBatch(Input):
    members: list[Annotated[TaggedColumn, SkipValidation]]


class BeamBatch(Input):
    members: list[Annotated[TaggedBeam, SkipValidation]]


class MemberBatch(Input):
    members: list[Annotated[TaggedMember, SkipValidation]]
    """Columns and beams, in any order."""


@dataclass(frozen=True)
class _Assessed:
    """Results are worked out as they are asked for, so that they need not all be held."""

    members: Iterable[Member | Refusal]
    query: AssessmentQuery
    row_numbers: Sequence[int] | None = None
    warnings: Sequence[Notice] = ()
    kept: Sequence[dict[str, str] | None] = ()

    def __iter__(self) -> Iterator[Assessment | Refusal]:
        for result in with_kept(assess_each(self.members, self.query), self.kept):
            pause_or_stop()
            yield result


class _PackingParser(Parser[bytes]):
    """Checks a row, and keeps it as JSON: a tenth of the memory that its model takes."""

    def __init__(self, member: Parser[Any]) -> None:
        self.annotation, self._member = member.annotation, member

    def parse(self, data: object) -> bytes:
        pause_or_stop()
        self._member.parse(data)
        return to_json(data)


COLUMN_BATCH: Parser[ColumnBatch] = Parser(ColumnBatch)
BEAM_BATCH: Parser[BeamBatch] = Parser(BeamBatch)
MEMBER_BATCH: Parser[MemberBatch] = Parser(MemberBatch)
_ANSWERS = (NDJSON, *TABLE_ANSWERS)


def _bodies(example: object) -> dict[str, Any]:
    line = f"{to_json(example).decode()}\n"
    return {NDJSON: {"schema": {"type": "string"}, "example": line}, **TABLE_BODIES}


@router.post(
    "/columns/assess-batch",
    **documented(
        BatchResult,
        body=COLUMN_BATCH,
        examples={"columns": {"members": [examples.CIRCULAR, examples.RECTANGULAR]}},
        also_takes=_bodies(examples.CIRCULAR),
        also_gives=_ANSWERS,
    ),
)
async def assess_columns(
    request: Request, query: AssessmentParameters, options: MemberOptions, _: WordingParameters
) -> Response:
    """Many columns at once. A bad member gives an error in its place, and spoils no other.

    Send JSON, or a table as text or a workbook, with a member a row; `test.*` columns
    are ignored. `Accept` can ask for the results as CSV or xlsx.

    NDJSON, a member a line, is streamed: a result a line, then a line with `summary`.
    """
    return await _answer(request, COLUMN_BATCH, COLUMN, query, options)


@router.post(
    "/beams/assess-batch",
    **documented(
        BatchResult,
        body=BEAM_BATCH,
        examples={"beams": {"members": [*examples.BEAMS.values()]}},
        also_takes=_bodies(examples.BEAM),
        also_gives=_ANSWERS,
    ),
)
async def assess_beams(
    request: Request, query: AssessmentParameters, options: MemberOptions, _: WordingParameters
) -> Response:
    """Many beams at once. A bad member gives an error in its place, and spoils no other.

    Send JSON, or a table as text or a workbook, with a member a row; `test.*` columns
    are ignored. `Accept` can ask for the results as CSV or xlsx.

    NDJSON, a member a line, is streamed: a result a line, then a line with `summary`.
    """
    return await _answer(request, BEAM_BATCH, BEAM, query, options)


@router.post(
    "/members/assess-batch",
    **documented(
        BatchResult,
        body=MEMBER_BATCH,
        examples={"members": {"members": [examples.CIRCULAR, examples.BEAM]}},
        also_takes=_bodies(examples.CIRCULAR),
        also_gives=_ANSWERS,
    ),
)
async def assess_members(
    request: Request, query: AssessmentParameters, options: MemberOptions, _: WordingParameters
) -> Response:
    """Columns and beams together, as `/v1/columns/assess-batch` takes and answers them."""
    return await _answer(request, MEMBER_BATCH, MEMBER, query, options)


@router.get(
    "/templates/{member_type}",
    response_class=Response,
    **documented(None, also_gives=TABLE_ANSWERS),
)
async def get_template(
    request: Request,
    member_type: TemplateName,
    format: Annotated[
        TableFormat | None, Query(description="For a link, which cannot set `Accept`.")
    ] = None,
) -> Response:
    """A blank table for one member type, or for load cases: CSV, or xlsx with a guide."""
    chosen = format or table_format(request) or "csv"
    content = await offload(request, lambda: template(member_type, chosen))
    return table_response(content, chosen, member_type)


async def _answer(
    request: Request,
    batch: Parser[Any],
    member: Parser[Any],
    query: AssessmentQuery,
    options: dict[str, Any],
) -> Response:
    if _is_streamed(request):
        return StreamedResponse(ndjson.StreamedBatch(member, query), lanes_of(request))
    upload, media_type = await read_upload(request), _answer_type(request)

    def build_response() -> Response:
        if ndjson.is_ndjson(request):
            assessed = _assess_lines(upload, member, query)
        elif upload.is_json:
            assessed = _assess_json(upload, batch, member, query)
        else:
            assessed = _assess_table(upload, options, member, query)
        if media_type in TABLE_ANSWERS:
            return _as_table(assessed, table_format(request) or "csv", wording_of(request))
        return spooled(
            _as_json(assessed) if media_type == JSON else _as_ndjson(assessed), media_type
        )

    return await offload(request, build_response)


def _assess_lines(upload: Upload, member: Parser[Any], query: AssessmentQuery) -> _Assessed:
    lines = list(islice(ndjson.lines_of(upload.content), MAX_BATCH_MEMBERS + 1))
    if len(lines) > MAX_BATCH_MEMBERS:
        message = (
            f"A batch holds {MAX_BATCH_MEMBERS:,} members at most, unless `Accept` is {NDJSON}."
        )
        raise TooLargeError("batch_too_long", None, message)
    members = (ndjson.parse_line(line, member) for line in lines)
    return _Assessed(members, query, [number for number, _ in lines])


def _assess_json(
    upload: Upload, batch: Parser[Any], member: Parser[Any], query: AssessmentQuery
) -> _Assessed:
    members = read_items(upload.content, batch, "members", MAX_BATCH_MEMBERS, "batch_too_long")
    return _Assessed((parse_or_refuse(data, member) for data in members), query)


def _assess_table(
    upload: Upload, options: dict[str, Any], member: Parser[Any], query: AssessmentQuery
) -> _Assessed:
    parser = _PackingParser(member)
    table: Any = read_members(upload.content, parser=parser, max_rows=MAX_BATCH_MEMBERS, **options)
    rows = table.all_rows
    members = (
        parse_or_refuse(from_json(row.member), member) if row.member else row.refusal()
        for row in rows
    )
    return _Assessed(
        members, query, [row.number for row in rows], table.warnings, table.kept_columns
    )


def _as_table(assessed: _Assessed, format: TableFormat, wording: Wording) -> Response:
    content = write_results(
        assessed,
        format,
        row_numbers=assessed.row_numbers,
        table_warnings=assessed.warnings,
        wording=wording,
    )
    return table_response(content, format, "results")


def _as_json(assessed: _Assessed) -> Iterator[bytes]:
    summary = Summary()
    yield b'{"results":['
    for result in assessed:
        yield (b"," if summary.members else b"") + json_bytes(result)
        summary.count(result)
    yield b'],"summary":%b,"warnings":%b}' % (json_bytes(summary), to_json(assessed.warnings))


def _as_ndjson(assessed: _Assessed) -> Iterator[bytes]:
    summary = Summary()
    yield from ndjson.result_lines(assessed, summary)
    yield ndjson.summary_line(summary, assessed.warnings)
