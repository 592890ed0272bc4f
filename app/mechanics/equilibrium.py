"""Finds planes of strain that carry an axial force, and follows them as a section is bent.

A state is (top strain, curvature, moment above the datum). Where there is no equilibrium it is
all NaN: a state is only ever returned after its axial force has been checked.
"""

import math

import numpy as np

from .compiler import kernel
from .fibres import Fibres, Floats, integrate

State = tuple[float, float, float]
# Section depth, axial force, the error in that force which counts as equilibrium, the depth about
# which moments are taken, and the datum: the moment below which a section has failed.
Loading = tuple[float, float, float, float, float]

NO_STATE = (math.nan, math.nan, math.nan)
_MOST_ITERATIONS = 200
_MOST_TENSILE_STRAIN = 1e4
_LOOSENESS = 3e3
_GOLDEN = (math.sqrt(5) - 1) / 2


@kernel
def _solve(
    fibres: Fibres,
    loading: Loading,
    line: tuple[float, float, float, float],
    bounds: tuple[float, float],
    guess: float,
    step: float,
    step_growth: float,
) -> State:
    """Equilibrium nearest `guess` on a line of planes along which compression grows.

    The plane at t has top strain line[0] + t line[1] and curvature line[2] + t line[3].
    Newton's steps are limited until the root is bracketed, then kept inside the bracket.
    """
    _, axial, tolerance, origin, datum = loading
    below, above = -math.inf, math.inf
    t = min(max(guess, bounds[0]), bounds[1])
    for iteration in range(_MOST_ITERATIONS):
        top_strain, curvature = line[0] + t * line[1], line[2] + t * line[3]
        force, moment, stiffness, stiffness_moment = integrate(fibres, top_strain, curvature)
        excess = force - axial
        if abs(excess) <= tolerance:
            return top_strain, curvature, force * origin - moment - datum
        if excess < 0:
            below = t
        else:
            above = t
        slope = line[1] * stiffness - line[3] * stiffness_moment
        distance = abs(excess) / slope if slope > 0 else math.inf
        if above - below < math.inf:
            t -= math.copysign(distance, excess)
            if not below < t < above or (iteration > 8 and iteration % 2 == 0):
                t = (below + above) / 2
        else:
            t = min(max(t - math.copysign(min(distance, step), excess), bounds[0]), bounds[1])
            step *= step_growth
        if t <= below or t >= above:
            break
    return NO_STATE


@kernel
def unbent(fibres: Fibres, loading: Loading, end_strain: float) -> State:
    line, bounds = (0.0, 1.0, 0.0, 0.0), (-0.2, end_strain)
    return _solve(fibres, loading, line, bounds, 0.0, 2e-4, 1.1)


@kernel
def at_strain(
    fibres: Fibres, loading: Loading, end_strain: float, depth: float, strain: float
) -> State:
    """The state in which the fibre at `depth` reaches a tensile (negative) strain."""
    line, bounds = (strain, depth, 0.0, 1.0), (0.0, (end_strain - strain) / depth)
    return _solve(fibres, loading, line, bounds, -1.4 * strain / depth, -0.3 * strain / depth, 1.2)


@kernel
def at_top_strain(fibres: Fibres, loading: Loading, top_strain: float, guess: float) -> State:
    """The state with this top strain, searched for around the curvature `guess`."""
    line, bounds = (top_strain, 0.0, 0.0, -1.0), (-_MOST_TENSILE_STRAIN / loading[0], 0.0)
    state = _solve(fibres, loading, line, bounds, -guess, guess / 4, 2.0)
    if math.isnan(state[2]):
        # With softening the force can exceed the load over a narrow range only: creep up on it.
        state = _solve(fibres, loading, line, bounds, -3 * guess, guess / 32, 1.0)
    return state if state[2] >= -loading[2] * loading[0] else NO_STATE


@kernel
def _store(states: Floats, row: int, state: State) -> None:
    states[row, 0], states[row, 1], states[row, 2] = state[0], state[1], max(state[2], 0.0)


@kernel
def _row(states: Floats, row: int) -> State:
    return states[row, 0], states[row, 1], states[row, 2]


