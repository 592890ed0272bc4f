"""Cuts a section into fibres, and sums their stresses under a plane of strain."""

import math

import numpy as np
from numpy.typing import NDArray

from .compiler import kernel, summing_kernel
from .materials import POPOVICS, SAKINO_SUN, STEEL, STEEL_MODULUS

Floats = NDArray[np.float64]
# A row for each material, which ends with where its fibres start and stop; then the fibres'
# depths, areas and first moments along the neutral axis, as three rows.
Fibres = tuple[Floats, Floats]
# Top strain and curvature.
Plane = tuple[float, float]
# Along the neutral axis, and down from the top.
Place = tuple[float, float]
# A `Material` without its first field.
Law = tuple[float, float, float, float, float, float]
# Force, its moment about the top, tangent stiffness, and its moment about the top.
Sums = tuple[float, float, float, float]

POLYGON, DISC, BARS = range(3)
STRIPS = 120
# Strips thin towards the top, where a shallow compression zone needs them.
_EDGES = np.linspace(0.0, 1.0, STRIPS + 1) ** 1.5
_CRACK_OPEN_STRAIN = 0.002
_START, _STOP = 7, 8
_BLOCK = 16


@kernel
def cut(
    materials: Floats, parts: Floats, points: Floats, angle: float
) -> tuple[Floats, float, float, float, bool]:
    """Cuts parts into strips parallel to the neutral axis, with exact areas and centroids.

    A part is (material, kind, size, number of points), and `points` holds x and y for one part
    after another. The first part is the outline, of no material. Fills in each material's start
    and stop. Gives the table of fibres, the depth of the section and of its origin, the sum of
    the fibres' strengths, and whether each material's centroid is as deep as the origin.
    """
    sine, cosine = math.sin(angle), math.cos(angle)
    across = points[0::2] * cosine - points[1::2] * sine
    up = points[0::2] * sine + points[1::2] * cosine
    radius = parts[0, 2] / 2 if parts[0, 1] == DISC else 0.0
    origin = up[: int(parts[0, 3])].max() + radius
    depth = origin - up[: int(parts[0, 3])].min() + radius
    down = origin - up

    table = np.empty((3, len(materials) * STRIPS + len(up)))
    strips = np.empty((3, STRIPS))
    used, strength, lopsidedness = 0, 0.0, 0.0
    for material in range(len(materials)):
        strips[:] = 0.0
        start, stop = used, 0
        for part in range(len(parts)):
            first, stop = stop, stop + int(parts[part, 3])
            if parts[part, 0] != material:
                continue
            kind, size = parts[part, 1], parts[part, 2]
            for i in range(first, stop):
                if kind == BARS:
                    table[0, used], table[1, used], table[2, used] = down[i], size, size * across[i]
                    used += 1
                elif kind == DISC:
                    _add_disc(strips, depth, (across[i], down[i]), size)
                else:
                    j = i + 1 if i + 1 < stop else first
                    _add_edge(strips, depth, (across[i], down[i]), (across[j], down[j]), size)
        for strip in range(STRIPS):
            area = strips[1, strip]
            if area > 1e-12 * depth * depth:
                table[0, used] = strips[0, strip] / area
                table[1, used], table[2, used] = area, strips[2, strip]
                used += 1
        materials[material, _START], materials[material, _STOP] = start, used
        area = moment = 0.0
        for i in range(start, used):
            area += table[1, i]
            moment += table[1, i] * (table[0, i] - origin)
        strength += materials[material, 1] * area
        lopsidedness += materials[material, 1] * abs(moment)
    return table, depth, origin, strength, lopsidedness <= 1e-10 * strength * depth


@kernel
def _add_edge(strips: Floats, depth: float, start: Place, end: Place, sign: float) -> None:
    """Adds the area between an edge and the axis to each strip: Green's theorem."""
    if start[1] == end[1]:
        return
    if start[1] > end[1]:
        start, end = end, start
    else:
        sign = -sign
    slope = (end[0] - start[0]) / (end[1] - start[1])
    x0, top = start
    for strip in range(STRIPS):
        bottom = min(depth * _EDGES[strip + 1], end[1])
        if bottom <= top:
            continue
        x1, sixth = start[0] + slope * (bottom - start[1]), sign * (bottom - top) * (1 / 6)
        strips[0, strip] += sixth * (x0 * (2 * top + bottom) + x1 * (top + 2 * bottom))
        strips[1, strip] += sixth * 3 * (x0 + x1)
        strips[2, strip] += sixth * (x0 * x0 + x0 * x1 + x1 * x1)
        x0, top = x1, bottom


@kernel
def _add_disc(strips: Floats, depth: float, centre: Place, diameter: float) -> None:
    """Adds to each strip's first moment about the top, its area, and its other first moment."""
    sign, radius = math.copysign(1.0, diameter), abs(diameter) / 2
    area_above = moment_above = 0.0
    for strip in range(STRIPS):
        sine = min((depth * _EDGES[strip + 1] - centre[1]) / radius, 1.0)
        if sine <= -1:
            continue
        cosine = math.sqrt(1 - sine * sine)
        area = radius**2 * (math.asin(sine) + sine * cosine + math.pi / 2)
        moment = area * centre[1] - 2 / 3 * (radius * cosine) ** 3
        strips[0, strip] += sign * (moment - moment_above)
        strips[1, strip] += sign * (area - area_above)
        strips[2, strip] += sign * (area - area_above) * centre[0]
        area_above, moment_above = area, moment


