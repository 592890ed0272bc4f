"""The ranges that tests cover, rounded outwards. A value that a table assumed widens none."""

from ..members import MemberType
from .method import Ranges

# Plane sections hold at any size, span and load; only the laws of the materials have a range,
# which is that of all the public tests. The hoop ratio bounds the law of confinement.
MATERIAL_LAWS: Ranges = {
    "fc_mpa": (10, 129),
    "bar_fy_mpa": (194, 1031),
    "steel_fy_mpa": (194, 1031),
    "hoop_ratio": (0.0, 0.03),
}

# Kim's table 1 (its F and F-S columns for flexure, its S column for shear; sizes from its
# figure 1), with the public tests.
CIRCULAR_FLEXURE: Ranges = {
    "depth_mm": (0, 800),
    "shear_span_ratio": (1.0, 10.0),
    "axial_ratio": (-0.15, 0.76),
    "fc_mpa": (22, 90),
    "hoop_ratio": (0.0004, 0.0162),
    "hoop_fy_mpa": (207, 1420),
    "bar_ratio": (0.0052, 0.056),
    "bar_fy_mpa": (239, 894),
}
CIRCULAR_SHEAR: Ranges = {
    "depth_mm": (0, 800),
    "shear_span_ratio": (0.8, 2.5),
    "axial_ratio": (0.0, 0.6),
    "fc_mpa": (18.9, 49.6),
    "hoop_ratio": (0.0, 0.0079),
    "hoop_fy_mpa": (0, 1499),
    "bar_ratio": (0.0133, 0.055),
    "bar_fy_mpa": (296, 1065),
}
# The rectangular columns that yielded in flexure.
RECTANGULAR_FLEXURE: Ranges = {
    "depth_mm": (80, 700),
    "shear_span_ratio": (1.0, 7.7),
    "axial_ratio": (0.0, 0.91),
    "fc_mpa": (13, 118),
    "hoop_ratio": (0.0005, 0.03),
    "hoop_fy_mpa": (294, 1424),
    "bar_ratio": (0.0068, 0.061),
    "bar_fy_mpa": (324, 588),
}
# Those that ended in shear, and the circles that Kim turned into rectangles.
RECTANGULAR_SHEAR: Ranges = {
    "depth_mm": (80, 915),
    "shear_span_ratio": (0.8, 3.5),
    "axial_ratio": (0.0, 0.91),
    "fc_mpa": (10, 129),
    "hoop_ratio": (0.0, 0.021),
    "hoop_fy_mpa": (0, 1800),
    "bar_ratio": (0.0095, 0.0457),
    "bar_fy_mpa": (296, 1065),
}
# All of them, for a theory that spans flexure and shear.
RECTANGULAR_COMBINED: Ranges = {
    "depth_mm": (80, 915),
    "shear_span_ratio": (1, 7.7),
    "axial_ratio": (0, 0.91),
    "fc_mpa": (10, 129),
    "hoop_ratio": (0.0, 0.03),
    "hoop_fy_mpa": (249, 1800),
    "bar_ratio": (0.0068, 0.061),
    "bar_fy_mpa": (318, 588),
}
FILLED_TUBE_FLEXURE: Ranges = {
    "depth_mm": (60, 458),
    "axial_ratio": (0, 3.3),
    "fc_mpa": (18, 126),
    "steel_fy_mpa": (194, 1031),
    "wall_slenderness": (16, 153),
}
BEAMS: Ranges = {
    "effective_depth_mm": (110, 1925),
    "shear_span_ratio": (0.26, 8.3),
    "fc_mpa": (11, 121),
    "tension_ratio": (0.0025, 0.068),
    "stirrup_ratio": (0.0, 0.029),
}
# The beams from a/d = 2, none with axial load. Shorter ones lean on a strut to their bearing.
FRAME_BEAMS: Ranges = {
    **BEAMS,
    "shear_span_ratio": (2, 8.3),
    "axial_ratio": (0, 0),
}

RC_FLEXURE: dict[MemberType, Ranges | None] = {
    "circular": CIRCULAR_FLEXURE,
    "rectangular": RECTANGULAR_FLEXURE,
}
RC_SHEAR: dict[MemberType, Ranges | None] = {
    "circular": CIRCULAR_SHEAR,
    "rectangular": RECTANGULAR_SHEAR,
}
