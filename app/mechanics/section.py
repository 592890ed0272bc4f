"""The section solver: any shape and any law, always in axial equilibrium."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Literal, NamedTuple

import numpy as np

from . import equilibrium
from .fibres import BARS, DISC, POLYGON, Floats, cut, integrate
from .materials import STEEL, Material

Point = tuple[float, float]
# Kind, size and points, in x to the right and y upwards.
Part = tuple[int, float, Sequence[Point]]
EndReason = Literal["strain_limit", "axial_capacity_lost", "moment_lost", "direction_lost"]

EQUILIBRIUM_TOLERANCE = 1e-9
_TRACE_STEPS = 48
_CRACKING_TOP_STRAIN, _CRACKING_POINTS = 5e-4, 2000
_LIMIT_SAMPLES = 400


def polygon(ring: Sequence[Point]) -> Part:
    """The ring runs anticlockwise."""
    return POLYGON, 1.0, ring


def disc(diameter: float) -> Part:
    return DISC, diameter, ((0.0, 0.0),)


def hole(part: Part) -> Part:
    """Takes a polygon or disc out of the other parts of its material."""
    kind, size, points = part
    return kind, -size, points


def bars(area: float, centres: Sequence[Point]) -> Part:
    return BARS, area, centres


class State(NamedTuple):
    """A plane of strain in equilibrium, and its moment about the neutral axis's parallel.

    That line runs through the origin. With unequal steel, an axial force near either end of its
    range can leave the moment negative.
    """

    top_strain: float
    curvature: float
    moment: float

    @property
    def neutral_axis(self) -> float:
        """Its depth, which may lie outside the section."""
        if self.curvature > 0:
            return self.top_strain / self.curvature
        return math.copysign(math.inf, self.top_strain)


class Curve(NamedTuple):
    states: Floats
    """A row for each point, laid out as `State`."""
    peak: State
    end_reason: EndReason


class Section:
    """Regions of materials, bent until the top fibre reaches `end_strain`.

    The top is the side that lies `angle` radians from upwards towards the right, and depths are
    measured from it, square to the neutral axis.
    """

    def __init__(
        self,
        outline: Part,
        end_strain: float,
        regions: Sequence[tuple[Material, Sequence[Part]]],
        angle: float = 0.0,
    ) -> None:
        self.end_strain, self.angle = end_strain, angle
        self.materials = [material for material, _ in regions]
        # Flat lists become arrays several times faster than nested ones.
        constants: list[float] = []
        parts: list[float] = [-1, outline[0], outline[1], len(outline[2])]
        points = [*outline[2]]
        for index, (material, region) in enumerate(regions):
            constants += (*material, 0.0, 0.0)
            for kind, size, places in region:
                parts += (index, kind, size, len(places))
                points += places
        materials = np.array(constants, float).reshape(len(regions), -1)
        table, self.depth, self.origin_depth, strength, self._balanced = cut(
            materials,
            np.array(parts, float).reshape(-1, 4),
            np.fromiter(chain.from_iterable(points), float, 2 * len(points)),
            float(angle),
        )
        self._fibres, self._tolerance = (materials, table), EQUILIBRIUM_TOLERANCE * strength

    def forces(self, top_strain: float, curvature: float) -> tuple[float, float]:
        """Axial force and moment under a given plane of strain."""
        force, moment, _, _ = integrate(self._fibres, float(top_strain), float(curvature))
        return force, force * self.origin_depth - moment

    def moments(self, top_strain: float, curvature: float) -> tuple[float, float]:
        """In the axes of the parts: the moment that compresses the top, and the cross moment."""
        materials, table = self._fibres
        _, along = self.forces(top_strain, curvature)
        # With first moments in place of areas, the sum of the forces is their moment.
        across = integrate((materials, table[::2].copy()), float(top_strain), float(curvature))[0]
        sine, cosine = math.sin(self.angle), math.cos(self.angle)
        return along * cosine - across * sine, along * sine + across * cosine

    def axial_range(self) -> tuple[float, float]:
        """From all steel yielding in tension to the most that uniform compression can carry."""
        materials, (_, areas, _) = self._fibres
        tension = sum(
            strength * float(areas[int(start) : int(stop)].sum())
            for law, strength, *_, start, stop in materials.tolist()
            if law == STEEL
        )
        strains = self.end_strain * np.linspace(0, 1, _LIMIT_SAMPLES) ** 2
        return -tension, max(self.forces(strain, 0)[0] for strain in strains)

    def peak(self, axial: float) -> State | None:
        """The largest moment, or None if the section cannot carry the axial force."""
        loading = self._loading(axial)
        state = _checked(equilibrium.peak(self._fibres, loading, self.end_strain), loading)
        # A peak at cracking is narrow, and the top strain falls back after it: step the curvature.
        is_early = state and state.top_strain < _CRACKING_TOP_STRAIN
        if state and is_early and (curve := self.moment_curvature(axial, _CRACKING_POINTS)):
            highest = State(*map(float, curve.states[curve.states[:, 2].argmax()]))
            return max(state, curve.peak, highest, key=lambda each: each.moment)
        return state

    def at_top_strain(self, axial: float, strain: float, guess: float = 0.0) -> State | None:
        """The state in which the top fibre reaches a strain, if it can; `guess` is a curvature."""
        loading, guess = self._loading(axial), guess or 3 * strain / self.depth
        return _checked(equilibrium.at_top_strain(self._fibres, loading, strain, guess), loading)

    def at_tensile_strain(self, axial: float, depth: float, strain: float) -> State | None:
        """The state in which the fibre at `depth` stretches by `strain`, if that is reached."""
        loading = self._loading(axial)
        state = equilibrium.at_strain(self._fibres, loading, self.end_strain, depth, -strain)
        return _checked(state, loading)

    def moment_curvature(self, axial: float, points: int) -> Curve | None:
        """The curve at even steps of curvature. Where it ends does not depend on `points`."""
        loading = self._loading(axial)
        path = equilibrium.trace(self._fibres, loading, self.end_strain, _TRACE_STEPS)
        if not len(path):
            return None
        states = equilibrium.at_even_curvatures(self._fibres, loading, path, points)
        peak, end = State(*equilibrium.highest(self._fibres, loading, path)), State(*states[-1])
        reason: EndReason = "axial_capacity_lost"
        if end.top_strain >= self.end_strain:
            reason = "strain_limit"
        elif end.moment < 0.02 * peak.moment:
            reason = "moment_lost"
        datum = loading[4]
        states[:, 2] += datum
        return Curve(states, peak._replace(moment=peak.moment + datum), reason)

    def _loading(self, axial: float) -> equilibrium.Loading:
        loading = self.depth, float(axial), self._tolerance, self.origin_depth
        if self._balanced or not axial:
            return *loading, 0.0
        # Unequal steel gives a moment before any bending, and a curve starts from there.
        unbent = equilibrium.unbent(self._fibres, (*loading, 0.0), self.end_strain)[2]
        return *loading, unbent if unbent < 0 else 0.0


def _checked(state: equilibrium.State, loading: equilibrium.Loading) -> State | None:
    return None if math.isnan(state[2]) else State(state[0], state[1], state[2] + loading[4])
