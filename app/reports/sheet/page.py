"""Gathers what a sheet shows, and fills its template."""

from collections.abc import Mapping
from typing import NamedTuple

from markupsafe import Markup

from ...assessment.assess import PLAIN_QUERY, AssessmentQuery, assess
from ...assessment.bending import bent_by_demand, check_without_bars
from ...assessment.results import Assessment
from ...assessment.strengths import compare
from ...members import Beam, Member
from ...methods.catalogue import METHODS
from ...methods.descriptions import describe
from ...methods.measured import MeasuredAccuracy
from ...methods.method import Method, Strength
from ...texts import PLAIN_WORDING, Wording
from ...texts.catalogue import sentences
from ..drawing import member_drawing
from ..plots.figure import plots_in
from ..plots.strengths import Bar, comparison_plot
from .demand import demand_lines
from .figures import curve_figures, loop_figure
from .inputs import OPTIONS_WITH_DEFAULTS, input_groups
from .phrases import MEMBER_KINDS, Phrases
from .templating import render
from .working import Working, work_through

_ORDER = ("flexure", "combined", "shear")
# How a method's notes begin a sentence about these types alone.
_ABOUT = {
    "A circle ": ("circular",),
    "For a circle ": ("circular",),
    "A column's ": ("circular", "rectangular"),
    "A beam ": ("beam", "frame_beam"),
    "A frame beam ": ("frame_beam",),
}


class Calculation(NamedTuple):
    method: Method
    strength: Strength
    working: Working
    is_refitted: bool
    accuracy: list[MeasuredAccuracy]
    notes: str


def calculation_sheet(
    member: Member, query: AssessmentQuery = PLAIN_QUERY, wording: Wording = PLAIN_WORDING
) -> str:
    """Compares all methods that apply, or else those in `query`, whose working is then added."""
    # Assessed exactly as for JSON, so that both give the same numbers and the same refusals.
    assessment = assess(member, query)
    refits = query.calibration.methods if query.calibration else {}
    used = {each.method: each for each in (assessment.flexure, assessment.shear) if each}
    named = () if query.methods == "all" else query.methods
    others, skipped = compare(member, named or "all", refits)
    calculations = {
        method_id: _calculation(member, strength, refits, wording)
        for method_id, strength in (used | others).items()
    }
    compared = sorted(calculations.values(), key=lambda each: _ORDER.index(each.method.quantity))
    governing = [calculations[method_id] for method_id in used]
    other_way = _other_way(member, query, wording)
    force = "Support reaction" if isinstance(member, Beam) else "Shear force"
    read = {name for each in compared for name in each.strength.terms}
    unused = [name for name in OPTIONS_WITH_DEFAULTS if name not in read]
    demand = demand_lines(member, assessment.check) if assessment.check else {}
    with plots_in(wording):
        comparison = _comparison(compared, assessment, force)
        curves = curve_figures(member, assessment, [each.method for each in governing])
        loops = loop_figure(assessment.hysteresis) if assessment.hysteresis else None
    return render(
        "sheet.html",
        wording,
        member=member,
        result=assessment,
        kind=wording.text(MEMBER_KINDS[member.type]),
        force=wording.heading(force, "shear_kn"),
        inputs=input_groups(member, Phrases(wording), unused),
        drawing=Markup(member_drawing(member, wording)),
        governing=governing,
        other_way=other_way,
        not_checked=_not_checked(member, assessment),
        demand={name: work_through(*lines, wording) for name, lines in demand.items()},
        compared=compared,
        comparison=comparison,
        further=[calculations[each] for each in named if each in others and each not in used],
        skipped={
            METHODS[method_id].title: reason
            for method_id, reason in skipped.items()
            if named or reason.code != "wrong_member_type"
        },
        curves=curves,
        loops=loops,
    )


def _other_way(member: Member, query: AssessmentQuery, wording: Wording) -> list[Calculation]:
    """The strengths behind the check of a frame beam that its demand bends the other way."""
    beam = bent_by_demand(member)
    if beam is None or check_without_bars(beam):
        return []
    assessment = assess(beam, AssessmentQuery(calibration=query.calibration))
    refits = query.calibration.methods if query.calibration else {}
    strengths = filter(None, (assessment.flexure, assessment.shear))
    return [_calculation(beam, each, refits, wording) for each in strengths]


def _not_checked(member: Member, assessment: Assessment) -> list[str]:
    has_plates = member.type in ("encased", "filled_tube")
    states = assessment.check.not_checked if assessment.check else []
    return [each for each in states if has_plates or each != "local buckling"]


def _notes(method: Method, member: Member) -> str:
    """Less the sentences that are about another kind of member."""
    return " ".join(
        each
        for each in sentences(method.notes)
        if all(member.type in kinds for start, kinds in _ABOUT.items() if each.startswith(start))
    )


def _calculation(
    member: Member, strength: Strength, refits: Mapping[str, Method], wording: Wording
) -> Calculation:
    method = refits.get(strength.method, METHODS[strength.method])
    equation, terms = list(method.equation), dict(strength.terms)
    # The statics that turn the method's own result into the force that is compared.
    if isinstance(member, Beam):
        terms["reaction_kn"] = strength.shear_kn
        equation.append("reaction_kn = 1000 * moment_knm / moment_over_reaction_mm")
        equation.append("reaction_kn = section_shear_kn / shear_over_reaction")
    elif method.quantity == "flexure":
        terms |= {"shear_span_mm": member.shear_span_mm, "shear_at_flexure_kn": strength.shear_kn}
        equation.append("shear_at_flexure_kn = 1000 * moment_knm / shear_span_mm")
    is_refitted = method.id in refits
    # Accuracy on other types of member, or before a refit, says nothing of this result.
    measured = [] if is_refitted else describe(method).accuracy
    accuracy = [each for each in measured if member.type in each.members]
    working = work_through(equation, terms, wording)
    return Calculation(method, strength, working, is_refitted, accuracy, _notes(method, member))


def _comparison(compared: list[Calculation], assessment: Assessment, force: str) -> Markup:
    used = [each.method for each in (assessment.flexure, assessment.shear) if each]
    bars = [
        Bar(method.title, method.quantity, strength.shear_kn, method.id in used)
        for method, strength, *_ in compared
    ]
    return Markup(comparison_plot(bars, f"{force} (kN)", assessment.best_estimate))
