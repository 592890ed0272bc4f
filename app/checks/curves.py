"""A member's design strength in flexure as curves, under any basis."""

from ..assessment.assess import AppliedCalibration
from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import DrawnMember
from .bases import rules_for
from .bases.rules import Rules
from .cases import Floats
from .settings import Basis, BasisSettings


def design_curve(
    basis: Basis,
    member: DrawnMember,
    direction: float = 0.0,
    points: int = 60,
    calibration: AppliedCalibration | None = None,
) -> Floats:
    """Rows of N in kN and moment in kN·m. `direction` is in radians, from the top to the right."""
    return _covering(basis, member, calibration).curve(member, direction, points)


def design_contour(
    basis: Basis,
    member: DrawnMember,
    axial_kn: float,
    points: int = 72,
    calibration: AppliedCalibration | None = None,
) -> Floats:
    """A closed ring of moment and cross moment in kN·m; empty outside the axial range."""
    return _covering(basis, member, calibration).contour(member, axial_kn, points)


def scope_warnings(basis: Basis, member: DrawnMember) -> list[Notice]:
    return _covering(basis, member, None).outside_scope(member)


def _covering(
    basis: Basis, member: DrawnMember, calibration: AppliedCalibration | None
) -> Rules[BasisSettings]:
    rules = rules_for(basis, calibration)
    if reason := rules.why_not_covered(member):
        raise NotApplicableError("member_not_covered", "type", reason)
    return rules
