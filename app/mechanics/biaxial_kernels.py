"""Finds points of a section's ultimate strength surface, with the neutral axis at any angle.

A plane of strain has a heading and a reach, which runs from 0 (all bars yield in tension) to 1
(uniform compression). Those two poles lie off the N axis where the steel is unequal, so moments
are measured from the line that joins the origin to the nearer pole. Every heading then leads from
pole to pole, and every reach goes once round, so a search along either starts with a bracket.
"""

import math

import numpy as np

from .compiler import kernel
from .fibres import Floats
from .materials import STEEL_MODULUS

# Edges (x, y, next x, next y), bars (x, y, area, fy, radius), the concrete law, and the reduction.
Body = tuple[Floats, Floats, tuple[float, float, float, float, float], tuple[float, float, float]]
# Radii of gyration along y and x, then each pole's moment and cross moment per unit of N.
Frame = tuple[float, float, float, float, float, float]
# N, moment, cross moment, reduction factor, neutral axis's depth, and the farthest bar's strain.
Point = tuple[float, float, float, float, float, float]
# A latitude's sine and cosine, a factored N that stands in for it unless NaN, and a longitude.
Target = tuple[float, float, float, float]
# The last trial, its miss, the slope there, the bracket's ends, and the last two steps.
Search = tuple[float, float, float, float, float, float, float]

# The poles themselves have an infinite curvature or an infinitely deep neutral axis.
LEAST_REACH, MOST_REACH = 1e-12, 1 - 1e-12
_INNER_TOLERANCE, _OUTER_TOLERANCE = 1e-9, 1e-7
# How far a point may lie from its ray, in radians, and still count as found.
_ACCEPTED_MISS = 1e-5
_MOST_STEPS = 120
_FOLD_WIDTHS = (0.02, 0.1, 0.5, 2.5)
_RIDGE_STEP, _RIDGE_STEPS, _RIDGE_WIDTH = math.radians(5), 18, 0.05
_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))


@kernel
def _stress_share(depth: float, level: float, fall: float, exponent: float) -> float:
    """Of the concrete's strength: all of it down to `level`, and none after a further `fall`."""
    if depth <= level:
        return 1.0
    if depth >= level + fall:
        return 0.0
    part = (depth - level) / fall
    return 1 - (part * part if exponent == 2 else part**exponent)


@kernel
def _concrete(
    edges: Floats, sine: float, cosine: float, top: float, level: float, fall: float, power: float
) -> tuple[float, float, float]:
    """Per unit of strength: the force, and its moments down from the top and sideways.

    Green's theorem turns each into a sum over the edges, which holds for any outline and holes.
    """
    force = down = sideways = 0.0
    for index in range(len(edges)):
        x, y, next_x, next_y = edges[index, 0], edges[index, 1], edges[index, 2], edges[index, 3]
        start, end = top - x * sine - y * cosine, top - next_x * sine - next_y * cosine
        if start == end or min(start, end) >= level + fall:
            continue
        side = x * cosine - y * sine
        slope = (next_x * cosine - next_y * sine - side) / (end - start)
        for upper, lower in ((0.0, level), (level, level + fall)):
            first, last = min(max(start, upper), lower), min(max(end, upper), lower)
            if first == last:
                continue
            for place, weight in _GAUSS:
                depth = first + place * (last - first)
                offset = side + slope * (depth - start)
                strip = weight * (first - last) * offset * _stress_share(depth, level, fall, power)
                force += strip
                down += strip * depth
                sideways += strip * offset / 2
    return force, down, sideways


