"""Any member as the cantilever that a skeleton is drawn for. Units are N, mm and MPa."""

import math
from typing import NamedTuple

from ...mechanics.bounds import within
from ...mechanics.materials import STEEL_MODULUS, concrete_modulus
from ...members import Beam, CircularColumn, Column, EncasedColumn, FilledTube, FrameBeam
from ...members.beams import CompressionSteel, TensionSteel
from ...members.frame_beams import FaceSteel
from ...members.layout import lay_out
from ...members.steel import HShape, Tube
from ...methods import confinement
from ...methods.loads import moment_arm

# 1.2 E/G: a solid section's shear flexibility over its axial flexibility.
_SHEAR_FLEXIBILITY = 2.9
# A simple span gives neither bar size nor cover, and a tube has no cover: take a usual column's.
_BEAM_BAR_OVER_DEPTH = 0.04
_USUAL_COVER_SHARE = 0.3


class Cantilever(NamedTuple):
    span: float
    depth: float
    area: float
    fc: float
    fy: float
    bar_diameter: float
    axial_ratio: float
    compression_ratio: float
    """What the concrete must balance, over Ag fc: the axial load, and a beam's surplus of bars."""
    steel_ratio: float
    """Longitudinal steel, as far as both faces have it."""
    hoop_ratio: float
    confinement: float
    """Sakino and Sun's K."""
    cover_share: float
    """The share of the section that lies outside the hoops."""
    stiffness: float
    """Uncracked, in flexure and shear."""
    cracking_force: float
    web_rigidity: float = 0.0
    """G A of a steel shape."""


def gross_inertia(column: Column) -> float:
    circular = isinstance(column, CircularColumn) or (
        isinstance(column, FilledTube) and column.steel.shape == "circular_tube"
    )
    return column.gross_area * column.depth**2 / (16 if circular else 12)


def column_cantilever(column: Column) -> Cantilever:
    """For a column with bars or a steel shape."""
    span, depth, area, fc = column.shear_span_mm, column.depth, column.gross_area, column.fc_mpa
    modulus = concrete_modulus(fc)
    steel_area = steel_inertia = yield_force = bar_diameter = hoop_ratio = 0.0
    gain, cover_share = 1.0, _USUAL_COVER_SHARE
    if not isinstance(column, FilledTube) and (bars := column.bars):
        steel_area, bar_diameter = bars.total_area, bars.diameter
        yield_force = steel_area * bars.fy_mpa
        spread = 0.5
        if not isinstance(column, CircularColumn) and (box := column.bars):
            side_share = box.per_side / (box.per_face + box.per_side)
            spread = 1 - side_share + side_share * (box.per_side - 1) / (3 * (box.per_side + 1))
        steel_inertia = steel_area * spread * (depth / 2 - column.bar_inset) ** 2
        core_width, core_depth = confinement.core_size(column)
        cover_share = 1 - core_width * core_depth / (column.width * depth)
        hoop_ratio, gain = column.hoop_ratio, confinement.strength_gain(column)
    squash, web_rigidity = area * fc, 0.0
    if isinstance(column, EncasedColumn | FilledTube):
        shape = column.steel
        steel_area, yield_force = steel_area + shape.area, yield_force + shape.yield_force
        steel_inertia += _inertia(shape)
        squash += shape.yield_force
        web_rigidity = STEEL_MODULUS / 2.6 * _shear_area(shape)
        if isinstance(shape, Tube):
            hoop_ratio += 2 * shape.thickness_mm / column.width

    gain_over_concrete = STEEL_MODULUS / modulus - 1
    inertia = gross_inertia(column) + gain_over_concrete * steel_inertia
    solid = area + gain_over_concrete * steel_area
    axial_load = column.axial_load
    cracking_moment = (_rupture_stress(fc, depth) + axial_load / solid) * inertia / (depth / 2)
    return Cantilever(
        span,
        depth,
        area,
        fc,
        yield_force / steel_area,
        bar_diameter,
        axial_load / squash,
        axial_load / squash,
        steel_area / area,
        hoop_ratio,
        gain,
        cover_share,
        _stiffness(span, modulus, inertia, area),
        cracking_moment / span,
        web_rigidity,
    )


