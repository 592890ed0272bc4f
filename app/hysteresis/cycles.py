"""Energy, equivalent damping and stiffness of each cycle of a history."""

import math

import numpy as np

from ..base.schema import Result
from .kernels import Array
from .reversals import local_extremes
from .spring import Spring

KN_MM_PER_KNM = 1e3
_CLOSED_WITHIN = 0.05
_ROUNDING = 1e-9


class Cycle(Result):
    """Out to one peak, across to the other, and back as near to zero as the history comes."""

    number: int
    """Its place in the history."""
    max_displacement_mm: float
    """At its positive peak."""
    force_at_max_kn: float
    """The force at `max_displacement_mm`."""
    min_displacement_mm: float
    """At its negative peak."""
    force_at_min_kn: float
    """The force at `min_displacement_mm`."""
    energy_knm: float
    """The energy dissipated, exact at any step size. 1 kN·m is 1 kJ."""
    stiffness_kn_per_mm: float
    """The secant from peak to peak."""
    equivalent_damping_ratio: float | None
    """2 × energy/(π × stiffness × displacement range²). Null if no stiffness is left."""


def cycles(spring: Spring, path: Array, force: Array, ends: list[int]) -> list[Cycle]:
    """The whole cycles of a path whose half-cycles end at the indices `ends[1:]`."""
    found, closings, start = [], [], path[0]
    for position in range(1, len(ends) - 1, 2):
        first, second = ends[position : position + 2]
        following = ends[position + 2] if position + 2 < len(ends) else second
        index, closing = _closing(path, second, following)
        is_last = position + 3 >= len(ends)
        shortfall = np.sign(path[first] - path[second]) * (start - closing)
        if is_last and closing and shortfall > _CLOSED_WITHIN * abs(path[first] - path[second]):
            break
        found.append((first, second) if path[first] > path[second] else (second, first))
        closings.append((index, closing))
        start = closing
    energies = np.diff(_dissipated_at(spring, path, closings), prepend=0.0)
    return [
        _cycle(number, path[[high, low]].tolist(), force[[high, low]].tolist(), energy)
        for number, ((high, low), energy) in enumerate(zip(found, energies, strict=True), 1)
    ]


def _closing(path: Array, start: int, end: int) -> tuple[int, float]:
    """The displacement nearest zero on a swing, and the first sample at or past it."""
    swing = path[start : end + 1]
    closing = float(np.clip(0.0, *sorted((swing[0], swing[-1]))))
    return start + int(np.argmax(np.sign(swing[-1] - swing[0]) * (swing - closing) >= 0)), closing


def _dissipated_at(spring: Spring, path: Array, closings: list[tuple[int, float]]) -> Array:
    """Only turning points matter to the spring, so the closings are put between those."""
    turns = np.array(local_extremes(path))
    places = np.searchsorted(turns, [index for index, _ in closings])
    corners = np.insert(path[turns], places, [closing for _, closing in closings])
    return spring.dissipated(corners).take(places + np.arange(len(places)))


def _cycle(number: int, displacements: list[float], forces: list[float], energy: float) -> Cycle:
    span, rise = displacements[0] - displacements[1], max(forces[0] - forces[1], 0.0)
    energy = energy if abs(energy) > _ROUNDING * span * rise else 0.0
    has_stiffness = span * rise > _ROUNDING * abs(energy)
    return Cycle(
        number=number,
        max_displacement_mm=displacements[0],
        force_at_max_kn=forces[0],
        min_displacement_mm=displacements[1],
        force_at_min_kn=forces[1],
        energy_knm=energy / KN_MM_PER_KNM,
        stiffness_kn_per_mm=rise / span,
        equivalent_damping_ratio=2 * energy / (math.pi * span * rise) if has_stiffness else None,
    )
