"""A member's strength as curves: against axial force in any direction, and in both moments."""

import math
from typing import Any

from pydantic import ValidationInfo, ValidatorFunctionWrapHandler, field_validator

from ..assessment.interaction import Interaction, method_interaction
from ..assessment.moment_curvature import Angle, Points, direction_of
from ..base.problems import InputError, NotApplicableError
from ..base.schema import Input, Notice, Result
from ..members import Column, DrawnMember, FilledTube, FrameBeam, Polygon, TaggedDrawnMember
from ..members.columns import BoxColumn
from ..members.requests import MethodId
from .curves import design_contour, design_curve, scope_warnings
from .members import BUILDING_MEMBER, InBuilding, TaggedBuildingMember
from .settings import Basis, En1992, TaggedBasis

UNFACTORED = En1992(name="en_1992_2004", gamma_c=1.0, gamma_s=1.0)
_NO_BASIS = Notice(
    code="nominal_strength",
    field="basis",
    message=(
        "Without a `basis` this is a nominal strength, not a design strength: plane sections and "
        "unconfined concrete by Eurocode 2, with partial factors of 1."
    ),
)
_LEAST_ECCENTRICITY = Notice(
    code="least_eccentricity",
    field="basis",
    message="A check also gives a compressed column the least eccentricity of 6.1(4), "
    "so a case just inside this curve may fail.",
)
_BY_PLANE_SECTIONS = ("circular", "rectangular", "frame_beam", "polygon")
# A contour's first point is also its last.
_LEAST_CONTOUR_POINTS = 5


class InteractionRequest(Input):
    basis: TaggedBasis | None = None
    """Gives the design curve in flexure, in place of a `method`."""
    member: TaggedDrawnMember
    """Its own axial load does not affect the curve. With a `basis`, as a check takes it."""
    points: Points = 100
    """How many the curve has."""
    method: MethodId | None = None
    """Any method for the member. By default its `options.flexure_method`, or else
    `wakabayashi_minami` where that gives its capacity, or else its type's flexure method."""
    angle_deg: Angle | None = None
    """The moment's direction, from the top towards the right. By default 0, or 180 for a frame
    beam that hogs. Methods bend a column about its axes only, and a beam up or down."""

    @field_validator("member", mode="wrap")
    @classmethod
    def _as_a_check_takes_it(
        cls, data: Any, parse: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> Any:
        has_basis = info.data.get("basis", "unreadable") is not None
        return BUILDING_MEMBER.adapter.validate_python(data) if has_basis else parse(data)


class BiaxialRequest(Input):
    member: TaggedBuildingMember
    """A column, frame beam or polygon, under its own `axial_load_kn`."""
    basis: TaggedBasis | None = None
    """Gives the design strength. Without it the strength is nominal."""
    points: Points = 73
    """How many the contour has, and five at the least. Under `factored` it has only its corners."""


class Biaxial(Result):
    """Every pair of moments at which the section fails, as a closed ring from the top to the right.

    Near an axial limit, unequal steel takes the ring off the origin.
    """

    id: str | None
    """The member's own, if it has one."""
    basis: TaggedBasis | None
    """Every setting that was used; null where the strength is nominal."""
    axial_load_kn: float
    """The member's; compression is positive."""
    moment_knm: list[float]
    """At each point; a positive one compresses the top."""
    cross_moment_knm: list[float]
    """At each point; a positive one compresses the right."""
    warnings: list[Notice]
    """What to know before relying on the result."""


def interaction(request: InteractionRequest) -> Interaction:
    member, basis = request.member, request.basis
    angle = request.angle_deg
    if angle is None:
        angle = math.degrees(direction_of(member, None))
    if basis and request.method:
        message = "Give a `basis` or a `method`. Under `factored`, the member's `options` choose."
        raise InputError("conflicting_fields", "method", message)
    if not basis and (square := _bent_square(member, angle)):
        curve = method_interaction(square, request.method, request.points)
        return curve.model_copy(update={"angle_deg": angle})
    if request.method or not (basis or member.type in _BY_PLANE_SECTIONS):
        message = (
            "The methods bend a column about its axes, and a frame beam up or down. Reinforced "
            "concrete takes any angle and any outline, if you name no `method`."
        )
        field = "method" if request.method else "angle_deg"
        raise NotApplicableError("method_not_applicable", field, message)
    return _under_basis(member, basis, angle, request.points)


def _bent_square(member: DrawnMember, angle: float) -> Column | FrameBeam | None:
    """The member, set so that a method bends it in that direction."""
    if isinstance(member, Polygon):
        return None
    if angle % 180 == 0:
        if isinstance(member, FrameBeam):
            return member.with_bending("hogging" if angle % 360 else "sagging")
        return member
    if isinstance(member, FilledTube):
        return member if angle % 90 == 0 or member.steel.shape == "circular_tube" else None
    return member.turned() if angle % 90 == 0 and isinstance(member, BoxColumn) else None


def _under_basis(
    member: DrawnMember, given: Basis | None, angle: float, points: int
) -> Interaction:
    basis = given or UNFACTORED
    try:
        curve = design_curve(basis, member, math.radians(angle), points)
    except NotApplicableError as error:
        raise error.under("member") from None
    span = member.given_span if isinstance(member, InBuilding) else member.shear_span_mm
    return Interaction(
        id=member.id,
        method="design" if given else "nominal",
        basis=given.name if given else None,
        angle_deg=angle,
        axial_load_kn=curve[:, 0].tolist(),
        moment_knm=curve[:, 1].tolist(),
        shear_kn=(1e3 * curve[:, 1] / span).tolist() if span else [],
        warnings=_warnings(member, given, points - len(curve)),
    )


def biaxial(request: BiaxialRequest) -> Biaxial:
    member, basis = request.member, request.basis or UNFACTORED
    points = max(request.points, _LEAST_CONTOUR_POINTS)
    try:
        contour = design_contour(basis, member, member.axial_load_kn, points)
    except NotApplicableError as error:
        raise error.under("member") from None
    if not len(contour):
        message = f"Under {member.axial_load_kn:g} kN the section has no strength in bending."
        raise NotApplicableError("axial_load_out_of_range", "member.axial_load_kn", message)
    return Biaxial(
        id=member.id,
        basis=request.basis,
        axial_load_kn=member.axial_load_kn,
        moment_knm=contour[:, 0].tolist(),
        cross_moment_knm=contour[:, 1].tolist(),
        warnings=_warnings(member, request.basis, points - len(contour)),
    )


def _warnings(member: DrawnMember, basis: Basis | None, missing: int) -> list[Notice]:
    warnings = scope_warnings(basis or UNFACTORED, member)
    if isinstance(basis, En1992) and not isinstance(member, FrameBeam):
        warnings.append(_LEAST_ECCENTRICITY)
    if missing and not (basis and basis.name == "factored"):
        message = f"{missing} points are left out, where the section analysis did not converge."
        warnings.append(Notice(code="points_left_out", message=message))
    return warnings if basis else [_NO_BASIS, *warnings]
