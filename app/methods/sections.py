"""Gives a member's layout its materials, for the section solver."""

import math
from collections.abc import Callable
from typing import Literal

from ..mechanics import materials
from ..mechanics.materials import Material, elastic_plastic_steel
from ..mechanics.section import Part, Section, bars, disc, hole, polygon
from ..members import AnyMember, Beam, DrawnMember, layout
from ..members.columns import ReinforcedColumn
from ..members.shapes import Disc, Shape
from . import confinement

ConcreteModel = Literal["sakino_sun", "mander", "popovics", "parabola_rectangle"]
SteelLaw = Callable[[float], Material]
Region = tuple[Material, list[Part]]


def bending_angle(member: AnyMember) -> float:
    """Where the member's own bending puts its compressed side, in radians from the top."""
    hogs = member.type == "frame_beam" and member.options.bending == "hogging"
    return math.pi if hogs else 0.0


def column_section(
    member: DrawnMember, model: ConcreteModel, angle: float | None = None
) -> Section:
    """A member under one of the named concrete models. Only a column's hoops confine it."""
    fc = member.fc_mpa
    if model == "parabola_rectangle":
        plain = materials.parabola_rectangle(fc)
        return lay_out(member, plain, plain, materials.PARABOLA_END_STRAIN, angle=angle)
    if model == "popovics":
        plain = materials.popovics(fc)
        end_strain = 3 * plain.peak_strain
        return lay_out(member, plain, plain, end_strain, materials.hardening_steel, angle)
    if model == "mander":
        return _mander_section(member, angle)
    if isinstance(member, ReinforcedColumn):
        fp = confinement.plain_strength(member)
        core = materials.sakino_sun(fp, confinement.strength_gain(member))
        cover = materials.sakino_sun(fp)
    else:
        core = cover = materials.sakino_sun(fc)
    return lay_out(member, core, cover, sakino_sun_end_strain(core), angle=angle)


def sakino_sun_end_strain(core: Material) -> float:
    return max(0.02, 3 * core.peak_strain)


def _mander_section(member: DrawnMember, angle: float | None) -> Section:
    pressure = hoop_work = 0.0
    if isinstance(member, ReinforcedColumn) and member.hoops:
        pressure = confinement.mander_pressure(member)
        hoop_work = confinement.volumetric_ratio(member) * member.hoops.fy_mpa
    core = materials.mander(member.fc_mpa, pressure)
    # Priestley's estimate of the strain at which hoops with a 10 % elongation break.
    end_strain = max(0.004 + 1.4 * hoop_work * 0.1 / core.strength, 1.5 * core.peak_strain)
    return lay_out(member, core, materials.mander(member.fc_mpa), end_strain, angle=angle)


def lay_out(
    member: AnyMember,
    core: Material,
    cover: Material,
    end_strain: float,
    steel_law: SteelLaw = elastic_plastic_steel,
    angle: float | None = None,
) -> Section:
    """The core reaches the hoops' centres. Steel shapes displace concrete; bars do not.

    `angle` is that of the compressed side, by default `bending_angle`.
    """
    drawn = layout.lay_out(member)
    outline = _part(drawn.outline)
    regions: list[Region] = [(core, [outline])]
    if drawn.core and core != cover:
        inside = _part(drawn.core)
        regions = [(core, [inside]), (cover, [outline, hole(inside)])]
    concrete = regions[0][1]
    concrete += [hole(_part(each)) for each in drawn.holes]
    for plate in drawn.plates:
        parts = [_part(plate.shape), *([hole(_part(plate.hollow))] if plate.hollow else [])]
        concrete += map(hole, parts)
        regions.append((steel_law(plate.fy), parts))
    regions += [(steel_law(each.fy), [bars(each.area, each.centres)]) for each in drawn.bars]
    regions += [(steel_law(each.fy), [_part(each.shape)]) for each in drawn.smeared]
    return Section(outline, end_strain, regions, bending_angle(member) if angle is None else angle)


def _part(shape: Shape) -> Part:
    return disc(shape.diameter) if isinstance(shape, Disc) else polygon(shape.ring)


def beam_section(
    beam: Beam, tension_fy: float, steel_law: SteelLaw = elastic_plastic_steel
) -> Section:
    """A simple-span beam in parabola-rectangle concrete, its web bars spread over the depth."""
    if beam.tension_steel.fy_mpa != tension_fy:
        steel = beam.tension_steel.model_copy(update={"fy_mpa": tension_fy})
        beam = beam.model_copy(update={"tension_steel": steel})
    plain = materials.parabola_rectangle(beam.fc_mpa)
    return lay_out(beam, plain, plain, materials.PARABOLA_END_STRAIN, steel_law)


def outermost_steel(member: DrawnMember, section: Section) -> tuple[float, float] | None:
    """The depth and yield strength of the deepest bar, or else of a filled tube's far side."""
    drawn = layout.lay_out(member)
    if not drawn.bars:
        return (section.depth, drawn.plates[0].fy) if drawn.plates else None
    sine, cosine = math.sin(section.angle), math.cos(section.angle)
    height, fy = min(
        (round(x * sine + y * cosine, 9), group.fy)
        for group in drawn.bars
        for x, y in group.centres
    )
    return section.origin_depth - height, fy