@kernel
def point_at(body: Body, sine: float, cosine: float, reach: float) -> Point:
    """The forces at failure, with the compressed side towards (sine, cosine) in x and y."""
    edges, bars, (strength, end_strain, peak_strain, exponent, block), reduction = body
    top, bottom = -math.inf, math.inf
    for index in range(len(edges)):
        height = edges[index, 0] * sine + edges[index, 1] * cosine
        top, bottom = max(top, height), min(bottom, height)
    axis = (top - bottom) * reach / (1 - reach)
    if block:
        level, fall, curvature = block * axis, 0.0, end_strain / axis
    else:
        level = (1 - peak_strain / end_strain) * min(axis, top - bottom)
        fall = axis - level
        curvature = peak_strain / fall

    area, down, sideways = _concrete(edges, sine, cosine, top, level, fall, exponent)
    axial, upwards, sideways = strength * area, strength * (top * area - down), strength * sideways
    moment, cross = upwards * cosine - sideways * sine, upwards * sine + sideways * cosine
    farthest, its_yield = -math.inf, 0.0
    for index in range(len(bars)):
        x, y, fy = bars[index, 0], bars[index, 1], bars[index, 3]
        depth = top - x * sine - y * cosine
        if block:
            # The block's edge passes over a bar gradually, or the surface would have gaps.
            inside = min(max(0.5 + (level - depth) / (2 * bars[index, 4]), 0.0), 1.0)
            displaced = inside * inside * (3 - 2 * inside)
        else:
            displaced = _stress_share(depth, level, fall, exponent)
        stress = min(max(STEEL_MODULUS * curvature * (axis - depth), -fy), fy)
        force = bars[index, 2] * (stress - strength * displaced)
        axial += force
        moment += force * y
        cross += force * x
        if depth > farthest:
            farthest, its_yield = depth, fy / STEEL_MODULUS

    in_compression, in_tension, transition = reduction
    stretch = curvature * (farthest - axis)
    ductile = min(max((stretch - its_yield) / transition, 0.0), 1.0)
    factor = in_compression + (in_tension - in_compression) * ductile
    return axial, moment, cross, factor, axis, stretch


@kernel
def _from_pole_line(frame: Frame, axial: float, moment: float, cross: float) -> tuple[float, float]:
    """The two moments, as forces of a like size to N."""
    lever, cross_lever = (frame[2], frame[3]) if axial < 0 else (frame[4], frame[5])
    return (moment - axial * lever) / frame[0], (cross - axial * cross_lever) / frame[1]


@kernel
def _misses(
    body: Body, frame: Frame, target: Target, heading: float, reach: float, found: Floats
) -> tuple[float, float, float]:
    """How far north and round from the target a plane lies, and the radius of its parallel.

    `found` takes the `Point` and its angle.
    """
    north, out, axial, longitude = target
    # Scaled so that an elastic section's moment would point along the heading.
    sine, cosine = math.sin(heading) / frame[1], math.cos(heading) / frame[0]
    size = math.sqrt(sine * sine + cosine * cosine)
    point = point_at(body, sine / size, cosine / size, reach)
    for index in range(6):
        found[index] = point[index]
    found[6], found[7] = sine, cosine
    along, across = _from_pole_line(frame, point[0], point[1], point[2])
    radius = math.sqrt(along * along + across * across)
    size = math.sqrt(point[0] * point[0] + radius * radius)
    gap = point[0] * out - radius * north if math.isnan(axial) else point[3] * point[0] - axial
    lead = math.atan2(across, along) - heading
    lead -= math.tau * round(lead / math.tau)
    return gap / size, heading + lead - longitude, radius / size


@kernel
def _advance(search: Search, trial: float, miss: float) -> tuple[Search, float]:
    """The next trial: the secant's while it keeps to the bracket and closes in, else the middle."""
    last, last_miss, slope, low, high, step, older_step = search
    low, high = (trial, high) if miss < 0 else (low, trial)
    if not math.isnan(last):
        slope = (miss - last_miss) / (trial - last)
    following = trial - miss / slope
    if not (low < following < high and abs(following - trial) < older_step / 2):
        following = (low + high) / 2
    return (trial, miss, slope, low, high, abs(following - trial), step), following


@kernel
def _find(
    body: Body,
    frame: Frame,
    target: Target,
    headings: tuple[float, float],
    reach: float,
    reach_inside: bool,
    found: Floats,
) -> tuple[bool, float, float, float]:
    """Searches along the reach inside a search between two headings, or the other way about.

    Gives whether it met the target, the last heading and reach, and how far round that lay.
    """
    low, high = min(headings), max(headings)
    heading = (low + high) / 2
    by_reach = (math.nan, 0.0, 4.0, LEAST_REACH, MOST_REACH, math.inf, math.inf)
    by_heading = (math.nan, 0.0, 1.0, low, high, math.inf, math.inf)
    fresh, outer = (by_reach, by_heading) if reach_inside else (by_heading, by_reach)
    slope = fresh[2]
    for _ in range(_MOST_STEPS):
        inner = (math.nan, 0.0, slope, fresh[3], fresh[4], math.inf, math.inf)
        for _ in range(_MOST_STEPS):
            north, turn, radius = _misses(body, frame, target, heading, reach, found)
            miss = north if reach_inside else turn * radius
            if abs(miss) < _INNER_TOLERANCE or inner[4] - inner[3] < 1e-14:
                break
            if reach_inside:
                inner, reach = _advance(inner, reach, north)
            else:
                inner, heading = _advance(inner, heading, turn)
        slope = inner[2]
        miss = turn * radius if reach_inside else north
        if abs(miss) < _OUTER_TOLERANCE or outer[4] - outer[3] < 1e-14:
            break
        if reach_inside:
            outer, heading = _advance(outer, heading, turn)
        else:
            outer, reach = _advance(outer, reach, north)
    return abs(north) + abs(turn * radius) < _ACCEPTED_MISS, heading, reach, turn


