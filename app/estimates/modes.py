"""The chance of each failure mode of a column, and the verdict that follows from them."""

import math

from ..mechanics.bounds import within
from ..members import FailureMode
from .columns import ColumnMechanics, ColumnStrength
from .model import ModeCoefficients
from .results import Probabilities

# Above this chance of shear, the verdict is never flexure.
SHEAR_THRESHOLD = 0.15


def mode_variables(column: ColumnMechanics, strength: ColumnStrength) -> tuple[float, float, float]:
    """Margin, hoop spacing and concrete strength. The last two stop where tests thin out."""
    return (
        math.log(strength.shear_strength_kn / strength.flexural_strength_kn),
        min(column.spacing_over_depth, 0.5) - 0.25,
        math.log(within(column.fc, 25, 60) / 30),
    )


def mode_probabilities(
    column: ColumnMechanics, strength: ColumnStrength, fitted: ModeCoefficients
) -> Probabilities:
    margin, spacing, fc = mode_variables(column, strength)
    return chances_of(
        fitted.shear_intercept + fitted.shear_margin * margin,
        fitted.flexure_shear_intercept
        + fitted.flexure_shear_margin * margin
        + fitted.flexure_shear_spacing * spacing
        + fitted.flexure_shear_fc * fc,
    )


def chances_of(shear_logit: float, after_yielding_logit: float) -> Probabilities:
    """From the log-odds of shear before yielding, and failing that, of shear after it."""
    shear = (1 + math.tanh(shear_logit / 2)) / 2
    after_yielding = (1 + math.tanh(after_yielding_logit / 2)) / 2
    return Probabilities(
        flexure=(1 - shear) * (1 - after_yielding),
        flexure_shear=(1 - shear) * after_yielding,
        shear=shear,
    )


def likeliest_mode(chances: Probabilities) -> FailureMode:
    """The likeliest mode, but never flexure above `SHEAR_THRESHOLD`."""
    if chances.shear <= SHEAR_THRESHOLD and chances.flexure > max(
        chances.flexure_shear, chances.shear
    ):
        return "flexure"
    return "shear" if chances.shear >= chances.flexure_shear else "flexure_shear"
