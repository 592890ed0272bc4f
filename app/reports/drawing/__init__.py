"""A scale drawing of a member, in millimetres or inches. Its labels are notation, not words."""

from ...members import AnyMember
from ...texts import PLAIN_WORDING, Wording
from .beams import draw_beam
from .columns import draw_column
from .frame_beams import draw_frame_beam
from .notation import Notation
from .polygons import draw_polygon


def member_drawing(member: AnyMember, wording: Wording = PLAIN_WORDING) -> str:
    """One `<svg>` element with no ids or styles, which can be a file or go inside a page."""
    notation = Notation(wording)
    if member.type == "beam":
        canvas = draw_beam(member, notation)
    elif member.type == "frame_beam":
        canvas = draw_frame_beam(member, notation)
    elif member.type == "polygon":
        canvas = draw_polygon(member, notation)
    else:
        canvas = draw_column(member, notation)
    return canvas.svg(f"Section of {member.id}" if member.id else "Section")
