"""Measures methods against tests."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple, get_args

import numpy as np

from ..assessment.strengths import chosen_methods, required_strength
from ..base.problems import InputError
from ..base.schema import Notice
from ..members import Beam
from ..members.requests import HoopRatioRule, Substitution
from ..methods.catalogue import METHODS, find_method
from ..methods.evaluation import evaluate
from ..methods.method import Strength
from ..methods.variables import OUTSIDE_TESTED_RANGE, variables
from ..specimens.model import Specimen
from . import statistics
from .requests import AccuracyRequest, with_options
from .results import (
    Accuracy,
    AccuracyResult,
    LeftOut,
    RankedMethod,
    RatioRow,
    SubstitutionAccuracy,
)
from .sample import Entry, columns_of, degenerate, groups_of, too_few
from .statistics import Array

Options = dict[str, object]

ALL, CAPACITY = "all", "capacity"
LEAST_SPECIMENS = 3
# With fewer, resampling programmes gives intervals that are too coarse to mean anything.
LEAST_RESAMPLED_PROGRAMMES = 8
# A method that takes less than this share of what others take is not ranked among them.
_FULL_COVERAGE = 0.9
_SMALL_SAMPLE = 20
_NO_STRENGTH_KN = 1e-6


class Prediction(NamedTuple):
    test_kn: float
    predicted_kn: float
    outside_tested_range: bool
    substituted: bool


class Run(NamedTuple):
    """One method on all the specimens."""

    method: str
    used: list[Entry]
    predictions: list[Prediction]
    left_out: list[LeftOut]

    @property
    def ratios(self) -> Array:
        return np.array([each.test_kn / each.predicted_kn for each in self.predictions])

    def refusal(self) -> InputError | None:
        if len(self.used) < LEAST_SPECIMENS:
            purpose = f"The accuracy of `{self.method}`"
            return too_few(len(self.used), LEAST_SPECIMENS, purpose, self.left_out)
        if len(set(self.predictions)) == 1:
            return degenerate(
                "These specimens all have the same test and predicted strength, so they say "
                "nothing of scatter. Use distinct tests."
            )
        return None


def measure_accuracy(entries: Sequence[Entry], request: AccuracyRequest) -> AccuracyResult:
    options = request.options.overrides() if request.options else {}
    runs, not_ranked = _runs(entries, request.method, options)
    ranking = None
    if request.method == ALL:
        ranking = _rank(runs, request)
        accuracy: Accuracy = ranking[0]
    else:
        accuracy = _accuracy(runs[0], request)
    run = next(each for each in runs if each.method == accuracy.method)
    ratios, rows = run.ratios, _rows(run, runs if ranking else None)
    trends = (
        statistics.trend(name, values, ratios, request.bins.get(name))
        for name, values in columns_of([row.variables for row in rows]).items()
    )
    return AccuracyResult(
        **{name: getattr(accuracy, name) for name in Accuracy.model_fields},
        risk=request.risk,
        share_below_multiplier=np.mean(ratios < accuracy.strength_multiplier),
        min=ratios.min(),
        max=ratios.max(),
        by_failure_mode=statistics.grouped((row.failure_mode for row in rows), ratios),
        by_programme=statistics.grouped((row.programme for row in rows), ratios),
        trends=[each for each in trends if each],
        ranking=ranking,
        not_ranked=not_ranked if ranking else None,
        substitutions=_substitutions(runs, options) if request.substitutions else None,
        specimens=rows,
        left_out=run.left_out,
        warnings=_warnings(accuracy, rows),
    )


def _runs(
    entries: Sequence[Entry], method: str, options: Options
) -> tuple[list[Run], dict[str, Notice]]:
    """The runs that give statistics, and why the others do not."""
    if method == ALL:
        types = {entry.type for entry in entries}
        ids = [each.id for each in METHODS.values() if types & each.tested.keys()]
    else:
        ids = [method if method == CAPACITY else find_method(method, "method").id]
    runs, refusals = [], {}
    for run in _run_all(entries, ids, options):
        if refusal := run.refusal():
            refusals[run.method] = len(run.used), refusal
        else:
            runs.append(run)
    if not refusals and not runs:
        raise too_few(0, LEAST_SPECIMENS, "An accuracy", [])
    if not runs:
        raise max(refusals.values(), key=lambda each: each[0])[1]
    return runs, {name: refusal.errors[0] for name, (_, refusal) in refusals.items()}


def _run_all(entries: Sequence[Entry], method_ids: Sequence[str], options: Options) -> list[Run]:
    """Specimen by specimen, so that each is unpacked once for all the methods."""
    runs = [Run(method_id, [], [], []) for method_id in method_ids]
    for entry in entries:
        specimen = with_options(entry.specimen, options)
        for run in runs:
            try:
                run.predictions.append(_predict(run.method, entry.peak(), specimen))
                run.used.append(entry)
            except InputError as error:
                run.left_out.append(entry.left_out(error.errors[0]))
    return runs


def _predict(method_id: str, peak_kn: float, specimen: Specimen) -> Prediction:
    if method_id == CAPACITY:
        strength = _governing_strength(specimen)
    else:
        strength = evaluate(METHODS[method_id], specimen)
    if strength.shear_kn < _NO_STRENGTH_KN:
        raise InputError("no_strength", None, "The method predicts no strength at all.")
    outside = any(each.code == OUTSIDE_TESTED_RANGE for each in strength.warnings)
    return Prediction(peak_kn, strength.shear_kn, outside, "substitution" in strength.terms)


def _governing_strength(specimen: Specimen) -> Strength:
    """What an assessment gives as `capacity`."""
    flexure, shear = chosen_methods(specimen, {})
    no_flexure = isinstance(specimen, Beam) and specimen.tension_steel.fy_mpa is None
    methods = (shear,) if no_flexure else (flexure, shear)
    strengths = (required_strength(method, specimen) for method in methods)
    return min(strengths, key=lambda strength: strength.shear_kn)


def _accuracy(run: Run, request: AccuracyRequest) -> Accuracy:
    ratios = run.ratios
    found = statistics.scatter(ratios)
    groups = groups_of(run.used, LEAST_RESAMPLED_PROGRAMMES)
    return Accuracy(
        **found.model_dump(),
        method=run.method,
        strength_multiplier_5pct=statistics.strength_multiplier(found.mean, found.sd),
        strength_multiplier=statistics.strength_multiplier(found.mean, found.sd, request.risk),
        intervals=statistics.bootstrap(ratios, groups, request.risk, request.seed),
    )


def _rank(runs: Sequence[Run], request: AccuracyRequest) -> list[RankedMethod]:
    """Flexure and shear methods answer different questions, so each kind has its own ranks."""
    rankings = []
    for flexural in (True, False):
        kind = [run for run in runs if (METHODS[run.method].quantity == "flexure") == flexural]
        if kind:
            widest = max(kind, key=lambda run: len(run.used))
            other_mode = "shear" if flexural else "flexure"
            suited = sum(entry.failure_mode != other_mode for entry in widest.used)
            rankings.append((suited, _rank_among(kind, len(widest.used), request)))
    rankings.sort(key=lambda each: (-each[0], each[1][0].cov))
    return [method for _, ranking in rankings for method in ranking]


def _rank_among(runs: Sequence[Run], most: int, request: AccuracyRequest) -> list[RankedMethod]:
    enough = _FULL_COVERAGE * most
    # Methods that differ by a constant factor have one COV; the less biased then comes first.
    ordered = sorted(
        (_accuracy(run, request) for run in runs),
        key=lambda each: (each.n < enough, round(each.cov, 9), abs(each.mean - 1)),
    )
    return [
        RankedMethod(
            **dict(each), rank=rank, quantity=METHODS[each.method].quantity, partial=each.n < enough
        )
        for rank, each in enumerate(ordered, 1)
    ]


def _rows(run: Run, compared: Sequence[Run] | None) -> list[RatioRow]:
    by_method: dict[str, dict[str, float]] = {}
    for other in compared or ():
        for entry, ratio in zip(other.used, other.ratios.tolist(), strict=True):
            by_method.setdefault(entry.id, {})[other.method] = ratio
    return [
        RatioRow(
            **entry.row(),
            test_kn=each.test_kn,
            predicted_kn=each.predicted_kn,
            ratio=each.test_kn / each.predicted_kn,
            outside_tested_range=each.outside_tested_range,
            variables=variables(entry.specimen),
            ratio_by_method=by_method.get(entry.id),
        )
        for entry, each in zip(run.used, run.predictions, strict=True)
    ]


def _substitutions(runs: Sequence[Run], given: Options) -> list[SubstitutionAccuracy]:
    """Kim's table 5."""
    found = []
    for run in runs:
        if not any(each.substituted for each in run.predictions):
            continue
        circles = [each for each in run.used if each.type == "circular"]
        for shape, rule in product(get_args(Substitution), get_args(HoopRatioRule)):
            options = {"substitution": shape, "hoop_ratio": rule}
            [again] = _run_all(circles, [run.method], given | options)
            if again.refusal() is None:
                figures = statistics.scatter(again.ratios).model_dump()
                found.append(SubstitutionAccuracy(**figures, **options, method=run.method))
    if not found:
        message = (
            f"This needs at least {LEAST_SPECIMENS} circular columns and a method that replaces "
            "the circle by a rectangle, such as `ohno_arakawa`."
        )
        raise InputError("nothing_to_substitute", "substitutions", message)
    return sorted(found, key=lambda each: each.cov)


