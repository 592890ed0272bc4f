"""Statistics of test over predicted."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from statistics import NormalDist
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from .results import Bin, Group, Interval, Intervals, Scatter, Trend
from .sample import Groups

K = TypeVar("K", bound=Hashable)
Array = NDArray[np.float64]

RESAMPLES = 2000
CONFIDENCE = 0.95
# Satomichi's table 1.
SHEAR_SPAN_EDGES = (1.0, 2.0, 2.5, 3.0, 4.0)
_QUINTILES = (0.2, 0.4, 0.6, 0.8)
_ROUNDING = 1e-9


def varies(values: Array, share: float = _ROUNDING) -> bool:
    """Whether the values differ by more than this share of the largest."""
    return len(values) > 1 and bool(np.ptp(values) > share * np.abs(values).max())


def scatter(ratios: Array) -> Scatter:
    mean, sd = float(ratios.mean()), float(ratios.std(ddof=1))
    return Scatter(n=len(ratios), mean=mean, sd=sd, cov=sd / mean)


def strength_multiplier(mean: float, sd: float, risk: float = 0.05) -> float:
    """Satomichi's eq. 8, (1 − β COV) × mean."""
    return max(mean + NormalDist().inv_cdf(risk) * sd, 0.0)


def bootstrap(ratios: Array, groups: Groups, risk: float, seed: int) -> Intervals:
    # A resample needs only each group's sums; one at a time keeps memory proportional to n.
    centre = ratios.mean()
    sums = np.array([np.bincount(groups.of, (ratios - centre) ** power) for power in range(3)])
    random, size = np.random.default_rng(seed), groups.size
    count, first, second = np.array(
        [
            sums @ np.bincount(random.integers(size, size=size), minlength=size)
            for _ in range(RESAMPLES)
        ]
    ).T
    means = centre + first / count
    sds = np.sqrt(np.maximum(second - first**2 / count, 0) / (count - 1))

    def multipliers(at_risk: float) -> Interval:
        return _interval(np.maximum(means + NormalDist().inv_cdf(at_risk) * sds, 0))

    return Intervals(
        confidence=CONFIDENCE,
        resampled_by=groups.by,
        resamples=RESAMPLES,
        mean=_interval(means),
        sd=_interval(sds),
        cov=_interval(sds / np.maximum(means, ratios.min())),
        strength_multiplier_5pct=multipliers(0.05),
        strength_multiplier=multipliers(risk),
    )


def _interval(values: Array) -> Interval:
    low, high = np.quantile(values, [(1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2])
    return Interval(low=low, high=high)


def group(ratios: Array) -> Group:
    if len(ratios) == 1:
        return Group(n=1, mean=ratios[0], sd=None, cov=None)
    return Group(**scatter(ratios).model_dump())


def grouped(keys: Iterable[K | None], ratios: Array) -> dict[K, Group]:
    members: defaultdict[K, list[int]] = defaultdict(list)
    for index, key in enumerate(keys):
        if key is not None:
            members[key].append(index)
    return {key: group(ratios[indices]) for key, indices in members.items()}


def correlation(x: Array, y: Array) -> float | None:
    return float(np.corrcoef(x, y)[0, 1]) if varies(x) and varies(y) else None


def _slope(x: Array, y: Array) -> float:
    centred = x - x.mean()
    return float(centred @ (y - y.mean()) / (centred @ centred))


def _has_slope(x: Array) -> bool:
    # The second test keeps a variable that is all but zero from overflowing the slope.
    return varies(x) and bool(np.ptp(x) > _ROUNDING)


def bins(x: Array, y: Array, edges: Sequence[float]) -> list[Bin]:
    bounds, found = [None, *edges, None], []
    index = np.searchsorted(edges, x)
    for number in np.unique(index):
        inside = index == number
        found.append(
            Bin(
                **group(y[inside]).model_dump(),
                above=bounds[number],
                up_to=bounds[number + 1],
                slope=_slope(x[inside], y[inside]) if _has_slope(x[inside]) else None,
            )
        )
    return found


def trend(name: str, values: Array, ratios: Array, edges: Sequence[float] | None) -> Trend | None:
    """None if the variable does not vary. NaN marks the specimens that lack it."""
    x, y = values[~np.isnan(values)], ratios[~np.isnan(values)]
    if not _has_slope(x):
        return None
    if edges is None and name == "shear_span_ratio":
        edges = SHEAR_SPAN_EDGES
    elif edges is None:
        edges = sorted({float(f"{edge:.3g}") for edge in np.quantile(x, _QUINTILES)})
    slope = _slope(x, y)
    return Trend(
        variable=name,
        n=len(x),
        min=x.min(),
        max=x.max(),
        slope=slope,
        intercept=y.mean() - slope * x.mean(),
        correlation=correlation(x, y),
        bins=bins(x, y, edges),
    )
