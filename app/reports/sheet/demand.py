"""The check of one member's demand, as lines that lead to each utilisation."""

from typing import NamedTuple

from ...assessment.results import Check, FlexuralLimitState, LimitState
from ...members import Beam, Member
from ...members.beams import UniformLoad
from ...methods.loads import moment_arm


class Lines(NamedTuple):
    equation: list[str]
    terms: dict[str, float | str]


def demand_lines(member: Member, check: Check) -> dict[str, Lines]:
    """By limit state."""
    found = {}
    if check.flexure and check.shear:
        found["flexure"] = _in_flexure(member, check.flexure, check.shear.demand_kn)
    if check.shear:
        found["shear"] = _in_shear(member, check.shear)
    return found


def _in_shear(member: Member, state: LimitState) -> Lines:
    force, (arm, length), actions = _force_name(member), _arm(member), _actions(member)
    lines, demand = Lines([], {}), f"demand_{force}"
    spread = actions.get("uniform_load_kn_per_m")
    if actions.keys() == {"moment_knm"}:
        lines.terms.update({"given_moment_knm": actions["moment_knm"], arm: length})
        lines.equation.append(f"{demand} = 1000 * given_moment_knm / {arm}")
    elif spread and isinstance(member, Beam) and isinstance(member.load, UniformLoad):
        lines.terms.update(uniform_load_kn_per_m=spread, span_mm=member.load.span_mm)
        reaction = "uniform_load_kn_per_m * span_mm / 2000"
        if "support_reaction_kn" in actions:
            lines.terms["given_reaction_kn"] = actions["support_reaction_kn"]
            reaction = f"max(given_reaction_kn, {reaction})"
        lines.equation.append(f"{demand} = {reaction}")
    lines.terms[demand] = state.demand_kn
    return _to_utilisation(lines, member, state, force, state.strength_kn)


def _in_flexure(member: Member, state: FlexuralLimitState, force_kn: float) -> Lines:
    force, (arm, length), actions = _force_name(member), _arm(member), _actions(member)
    lines = Lines([], {})
    if actions.keys() != {"moment_knm"}:
        lines.terms.update({f"demand_{force}": force_kn, arm: length})
        moment = f"demand_{force} * {arm} / 1000"
        if "moment_knm" in actions:
            lines.terms["given_moment_knm"] = actions["moment_knm"]
            moment = f"max(given_moment_knm, {moment})"
        lines.equation.append(f"demand_moment_knm = {moment}")
    lines.terms["demand_moment_knm"] = state.demand_knm
    return _to_utilisation(lines, member, state, "moment_knm", state.strength_knm)


def _to_utilisation(
    lines: Lines, member: Member, state: LimitState, name: str, strength: float
) -> Lines:
    equation, terms = lines
    factor = member.demand.resistance_factor if member.demand else 1.0
    nominal = f"raised_{name}" if state.at_raised_load else name
    terms.update({"resistance_factor": factor, nominal: strength / factor})
    if state.at_raised_load and not isinstance(member, Beam):
        load = member.axial_load_kn
        terms.update(axial_load_kn=load, raised_load_kn=load / factor)
        equation.append("raised_load_kn = axial_load_kn / resistance_factor")
    terms[f"design_{name}"] = strength
    equation.append(f"design_{name} = resistance_factor * {nominal}")
    if state.utilisation is not None:
        terms["utilisation"] = state.utilisation
        equation.append(f"utilisation = demand_{name} / design_{name}")
    return lines


def _force_name(member: Member) -> str:
    return "reaction_kn" if isinstance(member, Beam) else "shear_kn"


def _arm(member: Member) -> tuple[str, float]:
    if isinstance(member, Beam):
        return "moment_over_reaction_mm", moment_arm(member)
    return "shear_span_mm", member.shear_span_mm


def _actions(member: Member) -> dict[str, float]:
    given = member.demand.model_dump(exclude_none=True) if member.demand else {}
    return {name: abs(value) for name, value in given.items() if name != "resistance_factor"}