def _warnings(accuracy: Accuracy, rows: Sequence[RatioRow]) -> list[Notice]:
    found: dict[str, str] = {}
    quantity = METHODS[accuracy.method].quantity if accuracy.method in METHODS else None
    other_mode = {"flexure": "shear", "shear": "flexure"}.get(quantity or "")
    if other_mode and (count := sum(row.failure_mode == other_mode for row in rows)):
        found["other_failure_mode"] = (
            f"{count} specimens failed in {other_mode}, so their peak is only a lower bound on "
            f"the {quantity} strength. Select by `where.failure_mode`."
        )
    if count := sum(row.outside_tested_range for row in rows):
        found[OUTSIDE_TESTED_RANGE] = (
            f"{count} specimens lie outside the tested range of `{accuracy.method}`; they count."
        )
    if accuracy.n < _SMALL_SAMPLE:
        found["small_sample"] = (
            f"With {accuracy.n} specimens the SD and the multipliers are uncertain, by more than "
            "the intervals show."
        )
    if accuracy.intervals.resampled_by == "specimen":
        found["few_programmes"] = (
            f"With fewer than {LEAST_RESAMPLED_PROGRAMMES} named programmes, specimens are "
            "resampled singly. The intervals leave out differences between programmes."
        )
    if not (accuracy.strength_multiplier and accuracy.strength_multiplier_5pct):
        found["no_safe_multiplier"] = (
            f"A COV of {accuracy.cov:.2f} leaves no positive multiplier at this risk; it is "
            "given as zero."
        )
    return [Notice(code=code, message=message) for code, message in found.items()]
