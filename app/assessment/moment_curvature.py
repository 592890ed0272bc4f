"""A column's moment-curvature curve."""

from typing import Annotated

from pydantic import Field

from ..base.schema import WHOLE, Input, NonNegative, Notice, Result
from ..mechanics.materials import STEEL_MODULUS, cracking_strain
from ..mechanics.section import EndReason, Section, State
from ..members import Column, FilledTube, RectangularColumn, TaggedColumn
from ..methods.fiber import axial_limit_error, steep_curve_warnings
from ..methods.sections import ConcreteModel, column_section

MAX_POINTS = 5000
_RUPTURE_STRAIN = 0.1

Points = Annotated[int, Field(strict=True, ge=2, le=MAX_POINTS), WHOLE]


class MomentCurvatureRequest(Input):
    member: TaggedColumn
    """The column, under its own axial load."""
    points: Points = 100
    concrete_model: ConcreteModel = "sakino_sun"


class KeyPoint(Result):
    curvature_per_mm: NonNegative
    """The section's curvature."""
    moment_knm: NonNegative
    """The moment at that curvature."""
    top_strain: float
    """Of the extreme compression fibre."""


class KeyPoints(Result):
    cracking: KeyPoint | None
    """Only for a concrete model with tensile strength."""
    first_yield: KeyPoint | None
    """The outermost tension steel yields; null if the curve ends first."""
    peak: KeyPoint
    """The largest moment."""
    end: KeyPoint
    """The last point of the curve."""


class MomentCurvature(Result):
    """Points at even steps of curvature, each in axial equilibrium."""

    id: str | None
    """The member's own, if it has one."""
    concrete_model: ConcreteModel
    """The concrete's stress-strain law."""
    curvature_per_mm: list[float]
    """At each point, rising."""
    moment_knm: list[float]
    """One for each curvature."""
    top_strain: list[float]
    """Of the extreme compression fibre, for each curvature."""
    key_points: KeyPoints
    """Cracking, first yield, peak and end."""
    end_reason: EndReason
    """The model's strain limit, or softening that leaves no axial capacity or no moment."""
    warnings: list[Notice]
    """What to know before relying on the result."""


def moment_curvature(request: MomentCurvatureRequest) -> MomentCurvature:
    column = request.member
    section = column_section(column, request.concrete_model)
    curve = section.moment_curvature(column.axial_load, request.points)
    if curve is None:
        raise axial_limit_error(column, section.axial_range()).under("member")
    end = State(*curve.states[-1].tolist())
    cracking = _reached(column, section, end, column.depth, cracking_strain(section.materials[0]))
    steel_depth, yield_strain = _outermost_steel(column)

    warnings = steep_curve_warnings(column) if request.concrete_model == "sakino_sun" else []
    if yield_strain and end.curvature * steel_depth - end.top_strain > _RUPTURE_STRAIN:
        message = f"The steel strain passes {_RUPTURE_STRAIN}, but rupture is not modelled."
        warnings.append(Notice(code="large_steel_strain", message=message))
    if isinstance(column, RectangularColumn) and column.inner_spiral:
        message = "The curve leaves out the confinement by the inner spiral."
        warnings.append(Notice(code="inner_spiral_ignored", field="inner_spiral", message=message))
    return MomentCurvature(
        id=column.id,
        concrete_model=request.concrete_model,
        curvature_per_mm=curve.states[:, 1].tolist(),
        moment_knm=(curve.states[:, 2] / 1e6).tolist(),
        top_strain=curve.states[:, 0].tolist(),
        key_points=KeyPoints(
            cracking=cracking,
            first_yield=_reached(column, section, end, steel_depth, yield_strain),
            peak=_key_point(curve.peak),
            end=_key_point(end),
        ),
        end_reason=curve.end_reason,
        warnings=warnings,
    )


def _outermost_steel(column: Column) -> tuple[float, float | None]:
    """Its depth and its yield strain."""
    if isinstance(column, FilledTube):
        return column.depth, column.steel.fy_mpa / STEEL_MODULUS
    yield_strain = column.bars.mean_fy / STEEL_MODULUS if column.bars else None
    return column.depth - column.bar_inset, yield_strain


def _reached(
    column: Column, section: Section, end: State, depth: float, strain: float | None
) -> KeyPoint | None:
    state = section.at_tensile_strain(column.axial_load, depth, strain) if strain else None
    on_curve = state and state.curvature <= end.curvature and state.top_strain <= end.top_strain
    return _key_point(state) if state and on_curve else None


def _key_point(state: State) -> KeyPoint:
    moment = max(state.moment, 0.0) / 1e6
    return KeyPoint(
        curvature_per_mm=state.curvature, moment_knm=moment, top_strain=state.top_strain
    )
