"""Beam shear by EN 1992-1-1:2004, with its recommended values and no partial factors."""

import math

from ..base.problems import NotApplicableError
from ..members import Beam
from ..members.beams import PointLoad
from .method import Method, Working
from .stirrups import beam_terms
from .variables import BEAMS


def strength(beam: Beam, shear_span: float) -> Working:
    terms = beam_terms(beam, shear_span)
    d, fc, kn_per_mpa = beam.effective_depth_mm, beam.fc_mpa, beam.effective_area / 1e3
    k, nu = min(1 + math.sqrt(200 / d), 2.0), 0.6 * (1 - fc / 250)
    if nu <= 0:
        message = "Its ν = 0.6 (1 − fc/250) holds only below 250 MPa."
        raise NotApplicableError("concrete_too_strong", "fc_mpa", message)
    percent = 100 * min(beam.tension_ratio, 0.02)
    stress = max(0.18 * k * math.cbrt(percent * fc), 0.035 * math.sqrt(k**3 * fc))
    clear_span, beta = math.inf, 1.0
    if isinstance(beam.load, PointLoad):
        plates = (beam.load.plate_width_mm or 0.0) + (beam.load.support_width_mm or 0.0)
        clear_span = terms["av_mm"] = max(shear_span - plates / 2, 0.0)
        beta = min(max(clear_span / (2 * d), 0.25), 1.0)
    total = concrete = min(stress / beta, 0.5 * nu * fc) * kn_per_mpa
    terms.update(k=k, nu=nu, beta=beta, vc_mpa=stress, concrete_kn=concrete)
    if beam.stirrup_ratio and beam.stirrups:
        pw, fyh = beam.stirrup_ratio, beam.stirrups.fy_mpa
        cot = min(math.sqrt(max(nu * fc / (pw * fyh) - 1, 1.0)), 2.5)
        truss = 0.9 * min(pw * fyh * cot, nu * fc / (cot + 1 / cot)) * kn_per_mpa
        terms.update(pw=pw, fyh_mpa=fyh, cot_theta=cot, truss_kn=truss)
        near_support = 0.0
        if beta < 1:
            # 6.2.3(8): only the stirrups in the middle three quarters of the clear span count.
            near_support = min(pw * fyh * 0.75 * clear_span / d / beta, 0.45 * nu * fc) * kn_per_mpa
        terms["stirrups_kn"] = max(truss, near_support)
        total = max(concrete, truss, near_support)
    terms["section_shear_kn"] = total
    return Working(terms)


EC2_2004 = Method(
    id="ec2_2004",
    title="Eurocode 2 (2004)",
    quantity="shear",
    source="EN 1992-1-1:2004, 6.2.2 and 6.2.3",
    provenance="secondary_source",
    tested={"beam": BEAMS},
    equation=(
        "k = min(1 + sqrt(200 / d_mm), 2)",
        "nu = 0.6 * (1 - fc_mpa / 250)",
        "vc_mpa = max(0.18 * k * (100 * min(pt, 0.02) * fc_mpa)**(1 / 3),"
        " 0.035 * k**1.5 * sqrt(fc_mpa))",
        "beta = min(max(av_mm / (2 * d_mm), 0.25), 1)",
        "concrete_kn = min(vc_mpa / beta, 0.5 * nu * fc_mpa) * b_mm * d_mm / 1000",
        "cot_theta = min(sqrt(max(nu * fc_mpa / (pw * fyh_mpa) - 1, 1)), 2.5)",
        "truss_kn = 0.9 * min(pw * fyh_mpa * cot_theta, nu * fc_mpa / (cot_theta + 1 / cot_theta))"
        " * b_mm * d_mm / 1000",
        "stirrups_kn = max(truss_kn, min(pw * fyh_mpa * 0.75 * av_mm / d_mm / beta,"
        " 0.45 * nu * fc_mpa) * b_mm * d_mm / 1000 if beta < 1 else 0)",
        "section_shear_kn = max(concrete_kn, stirrups_kn)",
    ),
    notes=(
        "Concrete and stirrups do not add: the larger governs. A single point load within 2d of "
        "the support gains the factor 1/β, av being the clear distance between the plates."
    ),
    beam=strength,
)
