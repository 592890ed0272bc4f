"""A section's moment-curvature curve."""

import math
from functools import partial
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from ..base.problems import InputError, TooLargeError
from ..base.schema import WHOLE, Input, NonNegative, Notice, Result
from ..mechanics.bilinear import elastic_plastic
from ..mechanics.fibres import Floats
from ..mechanics.materials import STEEL_MODULUS, cracking_strain
from ..mechanics.section import Curve, EndReason, Section, State
from ..mechanics.turning import Bent, TurningPath, keeps_direction
from ..members import DrawnMember, RectangularColumn, TaggedDrawnMember
from ..methods.fiber import axial_limit_error, steep_curve_warnings
from ..methods.sections import ConcreteModel, bending_angle, column_section, outermost_steel

MAX_POINTS = 5000
MAX_TURNING_POINTS = 500
_RUPTURE_STRAIN = 0.1
_POINTS_FOR_AREA = 50
_ABOVE_PEAK = 1.05

Points = Annotated[int, Field(strict=True, ge=2, le=MAX_POINTS), WHOLE]
Angle = Annotated[float, Field(strict=True, ge=-360, le=360)]


class MomentCurvatureRequest(Input):
    member: TaggedDrawnMember
    """A column, frame beam or polygon, under its own axial load."""
    points: Points = 100
    """How many the curve has; at most 500 where the neutral axis has to turn."""
    concrete_model: ConcreteModel = "sakino_sun"
    """The stress-strain law. Only a column's hoops confine the concrete."""
    angle_deg: Angle | None = None
    """The moment's direction, from the top towards the right. By default 0, or 180 for a frame
    beam that hogs."""


class KeyPoint(Result):
    curvature_per_mm: NonNegative
    """About the neutral axis."""
    moment_knm: NonNegative
    """In the direction `angle_deg`."""
    top_strain: float
    """Of the extreme compression fibre."""


class KeyPoints(Result):
    cracking: KeyPoint | None
    """Only for a concrete model with tensile strength."""
    first_yield: KeyPoint | None
    """The outermost tension steel yields; null if the curve ends first."""
    peak: KeyPoint
    """The greatest moment."""
    end: KeyPoint
    """The last point."""


class BilinearCurvature(Result):
    """Elastic through first yield and then level, with the curve's area up to the ultimate."""

    yield_curvature_per_mm: float
    """At its corner."""
    yield_moment_knm: float
    """Its level."""
    ultimate_curvature_per_mm: float
    """Where the moment has fallen to 80 % of the peak, or the curve ends."""
    ductility: float
    """Ultimate over yield curvature."""
    stiffness_knm2: float
    """The effective EI, in kN·m²: the secant to first yield."""
    equal_area: bool
    """False if no such curve has that area. It then yields at 85 % of the peak."""


class MomentCurvature(Result):
    """Points at even steps of curvature, each in axial equilibrium."""

    id: str | None
    """The member's."""
    concrete_model: ConcreteModel
    """The stress-strain law that was used."""
    angle_deg: float = 0
    """The moment's direction, from the top towards the right."""
    curvature_per_mm: list[float]
    """About the neutral axis."""
    moment_knm: list[float]
    """About the centroid of the gross concrete. With unequal steel, an axial load gives a moment
    before there is any curvature."""
    top_strain: list[float]
    """Of the extreme compression fibre."""
    compressed_side_deg: list[float] | None = None
    """Square to the neutral axis, where that has to turn for the moment to keep its direction."""
    key_points: KeyPoints
    """Cracking, first yield, peak and end."""
    bilinear: BilinearCurvature | None = None
    """Null, with a warning, if the concrete gives way before the tension steel yields."""
    end_reason: EndReason
    """The model's strain limit; or softening that leaves no axial capacity, no moment, or no
    neutral axis that keeps the moment's direction."""
    warnings: list[Notice]
    """What to bear in mind."""


class _Path(NamedTuple):
    # A row for each `State`.
    states: Floats
    cracking: State | None
    first_yield: State | None
    peak: State
    end: State
    # Of the outermost steel, at the end.
    steel_depth: float | None
    end_reason: EndReason
    sides: list[float] | None = None


def direction_of(member: DrawnMember, angle_deg: float | None) -> float:
    """In radians."""
    return bending_angle(member) if angle_deg is None else math.radians(angle_deg)


def _path(request: MomentCurvatureRequest, direction: float) -> _Path:
    member = request.member
    section = column_section(member, request.concrete_model, direction)
    curve = section.moment_curvature(member.axial_load, request.points)
    if curve is None:
        raise axial_limit_error(member, section.axial_range()).under("member")
    first, last = (State(*curve.states[row].tolist()) for row in (0, -1))
    path: _Path | None
    if keeps_direction(section, [first, curve.peak, last]):
        path = _square_path(member, section, curve)
    else:
        path = _turning_path(request, direction, first.top_strain)
    if path is None or path.peak.moment < 0:
        message = "Under this axial load the section carries no moment in that direction."
        raise InputError("axial_load_out_of_range", "member.axial_load_kn", message)
    return path


