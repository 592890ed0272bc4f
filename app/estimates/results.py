"""What a best estimate says."""

from typing import Annotated, NamedTuple

from pydantic import Field

from ..base.schema import NonNegative, Notice, Result

# What warnings call it.
SUBJECT = "the best estimate"

Probability = Annotated[float, Field(ge=0, le=1)]


class BestEstimate(Result):
    """The most likely strength, and the interval that nine tests in ten fall in."""

    shear_kn: NonNegative
    """The likeliest peak: a support reaction, or a base moment over the shear span."""
    p05_kn: NonNegative
    """One test in twenty, from a laboratory that the fit has not seen, falls below this."""
    p95_kn: NonNegative
    """One such test in twenty lies above this."""
    calibration: str
    """The id of the coefficients used."""
    terms: dict[str, float | str]
    """The mechanics behind it, and the correction applied."""
    warnings: list[Notice]
    """What was assumed, and where the member lies outside the tests."""


class Probabilities(Result):
    """The chance of each failure mode."""

    flexure: Probability
    """The bars yield, and no shear failure follows."""
    flexure_shear: Probability
    """Shear failure follows yielding."""
    shear: Probability
    """Shear failure comes before yielding."""


class Estimate(NamedTuple):
    strength: BestEstimate
    probabilities: Probabilities | None = None
