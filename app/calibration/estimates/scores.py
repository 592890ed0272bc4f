"""Held-out statistics of strengths, intervals and failure modes."""

from collections.abc import Callable, Sequence
from typing import SupportsFloat, get_args

import numpy as np

from ...base.schema import Result
from ...estimates.scope import FAMILY_OF, group_of
from ...members import Beam, FailureMode
from ...specimens.model import Specimen
from ..results import Scatter
from ..statistics import Array, scatter
from .validation import HeldOut

MODES: tuple[FailureMode, ...] = get_args(FailureMode)
_CHANCE_EDGES = (0.0, 0.05, 0.2, 0.4, 0.6, 0.8, 0.95, 1.0)


def _in_group(group: str) -> Callable[[Specimen], bool]:
    return lambda specimen: group_of(specimen) == group


def _is_column(specimen: Specimen) -> bool:
    return FAMILY_OF[group_of(specimen)] == "columns"


SUBSETS: dict[str, Callable[[Specimen], bool]] = {
    "columns": _is_column,
    "circular_columns": _in_group("circular_columns"),
    "rectangular_columns": _in_group("rectangular_columns"),
    "columns_failing_in_shear": lambda each: _is_column(each) and each.test.failure_mode == "shear",
    "deep_beams": _in_group("deep_beams"),
    "slender_beams": _in_group("slender_beams"),
    "beams_fc_above_60_mpa": lambda each: isinstance(each, Beam) and each.fc_mpa > 60,
    "beams_d_above_600_mm": lambda each: isinstance(each, Beam) and each.effective_depth_mm > 600,
}


class StrengthScore(Scatter):
    """Test over estimate, and where the tests fell against the interval."""

    programmes: int
    """How many named programmes the tests come from."""
    coverage: float
    """The share between p05 and p95."""
    below_p05: float
    """The share below p05."""


class ChanceBin(Result):
    """All the probabilities, of any mode, that fell in one band."""

    up_to: float
    """The band's upper edge."""
    n: int
    """How many fell in it."""
    predicted: float
    """Their mean."""
    observed: float
    """The share that came true."""


class ModeScore(Result):
    """The failure modes of columns, after the rule that guards against shear."""

    n: int
    """Columns with an observed mode."""
    accuracy: float
    """The share that were called rightly."""
    confusion: dict[FailureMode, dict[FailureMode, int]]
    """Counts by observed mode, then by predicted mode."""
    brier: float
    """The mean, over columns, of the three probabilities' summed squared errors."""
    calibration_error: float
    """The mean gap between predicted and observed over `reliability`, weighted by count."""
    reliability: list[ChanceBin]
    """How often probabilities of each size came true."""


class Scores(Result):
    """Measured with each test programme held out in turn."""

    strength: dict[str, StrengthScore]
    """By kind of member."""
    failure_mode: ModeScore | None
    """Null if no column has both an observed mode and probabilities."""


def ratios_of(results: Sequence[HeldOut]) -> Array:
    return np.array(
        [(each.specimen.test.peak_shear_kn or 0) / each.estimate.shear_kn for each in results]
    )


def score(results: Sequence[HeldOut]) -> Scores:
    subsets = {
        name: [each for each in results if takes(each.specimen)] for name, takes in SUBSETS.items()
    }
    return Scores(
        strength={name: strength_score(own) for name, own in subsets.items() if len(own) > 1},
        failure_mode=_mode_score(results),
    )


def strength_score(results: Sequence[HeldOut]) -> StrengthScore:
    peak, low, high = np.array(
        [(e.specimen.test.peak_shear_kn, e.estimate.p05_kn, e.estimate.p95_kn) for e in results]
    ).T
    ratios = scatter(ratios_of(results))
    return StrengthScore(
        n=ratios.n,
        mean=_tidy(ratios.mean),
        sd=_tidy(ratios.sd),
        cov=_tidy(ratios.cov),
        programmes=len({each.specimen.test.programme for each in results} - {None}),
        coverage=_tidy(np.mean((low <= peak) & (peak <= high))),
        below_p05=_tidy(np.mean(peak < low)),
    )


def _mode_score(results: Sequence[HeldOut]) -> ModeScore | None:
    known = [
        each
        for each in results
        if each.mode and each.specimen.test.failure_mode and _is_column(each.specimen)
    ]
    if not known:
        return None
    pairs = [(each.specimen.test.failure_mode, each.mode) for each in known]
    chances = np.array([[getattr(each.probabilities, mode) for mode in MODES] for each in known])
    happened = np.array([[observed == mode for mode in MODES] for observed, _ in pairs])
    band = np.searchsorted(_CHANCE_EDGES[1:-1], chances)
    bins = [
        ChanceBin(
            up_to=_CHANCE_EDGES[index + 1],
            n=int(np.sum(band == index)),
            predicted=_tidy(chances[band == index].mean()),
            observed=_tidy(happened[band == index].mean()),
        )
        for index in np.unique(band)
    ]
    gap = sum(each.n * abs(each.predicted - each.observed) for each in bins) / chances.size
    return ModeScore(
        n=len(known),
        accuracy=_tidy(sum(observed == called for observed, called in pairs) / len(known)),
        confusion={seen: {call: pairs.count((seen, call)) for call in MODES} for seen in MODES},
        brier=_tidy(np.sum((chances - happened) ** 2) / len(known)),
        calibration_error=_tidy(gap),
        reliability=bins,
    )


def _tidy(value: SupportsFloat) -> float:
    return round(float(value), 6)
