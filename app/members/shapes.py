"""Plane shapes, in mm: x runs to the right and y upwards."""

import math
from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]

# A disc's ring has its area exactly, and reaches 0.04 % further.
_DISC_SIDES = 96


class Box(NamedTuple):
    """A rectangle about its centre."""

    width: float
    height: float
    x: float = 0.0
    y: float = 0.0

    @property
    def ring(self) -> Sequence[Point]:
        width, height, x, y = self
        left, right, bottom, top = x - width / 2, x + width / 2, y - height / 2, y + height / 2
        return (left, bottom), (right, bottom), (right, top), (left, top)


class Disc(NamedTuple):
    """A circle about the origin."""

    diameter: float

    @property
    def ring(self) -> Sequence[Point]:
        """A polygon of the same area."""
        step = 2 * math.pi / _DISC_SIDES
        return on_circle(self.diameter / 2 * math.sqrt(step / math.sin(step)), _DISC_SIDES)


class Outline(NamedTuple):
    ring: Sequence[Point]


# Every shape's `ring` runs anticlockwise, and does not repeat its first point.
Shape = Box | Disc | Outline


class Moments(NamedTuple):
    """The integrals of 1, x, y, x², y² and xy over an area."""

    area: float
    x: float
    y: float
    xx: float
    yy: float
    xy: float


def on_circle(radius: float, count: int) -> list[Point]:
    """Evenly spaced points, anticlockwise from the bottom."""
    step = 2 * math.pi / count
    return [(radius * math.sin(step * i), -radius * math.cos(step * i)) for i in range(count)]


def edges(ring: Sequence[Point]) -> "zip[tuple[Point, Point]]":
    return zip(ring, (*ring[1:], ring[0]), strict=True)


def moments(rings: Sequence[Sequence[Point]]) -> Moments:
    """By Green's theorem: a clockwise ring counts as a hole."""
    area = x = y = xx = yy = xy = 0.0
    for ring in rings:
        for (x0, y0), (x1, y1) in edges(ring):
            cross = x0 * y1 - x1 * y0
            area += cross
            x += cross * (x0 + x1)
            y += cross * (y0 + y1)
            xx += cross * (x0 * x0 + x0 * x1 + x1 * x1)
            yy += cross * (y0 * y0 + y0 * y1 + y1 * y1)
            xy += cross * (x0 * y1 + x1 * y0 + 2 * (x0 * y0 + x1 * y1))
    return Moments(area / 2, x / 6, y / 6, xx / 12, yy / 12, xy / 24)


def anticlockwise(points: Sequence[Point]) -> list[Point]:
    """A ring from points that may run either way, and may repeat their neighbours."""
    ring = [start for start, end in edges(points) if start != end]
    return ring if not ring or moments([ring]).area >= 0 else ring[::-1]
