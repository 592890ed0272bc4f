"""Draw a member."""

from fastapi import APIRouter, Request, Response

from ...members import ANY_MEMBER, examples
from ...reports.drawing import member_drawing
from ..operations import SVG, StrictRoute, documented
from ..wording import wording_of

# The assessment router includes this one, and gives it its prefix and tag.
router = APIRouter(prefix="/members", route_class=StrictRoute)


@router.post(
    "/drawing",
    response_class=Response,
    **documented(
        None,
        body=ANY_MEMBER,
        examples=examples.COLUMNS | examples.BEAMS | {"polygon": examples.POLYGON},
        also_gives=[SVG],
    ),
)
async def draw_member(request: Request) -> Response:
    """A scale drawing of any member's section, and of a simple span with its load, as SVG."""
    # Quicker than a hand-over to a thread.
    member = ANY_MEMBER.parse_json(await request.body())
    return Response(member_drawing(member, wording_of(request)), media_type=SVG)
