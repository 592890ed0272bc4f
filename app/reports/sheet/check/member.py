"""Gathers what one member's sheet of a check shows."""

import math
from typing import Any

from markupsafe import Markup

from ....checks.bases.rules import Rules
from ....checks.check import BuildingCheck
from ....checks.members import BuildingMember
from ....checks.results import LIMIT_STATES, CaseCheck
from ....checks.verdict import Verdict
from ....members.layout import lay_out
from ....members.shapes import Disc
from ....texts import Wording
from ...drawing import member_drawing
from ...drawing.notation import Notation
from ..inputs import building_input_groups
from ..phrases import MEMBER_KINDS, Phrases
from ..templating import render
from .curves import design_figures
from .working import worked_limit_states

MOST_LISTED = 20
MOST_PLOTTED = 400

_ACTIONS = (
    *("axial_load_kn", "moment_knm", "cross_moment_knm"),
    *("shear_kn", "cross_shear_kn", "torsion_knm"),
)
_FLANGE = "a flange's effective width and its shear"


def member_sheet(
    place: int, verdict: Verdict, check: BuildingCheck, rules: Rules[Any], wording: Wording
) -> str:
    member, result, phrases = verdict.member, verdict.result, Phrases(wording)
    only_governing = check.query.cases == "governing"
    listed = verdict.cases(verdict.worst_places(0 if only_governing else MOST_LISTED))
    plotted = verdict.cases(verdict.worst_places(MOST_PLOTTED))
    read = {name for each in result.working or () for c in each.calculations for name in c.terms}
    return render(
        "check_member.html",
        wording,
        place=place,
        member=member,
        result=result,
        kind=wording.text(MEMBER_KINDS[member.type]),
        basis_title=rules.title,
        project=check.project,
        drawing=Markup(member_drawing(member, wording)),
        inputs=building_input_groups(member, phrases, check.basis.name, read),
        cases=listed,
        actions=[
            name
            for name in _ACTIONS
            if name == "moment_knm" or any(getattr(case, name) for case in listed)
        ],
        limit_states=_limit_states(listed),
        figures=design_figures(member, result, plotted, rules, phrases),
        is_plot_partial=len(plotted) < result.case_count,
        worked=worked_limit_states(result, check.basis.name, wording),
        widest_spacing=_rounded_down(result.required_spacing_mm or 0, phrases),
        not_checked=[each for each in result.not_checked if _concerns(member, each)],
    )


def section_size(member: BuildingMember, phrases: Phrases) -> str:
    """As a schedule gives it: 600 × 600, or ø800."""
    size = Notation(phrases.wording).size
    if member.type == "frame_beam":
        return f"{size(member.width_mm)} × {size(member.depth_mm)}"
    if isinstance(lay_out(member).outline, Disc):
        return f"ø{size(member.depth)}"
    return f"{size(member.width)} × {size(member.depth)}"


def _rounded_down(spacing_mm: float, phrases: Phrases) -> str:
    """So that the figure in inches passes too."""
    wording = phrases.wording
    return f"{math.floor(100 * wording.value('_mm', spacing_mm)) / 100:g} {wording.unit('_mm')}"


def _limit_states(cases: list[CaseCheck]) -> list[str]:
    return [name for name in LIMIT_STATES if any(getattr(case, name) for case in cases)]


def _concerns(member: BuildingMember, not_checked: str) -> bool:
    return not_checked != _FLANGE or bool(getattr(member, "flange", None))
