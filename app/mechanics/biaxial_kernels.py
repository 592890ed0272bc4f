"""Finds points of a section's ultimate strength surface, with the neutral axis at any angle.

A plane of strain has a heading and a reach, which runs from 0 (all bars yield in tension) to 1
(uniform compression). Those two poles lie off the N axis where the steel is unequal, so moments
are measured from the line that joins the origin to the nearer pole. Every heading then leads from
pole to pole, and every ring of constant latitude goes once round. Both searches below therefore
start with a bracket, and keep it.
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

# The poles themselves have an infinite curvature or an infinitely deep neutral axis.
LEAST_REACH, MOST_REACH = 1e-12, 1 - 1e-12
_LEVEL_TOLERANCE, _TURN_TOLERANCE = 1e-9, 1e-7
# How far a point may lie from its ray, in radians, and still count as found.
_ACCEPTED_MISS = 1e-5
_MOST_STEPS = 120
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
def _next_trial(trial: float, step: float, older_step: float, low: float, high: float) -> float:
    """The secant's step while it stays in the bracket and keeps shrinking; else the middle."""
    if low < trial + step < high and abs(step) < 0.5 * older_step:
        return trial + step
    return (low + high) / 2


@kernel
def _on_level(
    body: Body,
    frame: Frame,
    sine: float,
    cosine: float,
    level: tuple[float, float, float],
    reach: float,
    slope: float,
) -> tuple[Point, float, float, float]:
    """Along one heading, the point at a latitude's sine and cosine, or else at a factored N.

    Also gives its miss, and the reach and slope that start the next search.
    """
    north, out, axial = level
    low, high, last, last_miss, step, older_step = LEAST_REACH, MOST_REACH, math.nan, 0.0, 2.0, 2.0
    for _ in range(_MOST_STEPS):
        point = point_at(body, sine, cosine, reach)
        along, across = _from_pole_line(frame, point[0], point[1], point[2])
        radius = math.sqrt(along * along + across * across)
        gap = point[0] * out - radius * north if math.isnan(axial) else point[3] * point[0] - axial
        miss = gap / math.sqrt(point[0] * point[0] + radius * radius)
        if abs(miss) < _LEVEL_TOLERANCE or high - low < 1e-15:
            break
        low, high = (reach, high) if miss < 0 else (low, reach)
        if not math.isnan(last):
            slope = (miss - last_miss) / (reach - last)
        last, last_miss = reach, miss
        reach = _next_trial(reach, -miss / slope, older_step, low, high)
        step, older_step = abs(reach - last), step
    return point, miss, reach, slope


@kernel
def _find(
    body: Body, frame: Frame, level: tuple[float, float, float], longitude: float, found: Floats
) -> None:
    """Turns the heading until the point on the level has that longitude."""
    low, high = longitude - math.pi, longitude + math.pi
    heading, last, last_turn, slope, step, older_step = longitude, math.nan, 0.0, 1.0, 7.0, 7.0
    reach, level_slope = 0.35, 4.0
    for _ in range(_MOST_STEPS):
        # Scaled so that an elastic section's moment would point along the heading.
        sine, cosine = math.sin(heading) / frame[1], math.cos(heading) / frame[0]
        size = math.sqrt(sine * sine + cosine * cosine)
        sine, cosine = sine / size, cosine / size
        point, level_miss, reach, level_slope = _on_level(
            body, frame, sine, cosine, level, reach, level_slope
        )
        along, across = _from_pole_line(frame, point[0], point[1], point[2])
        lead = (math.atan2(across, along) - heading + math.pi) % math.tau - math.pi
        turn = heading + lead - longitude
        squared = along * along + across * across
        miss = abs(turn) * math.sqrt(squared / (squared + point[0] * point[0]))
        if miss < _TURN_TOLERANCE or high - low < 1e-14:
            break
        low, high = (heading, high) if turn < 0 else (low, heading)
        if not math.isnan(last):
            slope = (turn - last_turn) / (heading - last)
        last, last_turn = heading, turn
        heading = _next_trial(heading, -turn / slope, older_step, low, high)
        step, older_step = abs(heading - last), step
    for index in range(6):
        found[index] = point[index]
    found[6] = math.atan2(sine, cosine)
    found[7] = miss + abs(level_miss) < _ACCEPTED_MISS


@kernel
def on_rays(body: Body, frame: Frame, demands: Floats) -> Floats:
    """For each demand a `Point`, its angle, whether it was found, and the utilisation."""
    found = np.empty((len(demands), 9))
    for index in range(len(demands)):
        axial, moment, cross = demands[index, 0], demands[index, 1], demands[index, 2]
        along, across = _from_pole_line(frame, axial, moment, cross)
        radius = math.hypot(along, across)
        size = math.hypot(axial, radius)
        level = (axial / size, radius / size, math.nan) if size else (0.0, 1.0, math.nan)
        row = found[index]
        _find(body, frame, level, math.atan2(across, along), row)
        along, across = _from_pole_line(frame, row[0], row[1], row[2])
        row[8] = size / (row[3] * math.sqrt(row[0] * row[0] + along * along + across * across))
    return found


@kernel
def at_axial(body: Body, frame: Frame, axial: float, directions: Floats) -> Floats:
    """For each direction a `Point` at that factored N, its angle, and whether it was found."""
    found = np.empty((len(directions), 8))
    for index in range(len(directions)):
        direction = directions[index]
        longitude = math.atan2(math.sin(direction) / frame[1], math.cos(direction) / frame[0])
        _find(body, frame, (0.0, 0.0, axial), longitude, found[index])
    return found
