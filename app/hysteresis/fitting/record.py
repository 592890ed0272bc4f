"""A measured loop: checked, divided into half-cycles, and thinned for the search."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field

from ...base.problems import InputError, TooLargeError
from ...base.schema import Input, Notice
from ..kernels import Array
from ..loop_error import step_weights
from ..model import (
    MAX_DISPLACEMENT_MM,
    MAX_FORCE_KN,
    Displacement,
    Force,
    check_sample_count,
)
from ..reversals import half_cycle_ends, smallest_swing

MIN_SAMPLES = 10
MAX_HALF_CYCLES = 2_000
_SMALLEST_SPAN = 0.01
_SMALLEST_RETURN = 0.05
_SEARCH_SAMPLES = 1_500
_STRETCHES_PER_HALF_CYCLE = 24


class MeasuredLoop(Input):
    """A force-displacement record, in the order in which it was measured."""

    displacement_mm: Annotated[list[Displacement], Field(fail_fast=True)]
    """From 10 to 1,000,000 samples, at any spacing."""
    force_kn: Annotated[list[Force], Field(fail_fast=True)]
    """One for each displacement: base moment, P-delta included, over shear span."""


@dataclass(frozen=True)
class Record:
    displacement: Array
    force: Array
    weight: Array
    """The distance that each sample stands for."""
    ends: list[int]
    """The index of the start, then of each half-cycle's end."""

    @classmethod
    def of(cls, displacement_mm: ArrayLike, force_kn: ArrayLike) -> Self:
        """Raises `InputError` unless this is a loop that a model can be fitted to."""
        displacement = np.array(displacement_mm, dtype=np.float64)
        force = np.array(force_kn, dtype=np.float64)
        _check_samples(displacement, force)
        ends = half_cycle_ends(displacement, smallest_swing(displacement))
        _check_cycles(displacement, ends)
        record = cls(displacement, force, step_weights(displacement), ends)
        record._check_force()
        return record

    def without(self, displacement: float, force: float) -> Self:
        """The same record, less an offset."""
        moved = self.displacement - displacement
        return type(self)(moved, self.force - force, self.weight, self.ends)

    def thinned(self) -> Self:
        """Means over short, equal stretches of the path; the turning points stay as they are."""
        if len(self.force) <= _SEARCH_SAMPLES:
            return self
        count = max(_SEARCH_SAMPLES, _STRETCHES_PER_HALF_CYCLE * len(self.ends))
        stretch = (np.cumsum(self.weight) * (count / self.weight.sum())).astype(int)
        ends = np.array(self.ends)
        starts = np.unique(np.concatenate([np.flatnonzero(np.diff(stretch)) + 1, ends, ends + 1]))
        starts = starts[starts < len(stretch)]
        sizes = np.diff(starts, append=len(stretch))
        # Longer stretches would cut the corners of many cycles, so some are left out instead.
        stride = max(min(count, len(starts)) // _SEARCH_SAMPLES, 1)
        is_end = np.isin(starts, ends)
        needed = is_end | np.logical_or.reduceat(self.on_envelope(1) | self.on_envelope(-1), starts)
        kept = needed | (np.random.default_rng(0).random(len(starts)) * stride < 1)
        return type(self)(
            (np.add.reduceat(self.displacement, starts) / sizes)[kept],
            (np.add.reduceat(self.force, starts) / sizes)[kept],
            (np.add.reduceat(self.weight, starts) * np.where(needed, 1, stride))[kept],
            np.flatnonzero(is_end[kept]).tolist(),
        )

    def on_envelope(self, sign: float) -> NDArray[np.bool_]:
        """Which samples go further out on a side than any before them."""
        outward = sign * self.displacement
        return (outward >= np.maximum.accumulate(outward)) & (outward > 0)

    def _check_force(self) -> None:
        if np.ptp(self.force) < _SMALLEST_SPAN:
            message = f"The force hardly changes. It must span at least {_SMALLEST_SPAN:g} kN."
            raise InputError("no_cycles", "force_kn", message)
        if np.diff(self.displacement[self.ends]) @ np.diff(self.force[self.ends]) <= 0:
            message = (
                "The force does not rise with the displacement. Give both the same positive "
                "direction: one of them may need its sign changed."
            )
            raise InputError("wrong_sign", "force_kn", message)


def _check_samples(displacement: Array, force: Array) -> None:
    if len(displacement) != len(force):
        message = (
            f"`displacement_mm` has {len(displacement)} values and `force_kn` has {len(force)}. "
            "They must be of equal length."
        )
        other = Notice(code="unequal_lengths", field="displacement_mm", message=message)
        raise InputError("unequal_lengths", "force_kn", message, [other])
    check_sample_count(len(force), "displacement_mm")
    if len(force) < MIN_SAMPLES:
        message = (
            f"The record has no cycles to fit: it has {len(force)} samples, "
            f"and at least {MIN_SAMPLES} are needed."
        )
        raise InputError("no_cycles", "displacement_mm", message)
    for field, values, limit in (
        ("displacement_mm", displacement, MAX_DISPLACEMENT_MM),
        ("force_kn", force, MAX_FORCE_KN),
    ):
        if not np.abs(values).max() <= limit:
            raise InputError("out_of_range", field, f"Every value must lie within ±{limit:g}.")


def _check_cycles(displacement: Array, ends: list[int]) -> None:
    span, swings = np.ptp(displacement), np.abs(np.diff(displacement[ends]))
    outward = np.sign(
        displacement[np.abs(displacement - displacement[0]).argmax()] - displacement[0]
    )
    returns = swings[outward * np.diff(displacement[ends]) < 0]
    if span < _SMALLEST_SPAN or len(swings) < 2 or returns.max(initial=0) < _SMALLEST_RETURN * span:
        message = (
            f"The record has no cycles. The displacement must span at least {_SMALLEST_SPAN:g} mm, "
            f"and turn back at least once by {_SMALLEST_RETURN:.0%} of its range."
        )
        raise InputError("no_cycles", "displacement_mm", message)
    if len(swings) > MAX_HALF_CYCLES:
        message = (
            f"A record may have at most {MAX_HALF_CYCLES:,} half-cycles, but has {len(swings):,}."
        )
        raise TooLargeError("too_many_cycles", "displacement_mm", message)
