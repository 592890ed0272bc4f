"""Shear by EN 1992-1-1:2004, with its recommended values. The method has no partial factors."""

import math
from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..members import Beam, FrameBeam
from ..members.beams import PointLoad
from .elementwise import Values, greater, lesser
from .method import Method, Working
from .ranges import BEAMS, FRAME_BEAMS
from .stirrups import beam_terms


class Truss(NamedTuple):
    """Its strength as a stress over b d, at the best angle."""

    stress: Values
    cot_theta: Values


def size_factor(d: Values) -> Values:
    return lesser(1 + (200 / d) ** 0.5, 2.0)


def strut_efficiency(fc: float) -> float:
    """ν, eq. 6.6N."""
    return 0.6 * (1 - fc / 250)


def concrete_stress(
    fc: float,
    d: Values,
    rho: Values,
    sigma: Values = 0.0,
    *,
    gamma_c: float = 1.0,
    alpha_cc: float = 1.0,
) -> Values:
    """VRd,c over b d, eq. 6.2. `sigma` is N/Ag, compression positive."""
    k = size_factor(d)
    cracked = 0.18 / gamma_c * k * (100 * lesser(rho, 0.02) * fc) ** (1 / 3)
    axial = 0.15 * lesser(sigma, 0.2 * alpha_cc * fc / gamma_c)
    return greater(greater(cracked, 0.035 * k**1.5 * math.sqrt(fc)) + axial, 0.0)


def best_truss(web_stress: Values, strut_stress: float) -> Truss:
    """The lower of yielding and crushing, with z = 0.9 d and cot θ from 1 to 2.5."""
    # Both happen together where 1 + cot² θ = strut stress / web stress.
    balance = strut_stress / greater(web_stress, 1e-12) - 1
    cot = lesser(greater(balance, 1.0) ** 0.5, 2.5)
    return Truss(0.9 * lesser(web_stress * cot, strut_stress / (cot + 1 / cot)), cot)


def truss(
    fc: float,
    pw: Values,
    fyh: float,
    *,
    gamma_c: float = 1.0,
    gamma_s: float = 1.0,
    alpha_cc: float = 1.0,
) -> Truss:
    """VRd,s and VRd,max, eqs. 6.8 and 6.9, with αcw = 1."""
    return best_truss(pw * fyh / gamma_s, strut_efficiency(fc) * alpha_cc * fc / gamma_c)


def strength(beam: Beam, shear_span: float) -> Working:
    if not isinstance(beam.load, PointLoad):
        return _working(beam, shear_span)
    plates = (beam.load.plate_width_mm or 0.0) + (beam.load.support_width_mm or 0.0)
    return _working(beam, shear_span, clear_span=max(shear_span - plates / 2, 0.0))


def frame_beam_strength(beam: FrameBeam) -> Working:
    sigma0 = beam.axial_load / beam.gross_area
    return _working(beam.as_simple_span(), beam.shear_span_mm, sigma0=sigma0)


def _working(
    beam: Beam, shear_span: float, *, clear_span: float = math.inf, sigma0: float = 0.0
) -> Working:
    """`clear_span` is that of a load which bears on the top, and so can feed a strut."""
    terms = beam_terms(beam, shear_span)
    d, fc, kn_per_mpa = beam.effective_depth_mm, beam.fc_mpa, beam.effective_area / 1e3
    k, nu = size_factor(d), strut_efficiency(fc)
    if nu <= 0:
        message = "Its ν = 0.6 (1 − fc/250) holds only below 250 MPa."
        raise NotApplicableError("concrete_too_strong", "fc_mpa", message)
    stress = concrete_stress(fc, d, beam.tension_ratio, sigma0)
    beta = min(max(clear_span / (2 * d), 0.25), 1.0)
    if clear_span < math.inf:
        terms["av_mm"] = clear_span
    total = concrete = min(stress / beta, 0.5 * nu * fc) * kn_per_mpa
    terms.update(sigma0_mpa=sigma0, k=k, nu=nu, beta=beta, vc_mpa=stress, concrete_kn=concrete)
    if beam.stirrup_ratio and beam.stirrups:
        pw, fyh = beam.stirrup_ratio, beam.stirrups.fy_mpa
        truss_stress, cot = truss(fc, pw, fyh)
        truss_kn = truss_stress * kn_per_mpa
        terms.update(pw=pw, fyh_mpa=fyh, cot_theta=cot, truss_kn=truss_kn)
        near_support = 0.0
        if beta < 1:
            # 6.2.3(8): only the stirrups in the middle three quarters of the clear span count.
            near_support = min(pw * fyh * 0.75 * clear_span / d / beta, 0.45 * nu * fc) * kn_per_mpa
        terms["stirrups_kn"] = max(truss_kn, near_support)
        total = max(concrete, truss_kn, near_support)
    terms["section_shear_kn"] = total
    return Working(terms)


EC2_2004 = Method(
    id="ec2_2004",
    title="Eurocode 2 (2004)",
    quantity="shear",
    source="EN 1992-1-1:2004, 6.2.2 and 6.2.3",
    provenance="secondary_source",
    tested={"beam": BEAMS, "frame_beam": FRAME_BEAMS},
    equation=(
        "k = min(1 + sqrt(200 / d_mm), 2)",
        "nu = 0.6 * (1 - fc_mpa / 250)",
        "vc_mpa = max(max(0.18 * k * (100 * min(pt, 0.02) * fc_mpa)**(1 / 3),"
        " 0.035 * k**1.5 * sqrt(fc_mpa)) + 0.15 * min(sigma0_mpa, 0.2 * fc_mpa), 0)",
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
        "the support gains the factor 1/β, av being the clear distance between the plates. "
        "A frame beam has no such gain."
    ),
    beam=strength,
    frame_beam=frame_beam_strength,
)
