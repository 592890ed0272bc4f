"""Draw a member."""

from fastapi import APIRouter, Request, Response

from ...members import MEMBER, examples
from ...reports.drawing import member_drawing
from ..operations import SVG, StrictRoute, documented

# The assessment router includes this one, and gives it its prefix and tag.
router = APIRouter(prefix="/members", route_class=StrictRoute)


@router.post(
    "/drawing",
    response_class=Response,
    **documented(None, body=MEMBER, examples=examples.COLUMNS | examples.BEAMS, also_gives=[SVG]),
)
async def draw_member(request: Request) -> Response:
    """A scale drawing of a column's or beam's section, and of a beam's span and load, as SVG."""
    # Quicker than a hand-over to a thread.
    return Response(member_drawing(MEMBER.parse_json(await request.body())), media_type=SVG)