@kernel
def trace(fibres: Fibres, loading: Loading, end_strain: float, steps: int) -> Floats:
    """States at growing top strain, up to `end_strain` or to where the section fails.

    Top strain leads, not curvature, since it keeps growing while cover spalls.
    """
    states = np.empty((steps + 1, 3))
    start = unbent(fibres, loading, end_strain)
    if math.isnan(start[2]):
        return states[:0]
    _store(states, 0, start)
    reached = 0
    # A failure shortens the path, which is then walked again in finer steps.
    for _ in range(3):
        reached, slope = 0, 2 / loading[0]
        for step in range(1, steps + 1):
            top_strain = end_strain - (end_strain - start[0]) * (1 - (step / steps) ** 2)
            rise = top_strain - states[reached, 0]
            if rise <= 0:
                return states[: reached + 1]
            guess = states[reached, 1] + max(slope * rise, -states[reached, 1] / 2)
            state = at_top_strain(fibres, loading, top_strain, max(guess, 1e-6 * rise / loading[0]))
            if math.isnan(state[2]):
                end_strain = _last_top_strain(fibres, loading, _row(states, reached), top_strain)
                break
            slope = (state[1] - states[reached, 1]) / rise
            reached = step
            _store(states, step, state)
        if reached == steps:
            break
    return states[: reached + 1]


@kernel
def _last_top_strain(fibres: Fibres, loading: Loading, holds: State, fails: float) -> float:
    for _ in range(10):
        middle = (holds[0] + fails) / 2
        state = at_top_strain(fibres, loading, middle, holds[1] + (middle - holds[0]) / loading[0])
        if math.isnan(state[2]):
            fails = middle
        else:
            holds = state
    return holds[0]


@kernel
def _between(fibres: Fibres, loading: Loading, states: Floats, top_strain: float) -> State:
    """The state at a top strain within a traced path; a moment of -1 if there is none."""
    row = 1
    while row < len(states) - 1 and states[row, 0] < top_strain:
        row += 1
    share = (top_strain - states[row - 1, 0]) / (states[row, 0] - states[row - 1, 0])
    guess = states[row - 1, 1] + share * (states[row, 1] - states[row - 1, 1])
    state = at_top_strain(fibres, loading, top_strain, max(guess, 1e-15))
    return (top_strain, guess, -1.0) if math.isnan(state[2]) else state


@kernel
def highest(fibres: Fibres, loading: Loading, states: Floats) -> State:
    """The peak of a traced path. Cover and core each make one, so every contender is refined."""
    if len(states) == 0:
        return NO_STATE
    last = len(states) - 1
    best = _row(states, 0)
    for row in range(1, last + 1):
        if states[row, 2] > best[2]:
            best = _row(states, row)
    contender = 0.95 * best[2]
    for row in range(1, last + 1):
        after = min(row + 1, last)
        if states[row, 2] < max(contender, states[row - 1, 2], states[after, 2]):
            continue
        left, right = states[row - 1, 0], states[after, 0]
        low = _between(fibres, loading, states, right - _GOLDEN * (right - left))
        high = _between(fibres, loading, states, left + _GOLDEN * (right - left))
        for _ in range(10):
            if low[2] > high[2]:
                right, high = high[0], low
                low = _between(fibres, loading, states, right - _GOLDEN * (right - left))
            else:
                left, low = low[0], high
                high = _between(fibres, loading, states, left + _GOLDEN * (right - left))
        for state in (low, high):
            if state[2] > best[2]:
                best = state
    return best


@kernel
def peak(fibres: Fibres, loading: Loading, end_strain: float) -> State:
    """Searched for with a loose tolerance, then brought to equilibrium."""
    loose = (loading[0], loading[1], loading[2] * _LOOSENESS, loading[3], loading[4])
    top_strain, curvature, moment = highest(fibres, loose, trace(fibres, loose, end_strain, 24))
    # Near either end of the axial range the loose tolerance is too coarse for the moment.
    if moment > 2000 * loose[2] * loading[0]:
        state = at_top_strain(fibres, loading, top_strain, curvature)
        if abs(state[2] - moment) < 1e-3 * moment:
            return state
    return highest(fibres, loading, trace(fibres, loading, end_strain, 24))


@kernel
def at_even_curvatures(fibres: Fibres, loading: Loading, states: Floats, points: int) -> Floats:
    """A traced path again, evenly spaced in curvature up to the largest that it reaches."""
    end = 0
    for row in range(len(states)):
        if states[row, 1] > states[end, 1]:
            end = row
    curve = np.empty((points, 3))
    _store(curve, 0, _row(states, 0))
    if end == 0:
        return curve[:1]
    used, row = 1, 1
    for point in range(1, points - 1):
        curvature = states[end, 1] * point / (points - 1)
        while states[row, 1] < curvature:
            row += 1
        least, most = states[row - 1, 0], states[row, 0]
        share = (curvature - states[row - 1, 1]) / (states[row, 1] - states[row - 1, 1])
        line, guess = (0.0, 1.0, curvature, 0.0), least + share * (most - least)
        state = _solve(fibres, loading, line, (least, most), guess, (most - least) / 8, 1.0)
        if state[2] >= 0:
            _store(curve, used, state)
            used += 1
    _store(curve, used, _row(states, end))
    return curve[: used + 1]
