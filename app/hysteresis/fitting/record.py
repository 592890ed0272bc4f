"""A measured loop: checked, divided into half-cycles, and thinned for the search."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...base.problems import InputError
from ..kernels import Array
from ..loop_error import step_weights
from ..measured import SMALLEST_SPAN, check_half_cycles, checked_samples, wrong_sign
from ..reversals import half_cycle_ends, smallest_swing

MIN_SAMPLES = 10
_SMALLEST_RETURN = 0.05
_SEARCH_SAMPLES = 1_500
_STRETCHES_PER_HALF_CYCLE = 24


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
        displacement, force = checked_samples(displacement_mm, force_kn)
        _check_length(force)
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
        if np.ptp(self.force) < SMALLEST_SPAN:
            message = f"The force hardly changes. It must span at least {SMALLEST_SPAN:g} kN."
            raise InputError("no_cycles", "force_kn", message)
        if np.diff(self.displacement[self.ends]) @ np.diff(self.force[self.ends]) <= 0:
            raise wrong_sign()


def _check_length(force: Array) -> None:
    if len(force) < MIN_SAMPLES:
        message = (
            f"The record has no cycles to fit: it has {len(force)} samples, "
            f"and at least {MIN_SAMPLES} are needed."
        )
        raise InputError("no_cycles", "displacement_mm", message)


def _check_cycles(displacement: Array, ends: list[int]) -> None:
    span, swings = np.ptp(displacement), np.abs(np.diff(displacement[ends]))
    outward = np.sign(
        displacement[np.abs(displacement - displacement[0]).argmax()] - displacement[0]
    )
    returns = swings[outward * np.diff(displacement[ends]) < 0]
    if span < SMALLEST_SPAN or len(swings) < 2 or returns.max(initial=0) < _SMALLEST_RETURN * span:
        message = (
            f"The record has no cycles. The displacement must span at least {SMALLEST_SPAN:g} mm, "
            f"and turn back at least once by {_SMALLEST_RETURN:.0%} of its range. "
            "For a single push, ask for its backbone."
        )
        raise InputError("no_cycles", "displacement_mm", message)
    check_half_cycles(ends)
