"""Each loop's prediction from fits that never saw its programme, and how far off it is."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from app.assessment.assess import AppliedCalibration, AssessmentQuery, assess
from app.assessment.verdicts import verdict_of
from app.calibration.estimates.fit import Case as Strength
from app.calibration.estimates.fit import fit_family
from app.calibration.sample import groups_of
from app.estimates.model import Estimator
from app.hysteresis.kernels import Array
from app.hysteresis.loop_error import loop_error
from app.hysteresis.model import HysteresisModel
from app.hysteresis.prediction.cantilever import column_cantilever
from app.hysteresis.prediction.columns import predict_column
from app.hysteresis.prediction.formulas import LATEST
from app.hysteresis.spring import forces
from app.specimens.model import CircularSpecimen, RectangularSpecimen

from .drift_capacity import (
    Capacity,
    measured_capacity,
    quantiles,
    skeleton_capacity,
)
from .loop_fit import Case, ThinLoop, fit_formulas

ColumnSpecimen = CircularSpecimen | RectangularSpecimen


class LoopTest(NamedTuple):
    specimen: ColumnSpecimen
    displacement: Array
    force: Array

    @property
    def programme(self) -> str:
        return self.specimen.test.programme or str(self.specimen.id)


class Outcome(NamedTuple):
    test: LoopTest
    predicted: Array
    error: float
    peak_ratio: float
    capacity_ratio: Capacity


def outcome(test: LoopTest, model: HysteresisModel) -> Outcome:
    """On the whole record, as measured. Ratios are test over predicted."""
    _, displacement, force = test
    predicted = forces(model, displacement)
    falling = [(each.displacement_mm, each.force_kn) for each in model.skeleton.positive[2:]]
    capacity, reached = measured_capacity(displacement, force)
    return Outcome(
        test,
        predicted,
        loop_error(displacement, predicted, force),
        float(np.abs(force).max() / falling[0][1]),
        Capacity(capacity / skeleton_capacity(falling), reached),
    )


def thinned(tests: Sequence[LoopTest]) -> list[ThinLoop]:
    return [ThinLoop(test.displacement, test.force) for test in tests]


def cases_of(
    tests: Sequence[LoopTest], loops: Sequence[ThinLoop], estimator: Estimator | None = None
) -> list[Case]:
    query = AssessmentQuery(calibration=AppliedCalibration(id="fold", estimator=estimator))
    return [
        Case(
            test.programme,
            loop,
            column_cantilever(test.specimen),
            verdict_of(assess(test.specimen, query), test.specimen),
        )
        for test, loop in zip(tests, loops, strict=True)
    ]


def held_out(strengths: Sequence[Strength], tests: Sequence[LoopTest]) -> Iterator[Outcome]:
    """The best estimate and the chances of each mode are fitted again in each fold too."""
    loops = thinned(tests)
    for programme in dict.fromkeys(test.programme for test in tests):
        others = [each for each in strengths if each.entry.programme != programme]
        coefficients = fit_family(others, groups_of([each.entry for each in others]).of)
        cases = cases_of(tests, loops, Estimator(id="fold", coefficients=coefficients))
        formulas = fit_formulas([case for case in cases if case.programme != programme])
        fold = {**LATEST, "ordinary": LATEST["ordinary"] | {"formulas": formulas}}
        for test, case in zip(tests, cases, strict=True):
            if test.programme == programme:
                prediction = predict_column(test.specimen, case.verdict, fold)
                yield outcome(test, prediction.model("fold"))


def scores(outcomes: Sequence[Outcome]) -> dict[str, dict[str, float | None]]:
    """For all loops, then by shape and by the failure mode that was reported."""
    groups: dict[str, list[Outcome]] = {
        name: [] for name in ("all", "circular", "rectangular", "flexure", "flexure_shear", "shear")
    }
    for each in outcomes:
        specimen = each.test.specimen
        for name in filter(None, ("all", specimen.type, specimen.test.failure_mode)):
            groups[name].append(each)
    return {name: _score(group) for name, group in groups.items() if group}


def _score(outcomes: Sequence[Outcome]) -> dict[str, float | None]:
    errors = [each.error for each in outcomes]
    capacities = [each.capacity_ratio for each in outcomes]
    low, median = quantiles(capacities, (0.1, 0.5))
    return {
        "n": len(errors),
        "median_error": round(float(np.median(errors)), 4),
        "p90_error": round(float(np.quantile(errors, 0.9)), 3),
        "peak_ratio": round(float(np.median([each.peak_ratio for each in outcomes])), 2),
        "capacity_reached": sum(each.reached for each in capacities),
        "capacity_ratio": median,
        "capacity_ratio_p10": low,
    }
