"""The Takeda-slip spring: a model and a path in, forces out."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..base.schema import Notice
from . import kernels
from .kernels import Array
from .model import HysteresisModel, SkeletonPoint

MAX_OPEN_BRANCHES = 10_000
FAR_MM = 1e30


@dataclass(frozen=True)
class Spring:
    """A model as the arrays that the kernels read."""

    skeleton: Array
    rules: Array

    @classmethod
    def of(cls, model: HysteresisModel) -> Self:
        both = sides(model)
        corners = [extended(side) for side in both]
        count = max(map(len, corners)) + 1
        skeleton = [each + [(FAR_MM, each[-1][1])] * (count - len(each)) for each in corners]
        slip_from = [
            next((abs(p.displacement_mm) for p in side if p.point == model.slip_from), FAR_MM)
            for side in both
        ]
        return cls(np.array(skeleton), np.array([model.alpha, model.beta, model.gamma, *slip_from]))

    def forces(self, displacement: ArrayLike) -> Array:
        """The force (kN) at each point of a path from rest."""
        return self._trace(displacement, with_energy=False)[0]

    def dissipated(self, displacement: ArrayLike) -> Array:
        """The energy (kN·mm) lost so far at each point: work done, less what unloading returns."""
        return self._trace(displacement, with_energy=True)[1]

    def _trace(self, displacement: ArrayLike, with_energy: bool) -> tuple[Array, Array]:
        path = as_array(displacement)
        if not np.abs(path).max(initial=0.0) < FAR_MM:
            raise ValueError("The spring needs finite displacements.")
        force, energy = np.empty(len(path)), np.empty(len(path) if with_energy else 0)
        kernels.trace(self.skeleton, self.rules, new_branches(len(path)), path, force, energy)
        return force, energy


def forces(model: HysteresisModel, displacement: ArrayLike) -> Array:
    """The force (kN) at each displacement (mm) of a path that starts from rest at zero."""
    return Spring.of(model).forces(displacement)


def as_array(values: ArrayLike) -> Array:
    """In the one layout that the kernels are compiled for."""
    return np.require(values, np.float64, ("C", "W", "A"))


def new_branches(steps: int) -> Array:
    """The spring's memory for a path of so many steps."""
    return np.empty((min(steps, MAX_OPEN_BRANCHES) + 1, 4, 3))


def sides(model: HysteresisModel) -> tuple[list[SkeletonPoint], list[SkeletonPoint]]:
    """The points of the positive and the negative side; read them by magnitude."""
    return model.skeleton.positive, model.skeleton.negative or model.skeleton.positive


def extended(side: list[SkeletonPoint]) -> list[tuple[float, float]]:
    """A side's corners by magnitude, from the origin to where it turns level for good."""
    corners = [(0.0, 0.0), *((abs(each.displacement_mm), abs(each.force_kn)) for each in side)]
    (before, force_before), (last, force) = corners[-2:]
    if 0 < force < force_before:
        corners.append((last + force * (last - before) / (force_before - force), 0.0))
    return corners


def beyond_skeleton(
    model: HysteresisModel, lowest: float, highest: float, field: str | None
) -> list[Notice]:
    """A warning for each side on which a path with these extremes passes the last point."""
    warnings = []
    for side, sign, extreme in zip(sides(model), (1, -1), (highest, lowest), strict=True):
        last = sign * abs(side[-1].displacement_mm)
        if sign * extreme > sign * last:
            falls = abs(side[-1].force_kn) < abs(side[-2].force_kn)
            assumed = "follow the falling branch to zero" if falls else "stay level"
            message = (
                f"The displacement reaches {extreme:.4g} mm, past the skeleton's last point "
                f"({side[-1].point}, {last:.4g} mm). Beyond it the force is assumed to {assumed}."
            )
            warnings.append(Notice(code="beyond_skeleton", field=field, message=message))
    return warnings
