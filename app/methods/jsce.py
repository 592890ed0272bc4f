"""Beam shear by the Japan Society of Civil Engineers, and the equations that it grew from."""

import math

from ..base.problems import NotApplicableError
from ..members import Beam, FrameBeam
from ..members.beams import PointLoad
from . import stirrups
from .loads import require_no_axial_load
from .method import Method, Terms, Working
from .ranges import BEAMS, FRAME_BEAMS
from .steps import step_warnings

_DEEP_RATIO = 2.0
_LEAST_DEEP_STIRRUPS = 0.002


def okamura_higai(beam: Beam, shear_span: float) -> Working:
    terms = stirrups.beam_terms(beam, shear_span)
    beta_p = min(math.sqrt(100 * beam.tension_ratio) - 1, 0.732)
    beta_d = math.pow(beam.effective_depth_mm / 1e3, -0.25) - 1
    if 1 + beta_p + beta_d <= 0:
        message = "With so little steel at this depth, its 1 + βp + βd is not above zero."
        raise NotApplicableError("too_little_steel", "tension_steel.area_mm2", message)
    terms.update(beta_p=beta_p, beta_d=beta_d)
    span_factor = 0.75 + 1.4 / terms["a_over_d"]
    stress = 0.2 * math.cbrt(beam.fc_mpa) * span_factor * (1 + beta_p + beta_d)
    return stirrups.with_stirrups(beam, terms, stress)


def niwa_slender(beam: Beam, shear_span: float) -> Working:
    terms = stirrups.beam_terms(beam, shear_span)
    size_factor = math.pow(beam.effective_depth_mm / 1e3, -0.25)
    span_factor = 0.75 + 1.4 / terms["a_over_d"]
    stress = 0.2 * math.cbrt(100 * beam.tension_ratio * beam.fc_mpa) * size_factor * span_factor
    return stirrups.with_stirrups(beam, terms, stress)


def niwa_deep(beam: Beam, shear_span: float) -> Working:
    load = beam.load
    if not (isinstance(load, PointLoad) and load.plate_width_mm and load.support_width_mm):
        message = "It needs a point load with `plate_width_mm` and `support_width_mm`."
        raise NotApplicableError("needs_plate_widths", "load.plate_width_mm", message)
    terms = stirrups.beam_terms(beam, shear_span)
    plate = terms["r_mm"] = (load.plate_width_mm + load.support_width_mm) / 2
    steel_factor = 1 + math.sqrt(100 * beam.tension_ratio)
    plate_factor = 1 + 3.33 * plate / beam.effective_depth_mm
    stress = 0.244 * math.cbrt(beam.fc_mpa**2) * steel_factor * plate_factor
    return stirrups.with_stirrups(beam, terms, stress / (1 + terms["a_over_d"] ** 2))


def _standard_terms(beam: Beam, shear_span: float, pw: float) -> Terms:
    terms = stirrups.beam_terms(beam, shear_span)
    percent, span_ratio, root_fc = 100 * beam.tension_ratio, terms["a_over_d"], beam.fc_mpa**0.5
    beta_d = min(math.pow(1e3 / beam.effective_depth_mm, 0.25), 1.5)
    if span_ratio >= _DEEP_RATIO:
        beta_p, fvc = min(math.cbrt(percent), 1.5), min(0.2 * math.cbrt(beam.fc_mpa), 0.72)
        terms.update(beta_d=beta_d, beta_p=beta_p, beta_a=1.0, beta_w=0.0, fvc_mpa=fvc)
        return stirrups.with_stirrups(beam, terms, beta_d * beta_p * fvc).terms
    beta_p, beta_a = min((1 + math.sqrt(percent)) / 2, 1.5), 5 / (1 + span_ratio**2)
    beta_w, fvc = 0.0, 0.19 * root_fc
    if pw >= _LEAST_DEEP_STIRRUPS:
        beta_w = max(4.2 * math.cbrt(100 * pw) * (span_ratio - 0.75) / root_fc, 0.0)
    terms.update(beta_d=beta_d, beta_p=beta_p, beta_a=beta_a, beta_w=beta_w, fvc_mpa=fvc)
    strut = beta_p * beta_a * fvc
    own = stirrups.Share(beta_w * strut, "the deep-beam equation's own βw")
    return stirrups.with_stirrups(beam, terms, beta_d * strut, share=own).terms


def standard(beam: Beam, shear_span: float) -> Working:
    d, pw = beam.effective_depth_mm, beam.stirrup_ratio

    def at_span_ratio(ratio: float) -> float:
        return float(_standard_terms(beam, ratio * d, pw)["section_shear_kn"])

    def at_stirrup_ratio(ratio: float) -> float:
        return float(_standard_terms(beam, shear_span, ratio)["section_shear_kn"])

    warnings = [
        *step_warnings("a/d", shear_span / d, _DEEP_RATIO, at_span_ratio, "load", near=1.1),
        *step_warnings("pw", pw, _LEAST_DEEP_STIRRUPS, at_stirrup_ratio, "stirrups"),
    ]
    return Working(_standard_terms(beam, shear_span, pw), warnings)


