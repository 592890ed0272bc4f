"""Where a displacement history turns, with noise told apart from real reversals."""

import numpy as np

from .kernels import Array

_NOISE_DEVIATIONS = 10
_SMALLEST_SWING = 0.002
_ROUNDING_MM = 1e-9
_LARGEST_NOISE_SWING = 0.2
_COARSE_STEP = 0.08
# The median size of the second difference of unit white noise: 0.6745 √6.
_MEDIAN_CURVATURE = 1.652


def noise(values: Array) -> float:
    """The standard deviation of a record's noise; zero if it is sampled too coarsely to tell."""
    if len(values) < 20:
        return 0.0
    # In a list of peaks and zeros of force, every other step is short.
    if np.percentile(np.abs(np.diff(values)), 75) > _COARSE_STEP * np.ptp(values):
        return 0.0
    return float(np.median(np.abs(np.diff(values, 2)))) / _MEDIAN_CURVATURE


def smallest_swing(displacement: Array) -> float:
    """How far a history must turn back for that to count as a reversal."""
    span = float(np.ptp(displacement))
    from_noise = min(_NOISE_DEVIATIONS * noise(displacement), _LARGEST_NOISE_SWING * span)
    return max(from_noise, _SMALLEST_SWING * span, _ROUNDING_MM)


def local_extremes(displacement: Array) -> list[int]:
    """The indices of both ends and of every change of direction, however small."""
    steps = np.diff(displacement)
    moving = np.flatnonzero(steps)
    turns = moving[:-1][np.diff(np.sign(steps[moving])) != 0] + 1
    return [0, *turns.tolist(), len(displacement) - 1]


def half_cycle_ends(displacement: Array, swing: float) -> list[int]:
    """The index of the start, then of each half-cycle's end. Turns within `swing` are ignored."""
    indices = local_extremes(displacement)
    values = displacement[indices].tolist()
    ends, way, furthest, furthest_value = [0], 0.0, 0, values[0]
    for index, value in zip(indices, values, strict=True):
        moved = value - furthest_value
        if way * moved > 0:
            furthest, furthest_value = index, value
        elif abs(moved) > swing:
            if way:
                ends.append(furthest)
            way, furthest, furthest_value = (1.0 if moved > 0 else -1.0), index, value
    return [*ends, furthest] if way else ends
