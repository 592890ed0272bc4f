"""What a column, beam, bar and steel shape are; their geometry and validation."""

from typing import Annotated, Literal

from pydantic import Discriminator, Field, Tag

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
from .frame_beams import FrameBeam
from .polygons import Polygon

__all__ = [
    "ANY_MEMBER",
    "BEAM",
    "COLUMN",
    "MEMBER",
    "AnyMember",
    "Beam",
    "CircularColumn",
    "Column",
    "CompositeColumn",
    "DrawnMember",
    "EncasedColumn",
    "FailureMode",
    "FilledTube",
    "FrameBeam",
    "Member",
    "MemberType",
    "Polygon",
    "RcColumn",
    "RectangularColumn",
    "TaggedColumn",
    "TaggedDrawnMember",
    "TaggedMember",
    "member_type",
]

Member = Column | Beam
# Those that give their whole section, bar by bar.
DrawnMember = Column | FrameBeam | Polygon
AnyMember = DrawnMember | Beam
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


_Assessed = (
    Annotated[CircularColumn, Tag("circular")]
    | Annotated[RectangularColumn, Tag("rectangular")]
    | Annotated[EncasedColumn, Tag("encased")]
    | Annotated[FilledTube, Tag("filled_tube")]
    | Annotated[Beam, Tag("beam")]
)
TaggedMember = Annotated[_Assessed, Discriminator(member_type)]
TaggedDrawnMember = Annotated[DrawnMember, Field(discriminator="type")]

ANY_MEMBER: Parser[AnyMember] = Parser(
    Annotated[
        _Assessed | Annotated[FrameBeam, Tag("frame_beam")] | Annotated[Polygon, Tag("polygon")],
        Discriminator(member_type),
    ]
)
COLUMN: Parser[Column] = Parser(TaggedColumn)
BEAM: Parser[Beam] = Parser(Beam)
MEMBER: Parser[Member] = Parser(TaggedMember)
