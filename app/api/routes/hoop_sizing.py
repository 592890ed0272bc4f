"""The hoop spacing that a column needs."""

from fastapi import Request, Response

from ...assessment.hoop_sizing import HoopSizing, HoopSizingRequest, size_hoops
from ...base.validation import Parser
from ...members import examples
from ..assessment_query import AssessmentParameters
from ..operations import documented, json_response, new_router
from ..serving.lanes import offload

router = new_router("/v1/columns", "assessment")

HOOP_SIZING: Parser[HoopSizingRequest] = Parser(HoopSizingRequest)
_EXAMPLES = {
    "shear_margin": {"member": examples.RECTANGULAR, "shear_margin": 1.25},
    "flexure_probability": {"member": examples.RECTANGULAR, "flexure_probability": 0.9},
}


@router.post("/size-hoops", **documented(HoopSizing, body=HOOP_SIZING, examples=_EXAMPLES))
async def size_column_hoops(request: Request, query: AssessmentParameters) -> Response:
    """The widest hoop spacing that gives a shear margin, or a probability of failing in flexure.

    If no spacing does, the answer is a 422 that says what would help.
    """
    wanted = HOOP_SIZING.parse_json(await request.body())
    return await offload(request, lambda: json_response(size_hoops(wanted, query)))
