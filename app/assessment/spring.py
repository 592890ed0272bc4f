"""Gives an assessment its hysteresis model."""

from ..base.problems import InputError, NotApplicableError
from ..base.schema import Notice
from ..hysteresis.prediction.cantilever import Verdict
from ..hysteresis.prediction.hinges import Hinge, hinge_parameters
from ..hysteresis.prediction.loop_rule import LoopRule
from ..hysteresis.prediction.predict import PUBLISHED_RULE, predict_beam, predict_column
from ..members import Beam, CircularColumn, Member, RectangularColumn
from .results import Assessment

_NO_HINGES = Notice(
    code="wrong_member_type",
    field="hinges",
    message="Hinge parameters are given only for circular and rectangular columns with bars.",
)


def add_hysteresis(
    assessment: Assessment, member: Member, *, hinges: bool, loop_rule: LoopRule | None
) -> None:
    """Sets `hysteresis`, or else says in `skipped` why the input cannot define one."""
    has_spiral = isinstance(member, RectangularColumn) and member.inner_spiral is not None
    if loop_rule and not has_spiral:
        message = (
            f"Calibration {assessment.calibration} fits the loops of columns with an "
            "`inner_spiral`, and this member has none. Leave the calibration out."
        )
        raise InputError("calibration_does_not_fit", "calibration", message)
    parameters = _hinges(assessment, member) if hinges else None
    verdict = verdict_of(assessment)
    try:
        if member.type == "frame_beam":
            raise NotApplicableError("wrong_member_type", "type", "A frame beam has no spring.")
        if isinstance(member, Beam):
            prediction = predict_beam(member, verdict, assessment.shear.shear_kn)
        else:
            prediction = predict_column(member, verdict, loop_rule or PUBLISHED_RULE)
        assessment.hysteresis = prediction.model(assessment.calibration, parameters)
    except NotApplicableError as error:
        assessment.skipped["hysteresis"] = error.errors[0]
        if parameters:
            assessment.skipped["hinges"] = error.errors[0]
        return
    if has_spiral:
        # No other part of the answer says how far the spiral's tests reach.
        assessment.warnings.extend(prediction.warnings)


def verdict_of(assessment: Assessment) -> Verdict:
    """The best estimate and the chances of each mode, or failing those the published values."""
    peak = assessment.capacity.shear_kn
    flexure = assessment.flexure.shear_kn if assessment.flexure else peak
    if best := assessment.best_estimate:
        peak, flexure = best.shear_kn, float(best.terms.get("flexural_strength_kn", flexure))
    mode, chances = assessment.failure_mode.mode, assessment.failure_mode.probabilities
    if chances:
        return Verdict(peak, flexure, mode, chances.shear, chances.flexure_shear)
    return Verdict(peak, flexure, mode, float(mode == "shear"), float(mode == "flexure_shear"))


def _hinges(assessment: Assessment, member: Member) -> dict[str, Hinge] | None:
    moment = assessment.flexure.moment_knm if assessment.flexure else None
    if isinstance(member, CircularColumn | RectangularColumn) and member.bars and moment:
        return hinge_parameters(member, moment, assessment.failure_mode.mode == "shear")
    assessment.skipped["hinges"] = _NO_HINGES
    return None
