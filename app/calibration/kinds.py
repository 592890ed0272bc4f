"""The kinds of calibration: how each is asked for, run and applied."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import Field, TypeAdapter

from ..assessment.assess import AppliedCalibration
from ..base.problems import InputError
from ..specimens.model import Specimen
from .accuracy import measure_accuracy
from .best_estimate import BestEstimateResult, calibrate_best_estimate
from .estimates import kind as estimates
from .failure_mode import measure_failure_modes
from .hysteresis_regression import loop_rule, regress_hysteresis
from .refit.applied import refitted_method
from .refit.run import refit
from .requests import (
    AccuracyRequest,
    BestEstimateRequest,
    CalibrationRequest,
    FailureModeRequest,
    HysteresisRequest,
    RefitRequest,
)
from .results import (
    AccuracyResult,
    FailureModeFindings,
    HysteresisResult,
    RefitResult,
)
from .sample import Entry, enter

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
