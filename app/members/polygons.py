"""Sections of any outline. Properties are in N, mm and MPa."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from .base import ReinforcedMember
from .quantities import LEAST_SECTION_SIZE, MOST_SECTION_SIZE
from .reinforcement import Bar
from .requests import ColumnDemand
from .shapes import Point, anticlockwise, moments

MAX_POINTS = 1000
MAX_HOLES = 50
MAX_BARS = 2000
# Bars may touch each other or the edge, and their coordinates may have been rounded.
_TOUCHING = 0.98
# Of the bounding box: less is a line, not a section.
_LEAST_FILL = 1e-3

Coordinate = Annotated[float, Field(strict=True, ge=-1e8, le=1e8)]
Ring = Annotated[
    list[Annotated[list[Coordinate], Field(min_length=2, max_length=2)]],
    Field(min_length=3, max_length=MAX_POINTS),
]


class PlacedBar(Bar):
    """One bar, in the coordinates of the outline."""

    x_mm: Coordinate
    """Of its centre, to the right."""
    y_mm: Coordinate
    """Of its centre, upwards."""


class Polygon(ReinforcedMember):
    """A section of any outline, such as a hollow pier or an L. It has flexure only."""

    type: Literal["polygon"]
    """The type of member."""
    outline_mm: Ring
    """The corners as [x, y], running either way, closed or not. The origin may be anywhere."""
    holes_mm: list[Ring] = Field(default=[], max_length=MAX_HOLES)
    """The corners of each hole."""
    bars: list[PlacedBar] = Field(default=[], max_length=MAX_BARS)
    """Each bar, with its place."""
    demand: ColumnDemand | None = None
    """Actions to check."""

    @property
    def depth(self) -> float:
        return _extent([y for _, y in self.outline_mm])

    @property
    def width(self) -> float:
        return _extent([x for x, _ in self.outline_mm])

    @property
    def gross_area(self) -> float:
        return moments(self.rings(self.first_corner)).area

    @property
    def bar_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    @property
    def bar_yield_force(self) -> float:
        return sum(bar.area * bar.fy_mpa for bar in self.bars)

    @property
    def first_corner(self) -> Point:
        """An origin close by, which keeps sums exact where the coordinates are a site's."""
        x, y = self.outline_mm[0]
        return x, y

    @property
    def centroid(self) -> Point:
        """Of the gross concrete, in the coordinates of the outline."""
        x, y = self.first_corner
        sums = moments(self.rings((x, y)))
        return x + sums.x / sums.area, y + sums.y / sums.area

    def rings(self, origin: Point) -> list[list[Point]]:
        """The outline anticlockwise, then each hole clockwise."""
        outline, *holes = (
            anticlockwise([(x - origin[0], y - origin[1]) for x, y in ring])
            for ring in (self.outline_mm, *self.holes_mm)
        )
        return [outline, *(hole[::-1] for hole in holes)]

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if sum(map(len, self.holes_mm)) > MAX_POINTS:
            message = f"The holes may have {MAX_POINTS} corners in all."
            raise invalid("out_of_range", message, "holes_mm")
        rings = self.rings((0.0, 0.0))
        _check_rings(rings)
        self._check_size()
        if self.bars:
            _check_bars(rings, self.bars)
        self._check_axial_load()
        return self

    def _check_size(self) -> None:
        sides = self.width, self.depth
        if min(sides) < LEAST_SECTION_SIZE or max(sides) > MOST_SECTION_SIZE:
            message = (
                f"The unit is mm: the outline measures {sides[0]:g} by {sides[1]:g}, but each "
                f"side must be from {LEAST_SECTION_SIZE} to {MOST_SECTION_SIZE}."
            )
            code = "unit_slip" if max(sides) < LEAST_SECTION_SIZE else "out_of_range"
            raise invalid(code, message, "outline_mm")
        if self.gross_area < _LEAST_FILL * sides[0] * sides[1]:
            raise invalid("invalid_polygon", "This leaves next to no concrete.", "outline_mm")


def _extent(values: list[float]) -> float:
    return max(values) - min(values)


# Shapely is imported where it is used, so that only those who send a polygon wait for it.


def _check_rings(rings: Sequence[Sequence[Point]]) -> None:
    import shapely

    fields = ["outline_mm", *(f"holes_mm.{index}" for index in range(len(rings) - 1))]
    for ring, field in zip(rings, fields, strict=True):
        if len(ring) < 3 or not shapely.Polygon(ring).is_valid:
            message = (
                "This ring crosses or touches itself, or encloses nothing. "
                "List its corners in order, once round."
            )
            raise invalid("invalid_polygon", message, field)
    outline, *holes = map(shapely.Polygon, rings)
    for index, hole in enumerate(holes):
        if not outline.contains_properly(hole):
            message = "A hole must lie wholly inside the outline. Draw a notch in the outline."
            raise invalid("does_not_fit", message, f"holes_mm.{index}")
        if shapely.intersects(hole, holes[:index]).any():
            message = "This hole meets another. Draw the two as one."
            raise invalid("does_not_fit", message, f"holes_mm.{index}")


def _check_bars(rings: Sequence[Sequence[Point]], bars: Sequence[PlacedBar]) -> None:
    import numpy as np
    import shapely

    concrete = shapely.Polygon(rings[0], rings[1:])
    table = np.array([(bar.x_mm, bar.y_mm, _TOUCHING * bar.diameter / 2) for bar in bars])
    centres, radii = shapely.points(table[:, :2]), table[:, 2]
    inside = shapely.contains(concrete, centres)
    inside &= shapely.distance(concrete.boundary, centres) >= radii
    if not inside.all():
        index = int(inside.argmin())
        message = (
            f"The bar at ({bars[index].x_mm:g}, {bars[index].y_mm:g}) does not lie wholly in the "
            "concrete. Bars take the same coordinates as the outline."
        )
        raise invalid("does_not_fit", message, f"bars.{index}")
    x, y = table[:, 0], table[:, 1]
    for index in range(1, len(bars)):
        gaps = np.hypot(x[:index] - x[index], y[:index] - y[index]) - radii[:index]
        if gaps.min() < radii[index]:
            message = f"The bar at ({x[index]:g}, {y[index]:g}) overlaps `bars.{gaps.argmin()}`."
            raise invalid("bars_overlap", message, f"bars.{index}")
