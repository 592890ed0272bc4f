"""How hoops confine a column's core."""

import math

from ..members.columns import BoxColumn, CircularColumn, ReinforcedColumn
from ..members.reinforcement import Hoops

MOST_HOOP_FY = 687.0


def plain_strength(column: ReinforcedColumn) -> float:
    """fp: for a circle, the cylinder strength with Kim's size effect (eq. 1)."""
    if isinstance(column, CircularColumn):
        return 1.61 * math.pow(column.diameter_mm, -0.103) * column.fc_mpa
    return column.fc_mpa


def core_size(column: ReinforcedColumn) -> tuple[float, float]:
    """Width and depth of the core, to the hoops' centres."""
    inset = 2 * column.hoop_inset
    return column.width - inset, column.depth - inset


def volumetric_ratio(column: ReinforcedColumn) -> float:
    """ρh: the volume of hoops over that of the core."""
    return _volumetric_ratio(column.hoops, *core_size(column)) if column.hoops else 0.0


def _volumetric_ratio(hoops: Hoops, width: float, depth: float) -> float:
    return hoops.set_area * (width + depth) / (width * depth * hoops.spacing_mm)


def strength_gain(column: ReinforcedColumn) -> float:
    """Sakino and Sun's K."""
    hoops = column.hoops
    if hoops is None:
        return 1.0
    width, depth = core_size(column)
    ratio = _volumetric_ratio(hoops, width, depth)
    index = ratio * min(hoops.fy_mpa, MOST_HOOP_FY) / plain_strength(column)
    spacing_effect = max(1 - hoops.spacing_mm / (2 * min(width, depth)), 0.0)
    if isinstance(column, CircularColumn):
        return 1 + 2.05 * index * spacing_effect**2
    return 1 + 11.5 * index * hoops.diameter * (hoops.legs - 1) / width * spacing_effect


def mander_pressure(column: ReinforcedColumn) -> float:
    """Mander's effective lateral pressure, taken as equal in both directions."""
    hoops, bars = column.hoops, column.bars
    if hoops is None or bars is None:
        return 0.0
    width, depth = core_size(column)
    gap = hoops.spacing_mm - hoops.diameter
    effective = max(1 - gap / (2 * width), 0.0) * max(1 - gap / (2 * depth), 0.0)
    if isinstance(column, BoxColumn) and column.bars:
        # Arches span between the bars that a leg holds.
        across = max(min(hoops.legs, column.bars.per_face) - 1, 1)
        along = max(min(hoops.legs, column.bars.per_side + 2) - 1, 1)
        arches = 2 * (width**2 / across + depth**2 / along)
        effective *= max(1 - arches / (6 * width * depth), 0.0)
    core_area = column.gross_area * width * depth / (column.width * column.depth)
    effective = min(effective / max(1 - column.bar_area / core_area, 0.5), 1.0)
    return effective * _volumetric_ratio(hoops, width, depth) * hoops.fy_mpa / 2
