"""A frame beam's section, with its top up."""

from ...members import FrameBeam
from ...members.layout import lay_out
from ...members.shapes import Outline
from .canvas import Canvas, symbol
from .notation import Notation
from .section import SectionView

_ROOM = 250, 210
_CENTRE_X = 185
# Of the depth: a wider flange is drawn cut short, or the bars would be too small to see.
_WIDEST_FLANGE = 0.6


def draw_frame_beam(beam: FrameBeam, notation: Notation) -> Canvas:
    layout = lay_out(beam)
    widest = beam.width_mm + _WIDEST_FLANGE * beam.depth_mm
    is_cut = bool(beam.flange and beam.flange.width_mm > widest)
    if is_cut:
        ring = [(min(max(x, -widest / 2), widest / 2), y) for x, y in layout.outline.ring]
        layout = layout._replace(outline=Outline(ring))
    view = SectionView(layout, _ROOM, _CENTRE_X, notation)
    view.concrete()
    _, bottom, _, top = layout.bounds()
    web = beam.width_mm / 2
    if stirrups := beam.stirrups:
        view.hoops(stirrups, [max(layout.bars, key=lambda layer: len(layer.centres))])
        text = notation.spaced(stirrups, stirrups.spacing_mm, stirrups.legs)
        view.label(web - beam.hoop_inset, bottom + 0.48 * beam.depth_mm, text)
    view.bars()
    for layer in layout.bars:
        view.label(*layer.centres[-1], notation.counted(layer))
    cover = symbol("c", "", notation.size(beam.cover_mm))
    view.label(web - beam.cover_mm / 2, bottom + 0.35 * beam.depth_mm, cover)
    view.centre_lines()

    canvas, left = view.canvas, view.left
    if not (beam.flange and beam.overhang_area):
        view.overall_dimensions()
        return view.finish()
    (web_left, soffit), (web_right, _) = (
        view.at(x, top - beam.flange.thickness_mm) for x in (-web, web)
    )
    if is_cut:
        for x in (left, view.right):
            canvas.break_line(x, view.top, soffit)
    canvas.width_dimension(
        left, view.right, view.top, view.top - 18, notation.size(beam.flange.width_mm)
    )
    canvas.height_dimension(
        view.top, soffit, left, left - 18, notation.size(beam.flange.thickness_mm)
    )
    canvas.height_dimension(view.top, view.bottom, left, left - 42, notation.size(beam.depth_mm))
    canvas.width_dimension(
        web_left, web_right, view.bottom, view.bottom + 26, notation.size(beam.width_mm)
    )
    canvas.height += 24
    return view.finish()
