"""A member as the rectangle that the Japanese design equations expect (Kim, table 4)."""

import math
from typing import NamedTuple

from ..members import CircularColumn, FrameBeam, RcColumn
from .method import Terms


class Rectangle(NamedTuple):
    width: float
    depth: float
    bar_inset: float
    tension_area: float
    hoop_ratio: float
    hoop_fy: float
    # Says how a circle was replaced.
    terms: Terms


def as_rectangle(column: RcColumn | FrameBeam) -> Rectangle:
    hoop_fy = column.hoops.fy_mpa if column.hoops else 0.0
    if column.type == "frame_beam":
        tension, web = column.bent().tension, (column.width_mm, column.depth_mm)
        return Rectangle(*web, tension.inset, tension.area, column.hoop_ratio, hoop_fy, {})
    if not isinstance(column, CircularColumn):
        tension_area = column.bars.face_area if column.bars else 0.0
        size = column.width_mm, column.depth_mm
        return Rectangle(*size, column.bar_inset, tension_area, column.hoop_ratio, hoop_fy, {})

    diameter, options = column.diameter_mm, column.options
    square_side, rectangle_width = math.sqrt(math.pi) / 2 * diameter, math.pi / 4 * diameter
    square = options.substitution == "square"
    rule = options.hoop_ratio or ("pw2" if square else "pw4")
    # pw3 and pw5 allow for the hoop's curve by a factor of π/4.
    hoop_width = {
        "pw1": diameter,
        "pw2": square_side,
        "pw3": square_side * 4 / math.pi,
        "pw4": rectangle_width,
        "pw5": rectangle_width * 4 / math.pi,
    }[rule]
    return Rectangle(
        width=square_side if square else rectangle_width,
        depth=square_side if square else diameter,
        bar_inset=column.bar_inset,
        tension_area=(column.bars.count / 4 + 1) * column.bars.area,
        hoop_ratio=column.hoop_ratio * diameter / hoop_width,
        hoop_fy=hoop_fy,
        terms={"substitution": options.substitution, "hoop_ratio_rule": rule},
    )
