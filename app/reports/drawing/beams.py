"""A beam's section, and below it the span with its load."""

from itertools import pairwise

from ...members import Beam
from ...members.beams import PointLoad, SeveralLoads, UniformLoad
from ...members.layout import lay_out
from ..style import BLUE, GREEN, INK, VERMILION
from .canvas import (
    CONCRETE,
    HIDDEN,
    INFILL,
    SOLID,
    VOID,
    WIDTH,
    Canvas,
    Label,
    stroke,
    symbol,
)
from .notation import Notation
from .section import SectionView

_SECTION_ROOM = 190, 150
_SPAN_ROOM = 370, 70
_CENTRE_X = 175
_ARROW = 28
# A beam without `depth_mm` is drawn this much deeper than d, with a broken edge.
_DEPTH_OVER_EFFECTIVE = 1.1
_NARROWEST_DIMENSION = 34


def draw_beam(beam: Beam, notation: Notation) -> Canvas:
    depth = beam.depth_mm or _DEPTH_OVER_EFFECTIVE * beam.effective_depth_mm
    view = SectionView(
        lay_out(beam.model_copy(update={"depth_mm": depth})), _SECTION_ROOM, _CENTRE_X, notation
    )
    _section(view, beam)
    canvas = view.finish()
    _Elevation(canvas, beam, depth, notation)
    return canvas


def _section(view: SectionView, beam: Beam) -> None:
    canvas, scale, labels = view.canvas, view.scale, view.labels
    left, right, top, bottom = view.left, view.right, view.top, view.bottom
    width, depth = right - left, bottom - top
    levels = [view.at(*layer.centres[0])[1] for layer in view.layout.bars]
    steel_y = levels[0]
    view.shape(view.layout.outline, CONCRETE if beam.depth_mm else INFILL)
    canvas.width_dimension(left, right, top, top - 18, view.notation.size(beam.width_mm))
    effective_depth = symbol("d", "", view.notation.size(beam.effective_depth_mm))
    canvas.height_dimension(top, steel_y, left, left - 18, effective_depth)
    if beam.depth_mm:
        canvas.height_dimension(top, bottom, left, left - 42, view.notation.size(beam.depth_mm))
    else:
        corners = (left, bottom), (left, top), (right, top), (right, bottom)
        canvas.line(stroke(INK, 1.2), *corners)
        canvas.line(HIDDEN, corners[0], corners[-1])

    # Bars are known only by their area, so each layer is a strip of that area.
    inset = min(0.12 * width, 0.1 * depth)
    strip = width - 2 * inset
    for y, layer, subscript in zip(levels, view.layout.bars, ("s", "sc"), strict=False):
        canvas.box(_CENTRE_X, y, strip, max(layer.area * scale**2 / strip, 1.0), SOLID)
        labels.append(
            Label(right - inset, y, symbol("A", subscript, view.notation.area(layer.area)))
        )
    if (stirrups := beam.stirrups) and beam.stirrup_ratio:
        high = min(top + inset, *levels) - inset / 3
        low = min(steel_y + inset / 2, (steel_y + bottom) / 2)
        paint = stroke(BLUE, stirrups.diameter * scale or 1.6)
        canvas.box(_CENTRE_X, (high + low) / 2, width - 1.3 * inset, low - high, paint, inset / 3)
        text = symbol("p", "w", f"{beam.stirrup_ratio:.3g}")
        if stirrups.spacing_mm:
            text = view.notation.spaced(stirrups, stirrups.spacing_mm, stirrups.legs)
        labels.append(Label(right - 0.65 * inset, top + 0.32 * depth, text))
    if beam.web_bars and beam.web_bars.ratio:
        for x in (left + 1.1 * inset, right - 1.1 * inset):
            for share in (0.4, 0.6):
                canvas.circle(x, top + share * depth, 4, f'fill="{GREEN}"')
        text = symbol("p", "h", f"{beam.web_bars.ratio:.3g}")
        labels.append(Label(right - 1.1 * inset, top + 0.6 * depth, text))


