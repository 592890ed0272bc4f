"""The Takeda-slip rules, compiled. docs/hysteresis.md states them in words.

Off the skeleton, the spring is on a branch of four corners: the point where it turned, zero
force, the knee where slip ends, and its target. Open branches form a stack. Branch 1 left the
skeleton and aims at the opposite peak; each later one aims at the start of the one before, and
reaching it closes a loop and drops both. Force is read off these straight lines, so it cannot
depend on how a path is divided.

The paper has no inner loops, so these rules are our own. A reversal while unloading retraces that
line; one while reloading unloads at the slope that the side's peak would. Heading for a peak, an
inner loop slips with its own δ0; heading for a reversal on a Kp line, it starts at that Ks and
turns onto that line; otherwise it goes straight. Past 10,000 nested reversals it retraces.

Unloading is never softer than Pm/δm, and Kp never steeper than Kr. No reloading line is then
steeper than its side's unloading line, so no closed cycle creates energy.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..mechanics.compiler import kernel

Array = NDArray[np.float64]

# `skeleton[side, corner]` is (displacement, force) by magnitude; side 0 is the positive one.
# Corner 0 is the origin, and the last lies further out than any path goes.
DISPLACEMENT, FORCE = 0, 1
CRACKING, YIELD = 1, 2
# `rules` holds these; SLIP_FROM + side is the displacement past which that side slips.
ALPHA, BETA, GAMMA, SLIP_FROM = 0, 1, 2, 3
# `branches[depth, corner]` is (displacement, force, slope to the next corner), with signs.
# The target has no next corner: its third value is the branch's direction.
TURN, ZERO, KNEE, TARGET = 0, 1, 2, 3
SLOPE = DIRECTION = 2


class Line(NamedTuple):
    """The straight line that the spring is on, as far as the next event."""

    slope: float
    end: float
    end_force: float
    depth_after: int


class State(NamedTuple):
    """Where the spring is. With the branches up to `depth`, this is all that it remembers."""

    displacement: float
    force: float
    work: float
    line: Line
    depth: int
    """The number of open branches; 0 on the skeleton."""
    reach: tuple[float, float]
    """The furthest point at which it has left each side of the skeleton, by magnitude."""


AT_REST = State(0.0, 0.0, 0.0, Line(0.0, 0.0, 0.0, 0), 0, (0.0, 0.0))


@kernel
def trace(
    skeleton: Array, rules: Array, branches: Array, path: Array, force: Array, dissipated: Array
) -> None:
    """Follow `path` from rest. Fill in `force`, and `dissipated` unless that is empty."""
    state = AT_REST
    for index in range(len(path)):
        to = path[index]
        while state.displacement != to:
            way = 1.0 if to > state.displacement else -1.0
            if not is_aimed(state, way):
                state = aim(skeleton, rules, branches, state, way)
            state = move(state, to, way)
        force[index] = state.force
        if len(dissipated):
            dissipated[index] = state.work - stored_energy(skeleton, rules, state)


@kernel
def is_aimed(state: State, way: float) -> bool:
    """Whether the spring's line already leads in the direction `way` (±1)."""
    return way * (state.line.end - state.displacement) > 0


@kernel
def move(state: State, to: float, way: float) -> State:
    """Go along the line to `to`, or to the line's end if that comes first."""
    if way * (to - state.line.end) >= 0:
        return slide(state, state.line.end, state.line.depth_after)
    return slide(state, to, state.depth)


@kernel
def slide(state: State, to: float, depth: int) -> State:
    """Go to a point that is known to be on the line."""
    line = state.line
    force = line.end_force + line.slope * (to - line.end)
    work = state.work + 0.5 * (force + state.force) * (to - state.displacement)
    return State(to, force, work, line, depth, state.reach)


@kernel
def aim(skeleton: Array, rules: Array, branches: Array, state: State, way: float) -> State:
    """The same point, with the line that leads from it in the direction `way`.

    It writes only above `state.depth` in `branches`, so a discarded trial leaves no trace.
    """
    at, depth, reach = state.displacement, state.depth, _reach(state)
    if depth == 0:
        turns = way * at < 0 and _has_passed(skeleton[:, CRACKING], reach)
    else:
        # With memory full, the innermost branch is retraced instead.
        turns = (
            way != branches[depth, TARGET, DIRECTION]
            and way * (at - branches[depth, ZERO, DISPLACEMENT]) < 0
            and depth + 1 < len(branches)
        )
    if turns:
        depth += 1
        _open_branch(skeleton, rules, branches, depth, at, state.force, way, reach)
    line = _on_branch(branches, depth, at, way) if depth else _on_skeleton(skeleton, at, way)
    return State(at, state.force, state.work, line, depth, reach)


@kernel
def stored_energy(skeleton: Array, rules: Array, state: State) -> float:
    """What unloading to zero force would give back."""
    return 0.5 * state.force**2 / _peak(skeleton, rules, _side(state.force), _reach(state))[2]


