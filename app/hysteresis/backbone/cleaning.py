"""Takes stray readings and noise out of a record, and leaves a clean one as it is."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..kernels import Array

# With fewer, a record is a list of corners, in which a long step or a kink is no fault.
_SAMPLED = 20
_FEWEST_TO_JUDGE = 6
_STEPS_AROUND = 3
_SUDDEN = 3
_SMALLEST_JUMP = 0.05
_MOST_STRAYS_AT_END = 3
_DEVIATIONS = 2.0
# The median size of the change between two neighbours' offsets from their chords, in unit noise.
_MEDIAN_WOBBLE = 1.508


def strays(displacement: Array, force: Array) -> NDArray[np.bool_]:
    """Lone spikes in either channel, and last readings that do not continue the record."""
    found = np.zeros(len(force), dtype=bool)
    if len(force) >= _SAMPLED:
        found[1:-1] = _spikes(displacement) | _spikes(force)
    for _ in range(_MOST_STRAYS_AT_END):
        kept = np.flatnonzero(~found)
        if len(kept) < _FEWEST_TO_JUDGE or not _ends_astray(displacement[kept], force[kept]):
            break
        found[kept[-1]] = True
    return found


def _spikes(values: Array) -> NDArray[np.bool_]:
    """Out and straight back, by far more than the steps on either side."""
    steps = np.diff(values)
    sizes = sliding_window_view(np.pad(np.abs(steps), _STEPS_AROUND), _STEPS_AROUND).max(axis=1)
    around = np.maximum(sizes[: len(steps) - 1], sizes[_STEPS_AROUND + 2 :])
    least = np.maximum(_SUDDEN * around, _SMALLEST_JUMP * np.ptp(np.percentile(values, (2, 98))))
    jump = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:]))
    found: NDArray[np.bool_] = (steps[:-1] * steps[1:] < 0) & (jump > least)
    return found


def _ends_astray(displacement: Array, force: Array) -> bool:
    runs, rises = np.abs(np.diff(displacement)), np.abs(np.diff(force))
    recent = slice(-1 - _STEPS_AROUND, -1)
    longest = max(
        _SUDDEN * np.percentile(runs[:-1], 95), _SMALLEST_JUMP * np.ptp(displacement[:-1])
    )
    if len(force) >= _SAMPLED and runs[-1] > longest:
        return True
    # A longer step may change the force by more.
    longer = max(runs[-1] / (max(runs[recent].max(), np.median(runs)) or np.inf), 1)
    usual = max(_SUDDEN * rises[recent].max(), _SMALLEST_JUMP * np.ptp(force[:-1]))
    return bool(rises[-1] > longer * usual)


def smoothed(x: Array, y: Array) -> Array:
    """Each `y` from the longest straight line around it that the noise can explain.

    Lines of doubling length are fitted until one disagrees with the shorter ones, so corners stay
    sharp (the intersection of confidence intervals, after Goldenshluger and Nemirovski).
    """
    deviation = _noise(x, y)
    if not deviation:
        return y
    x = (x - x.mean()) / np.ptp(x)
    sums = np.pad(np.cumsum([np.ones_like(x), x, y, x * x, x * y], axis=1), ((0, 0), (1, 0)))
    index, best = np.arange(len(x)), y
    lowest, highest = y - _DEVIATIONS * deviation, y + _DEVIATIONS * deviation
    for half in 2 ** np.arange(1, int(np.log2(len(x)))):
        window = (
            sums[:, np.minimum(index + half + 1, len(x))] - sums[:, np.maximum(index - half, 0)]
        )
        count, (mean_x, mean_y, mean_xx, mean_xy) = window[0], window[1:] / window[0]
        spread = np.maximum(mean_xx - mean_x**2, 1e-12)
        line = mean_y + (mean_xy - mean_x * mean_y) / spread * (x - mean_x)
        doubt = _DEVIATIONS * deviation * np.sqrt((1 + (x - mean_x) ** 2 / spread) / count)
        if half > 2:
            lowest, highest = np.maximum(lowest, line - doubt), np.minimum(highest, line + doubt)
            best = np.where(lowest <= highest, np.clip(line, lowest, highest), best)
        else:
            # A single reading may lie further out than its own interval allows.
            best = np.clip(line, y - 2 * _DEVIATIONS * deviation, y + 2 * _DEVIATIONS * deviation)
            lowest, highest = best - doubt, best + doubt
    return best


def _noise(x: Array, y: Array) -> float:
    """Its standard deviation. Neither uneven steps nor a steady curvature count."""
    if len(x) < _SAMPLED or not np.ptp(x):
        return 0.0
    share = (x[1:-1] - x[:-2]) / np.maximum(x[2:] - x[:-2], 1e-12)
    offsets = y[1:-1] - y[:-2] - share * (y[2:] - y[:-2])
    return float(np.median(np.abs(np.diff(offsets)))) / _MEDIAN_WOBBLE
