"""The variables by which members are compared with tests."""

from ..base.schema import Notice
from ..base.units import split_field
from ..members import Beam, CircularColumn, Column, EncasedColumn, FilledTube, FrameBeam, Member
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
# Methods know these too; datasets are not filtered by them.
_ALL_VARIABLES = {
    **VARIABLES,
    "steel_fy_mpa": ("The steel's yield strength", "steel.fy_mpa"),
    "wall_slenderness": ("The tube's size over its wall", "steel.thickness_mm"),
}


def variables(member: Member) -> dict[str, float]:
    """Those variables that the member has."""
    if member.type == "frame_beam":
        return _frame_beam_variables(member)
    return _beam_variables(member) if isinstance(member, Beam) else _column_variables(member)


def method_variables(member: Member) -> dict[str, float]:
    """With those of its steel that only the methods' ranges name."""
    values = variables(member)
    if isinstance(member, Beam):
        if fy := member.tension_steel.fy_mpa:
            values["bar_fy_mpa"] = fy
    elif member.type == "frame_beam":
        values["bar_fy_mpa"] = member.bent().tension.fy
    elif isinstance(member, EncasedColumn | FilledTube):
        values["steel_fy_mpa"] = member.steel.fy_mpa
        if isinstance(member, FilledTube):
            values["wall_slenderness"] = member.steel.size_mm / member.steel.thickness_mm
    return values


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
            message = (
                f"{_ALL_VARIABLES[name][0]} is {value:.4g}{unit}. {named} was tested {tested}."
            )
            field = _field(member, name)
            warnings.append(Notice(code=OUTSIDE_TESTED_RANGE, field=field, message=message))
    return warnings


def _field(member: Member, variable: str) -> str:
    if variable == "depth_mm" and isinstance(member, CircularColumn | FilledTube):
        return "diameter_mm" if isinstance(member, CircularColumn) else "steel.size_mm"
    if variable == "shear_span_ratio" and isinstance(member, Beam):
        return "load.shear_span_mm" if isinstance(member.load, PointLoad) else "load"
    if variable == "bar_fy_mpa" and isinstance(member, Beam):
        return "tension_steel.fy_mpa"
    if member.type == "frame_beam" and variable in ("tension_ratio", "bar_fy_mpa"):
        return member.bent().tension_field
    if member.type == "frame_beam" and variable == "effective_depth_mm":
        return "depth_mm"
    return _ALL_VARIABLES[variable][1]
