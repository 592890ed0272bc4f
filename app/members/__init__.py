"""What a column, beam, bar and steel shape are; their geometry and validation."""

from typing import Annotated, Literal, TypeVar

from pydantic import Discriminator, Field, Tag

from ..base.problems import InputError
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
    "TaggedBeam",
    "TaggedColumn",
    "TaggedDrawnMember",
    "TaggedMember",
    "member_type",
]

T = TypeVar("T")

# Those that can be assessed.
Member = Column | Beam | FrameBeam
# Those that give their whole section, bar by bar.
DrawnMember = Column | FrameBeam | Polygon
AnyMember = DrawnMember | Beam
MemberType = Literal["circular", "rectangular", "encased", "filled_tube", "beam", "frame_beam"]
FailureMode = Literal["flexure", "flexure_shear", "shear"]

_BEAM_FIELDS = ("load", "effective_depth_mm", "tension_steel")


def member_type(member: object) -> str | None:
    """The `type` of a member or of its raw data, which a beam need not state."""
    if not isinstance(member, dict):
        return getattr(member, "type", None)
    if member.get("type") is not None:
        return str(member["type"])
    return "beam" if any(name in member for name in _BEAM_FIELDS) else None


def _beam_type(beam: object) -> str:
    has_layers = isinstance(beam, dict) and ("top_bars" in beam or "bottom_bars" in beam)
    return member_type(beam) or ("frame_beam" if has_layers else "beam")


class _AssessedParser(Parser[T]):
    """Tells one who sends a polygon where to go instead."""

    def parse(self, data: object) -> T:
        try:
            return super().parse(data)
        except InputError:
            if member_type(data) != "polygon":
                raise
        message = (
            "A polygon has flexure only, so it has no capacity, failure mode or spring to assess. "
            "Its strength is at /v1/columns/interaction, /v1/columns/biaxial and /v1/checks."
        )
        raise InputError("wrong_member_type", "type", message)


_Beams = Annotated[Beam, Tag("beam")] | Annotated[FrameBeam, Tag("frame_beam")]
_Assessed = (
    Annotated[CircularColumn, Tag("circular")]
    | Annotated[RectangularColumn, Tag("rectangular")]
    | Annotated[EncasedColumn, Tag("encased")]
    | Annotated[FilledTube, Tag("filled_tube")]
    | _Beams
)
TaggedBeam = Annotated[_Beams, Discriminator(_beam_type)]
TaggedMember = Annotated[_Assessed, Discriminator(member_type)]
TaggedDrawnMember = Annotated[DrawnMember, Field(discriminator="type")]

COLUMN: Parser[Column] = _AssessedParser(TaggedColumn)
BEAM: Parser[Beam | FrameBeam] = _AssessedParser(TaggedBeam)
MEMBER: Parser[Member] = _AssessedParser(TaggedMember)
ANY_MEMBER: Parser[AnyMember] = Parser(
    Annotated[_Assessed | Annotated[Polygon, Tag("polygon")], Discriminator(member_type)]
)
