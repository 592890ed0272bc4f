"""Measures how well a flexure and a shear method together tell the failure mode."""

from collections import Counter
from collections.abc import Sequence
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from ..assessment.failure_mode import mode_by_margin, published_failure_mode
from ..assessment.strengths import capacity_of, chosen_methods, required_strength
from ..base.problems import InputError
from ..base.schema import Notice
from ..members import FailureMode
from ..methods.catalogue import find_method
from .requests import FailureModeRequest, with_options
from .results import (
    BandScore,
    BandStudy,
    Confusion,
    FailureModeFindings,
    Misjudged,
    ModeRow,
)
from .sample import Entry, Groups, groups_of, holding_out_warnings, sift, too_few

LEAST_SPECIMENS = 3
BANDS = (1.0, 1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.4, 1.5)
MODES: tuple[FailureMode, ...] = get_args(FailureMode)

Indices = NDArray[np.intp]


def measure_failure_modes(
    entries: Sequence[Entry], request: FailureModeRequest
) -> FailureModeFindings:
    options, band = _pair(request), request.flexure_shear_margin
    used, rows, left_out = sift(entries, lambda entry: _row(entry, options, band))
    if len(rows) < LEAST_SPECIMENS:
        raise too_few(len(rows), LEAST_SPECIMENS, "A confusion matrix", left_out)
    observed = np.array([MODES.index(row.failure_mode) for row in rows])
    confusion = _confusion(observed, _predicted(rows, band))
    groups, study = groups_of(used), None
    if len(confusion.recall) == len(MODES):
        study, warnings = _study(rows, observed, groups), holding_out_warnings(used, groups)
    else:
        missing = " or ".join(mode for mode in MODES if mode not in confusion.recall)
        message = f"No specimen failed in {missing}, so the figures say nothing of that."
        warnings = [Notice(code="mode_not_observed", message=message)]
    return FailureModeFindings(
        **dict(confusion),
        flexure_shear_margin=band,
        misjudged={mode: _misjudged(mode, confusion.confusion[mode]) for mode in confusion.recall},
        labelled_by_rule=sum(row.labelled_by_rule is not None for row in rows),
        band=study,
        specimens=rows,
        left_out=left_out,
        warnings=warnings,
    )


def _pair(request: FailureModeRequest) -> dict[str, object]:
    """The options that select the two methods."""
    options = request.options.overrides() if request.options else {}
    if request.method is not None:
        method = find_method(request.method, "method")
        name = "flexure_method" if method.quantity == "flexure" else "shear_method"
        if options.get(name) not in (None, method.id):
            message = f"`method` and `options.{name}` name different methods; give one of them."
            raise InputError("invalid_value", "method", message)
        options[name] = method.id
    return options


def _row(entry: Entry, options: dict[str, object], band: float) -> ModeRow:
    if entry.failure_mode is None:
        message = "It has no `test.failure_mode`, and Kim's rules gave it none."
        raise InputError("needs_failure_mode", "test.failure_mode", message)
    specimen = with_options(entry.specimen, options)
    methods = chosen_methods(specimen, {})
    flexure, shear = (required_strength(method, specimen) for method in methods)
    capacity = capacity_of(specimen, flexure, shear, methods[1].quantity == "combined")
    margin, peak = capacity.shear_margin, specimen.test.peak_shear_kn
    return ModeRow(
        **entry.row(),
        predicted_mode=published_failure_mode(specimen, shear, capacity).mode
        if margin is None
        else mode_by_margin(margin, band),
        flexure_method=flexure.method,
        shear_method=shear.method,
        shear_margin=margin,
        test_over_flexure=peak / flexure.shear_kn if peak and flexure.shear_kn > 1e-6 else None,
    )


def _predicted(rows: Sequence[ModeRow], band: float) -> Indices:
    modes = (
        row.predicted_mode if row.shear_margin is None else mode_by_margin(row.shear_margin, band)
        for row in rows
    )
    return np.array([MODES.index(mode) for mode in modes])


def _confusion(observed: Indices, predicted: Indices) -> Confusion:
    counts = np.zeros((len(MODES), len(MODES)), dtype=int)
    np.add.at(counts, (observed, predicted), 1)
    recall = {
        mode: counts[index, index] / counts[index].sum()
        for index, mode in enumerate(MODES)
        if counts[index].any()
    }
    return Confusion(
        n=len(observed),
        confusion={
            mode: dict(zip(MODES, row, strict=True))
            for mode, row in zip(MODES, counts.tolist(), strict=True)
        },
        accuracy=counts.trace() / len(observed),
        recall=recall,
        mean_recall=sum(recall.values()) / len(recall),
    )


def _misjudged(observed: FailureMode, predicted: dict[FailureMode, int]) -> Misjudged:
    total = sum(predicted.values())
    wrong = total - predicted["shear"] if observed == "shear" else predicted["shear"]
    return Misjudged(n=total, misjudged=wrong, share=wrong / total)


def _study(rows: Sequence[ModeRow], observed: Indices, groups: Groups) -> BandStudy:
    predicted = np.array([_predicted(rows, band) for band in BANDS])
    scores = [_confusion(observed, each) for each in predicted]

    # Counts without a group are the totals less its own, which keeps the work linear.
    seen = np.zeros((groups.size, len(MODES)))
    right = np.zeros((groups.size, len(MODES), len(BANDS)))
    np.add.at(seen, (groups.of, observed), 1)
    np.add.at(right, (groups.of, observed), (predicted == observed).T)
    recalls = (right.sum(0) - right) / np.maximum(seen.sum(0) - seen, 1)[:, :, None]
    choice = recalls.sum(1).round(12).argmax(1)
    return BandStudy(
        candidates=[
            BandScore(flexure_shear_margin=band, accuracy=s.accuracy, mean_recall=s.mean_recall)
            for band, s in zip(BANDS, scores, strict=True)
        ],
        best=BANDS[int(np.round([each.mean_recall for each in scores], 12).argmax())],
        held_out_by=groups.by,
        held_out=_confusion(observed, predicted[choice[groups.of], np.arange(len(rows))]),
        chosen={f"{BANDS[index]:g}": n for index, n in sorted(Counter(choice.tolist()).items())},
    )
