"""A column's section, with the load running up and down the page."""

import math

from ...members import CircularColumn, Column, EncasedColumn, FilledTube
from ...members.columns import BoxColumn, RectangularColumn
from ...members.reinforcement import PerimeterBars
from ...members.steel import HShape, Tube
from ..style import BLUE, GREEN, INK, VERMILION
from .canvas import (
    CENTRE_LINE,
    CONCRETE,
    INFILL,
    SOLID,
    VOID,
    Canvas,
    Label,
    size,
    stroke,
    symbol,
)
from .notation import bar_name, spaced, steel_name

_ROOM = 210
_CENTRE_X = 180
_TOP = 40
_STEEL = 'fill="#52606d"'
_SMALLEST_BAR = 2.0


def draw_column(column: Column) -> Canvas:
    return _Section(column).canvas


class _Section:
    def __init__(self, column: Column) -> None:
        self.canvas = canvas = Canvas()
        self.scale = _ROOM / max(column.width, column.depth)
        self.width, self.depth = column.width * self.scale, column.depth * self.scale
        self.x, self.y = _CENTRE_X, _TOP + max(self.depth, 60) / 2
        self.labels: list[Label] = []
        left, right = self.x - self.width / 2, self.x + self.width / 2
        top, bottom = self.y - self.depth / 2, self.y + self.depth / 2

        if isinstance(column, CircularColumn):
            self._ring(column)
        elif isinstance(column, FilledTube):
            self._tube(column.steel, filled=True)
        else:
            self._box(column)
        canvas.line(CENTRE_LINE, (left - 8, self.y), (right + 8, self.y))
        canvas.line(CENTRE_LINE, (self.x, top - 8), (self.x, bottom + 8))

        is_round = column.gross_area < column.width * column.depth
        if is_round:
            canvas.width_dimension(left, right, self.y, top - 18, f"ø{size(column.width)}")
        else:
            canvas.width_dimension(left, right, top, top - 18, size(column.width))
            canvas.height_dimension(top, bottom, left, left - 18, size(column.depth))
        arrow_x = left - (24 if is_round else 48)
        for side in (-1, 1):
            canvas.arrow(arrow_x, self.y, self.y + side * 26, VERMILION)
        canvas.text(arrow_x - 10, self.y + 4, '<tspan font-style="italic">V</tspan>')
        canvas.height = 2 * self.y - _TOP + 14
        canvas.labels(right + 28, self.labels)

    def _label(self, across: float, along: float, text: str) -> None:
        """For the point that lies so many millimetres right of and below the centre."""
        self.labels.append(Label(self.x + across * self.scale, self.y + along * self.scale, text))

    def _label_on_circle(self, diameter: float, degrees: float, text: str) -> None:
        angle = math.radians(degrees)
        self._label(diameter / 2 * math.cos(angle), diameter / 2 * math.sin(angle), text)

    def _bars(self, centres: list[tuple[float, float]], diameter: float) -> None:
        drawn = max(diameter * self.scale, _SMALLEST_BAR)
        for across, along in centres:
            x, y = self.x + across * self.scale, self.y + along * self.scale
            self.canvas.circle(x, y, drawn, SOLID)

    def _ring(self, column: CircularColumn) -> None:
        self.canvas.circle(self.x, self.y, self.depth, CONCRETE)
        if hoops := column.hoops:
            diameter = column.diameter_mm - 2 * column.hoop_inset
            paint = stroke(BLUE, hoops.diameter * self.scale)
            self.canvas.circle(self.x, self.y, diameter * self.scale, paint)
            self._label_on_circle(diameter, 9, spaced(hoops, hoops.spacing_mm, hoops.legs))
        count, radius = column.bars.count, column.bar_circle / 2
        angles = [2 * math.pi * index / count for index in range(count)]
        centres = [(radius * math.sin(each), radius * math.cos(each)) for each in angles]
        self._bars(centres, column.bars.diameter)
        self._label(*centres[round(count * 0.35)], f"{count}-{bar_name(column.bars)}")
        cover = symbol("c", "", size(column.cover_mm))
        self._label_on_circle(column.diameter_mm - column.cover_mm, 45, cover)

    def _box(self, column: BoxColumn) -> None:
        self.canvas.box(self.x, self.y, self.width, self.depth, CONCRETE)
        if isinstance(column, EncasedColumn):
            if isinstance(column.steel, Tube):
                self._tube(column.steel, bool(column.steel.filled))
            else:
                self._h_shape(column.steel)
        if isinstance(column, RectangularColumn) and (spiral := column.inner_spiral):
            diameter = spiral.core_diameter_mm
            paint = stroke(GREEN, spiral.diameter * self.scale)
            self.canvas.circle(self.x, self.y, diameter * self.scale, paint)
            text = f"{spaced(spiral, spiral.spacing_mm)}, ø{size(diameter)}"
            self._label_on_circle(diameter, 14, text)
        if column.bars:
            self._cage(column, column.bars)

    def _cage(self, column: BoxColumn, bars: PerimeterBars) -> None:
        across, along = column.width / 2 - column.bar_inset, column.depth / 2 - column.bar_inset
        face = _evenly(across, bars.per_face)
        side = _evenly(along, bars.per_side + 2)[1:-1]
        if hoops := column.hoops:
            inset = column.hoop_inset * self.scale
            paint = stroke(BLUE, hoops.diameter * self.scale)
            bend = (bars.diameter + hoops.diameter) / 2 * self.scale
            width, depth = self.width - 2 * inset, self.depth - 2 * inset
            self.canvas.box(self.x, self.y, width, depth, paint, bend)
            # Only the number of inner legs is known: each goes beside a bar, if there are enough.
            legs = round(hoops.legs)
            for index in range(1, legs - 1):
                share = index / (legs - 1)
                x = (2 * share - 1) * across * self.scale
                if legs <= len(face):
                    x = face[round(share * (len(face) - 1))] * self.scale
                    x += math.copysign(bend, x)
                ends = (self.x + x, self.y - depth / 2), (self.x + x, self.y + depth / 2)
                self.canvas.line(f'{paint} opacity=".55"', *ends)
            text = spaced(hoops, hoops.spacing_mm, hoops.legs)
            self._label(column.width / 2 - column.hoop_inset, -0.62 * along, text)
        centres = [(x, y) for x in face for y in (-along, along)]
        centres += [(x, y) for x in (-across, across) for y in side]
        self._bars(centres, bars.diameter)
        self._label(across, -along, f"{len(centres)}-{bar_name(bars)}")
        cover = symbol("c", "", size(column.cover_mm))
        self._label((column.width - column.cover_mm) / 2, 0.85 * along, cover)

    def _h_shape(self, steel: HShape) -> None:
        flange_at = (steel.depth_mm - steel.flange_thickness_mm) / 2
        flange = steel.flange_width_mm, steel.flange_thickness_mm
        plates = [(0.0, steel.web_thickness_mm, steel.depth_mm)]
        plates += [(offset, *flange) for offset in (-flange_at, flange_at)]
        strong = steel.shape == "h_strong"
        for plate in plates:
            offset, width, height = (each * self.scale for each in plate)
            if strong:
                self.canvas.box(self.x, self.y + offset, width, height, _STEEL)
            else:
                self.canvas.box(self.x + offset, self.y, height, width, _STEEL)
        point = 0.4 * steel.flange_width_mm, flange_at
        self._label(*(point if strong else point[::-1]), steel_name(steel))

    def _tube(self, steel: Tube, filled: bool) -> None:
        inside = INFILL if filled else VOID
        outside = f'{_STEEL} stroke="{INK}" stroke-width=".5"'
        for outline, paint in ((steel.size_mm, outside), (steel.inner_size, inside)):
            if steel.shape == "circular_tube":
                self.canvas.circle(self.x, self.y, outline * self.scale, paint)
            else:
                self.canvas.box(self.x, self.y, outline * self.scale, outline * self.scale, paint)
        middle = steel.size_mm - steel.thickness_mm
        if steel.shape == "circular_tube":
            self._label_on_circle(middle, 20, steel_name(steel))
        else:
            self._label(middle / 2, middle / 5, steel_name(steel))


def _evenly(extent: float, count: int) -> list[float]:
    return [extent * (2 * index / (count - 1) - 1) for index in range(count)]
