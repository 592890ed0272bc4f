"""Bars, hoops and spirals."""

import math
import unicodedata
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from ..base.problems import invalid
from ..base.schema import WHOLE, Input
from .quantities import Area, BarDiameter, SectionSize, Spacing, YieldStrength

# Nominal diameter (mm) and area (mm²).
BAR_SIZES = {
    # JIS G 3112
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
    # ASTM A615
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
# Stirrups that are given by their ratio.
_NO_BAR = (0.0, 0.0)
_QUARTER_PI = math.pi / 4
# Room for a bundle or a flat strip, but not for the area of all bars or for cm².
_MOST_AREA_OVER_CIRCLE = 3.1


def _known_size(size: str) -> str:
    name = unicodedata.normalize("NFKC", size).strip().upper()
    if name not in BAR_SIZES:
        accepted = ", ".join(BAR_SIZES)
        raise invalid("unknown_size", f"Give `diameter_mm`, or one of these sizes: {accepted}.")
    return name


BarSize = Annotated[str, Field(max_length=20, examples=["D19", "#6"]), AfterValidator(_known_size)]
Legs = Annotated[float, Field(strict=True, ge=1, le=100)]


class Bar(Input):
    """One kind of bar, given by its diameter or by a standard size."""

    diameter_mm: BarDiameter | None = None
    """Nominal diameter. Give this or `size`."""
    size: BarSize | None = None
    """A JIS G 3112 name such as D19, or an ASTM A615 name such as #6."""
    area_mm2: Area | None = None
    """Area of one bar; by default that of its diameter or size."""
    fy_mpa: YieldStrength
    """Yield strength."""

    @property
    def diameter(self) -> float:
        return self.diameter_mm or BAR_SIZES.get(self.size or "", _NO_BAR)[0]

    @property
    def area(self) -> float:
        if area := self.area_mm2:
            return area
        if diameter := self.diameter_mm:
            return _QUARTER_PI * diameter**2
        return BAR_SIZES.get(self.size or "", _NO_BAR)[1]

    @model_validator(mode="after")
    def _is_valid(self) -> Self:
        self._check()
        return self

    def _check(self) -> None:
        if (self.size is None) == (self.diameter_mm is None):
            message = "Give `diameter_mm`, or instead a `size` such as D19 or #6: one, not both."
            raise invalid("bar_size", message, "diameter_mm")
        if self.area_mm2:
            circle = math.pi / 4 * self.diameter**2
            if not 1 / _MOST_AREA_OVER_CIRCLE <= self.area_mm2 / circle <= _MOST_AREA_OVER_CIRCLE:
                message = (
                    f"`area_mm2` is the area of one bar, about {circle:.0f} mm² at this diameter, "
                    f"but is {self.area_mm2:g}."
                )
                raise invalid("unit_slip", message, "area_mm2")

    def _check_spacing(self, spacing_mm: float) -> None:
        if spacing_mm < self.diameter:
            message = (
                f"Bars of {self.diameter:g} mm overlap at a `spacing_mm` of {spacing_mm:g}: "
                "it must be at least their diameter."
            )
            raise invalid("bars_overlap", message, "spacing_mm")


class RingBars(Bar):
    """Bars evenly spaced on a circle, one at the extreme tension fibre."""

    count: Annotated[int, Field(strict=True, ge=3, le=1000), WHOLE]
    """Number of bars."""

    @property
    def total_area(self) -> float:
        return self.count * self.area


class PerimeterBars(Bar):
    """Bars around a rectangle."""

    per_face: Annotated[int, Field(strict=True, ge=2, le=300), WHOLE]
    """Bars in the tension face, corners included; the compression face has as many."""
    per_side: Annotated[int, Field(strict=True, ge=0, le=300), WHOLE] = 0
    """Bars along each side, between the corners."""

    @property
    def total_area(self) -> float:
        return 2 * (self.per_face + self.per_side) * self.area


class Hoops(Bar):
    """Hoops or a spiral at the member's end."""

    spacing_mm: Spacing
    """Centre-to-centre spacing."""
    legs: Legs = 2
    """Legs along the load in one set; may be fractional."""

    @property
    def set_area(self) -> float:
        return self.legs * self.area

    def _check(self) -> None:
        super()._check()
        self._check_spacing(self.spacing_mm)


class InnerSpiral(Bar):
    """A spiral inside the main bars."""

    spacing_mm: Spacing
    """Pitch."""
    core_diameter_mm: SectionSize
    """Diameter of the spiral, to the centre of its bar."""

    @property
    def ratio(self) -> float:
        """Iguchi's pwi: two legs over core diameter times pitch."""
        return 2 * self.area / (self.core_diameter_mm * self.spacing_mm)

    def _check(self) -> None:
        super()._check()
        self._check_spacing(self.spacing_mm)
