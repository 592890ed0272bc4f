"""A scale drawing of a member, in millimetres. Its labels are notation, so fit any language."""

from ...members import AnyMember
from .beams import draw_beam
from .columns import draw_column
from .frame_beams import draw_frame_beam
from .polygons import draw_polygon


def member_drawing(member: AnyMember) -> str:
    """One `<svg>` element with no ids or styles, which can be a file or go inside a page."""
    if member.type == "beam":
        canvas = draw_beam(member)
    elif member.type == "frame_beam":
        canvas = draw_frame_beam(member)
    elif member.type == "polygon":
        canvas = draw_polygon(member)
    else:
        canvas = draw_column(member)
    return canvas.svg(f"Section of {member.id}" if member.id else "Section")
