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
_SPLIT_PENALTY = 4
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


def smoothed(x: Array, y: Array, start: float) -> Array:
    """Beyond `start`, as the fewest straight lines that leave no more than the noise.

    A stretch is split in two while that gains more than chance would, so corners stay sharp.
    """
    chance = _SPLIT_PENALTY * np.log(len(x)) * _noise(x, y) ** 2
    result, stretches = y.copy(), [(int(np.searchsorted(x, start, side="right")), len(x))]
    while chance and stretches:
        low, high = stretches.pop()
        if high - low < 3 or x[low] == x[high - 1]:
            continue
        along = x[low:high] - x[low:high].mean()
        line = y[low:high].mean() + along * (along @ y[low:high]) / (along @ along)
        left = y[low:high] - line
        gain = _explained(along, left)[:-1] + _explained(along[::-1], left[::-1])[-2::-1]
        if gain.max() > chance:
            split = low + int(gain.argmax()) + 1
            stretches += [(low, split), (split, high)]
        else:
            result[low:high] = line
    return result


def _explained(x: Array, y: Array) -> Array:
    """For the first one, two, three… points, the sum of squares that a line through them holds."""
    x = x - x[0]
    count = np.arange(1, len(x) + 1)
    sum_x, sum_y, sum_xx, sum_xy = np.cumsum([x, y, x * x, x * y], axis=1)
    spread, covariance = sum_xx - sum_x**2 / count, sum_xy - sum_x * sum_y / count
    squares: Array = sum_y**2 / count + covariance**2 / np.where(spread > 0, spread, np.inf)
    return squares


def _noise(x: Array, y: Array) -> float:
    """Its standard deviation. Neither uneven steps nor a steady curvature count."""
    if len(x) < _SAMPLED:
        return 0.0
    share = (x[1:-1] - x[:-2]) / np.maximum(x[2:] - x[:-2], 1e-12)
    offsets = y[1:-1] - y[:-2] - share * (y[2:] - y[:-2])
    return float(np.median(np.abs(np.diff(offsets)))) / _MEDIAN_WOBBLE
