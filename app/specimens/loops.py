"""A specimen's measured loop, and the peak strength that it shows."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from ..base.problems import invalid
from ..base.schema import Input
from ..hysteresis.model import Displacement, Force

_LEAST_PEAK_KN = 1e-3
_MOST_PEAK_KN = 1e9
# Shares of the largest force: less is noise or an offset, and no loading direction.
_LOADED = 0.1
_FULLY_LOADED = 0.5


class SpecimenLoop(Input):
    """A force-displacement record, cyclic or monotonic, in the order in which it was measured."""

    displacement_mm: Annotated[list[Displacement], Field(fail_fast=True)]
    """From 2 to 1,000,000 samples."""
    force_kn: Annotated[list[Force], Field(fail_fast=True)]
    """One for each displacement, with the meaning of `test.peak_shear_kn`."""

    @model_validator(mode="after")
    def _has_a_peak(self) -> Self:
        count = len(self.displacement_mm)
        if len(self.force_kn) != count:
            message = (
                f"`displacement_mm` has {count} values and `force_kn` has {len(self.force_kn)}. "
                "They must be of equal length."
            )
            raise invalid("unequal_lengths", message, "force_kn", "displacement_mm")
        if count < 2:
            raise invalid("missing", "A loop needs 2 samples or more.", "displacement_mm")
        if not _LEAST_PEAK_KN <= self.peak_kn() <= _MOST_PEAK_KN:
            message = f"The peak force must be from {_LEAST_PEAK_KN:g} to {_MOST_PEAK_KN:g} kN."
            raise invalid("out_of_range", message, "force_kn")
        return self

    def peak_kn(self) -> float:
        """The largest force in the first loading direction, by magnitude."""
        force, displacement = np.array(self.force_kn), np.array(self.displacement_mm)
        largest = np.abs(force).max()
        loaded = np.abs(force) > _LOADED * largest
        # A force against the displacement is an offset, unless the record is signed that way.
        pushed = loaded & (force * displacement * (1 if force @ displacement >= 0 else -1) > 0)
        first = force[np.argmax(pushed if pushed.any() else loaded)]
        peak = (np.sign(first) * force).max()
        # A small push one way, before the test proper goes the other, shows no strength.
        return float(peak if peak >= _FULLY_LOADED * largest else largest)
