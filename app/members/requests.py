"""What a member may ask for beside its own description: options and a demand to check."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from ..base.schema import Input
from .quantities import Action

UNDEGRADED_DUCTILITY = 2.0

Substitution = Literal["square", "rectangle"]
HoopRatioRule = Literal["pw1", "pw2", "pw3", "pw4", "pw5"]
MethodId = Annotated[str, Field(max_length=100)]


class Options(Input):
    """The methods behind `capacity` and `check`."""

    flexure_method: MethodId | None = None
    """An id from /v1/methods; by default the member type's own."""
    shear_method: MethodId | None = None
    """An id from /v1/methods; by default the member type's own."""
    displacement_ductility: Annotated[float, Field(strict=True, ge=0, le=100)] = (
        UNDEGRADED_DUCTILITY
    )
    """For methods whose shear strength degrades; 2 leaves it undegraded."""
    hinge_rotation: Annotated[float, Field(strict=True, ge=0, le=0.2)] | None = None
    """The plastic hinge's rotation Rp in radians, such as 0.02, for the AIJ and NewRC shear
    methods. Without it they take the form for a member that does not hinge."""


class CircularOptions(Options):
    """Options, and how the circle is replaced for equations made for rectangles."""

    substitution: Substitution = "rectangle"
    """A square of equal area, or a rectangle of equal area and depth."""
    hoop_ratio: HoopRatioRule | None = None
    """By default the substitute's own: pw2 for the square, pw4 for the rectangle."""


class Demand(Input):
    """Actions to check, each taken by magnitude."""

    moment_knm: Action | None = None
    """The largest bending moment."""
    resistance_factor: Annotated[float, Field(strict=True, gt=0, le=1)]
    """Multiplies the strength: above 0 and at most 1. Most methods give a mean strength."""

    @model_validator(mode="after")
    def _holds_an_action(self) -> Self:
        actions = [name for name in type(self).model_fields if name != "resistance_factor"]
        if all(getattr(self, name) is None for name in actions):
            raise invalid("empty_demand", f"Give at least one of: {', '.join(actions)}.")
        return self


class ColumnDemand(Demand):
    """Actions on a column, each taken by magnitude."""

    shear_kn: Action | None = None
    """The shear force."""


class BeamDemand(Demand):
    """Actions on a beam, each taken by magnitude."""

    support_reaction_kn: Action | None = None
    """The larger support reaction."""
    uniform_load_kn_per_m: Action | None = None
    """Only for a beam whose `load` is uniform."""
