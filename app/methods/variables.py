"""The variables by which members are compared with tests, and the ranges that tests cover."""

from ..base.schema import Notice
from ..base.units import split_field
from ..members import Beam, CircularColumn, Column, FilledTube, FrameBeam, Member, MemberType
from ..members.beams import PointLoad
from .method import Ranges

OUTSIDE_TESTED_RANGE = "outside_tested_range"

# What each variable means, and the input to look at.
VARIABLES = {
    "depth_mm": ("The depth", "depth_mm"),
    "effective_depth_mm": ("The effective depth", "effective_depth_mm"),
    "shear_span_ratio": ("Shear span over depth", "shear_span_mm"),
    "axial_ratio": ("The axial load ratio", "axial_load_kn"),
    "fc_mpa": ("The concrete strength", "fc_mpa"),
    "hoop_ratio": ("The hoop ratio", "hoops"),
    "hoop_fy_mpa": ("The hoops' yield strength", "hoops.fy_mpa"),
    "bar_ratio": ("The main bar ratio", "bars"),
    "bar_fy_mpa": ("The bars' yield strength", "bars.fy_mpa"),
    "tension_ratio": ("The tension steel ratio", "tension_steel.area_mm2"),
    "stirrup_ratio": ("The stirrup ratio", "stirrups"),
}

# Kim's table 1: its F and F-S columns for flexure, its S column for shear. The sizes are from
# its figure 1.
CIRCULAR_FLEXURE: Ranges = {
    "depth_mm": (0, 800),
    "shear_span_ratio": (1.0, 10.0),
    "axial_ratio": (-0.15, 0.76),
    "fc_mpa": (22, 90),
    "hoop_ratio": (0.0005, 0.0162),
    "hoop_fy_mpa": (240, 1420),
    "bar_ratio": (0.0052, 0.0557),
    "bar_fy_mpa": (240, 894),
}
CIRCULAR_SHEAR: Ranges = {
    "depth_mm": (0, 800),
    "shear_span_ratio": (0.8, 2.5),
    "axial_ratio": (0.0, 0.6),
    "fc_mpa": (22.4, 49.6),
    "hoop_ratio": (0.0, 0.0079),
    "hoop_fy_mpa": (0, 1499),
    "bar_ratio": (0.0133, 0.0457),
    "bar_fy_mpa": (296, 1065),
}
# PEER's rectangular columns that yielded in flexure.
RECTANGULAR_FLEXURE: Ranges = {
    "depth_mm": (80, 610),
    "shear_span_ratio": (1.0, 7.7),
    "axial_ratio": (0.0, 0.91),
    "fc_mpa": (21, 118),
    "hoop_ratio": (0.0009, 0.03),
    "hoop_fy_mpa": (294, 1424),
    "bar_ratio": (0.01, 0.061),
    "bar_fy_mpa": (336, 588),
}
# PEER's rectangular columns that ended in shear, and the circles that Kim turned into rectangles.
RECTANGULAR_SHEAR: Ranges = {
    "depth_mm": (80, 915),
    "shear_span_ratio": (0.8, 3.3),
    "axial_ratio": (0.0, 0.91),
    "fc_mpa": (16, 49.6),
    "hoop_ratio": (0.0, 0.015),
    "hoop_fy_mpa": (0, 1499),
    "bar_ratio": (0.0126, 0.0457),
    "bar_fy_mpa": (296, 1065),
}
# Sarkhosh's and Megahed's beams.
BEAMS: Ranges = {
    "effective_depth_mm": (137, 1778),
    "shear_span_ratio": (0.26, 8.3),
    "fc_mpa": (11, 121),
    "tension_ratio": (0.0025, 0.068),
    "stirrup_ratio": (0.0, 0.029),
}
# Those beams had no axial load.
FRAME_BEAMS: Ranges = {**BEAMS, "axial_ratio": (0, 0)}

