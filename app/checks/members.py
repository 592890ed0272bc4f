"""Members as a check takes them: their actions come from load cases."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from ..base.schema import Input
from ..base.validation import Parser
from ..members import (
    CircularColumn,
    EncasedColumn,
    FilledTube,
    FrameBeam,
    Polygon,
    RectangularColumn,
)
from ..members.quantities import Action, Span
from .settings import ShearMargin

# Stands in `shear_span_mm` where none is given. Nothing is calculated from it.
_NO_SPAN = 1000.0
_MAY_BE_NULL = ("axial_load_kn", "shear_span_mm")


class OwnDemand(Input):
    """With the member's `axial_load_kn`, one more load case, named `demand`."""

    moment_knm: Action | None = None
    """By default the shear times `shear_span_mm`."""
    shear_kn: Action | None = None
    """By default the moment over `shear_span_mm`."""
    resistance_factor: Annotated[float, Field(strict=True, gt=0, le=1)] | None = None
    """Not used: the basis has its own factors."""

    @model_validator(mode="after")
    def _holds_an_action(self) -> Self:
        if self.moment_knm is None and self.shear_kn is None:
            raise invalid("empty_demand", "Give at least one of: moment_knm, shear_kn.")
        return self


class InBuilding(Input):
    """The fields that differ from those of a member that is assessed alone."""

    axial_load_kn: Action = Field(default_factory=float)
    """Only for the member's own `demand`; compression is positive."""
    shear_span_mm: Span = Field(default_factory=lambda: _NO_SPAN)
    """M/V: half the clear height in double curvature. It gives the failure mode and the rank."""
    effective_length_mm: Span | None = None
    """A column's buckling length. Without it, slenderness is not checked."""
    shear_margin: ShearMargin | None = None
    """Under `japan_ultimate`, in place of the basis's: 1.1 where both ends hinge."""
    demand: OwnDemand | None = None
    """Counts as one load case."""

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {k: v for k, v in data.items() if v is not None or k not in _MAY_BE_NULL}

    @property
    def given_span(self) -> float | None:
        return self.shear_span_mm if "shear_span_mm" in self.model_fields_set else None

    def _check_axial_load(self) -> None:
        """Too great a load is no bad input here: it fails the check."""


class BuildingCircular(InBuilding, CircularColumn):
    """A circular reinforced-concrete column."""


class BuildingRectangular(InBuilding, RectangularColumn):
    """A rectangular column."""


class BuildingEncased(InBuilding, EncasedColumn):
    """A rectangular reinforced-concrete column around a steel shape."""


class BuildingFilledTube(InBuilding, FilledTube):
    """A steel tube filled with concrete."""


class BuildingFrameBeam(InBuilding, FrameBeam):
    """A rectangular or T-shaped beam of a frame."""


class BuildingPolygon(InBuilding, Polygon):
    """A section of any outline. It has flexure only."""


BuildingMember = (
    BuildingCircular
    | BuildingRectangular
    | BuildingEncased
    | BuildingFilledTube
    | BuildingFrameBeam
    | BuildingPolygon
)
TaggedBuildingMember = Annotated[BuildingMember, Field(discriminator="type")]
BUILDING_MEMBER: Parser[BuildingMember] = Parser(TaggedBuildingMember)
