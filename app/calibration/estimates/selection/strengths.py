"""The strength of a family under any form, and the choice of a form on some of its tests."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from ....estimates.beams import BeamMechanics, beam_mechanics, beam_strength
from ....estimates.columns import ColumnMechanics, column_mechanics, column_strength
from ....estimates.forms import BeamForm, ColumnForm
from ...sample import Mask
from ...statistics import Array
from .. import priors
from ..fit import Case
from ..regression import (
    Labels,
    StrengthFit,
    fit_strength,
    programme_weights,
)
from .candidates import Candidates, Choices, choose


class Members:
    """Columns or beams, without their results. All folds share their mechanics."""

    def __init__(self, cases: Sequence[Case]) -> None:
        self.are_beams = isinstance(cases[0].mechanics, BeamMechanics)
        self._members: list[Any] = [case.entry.specimen for case in cases]
        self._by_form: dict[BeamForm | ColumnForm, Array] = {}

    def mechanics(self, choices: Choices, rows: Mask) -> Any:
        """With an array in each field."""
        form = BeamForm(**choices) if self.are_beams else ColumnForm(**choices)
        if form not in self._by_form:
            analyse: Any = beam_mechanics if self.are_beams else column_mechanics
            self._by_form[form] = np.array([analyse(each, form) for each in self._members])
        fields = self._by_form[form][rows].T.copy()
        return BeamMechanics(*fields) if self.are_beams else ColumnMechanics(*fields)

    def strength(self, choices: Choices, mechanics: Any, fitted: Any) -> Any:
        if self.are_beams:
            return beam_strength(mechanics, fitted)
        return column_strength(mechanics, fitted, ColumnForm(**choices))


def choose_strength(
    members: Members, candidates: Candidates, rows: Mask, peaks: Array, programmes: Labels
) -> tuple[Choices, SimpleNamespace]:
    """The form and its coefficients. `peaks` and `programmes` are those of `rows` alone."""
    prior = priors.BEAMS if members.are_beams else priors.COLUMNS
    weights = programme_weights(programmes)

    def fit(choices: Choices) -> StrengthFit:
        mechanics = members.mechanics(choices, rows)
        return fit_strength(
            lambda fitted: members.strength(choices, mechanics, fitted).shear_kn,
            prior,
            peaks,
            programmes,
        )

    chosen = choose(candidates, lambda each: float(weights @ fit(each).held_out_errors ** 2))
    return chosen, SimpleNamespace(**fit(chosen).coefficients)
