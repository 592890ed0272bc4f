"""A column's best estimate, with its interval, working and warnings."""

from ..base.schema import Notice
from ..members import RcColumn, RectangularColumn
from ..methods.variables import range_warnings, variables
from . import columns
from .forms import Form
from .interval import interval_factors, steps_outside
from .model import ColumnModel, Group
from .modes import column_variables, mode_probabilities
from .results import SUBJECT, BestEstimate, Estimate

_SPIRAL_AS_HOOPS = Notice(
    code="inner_spiral_as_hoops",
    field="inner_spiral",
    message="The best estimate counts the inner spiral as hoops in shear, and not in flexure.",
)


def column_estimate(
    column: RcColumn, group: Group, model: ColumnModel, form: Form, name: str
) -> Estimate:
    mechanics = columns.column_mechanics(column, form)
    strength = columns.column_strength(mechanics, model.strength)
    shear_kn, flexure, shear = strength
    values, tested = variables(column), model.tested.get(group)
    warnings = range_warnings(column, values, tested, SUBJECT)
    traits = columns.column_traits(mechanics, strength)
    # Far fewer columns ended in shear, and they cover less.
    outside_shear = steps_outside(values, model.tested_in_shear)
    outside = max(
        steps_outside(values, tested) if warnings else 0.0,
        traits["shear_governs"] * outside_shear,
    )
    if outside_shear and shear < flexure:
        warned = {each.field for each in warnings}
        in_shear = range_warnings(column, values, model.tested_in_shear, f"{SUBJECT} of shear")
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
