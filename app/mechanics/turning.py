"""Bends a section whose neutral axis must turn for the moment to keep its direction."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from .section import EndReason, Section, State

# A moment this close to its direction, as a share of the peak, needs no turning.
_NEGLIGIBLE = 1e-4
_TRACE_STEPS = 80
_FIRST_TURN, _ANGLE_TOLERANCE = 0.01, 1e-8


class Bent(NamedTuple):
    """A state, with its moment along the wanted direction, and the section as it then lies."""

    state: State
    section: Section


class _NoEquilibriumError(Exception):
    pass


def keeps_direction(section: Section, states: list[State]) -> bool:
    """Whether these states of a section bend it square to its neutral axis."""
    allowed = _NEGLIGIBLE * max(abs(state.moment) for state in states)
    return all(abs(_resolved(section, state, section.angle)[1]) <= allowed for state in states)


def _resolved(section: Section, state: State, direction: float) -> tuple[float, float]:
    """The moment along a direction, and across it."""
    moment, cross = section.moments(state.top_strain, state.curvature)
    sine, cosine = math.sin(direction), math.cos(direction)
    return moment * cosine + cross * sine, cross * cosine - moment * sine


class TurningPath:
    """States at growing top strain, each with the axis turned until the moment has its direction.

    Under axial force an unsymmetric section bends before any moment acts, so the path may begin
    at some curvature. It is empty where no state has that direction.
    """

    def __init__(
        self, section_at: Callable[[float], Section], direction: float, axial: float, unbent: float
    ) -> None:
        """`unbent` is the strain under the axial force alone."""
        self._section_at, self._direction, self._axial = section_at, direction, axial
        square = section_at(direction)
        self.path: list[Bent] = []
        self.end_reason: EndReason = "strain_limit"
        last = Bent(State(unbent, 0.0, 0.0), square)
        for share in np.linspace(0, 1, _TRACE_STEPS + 1)[1:].tolist():
            bent = self._at(unbent + (square.end_strain - unbent) * share**2, last)
            if bent:
                self.path.append(last := bent)
            elif self.path:
                self.end_reason = "direction_lost"
                break
        straight = State(unbent, 0.0, 0.0)
        if self.path:
            largest = max(abs(each.state.moment) for each in self.path)
            if math.hypot(*_resolved(square, straight, direction)) <= _NEGLIGIBLE * largest:
                self.path.insert(0, Bent(straight, square))

    def at_even_curvatures(self, points: int) -> list[Bent]:
        """As nearly even as a path that is led by strain allows."""
        curvatures = np.maximum.accumulate([each.state.curvature for each in self.path])
        strains = [each.state.top_strain for each in self.path]
        even = np.linspace(curvatures[0], curvatures[-1], points)[1:-1]
        between = map(self._on_path, np.interp(even, curvatures, strains).tolist())
        return [self.path[0], *filter(None, between), self.path[int(curvatures.argmax())]]

    def peak(self) -> Bent:
        index = max(range(len(self.path)), key=lambda each: self.path[each].state.moment)
        around = self.path[max(index - 1, 0) : index + 2]
        strains = np.linspace(around[0].state.top_strain, around[-1].state.top_strain, 17)
        finer = filter(None, map(self._on_path, strains[1:-1].tolist()))
        return max(self.path[index], *finer, key=lambda each: each.state.moment)

    def first(self, excess: Callable[[Bent], float]) -> Bent | None:
        """Where `excess` first rises through zero."""
        for before, after in pairwise(self.path):
            if excess(before) < 0 <= excess(after):
                for _ in range(16):
                    strain = (before.state.top_strain + after.state.top_strain) / 2
                    middle = self._at(strain, before) or after
                    before, after = (middle, after) if excess(middle) < 0 else (before, middle)
                return after
        return None

    def _on_path(self, top_strain: float) -> Bent | None:
        near = min(self.path, key=lambda each: abs(each.state.top_strain - top_strain))
        return self._at(top_strain, near)

    def _at(self, top_strain: float, near: Bent) -> Bent | None:
        from scipy.optimize import brentq

        rise = abs(top_strain - near.state.top_strain)
        guess = near.state.curvature + rise / near.section.depth

        def turned(angle: float) -> tuple[Bent, float]:
            section = self._section_at(angle)
            state = section.at_top_strain(self._axial, top_strain, guess)
            if state is None:
                raise _NoEquilibriumError
            along, across = _resolved(section, state, self._direction)
            return Bent(state._replace(moment=along), section), across

        try:
            start = near.section.angle
            step = -math.copysign(_FIRST_TURN, turned(start)[1])
            least, most = self._direction - math.pi / 2, self._direction + math.pi / 2
            while turned(end := min(max(start + step, least), most))[1] * step < 0:
                if end in (least, most):
                    return None
                start, step = end, 2 * step
            angle = brentq(lambda each: turned(each)[1], start, end, xtol=_ANGLE_TOLERANCE)
            bent, across = turned(angle)
        except _NoEquilibriumError:
            return None
        return bent if abs(across) <= 10 * _NEGLIGIBLE * abs(bent.state.moment) else None