RC_FLEXURE: dict[MemberType, Ranges | None] = {
    "circular": CIRCULAR_FLEXURE,
    "rectangular": RECTANGULAR_FLEXURE,
}
RC_SHEAR: dict[MemberType, Ranges | None] = {
    "circular": CIRCULAR_SHEAR,
    "rectangular": RECTANGULAR_SHEAR,
}
# The American equations do not limit hoop strength as Kim's do; PEER's rectangles reach 559 MPa.
AMERICAN_SHEAR: dict[MemberType, Ranges | None] = {
    **RC_SHEAR,
    "rectangular": {**RECTANGULAR_SHEAR, "hoop_fy_mpa": (0, 560)},
}


def variables(member: Member) -> dict[str, float]:
    """Those variables that the member has."""
    if member.type == "frame_beam":
        return _frame_beam_variables(member)
    return _beam_variables(member) if isinstance(member, Beam) else _column_variables(member)


def _column_variables(column: Column) -> dict[str, float]:
    depth, area, fc = column.depth, column.gross_area, column.fc_mpa
    values = {
        "depth_mm": depth,
        "shear_span_ratio": column.shear_span_mm / depth,
        "axial_ratio": column.axial_load_kn * 1e3 / (area * fc),
        "fc_mpa": fc,
    }
    if not isinstance(column, FilledTube):
        hoops, bars = column.hoops, column.bars
        values["hoop_ratio"] = column.hoop_ratio
        values["bar_ratio"] = bars.total_area / area if bars else 0.0
        if hoops:
            values["hoop_fy_mpa"] = hoops.fy_mpa
        if bars:
            values["bar_fy_mpa"] = bars.mean_fy
    return values


def _beam_variables(beam: Beam) -> dict[str, float]:
    values = {
        "effective_depth_mm": beam.effective_depth_mm,
        "fc_mpa": beam.fc_mpa,
        "tension_ratio": beam.tension_ratio,
        "stirrup_ratio": beam.stirrup_ratio,
    }
    if isinstance(beam.load, PointLoad):
        values["shear_span_ratio"] = beam.load.shear_span_mm / beam.effective_depth_mm
    return values


def _frame_beam_variables(beam: FrameBeam) -> dict[str, float]:
    bent = beam.bent()
    return {
        "effective_depth_mm": bent.effective_depth,
        "shear_span_ratio": beam.shear_span_mm / bent.effective_depth,
        "axial_ratio": beam.axial_ratio,
        "fc_mpa": beam.fc_mpa,
        "tension_ratio": bent.tension_ratio,
        "stirrup_ratio": beam.hoop_ratio,
    }


def range_warnings(
    member: Member, values: dict[str, float], ranges: Ranges | None, subject: str
) -> list[Notice]:
    """A warning for each of the member's `values` that the tests behind `subject` do not cover."""
    named = subject.capitalize() if " " in subject else f"`{subject}`"
    if ranges is None:
        message = f"{named} has not been checked against tests of this type of member."
        return [Notice(code=OUTSIDE_TESTED_RANGE, field="type", message=message)]
    warnings = []
    for name, (least, most) in ranges.items():
        value = values.get(name)
        if value is not None and not least <= value <= most:
            unit = f" {own.symbol}" if (own := split_field(name)[1]) else ""
            tested = (
                f"from {least:g} to {most:g}{unit}" if least < most else f"at {least:g}{unit} only"
            )
            # Two sentences, so that the first is said once where several subjects share it.
            message = f"{VARIABLES[name][0]} is {value:.4g}{unit}. {named} was tested {tested}."
            field = _field(member, name)
            warnings.append(Notice(code=OUTSIDE_TESTED_RANGE, field=field, message=message))
    return warnings


def _field(member: Member, variable: str) -> str:
    if variable == "depth_mm" and isinstance(member, CircularColumn | FilledTube):
        return "diameter_mm" if isinstance(member, CircularColumn) else "steel.size_mm"
    if variable == "shear_span_ratio" and isinstance(member, Beam):
        return "load.shear_span_mm" if isinstance(member.load, PointLoad) else "load"
    if member.type == "frame_beam" and variable in ("effective_depth_mm", "tension_ratio"):
        return member.bent().tension_field if variable == "tension_ratio" else "depth_mm"
    return VARIABLES[variable][1]
