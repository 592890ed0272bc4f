"""The stirrups' share, for the beam equations that have none of their own."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..base.schema import Notice
from ..members import Beam
from .method import Terms, Working

SUM = (
    "crushing_kn = min(1.25 * sqrt(fc_mpa), 7.8) * b_mm * d_mm / 1000",
    "section_shear_kn = max(concrete_kn, min(concrete_kn + stirrups_kn, crushing_kn))",
)
EQUATION = (
    "stirrups_kn = pw * fyh_mpa * b_mm * d_mm / 1.15 * min(a_over_d / 2.5, 1) / 1000",
    *SUM,
)
_ADDED_TRUSS = "a 45° truss that we add; the method itself has no stirrups"


class Share(NamedTuple):
    """What the stirrups carry, as a stress over b d, and by what rule."""

    stress: float
    source: str


def beam_terms(beam: Beam, shear_span: float) -> Terms:
    """The inputs that all of these equations share."""
    return {
        "b_mm": beam.width_mm,
        "d_mm": beam.effective_depth_mm,
        "fc_mpa": beam.fc_mpa,
        "pt": beam.tension_ratio,
        "a_over_d": shear_span / beam.effective_depth_mm,
    }


def with_stirrups(
    beam: Beam,
    terms: Terms,
    concrete_stress: float,
    warnings: Sequence[Notice] = (),
    share: Share | None = None,
) -> Working:
    """Completes `terms`. Stirrups never lift the total past web crushing."""
    kn_per_mpa = beam.effective_area / 1e3
    total = concrete = terms["concrete_kn"] = concrete_stress * kn_per_mpa
    if beam.stirrups:
        pw, fyh = beam.stirrup_ratio, beam.stirrups.fy_mpa
        share = share or Share(pw * fyh / 1.15 * min(terms["a_over_d"] / 2.5, 1.0), _ADDED_TRUSS)
        stirrups = share.stress * kn_per_mpa
        crushing = min(1.25 * math.sqrt(beam.fc_mpa), 7.8) * kn_per_mpa
        total = max(concrete, min(concrete + stirrups, crushing))
        terms.update(
            stirrups_source=share.source,
            pw=pw,
            fyh_mpa=fyh,
            stirrups_kn=stirrups,
            crushing_kn=crushing,
        )
    terms["section_shear_kn"] = total
    return Working(terms, warnings)
