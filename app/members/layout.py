"""Lays any member out as shapes and bars, about the centroid of its gross concrete.

The section solver, the biaxial solver and the drawings all read this, and nothing else.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .beams import Beam
from .columns import BoxColumn, CircularColumn, Column, EncasedColumn, FilledTube
from .frame_beams import FrameBeam
from .polygons import Polygon
from .reinforcement import Bar, PerimeterBars
from .shapes import Box, Disc, Outline, Point, Shape, edges, moments, on_circle
from .steel import HShape, Tube


class BarGroup(NamedTuple):
    """Bars of one kind."""

    centres: Sequence[Point]
    area: float
    """Of one bar."""
    fy: float
    diameter: float = 0.0
    size: str | None = None


class Plate(NamedTuple):
    """Steel that covers an area."""

    fy: float
    shape: Shape
    hollow: Shape | None = None


class GrossProperties(NamedTuple):
    area: float
    perimeter: float
    """Of the outline alone."""
    inertia: float
    """For bending along the depth."""
    cross_inertia: float
    product_of_inertia: float

    @property
    def least_radius(self) -> float:
        """Of gyration, about the weaker principal axis."""
        spread = math.hypot((self.inertia - self.cross_inertia) / 2, self.product_of_inertia)
        return math.sqrt(((self.inertia + self.cross_inertia) / 2 - spread) / self.area)


class Layout(NamedTuple):
    outline: Shape
    bars: Sequence[BarGroup] = ()
    holes: Sequence[Shape] = ()
    core: Box | Disc | None = None
    """To the centre of the hoops, or without hoops to the cover."""
    plates: Sequence[Plate] = ()
    """Steel shapes, which displace concrete."""
    smeared: Sequence[Plate] = ()
    """Bars that are known only by their ratio."""

    def rings(self) -> list[NDArray[np.float64]]:
        """The gross concrete: the outline anticlockwise, then each hole clockwise."""
        return [np.array(ring, float) for ring in self._rings()]

    def bar_table(self) -> NDArray[np.float64]:
        """A row of x, y, area and yield strength for each bar."""
        rows = [(x, y, group.area, group.fy) for group in self.bars for x, y in group.centres]
        return np.array(rows, float).reshape(-1, 4)

    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        if isinstance(self.outline, Disc):
            radius = self.outline.diameter / 2
            return -radius, -radius, radius, radius
        xs, ys = zip(*self.outline.ring, strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def gross(self) -> GrossProperties:
        if isinstance(self.outline, Disc):
            diameter = self.outline.diameter
            area, inertia = math.pi / 4 * diameter**2, math.pi / 64 * diameter**4
            return GrossProperties(area, math.pi * diameter, inertia, inertia, 0.0)
        sums = moments(self._rings())
        perimeter = sum(math.dist(*edge) for edge in edges(self.outline.ring))
        return GrossProperties(sums.area, perimeter, sums.yy, sums.xx, sums.xy)

    def _rings(self) -> list[Sequence[Point]]:
        return [self.outline.ring, *(hole.ring[::-1] for hole in self.holes)]


def lay_out(member: Column | Beam | FrameBeam | Polygon) -> Layout:
    """The section as it is drawn, with its top up, whichever way it is bent."""
    if member.type == "circular":
        return _circle(member)
    if member.type == "rectangular":
        return _box(member)
    if member.type == "beam":
        return _simple_beam(member)
    if member.type == "frame_beam":
        return _frame_beam(member)
    if member.type == "polygon":
        return _polygon(member)
    return _composite(member)


def _group(bar: Bar, centres: Sequence[Point]) -> BarGroup:
    return BarGroup(centres, bar.area, bar.fy_mpa, bar.diameter, bar.size)


def _evenly(reach: float, count: int) -> list[float]:
    """From -reach to reach; a single one lies in the middle."""
    return [reach * (2 * index - count + 1) / max(count - 1, 1) for index in range(count)]


def _circle(column: CircularColumn) -> Layout:
    bars = _group(column.bars, on_circle(column.bar_circle / 2, column.bars.count))
    core = Disc(column.diameter_mm - 2 * column.hoop_inset)
    return Layout(Disc(column.diameter_mm), [bars], core=core)


def _box(column: BoxColumn) -> Layout:
    width, depth, inset = column.width_mm, column.depth_mm, column.hoop_inset
    bars = _perimeter(column, column.bars) if column.bars else []
    return Layout(Box(width, depth), bars, core=Box(width - 2 * inset, depth - 2 * inset))


def _perimeter(column: BoxColumn, bars: PerimeterBars) -> list[BarGroup]:
    """Every bar touches the hoops. The corners come first."""
    inset = column.cage_inset
    across, along = column.width_mm / 2 - inset, column.depth_mm / 2 - inset
    corner, radius = bars.corner_bar.diameter / 2, bars.diameter / 2
    left, *face, right = _evenly(across - corner, bars.per_face)
    bottom, *side, top = _evenly(along - corner, bars.per_side + 2)
    corners = [(right, top), (left, top), (left, bottom), (right, bottom)]
    between = [(x, y) for y in (along - radius, radius - along) for x in face]
    between += [(x, y) for x in (across - radius, radius - across) for y in side]
    if bars.corner is None:
        return [_group(bars, corners + between)]
    return [_group(bars.corner, corners), *([_group(bars, between)] if between else [])]


def _composite(column: EncasedColumn | FilledTube) -> Layout:
    if isinstance(column, FilledTube):
        tube = _tube(column.steel)
        return Layout(tube.shape, plates=[tube])
    if isinstance(column.steel, HShape):
        return _box(column)._replace(plates=_h_shape(column.steel))
    tube = _tube(column.steel)
    holes = [tube.hollow] if tube.hollow and not column.steel.filled else []
    return _box(column)._replace(plates=[tube], holes=holes)


def _tube(tube: Tube) -> Plate:
    outer, inner = tube.size_mm, tube.inner_size
    if tube.shape == "circular_tube":
        return Plate(tube.fy_mpa, Disc(outer), Disc(inner))
    return Plate(tube.fy_mpa, Box(outer, outer), Box(inner, inner))


def _h_shape(steel: HShape) -> list[Plate]:
    """The web, then the flanges."""
    offset = (steel.depth_mm - steel.flange_thickness_mm) / 2
    boxes = [Box(steel.web_thickness_mm, steel.web_height)]
    boxes += [
        Box(steel.flange_width_mm, steel.flange_thickness_mm, 0, y) for y in (offset, -offset)
    ]
    if steel.shape == "h_weak":
        boxes = [Box(box.height, box.width, box.y, box.x) for box in boxes]
    web, *flanges = boxes
    return [Plate(steel.web_fy, web), *(Plate(steel.fy_mpa, flange) for flange in flanges)]


def _simple_beam(beam: Beam) -> Layout:
    """Each layer is known only by its area, so is one bar. An unknown yield strength is 0."""
    depth = beam.depth_mm or beam.effective_depth_mm
    top, tension = depth / 2, beam.tension_steel
    bars = [BarGroup([(0.0, top - beam.effective_depth_mm)], tension.area_mm2, tension.fy_mpa or 0)]
    if steel := beam.compression_steel:
        bars.append(BarGroup([(0.0, top - steel.depth_mm)], steel.area_mm2, steel.fy_mpa))
    web = beam.web_bars
    smeared = [Plate(web.fy_mpa, Box(web.ratio * beam.width_mm, depth))] if web else []
    return Layout(Box(beam.width_mm, depth), bars, smeared=smeared)


def _frame_beam(beam: FrameBeam) -> Layout:
    """A group for each layer: the top's, then the bottom's."""
    width, depth, inset = beam.width_mm, beam.depth_mm, beam.hoop_inset
    outline: Shape = Box(width, depth)
    top = depth / 2
    if beam.flange and beam.overhang_area:
        top -= beam.overhang_area / beam.gross_area * (depth - beam.flange.thickness_mm) / 2
        web, wing, soffit = width / 2, beam.flange.width_mm / 2, top - beam.flange.thickness_mm
        right = [(web, top - depth), (web, soffit), (wing, soffit), (wing, top)]
        outline = Outline(right + [(-x, y) for x, y in reversed(right)])
    levels = [(layer, top - below) for layer, below in beam.placed(beam.top_bars)]
    levels += [(layer, top - depth + above) for layer, above in beam.placed(beam.bottom_bars)]
    reach = width / 2 - beam.cage_inset
    bars = [
        _group(layer, [(x, y) for x in _evenly(reach - layer.diameter / 2, layer.count)])
        for layer, y in levels
    ]
    return Layout(outline, bars, core=Box(width - 2 * inset, depth - 2 * inset, 0, top - depth / 2))


def _polygon(polygon: Polygon) -> Layout:
    x, y = polygon.centroid
    outline, *holes = polygon.rings((x, y))
    kinds: dict[tuple[float, float, float, str | None], list[Point]] = {}
    for bar in polygon.bars:
        kind = bar.area, bar.fy_mpa, bar.diameter, bar.size
        kinds.setdefault(kind, []).append((bar.x_mm - x, bar.y_mm - y))
    bars = [BarGroup(centres, *kind) for kind, centres in kinds.items()]
    return Layout(Outline(outline), bars, [Outline(hole[::-1]) for hole in holes])
