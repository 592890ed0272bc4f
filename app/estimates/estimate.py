"""One member's best estimate, with its interval, working and warnings."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import Beam, CircularColumn, Member, RcColumn, RectangularColumn
from ..members.beams import PointLoad
from ..methods.variables import range_warnings, variables
from . import beams, columns
from .interval import interval_factors, steps_outside
from .model import BeamModel, ColumnModel, Estimator, Group
from .modes import mode_probabilities
from .results import BestEstimate, Probabilities
from .scope import group_of

BUILT_IN_FILE = "built_in.json"
_SUBJECT = "the best estimate"
# Plates from about 0.15 d to 0.6 d change a strut by this standard deviation of ln(strength).
_UNKNOWN_PLATES_SD = 0.12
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
def built_in() -> Estimator:
    return Estimator.model_validate_json(files(__package__).joinpath(BUILT_IN_FILE).read_bytes())


def estimate(member: Member, estimator: Estimator) -> Estimate:
    """`NotApplicableError` gives the reason where there is none."""
    group, fitted = group_of(member), estimator.coefficients
    if isinstance(member, Beam):
        if fitted.beams:
            return _beam_estimate(member, group, fitted.beams, estimator.id)
    elif fitted.columns and isinstance(member, CircularColumn | RectangularColumn):
        return _column_estimate(member, group, fitted.columns, estimator.id)
    message = f"{estimator.id} was fitted without {group.replace('_', ' ')}."
    raise NotApplicableError("no_supporting_tests", "type", message)


def _column_estimate(column: RcColumn, group: Group, model: ColumnModel, name: str) -> Estimate:
    mechanics = columns.column_mechanics(column)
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
    modes = model.modes
    return Estimate(best, mode_probabilities(mechanics, strength, modes) if modes else None)


def _beam_estimate(beam: Beam, group: Group, model: BeamModel, name: str) -> Estimate:
    assert isinstance(beam.load, PointLoad)
    mechanics = beams.beam_mechanics(beam)
    strength = beams.beam_strength(mechanics, model.strength)
    values, deep = variables(beam), mechanics.strut_share
    warnings = range_warnings(beam, values, model.tested.get(group), _SUBJECT)
    # Blended, so that the interval too is continuous in a/d.
    outside = deep * steps_outside(values, model.tested.get("deep_beams"))
    outside += (1 - deep) * steps_outside(values, model.tested.get("slender_beams"))
    unknown_sd = 0.0
    if strength.strut_kn and not (beam.load.plate_width_mm or beam.load.support_width_mm):
        unknown_sd = _UNKNOWN_PLATES_SD * deep
        warnings.append(_PLATES_ASSUMED)
    low, high = interval_factors(model, beams.beam_traits(mechanics), outside, unknown_sd)
    shear_kn = strength.shear_kn
    section_kn = mechanics.flexure_mpa * mechanics.kn_per_mpa
    terms: dict[str, float | str] = {
        "critical_crack_kn": strength.critical_crack_kn,
        "strut_kn": strength.strut_kn,
        "web_steel_kn": strength.web_steel_kn,
        "crushing_kn": strength.crushing_kn,
        "shear_strength_kn": strength.shear_strength_kn,
    }
    if beam.tension_steel.fy_mpa is None:
        warnings.append(NO_FLEXURE)
    else:
        limit = strength.flexural_limit_kn
        terms["section_kn"], terms["flexural_strength_kn"] = section_kn, limit
        terms["governed_by"] = "shear" if strength.shear_strength_kn < limit else "flexure"
        if shear_kn > section_kn:
            warnings.append(_ABOVE_FLEXURE)
    return Estimate(
        BestEstimate(
            shear_kn=shear_kn,
            # The tests are all shear failures, so they cannot vouch for more than flexure.
            p05_kn=min(low * shear_kn, _FLEXURE_P05 * section_kn),
            p95_kn=high * shear_kn,
            calibration=name,
            terms=terms,
            warnings=warnings,
        )
    )
