"""A scale drawing of a member, in millimetres. Its labels are notation, so fit any language."""

from ...members import Beam, Member
from .beams import draw_beam
from .columns import draw_column


def member_drawing(member: Member) -> str:
    """One `<svg>` element with no ids or styles, which can be a file or go inside a page."""
    canvas = draw_beam(member) if isinstance(member, Beam) else draw_column(member)
    return canvas.svg(f"Section of {member.id}" if member.id else "Section")
