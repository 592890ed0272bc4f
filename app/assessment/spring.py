"""Gives an assessment its hysteresis model."""

from ..base.problems import InputError, NotApplicableError
from ..base.schema import Notice
from ..estimates.estimate import built_in
from ..estimates.model import Estimator
from ..hysteresis.prediction.beams import check_beam, predict_beam, turned
from ..hysteresis.prediction.columns import PUBLISHED_RULE, predict_column
from ..hysteresis.prediction.formulas import BUILT_IN, Coefficients
from ..hysteresis.prediction.hinges import Hinge, hinge_parameters
from ..hysteresis.prediction.loop_rule import LoopRule
from ..members import Beam, CircularColumn, FrameBeam, Member, RectangularColumn
from .results import Assessment
from .strengths import Refits
from .verdicts import turned_verdict, verdict_of

_NO_HINGES = Notice(
    code="wrong_member_type",
    field="hinges",
    message="Hinge parameters are given only for circular and rectangular columns with bars.",
)


def add_hysteresis(
    assessment: Assessment,
    member: Member,
    *,
    hinges: bool,
    loop_rule: LoopRule | None,
    refits: Refits,
    estimator: Estimator,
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
    verdict, coefficients = verdict_of(assessment, member), _fitted_on(estimator)
    try:
        if isinstance(member, Beam | FrameBeam):
            check_beam(member)
            other = turned(member)
            reverse = turned_verdict(other, refits, estimator) if other else None
            prediction = predict_beam(member, verdict, reverse, coefficients)
        else:
            prediction = predict_column(member, verdict, coefficients, loop_rule or PUBLISHED_RULE)
        calibration = assessment.calibration or coefficients["id"]
        assessment.hysteresis = prediction.model(calibration, parameters)
    except NotApplicableError as error:
        assessment.skipped["hysteresis"] = error.errors[0]
        if parameters:
            assessment.skipped["hinges"] = error.errors[0]
        return
    if has_spiral:
        # No other part of the answer says how far the spiral's tests reach.
        assessment.warnings.extend(prediction.warnings)


def _fitted_on(estimator: Estimator) -> Coefficients:
    """The springs that go with an estimate of this form, whether built in or stored."""
    return next(
        each
        for each in BUILT_IN.values()
        if built_in(each["best_estimate"]).coefficients.form == estimator.coefficients.form
    )


def _hinges(assessment: Assessment, member: Member) -> dict[str, Hinge] | None:
    moment = assessment.flexure.moment_knm if assessment.flexure else None
    if isinstance(member, CircularColumn | RectangularColumn) and member.bars and moment:
        return hinge_parameters(member, moment, assessment.failure_mode.mode == "shear")
    assessment.skipped["hinges"] = _NO_HINGES
    return None
