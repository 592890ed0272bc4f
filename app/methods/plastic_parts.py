"""Lays a member out for the plastic theory. The paper's plates are thin; ours are centre lines."""

import math

from ..base.schema import Notice
from ..mechanics.plastic.addition import Curve, Parts, Split
from ..mechanics.plastic.concrete import Core, ReinforcedConcrete
from ..mechanics.plastic.steel import Steel
from ..members import EncasedColumn, FilledTube, RectangularColumn
from ..members.steel import HShape, Tube
from .fiber import axial_limit_error
from .method import Terms

PlasticColumn = RectangularColumn | EncasedColumn | FilledTube

# Lets a load that was read off an end of the curve back in.
_ROUNDING = 1e-12

_SIDE_BARS = Notice(
    code="side_bars_ignored",
    field="bars.per_side",
    message="The plastic theory has two layers of bars: the strength leaves the side bars out.",
)
_NO_STRENGTH = Notice(
    code="no_strength",
    field="axial_load_kn",
    message=(
        "This axial load is at an end of the member's range, where nothing is left for bending "
        "or shear. Concrete takes no tension, so plain concrete needs some compression."
    ),
)


def reference_force(column: PlasticColumn) -> float:
    """b D fc in N. For a filled tube, round or square, b and D are its size."""
    return column.width * column.depth * column.fc_mpa


def length_ratio(column: PlasticColumn) -> float:
    """η = h/D."""
    return 2 * column.shear_span_mm / column.depth


def parts_of(column: PlasticColumn) -> Parts:
    if isinstance(column, RectangularColumn):
        return Parts(_reinforced_concrete(column, 1.0))
    core, steel = _core(column), _steel(column)
    if isinstance(column, FilledTube):
        return Parts(core=core, steel=steel)
    across, along = column.steel.outline
    outline = column.steel.outer_area if isinstance(column.steel, Tube) else across * along
    cover = (across * column.depth - outline) / column.gross_area
    return Parts(_reinforced_concrete(column, 1 - across / column.width), cover, core, steel)


def _reinforced_concrete(
    column: RectangularColumn | EncasedColumn, b1: float
) -> ReinforcedConcrete:
    bars, hoops = column.bars, column.hoops
    if bars is None:
        return ReinforcedConcrete()
    return ReinforcedConcrete(
        mu_t=bars.face_yield_force / reference_force(column),
        mu_w=column.hoop_ratio * hoops.fy_mpa / column.fc_mpa if hoops else 0.0,
        d1=1 - 2 * column.bar_inset / column.depth,
        b1=b1,
    )


def _core(column: EncasedColumn | FilledTube) -> Core | None:
    shape = column.steel
    if isinstance(shape, HShape):
        outstands = shape.flange_width_mm - shape.web_thickness_mm
        area = outstands * shape.web_height
        # About the weak axis, the web parts the core in two.
        depth = shape.web_height if shape.shape == "h_strong" else outstands / 2
    elif shape.filled is False:
        return None
    else:
        area, depth = shape.inner_area, shape.inner_size
    return Core(area / (column.width * column.depth), depth / column.depth)


def _steel(column: EncasedColumn | FilledTube) -> Steel:
    shape, reference = column.steel, reference_force(column)
    if isinstance(shape, Tube):
        force = shape.yield_force / reference
        depth = (shape.size_mm - shape.thickness_mm) / column.depth
        if shape.shape == "circular_tube":
            return Steel(force, depth, circular=True)
        return Steel(force / 2, depth, flanges=force / 2)
    web = shape.web_area * shape.web_fy / reference
    flanges = 2 * shape.flange_area * shape.fy_mpa / reference
    if shape.shape == "h_strong":
        return Steel(web, (shape.depth_mm - shape.flange_thickness_mm) / column.depth, flanges)
    return Steel(flanges, shape.flange_width_mm / column.depth, on_axis=web)


def axial_range(column: PlasticColumn) -> tuple[float, float]:
    """The ends of the curve in N, which are the same for every length."""
    least, most = Curve(parts_of(column), 0.0).axial_range
    return least * reference_force(column), most * reference_force(column)


def split_at_load(column: PlasticColumn, curve: Curve) -> Split:
    """The curve's point at the column's axial load, which must lie within its ends."""
    n = column.axial_load / reference_force(column)
    least, most = curve.axial_range
    if not least - _ROUNDING <= n <= most + _ROUNDING:
        raise axial_limit_error(column, axial_range(column))
    return curve.at(n)


def theory_warnings(column: PlasticColumn, split: Split) -> list[Notice]:
    has_side_bars = not isinstance(column, FilledTube) and column.bars and column.bars.per_side
    return [_SIDE_BARS] * bool(has_side_bars) + [_NO_STRENGTH] * (split.m == 0)


def section_terms(column: PlasticColumn, parts: Parts) -> Terms:
    """What describes the section, whatever the member's length."""
    reference = reference_force(column)
    terms: Terms = {
        "b_mm": column.width,
        "depth_mm": column.depth,
        "fc_mpa": column.fc_mpa,
        "axial_load_kn": column.axial_load_kn,
        "reference_kn": reference / 1e3,
        "n": column.axial_load / reference,
    }
    if concrete := parts.reinforced_concrete:
        terms["b1"] = concrete.b1
        if not isinstance(column, FilledTube) and (bars := column.bars):
            terms.update(at_mm2=bars.face_area, fy_mpa=bars.face_fy)
            terms.update(mu_t=concrete.mu_t, d1=concrete.d1)
    if parts.cover:
        terms["cover_area_ratio"] = parts.cover
    if parts.core:
        terms.update(core_area_ratio=parts.core.area, core_d1=parts.core.depth)
    if steel := parts.steel:
        if steel.circular:
            terms.update(mu_tube=steel.walls / math.pi, steel_d1=steel.depth)
        elif steel.flanges:
            terms.update(mu_web=steel.walls, mu_flange=steel.flanges / 2, steel_d1=steel.depth)
        else:
            terms.update(mu_web=steel.on_axis, mu_flange=steel.walls / 2, flange_b1=steel.depth)
    return terms


def tube_cosine(steel: Steel, axial: float, rho: float) -> float:
    """The cosine of eq. 5.31: what axial force leaves of a circular tube's moment."""
    return math.cos(math.pi / 2 * min(abs(axial) / (rho * steel.walls), 1.0)) if rho else 1.0


SECTION_EQUATION = (
    "reference_kn = b_mm * depth_mm * fc_mpa / 1000",
    "n = axial_load_kn / reference_kn",
    "mu_t = at_mm2 * fy_mpa / 1000 / reference_kn",
)
SPLIT_EQUATION = (
    "axial_load_kn = truss_axial_kn + arch_axial_kn + cover_axial_kn + core_axial_kn"
    " + steel_axial_kn",
    "steel_n = steel_axial_kn / reference_kn",
)
