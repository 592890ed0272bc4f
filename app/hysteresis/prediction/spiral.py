"""Iguchi's five-point skeleton, C, Y, M, L and K, for a column with an inner spiral."""

import math
from typing import NamedTuple

from ...base.schema import Notice
from ...mechanics.bounds import ramp, within
from ...mechanics.materials import PARABOLA_END_STRAIN, STEEL_MODULUS
from ...members import RectangularColumn
from ...methods.confinement import MOST_HOOP_FY
from ...methods.sections import column_section
from ...methods.variables import OUTSIDE_TESTED_RANGE
from .cantilever import Cantilever
from .corners import Corner, first_corners
from .formulas import Values
from .loop_rule import LoopVariables

# The spiral index of RCK12, the lightest tested, is just above this. Half of it is a token.
_LIGHTEST_INDEX = 0.01
# The five-point skeleton fades out between these, the first of which lies beyond the 11 tests.
_SHEAR_CHANCES = (0.3, 0.5)
_TOP_STRAINS = (0.0027, PARABOLA_END_STRAIN)
_CORE_LOADS = (0.7, 1.0)

# Name, field, least and most, in the order in which `range_warnings` lists the values.
_TESTED = (
    ("The tension bar ratio pt", "bars", 0.0099, 0.013),
    ("The spiral ratio pwi", "inner_spiral", 0.002, 0.0295),
    ("The axial stress in MPa", "axial_load_kn", 0.95, 9.85),
    ("The depth", "depth_mm", 300, 600),
    ("Shear span over depth", "shear_span_mm", 2.7, 3.2),
    ("Core diameter over the larger side", "inner_spiral.core_diameter_mm", 0.64, 0.77),
    ("The concrete strength", "fc_mpa", 25.9, 36.4),
    ("The bars' yield strength", "bars.fy_mpa", 345, 440),
)


class FirstYield(NamedTuple):
    displacement: float
    force_kn: float
    top_strain: float


def spiral_index(column: RectangularColumn) -> float:
    """pwi fy/fc, times the core's share of the section: a small core counts for little."""
    spiral = column.inner_spiral
    assert spiral is not None
    share = math.pi / 4 * spiral.core_diameter_mm**2 / column.gross_area
    return spiral.ratio * min(spiral.fy_mpa, MOST_HOOP_FY) / column.fc_mpa * share


def core_load(column: RectangularColumn) -> float:
    """The axial load over what the core and the bars can carry once the cover has gone."""
    assert column.inner_spiral is not None
    core = math.pi / 4 * column.inner_spiral.core_diameter_mm**2
    return column.axial_load / (core * column.fc_mpa + column.bar_yield_force)


def variables(column: RectangularColumn) -> dict[str, float]:
    return {
        "constant": 1.0,
        "lightness": min(_LIGHTEST_INDEX / spiral_index(column), 1.0) ** 2,
        "reserve": math.log(1 - within(core_load(column), 0.0, 0.99)),
    }


def first_yield(column: RectangularColumn) -> FirstYield | None:
    """The railway standard's Y: bending, and the bars' pull-out. None if concrete crushes first."""
    bars, span = column.bars, column.shear_span_mm
    assert bars is not None
    strain, inset = bars.fy_mpa / STEEL_MODULUS, column.bar_inset
    section = column_section(column, "parabola_rectangle")
    state = section.at_tensile_strain(column.axial_load, column.depth_mm - inset, strain)
    if state is None or state.top_strain > PARABOLA_END_STRAIN or state.moment <= 0:
        return None
    spacing = (column.width_mm - 2 * inset) / (bars.per_face - 1)
    crowding = 1 + 0.9 * math.exp(0.45 * (1 - spacing / bars.diameter))
    # The pull-out is this length times the yield strain, so its rotation is that times curvature.
    length = 7.4 * crowding * (6 + 3500 * strain) * bars.diameter / math.pow(column.fc_mpa, 2 / 3)
    displacement = state.curvature * (span / 3 + length) * span
    return FirstYield(displacement, state.moment / span / 1e3, state.top_strain)


def share(
    column: RectangularColumn, first: FirstYield | None, shear_chance: float
) -> tuple[float, str]:
    """How far the five-point skeleton holds, from 0 to 1, and what speaks most against it."""
    doubts = {
        "shear may come before flexure, in spite of the spiral": ramp(
            shear_chance, *_SHEAR_CHANCES
        ),
        "the spiral is lighter than any that was tested": ramp(
            spiral_index(column), _LIGHTEST_INDEX, _LIGHTEST_INDEX / 2
        ),
        "under this axial load the concrete may crush before the bars yield": (
            ramp(first.top_strain, *_TOP_STRAINS) if first else 1.0
        ),
        "the core may not carry this axial load": ramp(core_load(column), *_CORE_LOADS),
    }
    return math.prod(1 - each for each in doubts.values()), max(doubts, key=doubts.__getitem__)


def corners(member: Cantilever, first: FirstYield, peak_kn: float, fitted: Values) -> list[Corner]:
    at_m = peak_kn * fitted["m_force"]
    # M may lie a little below Y, as it does in RCK10.
    at_y = min(first.force_kn * fitted["y_force"], 1.1 * at_m)
    found = first_corners(member, first.displacement * fitted["y_displacement"], at_y, at_m)
    at_l = at_m * min(fitted["l_force"], 0.95)
    # Always falling, or the spring would carry K's force for ever.
    at_k = min(at_m * fitted["k_force"], 0.95 * at_l)
    to_m = found[1][1] + member.span * fitted["m_drift"]
    to_l = to_m + member.span * fitted["l_drift"]
    to_k = to_l + member.span * fitted["k_drift"]
    return [*found, ("M", to_m, at_m), ("L", to_l, at_l), ("K", to_k, at_k)]


def range_warnings(column: RectangularColumn, loop: LoopVariables) -> list[Notice]:
    assert column.inner_spiral is not None and column.bars is not None
    values = (
        *loop,
        column.depth_mm,
        column.shear_span_mm / column.depth_mm,
        column.inner_spiral.core_diameter_mm / max(column.depth_mm, column.width_mm),
        column.fc_mpa,
        column.bars.fy_mpa,
    )
    return [
        Notice(
            code=OUTSIDE_TESTED_RANGE,
            field=field,
            message=(
                f"{name} is {value:.4g}; the inner-spiral hysteresis model was tested "
                f"from {least:g} to {most:g}."
            ),
        )
        for value, (name, field, least, most) in zip(values, _TESTED, strict=True)
        if not least <= value <= most
    ]
