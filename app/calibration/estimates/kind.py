"""The calibration kind `best_estimate`: the built-in fit, on any specimens."""

from collections.abc import Sequence
from typing import Literal

from ...assessment.assess import AppliedCalibration
from ...base.schema import Notice
from ...estimates.forms import LATEST
from ...estimates.model import Coefficients, Estimator
from ...specimens.model import Specimen
from ..results import Findings
from ..sample import groups_of, holding_out_warnings
from .fit import LEAST_WITH_MODES, fit_family
from .scores import Scores, score
from .validation import HeldOut, cross_validate, usable_families

_NO_MODES = Notice(
    code="too_few_failure_modes",
    field="test.failure_mode",
    message=(
        f"Fewer than {LEAST_WITH_MODES} columns have a failure mode, so this calibration gives no "
        "probabilities, and `mode` follows the published rule."
    ),
)


class BestEstimateFit(Findings):
    """The coefficients of a best estimate, and how they do on programmes that they never saw."""

    kind: Literal["best_estimate"] = "best_estimate"
    """The kind of calibration."""
    coefficients: Coefficients
    """Fitted to all the specimens that were used."""
    held_out: Scores
    """From fits without each specimen's programme."""


def fit_and_validate(specimens: Sequence[Specimen]) -> tuple[BestEstimateFit, list[HeldOut]]:
    families, left_out = usable_families(specimens)
    coefficients, results, warnings = Coefficients(form=LATEST), [], []
    for cases in families:
        entries = [case.entry for case in cases]
        programmes = groups_of(entries)
        fitted = fit_family(cases, programmes.of)
        coefficients.columns = coefficients.columns or fitted.columns
        coefficients.beams = coefficients.beams or fitted.beams
        results += cross_validate(cases)
        warnings += holding_out_warnings(entries, programmes)
    if coefficients.columns and coefficients.columns.modes is None:
        warnings.append(_NO_MODES)
    fit = BestEstimateFit(
        n=len(results),
        left_out=left_out,
        warnings=warnings,
        coefficients=coefficients,
        held_out=score(results),
    )
    return fit, results


def applied(calibration_id: str, fit: BestEstimateFit) -> AppliedCalibration:
    estimator = Estimator(id=calibration_id, coefficients=fit.coefficients)
    return AppliedCalibration(id=calibration_id, estimator=estimator)
