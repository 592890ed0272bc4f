"""Drift capacity: how far a column goes while it still carries 80 % of its peak force."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from app.hysteresis.kernels import Array

_CARRIED = 0.8
# A test shows its capacity only if it went this much further.
_FURTHER = 1.2


class Capacity(NamedTuple):
    value: float
    reached: bool
    """If not, the test stopped early, and the true value is larger."""


def measured_capacity(displacement: Array, force: Array) -> Capacity:
    reach = np.abs(displacement)
    strong = np.abs(force) >= _CARRIED * np.abs(force).max()
    furthest = float(reach[strong].max())
    return Capacity(furthest, bool(_FURTHER * furthest < reach.max()))


def skeleton_capacity(falling: Sequence[tuple[float, float]]) -> float:
    """`falling` holds the displacement and force of M and each later point."""
    displacement, force = zip(*falling[::-1], strict=True)
    return float(np.interp(_CARRIED * force[-1], force, displacement))


def quantiles(values: Sequence[Capacity], shares: Sequence[float]) -> list[float | None]:
    """By Kaplan and Meier, so that tests that stopped early count. None where too many did."""
    from scipy.stats import CensoredData, ecdf

    sample = CensoredData.right_censored(
        [each.value for each in values], [not each.reached for each in values]
    )
    curve = ecdf(sample).cdf
    beyond = (curve.quantiles[curve.probabilities >= share] for share in shares)
    return [round(float(each[0]), 2) if len(each) else None for each in beyond]
