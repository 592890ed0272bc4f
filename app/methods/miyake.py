"""Miyake's shear equation for circular columns, and Kim's modification of it."""

import math
from functools import partial
from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..members import CircularColumn
from .confinement import MOST_HOOP_FY
from .method import Method, Working
from .ranges import CIRCULAR_SHEAR
from .sources import KIM

# Where the original effectiveness factor reaches zero.
LARGEST_DIAMETER_MM = 1036
MOST_SHEAR_SPAN_RATIO = 2.5


class Effectiveness(NamedTuple):
    """ν = (intercept − span_slope a/D) exp(−fc/decay_mpa): by default Kim's eq. 5."""

    intercept: float = 1.0
    span_slope: float = 0.25
    decay_mpa: float = 100.0

    def nu(self, shear_span_ratio: float, fc: float) -> float:
        span_effect = self.span_slope * min(shear_span_ratio, MOST_SHEAR_SPAN_RATIO)
        return (self.intercept - span_effect) * math.exp(-fc / self.decay_mpa)


def strength(column: CircularColumn, nu: float) -> Working:
    """Eq. 2."""
    area, n, hoops = column.gross_area, column.axial_ratio, column.hoops
    concrete = max(area * (0.175 * n + 0.13), 0.0) * max(nu, 0.0) * column.fc_mpa / 1e3
    terms = {
        "diameter_mm": column.diameter_mm,
        "shear_span_mm": column.shear_span_mm,
        "fc_mpa": column.fc_mpa,
        "ag_mm2": area,
        "axial_ratio": n,
        "nu": nu,
        "concrete_kn": concrete,
    }
    steel = 0.0
    if hoops:
        fyh = min(hoops.fy_mpa, MOST_HOOP_FY)
        steel = math.pi / 4 * hoops.set_area * fyh * column.diameter_mm / hoops.spacing_mm / 1e3
        terms.update(ash_mm2=hoops.set_area, fyh_mpa=fyh, spacing_mm=hoops.spacing_mm)
    terms.update(hoops_kn=steel, shear_kn=concrete + steel)
    return Working(terms)


def original(column: CircularColumn) -> Working:
    """Eq. 3."""
    if column.diameter_mm >= LARGEST_DIAMETER_MM:
        message = (
            f"Its ν reaches zero at a diameter of {LARGEST_DIAMETER_MM} mm, and holds only below "
            "that. `miyake_modified` has no such limit."
        )
        raise NotApplicableError("diameter_too_large", "diameter_mm", message)
    return strength(column, (1.4 - column.diameter_mm / 740) * math.exp(-column.fc_mpa / 41))


def modified(column: CircularColumn, effectiveness: Effectiveness) -> Working:
    ratio = column.shear_span_mm / column.diameter_mm
    return strength(column, effectiveness.nu(ratio, column.fc_mpa))


_EQUATION = (
    "concrete_kn = ag_mm2 * max(0.175 * axial_ratio + 0.13, 0) * nu * fc_mpa / 1000",
    "hoops_kn = pi / 4 * ash_mm2 * fyh_mpa * diameter_mm / spacing_mm / 1000",
    "shear_kn = concrete_kn + hoops_kn",
)
_NOTES = f"The hoops' yield strength counts up to {MOST_HOOP_FY:g} MPa."


def modified_method(effectiveness: Effectiveness) -> Method:
    """The modified equation with the published or a refitted ν."""
    intercept, span_slope, decay = effectiveness
    return Method(
        id="miyake_modified",
        title="Modified Miyake",
        quantity="shear",
        source=f"{KIM}, eqs. 2 and 5",
        provenance="paper",
        tested={"circular": CIRCULAR_SHEAR},
        equation=(
            f"nu = ({intercept:g} - {span_slope:g} * min(shear_span_mm / diameter_mm, 2.5))"
            f" * exp(-fc_mpa / {decay:g})",
            *_EQUATION,
        ),
        notes=_NOTES,
        column=partial(modified, effectiveness=effectiveness),
    )


MIYAKE_MODIFIED = modified_method(Effectiveness())
MIYAKE = Method(
    id="miyake",
    title="Miyake",
    quantity="shear",
    source=f"Sun and Miyake (2005), as printed in {KIM}, eqs. 2 and 3",
    provenance="paper",
    tested={"circular": CIRCULAR_SHEAR},
    equation=("nu = (1.4 - diameter_mm / 740) * exp(-fc_mpa / 41)", *_EQUATION),
    notes=f"{_NOTES} It applies below a diameter of {LARGEST_DIAMETER_MM} mm.",
    column=original,
)
