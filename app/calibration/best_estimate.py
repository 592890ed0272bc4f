"""The fit behind best estimates, with each specimen's held-out result."""

from collections.abc import Sequence

from ..base.schema import NonNegative
from ..estimates.results import Probabilities
from ..members import FailureMode
from .estimates.kind import BestEstimateFit, fit_and_validate
from .results import SpecimenRow
from .sample import Entry


class EstimateRow(SpecimenRow):
    """Estimated by a fit without this specimen's programme."""

    test_kn: NonNegative
    """The measured peak."""
    held_out_kn: NonNegative
    """The best estimate."""
    p05_kn: NonNegative
    """The lower end of its 90 % interval."""
    p95_kn: NonNegative
    """The upper end of its 90 % interval."""
    probabilities: Probabilities | None
    """Of each failure mode; null if none were fitted for it."""
    predicted_mode: FailureMode | None
    """The mode that follows from `probabilities`."""


class BestEstimateResult(BestEstimateFit):
    """The coefficients of a best estimate, and how they do on programmes that they never saw."""

    specimens: list[EstimateRow]
    """One row for each specimen that was used."""


def calibrate_best_estimate(entries: Sequence[Entry]) -> BestEstimateResult:
    specimens = [entry.specimen for entry in entries]
    fit, results = fit_and_validate(specimens)
    held_out = {id(each.specimen): each for each in results}
    rows = [
        EstimateRow(
            **entry.row(),
            test_kn=entry.peak(),
            held_out_kn=found.estimate.shear_kn,
            p05_kn=found.estimate.p05_kn,
            p95_kn=found.estimate.p95_kn,
            probabilities=found.probabilities,
            predicted_mode=found.mode,
        )
        for entry, specimen in zip(entries, specimens, strict=True)
        if (found := held_out.get(id(specimen)))
    ]
    return BestEstimateResult(**dict(fit), specimens=rows)
