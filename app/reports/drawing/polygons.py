"""A section of any outline, with the place of its centroid."""

from ...members import Polygon
from ...members.layout import lay_out
from .canvas import Canvas
from .notation import Notation
from .section import SectionView

_ROOM = 240, 260
_CENTRE_X = 165
_MOST_LABELS = 12


def draw_polygon(polygon: Polygon, notation: Notation) -> Canvas:
    view = SectionView(lay_out(polygon), _ROOM, _CENTRE_X, notation)
    view.concrete()
    view.bars()
    for group in view.layout.bars[:_MOST_LABELS]:
        view.label(*max(group.centres), notation.counted(group))
    view.centre_lines()
    view.overall_dimensions()
    x, y = polygon.centroid
    view.label(
        0, 0, f'<tspan font-style="italic">G</tspan> ({notation.size(x)}, {notation.size(y)})'
    )
    return view.finish()
