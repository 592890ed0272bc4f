"""The chance of each failure mode of a member, and the verdict that follows from them."""

import math
from typing import NamedTuple

from ..mechanics.bounds import within
from ..members import FailureMode
from .columns import ColumnMechanics, column_strength, shear_strength
from .model import ColumnCoefficients, ModeCoefficients
from .results import Probabilities

# Above this chance of shear, the verdict is never flexure.
SHEAR_THRESHOLD = 0.15


class ModeVariables(NamedTuple):
    # ln(shear strength / flexural strength), as built and as it counts towards ductility.
    margin: float
    lasting_margin: float
    spacing: float = 0.0
    span: float = 0.0
    fc: float = 0.0


def column_variables(column: ColumnMechanics, fitted: ColumnCoefficients) -> ModeVariables:
    """Spacing, span and concrete strength stop where tests thin out."""
    _, flexure, shear = column_strength(column, fitted)
    return ModeVariables(
        math.log(shear / flexure),
        math.log(shear_strength(column, fitted, column.lasting_concrete_kn) / flexure),
        min(column.spacing_over_depth, 0.5) - 0.25,
        math.log(within(column.span_over_depth, 1, 6) / 3),
        math.log(within(column.fc, 25, 60) / 30),
    )


def mode_probabilities(member: ModeVariables, fitted: ModeCoefficients) -> Probabilities:
    """From the log-odds of shear before yielding, and failing that, of shear after it."""
    shear = _logistic(fitted.shear_intercept + fitted.shear_margin * member.margin)
    after_yielding = _logistic(
        fitted.flexure_shear_intercept
        + fitted.flexure_shear_margin * member.lasting_margin
        + fitted.flexure_shear_spacing * member.spacing
        + fitted.flexure_shear_span * member.span
        + fitted.flexure_shear_fc * member.fc
    )
    return Probabilities(
        flexure=(1 - shear) * (1 - after_yielding),
        flexure_shear=(1 - shear) * after_yielding,
        shear=shear,
    )


def _logistic(log_odds: float) -> float:
    return (1 + math.tanh(log_odds / 2)) / 2


def likeliest_mode(chances: Probabilities) -> FailureMode:
    """The likeliest mode, but never flexure above `SHEAR_THRESHOLD`."""
    if chances.shear <= SHEAR_THRESHOLD and chances.flexure > max(
        chances.flexure_shear, chances.shear
    ):
        return "flexure"
    return "shear" if chances.shear >= chances.flexure_shear else "flexure_shear"