@kernel
def _on_skeleton(skeleton: Array, at: float, way: float) -> Line:
    if way * at < 0:  # Only an uncracked spring moves inwards along its skeleton.
        return Line(_next_corner(skeleton, _side(-way), 0.0)[1], 0.0, 0.0, 0)
    side = _side(way)
    corner, slope = _next_corner(skeleton, side, way * at)
    end, end_force = skeleton[side, corner, DISPLACEMENT], skeleton[side, corner, FORCE]
    return Line(slope, way * end, way * end_force, 0)


@kernel
def _on_branch(branches: Array, depth: int, at: float, way: float) -> Line:
    if way == branches[depth, TARGET, DIRECTION]:
        corner = ZERO
        while corner < TARGET and way * (at - branches[depth, corner, DISPLACEMENT]) >= 0:
            corner += 1
        slope = branches[depth, corner - 1, SLOPE]
        after = max(depth - 2, 0) if corner == TARGET else depth
    else:
        corner = KNEE
        while corner > TURN and way * (at - branches[depth, corner, DISPLACEMENT]) >= 0:
            corner -= 1
        slope = branches[depth, corner, SLOPE]
        after = depth - 1 if corner == TURN else depth
    return Line(slope, branches[depth, corner, DISPLACEMENT], branches[depth, corner, FORCE], after)


@kernel
def _open_branch(
    skeleton: Array,
    rules: Array,
    branches: Array,
    depth: int,
    at: float,
    force: float,
    way: float,
    reach: tuple[float, float],
) -> None:
    """Write the branch that turns at (`at`, `force`) and sets off in the direction `way`."""
    ahead = _side(way)
    unloading = _peak(skeleton, rules, 1 - ahead, reach)[2]
    peak, peak_force, steepest = _peak(skeleton, rules, ahead, reach)

    # From here on, displacements and forces are positive in the direction of travel.
    target, target_force = peak, peak_force
    final = min(rules[GAMMA] * peak_force / peak, steepest)
    if depth > 2:
        target = way * branches[depth - 1, TURN, DISPLACEMENT]
        target_force = way * branches[depth - 1, TURN, FORCE]
        was_past_knee = target > way * branches[depth - 2, KNEE, DISPLACEMENT]
        final = branches[depth - 2, KNEE, SLOPE] if was_past_knee else 0.0
    zero = min(way * (at - force / unloading), target)  # Only rounding can put it past the target.
    chord = target_force / (target - zero) if target > zero else steepest

    knee, slip = zero, chord
    if reach[ahead] > rules[SLIP_FROM + ahead] and rules[BETA] > 0 and zero < 0 and chord < final:
        slip = peak_force / (peak - zero) * (peak / (peak - zero)) ** rules[BETA]
    if slip < chord:
        knee += (target - zero) * (final - chord) / (final - slip)
    else:
        final = chord

    corners = (
        (at, force, unloading),
        (way * zero, 0.0, slip),
        (way * knee, way * slip * (knee - zero), final),
        (way * target, way * target_force, way),
    )
    for corner in range(4):
        for column in range(3):
            branches[depth, corner, column] = corners[corner][column]


@kernel
def _peak(
    skeleton: Array, rules: Array, side: int, reach: tuple[float, float]
) -> tuple[float, float, float]:
    """The point that reloading aims at on a side, and that side's unloading stiffness."""
    cracking = skeleton[side, CRACKING, DISPLACEMENT]
    yielding = skeleton[side, YIELD, DISPLACEMENT]
    yielded = _has_passed(skeleton[:, YIELD], reach)
    peak = max(reach[side], yielding if yielded else cracking)
    corner, slope = _next_corner(skeleton, side, peak)
    beyond_corner = peak - skeleton[side, corner - 1, DISPLACEMENT]
    force = skeleton[side, corner - 1, FORCE] + slope * beyond_corner
    if yielded:
        rise = skeleton[side, CRACKING, FORCE] + skeleton[side, YIELD, FORCE]
        unloading = rise / (cracking + yielding) * (peak / yielding) ** -rules[ALPHA]
    elif peak > cracking:
        rise = force + skeleton[1 - side, CRACKING, FORCE]
        unloading = rise / (peak + skeleton[1 - side, CRACKING, DISPLACEMENT])
    else:
        unloading = 0.0
    return peak, force, max(unloading, force / peak)


@kernel
def _next_corner(skeleton: Array, side: int, displacement: float) -> tuple[int, float]:
    """The first corner beyond a displacement, and the slope that leads to it."""
    corner = 1
    while corner < skeleton.shape[1] - 1 and skeleton[side, corner, DISPLACEMENT] <= displacement:
        corner += 1
    rise = skeleton[side, corner, FORCE] - skeleton[side, corner - 1, FORCE]
    run = skeleton[side, corner, DISPLACEMENT] - skeleton[side, corner - 1, DISPLACEMENT]
    return corner, rise / run


@kernel
def _reach(state: State) -> tuple[float, float]:
    if state.depth:
        return state.reach
    return max(state.reach[0], state.displacement), max(state.reach[1], -state.displacement)


@kernel
def _has_passed(points: Array, reach: tuple[float, float]) -> bool:
    """Whether either side has passed its own point."""
    return bool(reach[0] > points[0, DISPLACEMENT] or reach[1] > points[1, DISPLACEMENT])


@kernel
def _side(way: float) -> int:
    return 0 if way > 0 else 1