class _Elevation:
    """To a scale of its own. Of a beam that is known only by its shear span, one end."""

    def __init__(self, canvas: Canvas, beam: Beam, depth_mm: float, notation: Notation) -> None:
        self.canvas, self.notation, load = canvas, notation, beam.load
        if isinstance(load, PointLoad):
            span = load.shear_span_mm
            before = max(depth_mm / 3, 0.6 * (load.support_width_mm or 0))
            after = max(span / 3, depth_mm / 2, load.plate_width_mm or 0)
        else:
            span = load.span_mm
            before = after = depth_mm / 3
        length = before + span + after
        self.scale = min(_SPAN_ROOM[0] / length, _SPAN_ROOM[1] / depth_mm)
        left, right = (WIDTH - length * self.scale) / 2, (WIDTH + length * self.scale) / 2
        self.origin = left + before * self.scale
        self.top = canvas.height + _ARROW + 18
        self.bottom = self.top + max(depth_mm * self.scale, 3)
        depth = self.bottom - self.top
        canvas.box(WIDTH / 2, self.top + depth / 2, right - left, depth, CONCRETE)
        steel_y = self.top + depth * beam.effective_depth_mm / depth_mm
        canvas.line(stroke(INK, 1.4), (left + 2, steel_y), (right - 2, steel_y))
        canvas.height = self.bottom + 14

        if isinstance(load, PointLoad):
            self._point(load, right)
            return
        self._support(0)
        self._support(span)
        if isinstance(load, UniformLoad):
            self._uniform(span)
        else:
            self._several(load)
        self._dimensions([0, span], "L")

    def _x(self, position: float) -> float:
        return self.origin + position * self.scale

    def _support(self, position: float, plate: float | None = None) -> None:
        x, y = self._x(position), self.bottom
        if plate:
            self.canvas.box(x, y + 1.5, plate * self.scale, 3, SOLID)
            y += 3
        paint = f'{VOID} stroke="{INK}"'
        self.canvas.line(paint, (x, y), (x - 6, y + 10), (x + 6, y + 10), (x, y))

    def _load(self, position: float, length: float, name: str, lift: float = 0) -> None:
        x, tip = self._x(position), self.top - lift
        self.canvas.arrow(x, tip - length, tip, VERMILION)
        if name:
            self.canvas.text(x, tip - length - 4, f'<tspan font-style="italic">{name}</tspan>')

    def _dimensions(self, positions: list[float], letter: str = "") -> None:
        y = self.canvas.height + 20
        for start, end in pairwise(positions):
            length = self.notation.size(end - start)
            text = symbol(letter, "", length) if letter else length
            self.canvas.width_dimension(self._x(start), self._x(end), self.bottom + 10, y, text)
        self.canvas.height = y + 8

    def _point(self, load: PointLoad, cut: float) -> None:
        self.canvas.break_line(cut, self.top, self.bottom)
        self._support(0, load.support_width_mm)
        if plate := load.plate_width_mm:
            self.canvas.box(
                self._x(load.shear_span_mm), self.top - 1.5, plate * self.scale, 3, SOLID
            )
        self._load(load.shear_span_mm, _ARROW, "P", 3 if plate else 0)
        self._dimensions([0, load.shear_span_mm], "a")

    def _uniform(self, span: float) -> None:
        steps, length = 2 * max(round(span * self.scale / 44), 1), 0.7 * _ARROW
        for index in range(steps + 1):
            self._load(span * index / steps, length, "w" if 2 * index == steps else "")
        y = self.top - length
        self.canvas.line(stroke(VERMILION, 1.2), (self._x(0), y), (self._x(span), y))

    def _several(self, load: SeveralLoads) -> None:
        weights: dict[float, float] = {}
        for point in load.points:
            weights[point.position_mm] = weights.get(point.position_mm, 0) + point.weight
        stations = [0, *sorted(weights), load.span_mm]
        gaps = [end - start for start, end in pairwise(stations)]
        roomy = min(gaps) * self.scale >= _NARROWEST_DIMENSION
        named = min(gaps[1:-1], default=load.span_mm) * self.scale >= _NARROWEST_DIMENSION
        heaviest = max(weights.values())
        for position, weight in weights.items():
            name = "P" if weight == 1 else f"{weight:.3g}P"
            self._load(position, _ARROW * (0.4 + 0.6 * weight / heaviest), name if named else "")
        if roomy:
            self._dimensions(stations)
