"""A small chart written straight to SVG, for documents that hold hundreds of them.

It takes a millisecond where matplotlib takes a fifth of a second and the process's one lock.
"""

import math
from collections.abc import Iterable, Sequence
from html import escape

from ..quantities import number
from ..style import FAINT, FONTS, INK, MUTED, printable

Point = tuple[float, float]

WIDTH, HEIGHT = 330, 190
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 322, 6, 160
_MOST_INTERVALS = 6
_MARGIN = 0.04


class _Axis:
    def __init__(self, values: Sequence[float], start: float, end: float) -> None:
        least, most = min(0, *values), max(0, *values)
        margin = _MARGIN * (most - least) or 1
        self.least, self.most = least - (margin if least else 0), most + margin
        self.start, self.end = start, end

    @property
    def scale(self) -> float:
        return abs(self.end - self.start) / (self.most - self.least)

    def widen(self, scale: float) -> None:
        extra = (self.most - self.least) * (self.scale / scale - 1) / 2
        self.least, self.most = self.least - extra, self.most + extra

    def at(self, value: float) -> float:
        return self.start + (self.end - self.start) * (value - self.least) / (
            self.most - self.least
        )

    def ticks(self) -> list[float]:
        rough = (self.most - self.least) / _MOST_INTERVALS
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(each * power for each in (1, 2, 2.5, 5, 10) if each * power >= rough)
        first, last = math.ceil(self.least / step), math.floor(self.most / step)
        return [index * step for index in range(first, last + 1)]


class Chart:
    """Its axes hold the origin and every point of `extent`. `to_scale` gives both one scale."""

    def __init__(
        self, labels: tuple[str, str], extent: Sequence[Point], to_scale: bool = False
    ) -> None:
        self._x = _Axis([x for x, _ in extent], _LEFT, _RIGHT)
        self._y = _Axis([y for _, y in extent], _BOTTOM, _TOP)
        if to_scale:
            scale = min(self._x.scale, self._y.scale)
            self._x.widen(scale)
            self._y.widen(scale)
        self._elements: list[str] = []
        self._frame(*labels)

    def line(self, points: Iterable[Point], colour: str, width: float, dash: str = "none") -> None:
        path = " ".join(f"{self._x.at(x):.1f},{self._y.at(y):.1f}" for x, y in points)
        self._elements.append(
            f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width}" '
            f'stroke-dasharray="{dash}" stroke-linejoin="round"/>'
        )

    def dots(self, points: Iterable[Point], colour: str, size: float) -> None:
        self._marks(points, "h0", f'stroke="{colour}" stroke-width="{size}" stroke-linecap="round"')

    def crosses(self, points: Iterable[Point], colour: str) -> None:
        self._marks(points, "m-3 -3l6 6m0 -6l-6 6", f'stroke="{colour}" stroke-width="1.4"')

    def ring(self, point: Point, label: str) -> None:
        x, y = self._x.at(point[0]), self._y.at(point[1])
        self._elements.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5" fill="none" stroke="{INK}"/>'
        )
        paint = (
            f'fill="{INK}" font-weight="bold" stroke="#fff" stroke-width="2" paint-order="stroke"'
        )
        self._text(min(x + 12, _RIGHT - 8), max(y - 5, 12), label, paint)

    def svg(self, title: str) -> str:
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="0 0 {WIDTH} {HEIGHT}" '
            f'font-family="{FONTS}" font-size="9" fill="{MUTED}" text-anchor="middle">'
            f"<title>{escape(printable(title))}</title>{''.join(self._elements)}</svg>"
        )

    def _marks(self, points: Iterable[Point], shape: str, paint: str) -> None:
        places = dict.fromkeys(f"M{self._x.at(x):.1f} {self._y.at(y):.1f}" for x, y in points)
        if places:
            self._elements.append(f'<path d="{shape.join(places)}{shape}" fill="none" {paint}/>')

    def _text(self, x: float, y: float, text: str, paint: str = "") -> None:
        self._elements.append(f'<text x="{x:.1f}" y="{y:.1f}" {paint}>{escape(text)}</text>')

    def _frame(self, x_label: str, y_label: str) -> None:
        x, y, grid = self._x, self._y, ""
        for tick in x.ticks():
            grid += f"M{x.at(tick):.1f} {_TOP}V{_BOTTOM}"
            self._text(x.at(tick), _BOTTOM + 12, number(tick))
        for tick in y.ticks():
            grid += f"M{_LEFT} {y.at(tick):.1f}H{_RIGHT}"
            self._text(_LEFT - 4, y.at(tick) + 3, number(tick), 'text-anchor="end"')
        zero = f"M{x.at(0):.1f} {_TOP}V{_BOTTOM}M{_LEFT} {y.at(0):.1f}H{_RIGHT}"
        self._elements.append(f'<path d="{grid}" stroke="{FAINT}" stroke-width=".7"/>')
        self._elements.append(f'<path d="{zero}" stroke="{MUTED}" stroke-width=".7"/>')
        self._text((_LEFT + _RIGHT) / 2, HEIGHT - 5, x_label, f'fill="{INK}"')
        self._text(-(_TOP + _BOTTOM) / 2, 11, y_label, f'fill="{INK}" transform="rotate(-90)"')
