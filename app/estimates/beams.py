"""A beam's expected strength: a critical crack or a direct strut, web steel, and flexure."""

import math
from typing import NamedTuple

from ..mechanics.bounds import within
from ..members import Beam, FrameBeam
from ..members.beams import PointLoad, UniformLoad
from ..methods import loads
from ..methods.confinement import MOST_HOOP_FY
from ..methods.elementwise import lesser
from ..methods.method import UniformRule
from .arithmetic import exp, positive_part, soft_minimum
from .flexure import hardened_moment, section_moment
from .forms import Form
from .frame_beams import concrete_share
from .model import BeamCoefficients

# Plate length over effective depth: the usual one in tests, and the most that counts.
USUAL_PLATE = 0.3
_LONGEST_PLATE = 0.8
# The usual aggregate in tests, and the largest that counts.
_USUAL_AGGREGATE_MM = 19.0
_LARGEST_AGGREGATE_MM = 25.0
# Stands in for an unknown flexural strength, in MPa: it never governs.
_NO_FLEXURAL_LIMIT = 1e6
_SHARPNESS = 12


class BeamMechanics(NamedTuple):
    """All that does not depend on fitted coefficients, at one section."""

    # The support reaction in kN for each MPa of shear over width × effective depth.
    kn_per_mpa: float
    # The strut's run over its rise: a/d, less about half a plate.
    flatness: float
    # These four are 1 at fc = 30 MPa, 1.5 % of tension steel, d = 300 mm and plates of 0.3 d.
    concrete: float
    steel: float
    size: float
    plates: float
    # What axial tension leaves of the crack's and the strut's strength.
    intact: float
    # Crack width for each MPa of shear, over the crack's roughness; 1 there at a/d = 3.
    crack_opening: float
    # How much of the direct strut survives the diagonal crack, from 0 to 1.
    strut_share: float
    # How far stirrups keep that strut whole, from 0 to 1.
    cage: float
    # The stirrups' ratio × fy; the same where they form a truss; and the horizontal web bars'.
    stirrups_mpa: float
    truss_mpa: float
    web_bars_mpa: float
    # The rest belong to the whole span. The strut's share at the largest moment:
    deep: float
    # How far it is a tied arch, to which plane sections do not apply, from 0 to 1.
    arch_share: float
    # The same, where the arch may bring its bars to their tensile strength.
    hardened_share: float
    section_kn: float
    hardened_kn: float


class BeamStrength(NamedTuple):
    shear_kn: float
    flexural_strength_kn: float
    shear_strength_kn: float
    critical_crack_kn: float
    strut_kn: float
    web_steel_kn: float
    crushing_kn: float


def beam_strength(beam: BeamMechanics, fitted: BeamCoefficients) -> BeamStrength:
    # Muttoni's criterion, crack = uncracked / (1 + opening × (crack + stirrups)), solved.
    uncracked = fitted.uncracked_mpa * beam.intact * beam.concrete**0.5
    opening = fitted.crack_opening_per_mpa * beam.crack_opening
    opened = 1 + opening * (fitted.stirrups + fitted.truss) * beam.truss_mpa
    crack = 2 * uncracked / (opened + (opened**2 + 4 * opening * uncracked) ** 0.5)
    slender = crack + fitted.truss * beam.truss_mpa
    softening = beam.flatness**fitted.span_exponent * beam.steel**-fitted.softening_exponent
    size_effect = beam.size**-fitted.size_exponent
    strut = (
        fitted.strut_mpa
        * beam.intact
        * beam.concrete**fitted.fc_exponent
        * beam.steel**fitted.steel_exponent
        * size_effect
        * beam.plates**fitted.plate_exponent
        / (1 + fitted.span_factor * softening)
    )
    strut_gain = beam.strut_share * positive_part(strut - slender)
    crushing = fitted.crushing_mpa * beam.concrete**0.8 * size_effect
    # Web steel closes the gap to crushing, so it does most where the strut is flat.
    gap = crushing - soft_minimum(slender + strut_gain, crushing, 8)
    web = fitted.stirrups * beam.stirrups_mpa + fitted.web_bars * beam.web_bars_mpa
    web_gain = gap * (1 - exp(-web / crushing))
    kn = beam.kn_per_mpa
    shear, flexure = (crushing - gap + web_gain) * kn, _flexural_strength(beam, fitted)
    return BeamStrength(
        soft_minimum(shear, flexure, _SHARPNESS),
        flexure,
        shear,
        crack * kn,
        strut_gain * kn,
        (slender - crack + web_gain) * kn,
        crushing * kn,
    )


def _flexural_strength(beam: BeamMechanics, fitted: BeamCoefficients) -> float:
    plane: float = lesser(fitted.flexure * beam.section_kn, beam.hardened_kn)
    overstrength = fitted.arch_overstrength + fitted.cage_overstrength * beam.cage
    arch = plane + beam.hardened_share * (beam.hardened_kn - plane)
    return arch * (1 + overstrength * beam.arch_share)


def weakest_section(
    member: Beam | FrameBeam, beam: Beam, form: Form, fitted: BeamCoefficients
) -> BeamMechanics:
    """`beam` is the member's `simple_span`."""
    sections = _section_mechanics(member, beam, form)
    if len(sections) == 1:
        return sections[0]
    return min(sections, key=lambda each: beam_strength(each, fitted).shear_strength_kn)


