"""From specimens to the coefficients of one family."""

from collections import Counter
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from ...base.problems import InputError
from ...estimates import beams, columns
from ...estimates.forms import FORM, LATEST
from ...estimates.frame_beams import simple_span
from ...estimates.model import (
    BeamCoefficients,
    BeamModel,
    Coefficients,
    ColumnCoefficients,
    ColumnModel,
    Group,
    ModeCoefficients,
    Ranges,
)
from ...estimates.modes import ModeVariables, column_variables
from ...estimates.scope import group_of
from ...members import Beam, CircularColumn, FrameBeam, RectangularColumn
from ...methods.variables import VARIABLES, variables
from ..sample import Entry, ranges_of
from ..statistics import Array
from . import priors
from .regression import (
    Labels,
    fit_logistic,
    fit_spread,
    fit_strength,
    programme_weights,
)

LEAST_IN_GROUP = 5
LEAST_WITH_MODES = 15
# A result this many times above or below plain mechanics is a slip of units.
_MOST_SURPRISE = 10

_PRIOR_COLUMN = ColumnCoefficients(
    **priors.FIXED_IN_COLUMNS, **{name: each[0] for name, each in priors.COLUMNS.items()}
)
_PRIOR_BEAM = BeamCoefficients(
    **priors.FIXED_IN_BEAMS, **{name: each[0] for name, each in priors.BEAMS.items()}
)


class Case(NamedTuple):
    """A specimen, with all that stays the same from one fold to the next."""

    entry: Entry
    group: Group
    peak_kn: float
    mechanics: Any
    # Those that its source gives, not those that were assumed.
    variables: dict[str, float]
    spacing_assumed: bool
    # Below 1 in a compilation that would otherwise outweigh the rest.
    weight: float = 1.0
    # It ended in shear, but its source does not say whether before or after yielding.
    sheared: bool = False


def case_of(entry: Entry) -> Case:
    """`InputError` says why a specimen cannot be used."""
    specimen, mechanics = entry.specimen, tuple[float, ...]()
    group, peak = group_of(specimen), entry.peak()
    if isinstance(specimen, Beam | FrameBeam):
        span = simple_span(specimen)
        values = variables(span)
        mechanics = beam = beams.weakest_section(specimen, span, FORM, _PRIOR_BEAM)
        expected = beams.beam_strength(beam, _PRIOR_BEAM).shear_kn
    else:
        assert isinstance(specimen, CircularColumn | RectangularColumn)
        values = variables(specimen)
        mechanics = column = columns.column_mechanics(specimen, FORM)
        expected = columns.column_strength(column, _PRIOR_COLUMN).shear_kn
    if not 1 / _MOST_SURPRISE < peak / expected < _MOST_SURPRISE:
        message = f"Its peak is {peak:g} kN, where mechanics gives {expected:.3g}: check the unit."
        raise InputError("unit_slip", "test.peak_shear_kn", message)
    assumed = specimen.test.assumed or ()
    given = {
        name: value
        for name, value in values.items()
        if not any(f"{VARIABLES[name][1]}.".startswith(f"{path}.") for path in assumed)
    }
    spacing_assumed = "hoops" in assumed or "hoops.spacing_mm" in assumed
    return Case(entry, group, peak, mechanics, given, spacing_assumed)


def fit_family(cases: Sequence[Case], programmes: Labels) -> Coefficients:
    """The cases are all columns, or all beams."""
    weights = programme_weights(programmes) * np.array([case.weight for case in cases])
    if isinstance(cases[0].mechanics, beams.BeamMechanics):
        return Coefficients(form=LATEST, beams=_fit_beams(cases, programmes, weights))
    return Coefficients(form=LATEST, columns=_fit_columns(cases, programmes, weights))


def _stacked(cases: Sequence[Case]) -> Any:
    """Mechanics with an array for each number, so that one call estimates every case."""
    return type(cases[0].mechanics)(*np.array([case.mechanics for case in cases]).T.copy())


def _predictor(
    strength: Callable[[Any, Any], Any], cases: Sequence[Case], fixed: dict[str, float]
) -> Callable[[Any], Any]:
    stacked = _stacked(cases)
    return lambda fitted: strength(stacked, SimpleNamespace(**fixed, **vars(fitted))).shear_kn


