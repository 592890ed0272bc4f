"""A beam's expected strength: a critical crack, a direct strut, web steel, and flexure."""

import math
from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..mechanics import materials
from ..mechanics.bounds import within
from ..members import Beam
from ..members.beams import PointLoad
from ..methods.sections import beam_section
from .arithmetic import exp, positive_part, soft_minimum
from .forms import BEAM_FORM, BeamForm
from .model import BeamCoefficients

# Plate length over effective depth: the usual one in tests, and the most that counts.
USUAL_PLATE = 0.3
_LONGEST_PLATE = 0.8
# Stands in for an unknown flexural strength, in MPa: it never governs.
NO_FLEXURAL_LIMIT = 1e6


class BeamMechanics(NamedTuple):
    """All that does not depend on fitted coefficients."""

    # Shear in kN for each MPa over width × effective depth.
    kn_per_mpa: float
    # The strut's run over its rise: a/d, less about half a plate.
    flatness: float
    # These four are 1 at fc = 30 MPa, 1.5 % of tension steel, d = 300 mm and plates of 0.3 d.
    concrete: float
    steel: float
    size: float
    plates: float
    # Crack width for each MPa of shear, over the crack's roughness; 1 there at a/d = 3.
    crack_opening: float
    # How much of the direct strut survives the diagonal crack, from 0 to 1.
    strut_share: float
    # How far it is a tied arch, to which plane sections do not apply, from 0 to 1.
    arch_share: float
    # How far stirrups hold its cracks shut, from 0 to 1.
    cage: float
    stirrups_mpa: float
    web_bars_mpa: float
    flexure_mpa: float


class BeamStrength(NamedTuple):
    shear_kn: float
    flexural_limit_kn: float
    shear_strength_kn: float
    critical_crack_kn: float
    strut_kn: float
    web_steel_kn: float
    crushing_kn: float


def beam_strength(beam: BeamMechanics, fitted: BeamCoefficients) -> BeamStrength:
    # Muttoni's criterion, v = uncracked / (1 + opening × v), solved for v.
    uncracked = fitted.uncracked_mpa * beam.concrete**0.5
    opening = fitted.crack_opening_per_mpa * beam.crack_opening
    crack = 2 * uncracked / (1 + (1 + 4 * opening * uncracked) ** 0.5)
    # The tie's strain cracks a flat strut more than a steep one.
    softening = beam.flatness**fitted.span_exponent * beam.steel**-fitted.softening_exponent
    size_effect = beam.size**-fitted.size_exponent
    strut = (
        fitted.strut_mpa
        * beam.concrete**fitted.fc_exponent
        * beam.steel**fitted.steel_exponent
        * size_effect
        * beam.plates**fitted.plate_exponent
        / (1 + fitted.span_factor * softening)
    )
    strut_gain = beam.strut_share * positive_part(strut - crack)
    crushing = fitted.crushing_mpa * beam.concrete**0.8 * size_effect
    concrete = soft_minimum(crack + strut_gain, crushing, 8)
    # Web steel closes the gap to crushing, so it does most where the strut is flat.
    web = fitted.stirrups * beam.stirrups_mpa + fitted.web_bars * beam.web_bars_mpa
    web_gain = (crushing - concrete) * (1 - exp(-web / crushing))
    shear = concrete + web_gain
    overstrength = fitted.arch_overstrength + fitted.cage_overstrength * beam.cage
    flexure = beam.flexure_mpa * (1 + overstrength * beam.arch_share)
    kn = beam.kn_per_mpa
    return BeamStrength(
        soft_minimum(shear, flexure, 12) * kn,
        flexure * kn,
        shear * kn,
        crack * kn,
        strut_gain * kn,
        web_gain * kn,
        crushing * kn,
    )


def beam_mechanics(beam: Beam, form: BeamForm = BEAM_FORM) -> BeamMechanics:
    load, d, fc = beam.load, beam.effective_depth_mm, beam.fc_mpa
    assert isinstance(load, PointLoad)
    span_ratio, steel, size = load.shear_span_mm / d, beam.tension_ratio / 0.015, d / 300
    stirrups = beam.stirrup_ratio * beam.stirrups.fy_mpa if beam.stirrups else 0.0
    web_bars = beam.web_bars.ratio * beam.web_bars.fy_mpa if beam.web_bars else 0.0
    lengths = [each for each in (load.plate_width_mm, load.support_width_mm) if each]
    plate = min(sum(lengths) / len(lengths) / d, _LONGEST_PLATE) if lengths else USUAL_PLATE
    # In strong concrete the crack runs through the aggregate, and is smoother.
    loss, fade = form.roughness_loss, form.strut_fade
    roughness = 1 - loss + loss / (1 + (fc / form.roughness_fc_mpa) ** form.roughness_power)
    # Kani's valley: as a/d grows the crack cuts the strut, unless stirrups hold it shut.
    cut = within((span_ratio - fade[0]) / (fade[1] - fade[0]), 0, 1) if fade else 0.0
    cage = 1 - math.exp(-stirrups / 0.2)
    strut_share = 1 - cut * cut * (3 - 2 * cut) * (1 - cage)
    return BeamMechanics(
        beam.effective_area / 1e3,
        span_ratio**2 / (span_ratio + form.plate_in_flatness * plate),
        fc / 30,
        steel,
        size,
        plate / USUAL_PLATE,
        span_ratio / 3 / steel * size / roughness,
        strut_share,
        strut_share * within(3 - span_ratio, 0, 1) if form.flexural_limit == "arch" else 0.0,
        cage,
        stirrups,
        web_bars * strut_share,
        _flexure_mpa(beam, load.shear_span_mm, form),
    )


def _flexure_mpa(beam: Beam, shear_span: float, form: BeamForm) -> float:
    fy = beam.tension_steel.fy_mpa
    if fy is None or form.flexural_limit is None:
        return NO_FLEXURAL_LIMIT
    ratio = form.hardening_ratio
    section = beam_section(beam, fy, lambda each: materials.hardening_steel(each, ratio, 0.005))
    state = section.at_top_strain(0.0, materials.PARABOLA_END_STRAIN)
    if state is None or state.moment <= 0:
        message = "The section finds no equilibrium; check the steel areas and depths."
        raise NotApplicableError("no_equilibrium", "tension_steel", message)
    return state.moment / shear_span / beam.effective_area


def beam_traits(beam: BeamMechanics) -> dict[str, float]:
    """What may make tests scatter more, each from 0 to 1."""
    return {
        "strut": beam.strut_share,
        "strut_without_stirrups": beam.strut_share * math.exp(-beam.stirrups_mpa / 0.5),
        "high_strength": within((30 * beam.concrete - 50) / 20, 0, 1),
        "large": within((300 * beam.size - 400) / 400, 0, 1),
    }
