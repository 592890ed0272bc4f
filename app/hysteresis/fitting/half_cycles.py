"""Iguchi's stiffnesses Kr, Ks and Kp, read from each half-cycle of a record."""

from functools import cache
from itertools import pairwise

import numpy as np

from ...base.schema import Result
from ..kernels import Array
from .record import Record

_ALONG = np.linspace(0, 1, 81)
_FEWEST_RELOADING_SAMPLES = 4


class HalfCycle(Result):
    """One swing of the record, from a turning point to the next, with any offset removed."""

    start_index: int
    """The record's sample at which it starts, from 0."""
    end_index: int
    """The sample at which it ends."""
    start_displacement_mm: float
    """At its first sample."""
    end_displacement_mm: float
    """At its last sample."""
    end_force_kn: float
    """At its last sample."""
    kr_kn_per_mm: float | None
    """Unloading stiffness: the secant from the start to zero force. Null if that is not reached."""
    ks_kn_per_mm: float | None
    """Slip stiffness: the first of two lines fitted from zero force to the side's earlier peak."""
    kp_kn_per_mm: float | None
    """The second line's stiffness. The loop is pinched where this exceeds Ks."""


def half_cycles(record: Record) -> list[HalfCycle]:
    result = []
    reach = {1.0: 0.0, -1.0: 0.0}
    for start, end in pairwise(record.ends):
        first, last = record.displacement[[start, end]].tolist()
        way = 1.0 if last > first else -1.0
        displacement = way * record.displacement[start : end + 1]
        kr, ks, kp = _stiffnesses(displacement, way * record.force[start : end + 1], reach[way])
        reach[way] = max(reach[way], way * last)
        result.append(
            HalfCycle(
                start_index=start,
                end_index=end,
                start_displacement_mm=first,
                end_displacement_mm=last,
                end_force_kn=record.force[end],
                kr_kn_per_mm=kr if start else None,
                ks_kn_per_mm=ks,
                kp_kn_per_mm=kp,
            )
        )
    return result


def _stiffnesses(
    displacement: Array, force: Array, earlier_peak: float
) -> tuple[float | None, float | None, float | None]:
    """For a swing in the positive direction."""
    loaded = int(np.argmax(force >= 0))
    if loaded == 0:
        return None, None, None
    crossing = slice(loaded - 1, loaded + 1)
    zero = float(np.interp(0, force[crossing], displacement[crossing]))
    kr = float(-force[0] / (zero - displacement[0])) if zero > displacement[0] else None

    onward = np.maximum.accumulate(np.append(zero, displacement[loaded:]))
    span = min(earlier_peak, onward[-1]) - zero
    if not (earlier_peak and span > 0) or (onward <= zero + span).sum() < _FEWEST_RELOADING_SAMPLES:
        return kr, None, None
    reloading = np.interp(zero + span * _ALONG, onward, np.append(0, force[loaded:]))
    lines, solvers = _two_lines()
    rises = solvers @ reloading
    misfit = ((np.einsum("kij,kj->ki", lines, rises) - reloading) ** 2).sum(axis=1)
    ks, kp = (rises[misfit.argmin()] / span).tolist()
    return kr, ks if ks > 0 else None, kp if kp > 0 else None


@cache
def _two_lines() -> tuple[Array, Array]:
    """For each place of the knee, the two lines' shapes and their least-squares inverse."""
    knees = _ALONG[12:-12, None]
    lines = np.stack([np.minimum(_ALONG, knees), np.maximum(_ALONG - knees, 0)], axis=-1)
    return lines, np.linalg.pinv(lines)
