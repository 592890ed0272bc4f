"""A measured force-displacement record, and what any use of it requires."""

from typing import Annotated

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from ..base.problems import InputError, TooLargeError
from ..base.schema import Input, Notice
from .kernels import Array
from .model import MAX_DISPLACEMENT_MM, MAX_FORCE_KN, Displacement, Force, check_sample_count

MAX_HALF_CYCLES = 2_000
SMALLEST_SPAN = 0.01


class MeasuredLoop(Input):
    """A force-displacement record, in the order in which it was measured."""

    displacement_mm: Annotated[list[Displacement], Field(fail_fast=True)]
    """Up to 1,000,000 samples, at any spacing. A fit needs 10 or more."""
    force_kn: Annotated[list[Force], Field(fail_fast=True)]
    """One for each displacement: base moment, P-delta included, over shear span."""


def checked_samples(displacement_mm: ArrayLike, force_kn: ArrayLike) -> tuple[Array, Array]:
    displacement = np.array(displacement_mm, dtype=np.float64)
    force = np.array(force_kn, dtype=np.float64)
    if len(displacement) != len(force):
        message = (
            f"`displacement_mm` has {len(displacement)} values and `force_kn` has {len(force)}. "
            "They must be of equal length."
        )
        other = Notice(code="unequal_lengths", field="displacement_mm", message=message)
        raise InputError("unequal_lengths", "force_kn", message, [other])
    check_sample_count(len(force), "displacement_mm")
    for field, values, limit in (
        ("displacement_mm", displacement, MAX_DISPLACEMENT_MM),
        ("force_kn", force, MAX_FORCE_KN),
    ):
        if not np.abs(values).max(initial=0) <= limit:
            raise InputError("out_of_range", field, f"Every value must lie within ±{limit:g}.")
    return displacement, force


def check_half_cycles(ends: list[int]) -> None:
    if (count := len(ends) - 1) > MAX_HALF_CYCLES:
        message = f"A record may have at most {MAX_HALF_CYCLES:,} half-cycles, but has {count:,}."
        raise TooLargeError("too_many_cycles", "displacement_mm", message)


def wrong_sign() -> InputError:
    message = (
        "The force does not rise with the displacement. Give both the same positive "
        "direction: one of them may need its sign changed."
    )
    return InputError("wrong_sign", "force_kn", message)
