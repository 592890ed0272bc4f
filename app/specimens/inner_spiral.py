"""Iguchi's 11 columns with an inner spiral, from tables 1 to 3 of the paper."""

from typing import Any, NamedTuple

from ..members.bar_sizes import BAR_SIZES
from .model import SPECIMEN, Specimen

TITLE = "Columns with an inner spiral"
SOURCE = (
    "Iguchi, Yamada, Nakamura and Tsukishima, 軸方向鉄筋の内側に円形帯鉄筋を配置した"
    "鉄筋コンクリート柱部材における履歴モデルに関する一考察 (a hysteresis model for "
    "reinforced-concrete columns with circular hoops inside the main bars), tables 1 to 3"
)
CREDIT = (
    "Tests by Kanno, Ishibashi, Kino and Kobayashi (2009). Skeletons and loop coefficients by "
    "Iguchi, Yamada, Nakamura and Tsukishima, East Japan Railway Company."
)
LICENCE = "Figures from a published paper, which states no terms for them. Cite the paper."
PROGRAMME = "Kanno et al. 2009"

# The paper gives only fc from 25.9 to 36.4 MPa, and the grades SD345, and SR235 or SD295.
_FC_MPA, _BAR_FY_MPA, _HOOP_FY_MPA, _SPIRAL_FY_MPA = 31.0, 380.0, 360.0, 300.0
_ASSUMED = (
    "fc_mpa",
    "cover_mm",
    "bars.per_face",
    "bars.per_side",
    "bars.fy_mpa",
    "hoops.legs",
    "hoops.fy_mpa",
    "inner_spiral.core_diameter_mm",
    "inner_spiral.fy_mpa",
)


class _Section(NamedTuple):
    size: int
    effective_depth: int
    shear_span: int
    bars: str
    per_face: int
    hoops: str
    hoop_spacing: int
    core_diameter: int  # What the printed pwi imply.


_SMALL = _Section(300, 260, 950, "D16", 5, "D10", 150, 195)
_MEDIUM = _Section(400, 360, 1150, "D19", 5, "D13", 200, 283)
_LARGE = _Section(600, 550, 1650, "D25", 7, "D16", 200, 458)

# Section, the spiral's bar and pitch (mm), and the axial stress (MPa).
_TABLE_1 = {
    "RCK1": (_MEDIUM, 6, 50, 0.98),
    "RCK3": (_MEDIUM, 6, 24, 0.98),
    "RCK5": (_MEDIUM, 6, 10, 0.98),
    "RCK6": (_MEDIUM, 3, 10, 0.98),
    "RCK7": (_SMALL, 6, 10, 0.98),
    "RCK8": (_SMALL, 6, 50, 0.98),
    "RCK9": (_SMALL, 6, 10, 4.9),
    "RCK10": (_SMALL, 6, 10, 9.8),
    "RCK11": (_LARGE, 13, 20, 0.98),
    "RCK12": (_LARGE, 6, 50, 0.98),
    "RCK16": (_MEDIUM, 9, 28, 0.98),
}
# Displacement (mm) and force (kN) at C, on both sides.
_TABLE_2_CRACKING = {
    "RCK1": (0.345, 52.3),
    "RCK3": (0.357, 53.3),
    "RCK5": (0.357, 53.7),
    "RCK6": (0.345, 49.9),
    "RCK7": (0.333, 25.4),
    "RCK8": (0.342, 29.2),
    "RCK9": (0.561, 55.7),
    "RCK10": (0.846, 72.4),
    "RCK11": (0.413, 97.6),
    "RCK12": (0.396, 95.9),
    "RCK16": (0.345, 51.1),
}
# The same at Y, M, L and K, by magnitude.
_TABLE_2_POSITIVE = {
    "RCK1": ((6.7, 231), (41.1, 288), (95.9, 139), (123.2, 129)),
    "RCK3": ((6.2, 237), (36.8, 314), (86.3, 217), (123.4, 185)),
    "RCK5": ((5.8, 233), (47.4, 299), (84.8, 237), (109.1, 234)),
    "RCK6": ((6.8, 226), (40.3, 285), (80.7, 187), (121.1, 138)),
    "RCK7": ((6.2, 125), (37.6, 152), (75.2, 120), (112.6, 118)),
    "RCK8": ((6.2, 131), (36.5, 153), (72.8, 111), (109.1, 90)),
    "RCK9": ((7.0, 187), (27.5, 184), (61.8, 165), (82.3, 135)),
    "RCK10": ((7.9, 234), (23.7, 208), (55.1, 157), (78.6, 97)),
    "RCK11": ((10.9, 647), (62.5, 696), (104.3, 590), (125.1, 543)),
    "RCK12": ((11.8, 612), (46.9, 713), (82.3, 213), (94.0, 142)),
    "RCK16": ((7.0, 238), (53.0, 278), (81.1, 245), (108.0, 227)),
}
_TABLE_2_NEGATIVE = {
    "RCK1": ((7.2, 239), (40.9, 293), (95.6, 135), (122.9, 119)),
    "RCK3": ((6.3, 240), (37.0, 312), (86.4, 215), (123.2, 163)),
    "RCK5": ((6.4, 235), (45.5, 307), (84.7, 225), (108.9, 224)),
    "RCK6": ((6.9, 231), (40.2, 290), (80.6, 201), (120.8, 130)),
    "RCK7": ((6.7, 136), (37.4, 164), (75.0, 132), (112.5, 116)),
    "RCK8": ((6.1, 142), (36.3, 163), (72.7, 113), (108.8, 87)),
    "RCK9": ((7.1, 164), (27.3, 189), (61.7, 147), (82.1, 140)),
    "RCK10": ((7.9, 223), (23.5, 227), (55.0, 137), (78.4, 110)),
    "RCK11": ((10.3, 639), (62.3, 752), (104.1, 577), (124.9, 523)),
    "RCK12": ((12.0, 645), (46.7, 718), (82.0, 223), (93.6, 171)),
    "RCK16": ((6.7, 244), (53.4, 301), (80.4, 262), (107.4, 234)),
}
# α, β and γ. RCK10 and RCK12 did not slip.
_TABLE_3 = {
    "RCK1": (0.48, 0.30, 0.72),
    "RCK3": (0.48, 0.45, 0.98),
    "RCK5": (0.47, 0.82, 1.05),
    "RCK6": (0.50, 0.42, 0.85),
    "RCK7": (0.42, 0.41, 0.85),
    "RCK8": (0.45, 0.34, 0.79),
    "RCK9": (0.47, 0.26, 0.94),
    "RCK10": (0.44, None, None),
    "RCK11": (0.51, 0.88, 1.10),
    "RCK12": (0.52, None, None),
    "RCK16": (0.39, 0.40, 0.82),
}

