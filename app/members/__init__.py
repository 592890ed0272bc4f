"""What a column, beam, bar and steel shape are; their geometry and validation."""

from typing import Annotated, Literal

from pydantic import Discriminator, Tag

from ..base.validation import Parser
from .beams import Beam
from .columns import (
    CircularColumn,
    Column,
    CompositeColumn,
    EncasedColumn,
    FilledTube,
    RcColumn,
    RectangularColumn,
    TaggedColumn,
)

__all__ = [
    "BEAM",
    "COLUMN",
    "MEMBER",
    "Beam",
    "CircularColumn",
    "Column",
    "CompositeColumn",
    "EncasedColumn",
    "FailureMode",
    "FilledTube",
    "Member",
    "MemberType",
    "RcColumn",
    "RectangularColumn",
    "TaggedColumn",
    "TaggedMember",
    "member_type",
]

Member = Column | Beam
MemberType = Literal["circular", "rectangular", "encased", "filled_tube", "beam"]
FailureMode = Literal["flexure", "flexure_shear", "shear"]

_BEAM_FIELDS = ("load", "effective_depth_mm", "tension_steel")


def member_type(member: object) -> str | None:
    """The `type` of a member or of its raw data, which a beam need not state."""
    if not isinstance(member, dict):
        return getattr(member, "type", None)
    if member.get("type") is not None:
        return str(member["type"])
    return "beam" if any(name in member for name in _BEAM_FIELDS) else None


TaggedMember = Annotated[
    Annotated[CircularColumn, Tag("circular")]
    | Annotated[RectangularColumn, Tag("rectangular")]
    | Annotated[EncasedColumn, Tag("encased")]
    | Annotated[FilledTube, Tag("filled_tube")]
    | Annotated[Beam, Tag("beam")],
    Discriminator(member_type),
]

COLUMN: Parser[Column] = Parser(TaggedColumn)
BEAM: Parser[Beam] = Parser(Beam)
MEMBER: Parser[Member] = Parser(TaggedMember)
