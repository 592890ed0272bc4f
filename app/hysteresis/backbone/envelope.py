"""The force on first reaching each displacement, on the positive side of a record."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...mechanics.bilinear import SECANT_AT
from ..kernels import Array
from .cleaning import smoothed

_RESOLUTION = 2_000
# A swing that goes less than this much further than the last repeats its amplitude: always;
# if it is weaker; and if it is weaker than the next one too.
_SURE_REPEAT = 0.01
_REPEAT = 0.05
_NEARLY_A_REPEAT = 0.25
_UNLOADED = 0.2
_REGAINED = 0.5
_CREEP = 0.05
# These two are shares of the largest force.
_SAME_FORCE = 0.01
_SUDDEN_DROP = 0.15


class Curve(NamedTuple):
    x: Array
    y: Array


class _Swing(NamedTuple):
    curve: Curve
    reach: float
    strength: float
    """Its largest force beyond the reach of those before it."""
    tip_force: float


class Outline(NamedTuple):
    x: Array
    y: Array
    preload: float
    """The force at zero displacement, on the swing that gives the secant stiffness."""


def envelope(displacement: Array, force: Array, ends: list[int]) -> Outline:
    """From the origin. `ends` has the index of the start, then of each half-cycle's end."""
    swings = _first_swings(displacement, force, ends)
    swings[:-1] = map(_without_relaxation, swings[:-1])
    parts, largest = [Curve(np.zeros(1), np.zeros(1))], np.abs(force).max()
    for swing in swings:
        reach, strength = parts[-1].x[-1], parts[-1].y[-1]
        if swing.x[-1] <= reach:
            continue
        x, y = (each[swing.x > reach] for each in swing)
        # A ductile member that is pushed one way only sheds its load without coming far back.
        is_reloaded = swing.y[0] < _UNLOADED * strength and y.max() > _REGAINED * strength
        has_unloaded = reach > 0 and (swing.x[0] < (1 - _UNLOADED) * reach or is_reloaded)
        resumed = np.interp(reach, *swing)
        if has_unloaded and resumed < strength - _SAME_FORCE * largest:
            # Reloading passes below the last peak; a tangent from that peak bridges the dip.
            tangent = int(((y - strength) / (x - reach)).argmax())
            x, y = x[tangent:], y[tangent:]
        elif reach > 0 and resumed < strength - _SUDDEN_DROP * largest:
            # A pushover snaps back when a member fails.
            x, y = np.append(reach, x), np.append(resumed, y)
        parts.append(Curve(x, y))
    x, y = (np.concatenate(each) for each in zip(*parts, strict=True))
    early = (each for each in swings if each.y.max() >= SECANT_AT * y.max())
    return Outline(x, y, float(np.interp(0, *next(early, parts[0]), left=0)))


def _without_relaxation(swing: Curve) -> Curve:
    """While a rig holds a peak or starts back, the force falls and the displacement creeps on."""
    x, y = swing
    outward = np.where(x >= (1 - _CREEP) * x[-1], x * np.maximum(y, 0), -np.inf)
    corner = len(x) - int(outward[::-1].argmax())
    return Curve(x[:corner], y[:corner])


def _first_swings(displacement: Array, force: Array, ends: list[int]) -> list[Curve]:
    """The first to reach each amplitude."""
    step, largest = displacement.max() / _RESOLUTION, np.abs(force).max()
    swings: list[_Swing] = []
    tolerance = _SAME_FORCE * largest
    for start, end in pairwise(ends):
        reach = swings[-1].reach if swings else 0.0
        if displacement[end] <= max(reach, displacement[start]):
            continue
        curve = _rising(displacement[start : end + 1], force[start : end + 1], step, largest)
        if curve.x[-1] <= (1 + _SURE_REPEAT) * reach:
            continue
        curve = Curve(curve.x, smoothed(*curve, start=reach))
        tip = _without_relaxation(curve).y[-1]
        swing = _Swing(curve, curve.x[-1], curve.y[curve.x > reach].max(), tip)
        is_weaker = bool(swings) and swing.strength < swings[-1].tip_force - tolerance
        if is_weaker and swing.reach < (1 + _REPEAT) * reach:
            continue
        # A repeat that overshot shows itself when the next amplitude is stronger again.
        while (
            len(swings) > 1
            and swings[-1].reach < (1 + _NEARLY_A_REPEAT) * swings[-2].reach
            and swings[-1].strength < min(swings[-2].tip_force, swing.strength) - tolerance
        ):
            swings.pop()
        swings.append(swing)
    return [each.curve for each in swings]


def _rising(displacement: Array, force: Array, step: float, largest: float) -> Curve:
    """One swing as a function of displacement: samples that do not advance are averaged."""
    from scipy.optimize import isotonic_regression

    rising = isotonic_regression(displacement).x
    cells = np.floor(rising / step)
    is_first = np.append(True, np.diff(cells) > 0)
    # A failure at one displacement keeps the forces before and after it.
    is_first[1:] |= np.diff(force) < -_SUDDEN_DROP * largest
    starts = np.flatnonzero(is_first)
    sizes = np.diff(starts, append=len(force))
    x, y = (np.add.reduceat(each, starts) / sizes for each in (rising, force))
    return Curve(x, y)
