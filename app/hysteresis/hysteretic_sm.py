"""OpenSees' HystereticSM material: the one nearest a model, and its loops under full cycles.

The service may not run OpenSees, so the loops are worked out here, from the material's rules.
tests/hysteresis/test_export.py holds them to OpenSeesPy's.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from .kernels import Array
from .least_squares import minimise
from .loop_error import step_weights
from .model import HysteresisModel, SkeletonPoint
from .reversals import local_extremes
from .spring import extended, sides

ENVELOPE_POINTS = 7
# The material needs a rising second line, and changes its rules where a force is exactly zero.
_SLIGHT = 1e-4
_PINCH_STARTS = ((1.0, 1.0), (0.5, 0.45), (0.6, 0.25))
_LEAST_PINCH = 0.02


@dataclass(frozen=True)
class HystereticSM:
    envelopes: Array
    """`[side, corner]` is (displacement, force) by magnitude; corner 0 is the origin."""
    pinch_x: float = 1.0
    pinch_y: float = 1.0
    beta: float = 0.0

    @classmethod
    def nearest(cls, model: HysteresisModel, path: Array, force: Array) -> "HystereticSM":
        """The material with the model's skeleton whose forces on `path` are nearest `force`."""
        plain = cls(np.array([_envelope(side) for side in sides(model)]))
        scale = np.sqrt(step_weights(path) / step_weights(path).sum()) / np.abs(force).max()

        def tuned(values: Array) -> "HystereticSM":
            pinch_x, pinch_y, beta = values.tolist()
            return replace(plain, pinch_x=pinch_x, pinch_y=pinch_y, beta=beta)

        def residuals(trials: Array) -> Array:
            return np.array([(tuned(each).forces(path) - force) * scale for each in trials])

        least = _LEAST_PINCH if model.slip_from else 1.0
        bounds = np.array([least, least, 0.0]), np.array([1.0, 1.0, plain._largest_beta()])
        starts = [np.array([*pinch, model.alpha]) for pinch in _PINCH_STARTS]
        found = [minimise(residuals, start, bounds, 15, 1e-3) for start in starts]
        # Rounded down, to stay within the bounds.
        return tuned(np.floor(min(found, key=lambda each: each[1])[0] * 1e4) / 1e4)

    def forces(self, path: Array) -> Array:
        """For a path from rest of fully reversed cycles whose amplitude never shrinks."""
        force = np.zeros(len(path))
        reach = self.envelopes[:, 1, 0].copy()
        steepest = self._steepest()
        for start, end in pairwise(local_extremes(path)):
            way, ahead = (1.0, 0) if path[end] > path[start] else (-1.0, 1)
            unloading = steepest * (reach / self.envelopes[:, 1, 0]) ** -self.beta
            along = way * path[start : end + 1]
            zero = along[0] - way * force[start] / unloading[1 - ahead]
            peak, envelope = reach[ahead], self.envelopes[ahead].T
            peak_force = np.interp(peak, *envelope)
            pinched = self.pinch_y * peak_force
            knee = zero + self.pinch_x * (peak - (peak_force - pinched) / unloading[ahead] - zero)
            inside = np.interp(along, (zero, knee, peak), (0.0, pinched, peak_force))
            unloaded = max(int(np.searchsorted(along, zero)), 1)
            inside[:unloaded] = unloading[1 - ahead] * (along[:unloaded] - zero)
            # No step of reloading is steeper than unloading on that side.
            elastic = unloading[ahead] * along[unloaded - 1 :]
            inside[unloaded - 1 :] = elastic + np.minimum.accumulate(
                inside[unloaded - 1 :] - elastic
            )
            force[start : end + 1] = way * np.where(
                along < peak, inside, np.interp(along, *envelope)
            )
            reach[ahead] = max(peak, along[-1])
        return force

    def _steepest(self) -> Array:
        run, rise = np.moveaxis(np.diff(self.envelopes, axis=1), -1, 0)
        slopes: Array = (rise / run).max(axis=1)
        return slopes

    def _largest_beta(self) -> float:
        """Beyond this, unloading would be softer than the secant, and loops would make energy."""
        limits = [1.0]
        for (displacement, force), steepest in zip(
            self.envelopes.transpose(0, 2, 1), self._steepest(), strict=True
        ):
            at = np.union1d(np.geomspace(displacement[2], displacement[-1], 50), displacement[2:])
            softening = steepest * at / np.interp(at, displacement, force)
            limits.append((np.log(softening) / np.log(at / displacement[1])).min())
        return max(min(limits), 0.0)


def _envelope(side: list[SkeletonPoint]) -> list[tuple[float, float]]:
    """The origin and seven points, of which the last two are level, as the material then stays."""
    least = _SLIGHT * abs(side[0].force_kn)
    corners = [(at, max(force, least) if at else 0.0) for at, force in extended(side)]
    corners[2] = (corners[2][0], max(corners[2][1], corners[1][1] + least))
    while len(corners) > ENVELOPE_POINTS:
        strongest = max(range(len(corners)), key=lambda index: corners[index][1])
        spare = (index for index in range(3, len(corners) - 1) if index != strongest)
        del corners[min(spare, key=lambda index: _area(*corners[index - 1 : index + 2]))]
    while len(corners) <= ENVELOPE_POINTS:
        corners.append((2 * corners[-1][0], corners[-1][1]))
    return corners


def _area(a: tuple[float, float], b: tuple[float, float], c: tuple[float, float]) -> float:
    return abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2