def _checked_sections(beam: Beam) -> list[loads.CheckedSection]:
    """Beside each load. A uniform load is many small ones, whatever its `procedure`."""
    if isinstance(beam.load, UniformLoad):
        load = beam.load.model_copy(update={"procedure": "shirato"})
        beam = beam.model_copy(update={"load": load})
    return loads.checked_sections(beam, UniformRule())


def _section_mechanics(member: Beam | FrameBeam, beam: Beam, form: Form) -> list[BeamMechanics]:
    d, arm, plate = beam.effective_depth_mm, loads.moment_arm(beam), plate_ratio(beam)
    plate, steel, size = plate or USUAL_PLATE, beam.tension_ratio / 0.015, d / 300
    stirrups = _stirrup_stress(beam, form)
    web_bars = beam.web_bars.ratio * beam.web_bars.fy_mpa if beam.web_bars else 0.0
    cage = 1 - math.exp(-stirrups / 0.2) if form.stirrups_keep_strut else 0.0
    roughness, intact = _roughness(beam, form), concrete_share(member)
    deep = _strut_share(arm / d, cage)
    arch = deep * within(3 - arm / d, 0, 1)
    section = hardened = _NO_FLEXURAL_LIMIT * beam.effective_area / 1e3
    if beam.tension_steel.fy_mpa is not None:
        section = section_moment(member) / arm / 1e3
        if form.hardened_limit:
            hardened = hardened_moment(member) / arm / 1e3

    def at(checked: loads.CheckedSection) -> BeamMechanics:
        span_ratio = checked.shear_span / d
        strut_share = _strut_share(span_ratio, cage)
        return BeamMechanics(
            kn_per_mpa=beam.effective_area / 1e3 / checked.share,
            flatness=span_ratio**2 / (span_ratio + plate / 2),
            concrete=beam.fc_mpa / 30,
            steel=steel,
            size=size,
            plates=plate / USUAL_PLATE,
            intact=intact,
            crack_opening=span_ratio / 3 / steel * size / roughness,
            strut_share=strut_share,
            cage=cage,
            stirrups_mpa=stirrups,
            truss_mpa=0.0 if form.stirrups_keep_strut else stirrups,
            web_bars_mpa=web_bars * strut_share,
            deep=deep,
            arch_share=arch,
            hardened_share=arch * form.hardened_limit,
            section_kn=section,
            hardened_kn=hardened,
        )

    return [at(each) for each in _checked_sections(beam)]


def plate_ratio(beam: Beam) -> float | None:
    """The mean length of the plates that are given, over the effective depth."""
    load = beam.load
    given = (load.plate_width_mm, load.support_width_mm) if isinstance(load, PointLoad) else ()
    lengths = [each for each in given if each]
    if not lengths:
        return None
    return min(sum(lengths) / len(lengths) / beam.effective_depth_mm, _LONGEST_PLATE)


def _stirrup_stress(beam: Beam, form: Form) -> float:
    stirrups = beam.stirrups
    if stirrups is None:
        return 0.0
    if not form.discounts_stirrups:
        return beam.stirrup_ratio * stirrups.fy_mpa
    # From a spacing of 0.75 d a crack can pass between them, and at twice that it will.
    crossed = within(2 - (stirrups.spacing_mm or 0) / (0.75 * beam.effective_depth_mm), 0, 1)
    return crossed * beam.stirrup_ratio * min(stirrups.fy_mpa, MOST_HOOP_FY)


def _roughness(beam: Beam, form: Form) -> float:
    """Half is the aggregate's, and is lost in strong concrete, whose cracks run through it."""
    aggregate = beam.aggregate_mm if form.reads_aggregate else None
    size = _USUAL_AGGREGATE_MM if aggregate is None else min(aggregate, _LARGEST_AGGREGATE_MM)
    return 0.5 + 0.5 * size / _USUAL_AGGREGATE_MM / (1 + (beam.fc_mpa / 70) ** 3)


def _strut_share(span_ratio: float, cage: float) -> float:
    """Kani's valley: from a/d = 2 to 2.5 the diagonal crack cuts the direct strut."""
    cut = within((span_ratio - 2) / 0.5, 0, 1)
    return 1 - cut * cut * (3 - 2 * cut) * (1 - cage)


def shear_governs(strength: BeamStrength) -> float:
    """From 0 where flexure is far the weaker, to 1 where shear is."""
    return (strength.shear_kn / strength.shear_strength_kn) ** _SHARPNESS


def beam_traits(beam: BeamMechanics, strength: BeamStrength) -> dict[str, float]:
    """What may make tests scatter more, each from 0 to 1."""
    return {
        "shear_or_strut": 1 - (1 - shear_governs(strength)) * (1 - beam.deep),
        "strut": beam.deep,
        "strut_without_stirrups": beam.deep * math.exp(-beam.stirrups_mpa / 0.5),
        "high_strength": within((30 * beam.concrete - 50) / 20, 0, 1),
        "large": within((300 * beam.size - 400) / 400, 0, 1),
    }