_NOTE = (
    "Point C was calculated by the authors. Forces are as printed: the paper does not say whether "
    "they include P-delta. The peak is the largest force of the positive skeleton."
)
_FURTHER_NOTES = {
    "RCK6": " The axial stress is taken as 0.98 MPa, as in its series; the scan reads 0.96.",
    "RCK10": " Its spiral gives pwi = 0.029; the scan reads 0.002. It did not slip.",
    "RCK12": " It did not slip.",
    "RCK16": " Its row of table 2 is damaged in the scan. Pc is the mean of RCK1 and RCK6.",
}
_FURTHER_ASSUMED = {
    "RCK6": ("axial_load_kn",),
    "RCK16": (
        "test.skeleton.positive.0.force_kn",
        "test.skeleton.positive.2.displacement_mm",
        "test.skeleton.positive.3.displacement_mm",
        "test.skeleton.positive.3.force_kn",
        "test.skeleton.positive.4.displacement_mm",
        "test.skeleton.negative.0.force_kn",
        "test.skeleton.negative.2.displacement_mm",
        "test.skeleton.negative.4.displacement_mm",
    ),
}


def specimens() -> list[Specimen]:
    """`test.assumed` lists what the paper does not give."""
    return [SPECIMEN.parse({**_member(name), "test": _test(name)}) for name in _TABLE_1]


def _member(name: str) -> dict[str, Any]:
    section, spiral, pitch, stress = _TABLE_1[name]
    to_bar_centre = BAR_SIZES[section.hoops][0] + BAR_SIZES[section.bars][0] / 2
    return {
        "id": name,
        "type": "rectangular",
        "width_mm": section.size,
        "depth_mm": section.size,
        "cover_mm": round(section.size - section.effective_depth - to_bar_centre, 2),
        "fc_mpa": _FC_MPA,
        "bars": {
            "per_face": section.per_face,
            "per_side": section.per_face - 2,
            "size": section.bars,
            "fy_mpa": _BAR_FY_MPA,
        },
        "hoops": {
            "size": section.hoops,
            "spacing_mm": section.hoop_spacing,
            "fy_mpa": _HOOP_FY_MPA,
        },
        "inner_spiral": {
            "diameter_mm": spiral,
            "spacing_mm": pitch,
            "core_diameter_mm": section.core_diameter,
            "fy_mpa": _SPIRAL_FY_MPA,
        },
        "shear_span_mm": section.shear_span,
        "axial_load_kn": round(stress * section.size**2 / 1e3, 1),
    }


def _test(name: str) -> dict[str, Any]:
    alpha, beta, gamma = _TABLE_3[name]
    cracking = _TABLE_2_CRACKING[name]
    return {
        "peak_shear_kn": max(force for _, force in _TABLE_2_POSITIVE[name]),
        "failure_mode": "flexure",
        "programme": PROGRAMME,
        "reference": "Iguchi, Yamada, Nakamura and Tsukishima, tables 1 to 3",
        "note": _NOTE + _FURTHER_NOTES.get(name, ""),
        "bars_yielded": True,
        "skeleton": {
            "positive": _side((cracking, *_TABLE_2_POSITIVE[name]), 1),
            "negative": _side((cracking, *_TABLE_2_NEGATIVE[name]), -1),
        },
        "alpha": alpha,
        "beta": beta,
        "gamma": gamma,
        "assumed": [*_ASSUMED, *_FURTHER_ASSUMED.get(name, ())],
    }


def _side(points: tuple[tuple[float, float], ...], sign: int) -> list[dict[str, Any]]:
    return [
        {"point": point, "displacement_mm": sign * displacement, "force_kn": sign * force}
        for point, (displacement, force) in zip("CYMLK", points, strict=True)
    ]
