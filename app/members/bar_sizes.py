"""The names of bars."""

import math
import unicodedata

from ..base.problems import invalid

_JIS_G_3112 = {
    "D4": (4.23, 14.05),
    "D5": (5.29, 21.98),
    "D6": (6.35, 31.67),
    "D8": (7.94, 49.51),
    "D10": (9.53, 71.33),
    "D13": (12.7, 126.7),
    "D16": (15.9, 198.6),
    "D19": (19.1, 286.5),
    "D22": (22.2, 387.1),
    "D25": (25.4, 506.7),
    "D29": (28.6, 642.4),
    "D32": (31.8, 794.2),
    "D35": (34.9, 956.6),
    "D38": (38.1, 1140.0),
    "D41": (41.3, 1340.0),
    "D51": (50.8, 2027.0),
}
_ASTM_A615 = {
    "#3": (9.5, 71.0),
    "#4": (12.7, 129.0),
    "#5": (15.9, 199.0),
    "#6": (19.1, 284.0),
    "#7": (22.2, 387.0),
    "#8": (25.4, 510.0),
    "#9": (28.7, 645.0),
    "#10": (32.3, 819.0),
    "#11": (35.8, 1006.0),
    "#14": (43.0, 1452.0),
    "#18": (57.3, 2581.0),
}
_CSA_G30_18 = {
    "10M": (11.3, 100.0),
    "15M": (16.0, 200.0),
    "20M": (19.5, 300.0),
    "25M": (25.2, 500.0),
    "30M": (29.9, 700.0),
    "35M": (35.7, 1000.0),
    "45M": (43.7, 1500.0),
    "55M": (56.4, 2500.0),
}
# Only diameters that are rolled, so that a mistyped name is refused.
_METRIC_DIAMETERS = (*range(4, 11), 12, 13, 14, 16, 18, 19, *range(20, 41, 2), 25, 50)
_METRIC = {
    f"{prefix}{diameter}": (float(diameter), math.pi / 4 * diameter**2)
    for prefix in "TNHφD"
    for diameter in _METRIC_DIAMETERS
}
_DIAMETER_SIGNS = str.maketrans("ΦØ⌀∅", "φφφφ", " ")

# Nominal diameter (mm) and area (mm²). A name that JIS has is JIS's.
BAR_SIZES = _METRIC | _JIS_G_3112 | _ASTM_A615 | _CSA_G30_18


def known_size(size: str) -> str:
    """The name as `BAR_SIZES` spells it."""
    name = unicodedata.normalize("NFKC", size).strip().upper().translate(_DIAMETER_SIGNS)
    if name.endswith("φ"):
        name = f"φ{name[:-1]}"
    if name not in BAR_SIZES:
        named = ", ".join((*_JIS_G_3112, *_ASTM_A615, *_CSA_G30_18))
        diameters = ", ".join(map(str, sorted(_METRIC_DIAMETERS)))
        message = (
            f"Give `diameter_mm`, or one of these sizes: {named}; "
            f"or T, N, H, φ or D before one of these diameters: {diameters}."
        )
        raise invalid("unknown_size", message)
    return name
