"""Checks a demand against the factored strength."""

import math
from collections.abc import Sequence

from ..base.schema import Notice
from ..members import Beam, CircularColumn, Member, RectangularColumn
from ..members.beams import UniformLoad
from ..members.requests import BeamDemand, ColumnDemand
from ..methods.evaluation import DUCTILITY_IGNORED
from ..methods.loads import moment_arm
from ..methods.method import Strength
from ..methods.variables import OUTSIDE_TESTED_RANGE
from .plausibility import SPARSE_WEB_STEEL
from .results import Check, CheckStatus

NOT_CHECKED = ["slenderness", "biaxial bending", "bond and splices", "local buckling"]
_SHEAR_SPAN_ALLOWANCE = 1.1
_UNVERIFIED_BY = {OUTSIDE_TESTED_RANGE, SPARSE_WEB_STEEL, DUCTILITY_IGNORED}


def check_demand(
    member: Member, flexure: Strength | None, shear: Strength, warnings: Sequence[Notice]
) -> Check | None:
    """`warnings` are those of the member and of the two methods."""
    demand = member.demand
    if demand is None:
        return None
    arm = (moment_arm(member) if isinstance(member, Beam) else member.shear_span_mm) / 1e3
    force = _force(member, demand)
    moment = None if demand.moment_knm is None else abs(demand.moment_knm)
    doubts = _doubts(force, moment, arm, flexure) + _axial_doubts(member, demand.resistance_factor)
    doubts += [each for each in warnings if each.code in _UNVERIFIED_BY]

    # A force brings its moment with it over the shear span, and a moment alone brings its force.
    if force is None:
        force = (moment or 0.0) / arm
    utilisations = {"shear": _over(force, demand.resistance_factor * shear.shear_kn)}
    if flexure:
        flexural = max(force, (moment or 0.0) / arm)
        utilisations["flexure"] = _over(flexural, demand.resistance_factor * flexure.shear_kn)
    failures = [_exceeded(name, value) for name, value in utilisations.items() if value > 1]

    status: CheckStatus = "fail" if failures else "not_verified" if doubts else "pass"
    utilisation = max(utilisations.values())
    return Check(
        status=status,
        utilisation=utilisation if math.isfinite(utilisation) else None,
        resistance_factor=demand.resistance_factor,
        methods=[each.method for each in (flexure, shear) if each],
        reasons=failures + doubts,
        not_checked=NOT_CHECKED,
    )


def _force(member: Member, demand: ColumnDemand | BeamDemand) -> float | None:
    """The shear of a column or the reaction of a beam, in kN."""
    if isinstance(demand, ColumnDemand):
        forces = [demand.shear_kn]
    else:
        forces, spread = [demand.support_reaction_kn], demand.uniform_load_kn_per_m
        if spread is not None and isinstance(member, Beam) and isinstance(member.load, UniformLoad):
            forces.append(spread * member.load.span_mm / 2e3)
    return max((abs(force) for force in forces if force is not None), default=None)


def _over(demand: float, strength: float) -> float:
    return demand / strength if strength > 0 else math.inf


def _exceeded(limit_state: str, utilisation: float) -> Notice:
    message = f"The demand is {utilisation:.3g} times the factored strength in {limit_state}."
    if not math.isfinite(utilisation):
        message = f"The member has no strength in {limit_state}."
    return Notice(code=f"{limit_state}_exceeded", field="demand", message=message)


def _axial_doubts(member: Member, resistance_factor: float) -> list[Notice]:
    if not isinstance(member, CircularColumn | RectangularColumn):
        return []
    least, most = (resistance_factor * limit / 1e3 for limit in member.axial_range)
    if least <= member.axial_load_kn <= most:
        return []
    message = f"The axial load lies outside the factored range, {least:.0f} to {most:.0f} kN."
    return [Notice(code="axial_load_exceeded", field="axial_load_kn", message=message)]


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
