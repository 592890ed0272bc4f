"""Steel shapes of composite columns."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from ..base.schema import Flag, Input
from .quantities import SectionSize, Thickness, YieldStrength


class HShape(Input):
    """An H-section. Its sizes are its own, whichever way it is turned."""

    shape: Literal["h_strong", "h_weak"]
    """Bent about its strong or its weak axis."""
    depth_mm: SectionSize
    """Over the flanges."""
    flange_width_mm: Annotated[float, Field(strict=True, ge=10, le=20_000)]
    """The full width of a flange."""
    web_thickness_mm: Thickness
    """Thickness of the web."""
    flange_thickness_mm: Thickness
    """Thickness of one flange."""
    fy_mpa: YieldStrength
    """Yield strength of the flanges, and by default of the web."""
    web_fy_mpa: YieldStrength | None = None
    """Yield strength of the web, if it differs."""

    @property
    def web_height(self) -> float:
        return self.depth_mm - 2 * self.flange_thickness_mm

    @property
    def web_fy(self) -> float:
        return self.web_fy_mpa or self.fy_mpa

    @property
    def web_area(self) -> float:
        return self.web_height * self.web_thickness_mm

    @property
    def flange_area(self) -> float:
        """Of one flange."""
        return self.flange_width_mm * self.flange_thickness_mm

    @property
    def area(self) -> float:
        return self.web_area + 2 * self.flange_area

    @property
    def yield_force(self) -> float:
        return self.web_area * self.web_fy + 2 * self.flange_area * self.fy_mpa

    @property
    def outline(self) -> tuple[float, float]:
        """Its extent across the load and along it."""
        if self.shape == "h_strong":
            return self.flange_width_mm, self.depth_mm
        return self.depth_mm, self.flange_width_mm

    @model_validator(mode="after")
    def _plates_fit(self) -> Self:
        if self.web_height <= 0:
            message = "`flange_thickness_mm` must be below half of `depth_mm`."
            raise invalid("does_not_fit", message, "flange_thickness_mm", "depth_mm")
        if self.web_thickness_mm >= self.flange_width_mm:
            message = "`web_thickness_mm` must be below `flange_width_mm`."
            raise invalid("does_not_fit", message, "web_thickness_mm", "flange_width_mm")
        return self


class Tube(Input):
    """A square or circular tube."""

    shape: Literal["square_tube", "circular_tube"]
    """Square or circular."""
    size_mm: SectionSize
    """Outer side or diameter."""
    thickness_mm: Thickness
    """Thickness of the wall."""
    fy_mpa: YieldStrength
    """Yield strength."""
    filled: Flag | None = None
    """Whether concrete fills it. An encased tube must say."""

    @property
    def inner_size(self) -> float:
        return self.size_mm - 2 * self.thickness_mm

    @property
    def outer_area(self) -> float:
        return self.size_mm**2 * (math.pi / 4 if self.shape == "circular_tube" else 1.0)

    @property
    def inner_area(self) -> float:
        return self.outer_area * (self.inner_size / self.size_mm) ** 2

    @property
    def area(self) -> float:
        return self.outer_area - self.inner_area

    @property
    def yield_force(self) -> float:
        return self.area * self.fy_mpa

    @property
    def outline(self) -> tuple[float, float]:
        """Its extent across the load and along it."""
        return self.size_mm, self.size_mm

    @model_validator(mode="after")
    def _is_hollow(self) -> Self:
        if self.inner_size <= 0:
            message = "`thickness_mm` must be below half of `size_mm`."
            raise invalid("does_not_fit", message, "thickness_mm", "size_mm")
        return self


SteelShape = Annotated[HShape | Tube, Field(discriminator="shape")]
