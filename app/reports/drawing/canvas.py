"""Shapes, dimensions and labels, written straight to SVG. Lengths are pixels; y runs down."""

import math
from collections.abc import Iterable
from html import escape
from typing import NamedTuple

from ..style import FONTS, INK, MUTED, printable

WIDTH = 440
INFILL = 'fill="#e6e8ea"'
CONCRETE = f'{INFILL} stroke="{INK}" stroke-width="1.2"'
VOID = 'fill="#fff"'
VOID_EDGE = f'{VOID} stroke="{INK}" stroke-width="1.2"'
THIN = f'fill="none" stroke="{MUTED}" stroke-width=".7"'
HIDDEN = f'fill="none" stroke="{INK}" stroke-dasharray="5 3"'
SOLID = f'fill="{INK}"'
CENTRE_LINE = f'{THIN} stroke-dasharray="10 3 2 3" opacity=".6"'

_LINE_HEIGHT = 19
_THINNEST = 1.0


class Label(NamedTuple):
    """Text, as SVG markup, for the part at (x, y)."""

    x: float
    y: float
    text: str


def stroke(colour: str, width: float) -> str:
    """A bar seen from the side: to scale, but never too thin to see."""
    return f'fill="none" stroke="{colour}" stroke-width="{max(width, _THINNEST):.2f}"'


def symbol(letter: str, subscript: str, value: str) -> str:
    lowered = f'<tspan dy="3" font-size="9">{subscript}</tspan>' if subscript else ""
    raised = ' dy="-3"' if subscript else ""
    return f'<tspan font-style="italic">{letter}</tspan>{lowered}<tspan{raised}> = {value}</tspan>'


def _path(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points)


class Canvas:
    def __init__(self) -> None:
        self.height = 0.0
        self._elements: list[str] = []

    def svg(self, title: str) -> str:
        height = math.ceil(self.height)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{WIDTH}" '
            f'height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="{FONTS}" '
            f'font-size="12" fill="{INK}"><title>{escape(printable(title))}</title>'
            f'<rect width="{WIDTH}" height="{height}" {VOID}/>{"".join(self._elements)}</svg>'
        )

    def box(
        self, x: float, y: float, width: float, height: float, paint: str, radius: float = 0
    ) -> None:
        """A rectangle about its centre."""
        self._elements.append(
            f'<rect x="{x - width / 2:.2f}" y="{y - height / 2:.2f}" width="{width:.2f}" '
            f'height="{height:.2f}" rx="{radius:.2f}" {paint}/>'
        )

    def circle(self, x: float, y: float, diameter: float, paint: str) -> None:
        self._elements.append(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{diameter / 2:.2f}" {paint}/>')

    def line(self, paint: str, *points: tuple[float, float]) -> None:
        self._elements.append(f'<polyline points="{_path(points)}" {paint}/>')

    def polygon(self, paint: str, *points: tuple[float, float]) -> None:
        self._elements.append(f'<polygon points="{_path(points)}" {paint}/>')

    def break_line(self, x: float, top: float, bottom: float) -> None:
        """Rubs out an upright edge, to show that the part goes on."""
        middle = (top + bottom) / 2
        self.box(x, middle, 3, bottom - top + 3, VOID)
        zigzag = (x, middle - 5), (x + 5, middle - 2), (x - 5, middle + 2), (x, middle + 5)
        self.line(THIN, (x, top - 8), *zigzag, (x, bottom + 8))

    def text(self, x: float, y: float, markup: str, anchor: str = "middle") -> None:
        self._elements.append(
            f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{markup}</text>'
        )

    def arrow(self, x: float, tail: float, tip: float, colour: str) -> None:
        """A vertical arrow."""
        neck = tip - math.copysign(7, tip - tail)
        self.line(stroke(colour, 1.2), (x, tail), (x, neck))
        self.line(f'fill="{colour}"', (x, tip), (x - 2.8, neck), (x + 2.8, neck))

    def width_dimension(self, left: float, right: float, edge: float, y: float, text: str) -> None:
        """A horizontal dimension at `y`, with extension lines that run towards `edge`."""
        side = math.copysign(4, y - edge)
        self.line(THIN, (left, y), (right, y))
        for x in (left, right):
            self.line(THIN, (x, edge + side), (x, y + side))
            self.line(stroke(INK, 1), (x - 3, y + 3), (x + 3, y - 3))
        self.text((left + right) / 2, y - 4, text)

    def height_dimension(self, top: float, bottom: float, edge: float, x: float, text: str) -> None:
        """A vertical dimension at `x`, to the left of `edge`."""
        self.line(THIN, (x, top), (x, bottom))
        for y in (top, bottom):
            self.line(THIN, (edge - 4, y), (x - 4, y))
            self.line(stroke(INK, 1), (x - 3, y + 3), (x + 3, y - 3))
        self._elements.append(
            f'<text transform="translate({x - 5:.1f} {(top + bottom) / 2:.1f}) rotate(-90)" '
            f'text-anchor="middle">{text}</text>'
        )

    def labels(self, x: float, labels: list[Label]) -> None:
        """A column of labels at `x`, each as level with its part as the one above allows."""
        y = -math.inf
        for label in sorted(labels, key=lambda each: each.y):
            y = max(label.y, y + _LINE_HEIGHT)
            self.line(THIN, (label.x, label.y), (x - 14, y), (x - 4, y))
            self.circle(label.x, label.y, 2.6, f'fill="{MUTED}"')
            self.text(x, y + 4, label.text, "start")
        self.height = max(self.height, y + _LINE_HEIGHT)