def frame_beam_standard(beam: FrameBeam) -> Working:
    require_no_axial_load(beam)
    web = beam.as_simple_span()
    if beam.shear_span_mm < _DEEP_RATIO * web.effective_depth_mm:
        message = "Below a/d = 2 it relies on a strut to a bearing, which a frame beam lacks."
        raise NotApplicableError("span_too_short", "shear_span_mm", message)
    return Working(_standard_terms(web, beam.shear_span_mm, web.stirrup_ratio))


OKAMURA_HIGAI = Method(
    id="okamura_higai",
    title="Okamura-Higai",
    quantity="shear",
    source=(
        "Okamura and Higai (1980), Proposed design equation for shear strength of reinforced "
        "concrete beams without web reinforcement"
    ),
    provenance="unconfirmed",
    tested={"beam": {**BEAMS, "shear_span_ratio": (3, 8.3), "stirrup_ratio": (0, 0.003)}},
    equation=(
        "beta_p = min(sqrt(100 * pt) - 1, 0.732)",
        "beta_d = (d_mm / 1000)**-0.25 - 1",
        "concrete_kn = 0.2 * fc_mpa**(1 / 3) * (0.75 + 1.4 / a_over_d) * (1 + beta_p + beta_d)"
        " * b_mm * d_mm / 1000",
        *stirrups.EQUATION,
    ),
    notes="For diagonal tension, from a/d = 3.",
    beam=okamura_higai,
)
NIWA_SLENDER = Method(
    id="niwa_slender",
    title="Niwa, slender beams",
    quantity="shear",
    source="Niwa, Yamada, Yokozawa and Okamura (1986)",
    provenance="unconfirmed",
    tested={"beam": {**BEAMS, "shear_span_ratio": (2.4, 8.3), "stirrup_ratio": (0, 0.003)}},
    equation=(
        "concrete_kn = 0.2 * (100 * pt * fc_mpa)**(1 / 3) * (d_mm / 1000)**-0.25"
        " * (0.75 + 1.4 / a_over_d) * b_mm * d_mm / 1000",
        *stirrups.EQUATION,
    ),
    notes="For diagonal tension.",
    beam=niwa_slender,
)
NIWA_DEEP = Method(
    id="niwa_deep",
    title="Niwa, deep beams",
    quantity="shear",
    source="Niwa (1983), a deep-beam equation from finite-element analysis",
    provenance="unconfirmed",
    tested={"beam": {**BEAMS, "shear_span_ratio": (0.26, 2.51)}},
    equation=(
        "concrete_kn = 0.244 * fc_mpa**(2 / 3) * (1 + sqrt(100 * pt)) * (1 + 3.33 * r_mm / d_mm)"
        " / (1 + a_over_d**2) * b_mm * d_mm / 1000",
        *stirrups.EQUATION,
    ),
    notes="For shear compression. r is the mean width of the loading and support plates.",
    beam=niwa_deep,
)
JSCE = Method(
    id="jsce",
    title="JSCE",
    quantity="shear",
    source="JSCE, Standard Specifications for Concrete Structures",
    provenance="secondary_source",
    tested={"beam": BEAMS, "frame_beam": FRAME_BEAMS},
    equation=(
        "beta_d = min((1000 / d_mm)**0.25, 1.5)",
        "beta_p = min((1 + sqrt(100 * pt)) / 2 if a_over_d < 2 else (100 * pt)**(1 / 3), 1.5)",
        "beta_a = 5 / (1 + a_over_d**2) if a_over_d < 2 else 1",
        "fvc_mpa = 0.19 * sqrt(fc_mpa) if a_over_d < 2 else min(0.2 * fc_mpa**(1 / 3), 0.72)",
        "concrete_kn = beta_d * beta_p * beta_a * fvc_mpa * b_mm * d_mm / 1000",
        "beta_w = max(4.2 * (100 * pw)**(1 / 3) * (a_over_d - 0.75) / sqrt(fc_mpa), 0)"
        " if a_over_d < 2 and pw >= 0.002 else 0",
        "stirrups_kn = (beta_w * beta_p * beta_a * fvc_mpa if a_over_d < 2"
        " else pw * fyh_mpa / 1.15 * min(a_over_d / 2.5, 1)) * b_mm * d_mm / 1000",
        *stirrups.SUM,
    ),
    notes=(
        "Unfactored. Below a/d = 2 it is the specifications' deep-beam equation, in which "
        "stirrups count through βw, from pw = 0.002, and not as a truss."
    ),
    beam=standard,
    frame_beam=frame_beam_standard,
)
