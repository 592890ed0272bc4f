"""What a best estimate says."""

from typing import Annotated

from pydantic import Field

from ..base.schema import NonNegative, Notice, Result

Probability = Annotated[float, Field(ge=0, le=1)]


class BestEstimate(Result):
    """The most likely strength, and the interval that nine tests in ten fall in."""

    shear_kn: NonNegative
    p05_kn: NonNegative
    p95_kn: NonNegative
    calibration: str
    """The id of the coefficients used."""
    terms: dict[str, float | str]
    """The mechanics behind it, and the correction applied."""
    warnings: list[Notice]


class Probabilities(Result):
    """The chance of each failure mode."""

    flexure: Probability
    flexure_shear: Probability
    shear: Probability
