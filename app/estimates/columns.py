"""A column's expected strength: the lesser of flexure with hardening, and shear."""

import math
from typing import NamedTuple

from ..mechanics import materials
from ..mechanics.bounds import within
from ..members import CircularColumn, RcColumn
from ..methods.confinement import MOST_HOOP_FY, mander_pressure
from ..methods.sections import lay_out
from .arithmetic import positive_part, soft_minimum
from .flexure import no_flexure_left
from .forms import Form
from .model import ColumnCoefficients

# Load reversals wipe out most of the yield plateau.
_HARDENING_STRAIN = 0.003
_MOST_HARDENING_MPA = 220.0
_MOST_SHEAR_FC = 120.0
_SHARPNESS = 10
_TOP_STRAIN = 0.005
# What the footing's confinement adds to fc, in full from fc = 20 MPa.
_FOOTING_MPA = 3.0
# Between Arakawa's square root and the truss's straight line.
_HOOP_POWER = 0.75


class ColumnMechanics(NamedTuple):
    """All that does not depend on fitted coefficients."""

    section_kn: float
    circular: float
    concrete_kn: float
    # The part of that which counts towards ductility.
    lasting_concrete_kn: float
    axial_kn: float
    hoops_kn: float
    # Shear in kN for each MPa over width × lever arm.
    kn_per_mpa: float
    # Effective depth over 300 mm.
    size: float
    spacing_over_depth: float
    span_over_depth: float
    fc: float


class ColumnStrength(NamedTuple):
    shear_kn: float
    flexural_strength_kn: float
    shear_strength_kn: float


def column_strength(column: ColumnMechanics, fitted: ColumnCoefficients) -> ColumnStrength:
    flexure = fitted.flexure * fitted.circular**column.circular * column.section_kn
    shear = shear_strength(column, fitted, column.concrete_kn)
    return ColumnStrength(soft_minimum(flexure, shear, _SHARPNESS), flexure, shear)


def shear_strength(
    column: ColumnMechanics, fitted: ColumnCoefficients, concrete_kn: float
) -> float:
    concrete = concrete_kn * column.size**-fitted.size_exponent
    # Axial tension never takes the last fifth: dowels and the compression zone remain.
    with_axial = 0.2 * concrete + positive_part(0.8 * concrete + fitted.axial * column.axial_kn)
    diagonal = fitted.shear * (with_axial + fitted.hoops * column.hoops_kn)
    crushing = fitted.crushing_mpa * (column.fc / 30) ** 0.8 * column.kn_per_mpa
    return soft_minimum(diagonal, crushing, 8)


def column_mechanics(column: RcColumn, form: Form) -> ColumnMechanics:
    """Shear follows Ohno and Arakawa, with a circle as a rectangle of the same depth and area."""
    depth, area, fc = column.depth, column.gross_area, column.fc_mpa
    width, d = area / depth, depth - column.bar_inset
    web = width * 7 / 8 * d / 1e3
    tension_percent = 100 * column.bar_area / 3 / (width * d)
    span_ratio = within(column.shear_span_mm / d, 1, 3)
    concrete = 0.068 * tension_percent**0.23 / (span_ratio + 0.12) * web
    truss, spacing = _truss(column)
    return ColumnMechanics(
        _section_moment(column) / column.shear_span_mm / 1e3,
        float(isinstance(column, CircularColumn)),
        concrete * (min(fc, _MOST_SHEAR_FC) + 18),
        concrete * (min(fc, form.lasting_fc_mpa) + 18),
        0.1 * column.axial_load / area * web,
        (truss / web) ** _HOOP_POWER * web,
        web,
        d / 300,
        spacing,
        column.shear_span_mm / depth,
        fc,
    )


def _truss(column: RcColumn) -> tuple[float, float]:
    """What hoops and an inner spiral carry across a 45° crack in kN, and their spacing / depth.

    The spacing is weighted by force, so that a token spiral does not hide sparse hoops.
    """
    depth, circular = column.depth, isinstance(column, CircularColumn)
    sets = []
    if hoops := column.hoops:
        across = (depth - 2 * column.hoop_inset) * (math.pi / 4 if circular else 1)
        sets.append((hoops.set_area * across, hoops.fy_mpa, hoops.spacing_mm))
    if not isinstance(column, CircularColumn) and (spiral := column.inner_spiral):
        across = spiral.core_diameter_mm * math.pi / 4
        sets.append((2 * spiral.area * across, spiral.fy_mpa, spiral.spacing_mm))
    total = weighted_spacing = 0.0
    for volume, fy, spacing in sets:
        # A crack can pass between sparse hoops.
        force = volume * min(fy, MOST_HOOP_FY) / spacing * max(1 - spacing / (2 * depth), 0) / 1e3
        total += force
        weighted_spacing += force * spacing / depth
    return total, weighted_spacing / total if total else 1.0


def _cyclic_steel(fy: float) -> materials.Material:
    gain = min(0.5, _MOST_HARDENING_MPA / fy)
    return materials.hardening_steel(fy, 1 + gain, _HARDENING_STRAIN)


def _section_moment(column: RcColumn) -> float:
    fc, strain, footing = column.fc_mpa, _TOP_STRAIN, _FOOTING_MPA
    # Strong concrete is brittle and sheds its cover early; the footing confines the end section.
    plain = fc * min(30 / fc, 1) ** 0.1 + min(footing, footing / 20 * fc)
    confinement = min(2 * mander_pressure(column), fc)
    core = materials.parabola_rectangle(plain + confinement)
    section = lay_out(column, core, materials.parabola_rectangle(plain), strain, _cyclic_steel)
    state = section.at_top_strain(column.axial_load, strain)
    moment = state.moment * _axial_taper(column) if state else 0.0
    if moment < 1e-6 * fc * column.gross_area * column.depth:
        raise no_flexure_left()
    return moment


def _axial_taper(column: RcColumn) -> float:
    """No test shows that hardening or confinement leave a moment at the ends of the axial range."""
    least, most = column.axial_range
    load = column.axial_load
    return min((1 - load / least) / 0.3, (1 - load / most) / 0.2, 1.0)


def column_traits(column: ColumnMechanics, strength: ColumnStrength) -> dict[str, float]:
    """What may make tests scatter more, each from 0 to 1."""
    return {
        "shear_governs": (strength.shear_kn / strength.shear_strength_kn) ** _SHARPNESS,
        "high_strength": within((column.fc - 50) / 20, 0, 1),
    }
