"""A raw record in; a model, its error and what was noticed on the way out."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from pydantic import ValidationError

from ...base.problems import InputError
from ...base.schema import Notice, Result
from ..loop_error import loop_error
from ..model import HysteresisModel, SkeletonPoint
from ..reversals import noise
from ..spring import forces, sides
from . import parameters
from .half_cycles import HalfCycle, half_cycles
from .naming import model_of
from .record import Record
from .search import Search

POOR_FIT = 0.12
_SMALLEST_OFFSET = 0.01
_NOISE_DEVIATIONS = 3
# An offset is believed if removing it leaves less than these multiples of the error.
_IF_PLAUSIBLE, _IF_IN_DOUBT = 1.05, 0.6
_CLEAR_YIELD = 0.75


class Offset(Result):
    """What the instruments read at rest. Subtract it from the record to compare with the model."""

    displacement_mm: float
    """The displacement at rest."""
    force_kn: float
    """The force at rest."""


class Fit(Result):
    """The model that follows a record best."""

    model: HysteresisModel
    """Five points a side, the last at the record's furthest displacement. C and Y are the corners
    that follow the loops best, M is the strongest later point, and S any at which slip starts."""
    error: float
    """The loop error on the record as given: RMS force difference over the largest force."""
    offset: Offset
    """Zero unless one was noticed. The model is fitted to the record less this."""
    error_without_offset: float
    """The loop error on the record less its offset."""
    half_cycles: list[HalfCycle]
    """The record's swings, with the stiffnesses measured on each."""
    warnings: list[Notice]
    """What to know before relying on the result."""


@dataclass(frozen=True)
class _Attempt:
    model: HysteresisModel
    offset: Offset
    record: Record
    error: float
    warnings: list[Notice]


def fit(displacement_mm: ArrayLike, force_kn: ArrayLike, *, symmetric: bool = False) -> Fit:
    """Fit a skeleton, α, β and γ; with `symmetric`, one skeleton serves both sides."""
    record = Record.of(displacement_mm, force_kn)
    best = _attempt(record, symmetric, (0.0, 0.0), (0.0, 0.0))
    zero, doubt = _zero_reading(record)
    if any(zero):
        shifted = _attempt(record, symmetric, zero, doubt)
        allowed = _IF_PLAUSIBLE * best.error
        if _may_start_loaded(record):
            allowed = min(_IF_IN_DOUBT * best.error, POOR_FIT)
        if shifted.error < allowed:
            best = shifted
        else:
            message = (
                f"The record starts at {zero[0]:.3g} mm and {zero[1]:.3g} kN, and is fitted as it "
                "stands. If that is an offset of the instruments, subtract it and fit again."
            )
            best.warnings.append(Notice(code="starts_off_zero", message=message))
    return Fit(
        model=best.model,
        error=_error(best.model, record),
        offset=best.offset,
        error_without_offset=best.error,
        half_cycles=half_cycles(best.record),
        warnings=best.warnings,
    )


def _attempt(
    record: Record, symmetric: bool, zero: tuple[float, float], doubt: tuple[float, float]
) -> _Attempt:
    search = Search(record.without(*zero), symmetric, doubt)
    best = search.best()
    displacement, force = (zero + best.values[parameters.SHIFTS] * doubt).tolist()
    try:
        model = model_of(search, best)
    except ValidationError:
        message = (
            "No model within the accepted ranges follows this record. Check its units, and "
            "remove any value that only marks a missing reading, such as -9999999999."
        )
        raise InputError("out_of_range", "force_kn", message) from None
    corrected = record.without(displacement, force)
    offset, error = Offset(displacement_mm=displacement, force_kn=force), _error(model, corrected)
    return _Attempt(model, offset, corrected, error, _warnings(model, offset, search, error))


def _zero_reading(record: Record) -> tuple[tuple[float, float], tuple[float, float]]:
    """The first sample, if it is clearly off zero, and how far noise may have moved it."""
    axes = record.displacement, record.force
    doubt = [_NOISE_DEVIATIONS * noise(values) for values in axes]
    if all(
        abs(values[0]) <= max(spread, _SMALLEST_OFFSET * np.ptp(values) / 2)
        for values, spread in zip(axes, doubt, strict=True)
    ):
        return (0.0, 0.0), (0.0, 0.0)
    return (record.displacement[0], record.force[0]), (doubt[0], doubt[1])


def _may_start_loaded(record: Record) -> bool:
    """Whether the first force may be real, as the loop centres nearer zero than on it."""
    first, centre = record.force[0], (record.force.max() + record.force.min()) / 2
    is_clear = abs(first) > _SMALLEST_OFFSET * np.ptp(record.force)
    return bool(is_clear and abs(centre) < abs(centre - first))


def _error(model: HysteresisModel, record: Record) -> float:
    return loop_error(record.displacement, forces(model, record.displacement), record.force)


def _warnings(model: HysteresisModel, offset: Offset, search: Search, error: float) -> list[Notice]:
    found = {}
    if offset.displacement_mm or offset.force_kn:
        found["zero_offset"] = (
            f"The record seems to be at rest at {offset.displacement_mm:.3g} mm and "
            f"{offset.force_kn:.3g} kN. The model is fitted to the record less this offset."
        )
    if search.one_sided:
        found["one_sided"] = "The record is one-sided, so the other side is its mirror image."
    if not any(_shows_yield(side) for side in sides(model)):
        found["no_clear_yield"] = (
            "The record shows no clear yielding. Y, α and the strength beyond the record "
            "are not established by it."
        )
    if error > POOR_FIT:
        found["poor_fit"] = (
            f"The loop error is {error:.3f}; above {POOR_FIT} the model misses much of the record. "
            "It cannot lose strength over repeated cycles of one amplitude. Plot both before use."
        )
    return [Notice(code=code, message=message) for code, message in found.items()]


def _shows_yield(side: list[SkeletonPoint]) -> bool:
    yield_secant, last_secant = (p.force_kn / p.displacement_mm for p in (side[1], side[-1]))
    return last_secant < _CLEAR_YIELD * yield_secant
