"""Applies one method to one member."""

from collections.abc import Callable

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import Beam, Column, FrameBeam, Member, RectangularColumn
from ..members.requests import UNDEGRADED_DUCTILITY
from . import loads
from .measured import bias_warnings
from .method import Method, Strength, Terms, Working
from .variables import method_variables, range_warnings

DUCTILITY_IGNORED = "ductility_ignored"

_SPIRAL_LEFT_OUT = Notice(
    code="inner_spiral_ignored",
    field="inner_spiral",
    message="No published equation here counts an inner spiral: the strength leaves it out.",
)


def evaluate(method: Method, member: Member) -> Strength:
    """The method's strength and working; `NotApplicableError` if it cannot give one."""
    check_applies(method, member)
    if isinstance(member, Beam):
        assert method.beam is not None
        return _beam_strength(method, method.beam, member)
    if member.type == "frame_beam":
        assert method.frame_beam is not None
        return _frame_beam_strength(method, method.frame_beam(member), member)
    assert method.column is not None
    return _column_strength(method, method.column(member), member)


def check_applies(method: Method, member: Member) -> None:
    if member.type not in method.tested:
        message = f"It takes members of type {' or '.join(method.tested)}, not {member.type}."
        raise NotApplicableError("wrong_member_type", "type", message)
    if method.needs_bars and isinstance(member, RectangularColumn) and member.bars is None:
        message = "It needs bars; for plain concrete use `wakabayashi_minami`."
        raise NotApplicableError("needs_bars", "bars", message)
    if member.type == "frame_beam":
        bending = member.options.bending
        field = "bottom_bars" if bending == "sagging" else "top_bars"
        if not getattr(member, field):
            raise NotApplicableError("needs_bars", field, f"In {bending} it needs `{field}`.")


def _against_tests(method: Method, member: Member, values: dict[str, float]) -> list[Notice]:
    warnings = range_warnings(member, values, method.tested[member.type], method.id)
    return warnings + bias_warnings(method.id, member, values) if method.as_published else warnings


def _ignored_options(method: Method, member: Member, terms: Terms) -> list[Notice]:
    """Where the member is said to yield, but this shear strength does not fall with that."""
    options, found = member.options, []
    if method.quantity == "flexure" or terms.get("hinge_rotation"):
        return []
    if terms.get("displacement_ductility", 0) > UNDEGRADED_DUCTILITY:
        return []
    if options.displacement_ductility > UNDEGRADED_DUCTILITY:
        message = f"{method.id} takes no account of ductility; for a column, asce_41_17 does."
        field = "options.displacement_ductility"
        found.append(Notice(code=DUCTILITY_IGNORED, field=field, message=message))
    if options.hinge_rotation:
        message = f"{method.id} takes no account of a hinge's rotation; for a column, aij_a does."
        field = "options.hinge_rotation"
        found.append(Notice(code=DUCTILITY_IGNORED, field=field, message=message))
    return found


def _frame_beam_strength(method: Method, working: Working, beam: FrameBeam) -> Strength:
    terms = {"bending": beam.options.bending, **working.terms}
    return _column_strength(method, Working(terms, working.warnings), beam)


def _column_strength(method: Method, working: Working, column: Column | FrameBeam) -> Strength:
    warnings = _against_tests(method, column, method_variables(column))
    warnings += working.warnings
    if isinstance(column, RectangularColumn) and column.inner_spiral:
        warnings.append(_SPIRAL_LEFT_OUT)
    terms = working.terms
    warnings += _ignored_options(method, column, terms)
    moment = terms.get("moment_knm")
    shear = terms.get("shear_kn", terms.get("section_shear_kn"))
    if shear is None:
        shear = terms["moment_knm"] * 1e3 / column.shear_span_mm
    return Strength(
        method=method.id, moment_knm=moment, shear_kn=shear, terms=terms, warnings=warnings
    )


def _beam_strength(
    method: Method, at_section: Callable[[Beam, float], Working], beam: Beam
) -> Strength:
    values = method_variables(beam)
    if method.quantity == "flexure":
        arm = loads.moment_arm(beam)
        terms, warnings = at_section(beam, arm)
        values["shear_span_ratio"] = arm / beam.effective_depth_mm
        return Strength(
            method=method.id,
            moment_knm=terms["moment_knm"],
            shear_kn=terms["moment_knm"] * 1e3 / arm,
            terms=terms | {"moment_over_reaction_mm": arm},
            warnings=[*_against_tests(method, beam, values), *warnings],
        )
    candidates = [
        (section, at_section(beam, section.shear_span))
        for section in loads.checked_sections(beam, method.uniform_rule)
    ]
    section, (terms, warnings) = min(
        candidates, key=lambda each: each[1].terms["section_shear_kn"] / each[0].share
    )
    values["shear_span_ratio"] = section.shear_span / beam.effective_depth_mm
    return Strength(
        method=method.id,
        shear_kn=terms["section_shear_kn"] / section.share,
        section_shear_kn=terms["section_shear_kn"],
        critical_section_mm=section.position,
        terms=terms | {"shear_span_mm": section.shear_span, "shear_over_reaction": section.share},
        warnings=[
            *_against_tests(method, beam, values),
            *loads.load_warnings(beam),
            *warnings,
            *_ignored_options(method, beam, terms),
        ],
    )
