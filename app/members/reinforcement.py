"""Bars, hoops and spirals."""

import math
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from ..base.problems import invalid
from ..base.schema import WHOLE, Flag, Input
from .bar_sizes import BAR_SIZES, known_size
from .quantities import Area, BarDiameter, SectionSize, Spacing, YieldStrength

# Stirrups that are given by their ratio.
_NO_BAR = (0.0, 0.0)
_QUARTER_PI = math.pi / 4
# Room for a bundle or a flat strip, but not for the area of all bars or for cm².
_MOST_AREA_OVER_CIRCLE = 3.1


BarSize = Annotated[str, Field(max_length=20, examples=["D19", "#6"]), AfterValidator(known_size)]
Legs = Annotated[float, Field(strict=True, ge=1, le=100)]


class Bar(Input):
    """One kind of bar, given by its diameter or by a standard size."""

    diameter_mm: BarDiameter | None = None
    """Nominal diameter. Give this or `size`."""
    size: BarSize | None = None
    """A name from JIS (D19), ASTM (#6) or CSA (20M), or a metric one (T20, N20, H20, φ20)."""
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

    @property
    def yield_force(self) -> float:
        return self.total_area * self.fy_mpa

    @property
    def mean_fy(self) -> float:
        return self.fy_mpa

    @property
    def mean_diameter(self) -> float:
        return self.diameter


class PerimeterBars(Bar):
    """Bars around a rectangle."""

    per_face: Annotated[int, Field(strict=True, ge=2, le=300), WHOLE]
    """Bars in the tension face, corners included; the compression face has as many."""
    per_side: Annotated[int, Field(strict=True, ge=0, le=300), WHOLE] = 0
    """Bars along each side, between the corners."""
    corner: Bar | None = None
    """A bar that replaces the four at the corners."""

    @property
    def corner_bar(self) -> Bar:
        return self.corner or self

    @property
    def total_area(self) -> float:
        return 2 * (self.face_area + self.per_side * self.area)

    @property
    def yield_force(self) -> float:
        return 2 * (self.face_yield_force + self.per_side * self.area * self.fy_mpa)

    @property
    def mean_fy(self) -> float:
        return self.yield_force / self.total_area if self.corner else self.fy_mpa

    @property
    def face_area(self) -> float:
        """Of the bars in one face, corners included."""
        if corner := self.corner:
            return (self.per_face - 2) * self.area + 2 * corner.area
        return self.per_face * self.area

    @property
    def face_yield_force(self) -> float:
        if corner := self.corner:
            return (self.per_face - 2) * self.area * self.fy_mpa + 2 * corner.area * corner.fy_mpa
        return self.face_area * self.fy_mpa

    @property
    def face_fy(self) -> float:
        return self.face_yield_force / self.face_area if self.corner else self.fy_mpa

    @property
    def mean_diameter(self) -> float:
        """Of the bars in one face, by area."""
        if corner := self.corner:
            share = 2 * corner.area / self.face_area
            return share * corner.diameter + (1 - share) * self.diameter
        return self.diameter

    @property
    def greatest_diameter(self) -> float:
        between = self.diameter if self.per_face + self.per_side > 2 else 0.0
        return max(self.corner_bar.diameter, between)


class Hoops(Bar):
    """Hoops or a spiral at the member's end."""

    spacing_mm: Spacing
    """Centre-to-centre spacing."""
    legs: Legs = 2
    """Legs along the load in one set; may be fractional."""
    cross_legs: Legs = 2
    """Legs across the load in one set. They count only for cross shear."""
    spiral: Flag = False
    """Whether it is a continuous spiral; only for a circle with six bars or more."""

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
