"""Each specimen's estimate from a form and a fit that never saw its programme."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....estimates.modes import chances_of
from ....estimates.results import Probabilities
from ...sample import Mask, groups_of
from ...statistics import Array
from .. import priors
from ..fit import LEAST_WITH_MODES, Case
from .candidates import Candidates, Choices
from .modes import candidate_variables, choose_curve
from .strengths import Members, choose_strength


class Fold(NamedTuple):
    out: Mask
    form: Choices
    # These two are of the held-out specimens. Beams have no probabilities.
    estimates_kn: Array
    probabilities: list[Probabilities]
    # The variables that the curves of `shear` and of `flexure_shear` took.
    curves: dict[str, Choices]


def nested_folds(
    cases: Sequence[Case], forms: Candidates, mode_variables: Candidates, most_folds: int
) -> list[Fold]:
    """The cases are all columns, or all beams. Programmes are dealt to the folds in turn."""
    members, groups = Members(cases), groups_of([case.entry for case in cases])
    peaks = np.array([case.peak_kn for case in cases])
    modes = np.array([case.entry.failure_mode or "" for case in cases])

    def without(out: Mask) -> Fold:
        form, fitted = choose_strength(members, forms, ~out, peaks[~out], groups.of[~out])
        mechanics = members.mechanics(form, np.ones_like(out))
        strengths = members.strength(form, mechanics, fitted)
        known = ~out & (modes != "")
        if members.are_beams or known.sum() < LEAST_WITH_MODES:
            return Fold(out, form, strengths.shear_kn[out], [], {})
        variables = candidate_variables(cases, mechanics, strengths)
        curves = {
            mode: choose_curve(
                variables, mode_variables, prior, rows, modes[rows] == mode, groups.of[rows]
            )
            for mode, prior, rows in (
                ("shear", priors.SHEAR, known),
                ("flexure_shear", priors.FLEXURE_SHEAR, known & (modes != "shear")),
            )
        }
        chances = list(map(chances_of, *(curve.logits[out] for curve in curves.values())))
        taken = {mode: curve.choices for mode, curve in curves.items()}
        return Fold(out, form, strengths.shear_kn[out], chances, taken)

    count = min(groups.size, most_folds)
    return [without(groups.of % count == fold) for fold in range(count)]
