"""Checks a demand against the factored strength."""

import math
from collections.abc import Sequence

from ..base.schema import Notice
from ..members import Beam, Member
from ..members.base import ReinforcedMember
from ..members.beams import UniformLoad
from ..members.columns import EncasedColumn
from ..members.requests import BeamDemand, ColumnDemand
from ..methods.evaluation import DUCTILITY_IGNORED
from ..methods.factored import Factored, factored_strength
from ..methods.loads import moment_arm
from ..methods.method import Method, Strength
from ..methods.variables import OUTSIDE_TESTED_RANGE
from .plausibility import SPARSE_WEB_STEEL
from .results import Assessment, Check, CheckStatus, FlexuralLimitState, LimitState

NOT_CHECKED = ["slenderness", "biaxial bending", "bond and splices", "local buckling"]
_SHEAR_SPAN_ALLOWANCE = 1.1
UNVERIFIED_BY = {OUTSIDE_TESTED_RANGE, SPARSE_WEB_STEEL, DUCTILITY_IGNORED}


def check_demand(
    member: Member,
    methods: tuple[Method, Method],
    flexure: Strength | None,
    shear: Strength,
    warnings: Sequence[Notice],
) -> Check | None:
    """`methods` gave `flexure` and `shear`. `warnings` are theirs and the member's."""
    demand = member.demand
    if demand is None:
        return None
    factor = demand.resistance_factor
    arm = (moment_arm(member) if isinstance(member, Beam) else member.shear_span_mm) / 1e3
    force = _force(member, demand)
    moment = None if demand.moment_knm is None else abs(demand.moment_knm)

    # A force brings its moment with it over the shear span, and a moment alone brings its force.
    factored = [factored_strength(methods[1], member, factor, shear)]
    in_shear = _in_shear((moment or 0.0) / arm if force is None else force, factored[0])
    failures = _shear_failure(in_shear, from_moment=force is None)
    in_flexure = None
    if flexure:
        factored.append(factored_strength(methods[0], member, factor, flexure))
        in_flexure = _in_flexure(max((force or 0.0) * arm, moment or 0.0), arm, factored[1])
        failures += _flexural_failure(in_flexure, force, moment, arm)

    doubts = _doubts(force, moment, arm, flexure) + _axial_doubts(member, factor, factored)
    doubts += [each for each in warnings if each.code in UNVERIFIED_BY]
    status: CheckStatus = "fail" if failures else "not_verified" if doubts else "pass"
    utilisation = max(_size(each) for each in (in_shear, in_flexure) if each)
    return Check(
        status=status,
        utilisation=_finite(utilisation),
        flexure=in_flexure,
        shear=in_shear,
        resistance_factor=factor,
        methods=[each.method for each in (flexure, shear) if each],
        reasons=failures + doubts,
        not_checked=NOT_CHECKED + _unknown_spacing(member),
    )


def weigh_against_estimate(assessment: Assessment) -> None:
    """The published strength is no licence for a demand that like members did not carry."""
    best, check, capacity = assessment.best_estimate, assessment.check, assessment.capacity.shear_kn
    if best is None:
        return
    if capacity > best.p95_kn:
        message = (
            f"The capacity, {capacity:.4g} kN, is above the best estimate's p95, "
            f"{best.p95_kn:.4g} kN: the published method is probably unsafe for this member."
        )
        assessment.warnings.append(Notice(code="capacity_above_p95", message=message))
    if check is None:
        return
    force = max(each.demand_kn for each in (check.shear, check.flexure) if each)
    if force > best.shear_kn:
        message = (
            f"The demand, {force:.4g} kN, is above the best estimate, {best.shear_kn:.4g} kN: "
            "the member is more likely to fail than to carry it."
        )
        check.reasons.append(Notice(code="above_best_estimate", field="demand", message=message))
        if check.status == "pass":
            check.status = "not_verified"
    elif force > best.p05_kn:
        message = (
            f"The demand, {force:.4g} kN, is above the best estimate's p05, {best.p05_kn:.4g} kN: "
            "more than one such member in twenty would not carry it."
        )
        assessment.warnings.append(Notice(code="demand_above_p05", field="demand", message=message))


def _force(member: Member, demand: ColumnDemand | BeamDemand) -> float | None:
    """The shear of a column or the reaction of a beam, in kN."""
    if isinstance(demand, ColumnDemand):
        forces = [demand.shear_kn]
    else:
        forces, spread = [demand.support_reaction_kn], demand.uniform_load_kn_per_m
        if spread is not None and isinstance(member, Beam) and isinstance(member.load, UniformLoad):
            forces.append(spread * member.load.span_mm / 2e3)
    return max((abs(force) for force in forces if force is not None), default=None)


