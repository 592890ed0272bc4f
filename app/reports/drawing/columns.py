"""A column's section, with the load running up and down the page."""

from ...members import CircularColumn, Column, EncasedColumn, FilledTube
from ...members.columns import BoxColumn, RectangularColumn
from ...members.layout import lay_out
from ...members.shapes import Box, Disc
from ...members.steel import HShape, Tube
from ..style import GREEN, INK, VERMILION
from .canvas import INFILL, VOID, Canvas, stroke, symbol
from .notation import Notation
from .section import SectionView

_ROOM = 210, 210
_CENTRE_X = 180
_STEEL = 'fill="#52606d"'


def draw_column(column: Column, notation: Notation) -> Canvas:
    view = SectionView(lay_out(column), _ROOM, _CENTRE_X, notation)
    if isinstance(column, FilledTube):
        _tube(view, column.steel)
    elif isinstance(column, CircularColumn):
        _ring(view, column)
    else:
        _box(view, column)
    view.centre_lines()

    canvas, middle = view.canvas, view.origin[1]
    is_round = isinstance(view.layout.outline, Disc)
    if is_round:
        diameter = f"ø{view.notation.size(column.width)}"
        canvas.width_dimension(view.left, view.right, middle, view.top - 18, diameter)
    else:
        view.overall_dimensions()
    arrow_x = view.left - (24 if is_round else 48)
    for side in (-1, 1):
        canvas.arrow(arrow_x, middle, middle + side * 26, VERMILION)
    canvas.text(arrow_x - 10, middle + 4, f'<tspan font-style="italic">{notation.shear}</tspan>')
    return view.finish()


def _ring(view: SectionView, column: CircularColumn) -> None:
    view.concrete()
    (bars,) = view.layout.bars
    if hoops := column.hoops:
        view.hoops(hoops, [bars])
        text = view.notation.spaced(hoops, hoops.spacing_mm, hoops.legs)
        view.label_on_circle(column.diameter_mm - 2 * column.hoop_inset, 9, text)
    view.bars()
    view.label(*bars.centres[round(len(bars.centres) * 0.35)], view.notation.counted(bars))
    cover = symbol("c", "", view.notation.size(column.cover_mm))
    view.label_on_circle(column.diameter_mm - column.cover_mm, 45, cover)


def _box(view: SectionView, column: BoxColumn) -> None:
    view.concrete()
    if isinstance(column, EncasedColumn):
        if isinstance(column.steel, Tube):
            _tube(view, column.steel)
        else:
            _h_shape(view, column.steel)
    if isinstance(column, RectangularColumn) and (spiral := column.inner_spiral):
        diameter = spiral.core_diameter_mm
        view.shape(Disc(diameter), stroke(GREEN, spiral.diameter * view.scale))
        view.label_on_circle(
            diameter,
            14,
            f"{view.notation.spaced(spiral, spiral.spacing_mm)}, ø{view.notation.size(diameter)}",
        )
    if view.layout.bars:
        _cage(view, column)


def _cage(view: SectionView, column: BoxColumn) -> None:
    corners, *between = groups = view.layout.bars
    across, along = corners.centres[0]
    if hoops := column.hoops:
        # Legs hold the bars between the corners, whose own places differ a little if they do.
        rows = [corners]
        rows += [
            group._replace(centres=[_onto(*centre, across, along) for centre in group.centres])
            for group in between
        ]
        view.hoops(hoops, rows)
        text = view.notation.spaced(hoops, hoops.spacing_mm, hoops.legs, hoops.cross_legs)
        view.label(column.width / 2 - column.hoop_inset, 0.62 * along, text)
    view.bars()
    for group in groups:
        view.label(*max(group.centres), view.notation.counted(group))
    cover = symbol("c", "", view.notation.size(column.cover_mm))
    view.label((column.width - column.cover_mm) / 2, -0.85 * along, cover)


def _onto(x: float, y: float, across: float, along: float) -> tuple[float, float]:
    """A bar's place, moved into line with the corners."""
    return (x, along) if along - abs(y) < across - abs(x) else (across, y)


def _h_shape(view: SectionView, steel: HShape) -> None:
    web, upper, lower = (plate.shape for plate in view.layout.plates)
    assert isinstance(web, Box) and isinstance(upper, Box)
    # The web is drawn through the flanges, so that no seam shows.
    strong = steel.shape == "h_strong"
    web = web._replace(height=steel.depth_mm) if strong else web._replace(width=steel.depth_mm)
    for plate in (web, upper, lower):
        view.shape(plate, _STEEL)
    tip = 0.4 * steel.flange_width_mm
    view.label(*((tip, -upper.y) if strong else (upper.x, -tip)), view.notation.steel(steel))


def _tube(view: SectionView, steel: Tube) -> None:
    (tube,) = view.layout.plates
    assert tube.hollow is not None
    view.shape(tube.shape, f'{_STEEL} stroke="{INK}" stroke-width=".5"')
    view.shape(tube.hollow, VOID if view.layout.holes else INFILL)
    middle = steel.size_mm - steel.thickness_mm
    if steel.shape == "circular_tube":
        view.label_on_circle(middle, 20, view.notation.steel(steel))
    else:
        view.label(middle / 2, -middle / 5, view.notation.steel(steel))
