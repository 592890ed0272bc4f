"""The curve that is elastic and then level, and holds the area of a given one (ASTM E2126)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SECANT_AT = 0.4
ULTIMATE_AT = 0.8
FALLBACK_YIELD = 0.85
# A dip from which the curve recovers within this share of its deformation is no failure.
_NOTCH = 0.1
_ROUNDING = 1e-9


class ElasticPlastic(NamedTuple):
    """In the units of the curve, which has deformations `x` and forces `y`."""

    yield_x: float
    yield_y: float
    ultimate_x: float
    has_fallen: bool
    """To 80 % of the peak, before the curve ends."""
    has_equal_area: bool

    @property
    def ductility(self) -> float:
        return self.ultimate_x / self.yield_x


def secant_stiffness(x: Array, y: Array) -> float:
    """Where a curve from the origin first reaches 40 % of its peak."""
    level = SECANT_AT * y.max()
    return float(level / _crossing(x, y, int(np.argmax(y >= level)), level))


def elastic_plastic(
    x: Array, y: Array, stiffness: float, ultimate_at: float = ULTIMATE_AT
) -> ElasticPlastic:
    peak = int(y.argmax())
    level = ultimate_at * y[peak]
    falls = peak + 1 + np.flatnonzero((y[peak:-1] > level) & (y[peak + 1 :] <= level))
    lasting = (at for at in falls if y[at:][x[at:] <= (1 + _NOTCH) * x[at]].max() <= level)
    if end := int(next(lasting, 0)):
        x, y = np.append(x[:end], _crossing(x, y, end, level)), np.append(y[:end], level)
    ultimate, area = float(x[-1]), float((y[1:] + y[:-1]) @ np.diff(x)) / 2
    room = ultimate**2 - 2 * area / stiffness
    exists = area > 0 and room >= -_ROUNDING * ultimate**2
    if exists:
        strength = 2 * area / (ultimate + math.sqrt(max(room, 0)))
    else:
        strength = FALLBACK_YIELD * float(y[peak])
    return ElasticPlastic(strength / stiffness, strength, ultimate, end > 0, exists)


def _crossing(x: Array, y: Array, after: int, level: float) -> float:
    share = (level - y[after - 1]) / (y[after] - y[after - 1])
    return float(x[after - 1] + share * (x[after] - x[after - 1]))