@summing_kernel
def integrate(fibres: Fibres, top_strain: float, curvature: float) -> Sums:
    table, plane = fibres[1], (top_strain, curvature)
    sums = (0.0, 0.0, 0.0, 0.0)
    for index in range(len(fibres[0])):
        row = fibres[0][index]
        law = (row[1], row[2], row[3], row[4], row[5], row[6])
        start, stop = int(row[_START]), int(row[_STOP])
        if row[0] == STEEL:
            sums = _steel(sums, law, table, start, stop, plane)
        elif row[0] == POPOVICS:
            sums = _popovics(sums, law, table, start, stop, plane)
        else:
            stop = _end_of_compression(table, start, stop, plane)
            if row[0] == SAKINO_SUN:
                sums = _sakino_sun(sums, law, table, start, stop, plane)
            else:
                sums = _parabola_rectangle(sums, law, table, start, stop, plane)
    return sums


@summing_kernel
def _end_of_compression(table: Floats, start: int, stop: int, plane: Plane) -> int:
    """Strips lie in order of depth. They are dropped in blocks, which keeps loops vectorised."""
    for end in range(start + _BLOCK, stop, _BLOCK):
        if plane[0] < plane[1] * table[0, end]:
            return end
    return stop


# Each law has a loop of its own, with unsigned indices, so that the compiler can vectorise it.


@summing_kernel
def _add(sums: Sums, depth: float, force: float, stiffness: float) -> Sums:
    return (
        sums[0] + force,
        sums[1] + force * depth,
        sums[2] + stiffness,
        sums[3] + stiffness * depth,
    )


@summing_kernel
def _steel(sums: Sums, law: Law, table: Floats, start: int, stop: int, plane: Plane) -> Sums:
    fy, peak_strain, gain, hardening_strain = law[0], law[1], law[2] - law[0], law[3]
    per_strain = 1 / (peak_strain - hardening_strain)
    for i in range(np.uint64(start), np.uint64(stop)):
        y, area = table[0, i], table[1, i]
        strain = plane[0] - plane[1] * y
        elastic = STEEL_MODULUS * abs(strain)
        x = min(max((abs(strain) - hardening_strain) * per_strain, 0.0), 1.0)
        stress = min(elastic, fy) + gain * x * (2 - x)
        hardening = 2 * gain * (1 - x) * per_strain if x > 0 else 0.0
        tangent = STEEL_MODULUS if elastic < fy else hardening
        sums = _add(sums, y, (stress if strain > 0 else -stress) * area, tangent * area)
    return sums


@summing_kernel
def _sakino_sun(sums: Sums, law: Law, table: Floats, start: int, stop: int, plane: Plane) -> Sums:
    strength, per_strain, rise, fall = law[0], 1 / law[1], law[2], law[3]
    for i in range(np.uint64(start), np.uint64(stop)):
        y, area = table[0, i], table[1, i]
        x = (plane[0] - plane[1] * y) * per_strain
        factor = rise + (fall - 1) * x
        carries = (x >= 0) & (factor > 0)
        inverse = 1 / (x * factor + (1 - x) * (1 - x)) if carries else 0.0
        force = strength * area * inverse
        slope = (1 - x) * ((2 * factor - rise) * (1 - x) + 2 * x * factor) * inverse
        sums = _add(sums, y, force * x * factor, force * slope * per_strain)
    return sums


@summing_kernel
def _parabola_rectangle(
    sums: Sums, law: Law, table: Floats, start: int, stop: int, plane: Plane
) -> Sums:
    strength, per_strain = law[0], 1 / law[1]
    for i in range(np.uint64(start), np.uint64(stop)):
        y, area = table[0, i], table[1, i]
        x = min((plane[0] - plane[1] * y) * per_strain, 1.0)
        force = strength * area if x >= 0 else 0.0
        sums = _add(sums, y, force * x * (2 - x), force * 2 * (1 - x) * per_strain)
    return sums


@summing_kernel
def _popovics(sums: Sums, law: Law, table: Floats, start: int, stop: int, plane: Plane) -> Sums:
    strength, peak_strain, exponent, decay = law[0], law[1], law[2], law[3]
    spalled_strain, tensile_strength = law[4], law[5]
    modulus = strength / peak_strain * exponent / (exponent - 1)
    cracking_strain = tensile_strength / modulus
    softening = tensile_strength / (_CRACK_OPEN_STRAIN - cracking_strain)
    for i in range(np.uint64(start), np.uint64(stop)):
        y, area = table[0, i], table[1, i]
        strain = plane[0] - plane[1] * y
        stress = tangent = 0.0
        if 0 < strain < spalled_strain:
            # Cover falls in a straight line to nothing over the last third of its strain.
            curved_to = min(strain, spalled_strain * 2 / 3)
            x = curved_to / peak_strain
            power = exponent * decay if x > 1 else exponent
            raised = x**power
            secant = strength / peak_strain * exponent / (exponent - 1 + raised)
            stress = secant * curved_to
            tangent = secant * (1 - power * raised / (exponent - 1 + raised))
            if strain > curved_to:
                tangent = -stress / (spalled_strain - curved_to)
                stress += tangent * (strain - curved_to)
        elif -cracking_strain <= strain <= 0:
            stress, tangent = modulus * strain, modulus
        elif -_CRACK_OPEN_STRAIN < strain < 0:
            stress, tangent = -softening * (_CRACK_OPEN_STRAIN + strain), -softening
        sums = _add(sums, y, stress * area, tangent * area)
    return sums
