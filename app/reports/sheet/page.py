"""Gathers what a sheet shows, and fills its template."""

from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from ...assessment.assess import PLAIN_QUERY, AssessmentQuery, assess
from ...assessment.results import Assessment
from ...assessment.strengths import compare
from ...members import Beam, Member
from ...methods.catalogue import METHODS
from ...methods.descriptions import MeasuredAccuracy, describe
from ...methods.method import Method, Strength
from .. import quantities, style
from ..drawing import member_drawing
from ..plots.strengths import Bar, comparison_plot
from .figures import curve_figures, loop_figure
from .inputs import input_groups
from .working import Working, work_through

if TYPE_CHECKING:
    from jinja2 import Template

CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'"

_KINDS = {
    "circular": "Circular reinforced-concrete column",
    "rectangular": "Rectangular concrete column",
    "encased": "Concrete-encased steel column",
    "filled_tube": "Concrete-filled steel tube",
    "beam": "Reinforced-concrete beam",
}
_ORDER = ("flexure", "combined", "shear")


class Calculation(NamedTuple):
    method: Method
    strength: Strength
    working: Working
    is_refitted: bool
    accuracy: list[MeasuredAccuracy]


def calculation_sheet(member: Member, query: AssessmentQuery = PLAIN_QUERY) -> str:
    """Compares all methods that apply, or else those in `query`, whose working is then added."""
    # Assessed exactly as for JSON, so that both give the same numbers and the same refusals.
    assessment = assess(member, query)
    refits = query.calibration.methods if query.calibration else {}
    used = {each.method: each for each in (assessment.flexure, assessment.shear) if each}
    named = () if query.methods == "all" else query.methods
    others, skipped = compare(member, named or "all", refits)
    calculations = {
        method_id: _calculation(member, strength, refits)
        for method_id, strength in (used | others).items()
    }
    compared = sorted(calculations.values(), key=lambda each: _ORDER.index(each.method.quantity))
    governing = [calculations[method_id] for method_id in used]
    force = "Support reaction" if isinstance(member, Beam) else "Shear force"
    page = _template().render(
        member=member,
        result=assessment,
        kind=_KINDS[member.type],
        force=force,
        inputs=input_groups(member),
        drawing=Markup(member_drawing(member)),
        governing=governing,
        compared=compared,
        comparison=_comparison(compared, assessment, force),
        further=[calculations[each] for each in named if each in others and each not in used],
        skipped={
            METHODS[method_id].title: reason
            for method_id, reason in skipped.items()
            if named or reason.code != "wrong_member_type"
        },
        curves=curve_figures(member, assessment, [each.method for each in governing]),
        loops=loop_figure(assessment.hysteresis) if assessment.hysteresis else None,
    )
    return style.printable(page)


def _calculation(member: Member, strength: Strength, refits: Mapping[str, Method]) -> Calculation:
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
    accuracy = [each for each in measured if member.type in each.tests.lower()]
    return Calculation(method, strength, work_through(equation, terms), is_refitted, accuracy)


def _comparison(compared: list[Calculation], assessment: Assessment, force: str) -> Markup:
    used = [each.method for each in (assessment.flexure, assessment.shear) if each]
    bars = [
        Bar(method.title, method.quantity, strength.shear_kn, method.id in used)
        for method, strength, *_ in compared
    ]
    return Markup(comparison_plot(bars, f"{force} (kN)", assessment.best_estimate))


def _css_string(text: str) -> Markup:
    """Every character escaped, so that none can end the string or the style sheet."""
    return Markup('"' + "".join(f"\\{ord(letter):06x} " for letter in text) + '"')


def _with_code(text: str) -> Markup:
    """Messages mark field names and ids with backticks."""
    parts = text.split("`")
    if len(parts) % 2 == 0:
        return Markup.escape(text)
    return Markup().join(
        Markup("<code>{}</code>").format(part) if index % 2 else part
        for index, part in enumerate(parts)
    )


@cache
def _template() -> "Template":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader(str(__package__)),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "number": quantities.number,
        "caption": quantities.caption,
        "words": quantities.words,
        "unit": lambda name: quantities.split_unit(name)[1],
        "css_string": _css_string,
        "with_code": _with_code,
    }
    environment.globals |= {"style": style, "policy": CONTENT_SECURITY_POLICY}
    return environment.get_template("sheet.html")
