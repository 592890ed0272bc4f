"""Adds the parts' curves: eq. 5.2, with the best split of the axial force."""

from bisect import bisect_right
from typing import NamedTuple

from .concrete import (
    FALLING,
    RISING,
    Core,
    Point,
    ReinforcedConcrete,
    arch_point,
)
from .steel import Steel

ZONES = "abcdefg"
MECHANISMS = ("truss", "arch", "cover", "core", "steel")

# No part's curve is steeper than 1/2, so at this slope all are at their ends.
_END_SLOPE = 1.0
# How far a strength may be below the true maximum, as a share of the curve's peak.
_TOLERANCE = 1e-12
# Each step quarters the gap, so about 20 are needed.
_MOST_STEPS = 60
_NOTHING = (0.0, 0.0)


class Parts(NamedTuple):
    """The four parts of a member, any of which may be missing."""

    reinforced_concrete: ReinforcedConcrete | None = None
    # Its area: it carries compression only (eq. 5.20).
    cover: float = 0.0
    core: Core | None = None
    steel: Steel | None = None

    @property
    def mechanisms(self) -> list[str]:
        """Those of `MECHANISMS` that the member has."""
        concrete = self.reinforced_concrete
        present = (concrete and concrete.mu_t, concrete, self.cover, self.core, self.steel)
        return [name for name, part in zip(MECHANISMS, present, strict=True) if part]


class Split(NamedTuple):
    """A point of the member's curve, and what each of `MECHANISMS` takes there."""

    n: float
    m: float
    shares: tuple[Point, ...]


class Curve:
    """The strength m of a member at each n, for one q/m = 2/η; zero gives pure flexure."""

    def __init__(self, parts: Parts, q_over_m: float) -> None:
        self.parts, self.q_over_m = parts, q_over_m
        concrete = parts.reinforced_concrete or ReinforcedConcrete()
        self.truss_moment = truss = concrete.truss_moment(q_over_m)
        rising, falling = (concrete.tangent_slope(q_over_m, side) for side in (RISING, FALLING))
        self._corners = (
            (_END_SLOPE, RISING, 0.0),
            (rising, RISING, 0.0),
            (rising, RISING, truss),
            (0.0, RISING, truss),
            (0.0, FALLING, truss),
            (falling, FALLING, truss),
            (falling, FALLING, 0.0),
            (_END_SLOPE, FALLING, 0.0),
        )
        # The paper's n0 to n7. A zone that the member lacks has no length.
        self.boundaries = [self._at_slope(*corner) for corner in self._corners]
        self._starts = [boundary.n for boundary in self.boundaries[:-1]]

    @property
    def axial_range(self) -> tuple[float, float]:
        return self.boundaries[0].n, self.boundaries[-1].n

    def zone(self, n: float) -> str:
        return ZONES[self._zone_index(n)]

    def at(self, n: float) -> Split:
        """The strongest split of `n`. Beyond `axial_range` it is that of the nearer end.

        The curve lies between the chord of two of its points and the tangent parallel to that
        chord. The point of tangency replaces one of the two until chord and tangent meet.
        Along a straight piece, where many splits are as strong, all parts advance in step.
        """
        index = self._zone_index(n)
        left, right = self.boundaries[index : index + 2]
        if ZONES[index] in "aceg":
            _, side, truss = self._corners[index]
            tolerance = _TOLERANCE * self.boundaries[3].m
            for _ in range(_MOST_STEPS):
                if not left.n < n < right.n:
                    break
                chord = (right.m - left.m) / (right.n - left.n)
                touch = self._at_slope(abs(chord), side, truss)
                if touch.m - left.m - chord * (touch.n - left.n) <= tolerance:
                    break
                left, right = (touch, right) if touch.n <= n else (left, touch)
        return _between(left, right, n)

    def _zone_index(self, n: float) -> int:
        return max(bisect_right(self._starts, n) - 1, 0)

    def _at_slope(self, slope: float, side: float, truss_moment: float) -> Split:
        (concrete, cover_area, core_part, steel_part), q_over_m = self.parts, self.q_over_m
        truss = arch = core = steel = _NOTHING
        if concrete:
            truss = concrete.truss_point(q_over_m, truss_moment, side)
            width = concrete.b1 - concrete.truss_width(q_over_m, truss_moment)
            arch = arch_point(width, 1.0, q_over_m, slope, side)
        cover = cover_area if side == FALLING else 0.0
        if core_part:
            core = arch_point(core_part.area, core_part.depth, q_over_m, slope, side)
        if steel_part:
            steel = steel_part.point(q_over_m, slope, side)
        return Split(
            truss[0] + arch[0] + cover + core[0] + steel[0],
            truss[1] + arch[1] + core[1] + steel[1],
            (truss, arch, (cover, 0.0), core, steel),
        )


def _between(left: Split, right: Split, n: float) -> Split:
    if n <= left.n:
        return left
    if n >= right.n:
        return right
    along = (n - left.n) / (right.n - left.n)
    shares = tuple(
        (n0 + along * (n1 - n0), m0 + along * (m1 - m0))
        for (n0, m0), (n1, m1) in zip(left.shares, right.shares, strict=True)
    )
    return Split(n, left.m + along * (right.m - left.m), shares)
