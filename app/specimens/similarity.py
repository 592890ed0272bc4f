"""How far a tested specimen is from a member.

Each variable is measured in fixed steps, each about as telling as the others, so a distance does
not depend on what else is stored. The steps are a judgement, and were not fitted.
"""

import heapq
import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..members import Beam, EncasedColumn, FilledTube, Member, RectangularColumn
from ..members.beams import PointLoad, UniformLoad
from ..methods.variables import variables
from .model import Specimen

FAR = 2.0
"""The distance from which a test says little about a member."""
# For another steel shape, another kind of load, a compressed flange that only one of the two has,
# or such a variable.
_MISMATCH_STEPS = 2.0


def _factors_of(factor: float) -> Callable[[float], float]:
    return lambda value: math.log(value, factor)


def _light_steel(ratio: float) -> float:
    """The first few hoops matter most: steps end at ratios of 0.0016, 0.0064 and 0.0144."""
    return math.sqrt(ratio) / 0.04


_IN_STEPS: dict[str, Callable[[float], float]] = {
    "depth_mm": _factors_of(2),
    "effective_depth_mm": _factors_of(2),
    "shear_span_ratio": _factors_of(1.4),
    "axial_ratio": lambda ratio: ratio / 0.15,
    "fc_mpa": _factors_of(1.5),
    "hoop_ratio": _light_steel,
    "stirrup_ratio": _light_steel,
    "web_bar_ratio": lambda ratio: _light_steel(ratio) / 2,
    "inner_spiral_ratio": lambda ratio: _light_steel(ratio) / 2,
    "bar_ratio": lambda ratio: math.sqrt(ratio) / 0.04,
    "tension_ratio": _factors_of(1.6),
    "hoop_fy_mpa": _factors_of(2),
    "bar_fy_mpa": _factors_of(1.6),
    "steel_ratio": _factors_of(1.6),
    "steel_fy_mpa": _factors_of(1.6),
}


class Neighbour(NamedTuple):
    distance: float
    dataset: str
    specimen: Specimen


def compared_variables(member: Member) -> dict[str, float]:
    values = variables(member)
    if isinstance(member, Beam):
        values["web_bar_ratio"] = member.web_bars.ratio if member.web_bars else 0.0
        if not isinstance(member.load, PointLoad):
            values["shear_span_ratio"] = _shear_span(member) / member.effective_depth_mm
    elif isinstance(member, RectangularColumn):
        values["inner_spiral_ratio"] = member.inner_spiral.ratio if member.inner_spiral else 0.0
    elif isinstance(member, EncasedColumn | FilledTube):
        values["steel_ratio"] = member.steel.area / member.gross_area
        values["steel_fy_mpa"] = member.steel.fy_mpa
    return values


def nearest(
    member: Member, candidates: Iterable[tuple[str, Specimen]], count: int
) -> list[Neighbour]:
    """Of (dataset, specimen) pairs of the member's own type, the nearest first."""
    own, own_kind = _steps(member), _kind(member)

    def distance(specimen: Specimen) -> float:
        other = _steps(specimen)
        gaps = [steps - other[name] for name, steps in own.items() if name in other]
        mismatches = len(own.keys() ^ other.keys()) + (_kind(specimen) != own_kind)
        return math.hypot(*gaps, *[_MISMATCH_STEPS] * mismatches)

    neighbours = (
        Neighbour(distance(specimen), dataset, specimen)
        for dataset, specimen in candidates
        if specimen.type == member.type
    )
    return heapq.nsmallest(count, neighbours, key=lambda each: each.distance)


def _steps(member: Member) -> dict[str, float]:
    return {name: _IN_STEPS[name](value) for name, value in compared_variables(member).items()}


def _kind(member: Member) -> str:
    if isinstance(member, Beam):
        return member.load.type
    if member.type == "frame_beam":
        return "T" if member.bent().compression_width > member.width_mm else ""
    return member.steel.shape if isinstance(member, EncasedColumn | FilledTube) else ""


def _shear_span(beam: Beam) -> float:
    """The largest moment over the larger support reaction."""
    load = beam.load
    if isinstance(load, PointLoad):
        return load.shear_span_mm
    if isinstance(load, UniformLoad):
        return load.span_mm / 4
    right = sum(each.weight * each.position_mm for each in load.points) / load.span_mm
    left = sum(each.weight for each in load.points) - right
    shear, moment, largest, position = left, 0.0, 0.0, 0.0
    for point in sorted(load.points, key=lambda each: each.position_mm):
        moment += shear * (point.position_mm - position)
        shear, position, largest = shear - point.weight, point.position_mm, max(largest, moment)
    return largest / max(left, right)
