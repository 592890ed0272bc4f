"""Assesses one member."""

from dataclasses import dataclass, field

from .. import __version__
from ..base.notices import once
from ..base.problems import InputError, NotApplicableError
from ..base.schema import Notice
from ..estimates.beam_estimate import NO_FLEXURE
from ..estimates.estimate import BUILT_IN_IDS, built_in, estimate
from ..estimates.model import Estimator
from ..estimates.scope import check_covers
from ..hysteresis.prediction.formulas import BUILT_IN as SPRINGS
from ..hysteresis.prediction.loop_rule import LoopRule
from ..members import Beam, Member
from .bending import bent_by_demand, check_without_bars, other_way_warning
from .checks import check_demand, weigh_against_estimate
from .failure_mode import follow_probabilities, published_failure_mode
from .plausibility import unusual_input
from .results import Assessment, FailureModeResult
from .spring import add_hysteresis
from .strengths import (
    Comparison,
    Refits,
    capacity_of,
    chosen_methods,
    compare,
    required_strength,
)

_FLEXURE_IS_LOWER = Notice(
    code="flexure_is_lower",
    message="The flexure method gives less than plastic theory, so `capacity` is its strength.",
)


@dataclass(frozen=True, kw_only=True)
class AppliedCalibration:
    """What a stored calibration changes in an assessment."""

    id: str
    methods: Refits = field(default_factory=dict)
    loop_rule: LoopRule | None = None
    estimator: Estimator | None = None


def built_in_calibration(calibration_id: object) -> AppliedCalibration | None:
    """The calibration that an id names without a database, if any."""
    if not isinstance(calibration_id, str) or calibration_id not in (*BUILT_IN_IDS, *SPRINGS):
        return None
    # A spring's coefficients hold for the estimate that they were fitted on.
    name = SPRINGS[calibration_id]["best_estimate"] if calibration_id in SPRINGS else calibration_id
    return AppliedCalibration(id=calibration_id, estimator=built_in(name))


@dataclass(frozen=True, kw_only=True)
class AssessmentQuery:
    """What a caller asks for beyond the member itself."""

    methods: Comparison = ()
    hinges: bool = False
    calibration: AppliedCalibration | None = None


PLAIN_QUERY = AssessmentQuery()


def assess(member: Member, query: AssessmentQuery = PLAIN_QUERY) -> Assessment:
    assessment = published_assessment(member, query)
    # In this order: the hysteresis model takes its peak and its mode from the best estimate.
    _add_best_estimate(assessment, member, query)
    _add_model(assessment, member, query)
    _conclude(assessment)
    _check_other_way(assessment, member, query)
    return assessment


def likely_failure_mode(member: Member, query: AssessmentQuery) -> FailureModeResult:
    """That of `assess`, without the cost of a spring."""
    assessment = published_assessment(member, query)
    _add_best_estimate(assessment, member, query)
    return assessment.failure_mode


def published_assessment(member: Member, query: AssessmentQuery) -> Assessment:
    """All that comes from the published equations alone."""
    calibration = query.calibration
    refits = calibration.methods if calibration else {}
    flexure_method, shear_method = chosen_methods(member, refits)
    methods, skipped = compare(member, query.methods, refits)
    warnings = unusual_input(member)

    flexure = None
    if isinstance(member, Beam) and member.tension_steel.fy_mpa is None:
        skipped[flexure_method.id] = NO_FLEXURE
        warnings.append(NO_FLEXURE)
    else:
        flexure = methods.get(flexure_method.id) or required_strength(flexure_method, member)
        warnings += flexure.warnings
    shear = methods.get(shear_method.id) or required_strength(shear_method, member)
    warnings = once(warnings + shear.warnings)
    if calibration and refits and not refits.keys() & {flexure_method.id, shear.method, *methods}:
        message = (
            f"Calibration {calibration.id} refits `{'`, `'.join(refits)}`, which this assessment "
            "does not use. Choose that method in `options`, or leave the calibration out."
        )
        raise InputError("calibration_does_not_fit", "calibration", message)

    capacity = capacity_of(member, flexure, shear, shear_method.quantity == "combined")
    if capacity.governed_by == "combined" and capacity.shear_kn < shear.shear_kn:
        warnings.append(_FLEXURE_IS_LOWER)
    check = None
    if not bent_by_demand(member):
        check = check_demand(member, (flexure_method, shear_method), flexure, shear, warnings)
    return Assessment(
        id=member.id,
        engine_version=__version__,
        calibration=calibration.id if calibration else None,
        flexure=flexure,
        shear=shear,
        capacity=capacity,
        failure_mode=published_failure_mode(member, shear, capacity),
        check=check,
        methods=methods,
        skipped=skipped,
        warnings=warnings,
    )


def _add_best_estimate(assessment: Assessment, member: Member, query: AssessmentQuery) -> None:
    stored = query.calibration.estimator if query.calibration else None
    if stored and assessment.calibration not in SPRINGS:
        check_covers(stored, member)
    try:
        best, probabilities = estimate(member, stored or built_in())
    except NotApplicableError as error:
        assessment.skipped["best_estimate"] = error.errors[0]
        return
    assessment.best_estimate = best
    assessment.warnings += best.warnings
    if probabilities:
        follow_probabilities(assessment, probabilities)


def _add_model(assessment: Assessment, member: Member, query: AssessmentQuery) -> None:
    calibration = query.calibration or AppliedCalibration(id="")
    add_hysteresis(
        assessment,
        member,
        hinges=query.hinges,
        loop_rule=calibration.loop_rule,
        refits=calibration.methods,
        estimator=calibration.estimator or built_in(),
    )


def _conclude(assessment: Assessment) -> None:
    weigh_against_estimate(assessment)
    assessment.warnings = once(assessment.warnings)
    # The parts get the same words, so that a reader can tell what it has shown already.
    said = {(each.code, each.field): each for each in assessment.warnings}
    parts = assessment.flexure, assessment.shear, assessment.best_estimate
    lists = [part.warnings for part in parts if part]
    for notices in [*lists, assessment.check.reasons] if assessment.check else lists:
        if notices:
            notices[:] = once(said.get((each.code, each.field), each) for each in notices)


def _check_other_way(assessment: Assessment, member: Member, query: AssessmentQuery) -> None:
    beam = bent_by_demand(member)
    if beam is None:
        return
    assessment.warnings.append(other_way_warning(beam))
    assessment.check = check_without_bars(beam)
    if assessment.check is None:
        other = assess(beam, query)
        assessment.check = other.check
        assessment.warnings += [each for each in other.warnings if each.field == "demand"]