def beam_cantilever(beam: Beam | FrameBeam, hogging: bool) -> Cantilever:
    """For a beam that has its depth and yield strengths. A flange carries no shear."""
    drawn, fc, modulus = lay_out(beam), beam.fc_mpa, concrete_modulus(beam.fc_mpa)
    _, bottom, _, top = drawn.bounds()
    depth, gross, gain = top - bottom, drawn.gross(), STEEL_MODULUS / modulus - 1
    web = beam.width_mm * depth
    bars = [(gain * group.area, y) for group in drawn.bars for _, y in group.centres]
    solid = gross.area + sum(size for size, _ in bars)
    shift = sum(size * y for size, y in bars) / solid
    inertia = gross.inertia + sum(size * y**2 for size, y in bars) - solid * shift**2
    to_tension_face = top - shift if hogging else shift - bottom

    if isinstance(beam, FrameBeam):
        bent, span = beam.bent("hogging" if hogging else "sagging"), beam.shear_span_mm
        tension, compression, axial_load = bent.tension, bent.compression, beam.axial_load
        compressed = web if hogging else gross.area
        hoop_ratio, hoops = beam.hoop_ratio, 2 * beam.hoop_inset
        cover_share = 1 - (beam.width_mm - hoops) * (depth - hoops) / web
    else:
        faces = _face(beam.tension_steel, depth), _face(beam.compression_steel, depth)
        tension, compression = faces[::-1] if hogging else faces
        span, axial_load, compressed = moment_arm(beam), 0.0, web
        hoop_ratio, cover_share = beam.stirrup_ratio, _USUAL_COVER_SHARE
    surplus = tension.yield_force - compression.yield_force
    cracking_stress = _rupture_stress(fc, depth) + axial_load / solid
    return Cantilever(
        span=span,
        depth=depth,
        area=web,
        fc=fc,
        fy=tension.fy,
        bar_diameter=tension.diameter,
        axial_ratio=axial_load / (gross.area * fc),
        compression_ratio=max(surplus + axial_load, 0.0) / (compressed * fc),
        steel_ratio=2 * min(tension.area, compression.area) / web,
        hoop_ratio=hoop_ratio,
        confinement=1.0,
        cover_share=cover_share,
        stiffness=_stiffness(span, modulus, inertia, web),
        cracking_force=cracking_stress * inertia / to_tension_face / span,
    )


def _face(steel: TensionSteel | CompressionSteel | None, depth: float) -> FaceSteel:
    """A simple span's bars. Their inset is not needed."""
    area, fy = (steel.area_mm2, steel.fy_mpa or 0.0) if steel else (0.0, 0.0)
    return FaceSteel(area, area * fy, 0.0, _BEAM_BAR_OVER_DEPTH * depth)


def _rupture_stress(fc: float, depth: float) -> float:
    """The flexural cracking strength, which falls with size."""
    return 0.75 * math.sqrt(fc) * within(6 / math.cbrt(depth), 0.6, 1.0)


def _stiffness(span: float, modulus: float, inertia: float, area: float) -> float:
    return modulus / (span**3 / (3 * inertia) + _SHEAR_FLEXIBILITY * span / area)


def _shear_area(shape: HShape | Tube) -> float:
    if isinstance(shape, Tube):
        return shape.area / 2
    return shape.web_area if shape.shape == "h_strong" else 2 * shape.flange_area / 1.2


def _inertia(shape: HShape | Tube) -> float:
    if isinstance(shape, Tube):
        squares = shape.outer_area * shape.size_mm**2 - shape.inner_area * shape.inner_size**2
        return squares / (16 if shape.shape == "circular_tube" else 12)
    width, web = shape.flange_width_mm, shape.web_thickness_mm
    if shape.shape == "h_weak":
        return (2 * shape.flange_area * width**2 + shape.web_area * web**2) / 12
    return (width * shape.depth_mm**3 - (width - web) * shape.web_height**3) / 12