def _traits(rows: list[dict[str, float]], names: Sequence[str]) -> dict[str, Array]:
    return {name: np.array([row[name] for row in rows]) for name in names}


def _fit_beams(cases: Sequence[Case], programmes: Labels, weights: Array) -> BeamModel:
    predict = _predictor(beams.beam_strength, cases, priors.FIXED_IN_BEAMS)
    peaks = np.array([case.peak_kn for case in cases])
    coefficients, errors = fit_strength(predict, priors.BEAMS, peaks, programmes, weights)
    strength = _PRIOR_BEAM.model_copy(update=coefficients)
    solved = [(case, beams.beam_strength(case.mechanics, strength)) for case in cases]
    traits = [beams.beam_traits(case.mechanics, each) for case, each in solved]
    return BeamModel(
        strength=strength,
        spread=fit_spread(errors, _traits(traits, priors.BEAM_TRAITS), programmes, weights),
        tested=_tested(cases),
    )


def _fit_columns(cases: Sequence[Case], programmes: Labels, weights: Array) -> ColumnModel:
    predict = _predictor(columns.column_strength, cases, priors.FIXED_IN_COLUMNS)
    peaks = np.array([case.peak_kn for case in cases])
    coefficients, errors = fit_strength(predict, priors.COLUMNS, peaks, programmes, weights)
    strength = _PRIOR_COLUMN.model_copy(update=coefficients)
    solved = [(case, columns.column_strength(case.mechanics, strength)) for case in cases]
    traits = [columns.column_traits(case.mechanics, each) for case, each in solved]
    in_shear = [case for case, each in solved if _sheared(case, each)]
    return ColumnModel(
        strength=strength,
        modes=_fit_modes(cases, strength, weights),
        spread=fit_spread(errors, _traits(traits, priors.COLUMN_TRAITS), programmes, weights),
        tested=_tested(cases),
        tested_in_shear=_ranges(in_shear) if len(in_shear) >= LEAST_IN_GROUP else None,
    )


def _sheared(case: Case, strength: columns.ColumnStrength) -> bool:
    """As reported, or else as predicted."""
    mode = case.entry.failure_mode
    if mode:
        return mode != "flexure"
    return case.sheared or strength.shear_strength_kn < strength.flexural_strength_kn


def _fit_modes(
    cases: Sequence[Case], strength: ColumnCoefficients, weights: Array
) -> ModeCoefficients | None:
    from scipy.special import expit

    modes = np.array([case.entry.failure_mode or "" for case in cases])
    known = modes != ""
    if known.sum() < LEAST_WITH_MODES:
        return None
    x = ModeVariables(*np.array([column_variables(case.mechanics, strength) for case in cases]).T)
    margin = np.array(x.margin)
    shear = fit_logistic(margin[known], modes[known] == "shear", weights[known], priors.SHEAR)
    # One that ended in shear at an unknown time counts by its chance of having yielded first.
    sheared = np.array([case.sheared for case in cases])
    in_time = expit(-shear["shear_intercept"] - shear["shear_margin"] * margin)
    yielded = np.where(known, modes != "shear", sheared * in_time)
    spacing = np.where([case.spacing_assumed for case in cases], 0.0, x.spacing)
    after_yielding = fit_logistic(
        np.column_stack([x.lasting_margin, spacing, x.span]),
        modes != "flexure",
        weights * yielded,
        priors.FLEXURE_SHEAR,
    )
    return ModeCoefficients(**shear, **after_yielding, flexure_shear_fc=0)


def _tested(cases: Sequence[Case]) -> dict[Group, Ranges]:
    return {
        group: _ranges([case for case in cases if case.group == group])
        for group, count in sorted(Counter(case.group for case in cases).items())
        if count >= LEAST_IN_GROUP
    }


def _ranges(cases: Sequence[Case]) -> Ranges:
    """Rounded outwards to three figures."""
    down, up = Context(prec=3, rounding=ROUND_FLOOR), Context(prec=3, rounding=ROUND_CEILING)
    return {
        name: (float(down.plus(Decimal(repr(each.min)))), float(up.plus(Decimal(repr(each.max)))))
        for name, each in ranges_of([case.variables for case in cases]).items()
    }
