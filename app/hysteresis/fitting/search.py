"""The search for the skeleton, the coefficients and the onset of slip."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from .. import kernels
from ..kernels import Array
from ..least_squares import minimise
from ..spring import FAR_MM, new_branches
from . import parameters
from .parameters import BETA, COEFFICIENTS, GAMMA, PER_SIDE, SHIFTS, SIDES
from .record import Record

# A side that goes less than this share of the other's distance cannot define its own skeleton.
ONE_SIDED = 0.25
# Most of a record is repeated cycles, which would otherwise pull the skeleton below its envelope.
_ENVELOPE_SHARE = 0.15
# The weight against a skeleton that falls and rises again, to follow single cycles.
_DIP_WEIGHT = 0.3
_YIELD_SHARES = (0.65, 0.82, 0.9, 0.97)
_SLIP_GUESSES = np.array(list(product((0.3, 0.8, 2.0), (0.8, 1.0, 1.3))))
_MAX_ONSETS = 24
_NEW_AMPLITUDE = 1.04
# Slip is kept only if it takes at least this share off the sum of squares.
_WORTH_SLIP = 0.02


@dataclass(frozen=True)
class Onset:
    """Slip starts between these two amplitudes of each side."""

    after: tuple[float, float]
    before: tuple[float, float]

    @property
    def middle(self) -> Array:
        return np.add(self.after, self.before) / 2


NO_SLIP = Onset((FAR_MM, FAR_MM), (FAR_MM, FAR_MM))
# No point of a skeleton lies between C and Y, so every other onset is taken as Y or later.
FROM_CRACKING = Onset((0.0, 0.0), (0.0, 0.0))


@dataclass(frozen=True)
class Candidate:
    values: Array
    onset: Onset
    cost: float


class Search:
    """Least squares on one record. `doubt` is how far its zero of each axis may be moved."""

    def __init__(self, record: Record, symmetric: bool, doubt: tuple[float, float]) -> None:
        self.record = record = record.thinned()
        self.doubt = np.array(doubt)
        extent = np.array([record.displacement.max(), -record.displacement.min()])
        self.one_sided = bool(extent.min() < ONE_SIDED * extent.max())
        self.mirrored = symmetric or self.one_sided
        self._signs = [(1.0, -1.0)[extent.argmax()]] * 2 if self.mirrored else [1.0, -1.0]
        self._furthest = np.full(2, extent.max()) if self.mirrored else extent
        self._largest_force = float(np.abs(record.force).max())
        self._branches = new_branches(len(record.force))

        weight = record.weight / record.weight.sum()
        envelope = weight * (record.on_envelope(1) | record.on_envelope(-1))
        if envelope.any():
            weight = weight + _ENVELOPE_SHARE * envelope / envelope.sum()
        self._scale = np.sqrt(weight) / self._largest_force
        self._fixed = np.zeros(parameters.COUNT, dtype=bool)
        self._fixed[parameters.NEGATIVE_SIDE] = self.mirrored
        self._fixed[SHIFTS] = self.doubt == 0
        strengths = np.array([(sign * record.force).max() for sign in self._signs])
        if symmetric:
            strengths[:] = self._largest_force
        self._bounds = parameters.bounds(strengths / self._largest_force)
        self._onsets = self._possible_onsets()

    def best(self) -> Candidate:
        starts = [self._refine(self._guess(share), NO_SLIP, 6, 1e-2) for share in _YIELD_SHARES]
        slipping = min((self._with_slip(start, 1) for start in starts), key=_cost)
        slipping = self._reseated(slipping)
        slipping = min(slipping, self._with_slip(slipping, 4), key=_cost)
        slipping = self._refine(slipping.values, slipping.onset, 60, 1e-4)
        plain = min(
            (self._refine(each.values, NO_SLIP, 30, 1e-3) for each in (slipping, *starts)),
            key=_cost,
        )
        return slipping if slipping.cost < (1 - _WORTH_SLIP) * plain.cost else plain

    def skeletons(self, values: Array) -> Array:
        sides = values[:, SIDES].reshape(-1, 2, PER_SIDE)
        if self.mirrored:
            sides = sides[:, [0, 0]]
        return parameters.skeletons(sides, self._furthest, self._largest_force)

    def _residuals(self, values: Array, onset: Onset) -> Array:
        skeletons = self.skeletons(values)
        rules = np.empty((len(values), 5))
        earliest = kernels.CRACKING if onset is FROM_CRACKING else kernels.YIELD
        rules[:, : kernels.SLIP_FROM] = values[:, COEFFICIENTS]
        rules[:, kernels.SLIP_FROM :] = np.maximum(onset.middle, skeletons[:, :, earliest, 0])
        shifts = values[:, SHIFTS] * self.doubt
        paths = self.record.displacement - shifts[:, :1]
        force, no_energy = np.empty_like(paths), np.empty(0)
        for skeleton, rule, path, row in zip(skeletons, rules, paths, force, strict=True):
            kernels.trace(skeleton, rule, self._branches, path, row, no_energy)
        force += shifts[:, 1:]
        force -= self.record.force
        force *= self._scale
        dips = parameters.dips(skeletons) * (_DIP_WEIGHT / self._largest_force)
        return np.hstack([force, dips])

    def _refine(self, start: Array, onset: Onset, iterations: int, tolerance: float) -> Candidate:
        start = np.clip(start, *self._bounds)
        fixed = self._fixed.copy()
        fixed[[BETA, GAMMA]] = onset is NO_SLIP
        bounds = np.where(fixed, start, self._bounds[0]), np.where(fixed, start, self._bounds[1])
        values, cost = minimise(
            lambda trials: self._residuals(trials, onset), start, bounds, iterations, tolerance
        )
        return Candidate(values, onset, cost)

    def _with_slip(self, start: Candidate, tries: int) -> Candidate:
        """Error jumps with the onset and is flat where slip is off, so those are scanned."""
        guesses = np.vstack([_SLIP_GUESSES, start.values[[BETA, GAMMA]]])
        trials = np.tile(start.values, (len(guesses), 1))
        trials[:, [BETA, GAMMA]] = guesses
        scanned = []
        for onset in self._onsets:
            costs = (self._residuals(trials, onset) ** 2).sum(axis=1)
            scanned.append(Candidate(trials[costs.argmin()], onset, costs.min()))
        leaders = sorted(scanned, key=_cost)[:tries]
        return min((self._refine(each.values, each.onset, 15, 2e-3) for each in leaders), key=_cost)

    def _reseated(self, start: Candidate) -> Candidate:
        """Try each side's skeleton afresh, and from the other side, now that the rest is known."""
        best = start
        for side in range(1 if self.mirrored else 2):
            own = slice(side * PER_SIDE, (side + 1) * PER_SIDE)
            other = best.values[SIDES].reshape(2, PER_SIDE)[1 - side]
            for replacement in (self._guess(_YIELD_SHARES[1])[own], other):
                values = best.values.copy()
                values[own] = replacement
                best = min(best, self._refine(values, best.onset, 12, 2e-3), key=_cost)
        return best

    def _guess(self, yield_share: float) -> Array:
        sides = []
        for sign, furthest in zip(self._signs, self._furthest, strict=True):
            on = self.record.on_envelope(sign)
            displacement = sign * self.record.displacement[on] / furthest
            force = sign * self.record.force[on] / self._largest_force
            sides.append(parameters.side_from_envelope(displacement, force, yield_share))
        return np.concatenate([*sides, [0.4, 0.5, 1.0, 0.0, 0.0]])

    def _possible_onsets(self) -> list[Onset]:
        """One for each time that the record goes clearly further than before."""
        peaks: list[tuple[int, float, float]] = []
        reach = [0.0, 0.0]
        for turn in self.record.displacement[self.record.ends[1:-1]].tolist():
            side = 0 if self.mirrored or turn > 0 else 1
            if abs(turn) > _NEW_AMPLITUDE * reach[side]:
                peaks.append((side, reach[side], abs(turn)))
            reach[side] = max(reach[side], abs(turn))
        gaps = [(each, 1.01 * each) for each in self._furthest.tolist()]
        onsets = []
        for side, after, before in reversed(peaks):
            gaps[side] = (after, before)
            positive, negative = gaps[0], gaps[0 if self.mirrored else 1]
            onsets.append(Onset((positive[0], negative[0]), (positive[1], negative[1])))
        kept = np.unique(np.linspace(0, len(onsets) - 1, _MAX_ONSETS).round().astype(int))
        return [FROM_CRACKING, *(onsets[index] for index in kept if onsets)]


def _cost(candidate: Candidate) -> float:
    return candidate.cost
