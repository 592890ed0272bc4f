"""Lays a member out for the section solver."""

from collections.abc import Callable
from typing import Literal

from ..mechanics import materials
from ..mechanics.materials import Material, elastic_plastic_steel
from ..mechanics.section import Part, Section, bar_ring, bar_rows, disc, hole, rectangle
from ..members import Beam, CircularColumn, Column, EncasedColumn, FilledTube
from ..members.steel import HShape, Tube
from . import confinement

ConcreteModel = Literal["sakino_sun", "mander", "popovics", "parabola_rectangle"]
SteelLaw = Callable[[float], Material]
Region = tuple[Material, list[Part]]


def column_section(column: Column, model: ConcreteModel) -> Section:
    """A column under one of the named concrete models."""
    fc = column.fc_mpa
    if model == "parabola_rectangle":
        plain = materials.parabola_rectangle(fc)
        return lay_out(column, plain, plain, materials.PARABOLA_END_STRAIN)
    if model == "popovics":
        plain = materials.popovics(fc)
        return lay_out(column, plain, plain, 3 * plain.peak_strain, materials.hardening_steel)
    if model == "mander":
        return _mander_section(column)
    if isinstance(column, FilledTube):
        core = cover = materials.sakino_sun(fc)
    else:
        fp = confinement.plain_strength(column)
        core = materials.sakino_sun(fp, confinement.strength_gain(column))
        cover = materials.sakino_sun(fp)
    return lay_out(column, core, cover, sakino_sun_end_strain(core))


def sakino_sun_end_strain(core: Material) -> float:
    return max(0.02, 3 * core.peak_strain)


def _mander_section(column: Column) -> Section:
    pressure = hoop_work = 0.0
    if not isinstance(column, FilledTube) and column.hoops:
        pressure = confinement.mander_pressure(column)
        hoop_work = confinement.volumetric_ratio(column) * column.hoops.fy_mpa
    core = materials.mander(column.fc_mpa, pressure)
    # Priestley's estimate of the strain at which hoops with a 10 % elongation break.
    end_strain = max(0.004 + 1.4 * hoop_work * 0.1 / core.strength, 1.5 * core.peak_strain)
    return lay_out(column, core, materials.mander(column.fc_mpa), end_strain)


def lay_out(
    column: Column,
    core: Material,
    cover: Material,
    end_strain: float,
    steel_law: SteelLaw = elastic_plastic_steel,
) -> Section:
    """The core reaches the hoops' centres. Steel shapes displace concrete; bars do not."""
    depth = column.depth
    if isinstance(column, FilledTube):
        outer, inner = _tube_outlines(column.steel, depth)
        tube = (steel_law(column.steel.fy_mpa), [outer, hole(inner)])
        return Section(depth, end_strain, [(core, [inner]), tube])

    inset = column.hoop_inset if core != cover else 0.0
    if isinstance(column, CircularColumn):
        whole, inside = disc(0, depth), disc(inset, depth - inset)
    else:
        whole = rectangle(0, depth, column.width_mm)
        inside = rectangle(inset, depth - inset, column.width_mm - 2 * inset)
    regions: list[Region] = [(core, [inside])]
    if inset:
        regions.append((cover, [whole, hole(inside)]))
    if isinstance(column, EncasedColumn):
        shape, displaced = _steel_shape(column.steel, depth, steel_law)
        regions[0][1].extend(displaced)
        regions += shape

    top = column.bar_inset
    if isinstance(column, CircularColumn):
        ring = bar_ring(top, depth - top, column.bars.area, column.bars.count)
        regions.append((steel_law(column.bars.fy_mpa), [ring]))
    elif bars := column.bars:
        sides = bar_rows(top, depth - top, 2 * bars.area, bars.per_side + 2)
        faces = bar_rows(top, depth - top, (bars.per_face - 2) * bars.area, 2)
        regions.append((steel_law(bars.fy_mpa), [sides, faces]))
    return Section(depth, end_strain, regions)


def _centred(depth: float, height: float, width: float) -> Part:
    return rectangle((depth - height) / 2, (depth + height) / 2, width)


def _tube_outlines(tube: Tube, depth: float) -> tuple[Part, Part]:
    outer, inner = (
        disc((depth - size) / 2, (depth + size) / 2)
        if tube.shape == "circular_tube"
        else _centred(depth, size, size)
        for size in (tube.size_mm, tube.inner_size)
    )
    return outer, inner


def _steel_shape(
    steel: HShape | Tube, depth: float, steel_law: SteelLaw
) -> tuple[list[Region], list[Part]]:
    """The shape's regions, and what it takes out of the concrete."""
    if isinstance(steel, Tube):
        outer, inner = _tube_outlines(steel, depth)
        displaced = [hole(outer), inner] if steel.filled else [hole(outer)]
        return [(steel_law(steel.fy_mpa), [outer, hole(inner)])], displaced
    if steel.shape == "h_strong":
        web = _centred(depth, steel.web_height, steel.web_thickness_mm)
        flanges = [
            _centred(depth, steel.depth_mm, steel.flange_width_mm),
            hole(_centred(depth, steel.web_height, steel.flange_width_mm)),
        ]
    else:
        web = _centred(depth, steel.web_thickness_mm, steel.web_height)
        flanges = [_centred(depth, steel.flange_width_mm, 2 * steel.flange_thickness_mm)]
    regions = [(steel_law(steel.web_fy), [web]), (steel_law(steel.fy_mpa), flanges)]
    return regions, [hole(part) for part in (web, *flanges)]


def beam_section(
    beam: Beam, tension_fy: float, steel_law: SteelLaw = elastic_plastic_steel
) -> Section:
    """A beam in parabola-rectangle concrete, its web bars spread over the depth."""
    depth, effective_depth = beam.depth_mm or beam.effective_depth_mm, beam.effective_depth_mm
    tension = bar_rows(effective_depth, effective_depth, beam.tension_steel.area_mm2, 1)
    regions: list[Region] = [
        (materials.parabola_rectangle(beam.fc_mpa), [rectangle(0, depth, beam.width_mm)]),
        (steel_law(tension_fy), [tension]),
    ]
    if steel := beam.compression_steel:
        row = bar_rows(steel.depth_mm, steel.depth_mm, steel.area_mm2, 1)
        regions.append((steel_law(steel.fy_mpa), [row]))
    if web := beam.web_bars:
        regions.append((steel_law(web.fy_mpa), [rectangle(0, depth, web.ratio * beam.width_mm)]))
    return Section(depth, materials.PARABOLA_END_STRAIN, regions)
