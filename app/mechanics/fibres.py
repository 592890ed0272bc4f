"""Cuts a section into fibres, and sums their stresses under a plane of strain."""

import math

import numpy as np
from numpy.typing import NDArray

from .compiler import kernel, summing_kernel
from .materials import POPOVICS, SAKINO_SUN, STEEL, STEEL_MODULUS

Floats = NDArray[np.float64]
# A row for each material, which ends with where its fibres start and stop; then the fibres'
# depths and areas, as two rows.
Fibres = tuple[Floats, Floats]
# Top strain and curvature.
Plane = tuple[float, float]
# A `Material` without its first field.
Law = tuple[float, float, float, float, float, float]
# Force, its moment about the top, tangent stiffness, and its moment about the top.
Sums = tuple[float, float, float, float]

RECTANGLE, DISC, BAR_ROWS, BAR_RING = range(4)
STRIPS = 120
# Strips thin towards the top, where a shallow compression zone needs them.
_EDGES = np.linspace(0.0, 1.0, STRIPS + 1) ** 1.5
_CRACK_OPEN_STRAIN = 0.002
_START, _STOP = 7, 8
_BLOCK = 16


@kernel
def cut(depth: float, materials: Floats, parts: Floats) -> tuple[Floats, float]:
    """The table of fibres, with exact areas and centroids, and the sum of their strengths.

    Fills in each material's start and stop. A part is (material, kind, top, bottom, size, count).
    The size of a rectangle is its width, of a disc 1, and of bars the area of one row or bar.
    A negative size cuts a hole.
    """
    table = np.empty((2, len(materials) * STRIPS + int(parts[:, 5].sum())))
    strips = np.empty((2, STRIPS))
    used, strength = 0, 0.0
    for material in range(len(materials)):
        strips[:] = 0.0
        start = used
        for part in range(len(parts)):
            if parts[part, 0] != material:
                continue
            kind, top, bottom = parts[part, 1], parts[part, 2], parts[part, 3]
            size, count = parts[part, 4], int(parts[part, 5])
            if kind <= DISC:
                _add_strips(strips, depth, kind == DISC, top, bottom, size)
            for bar in range(count):
                if kind == BAR_RING:
                    share = (1 + math.cos(2 * math.pi * bar / count)) / 2
                else:
                    share = bar / max(count - 1, 1)
                table[0, used], table[1, used] = top + share * (bottom - top), size
                used += 1
        for strip in range(STRIPS):
            if strips[1, strip] > 1e-12 * depth * depth:
                table[0, used] = strips[0, strip] / strips[1, strip]
                table[1, used] = strips[1, strip]
                used += 1
        materials[material, _START], materials[material, _STOP] = start, used
        strength += materials[material, 1] * table[1, start:used].sum()
    return table, strength


@kernel
def _add_strips(
    strips: Floats, depth: float, disc: bool, top: float, bottom: float, size: float
) -> None:
    """Adds to each strip's first moment about the top, and to its area."""
    centre, radius = (top + bottom) / 2, (bottom - top) / 2
    area_above = moment_above = 0.0
    for strip in range(STRIPS):
        edge = min(depth * _EDGES[strip + 1], bottom)
        if edge <= top:
            continue
        if disc:
            sine = min(max((edge - centre) / radius, -1.0), 1.0)
            cosine = math.sqrt(1 - sine * sine)
            area = radius**2 * (math.asin(sine) + sine * cosine + math.pi / 2)
            moment = area * centre - 2 / 3 * (radius * cosine) ** 3
        else:
            area, moment = edge - top, (edge * edge - top * top) / 2
        strips[1, strip] += size * (area - area_above)
        strips[0, strip] += size * (moment - moment_above)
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
