"""From specimens to the coefficients of one family."""

from collections import Counter
from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any, NamedTuple

import numpy as np

from ...base.problems import InputError
from ...estimates import beams, columns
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
from ...estimates.modes import mode_variables
from ...estimates.scope import group_of
from ...members import Beam, CircularColumn, RectangularColumn
from ...methods.variables import variables
from ..sample import Entry, ranges_of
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

_PRIOR_COLUMN = ColumnCoefficients(**{name: each[0] for name, each in priors.COLUMNS.items()})
_PRIOR_BEAM = BeamCoefficients(**{name: each[0] for name, each in priors.BEAMS.items()})


class Case(NamedTuple):
    """A specimen, with all that stays the same from one fold to the next."""

    entry: Entry
    group: Group
    peak_kn: float
    mechanics: Any
    variables: dict[str, float]


def case_of(entry: Entry) -> Case:
    """`InputError` says why a specimen cannot be used."""
    specimen, mechanics = entry.specimen, tuple[float, ...]()
    group, peak = group_of(specimen), entry.peak()
    if isinstance(specimen, Beam):
        mechanics = beam = beams.beam_mechanics(specimen)
        expected = beams.beam_strength(beam, _PRIOR_BEAM).shear_kn
    else:
        assert isinstance(specimen, CircularColumn | RectangularColumn)
        mechanics = column = columns.column_mechanics(specimen)
        expected = columns.column_strength(column, _PRIOR_COLUMN).shear_kn
    if not 1 / _MOST_SURPRISE < peak / expected < _MOST_SURPRISE:
        message = f"Its peak is {peak:g} kN, where mechanics gives {expected:.3g}: check the unit."
        raise InputError("unit_slip", "test.peak_shear_kn", message)
    return Case(entry, group, peak, mechanics, variables(specimen))


def fit_family(cases: Sequence[Case], programmes: Labels) -> Coefficients:
    """The cases are all columns, or all beams."""
    if isinstance(cases[0].mechanics, beams.BeamMechanics):
        return Coefficients(beams=_fit_beams(cases, programmes))
    return Coefficients(columns=_fit_columns(cases, programmes))


def _fit_beams(cases: Sequence[Case], programmes: Labels) -> BeamModel:
    stacked = beams.BeamMechanics(*np.array([case.mechanics for case in cases]).T.copy())
    coefficients, errors = fit_strength(
        lambda fitted: beams.beam_strength(stacked, fitted).shear_kn,
        priors.BEAMS,
        np.array([case.peak_kn for case in cases]),
        programmes,
    )
    traits = [beams.beam_traits(case.mechanics) for case in cases]
    return BeamModel(
        strength=BeamCoefficients(**coefficients),
        spread=fit_spread(errors, traits, programmes),
        tested=_tested(cases),
    )


def _fit_columns(cases: Sequence[Case], programmes: Labels) -> ColumnModel:
    stacked = columns.ColumnMechanics(*np.array([case.mechanics for case in cases]).T.copy())
    coefficients, errors = fit_strength(
        lambda fitted: columns.column_strength(stacked, fitted).shear_kn,
        priors.COLUMNS,
        np.array([case.peak_kn for case in cases]),
        programmes,
    )
    strength = ColumnCoefficients(**coefficients)
    solved = [(case.mechanics, columns.column_strength(case.mechanics, strength)) for case in cases]
    in_shear = [case for case, (_, each) in zip(cases, solved, strict=True) if _sheared(case, each)]
    return ColumnModel(
        strength=strength,
        modes=_fit_modes(cases, [mode_variables(*each) for each in solved], programmes),
        spread=fit_spread(errors, [columns.column_traits(*each) for each in solved], programmes),
        tested=_tested(cases),
        tested_in_shear=_ranges(in_shear) if len(in_shear) >= LEAST_IN_GROUP else None,
    )


def _sheared(case: Case, strength: columns.ColumnStrength) -> bool:
    """As reported, or else as predicted."""
    mode = case.entry.failure_mode
    return mode != "flexure" if mode else strength.shear_strength_kn < strength.flexural_strength_kn


def _fit_modes(
    cases: Sequence[Case], rows: list[tuple[float, float, float]], programmes: Labels
) -> ModeCoefficients | None:
    modes = np.array([case.entry.failure_mode or "" for case in cases])
    known = modes != ""
    if known.sum() < LEAST_WITH_MODES:
        return None
    modes, x, weights = modes[known], np.array(rows)[known], programme_weights(programmes[known])
    yielded = modes != "shear"
    return ModeCoefficients(
        **fit_logistic(x[:, :1], ~yielded, weights, priors.SHEAR),
        **fit_logistic(
            x[yielded], modes[yielded] == "flexure_shear", weights[yielded], priors.FLEXURE_SHEAR
        ),
    )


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
