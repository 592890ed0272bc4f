"""What the fit varies, in a form in which every value within bounds is a valid skeleton."""

import numpy as np

from ..kernels import DISPLACEMENT, FORCE, YIELD, Array
from ..spring import FAR_MM

# A side has five points: C, Y, two free ones, and the last at the record's furthest displacement.
POINTS = 5
# Lower and upper bounds of one side's parameters.
_SIDE_BOUNDS = (
    (0.005, 0.97),  # δy, over the furthest displacement
    (0.6, 1.02),  # Py, over the largest force. Any lower, and Y would not mean yield.
    (0.02, 0.7),  # δc/δy
    (0.0, 0.7),  # How far Pc lies from the secant to Y, towards Py
    (0.03, 0.9),  # The third point's share of the way from Y to the last
    (0.1, 0.9),  # The fourth's, from the third to the last
    (0.01, 1.02),  # The three later forces, over the largest force
    (0.01, 1.02),
    (0.01, 1.02),
)
_FORCES = [1, 6, 7, 8]
PER_SIDE = len(_SIDE_BOUNDS)
SIDES = slice(0, 2 * PER_SIDE)
NEGATIVE_SIDE = slice(PER_SIDE, 2 * PER_SIDE)
ALPHA, BETA, GAMMA, DISPLACEMENT_SHIFT, FORCE_SHIFT = range(2 * PER_SIDE, 2 * PER_SIDE + 5)
COEFFICIENTS = slice(ALPHA, GAMMA + 1)
SHIFTS = slice(DISPLACEMENT_SHIFT, FORCE_SHIFT + 1)
_COEFFICIENT_BOUNDS = ((0.0, 1.2), (0.01, 6.0), (0.4, 3.0))
_SHIFT_BOUNDS = ((-1.0, 1.0), (-1.0, 1.0))  # Over the doubt about the record's zero
COUNT = FORCE_SHIFT + 1


def bounds(strengths: Array) -> tuple[Array, Array]:
    """Lower and upper bounds, given each side's measured strength over the largest force."""
    sides = np.array([_SIDE_BOUNDS, _SIDE_BOUNDS])
    sides[:, _FORCES] *= np.maximum(strengths, 0.05)[:, None, None]
    lower, upper = np.vstack([*sides, _COEFFICIENT_BOUNDS, _SHIFT_BOUNDS]).T
    return lower, upper


def skeletons(sides: Array, furthest: Array, largest_force: float) -> Array:
    """The kernels' skeletons for parameters of the shape (trials, 2, PER_SIDE)."""
    yielding, yield_force, cracking, bulge, third, fourth = np.moveaxis(sides[..., :6], -1, 0)
    third = yielding + third * (1 - yielding)
    result = np.zeros((len(sides), 2, POINTS + 2, 2))
    displacement, force = result[..., DISPLACEMENT], result[..., FORCE]
    displacement[..., 1] = cracking * yielding
    displacement[..., 2] = yielding
    displacement[..., 3] = third
    displacement[..., 4] = third + fourth * (1 - third)
    displacement[..., 5] = 1
    force[..., 1] = yield_force * (cracking + bulge * (1 - cracking))
    force[..., 2] = yield_force
    secant = (yield_force / yielding)[..., None]
    force[..., 3:6] = np.minimum(sides[..., 6:], secant * displacement[..., 3:6])
    force[..., 6] = force[..., 5]
    displacement *= furthest[:, None]
    displacement[..., 6] = FAR_MM
    force *= largest_force
    return result


def dips(skeletons: Array) -> Array:
    """How far each free point lies below stronger points on both sides of it, a row per trial."""
    force = skeletons[:, :, YIELD : POINTS + 1, FORCE]
    before = np.maximum.accumulate(force, axis=-1)
    after = np.maximum.accumulate(force[..., ::-1], axis=-1)[..., ::-1]
    depth: Array = (np.minimum(before, after) - force)[..., 1:-1]
    return depth.reshape(len(skeletons), -1)


def side_from_envelope(displacement: Array, force: Array, yield_share: float) -> Array:
    """A first guess for a side, from its envelope in units of its extent and the largest force.

    Y is put where the envelope first reaches `yield_share` of its peak, and the two free points
    where straight lines then follow it best.
    """
    grid = np.linspace(0, 1, 201)
    envelope = np.interp(grid, np.append(0, displacement), np.append(0, force))
    first = int(np.clip(np.argmax(envelope >= yield_share * envelope.max()), 1, 180))
    knots = np.unique(np.linspace(first, 200, 22)[1:-1].astype(int))
    cuts = np.concatenate([[first], knots, [200]])
    start, end = cuts[:, None, None], cuts[None, :, None]
    along = (np.arange(201) - start) / np.maximum(end - start, 1)
    chords = envelope[start] + along * (envelope[end] - envelope[start])
    misfit = (((chords - envelope) * ((along > 0) & (along < 1))) ** 2).sum(axis=-1)
    misfit[np.tril_indices(len(cuts))] = np.inf
    total = misfit[0, :, None] + misfit + misfit[None, :, -1]
    third, fourth = cuts[list(np.unravel_index(total.argmin(), total.shape))]
    shares = (third - first) / (200 - first), (fourth - third) / (200 - third)
    later = envelope[[third, fourth, 200]]
    return np.array([grid[first], envelope[first], 0.15, 0.2, *shares, *later])
