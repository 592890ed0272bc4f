"""Beam shear by EN 1992-1-1:2023, without partial factors."""

import math
from typing import NamedTuple

from ..members import Beam, FrameBeam
from .eurocode import best_truss
from .loads import require_no_axial_load
from .mcft import USUAL_AGGREGATE_MM
from .method import Method, Working
from .ranges import BEAMS, FRAME_BEAMS
from .stirrups import beam_terms

_USUAL_FY = 500.0


class Concrete(NamedTuple):
    """`stress` and `least_stress` are over b z, with z = 0.9 d."""

    stress: float
    least_stress: float
    roughness: float
    mechanical_span: float


def concrete_stress(
    fc: float,
    d: float,
    rho: float,
    shear_span: float,
    fy: float | None = None,
    aggregate: float | None = None,
) -> Concrete:
    """Eqs. 8.20, 8.27 and 8.29."""
    roughness = min(16 + (aggregate or USUAL_AGGREGATE_MM) * min(60 / fc, 1.0) ** 2, 40.0)
    span = min(math.sqrt(max(shear_span - d, d) * d / 4), d)
    least = 11 * math.sqrt(fc * roughness / ((fy or _USUAL_FY) * d))
    stress = max(0.66 * math.cbrt(100 * rho * fc * roughness / span), least)
    return Concrete(stress, least, roughness, span)


def strength(beam: Beam, shear_span: float) -> Working:
    terms = beam_terms(beam, shear_span)
    fc, fy = beam.fc_mpa, beam.tension_steel.fy_mpa or _USUAL_FY
    aggregate = beam.aggregate_mm or USUAL_AGGREGATE_MM
    d, kn_per_mpa = beam.effective_depth_mm, beam.effective_area / 1e3
    concrete = concrete_stress(fc, d, beam.tension_ratio, shear_span, fy, aggregate)
    total = 0.9 * concrete.stress * kn_per_mpa
    terms.update(
        fy_mpa=fy,
        aggregate_mm=aggregate,
        ddg_mm=concrete.roughness,
        mechanical_span_mm=concrete.mechanical_span,
        tau_min_mpa=concrete.least_stress,
        tau_c_mpa=concrete.stress,
        concrete_kn=total,
    )
    if beam.stirrup_ratio and beam.stirrups:
        pw, fyh = beam.stirrup_ratio, beam.stirrups.fy_mpa
        strut = 0.5 * min(math.cbrt(40 / fc), 1.0) * fc
        stress, cot = best_truss(pw * fyh, strut)
        stirrups = stress * kn_per_mpa
        terms.update(pw=pw, fyh_mpa=fyh, sigma_cd_mpa=strut, cot_theta=cot, stirrups_kn=stirrups)
        total = max(total, stirrups)
    terms["section_shear_kn"] = total
    return Working(terms)


def frame_beam_strength(beam: FrameBeam) -> Working:
    require_no_axial_load(beam)
    return strength(beam.as_simple_span(), beam.shear_span_mm)


EC2_2023 = Method(
    id="ec2_2023",
    title="Eurocode 2 (2023)",
    quantity="shear",
    source="EN 1992-1-1:2023, 8.2.1 to 8.2.3",
    provenance="secondary_source",
    tested={"beam": BEAMS, "frame_beam": FRAME_BEAMS},
    equation=(
        "ddg_mm = min(16 + aggregate_mm * min(60 / fc_mpa, 1)**2, 40)",
        "mechanical_span_mm = d_mm * min(sqrt(max(a_over_d - 1, 1) / 4), 1)",
        "tau_min_mpa = 11 * sqrt(fc_mpa * ddg_mm / (fy_mpa * d_mm))",
        "tau_c_mpa = max(0.66 * (100 * pt * fc_mpa * ddg_mm / mechanical_span_mm)**(1 / 3),"
        " tau_min_mpa)",
        "concrete_kn = tau_c_mpa * b_mm * 0.9 * d_mm / 1000",
        "sigma_cd_mpa = 0.5 * min((40 / fc_mpa)**(1 / 3), 1) * fc_mpa",
        "cot_theta = min(sqrt(max(sigma_cd_mpa / (pw * fyh_mpa) - 1, 1)), 2.5)",
        "stirrups_kn = min(pw * fyh_mpa * cot_theta, sigma_cd_mpa / (cot_theta + 1 / cot_theta))"
        " * b_mm * 0.9 * d_mm / 1000",
        "section_shear_kn = max(concrete_kn, stirrups_kn)",
    ),
    notes=(
        "Concrete and stirrups do not add: the larger governs. Unless given, fy is 500 MPa and the "
        "aggregate 19 mm. The gain for loads near a support is not applied. The aggregate's "
        "reduction above 60 MPa is unconfirmed."
    ),
    beam=strength,
    frame_beam=frame_beam_strength,
)