def moment_curvature(request: MomentCurvatureRequest) -> MomentCurvature:
    member = request.member
    direction = direction_of(member, request.angle_deg)
    path = finer = _path(request, direction)
    if request.points < _POINTS_FOR_AREA:
        finer = _path(request.model_copy(update={"points": _POINTS_FOR_AREA}), direction)
    bilinear, warnings = _bilinear(finer), _warnings(request, path)
    if bilinear is None:
        message = "The section has no clear yield point, so there is no bilinear curve."
        warnings.append(Notice(code="no_clear_yield", field="bilinear", message=message))
    top_strains, curvatures, moments = path.states.T
    return MomentCurvature(
        id=member.id,
        concrete_model=request.concrete_model,
        angle_deg=math.degrees(direction) if request.angle_deg is None else request.angle_deg,
        curvature_per_mm=curvatures.tolist(),
        moment_knm=(moments / 1e6).tolist(),
        top_strain=top_strains.tolist(),
        compressed_side_deg=path.sides,
        key_points=KeyPoints(
            cracking=_key_point_if_bent(path.cracking),
            first_yield=_key_point_if_bent(path.first_yield),
            peak=_key_point(path.peak),
            end=_key_point(path.end),
        ),
        bilinear=bilinear,
        end_reason=path.end_reason,
        warnings=warnings,
    )


def _square_path(member: DrawnMember, section: Section, curve: Curve) -> _Path:
    end = State(*curve.states[-1].tolist())

    def reached(depth: float, strain: float | None) -> State | None:
        state = section.at_tensile_strain(member.axial_load, depth, strain) if strain else None
        on_curve = state and state.curvature <= end.curvature and state.top_strain <= end.top_strain
        return state if on_curve else None

    steel = outermost_steel(member, section)
    cracking = reached(section.depth, cracking_strain(section.materials[0]))
    first_yield = reached(steel[0], steel[1] / STEEL_MODULUS) if steel else None
    depth = steel[0] if steel else None
    return _Path(curve.states, cracking, first_yield, curve.peak, end, depth, curve.end_reason)


def _turning_path(request: MomentCurvatureRequest, direction: float, unbent: float) -> _Path | None:
    member = request.member
    if request.points > MAX_TURNING_POINTS:
        message = (
            f"This section's neutral axis turns, so `points` can be {MAX_TURNING_POINTS} at most."
        )
        raise TooLargeError("too_many_points", "points", message)
    section_at = partial(column_section, member, request.concrete_model)
    turning = TurningPath(section_at, direction, member.axial_load, unbent)
    if not turning.path:
        return None
    even = turning.at_even_curvatures(request.points)
    cracks_at = cracking_strain(even[0].section.materials[0]) or math.inf

    def past_yield(bent: Bent) -> float:
        depth, fy = outermost_steel(member, bent.section) or (0.0, math.inf)
        return _stretch(bent.state, depth) - fy / STEEL_MODULUS

    cracking = turning.first(lambda bent: _stretch(bent.state, bent.section.depth) - cracks_at)
    first_yield = turning.first(past_yield)
    steel = outermost_steel(member, even[-1].section)
    return _Path(
        states=np.array([each.state for each in even]),
        cracking=cracking.state if cracking else None,
        first_yield=first_yield.state if first_yield else None,
        peak=max(turning.peak(), *even, key=lambda each: each.state.moment).state,
        end=even[-1].state,
        steel_depth=steel[0] if steel else None,
        end_reason=turning.end_reason,
        sides=[math.degrees(each.section.angle) for each in even],
    )


def _bilinear(path: _Path) -> BilinearCurvature | None:
    first = path.first_yield
    if first is None or min(first.curvature, first.moment) <= 0:
        return None
    key_points = [each for each in (path.cracking, first, path.peak) if each]
    _, curvature, moment = np.concatenate((path.states, key_points)).T
    order = np.lexsort((moment, curvature))
    curvature, moment = curvature[order], moment[order]
    # A curve that falls from the start, under a moment of the axial load, never yields.
    if moment.argmax() == 0:
        return None
    stiffness = first.moment / first.curvature
    lines = elastic_plastic(curvature, moment, stiffness)
    # Steel that yields late gives so soft a line that only a level above the peak holds the area.
    if first.curvature > lines.ultimate_x or lines.yield_y > _ABOVE_PEAK * moment.max():
        return None
    return BilinearCurvature(
        yield_curvature_per_mm=lines.yield_x,
        yield_moment_knm=lines.yield_y / 1e6,
        ultimate_curvature_per_mm=lines.ultimate_x,
        ductility=lines.ductility,
        stiffness_knm2=stiffness / 1e9,
        equal_area=lines.has_equal_area,
    )


def _stretch(state: State, depth: float) -> float:
    return state.curvature * depth - state.top_strain


def _warnings(request: MomentCurvatureRequest, path: _Path) -> list[Notice]:
    member = request.member
    warnings = steep_curve_warnings(member) if request.concrete_model == "sakino_sun" else []
    if path.steel_depth and _stretch(path.end, path.steel_depth) > _RUPTURE_STRAIN:
        message = f"The steel strain passes {_RUPTURE_STRAIN}, but rupture is not modelled."
        warnings.append(Notice(code="large_steel_strain", message=message))
    if isinstance(member, RectangularColumn) and member.inner_spiral:
        message = "The curve leaves out the confinement by the inner spiral."
        warnings.append(Notice(code="inner_spiral_ignored", field="inner_spiral", message=message))
    return warnings


def _key_point_if_bent(state: State | None) -> KeyPoint | None:
    """With unequal steel, the axial load alone may take a section past a key point."""
    return _key_point(state) if state and state.moment >= 0 else None


def _key_point(state: State) -> KeyPoint:
    moment = max(state.moment, 0.0) / 1e6
    return KeyPoint(
        curvature_per_mm=state.curvature, moment_knm=moment, top_strain=state.top_strain
    )
