"""Assess one column or beam."""

from fastapi import Request, Response

from ...assessment.assess import AssessmentQuery, assess
from ...assessment.results import Assessment
from ...members import BEAM, COLUMN, Member, examples
from ...reports.sheet import CONTENT_SECURITY_POLICY, calculation_sheet
from ..assessment_query import AssessmentParameters
from ..operations import HTML, documented, json_response, new_router, preferred
from ..serving.lanes import offload
from ..wording import wording_of
from . import drawings

router = new_router("/v1", "assessment")


@router.post(
    "/columns/assess",
    **documented(Assessment, body=COLUMN, examples=examples.COLUMNS, also_gives=[HTML]),
)
async def assess_column(request: Request, query: AssessmentParameters) -> Response:
    """A column's flexural and shear capacity, which governs, and how it will most likely fail.

    Under `Accept: text/html` the answer is a calculation sheet.
    """
    return await _answer(request, COLUMN.parse_json(await request.body()), query)


@router.post(
    "/beams/assess", **documented(Assessment, body=BEAM, examples=examples.BEAMS, also_gives=[HTML])
)
async def assess_beam(request: Request, query: AssessmentParameters) -> Response:
    """A beam's capacities, as its larger support reaction, and how it will most likely fail.

    A `frame_beam` is its equivalent cantilever, bent as `options.bending` says, and its
    capacities are shear forces. Under `Accept: text/html` the answer is a calculation sheet.
    """
    return await _answer(request, BEAM.parse_json(await request.body()), query)


async def _answer(request: Request, member: Member, query: AssessmentQuery) -> Response:
    if preferred(request, HTML) != HTML:
        # One assessment is quicker than a hand-over to a thread, so it stays on the event loop.
        return json_response(assess(member, query))
    sheet = await offload(request, lambda: calculation_sheet(member, query, wording_of(request)))
    headers = {"Content-Security-Policy": CONTENT_SECURITY_POLICY}
    return Response(sheet, headers=headers, media_type=HTML)


router.include_router(drawings.router)
