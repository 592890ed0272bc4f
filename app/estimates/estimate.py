"""One member's best estimate, with its interval, working and warnings."""

import math
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import Beam, CircularColumn, Member, RcColumn, RectangularColumn
from ..members.beams import PointLoad
from ..methods.loads import moment_arm
from ..methods.variables import range_warnings, variables
from . import beams, columns
from .forms import FORMS, Form
from .interval import interval_factors, steps_outside
from .model import BeamModel, ColumnModel, Estimator, Group
from .modes import ModeVariables, column_variables, mode_probabilities
from .results import BestEstimate, Probabilities
from .scope import group_of

# Each has its coefficients in <id>.json. The last is the default.
BUILT_IN_IDS = ("best-estimate-1", "best-estimate-2")
_SUBJECT = "the best estimate"
# Plates from about 0.15 d to 0.6 d change a strut by this standard deviation of ln(strength).
_UNKNOWN_PLATES_SD = 0.12
# No test behind the fit had a distributed load, or several unequal ones.
_UNTESTED_LOAD_SD = 0.1
# A flexural strength that scatters by about a tenth.
_FLEXURE_P05 = 0.85

NO_FLEXURE = Notice(
    code="needs_yield_strength",
    field="tension_steel.fy_mpa",
    message="Without the yield strength of the tension steel, flexure is unknown and may govern.",
)
_SPIRAL_AS_HOOPS = Notice(
    code="inner_spiral_as_hoops",
    field="inner_spiral",
    message="The best estimate counts the inner spiral as hoops in shear, and not in flexure.",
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
_ABOVE_FLEXURE = Notice(
    code="estimate_above_flexure",
    field="tension_steel",
    message=(
        "The best estimate is above the plane-section flexural strength, as many deep test beams "
        "were. It relies on a tied arch with fully anchored bars; do not design for it."
    ),
)


class Estimate(NamedTuple):
    strength: BestEstimate
    probabilities: Probabilities | None = None


@cache
def built_in(name: str = BUILT_IN_IDS[-1]) -> Estimator:
    return Estimator.model_validate_json(files(__package__).joinpath(f"{name}.json").read_bytes())


def estimate(member: Member, estimator: Estimator) -> Estimate:
    """`NotApplicableError` gives the reason where there is none."""
    fitted, name = estimator.coefficients, estimator.id
    form = FORMS[fitted.form]
    group = group_of(member, form)
    if isinstance(member, Beam):
        if fitted.beams:
            return _beam_estimate(member, group, fitted.beams, form, name)
    elif fitted.columns and isinstance(member, CircularColumn | RectangularColumn):
        return _column_estimate(member, group, fitted.columns, form, name)
    message = f"{name} was fitted without {group.replace('_', ' ')}."
    raise NotApplicableError("no_supporting_tests", "type", message)


def _column_estimate(
    column: RcColumn, group: Group, model: ColumnModel, form: Form, name: str
) -> Estimate:
    mechanics = columns.column_mechanics(column, form)
    strength = columns.column_strength(mechanics, model.strength)
    shear_kn, flexure, shear = strength
    values, tested = variables(column), model.tested.get(group)
    warnings = range_warnings(column, values, tested, _SUBJECT)
    traits = columns.column_traits(mechanics, strength)
    # Far fewer columns ended in shear, and they cover less.
    outside_shear = steps_outside(values, model.tested_in_shear)
    outside = max(
        steps_outside(values, tested) if warnings else 0.0,
        traits["shear_governs"] * outside_shear,
    )
    if outside_shear and shear < flexure:
        warned = {each.field for each in warnings}
        in_shear = range_warnings(column, values, model.tested_in_shear, f"{_SUBJECT} of shear")
        warnings += [each for each in in_shear if each.field not in warned]
    if isinstance(column, RectangularColumn) and column.inner_spiral:
        warnings.append(_SPIRAL_AS_HOOPS)
    low, high = interval_factors(model, traits, outside)
    best = BestEstimate(
        shear_kn=shear_kn,
        p05_kn=low * shear_kn,
        p95_kn=high * shear_kn,
        calibration=name,
        terms={
            "governed_by": "shear" if shear < flexure else "flexure",
            "section_kn": mechanics.section_kn,
            "flexural_strength_kn": flexure,
            "concrete_kn": mechanics.concrete_kn,
            "axial_kn": mechanics.axial_kn,
            "hoops_kn": mechanics.hoops_kn,
            "shear_strength_kn": shear,
            "shear_margin": shear / flexure,
        },
        warnings=warnings,
    )
    if model.modes is None:
        return Estimate(best)
    return Estimate(
        best, mode_probabilities(column_variables(mechanics, model.strength), model.modes)
    )


def _beam_estimate(beam: Beam, group: Group, model: BeamModel, form: Form, name: str) -> Estimate:
    mechanics = beams.weakest_section(beam, form, model.strength)
    strength = beams.beam_strength(mechanics, model.strength)
    shear_kn, flexure, shear = strength[:3]
    outside, warnings = _beam_outside(beam, group, model, mechanics.deep)
    unknown_sd = 0.0
    if not isinstance(beam.load, PointLoad):
        unknown_sd = _UNTESTED_LOAD_SD * max(beams.shear_governs(strength), mechanics.deep)
        warnings.append(_UNTESTED_LOAD)
    elif beams.plate_ratio(beam) is None and (strength.strut_kn or form.every_beam):
        unknown_sd = _UNKNOWN_PLATES_SD * mechanics.deep
        if unknown_sd:
            warnings.append(_PLATES_ASSUMED)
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
            terms["shear_margin"], margin = shear / flexure, math.log(shear / flexure)
            chances = mode_probabilities(ModeVariables(margin, margin), form.beam_modes)
    best = BestEstimate(
        shear_kn=shear_kn,
        # Tests that failed in shear cannot vouch for more than flexure.
        p05_kn=min(low * shear_kn, _FLEXURE_P05 * mechanics.section_kn),
        p95_kn=high * shear_kn,
        calibration=name,
        terms=terms,
        warnings=warnings,
    )
    return Estimate(best, chances)


def _beam_outside(
    beam: Beam, group: Group, model: BeamModel, deep: float
) -> tuple[float, list[Notice]]:
    """How far a beam lies from the tests, blended so that its interval is continuous in a/d."""
    values = variables(beam) | {"shear_span_ratio": moment_arm(beam) / beam.effective_depth_mm}
    warnings = range_warnings(beam, values, model.tested.get(group), _SUBJECT)
    slender = steps_outside(values, model.tested.get("slender_beams"))
    outside = deep * steps_outside(values, model.tested.get("deep_beams")) + (1 - deep) * slender
    return outside, warnings
