"""A beam's best estimate, with its interval, working and warnings."""

import math

from ..base.schema import Notice
from ..mechanics.bounds import within
from ..members import Beam, FrameBeam
from ..members.beams import PointLoad
from ..methods.loads import moment_arm
from ..methods.variables import range_warnings, variables
from . import beams
from .flexure import HARDENING_RATIO
from .forms import Form
from .frame_beams import cyclic_shear_kn, in_own_fields, simple_span
from .interval import interval_factors, steps_outside
from .model import BeamModel, Group
from .modes import ModeVariables, mode_probabilities
from .results import SUBJECT, BestEstimate, Estimate

# Plates from about 0.15 d to 0.6 d change a strut by this standard deviation of ln(strength).
_UNKNOWN_PLATES_SD = 0.12
# No test behind the fit had a distributed load, or several unequal ones.
_UNTESTED_LOAD_SD = 0.1
# A flexural strength that scatters by about a tenth.
_FLEXURE_P05 = 0.85
# Few bars break above 1.5 fy.
_HARDENED_P95 = 1.5 / HARDENING_RATIO
# Axial tension can leave no cyclic strength, which has no logarithm.
_LEAST_MARGIN = 1e-6
# Below this a/d a test beam leans on the strut between its plates.
_LEAST_FRAME_SPAN_RATIO = 2.0

NO_FLEXURE = Notice(
    code="needs_yield_strength",
    field="tension_steel.fy_mpa",
    message="Without the yield strength of the tension steel, flexure is unknown and may govern.",
)
_PLATES_ASSUMED = Notice(
    code="plate_widths_assumed",
    field="load.plate_width_mm",
    message=(
        f"The best estimate assumes plates of {beams.USUAL_PLATE} times the effective depth, and "
        "its interval is wider for that. Give `plate_width_mm` and `support_width_mm`."
    ),
)
_UNTESTED_LOAD = Notice(
    code="load_not_tested",
    field="load.type",
    message=(
        "The best estimate was fitted to beams under one or two point loads. It reaches this load "
        "by statics, and its interval is wider for that."
    ),
)
_SHORT_FRAME_BEAM = Notice(
    code="load_not_tested",
    field="shear_span_mm",
    message=(
        "Below a/d = 2 the best estimate rests on beams loaded one way through plates. A frame "
        "beam has no such bearing, and may be much weaker under reversed cycles."
    ),
)
_ABOVE_FLEXURE = Notice(
    code="estimate_above_flexure",
    field="tension_steel",
    message=(
        "The best estimate is above the plane-section flexural strength, as many deep test beams "
        "were. It relies on a tied arch with fully anchored bars; do not design for it."
    ),
)


def beam_estimate(
    member: Beam | FrameBeam, group: Group, model: BeamModel, form: Form, name: str
) -> Estimate:
    beam = simple_span(member)
    mechanics = beams.weakest_section(member, beam, form, model.strength)
    strength = beams.beam_strength(mechanics, model.strength)
    flexure, shear = strength.flexural_strength_kn, strength.shear_strength_kn
    # Rounding alone could lift it past the limit.
    shear_kn = min(strength.shear_kn, mechanics.hardened_kn)
    outside, warnings = _outside(member, beam, group, model, mechanics.deep)
    unknown_sd = 0.0
    if not isinstance(beam.load, PointLoad):
        unknown_sd = _UNTESTED_LOAD_SD * max(beams.shear_governs(strength), mechanics.deep)
        warnings.append(_UNTESTED_LOAD)
    elif beams.plate_ratio(beam) is None and (strength.strut_kn or form.every_beam):
        unknown_sd = _UNKNOWN_PLATES_SD * mechanics.deep
        if unknown_sd and isinstance(member, Beam):
            warnings.append(_PLATES_ASSUMED)
        elif unknown_sd and moment_arm(beam) < _LEAST_FRAME_SPAN_RATIO * beam.effective_depth_mm:
            warnings.append(_SHORT_FRAME_BEAM)
    low, high = interval_factors(model, beams.beam_traits(mechanics, strength), outside, unknown_sd)
    terms: dict[str, float | str] = {
        "critical_crack_kn": strength.critical_crack_kn,
        "strut_kn": strength.strut_kn,
        "web_steel_kn": strength.web_steel_kn,
        "crushing_kn": strength.crushing_kn,
        "shear_strength_kn": shear,
    }
    chances = None
    if beam.tension_steel.fy_mpa is None:
        warnings.append(NO_FLEXURE)
    else:
        terms["section_kn"], terms["flexural_strength_kn"] = mechanics.section_kn, flexure
        terms["governed_by"] = "shear" if shear < flexure else "flexure"
        if form.hardened_limit:
            terms["hardened_limit_kn"] = mechanics.hardened_kn
        if shear_kn > mechanics.section_kn * max(model.strength.flexure, 1):
            warnings.append(_ABOVE_FLEXURE)
        if form.beam_modes:
            terms["shear_margin"] = margin = lasting = shear / flexure
            if isinstance(member, FrameBeam):
                cyclic = cyclic_shear_kn(member, form.lasting_fc_mpa) / mechanics.section_kn
                terms["cyclic_shear_margin"] = lasting = within(cyclic, _LEAST_MARGIN, margin)
            margins = ModeVariables(math.log(margin), math.log(lasting))
            chances = mode_probabilities(margins, form.beam_modes)
    best = BestEstimate(
        shear_kn=shear_kn,
        # Tests that failed in shear cannot vouch for more than flexure.
        p05_kn=min(low * shear_kn, _FLEXURE_P05 * mechanics.section_kn),
        p95_kn=min(high * shear_kn, _HARDENED_P95 * mechanics.hardened_kn),
        calibration=name,
        terms=terms,
        warnings=in_own_fields(member, warnings) if isinstance(member, FrameBeam) else warnings,
    )
    return Estimate(best, chances)


def _outside(
    member: Beam | FrameBeam, beam: Beam, group: Group, model: BeamModel, deep: float
) -> tuple[float, list[Notice]]:
    """How far a beam lies from the tests, blended so that its interval is continuous in a/d."""
    values = variables(beam) | {"shear_span_ratio": moment_arm(beam) / beam.effective_depth_mm}
    tested = model.tested
    if isinstance(member, FrameBeam):
        values["axial_ratio"] = member.axial_ratio
        tested = {name: {**each, "axial_ratio": (0, 0)} for name, each in tested.items()}
    outside = deep * steps_outside(values, tested.get("deep_beams"))
    outside += (1 - deep) * steps_outside(values, tested.get("slender_beams"))
    return outside, range_warnings(beam, values, tested.get(group), SUBJECT)
