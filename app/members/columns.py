"""Columns: their description, geometry and validation. Properties are in N, mm and MPa."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from .base import ReinforcedMember, SectionMember, check_cover, overlap
from .quantities import Action, Cover, SectionSize, Span
from .reinforcement import Hoops, InnerSpiral, PerimeterBars, RingBars
from .requests import CircularOptions, ColumnDemand, Options
from .steel import HShape, SteelShape, Tube

_LEAST_BARS_IN_SPIRAL = 6


class BaseColumn(SectionMember):
    """A column as its equivalent cantilever."""

    shear_span_mm: Span = Field()
    """M/V: half the clear height in double curvature."""
    axial_load_kn: Action = Field()
    """Compression is positive; send 0 for none."""
    options: Options = Options()
    """The choice of methods, and their settings."""
    demand: ColumnDemand | None = None
    """The forces to check against. Without them there is no `check`."""


class ReinforcedColumn(BaseColumn, ReinforcedMember):
    """A column with bars and hoops."""

    cover_mm: Cover
    """Clear cover to the outermost reinforcement."""
    bars: RingBars | PerimeterBars | None
    hoops: Hoops | None = None
    """The transverse reinforcement."""

    @property
    def bar_area(self) -> float:
        return self.bars.total_area if self.bars else 0.0

    @property
    def bar_yield_force(self) -> float:
        return self.bars.yield_force if self.bars else 0.0

    @property
    def cage_inset(self) -> float:
        """From a face to the inside of the hoops."""
        return self.cover_mm + (self.hoops.diameter if self.hoops else 0.0)

    @property
    def bar_inset(self) -> float:
        """From a face to the centroid of the outer bars."""
        return self.cage_inset + (self.bars.mean_diameter / 2 if self.bars else 0.0)

    @property
    def hoop_inset(self) -> float:
        """From a face to the centre of the hoops."""
        return self.cover_mm + (self.hoops.diameter / 2 if self.hoops else 0.0)

    @property
    def hoop_ratio(self) -> float:
        """All legs over the full width times the spacing."""
        hoops = self.hoops
        return hoops.set_area / (self.width * hoops.spacing_mm) if hoops else 0.0

    def _check_spiral(self) -> None:
        bars = self.bars
        can_be_spiral = isinstance(bars, RingBars) and bars.count >= _LEAST_BARS_IN_SPIRAL
        if self.hoops and self.hoops.spiral and not can_be_spiral:
            message = "Only a circular column with six bars or more can have `hoops.spiral`."
            raise invalid("invalid_value", message, "hoops.spiral")


class CircularColumn(ReinforcedColumn):
    """A circular reinforced-concrete column."""

    type: Literal["circular"]
    """The type of member."""
    diameter_mm: SectionSize
    """Outer diameter."""
    bars: RingBars
    """The main bars, evenly spaced on a ring."""
    options: CircularOptions = CircularOptions()
    """The choice of methods, and their settings."""

    @property
    def depth(self) -> float:
        return self.diameter_mm

    @property
    def width(self) -> float:
        return self.diameter_mm

    @property
    def gross_area(self) -> float:
        return math.pi / 4 * self.diameter_mm**2

    @property
    def bar_circle(self) -> float:
        """Diameter of the circle through the bars' centres."""
        return self.diameter_mm - 2 * self.bar_inset

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        check_cover(self.cover_mm, self.bar_inset, self.diameter_mm, "diameter_mm")
        self._check_spiral()
        most = int(math.pi / math.asin(min(self.bars.diameter / self.bar_circle, 1.0)))
        if self.bars.count > most:
            raise overlap("bars.count", self.bars.count, most, "diameter_mm")
        self._check_axial_load()
        return self


