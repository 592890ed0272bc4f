"""Every published method beside the best estimate, on the same tests."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from app.assessment.failure_mode import published_failure_mode
from app.assessment.strengths import capacity_of
from app.base.problems import NotApplicableError
from app.calibration.estimates.scores import SUBSETS, ratios_of
from app.calibration.estimates.validation import HeldOut
from app.calibration.statistics import Array
from app.members import FailureMode
from app.methods.catalogue import METHODS, default_ids
from app.methods.evaluation import evaluate
from app.methods.method import Strength
from app.specimens.model import Specimen

BEST_ESTIMATE = "best_estimate"
CAPACITY = "capacity"

# The title of each set of tests: its group, and the failure modes that it takes. A flexure
# method is judged on columns that yielded, and a shear method on those that did not.
_YIELDED: tuple[FailureMode, ...] = ("flexure", "flexure_shear")
_SETS: dict[str, tuple[str, tuple[FailureMode, ...] | None]] = {
    "All columns": ("columns", None),
    "Circular, yielded": ("circular_columns", _YIELDED),
    "Rectangular, yielded": ("rectangular_columns", _YIELDED),
    "Circular, shear": ("circular_columns", ("shear",)),
    "Rectangular, shear": ("rectangular_columns", ("shear",)),
    "Deep beams": ("deep_beams", None),
    "Slender beams": ("slender_beams", None),
}


class Comparison(NamedTuple):
    # Test over predicted by set of tests, then by method; NaN where a method gives no number.
    ratios: dict[str, dict[str, Array]]
    # Each column's observed mode, and the published rule's verdict.
    published_modes: list[tuple[FailureMode, FailureMode]]


def compare_methods(results: Sequence[HeldOut]) -> Comparison:
    predictions, modes = [], []
    for specimen, *_ in results:
        strengths = _strengths(specimen)
        predicted = {name: each.shear_kn for name, each in strengths.items()}
        flexure, shear = map(strengths.get, default_ids(specimen))
        if shear:
            capacity = capacity_of(specimen, flexure, shear, combined=False)
            predicted[CAPACITY] = capacity.shear_kn
            if SUBSETS["columns"](specimen) and specimen.test.failure_mode:
                verdict = published_failure_mode(specimen, shear, capacity).mode
                modes.append((specimen.test.failure_mode, verdict))
        predictions.append(predicted)

    ratios = {}
    for title, (group, taken) in _SETS.items():
        own = [
            (each, predicted)
            for each, predicted in zip(results, predictions, strict=True)
            if SUBSETS[group](each.specimen)
            and (not taken or each.specimen.test.failure_mode in taken)
        ]
        if len(own) < 2:
            continue
        peaks = np.array([each.specimen.test.peak_shear_kn for each, _ in own])
        ratios[title] = {BEST_ESTIMATE: ratios_of([each for each, _ in own])}
        for name in (CAPACITY, *_judged_methods(group, taken)):
            values = np.array([predicted.get(name) or np.nan for _, predicted in own])
            if np.isfinite(values).sum() > 1:
                ratios[title][name] = peaks / values
    return Comparison(ratios, modes)


def _strengths(specimen: Specimen) -> dict[str, Strength]:
    strengths = {}
    for method in METHODS.values():
        with suppress(NotApplicableError):
            strengths[method.id] = evaluate(method, specimen)
    return strengths


def _judged_methods(group: str, modes: tuple[FailureMode, ...] | None) -> list[str]:
    quantity = "flexure" if modes == _YIELDED else "shear"
    quantities = ("combined",) if group == "columns" else (quantity, "combined")
    return [method.id for method in METHODS.values() if method.quantity in quantities]