def _over(demand: float, strength: float) -> float | None:
    return _finite(demand / strength) if strength > 0 else None


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _size(state: LimitState) -> float:
    return math.inf if state.utilisation is None else state.utilisation


def _in_shear(force: float, strength: Factored) -> LimitState:
    return LimitState(
        utilisation=_over(force, strength.shear_kn),
        demand_kn=force,
        strength_kn=strength.shear_kn,
        at_raised_load=strength.at_raised_load,
    )


def _in_flexure(moment: float, arm: float, strength: Factored) -> FlexuralLimitState:
    return FlexuralLimitState(
        **dict(_in_shear(moment / arm, strength)),
        demand_knm=moment,
        strength_knm=strength.shear_kn * arm,
    )


def _exceeded(name: str, state: LimitState, details: Sequence[str]) -> list[Notice]:
    if _size(state) <= 1:
        return []
    if state.utilisation is None:
        sentences = [f"The member has no strength in {name}."]
    else:
        times = f"The demand is {state.utilisation:.3g} times the factored strength in {name}."
        sentences = [times, *details]
    if state.at_raised_load:
        sentences.append("That strength is taken at the axial load over the resistance factor.")
    return [Notice(code=f"{name}_exceeded", field="demand", message=" ".join(sentences))]


def _shear_failure(state: LimitState, from_moment: bool) -> list[Notice]:
    source = f"The force, {state.demand_kn:.4g} kN, is the given moment over the shear span."
    return _exceeded("shear", state, [source] if from_moment else [])


def _flexural_failure(
    state: FlexuralLimitState, force: float | None, moment: float | None, arm: float
) -> list[Notice]:
    if state.demand_knm == moment:
        return _exceeded("flexure", state, [f"That is the given moment, {moment:.4g} kN·m."])
    details = [
        f"That moment, {state.demand_knm:.4g} kN·m, is derived from the shear force: "
        f"{force:.4g} kN times the member's own M/V of {arm * 1e3:.0f} mm."
    ]
    if moment is not None and moment <= state.strength_knm:
        details.append(
            f"The given moment, {moment:.4g} kN·m, passes. If it is the largest, the member's "
            "load or shear span is not that of this demand."
        )
    return _exceeded("flexure", state, details)


def _axial_doubts(member: Member, factor: float, strengths: Sequence[Factored]) -> list[Notice]:
    if not all(each.carries_axial_load for each in strengths):
        message = "The axial load over the resistance factor is more than the section carries."
        return [Notice(code="axial_load_exceeded", field="axial_load_kn", message=message)]
    # A confined core can carry more than the squash load; an encased shape is not in that load.
    if not isinstance(member, ReinforcedMember) or isinstance(member, EncasedColumn):
        return []
    least, most = (factor * limit / 1e3 for limit in member.axial_range)
    if least <= member.axial_load_kn <= most:
        return []
    message = f"The axial load lies outside the factored range, {least:.0f} to {most:.0f} kN."
    return [Notice(code="axial_load_exceeded", field="axial_load_kn", message=message)]


def _unknown_spacing(member: Member) -> list[str]:
    by_ratio = isinstance(member, Beam) and member.stirrups and member.stirrups.ratio
    return ["stirrup spacing"] if by_ratio else []


def _doubts(
    force: float | None, moment: float | None, arm: float, flexure: Strength | None
) -> list[Notice]:
    """What keeps a demand that the strengths cover from passing."""
    doubts = []
    if flexure is None:
        message = "Flexure was not checked: give the yield strength of the tension steel."
        doubts.append(
            Notice(code="limit_state_missing", field="tension_steel.fy_mpa", message=message)
        )
    if force is None:
        message = (
            "The demand has no shear force, so only the one that its moment implies was tried."
        )
        doubts.append(Notice(code="limit_state_missing", field="demand", message=message))
    elif moment and moment > _SHEAR_SPAN_ALLOWANCE * force * arm:
        message = (
            f"The demand's M/V is more than 10 % above the member's {arm * 1e3:.0f} mm, so its "
            "shear strength may be overestimated. Give the shear span of this load case."
        )
        doubts.append(
            Notice(code="shear_span_exceeded", field="demand.moment_knm", message=message)
        )
    return doubts
