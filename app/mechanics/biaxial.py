"""A reinforced section's ultimate strength under axial force and both moments.

x runs to the right and y upwards, from the centroid of the gross concrete. A positive moment
compresses the top, and a positive cross moment the right. Angles run from the top towards the
right, in radians. Concrete takes no tension; bars are elastic-plastic, and displace concrete.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import biaxial_kernels as kernels
from .fibres import Floats

_TRIAL_RAYS = 48


class ConcreteLaw(NamedTuple):
    strength: float
    end_strain: float
    peak_strain: float
    exponent: float
    block_depth_ratio: float
    """Zero for a parabola."""


def stress_block(stress: float, depth_ratio: float, end_strain: float = 0.003) -> ConcreteLaw:
    """A level stress over that share of the neutral axis's depth."""
    return ConcreteLaw(stress, end_strain, end_strain, 1.0, depth_ratio)


def parabola_rectangle(
    stress: float, peak_strain: float, end_strain: float, exponent: float
) -> ConcreteLaw:
    """With the whole section compressed, strain pivots about `peak_strain`, as in Eurocode 2."""
    return ConcreteLaw(stress, end_strain, min(peak_strain, end_strain), exponent, 0.0)


class Reduction(NamedTuple):
    """A factor on the whole strength, set by the strain of the farthest bar."""

    compression: float = 1.0
    """Until that bar yields."""
    tension: float = 1.0
    transition: float = 0.003
    """The further strain over which the one becomes the other."""


class Rays(NamedTuple):
    """Where demands, scaled up or down, meet the surface. Each field has a value for each."""

    utilisation: Floats
    reduction: Floats
    neutral_axis: Floats
    """Its depth. Towards the poles it tends to zero, or grows without bound."""
    angle: Floats
    """Of the compressed side."""
    bar_strain: Floats
    """Of the farthest bar, tension positive. It grows without bound towards pure tension."""
    converged: NDArray[np.bool_]
    """Where it is false, the other fields are NaN."""


_UNREDUCED = Reduction()


class StrengthSurface:
    """Every N, moment and cross moment at which a section fails.

    `rings` run anticlockwise round concrete and clockwise round holes. `bars` has a row of x, y,
    area and yield strength for each bar, and at least one.
    """

    def __init__(
        self,
        rings: Sequence[Floats],
        bars: Floats,
        concrete: ConcreteLaw,
        reduction: Reduction = _UNREDUCED,
    ) -> None:
        edges = np.vstack([np.hstack([ring, np.roll(ring, -1, axis=0)]) for ring in rings])
        edges = np.ascontiguousarray(edges, float)
        bars = np.ascontiguousarray(np.column_stack([bars, np.sqrt(bars[:, 2] / math.pi)]))
        law, factors = tuple(map(float, concrete)), tuple(map(float, reduction))
        self._body: kernels.Body = (edges, bars, law, factors)  # type: ignore[assignment]
        pulled = kernels.point_at(self._body, 0.0, 1.0, kernels.LEAST_REACH)
        squashed = kernels.point_at(self._body, 0.0, 1.0, kernels.MOST_REACH)
        self.poles = (pulled[3] * pulled[0], squashed[3] * squashed[0])
        """N with all bars yielding in tension, and under uniform compression."""
        self._frame: kernels.Frame = (
            *_radii_of_gyration(edges),
            *(pulled[1] / pulled[0], pulled[2] / pulled[0]),
            *(squashed[1] / squashed[0], squashed[2] / squashed[0]),
        )

    def on_rays(self, demands: ArrayLike) -> Rays:
        """For rows of N, moment and cross moment: by what each must be divided to lie on it."""
        rows = np.array(demands, float, order="C").reshape(-1, 3)
        found = kernels.on_rays(self._body, self._frame, rows).T
        angle = np.arctan2(found[6], found[7])
        return Rays(found[8], found[3], found[4], angle, found[5], ~np.isnan(found[8]))

    def axial_range(self) -> tuple[float, float]:
        """The least and most N without a moment. Unequal steel keeps them inside `poles`."""
        pulled, squashed = self._strengths(np.array([[-1.0, 0, 0], [1.0, 0, 0]]))[:, 0].tolist()
        return pulled, squashed

    def at_axial(self, axial: float, directions: ArrayLike) -> Floats:
        """Rows of moment and cross moment at an N between `poles`; NaN where none was found.

        Directions are taken from the line that joins the origin to the nearer pole, since only
        that lies inside every contour. With symmetric steel it is the N axis.
        """
        angles = np.array(directions, float).reshape(-1)
        found = kernels.at_axial(self._body, self._frame, float(axial), angles)
        return found[:, 1:3] * found[:, 3:4]

    def meridian(self, direction: float, points: int, most_axial: float = math.inf) -> Floats:
        """Rows of N and moment in one direction, evenly along the curve from tension upwards.

        The curve is cut off level at `most_axial`. A row is NaN where none was found.
        """
        towards = np.array([[1, 0, 0], [0, math.cos(direction), math.sin(direction)]])
        lever = math.hypot(self._frame[0] * towards[1, 1], self._frame[1] * towards[1, 2])

        def snapped(rays: Floats) -> Floats:
            curve = self._strengths(rays @ towards) @ towards.T
            capped: Floats = curve / np.maximum(curve[:, :1] / most_axial, 1)
            return capped

        turn = np.linspace(0, math.pi, _TRIAL_RAYS)
        trial = snapped(np.column_stack([-np.cos(turn), lever * np.sin(turn)]))
        trial = trial[~np.isnan(trial[:, 0])]
        trial[[0, -1], 1] = 0
        steps = np.diff(trial, axis=0, prepend=trial[:1]) / np.ptp(trial, axis=0).clip(1e-9)
        length = np.hypot(*steps.T).cumsum()
        even = np.linspace(0, length[-1], points)
        return snapped(np.column_stack([np.interp(even, length, each) for each in trial.T]))

    def _strengths(self, demands: Floats) -> Floats:
        strengths: Floats = demands / self.on_rays(demands).utilisation[:, None]
        return strengths


def _radii_of_gyration(edges: Floats) -> tuple[float, float]:
    """Along y, then along x."""
    start, end = edges[:, :2], edges[:, 2:]
    doubled_areas = start[:, 0] * end[:, 1] - end[:, 0] * start[:, 1]
    squares = doubled_areas @ (start * start + start * end + end * end) / (6 * doubled_areas.sum())
    return math.sqrt(squares[1]), math.sqrt(squares[0])