@kernel
def _keep_if_weaker(frame: Frame, trial: Floats, found: Floats) -> None:
    """The last place of `found` holds its factored distance from the origin."""
    along, across = _from_pole_line(frame, trial[0], trial[1], trial[2])
    size = trial[3] * math.sqrt(trial[0] * trial[0] + along * along + across * across)
    if not size >= found[8]:
        for index in range(8):
            found[index] = trial[index]
        found[8] = size


@kernel
def _nearest(body: Body, frame: Frame, target: Target, found: Floats, trial: Floats) -> None:
    """Fills `found` with the weakest point on the target, or leaves it NaN."""
    all_round = (target[3] - math.pi, target[3] + math.pi)
    met, first, first_reach, _ = _find(body, frame, target, all_round, 0.35, True, trial)
    # If that search jumped over a fold of the surface, the other order can follow it.
    jump, reach = first, first_reach
    for width in _FOLD_WIDTHS:
        if not met:
            nearby = (jump - width, jump + width)
            met, first, first_reach, _ = _find(body, frame, target, nearby, reach, False, trial)
    if not met:
        return
    _keep_if_weaker(frame, trial, found)

    # A thin or re-entrant outline has ridges, along which the axis turns while the forces hardly
    # do. A ray can cross the surface again there, so each ridge is followed to its end.
    angle = math.atan2(trial[6], trial[7])
    for side in (-1, 1):
        last, last_turn, reach = first, 0.0, first_reach
        for count in range(1, _RIDGE_STEPS + 1):
            turned = angle + side * count * _RIDGE_STEP
            step = math.atan2(math.sin(turned) * frame[1], math.cos(turned) * frame[0]) - last
            heading = last + step - math.tau * round(step / math.tau)
            _, _, reach, turn = _find(body, frame, target, (heading, heading), reach, True, trial)
            crossed = side * last_turn < 0 <= side * turn
            if crossed and _find(body, frame, target, (last, heading), reach, True, trial)[0]:
                _keep_if_weaker(frame, trial, found)
            if side * turn > _RIDGE_WIDTH:
                break
            last, last_turn = heading, turn


@kernel
def on_rays(body: Body, frame: Frame, demands: Floats) -> Floats:
    """For each demand a `Point`, x and y towards its compressed side, and the utilisation.

    A row is NaN where the point was not found.
    """
    found, trial = np.full((len(demands), 9), np.nan), np.empty(8)
    for index in range(len(demands)):
        axial, moment, cross = demands[index, 0], demands[index, 1], demands[index, 2]
        along, across = _from_pole_line(frame, axial, moment, cross)
        radius, longitude = math.hypot(along, across), math.atan2(across, along)
        size = math.hypot(axial, radius)
        north, out = (axial / size, radius / size) if size else (0.0, 1.0)
        _nearest(body, frame, (north, out, math.nan, longitude), found[index], trial)
        found[index, 8] = size / found[index, 8]
    return found


@kernel
def at_axial(body: Body, frame: Frame, axial: float, directions: Floats) -> Floats:
    """For each direction a row that starts with the `Point` at that factored N, or NaN."""
    found, trial = np.full((len(directions), 9), np.nan), np.empty(8)
    for index in range(len(directions)):
        direction = directions[index]
        longitude = math.atan2(math.sin(direction) / frame[1], math.cos(direction) / frame[0])
        _nearest(body, frame, (0.0, 0.0, axial, longitude), found[index], trial)
    return found
