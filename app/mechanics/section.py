"""The section solver: any shape and any law, always in axial equilibrium."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from . import equilibrium
from .fibres import BAR_RING, BAR_ROWS, DISC, RECTANGLE, Floats, cut, integrate
from .materials import STEEL, Material

# Kind, top, bottom, size and count, as `app.mechanics.fibres.cut` takes them.
Part = tuple[float, float, float, float, float]
EndReason = Literal["strain_limit", "axial_capacity_lost", "moment_lost"]

EQUILIBRIUM_TOLERANCE = 1e-9
_TRACE_STEPS = 48
_LIMIT_SAMPLES = 400


def rectangle(top: float, bottom: float, width: float) -> Part:
    return RECTANGLE, top, bottom, width, 0


def disc(top: float, bottom: float) -> Part:
    return DISC, top, bottom, 1.0, 0


def hole(part: Part) -> Part:
    """Takes a rectangle or disc out of the other parts of its material."""
    kind, top, bottom, size, count = part
    return kind, top, bottom, -size, count


def bar_rows(top: float, bottom: float, row_area: float, rows: int) -> Part:
    """Evenly spaced rows; a single row lies at `top`."""
    return BAR_ROWS, top, bottom, row_area, rows


def bar_ring(top: float, bottom: float, bar_area: float, count: int) -> Part:
    """Bars evenly spaced on a circle, one of them at `bottom`."""
    return BAR_RING, top, bottom, bar_area, count


class State(NamedTuple):
    """A plane of strain in equilibrium, and its moment about mid-depth."""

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
    """Regions of materials, bent until the top fibre reaches `end_strain`."""

    def __init__(
        self, depth: float, end_strain: float, regions: Sequence[tuple[Material, Sequence[Part]]]
    ) -> None:
        self.depth, self.end_strain = float(depth), end_strain
        self.materials: list[Material] = []
        # Flat lists become arrays several times faster than nested ones.
        constants: list[float] = []
        parts: list[float] = []
        for index, (material, region) in enumerate(regions):
            self.materials.append(material)
            constants += (*material, 0.0, 0.0)
            for part in region:
                parts += (index, *part)
        materials = np.array(constants, float).reshape(len(regions), -1)
        table, strength = cut(self.depth, materials, np.array(parts, float).reshape(-1, 6))
        self._fibres, self._tolerance = (materials, table), EQUILIBRIUM_TOLERANCE * strength

    def forces(self, top_strain: float, curvature: float) -> tuple[float, float]:
        """Axial force and moment under a given plane of strain."""
        force, moment, _, _ = integrate(self._fibres, float(top_strain), float(curvature))
        return force, force * self.depth / 2 - moment

    def axial_range(self) -> tuple[float, float]:
        """From all steel yielding in tension to the most that uniform compression can carry."""
        materials, (_, areas) = self._fibres
        tension = sum(
            strength * float(areas[int(start) : int(stop)].sum())
            for law, strength, *_, start, stop in materials.tolist()
            if law == STEEL
        )
        strains = self.end_strain * np.linspace(0, 1, _LIMIT_SAMPLES) ** 2
        return -tension, max(self.forces(strain, 0)[0] for strain in strains)

    def peak(self, axial: float) -> State | None:
        """The largest moment, or None if the section cannot carry the axial force."""
        return _checked(equilibrium.peak(self._fibres, self._loading(axial), self.end_strain))

    def at_top_strain(self, axial: float, strain: float) -> State | None:
        """The state in which the top fibre reaches a compressive strain, if it can."""
        guess = 3 * strain / self.depth
        return _checked(
            equilibrium.at_top_strain(self._fibres, self._loading(axial), strain, guess)
        )

    def at_tensile_strain(self, axial: float, depth: float, strain: float) -> State | None:
        """The state in which the fibre at `depth` stretches by `strain`, if that is reached."""
        loading = self._loading(axial)
        return _checked(
            equilibrium.at_strain(self._fibres, loading, self.end_strain, depth, -strain)
        )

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
        return Curve(states, peak, reason)

    def _loading(self, axial: float) -> equilibrium.Loading:
        return self.depth, float(axial), self._tolerance


def _checked(state: equilibrium.State) -> State | None:
    return None if math.isnan(state[2]) else State(*state)
