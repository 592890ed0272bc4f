"""Flexure under a code: each demand's ray, to where it meets the design surface."""

from typing import NamedTuple

import numpy as np

from ...mechanics.biaxial import Rays, StrengthSurface
from ..cases import Cases, Floats
from ..findings import Step, Terms
from ..results import Calculation

TO_NEWTONS = np.array([1e3, 1e6, 1e6])

_COMPONENTS = ("axial_kn", "moment_knm", "cross_moment_knm")
# Past these the strain is as good as uniform.
_DEEPEST_AXIS_MM = 1e7
_GREATEST_STRAIN = 10.0


class Bending(NamedTuple):
    """Rows of N, moment and cross moment in kN and kN·m, and where each meets the surface."""

    demands: Floats
    rays: Rays

    @property
    def utilisation(self) -> Floats:
        found = np.where(self.rays.converged, self.rays.utilisation, np.nan)
        return np.where(self.demands.any(axis=1), found, 0.0)

    def take(self, rows: np.ndarray) -> "Bending":
        return Bending(self.demands[rows], Rays(*(field[rows] for field in self.rays)))

    def strengths(self, utilisation: Floats) -> Terms:
        """The fields of `FlexureCheck`. A cap on N may make `utilisation` more than the ray's."""
        rays, is_found = self.rays, utilisation > 0
        has_axis = (
            is_found & (rays.neutral_axis < _DEEPEST_AXIS_MM) & (rays.bar_strain < _GREATEST_STRAIN)
        )
        design = self.demands.T / utilisation
        return {
            **{f"design_{name}": row for name, row in zip(_COMPONENTS, design, strict=True)},
            "phi": np.where(is_found, rays.reduction, np.nan),
            "neutral_axis_mm": np.where(has_axis, rays.neutral_axis, np.nan),
            "neutral_axis_angle_deg": np.where(has_axis, np.degrees(rays.angle) % 360, np.nan),
        }

    def terms(self) -> Terms:
        terms = self.strengths(self.utilisation)
        for name, demand in zip(_COMPONENTS, self.demands.T, strict=True):
            terms[f"demand_{name}"] = demand
            terms[f"nominal_{name}"] = terms[f"design_{name}"] / terms["phi"]
        strain = np.minimum(self.rays.bar_strain, _GREATEST_STRAIN)
        return terms | {"bar_strain": np.where(self.utilisation > 0, strain, np.nan)}

    def analysis(self, clause: str, case: int, strength: str = "design") -> Calculation:
        """What the solver found. `strength` is `nominal` where φ is still to be applied."""
        given = ["neutral_axis_mm", "neutral_axis_angle_deg", "bar_strain"]
        given += [f"{kind}_{name}" for kind in ("demand", strength) for name in _COMPONENTS]
        return Step("Plane sections, on the demand's ray", clause, (), given).worked(
            self.terms(), case
        )

    def ratio(self, clause: str, case: int, result: str = "utilisation") -> Calculation:
        """All three actions stand in one ratio to their strengths, so the clearest is shown."""
        axial, moment, cross_moment = abs(self.demands[case])
        name = _COMPONENTS[0 if not moment + cross_moment else 1 if moment >= cross_moment else 2]
        ratio = f"demand_{name} / design_{name}" if axial + moment + cross_moment else "0"
        step = Step("Demand over design strength", clause, [f"{result} = {ratio}"])
        return step.worked(self.terms() | {result: self.utilisation}, case)


def demands_of(cases: Cases) -> Floats:
    return np.column_stack([cases.axial, cases.moment, cases.cross_moment])


def bend(surface: StrengthSurface, demands: Floats) -> Bending:
    return Bending(demands, surface.on_rays(demands * TO_NEWTONS))
