"""Warnings of input that is possible but unusual, whichever methods are used."""

from ..base.hints import unit_hint
from ..base.schema import Notice
from ..members import Beam, FilledTube, FrameBeam, Member
from ..members.beams import PointLoad
from ..members.columns import ReinforcedColumn
from ..methods.variables import OUTSIDE_TESTED_RANGE

SPARSE_WEB_STEEL = "sparse_web_steel"

_MOST_BAR_RATIO = 0.08
_LEAST_FC_MPA = 10
_MOST_FC_MPA = 130
# Of the effective depth. ASCE 41 starts to discount hoops there, and Eurocode 2 allows no more.
_MOST_STIRRUP_SPACING = 0.75
# From a beam's side to its stirrups, which its description does not give.
_USUAL_SIDE_COVER_MM = 40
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
    if not _LEAST_FC_MPA <= member.fc_mpa <= _MOST_FC_MPA:
        message = (
            "Very weak concrete." if member.fc_mpa < _LEAST_FC_MPA else "Very strong concrete."
        )
        hint = unit_hint("fc_mpa", member.fc_mpa)
        found.append(_unusual("fc_mpa", f"{message} {hint}" if hint else message))
    if isinstance(member, Beam):
        found += _unusual_beam(member) + _reversed_demand(member)
    elif member.type == "frame_beam":
        found += _unusual_frame_beam(member)
    elif not isinstance(member, FilledTube):
        found += _unusual_column(member)
    return found


def _unusual(field: str, message: str) -> Notice:
    return Notice(code="unusual_input", field=field, message=message)


def _sparse_along(name: str, spacing: float, widest: float) -> list[Notice]:
    if spacing <= widest:
        return []
    message = (
        f"The sets are {spacing:.0f} mm apart, more than {widest:.0f} mm: they are counted, but a "
        "crack can miss them."
    )
    return [Notice(code=SPARSE_WEB_STEEL, field=f"{name}.spacing_mm", message=message)]


def _sparse_across(name: str, legs: float, core_width: float, d: float) -> list[Notice]:
    apart = core_width / max(legs - 1, 1)
    if apart <= d:
        return []
    message = (
        f"The legs are about {apart:.0f} mm apart across the width, more than the effective depth: "
        "they are counted, but the concrete between them can fail by itself."
    )
    return [Notice(code=SPARSE_WEB_STEEL, field=f"{name}.legs", message=message)]


def _reversed_demand(beam: Beam) -> list[Notice]:
    """A simple-span beam has no top and bottom, so the sign cannot choose the steel."""
    message = (
        "This action is negative, and is taken by magnitude with `tension_steel` in tension. If "
        "it is hogging, `tension_steel` must be the top bars; a `frame_beam` has both faces."
    )
    return [
        Notice(code="negative_demand", field=f"demand.{name}", message=message)
        for name, action in beam.demand or ()
        if action is not None and action < 0
    ]


def _unusual_cage(member: ReinforcedColumn | FrameBeam, bars: str) -> list[Notice]:
    found = []
    if member.bar_area > _MOST_BAR_RATIO * member.gross_area:
        found.append(_unusual(bars, f"The bars are over {_MOST_BAR_RATIO:.0%} of the section."))
    if member.cover_mm < _LEAST_COVER_MM:
        found.append(_unusual("cover_mm", "The cover is very thin. The unit is mm, not cm or in."))
    return found


def _close_hoops(name: str, spacing: float, depth: float) -> list[Notice]:
    if spacing >= min(_LEAST_SPACING_OVER_DEPTH * depth, _CREDIBLE_SPACING_MM):
        return []
    message = "The hoops are closer than in any test. The unit is mm, not cm or in."
    return [Notice(code=OUTSIDE_TESTED_RANGE, field=f"{name}.spacing_mm", message=message)]


def _unusual_frame_beam(beam: FrameBeam) -> list[Notice]:
    bent, stirrups = beam.bent(), beam.stirrups
    found, d = _unusual_cage(beam, bent.tension_field), bent.effective_depth
    if stirrups is None:
        return [*found, _unusual("stirrups", "No stirrups were given, so none are counted.")]
    found += _sparse_along("stirrups", stirrups.spacing_mm, _MOST_STIRRUP_SPACING * d)
    found += _sparse_across("stirrups", stirrups.legs, beam.width_mm - 2 * beam.hoop_inset, d)
    found += _close_hoops("stirrups", stirrups.spacing_mm, beam.depth_mm)
    return found + _past_tests([("stirrups.fy_mpa", stirrups.fy_mpa, _MOST_STIRRUP_FY_MPA)])


def _unusual_column(column: ReinforcedColumn) -> list[Notice]:
    if column.bars is None:
        return [_unusual("bars", "No bars were given, so this is assessed as plain concrete.")]
    found, hoops, depth = _unusual_cage(column, "bars"), column.hoops, column.depth
    if hoops is None:
        return [*found, _unusual("hoops", "No hoops were given, so none are counted.")]
    core_depth, core_width = (side - 2 * column.hoop_inset for side in (depth, column.width))
    found += _sparse_along("hoops", hoops.spacing_mm, core_depth)
    found += _sparse_across("hoops", hoops.legs, core_width, depth - column.bar_inset)
    return found + _close_hoops("hoops", hoops.spacing_mm, depth)


def _unusual_beam(beam: Beam) -> list[Notice]:
    found, limits, d = [], [], beam.effective_depth_mm
    if stirrups := beam.stirrups:
        limits.append(("stirrups.fy_mpa", stirrups.fy_mpa, _MOST_STIRRUP_FY_MPA))
        if spacing := stirrups.spacing_mm:
            core_width = beam.width_mm - 2 * _USUAL_SIDE_COVER_MM
            found += _sparse_along("stirrups", spacing, _MOST_STIRRUP_SPACING * d)
            found += _sparse_across("stirrups", stirrups.legs, core_width, d)
    if beam.web_bars:
        limits.append(("web_bars.ratio", beam.web_bars.ratio, _MOST_WEB_BAR_RATIO))
    if isinstance(beam.load, PointLoad):
        widest = _MOST_PLATE_OVER_DEPTH * d
        limits.append(("load.plate_width_mm", beam.load.plate_width_mm or 0, widest))
        limits.append(("load.support_width_mm", beam.load.support_width_mm or 0, widest))
    return found + _past_tests(limits)


def _past_tests(limits: list[tuple[str, float, float]]) -> list[Notice]:
    found = []
    for field, value, most in limits:
        if value > most:
            message = f"`{field}` is {value:g}; for a beam like this the tests reach {most:g}."
            found.append(Notice(code=OUTSIDE_TESTED_RANGE, field=field, message=message))
    return found
