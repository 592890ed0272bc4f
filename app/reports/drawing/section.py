"""Draws a layout to scale, and places labels and dimensions by its coordinates."""

import math
from collections.abc import Sequence

from ...members.layout import BarGroup, Layout
from ...members.reinforcement import Hoops
from ...members.shapes import Box, Disc, Point, Shape
from ..style import BLUE
from .canvas import CENTRE_LINE, CONCRETE, SOLID, VOID_EDGE, Canvas, Label, stroke
from .notation import Notation

_TOP = 40
_SMALLEST_BAR = 2.0
_LEAST_HEIGHT = 60


class SectionView:
    """`left`, `right`, `top` and `bottom` are pixels. Methods take the layout's millimetres."""

    def __init__(
        self, layout: Layout, room: tuple[float, float], centre_x: float, notation: Notation
    ) -> None:
        self.canvas, self.layout, self.notation = Canvas(), layout, notation
        self.labels: list[Label] = []
        left, bottom, right, top = layout.bounds()
        self.width_mm, self.depth_mm = right - left, top - bottom
        self.scale = min(room[0] / self.width_mm, room[1] / self.depth_mm)
        height = max(self.depth_mm * self.scale, _LEAST_HEIGHT)
        self.origin = (
            centre_x - (left + right) / 2 * self.scale,
            _TOP + height / 2 + (top + bottom) / 2 * self.scale,
        )
        (self.left, self.top), (self.right, self.bottom) = (
            self.at(left, top),
            self.at(right, bottom),
        )
        self.canvas.height = _TOP + height + 14

    def at(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] - y * self.scale

    def shape(self, shape: Shape, paint: str, radius: float = 0) -> None:
        scale = self.scale
        if isinstance(shape, Disc):
            self.canvas.circle(*self.origin, shape.diameter * scale, paint)
        elif isinstance(shape, Box):
            centre = self.at(shape.x, shape.y)
            self.canvas.box(
                *centre, shape.width * scale, shape.height * scale, paint, radius * scale
            )
        else:
            self.canvas.polygon(paint, *(self.at(*point) for point in shape.ring))

    def concrete(self) -> None:
        self.shape(self.layout.outline, CONCRETE)
        for hole in self.layout.holes:
            self.shape(hole, VOID_EDGE)

    def bars(self) -> None:
        for group in self.layout.bars:
            drawn = max(group.diameter * self.scale, _SMALLEST_BAR)
            for centre in group.centres:
                self.canvas.circle(*self.at(*centre), drawn, SOLID)

    def hoops(self, hoops: Hoops, rows: Sequence[BarGroup]) -> None:
        """`rows` are the bars that inner legs may hold."""
        core, paint = self.layout.core, stroke(BLUE, hoops.diameter * self.scale)
        assert core is not None
        bend = (rows[0].diameter + hoops.diameter) / 2
        self.shape(core, paint, bend)
        if isinstance(core, Disc):
            return
        centres, inner = [each for row in rows for each in row.centres], f'{paint} opacity=".55"'
        half_width, half_height = core.width / 2, core.height / 2
        for x in _inner_legs(hoops.legs, [x for x, _ in centres], half_width, bend):
            self.canvas.line(
                inner, self.at(x, core.y - half_height), self.at(x, core.y + half_height)
            )
        for y in _inner_legs(hoops.cross_legs, [y - core.y for _, y in centres], half_height, bend):
            self.canvas.line(
                inner, self.at(-half_width, core.y + y), self.at(half_width, core.y + y)
            )

    def centre_lines(self) -> None:
        """Through the centroid of the gross concrete, about which moments are taken."""
        x, y = self.origin
        self.canvas.line(CENTRE_LINE, (self.left - 8, y), (self.right + 8, y))
        self.canvas.line(CENTRE_LINE, (x, self.top - 8), (x, self.bottom + 8))

    def overall_dimensions(self) -> None:
        left, top = self.left, self.top
        self.canvas.width_dimension(
            left, self.right, top, top - 18, self.notation.size(self.width_mm)
        )
        self.canvas.height_dimension(
            top, self.bottom, left, left - 18, self.notation.size(self.depth_mm)
        )

    def label(self, x: float, y: float, text: str) -> None:
        self.labels.append(Label(*self.at(x, y), text))

    def label_on_circle(self, diameter: float, degrees_below: float, text: str) -> None:
        angle = math.radians(degrees_below)
        self.label(diameter / 2 * math.cos(angle), -diameter / 2 * math.sin(angle), text)

    def finish(self) -> Canvas:
        self.canvas.labels(self.right + 28, self.labels)
        return self.canvas


def _inner_legs(legs: float, bars: Sequence[float], reach: float, bend: float) -> list[float]:
    """Only the number of inner legs is known: each goes beside a bar, if there are enough."""
    count, places = round(legs), sorted({round(each, 3) for each in bars})
    shares = [index / (count - 1) for index in range(1, count - 1)]
    if count > len(places):
        return [(2 * share - 1) * (reach - bend) for share in shares]
    beside = (places[round(share * (len(places) - 1))] for share in shares)
    return [each + math.copysign(bend, each) for each in beside]
