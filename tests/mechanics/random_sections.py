"""Seeded sections that are hard on a biaxial solver."""

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.polygon import orient

from app.mechanics.biaxial import parabola_rectangle, stress_block

KINDS = ("rectangle", "wall", "tee", "ell", "channel", "box", "star")


def outline(kind, rng):
    width, depth = rng.uniform(400, 2000, 2)
    whole, wall = shapely.box(0, 0, width, depth), rng.uniform(120, 180)
    if kind == "star":
        turn = np.linspace(0, 2 * np.pi, 9, endpoint=False)
        radius = rng.uniform(200, 900, 9)
        return shapely.Polygon(np.column_stack([radius * np.cos(turn), radius * np.sin(turn)]))
    return {
        "rectangle": whole,
        "wall": shapely.box(0, 0, wall, 4 * depth),
        "tee": shapely.box(0, depth - wall, width, depth)
        | shapely.box(width / 2 - wall, 0, width / 2 + wall, depth),
        "ell": whole - shapely.box(wall, wall, width, depth),
        "channel": whole - shapely.box(wall, wall, width - wall, depth),
        "box": whole - shapely.box(wall, wall, width - wall, depth - 1.5 * wall),
    }[kind]


def random_section(kind, rng, fewest_bars=1):
    """A polygon about its centroid, and bars of very unequal size that may crowd on one side."""
    shape = outline(kind, rng)
    shape = orient(affinity.translate(shape, -shape.centroid.x, -shape.centroid.y))
    line = shape.buffer(-45)
    line = max(getattr(line, "geoms", [line]), key=lambda part: part.area).exterior
    start, spread = rng.uniform(), rng.choice([0.15, 0.5, 1.0])
    most = max(fewest_bars, min(24, int(spread * line.length / 70)))
    count = rng.integers(fewest_bars, most + 1)
    spread = max(spread, count * 70 / line.length)
    places = [
        line.interpolate((start + spread * i / count) % 1, normalized=True) for i in range(count)
    ]
    fy = rng.choice([235, 345, 420, 500, 690])
    bars = [[each.x, each.y, rng.choice([30, 200, 500, 1300]), fy] for each in places]
    return shape, np.array(bars, float)


def rings_of(shape):
    return [np.array(ring.coords[:-1]) for ring in (shape.exterior, *shape.interiors)]


def random_law(rng):
    fc = rng.uniform(15, 90)
    return [
        stress_block(0.85 * fc, rng.uniform(0.65, 0.85)),
        parabola_rectangle(fc / 1.5, 0.002, 0.0035, 2),
        parabola_rectangle(fc / 1.5, 0.0024, 0.0027, 1.45),
    ][rng.integers(3)]
