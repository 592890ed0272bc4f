"""The statics of a simple span: which sections to check, per unit of the larger reaction."""

from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import Beam, FrameBeam
from ..members.beams import PointLoad, UniformLoad
from .method import UniformRule
from .variables import OUTSIDE_TESTED_RANGE

_SHIRATO_LOADS = 50
_LEAST_TESTED_SLENDERNESS = 5.5


class CheckedSection(NamedTuple):
    position: float | None
    shear_span: float
    # Its shear over the larger reaction.
    share: float


def moment_arm(beam: Beam) -> float:
    """The largest moment over the larger reaction."""
    load = beam.load
    if isinstance(load, PointLoad):
        return load.shear_span_mm
    if isinstance(load, UniformLoad):
        return load.span_mm / 4
    return max(each.shear_span * each.share for each in checked_sections(beam, UniformRule()))


def checked_sections(beam: Beam, rule: UniformRule) -> list[CheckedSection]:
    load = beam.load
    if isinstance(load, PointLoad):
        return [CheckedSection(None, load.shear_span_mm, 1.0)]
    span = load.span_mm
    if not isinstance(load, UniformLoad):
        weights: dict[float, float] = {}
        for point in load.points:
            weights[point.position_mm] = weights.get(point.position_mm, 0.0) + point.weight
        return _beside_loads(span, list(weights.items()))
    if load.procedure == "shirato":
        loads = [((i + 0.5) * span / _SHIRATO_LOADS, 1.0) for i in range(_SHIRATO_LOADS)]
        return [each for each in _beside_loads(span, loads) if (each.position or 0) < span / 2]
    if load.procedure == "iguro":
        return [CheckedSection(span / 8, span / 4, 0.75)]
    position = rule.section_over_depth * beam.effective_depth_mm
    if span <= 4 * position:
        message = (
            f"The `satomichi` procedure needs a span above {4 * position:g} mm, four times the "
            "distance to its checked section; on shorter spans its strength grows without bound. "
            "Use the procedure `iguro` or `shirato`."
        )
        raise NotApplicableError("span_too_short", "load.span_mm", message)
    return [CheckedSection(position, rule.shear_span_over_span * span, 1 - 2 * position / span)]


def _beside_loads(span: float, loads: list[tuple[float, float]]) -> list[CheckedSection]:
    """At each load, the shear on its support side, with a = M/S."""
    total = sum(weight for _, weight in loads)
    shear = sum(weight * (1 - position / span) for position, weight in loads)
    reaction, noise = max(shear, total - shear), 1e-12 * total
    sections, moment, previous = [], 0.0, 0.0
    for position, weight in sorted(loads):
        moment += shear * (position - previous)
        for side_shear in (shear, weight - shear):
            if side_shear > noise and moment > 0:
                sections.append(
                    CheckedSection(position, moment / side_shear, side_shear / reaction)
                )
        shear, previous = shear - weight, position
    return sections


def require_no_axial_load(beam: FrameBeam) -> None:
    if beam.axial_load_kn:
        message = "It has no term for an axial load."
        raise NotApplicableError("method_not_applicable", "axial_load_kn", message)


def load_warnings(beam: Beam) -> list[Notice]:
    load = beam.load
    if not isinstance(load, UniformLoad):
        return []
    slenderness = load.span_mm / beam.effective_depth_mm
    if slenderness >= _LEAST_TESTED_SLENDERNESS:
        return []
    message = (
        f"Span over effective depth is {slenderness:.3g}; the distributed-load procedures were "
        f"tested from {_LEAST_TESTED_SLENDERNESS}."
    )
    return [Notice(code=OUTSIDE_TESTED_RANGE, field="load.span_mm", message=message)]
