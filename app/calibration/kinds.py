"""The kinds of calibration: how each is asked for, run and applied."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field, TypeAdapter

from app.assessment.assess import AppliedCalibration
from app.base.problems import InputError
from app.calibration.accuracy import measure_accuracy
from app.calibration.best_estimate import BestEstimateResult, calibrate_best_estimate
from app.calibration.estimates import kind as estimates
from app.calibration.failure_mode import measure_failure_modes
from app.calibration.hysteresis_regression import loop_rule, regress_hysteresis
from app.calibration.refit.applied import refitted_method
from app.calibration.refit.run import refit
from app.calibration.requests import (
    AccuracyRequest,
    BestEstimateRequest,
    CalibrationRequest,
    FailureModeRequest,
    HysteresisRequest,
    RefitRequest,
)
from app.calibration.results import (
    AccuracyResult,
    FailureModeFindings,
    HysteresisResult,
    RefitResult,
)
from app.calibration.sample import Entry, enter
from app.specimens.model import Specimen

CalibrationResult = Annotated[
    AccuracyResult | FailureModeFindings | RefitResult | HysteresisResult | BestEstimateResult,
    Field(discriminator="kind"),
]
RESULT: TypeAdapter[CalibrationResult] = TypeAdapter(CalibrationResult)

APPLICABLE_KINDS = ("refit", "hysteresis_regression", "best_estimate")


def select(specimens: Iterable[Specimen], request: CalibrationRequest) -> list[Entry]:
    """Those that `where` takes, after any labelling. They are held as JSON."""
    count, selected = 0, []
    for entry in enter(specimens, request.label_modes):
        count += 1
        if request.where.matches(entry.specimen):
            selected.append(entry._replace(given=entry.given_json()))
    if count and not selected:
        message = f"None of the dataset's {count} specimens meets `where`. Widen it."
        raise InputError("too_few_specimens", "where", message)
    return selected


def calibrate(entries: list[Entry], request: CalibrationRequest) -> CalibrationResult:
    match request:
        case AccuracyRequest():
            return measure_accuracy(entries, request)
        case FailureModeRequest():
            return measure_failure_modes(entries, request)
        case RefitRequest():
            return refit(entries, request)
        case HysteresisRequest():
            return regress_hysteresis(entries, request)
        case BestEstimateRequest():
            return calibrate_best_estimate(entries)


def applied(calibration_id: str, kind: str, result_json: str) -> AppliedCalibration:
    """What a stored result changes in an assessment."""
    match RESULT.validate_json(result_json) if kind in APPLICABLE_KINDS else None:
        case RefitResult() as result:
            method = refitted_method(calibration_id, result)
            return AppliedCalibration(id=calibration_id, methods={method.id: method})
        case HysteresisResult() as result:
            tested = {name: (each.min, each.max) for name, each in result.tested_range.items()}
            rule = loop_rule(result.regressions)._replace(tested=tested)
            return AppliedCalibration(id=calibration_id, loop_rule=rule)
        case BestEstimateResult() as result:
            return estimates.applied(calibration_id, result)
    message = (
        f"Calibration {calibration_id} is of the kind `{kind}`, which only measures. "
        f"These kinds can be applied: {', '.join(APPLICABLE_KINDS)}."
    )
    raise InputError("calibration_does_not_fit", "calibration", message)
