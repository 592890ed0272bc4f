"""Warnings of input that is possible but unusual, whichever methods are used."""

from ..base.schema import Notice
from ..members import Beam, FilledTube, Member
from ..members.beams import PointLoad
from ..members.columns import ReinforcedColumn
from ..methods.variables import OUTSIDE_TESTED_RANGE

SPARSE_WEB_STEEL = "sparse_web_steel"

_MOST_BAR_RATIO = 0.08
_MOST_FC_MPA = 130
# The extremes of the public tests.
_LEAST_COVER_MM = 7.5
_LEAST_SPACING_OVER_DEPTH = 0.04
_MOST_STIRRUP_FY_MPA = 820.0
_MOST_WEB_BAR_RATIO = 0.032
_MOST_PLATE_OVER_DEPTH = 1.25
# Any spacing above this is credible in mm, even in a large pier.
_CREDIBLE_SPACING_MM = 40


def unusual_input(member: Member) -> list[Notice]:
    found = []
    if member.fc_mpa > _MOST_FC_MPA:
        mpa = member.fc_mpa * 0.0980665
        found.append(_unusual("fc_mpa", f"Very strong concrete: if in kgf/cm², send {mpa:.3g}."))
    if isinstance(member, Beam):
        found += _unusual_beam(member)
    elif not isinstance(member, FilledTube):
        found += _unusual_column(member)
    return found


def _unusual(field: str, message: str) -> Notice:
    return Notice(code="unusual_input", field=field, message=message)


def _sparse(field: str, limit: str) -> Notice:
    message = f"They are further apart than {limit}: they are counted, but a crack can miss them."
    return Notice(code=SPARSE_WEB_STEEL, field=field, message=message)


def _unusual_column(column: ReinforcedColumn) -> list[Notice]:
    if column.bars is None:
        return [_unusual("bars", "No bars were given, so this is assessed as plain concrete.")]
    found, hoops, depth = [], column.hoops, column.depth
    if column.bar_area > _MOST_BAR_RATIO * column.gross_area:
        found.append(_unusual("bars", f"The bars are over {_MOST_BAR_RATIO:.0%} of the section."))
    if column.cover_mm < _LEAST_COVER_MM:
        found.append(_unusual("cover_mm", "The cover is very thin. The unit is mm, not cm or in."))
    if hoops is None:
        found.append(_unusual("hoops", "No hoops were given, so none are counted."))
    elif hoops.spacing_mm > depth - 2 * column.hoop_inset:
        found.append(_sparse("hoops.spacing_mm", "the core is deep"))
    elif hoops.spacing_mm < min(_LEAST_SPACING_OVER_DEPTH * depth, _CREDIBLE_SPACING_MM):
        message = "The hoops are closer than in any test. The unit is mm, not cm or in."
        found.append(Notice(code=OUTSIDE_TESTED_RANGE, field="hoops.spacing_mm", message=message))
    return found


def _unusual_beam(beam: Beam) -> list[Notice]:
    found, limits, d = [], [], beam.effective_depth_mm
    if stirrups := beam.stirrups:
        limits.append(("stirrups.fy_mpa", stirrups.fy_mpa, _MOST_STIRRUP_FY_MPA))
        if (stirrups.spacing_mm or 0) > d:
            found.append(_sparse("stirrups.spacing_mm", "the effective depth"))
    if beam.web_bars:
        limits.append(("web_bars.ratio", beam.web_bars.ratio, _MOST_WEB_BAR_RATIO))
    if isinstance(beam.load, PointLoad):
        widest = _MOST_PLATE_OVER_DEPTH * d
        limits.append(("load.plate_width_mm", beam.load.plate_width_mm or 0, widest))
        limits.append(("load.support_width_mm", beam.load.support_width_mm or 0, widest))
    for field, value, most in limits:
        if value > most:
            message = f"`{field}` is {value:g}; for a beam like this the tests reach {most:g}."
            found.append(Notice(code=OUTSIDE_TESTED_RANGE, field=field, message=message))
    return found
