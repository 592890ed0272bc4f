"""Columns: their description, geometry and validation. Properties are in N, mm and MPa."""

import math
from abc import abstractmethod
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from ..base.schema import Identifier, Input
from .quantities import Action, ConcreteStrength, Cover, SectionSize, Span
from .reinforcement import Hoops, InnerSpiral, PerimeterBars, RingBars
from .requests import CircularOptions, ColumnDemand, Options
from .steel import SteelShape, Tube


class BaseColumn(Input):
    """A column as its equivalent cantilever."""

    id: Identifier | None = None
    """Echoed in the result."""
    type: str
    fc_mpa: ConcreteStrength
    """Cylinder strength of the concrete."""
    shear_span_mm: Span
    """M/V: half the clear height in double curvature."""
    axial_load_kn: Action
    """Compression is positive; send 0 for none."""
    options: Options = Options()
    demand: ColumnDemand | None = None

    @property
    @abstractmethod
    def depth(self) -> float:
        """Along the load."""

    @property
    @abstractmethod
    def width(self) -> float:
        """Across the load."""

    @property
    @abstractmethod
    def gross_area(self) -> float: ...

    @property
    def axial_load(self) -> float:
        return self.axial_load_kn * 1e3

    @property
    def axial_ratio(self) -> float:
        return self.axial_load_kn * 1e3 / (self.gross_area * self.fc_mpa)


class ReinforcedColumn(BaseColumn):
    """A column with bars and hoops."""

    cover_mm: Cover
    """Clear cover to the outermost reinforcement."""
    bars: RingBars | PerimeterBars | None
    hoops: Hoops | None = None

    @property
    def bar_area(self) -> float:
        return self.bars.total_area if self.bars else 0.0

    @property
    def bar_yield_force(self) -> float:
        return self.bars.total_area * self.bars.fy_mpa if self.bars else 0.0

    @property
    def bar_inset(self) -> float:
        """From a face to the centre of the outer bars."""
        hoops, bars = self.hoops, self.bars
        return self.cover_mm + (hoops.diameter if hoops else 0) + (bars.diameter / 2 if bars else 0)

    @property
    def hoop_inset(self) -> float:
        """From a face to the centre of the hoops."""
        return self.cover_mm + (self.hoops.diameter / 2 if self.hoops else 0.0)

    @property
    def hoop_ratio(self) -> float:
        """All legs over the full width times the spacing."""
        hoops = self.hoops
        return hoops.set_area / (self.width * hoops.spacing_mm) if hoops else 0.0

    @property
    def axial_range(self) -> tuple[float, float]:
        """From all bars yielding in tension to the squash load."""
        steel = self.bar_yield_force
        return -steel, self.fc_mpa * self.gross_area + steel

    def _check_cover(self, size: float, size_field: str) -> None:
        if 0 < self.cover_mm < 1:
            message = f"The unit is mm: if this is in metres, send {self.cover_mm * 1000:g}."
            raise invalid("unit_slip", message, "cover_mm")
        if 2 * self.bar_inset >= size:
            message = (
                f"`cover_mm`, hoops and bars reach {self.bar_inset:g} mm in, past the centre: "
                f"they must stay within half of `{size_field}`, {size / 2:g} mm."
            )
            raise invalid("does_not_fit", message, "cover_mm", size_field)

    def _check_axial_load(self) -> None:
        least, most = self.axial_range
        if not least <= self.axial_load <= most:
            message = (
                f"The section can carry from {least / 1e3 + 0:.0f} to {most / 1e3:.0f} kN, "
                f"compression positive, but the axial load is {self.axial_load_kn:g} kN."
            )
            if self.axial_load > 20 * most:
                message += f" If this is in N, send {self.axial_load_kn / 1e3:g}."
            raise invalid("axial_load_out_of_range", message, "axial_load_kn")


def _overlap(field: str, count: int, most: int, size_field: str) -> Exception:
    message = (
        f"The bars overlap: `{field}` is {count}, but this `{size_field}` and `cover_mm` "
        f"leave room for {max(most, 0)} at most."
    )
    return invalid("bars_overlap", message, field, size_field)


class CircularColumn(ReinforcedColumn):
    """A circular reinforced-concrete column."""

    type: Literal["circular"]
    diameter_mm: SectionSize
    """Outer diameter."""
    bars: RingBars
    options: CircularOptions = CircularOptions()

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
        self._check_cover(self.diameter_mm, "diameter_mm")
        most = int(math.pi / math.asin(min(self.bars.diameter / self.bar_circle, 1.0)))
        if self.bars.count > most:
            raise _overlap("bars.count", self.bars.count, most, "diameter_mm")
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
        return self.bar_inset + (self.bars.diameter / 2 if self.bars else 0.0)

    def _check_bars(self) -> None:
        self._check_cover(self.width_mm, "width_mm")
        self._check_cover(self.depth_mm, "depth_mm")
        if self.bars:
            inset, diameter = self.bar_inset, self.bars.diameter
            across = int((self.width_mm - 2 * inset) / diameter) + 1
            if self.bars.per_face > across:
                raise _overlap("bars.per_face", self.bars.per_face, across, "width_mm")
            along = int((self.depth_mm - 2 * inset) / diameter) - 1
            if self.bars.per_side > along:
                raise _overlap("bars.per_side", self.bars.per_side, along, "depth_mm")


class RectangularColumn(BoxColumn):
    """A rectangular column: reinforced, or of plain concrete if it has no bars."""

    type: Literal["rectangular"]
    cover_mm: Cover = 0
    """Clear cover to the outermost reinforcement; required if there is any."""
    bars: PerimeterBars | None = None
    inner_spiral: InnerSpiral | None = None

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
    bars: PerimeterBars
    steel: SteelShape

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
    steel: Tube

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