class BoxColumn(ReinforcedColumn):
    """A column of rectangular outline."""

    width_mm: SectionSize
    """Across the load."""
    depth_mm: SectionSize
    """Along the load."""
    bars: PerimeterBars | None

    @property
    def depth(self) -> float:
        return self.depth_mm

    @property
    def width(self) -> float:
        return self.width_mm

    @property
    def gross_area(self) -> float:
        return self.width_mm * self.depth_mm

    @property
    def clear_inset(self) -> float:
        """From a face to the inside of the bars."""
        return self.cage_inset + (self.bars.greatest_diameter if self.bars else 0.0)

    def turned(self) -> Self:
        """Through a right angle, so that its width is its depth."""
        update: dict[str, object] = {"width_mm": self.depth_mm, "depth_mm": self.width_mm}
        if bars := self.bars:
            counts = {"per_face": bars.per_side + 2, "per_side": bars.per_face - 2}
            update["bars"] = bars.model_copy(update=counts)
        if hoops := self.hoops:
            legs = {"legs": hoops.cross_legs, "cross_legs": hoops.legs}
            update["hoops"] = hoops.model_copy(update=legs)
        if isinstance(steel := getattr(self, "steel", None), HShape):
            shape = "h_weak" if steel.shape == "h_strong" else "h_strong"
            update["steel"] = steel.model_copy(update={"shape": shape})
        return self.model_copy(update=update)

    def _check_bars(self) -> None:
        bars, reach = self.bars, (self.cage_inset + self.clear_inset) / 2
        check_cover(self.cover_mm, reach, self.width_mm, "width_mm")
        check_cover(self.cover_mm, reach, self.depth_mm, "depth_mm")
        self._check_spiral()
        if bars:
            across = self._most_in_row(bars, self.width_mm)
            if bars.per_face > across:
                raise overlap("bars.per_face", bars.per_face, across, "width_mm")
            along = self._most_in_row(bars, self.depth_mm) - 2
            if bars.per_side > along:
                raise overlap("bars.per_side", bars.per_side, along, "depth_mm")

    def _most_in_row(self, bars: PerimeterBars, size: float) -> int:
        """Corners included."""
        corner, diameter = bars.corner_bar.diameter, bars.diameter
        length = size - 2 * self.cage_inset - corner
        if length < corner:
            return 1
        return max(int(length / max(diameter, (corner + diameter) / 2)) + 1, 2)


class RectangularColumn(BoxColumn):
    """A rectangular column: reinforced, or of plain concrete if it has no bars."""

    type: Literal["rectangular"]
    """The type of member."""
    cover_mm: Cover = 0
    """Clear cover to the outermost reinforcement; required if there is any."""
    bars: PerimeterBars | None = None
    """The main bars, around the perimeter."""
    inner_spiral: InnerSpiral | None = None
    """A spiral inside the main bars."""

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.bars is None and (self.hoops or self.inner_spiral):
            message = "Hoops and spirals need `bars`. For plain concrete leave all three out."
            raise invalid("missing", message, "bars")
        if self.bars and "cover_mm" not in self.model_fields_set:
            message = "`cover_mm` is required: the clear cover to the outermost reinforcement."
            raise invalid("missing", message, "cover_mm")
        self._check_bars()
        if self.inner_spiral:
            room = min(self.width_mm, self.depth_mm) - 2 * self.clear_inset
            if self.inner_spiral.core_diameter_mm > room:
                message = (
                    "The spiral does not fit inside the bars: "
                    f"`inner_spiral.core_diameter_mm` can be {max(room, 0):.0f} mm at most."
                )
                raise invalid("does_not_fit", message, "inner_spiral.core_diameter_mm")
        self._check_axial_load()
        return self


class EncasedColumn(BoxColumn):
    """A rectangular reinforced-concrete column around a steel shape."""

    type: Literal["encased"]
    """The type of member."""
    bars: PerimeterBars
    """The main bars, around the perimeter."""
    steel: SteelShape
    """The encased H-section or tube."""

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self._check_bars()
        if isinstance(self.steel, Tube) and self.steel.filled is None:
            message = "An encased tube must say whether it is `filled`: true or false."
            raise invalid("missing", message, "steel.filled")
        across, along = self.steel.outline
        fields = ("size_mm", "size_mm")
        if not isinstance(self.steel, Tube):
            fields = ("flange_width_mm", "depth_mm")
            fields = fields if self.steel.shape == "h_strong" else fields[::-1]
        for extent, field, size in zip(
            (across, along), fields, (self.width_mm, self.depth_mm), strict=True
        ):
            room = size - 2 * self.clear_inset
            if extent > room:
                message = (
                    f"The steel does not fit inside the bars: `steel.{field}` is {extent:g} mm, "
                    f"but can be {max(room, 0):.0f} mm at most."
                )
                raise invalid("does_not_fit", message, f"steel.{field}")
        return self


class FilledTube(BaseColumn):
    """A steel tube filled with concrete."""

    type: Literal["filled_tube"]
    """The type of member."""
    steel: Tube
    """The tube."""

    @property
    def depth(self) -> float:
        return self.steel.size_mm

    @property
    def width(self) -> float:
        return self.steel.size_mm

    @property
    def gross_area(self) -> float:
        return self.steel.outer_area

    @model_validator(mode="after")
    def _is_filled(self) -> Self:
        if self.steel.filled is False:
            message = "A `filled_tube` is filled: send true, or leave `filled` out."
            raise invalid("invalid_value", message, "steel.filled")
        return self


RcColumn = CircularColumn | RectangularColumn
CompositeColumn = EncasedColumn | FilledTube
Column = CircularColumn | RectangularColumn | EncasedColumn | FilledTube
TaggedColumn = Annotated[Column, Field(discriminator="type")]
