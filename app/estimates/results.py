"""What a best estimate says."""

from typing import Annotated

from pydantic import Field

from ..base.schema import NonNegative, Notice, Result

Probability = Annotated[float, Field(ge=0, le=1)]


class BestEstimate(Result):
    """The most likely strength, and the interval that nine tests in ten fall in."""

    shear_kn: NonNegative
    """The most likely peak, on the same basis as `capacity.shear_kn`."""
    p05_kn: NonNegative
    """One test in twenty falls below this."""
    p95_kn: NonNegative
    """One test in twenty lies above this."""
    calibration: str
    """The id of the coefficients used."""
    terms: dict[str, float | str]
    """The mechanics behind it, and the correction applied."""
    warnings: list[Notice]
    """What to know before relying on the result."""


class Probabilities(Result):
    """The chance of each failure mode."""

    flexure: Probability
    """Of failing in flexure."""
    flexure_shear: Probability
    """Of failing in shear after yielding."""
    shear: Probability
    """Of failing in shear before yielding."""
