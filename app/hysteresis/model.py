"""A hysteresis model: a skeleton and the coefficients of the Takeda-slip rules."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import TooLargeError, invalid
from ..base.schema import Flag, Identifier, Input, Notice, Number

MAX_SKELETON_POINTS = 100
MAX_SAMPLES = 1_000_000
MAX_DISPLACEMENT_MM = 1e7
MAX_FORCE_KN = 1e10
SMALLEST_POINT = 1e-6
_MAX_NOTES = 100
# An elastic skeleton, typed to three figures, may seem to stiffen by this much.
_ROUNDING = 1.01

Displacement = Annotated[float, Field(strict=True, ge=-MAX_DISPLACEMENT_MM, le=MAX_DISPLACEMENT_MM)]
Force = Annotated[float, Field(strict=True, ge=-MAX_FORCE_KN, le=MAX_FORCE_KN)]
Length = Annotated[float, Field(strict=True, ge=20, le=MAX_DISPLACEMENT_MM)]
PointName = Annotated[str, Field(min_length=1, max_length=40, pattern=r"^[^\x00-\x1f\x7f]+$")]
Text = Annotated[str, Field(max_length=4_000)]
HingeParameters = Annotated[dict[Identifier, Number | Text], Field(max_length=_MAX_NOTES)]


class SkeletonPoint(Input):
    """A corner of the skeleton."""

    point: PointName
    """Its name: C (cracking), Y (yield), then any others, such as M, N, L and K."""
    displacement_mm: Displacement
    """Lateral displacement, with its side's sign."""
    force_kn: Force
    """Lateral force, with its side's sign."""
    rotation_rad: Number | None = None
    """Displacement over shear span. For information: the spring does not read it."""
    moment_knm: Number | None = None
    """Force times shear span. For information: the spring does not read it."""


Side = Annotated[list[SkeletonPoint], Field(max_length=MAX_SKELETON_POINTS)]


class Skeleton(Input):
    """The force under a push in one direction: straight lines from the origin through points."""

    positive: Side
    """C, Y and any later points, in order of displacement."""
    negative: Side | None = None
    """The same with negative values. By default, the mirror image of `positive`."""

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        _check_side(self.positive, "positive", 1.0)
        if self.negative is not None:
            _check_side(self.negative, "negative", -1.0)
        return self


class HysteresisModel(Input):
    """A Takeda-slip spring (Iguchi, Yamada, Nakamura and Tsukishima)."""

    model: Literal["takeda_slip"] = "takeda_slip"
    """The rule that the loops follow."""
    skeleton: Skeleton
    """The force under a push in one direction."""
    alpha: Annotated[float, Field(strict=True, ge=0, le=2)]
    """Unloading stiffness falls as ductility to the power −α. Usually 0.3 to 0.5."""
    beta: Annotated[float, Field(strict=True, ge=-100, le=100)] = 0.0
    """The larger β, the softer the slip. At or below 0 there is none."""
    gamma: Annotated[float, Field(strict=True, ge=-100, le=100)] = 1.0
    """The stiffness after slip, over the secant stiffness of the peak. Usually 0.7 to 1.2."""
    slip_from: PointName | None = None
    """Slip towards a side once it has passed this point; null for plain Takeda."""
    shear_span_mm: Annotated[float, Field(strict=True, gt=0, le=MAX_DISPLACEMENT_MM)] | None = None
    """The length of the one cantilever that the model stands for."""
    basis: Text | None = None
    """Where the model came from."""
    checked_against_tests: Flag | None = None
    """Whether predictions for this kind of member have been compared with measured loops."""
    calibration: Identifier | None = None
    """The id of the calibration that the prediction used."""
    warnings: list[Notice] = Field(default_factory=list, max_length=_MAX_NOTES)
    """What to know before relying on the model."""
    hinges: Annotated[dict[Identifier, HingeParameters], Field(max_length=_MAX_NOTES)] | None = None
    """Parameters of other hinge models, by name. For information: the spring does not read them."""

    @model_validator(mode="after")
    def _slip_point_exists(self) -> Self:
        if self.slip_from is None:
            return self
        for side in (self.skeleton.positive, self.skeleton.negative):
            if side and self.slip_from not in (names := [each.point for each in side]):
                message = (
                    f"`slip_from` must name a point on both sides of the skeleton "
                    f"({', '.join(names)}) or be null, but is {self.slip_from!r}."
                )
                raise invalid("unknown_point", message, "slip_from")
        return self


def check_sample_count(count: int, field: str) -> None:
    if count > MAX_SAMPLES:
        message = f"A record may have at most {MAX_SAMPLES:,} samples, but has {count:,}."
        raise TooLargeError("too_many_samples", field, message)


def _check_side(points: list[SkeletonPoint], side: str, sign: float) -> None:
    names = [each.point for each in points]
    if names[:2] != ["C", "Y"]:
        message = (
            "The skeleton is out of order: a side starts with the points C and Y, "
            f"but this has {', '.join(names) or 'none'}."
        )
        raise invalid("skeleton_out_of_order", message, side)
    if len(set(names)) < len(names):
        message = f"Each point of a side needs its own name, but these are {', '.join(names)}."
        raise invalid("repeated_point", message, side)

    cracking = points[0]
    if min(sign * cracking.displacement_mm, sign * cracking.force_kn) < SMALLEST_POINT:
        message = (
            f"On the {side} side, displacements and forces are {side} and at least "
            f"{SMALLEST_POINT:g} in size, but C is at {_shown(cracking)}."
        )
        raise invalid("wrong_sign", message, f"{side}.0")
    steepest = _ROUNDING * cracking.force_kn / cracking.displacement_mm
    last_displacement, last_force = sign * cracking.displacement_mm, sign * cracking.force_kn
    for index in range(1, len(points)):
        displacement, force = sign * points[index].displacement_mm, sign * points[index].force_kn
        if displacement < last_displacement + SMALLEST_POINT:
            field, rule = "displacement_mm", "each point lies further out than the one before"
        elif index == 1 and force < last_force:
            field, rule = "force_kn", "Y carries at least the force of C"
        elif force < 0:
            field, rule = "force_kn", f"forces on the {side} side are {side} or zero"
        elif last_force == 0 < force:
            field, rule = "force_kn", "a force that has fallen to zero stays there"
        elif force > steepest * displacement:
            field, rule = "force_kn", "no point lies above the line from the origin through C"
        else:
            last_displacement, last_force = displacement, force
            continue
        message = (
            f"The skeleton is out of order: {rule}, but {names[index]} is at "
            f"{_shown(points[index])} after {names[index - 1]} at {_shown(points[index - 1])}."
        )
        raise invalid("skeleton_out_of_order", message, f"{side}.{index}.{field}")


def _shown(point: SkeletonPoint) -> str:
    return f"({point.displacement_mm:g} mm, {point.force_kn:g} kN)"
