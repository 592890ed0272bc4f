"""Beams on a simple span and their loads. Properties are in N, mm and MPa."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..base.hints import unit_hint
from ..base.problems import invalid
from ..base.schema import Identifier, Input
from .quantities import (
    AggregateSize,
    Area,
    ConcreteStrength,
    SectionSize,
    Spacing,
    Span,
    SteelRatio,
    YieldStrength,
)
from .reinforcement import Bar, Legs
from .requests import BeamDemand, Options

MAX_POINT_LOADS = 200
_MOST_STEEL_RATIO = 0.2
_LEAST_TENSION_RATIO = 0.0003

Length = Annotated[float, Field(strict=True, ge=1, le=200_000)]


class TensionSteel(Input):
    area_mm2: Area
    """Area of all tension bars."""
    fy_mpa: YieldStrength | None = None
    """Without it, flexure is null."""


class CompressionSteel(Input):
    area_mm2: Area
    """Area of all compression bars."""
    depth_mm: Length
    """From the compression face to their centre."""
    fy_mpa: YieldStrength
    """Yield strength."""


class WebBars(Input):
    """Horizontal web steel."""

    ratio: SteelRatio
    """Area over width times vertical spacing."""
    fy_mpa: YieldStrength
    """Yield strength."""


class Stirrups(Bar):
    """Stirrups: a `ratio`, or a bar with its spacing and legs."""

    ratio: SteelRatio | None = None
    """Area of all legs over width times spacing."""
    spacing_mm: Spacing | None = None
    """From centre to centre, along the span."""
    legs: Legs = 2
    """How many cross the depth in one set."""

    def _check(self) -> None:
        if self.ratio is not None:
            if self.diameter or self.area_mm2 or self.spacing_mm or self.legs != 2:
                message = "Give either `ratio`, or a bar with `spacing_mm` and `legs`, not both."
                raise invalid("invalid_value", message, "ratio")
        elif self.spacing_mm is None:
            message = "Give `ratio`, or a bar (`diameter_mm` or `size`) with `spacing_mm`."
            raise invalid("missing", message, "spacing_mm")
        else:
            super()._check()
            self._check_spacing(self.spacing_mm)


class PointLoad(Input):
    """One load at midspan, or two placed symmetrically. For any other load use `points`."""

    type: Literal["point"]
    """The type of load."""
    shear_span_mm: Span
    """From the centre of the support to the centre of the load."""
    plate_width_mm: Length | None = None
    """Length of the loading plate along the span."""
    support_width_mm: Length | None = None
    """Length of the bearing along the span."""


class UniformLoad(Input):
    """A load spread evenly over the span."""

    type: Literal["uniform"]
    """The type of load."""
    span_mm: Span
    """Between the centres of the supports."""
    procedure: Literal["satomichi", "iguro", "shirato"] = "satomichi"
    """How the checked section and its shear span are found."""


class LoadPoint(Input):
    position_mm: Length
    """From the left support."""
    weight: Annotated[float, Field(strict=True, ge=1e-6, le=1e9)] = 1
    """Its size relative to the other loads."""


class SeveralLoads(Input):
    """Point loads that grow in proportion."""

    type: Literal["points"]
    """The type of load."""
    span_mm: Span
    """Between the centres of the supports."""
    points: Annotated[list[LoadPoint], Field(min_length=1, max_length=MAX_POINT_LOADS)]
    """Each load's place and relative size."""

    @model_validator(mode="after")
    def _lie_on_the_span(self) -> Self:
        for index, point in enumerate(self.points):
            if point.position_mm > self.span_mm - 1:
                message = f"A load must lie between the supports, below {self.span_mm:g} mm."
                raise invalid("does_not_fit", message, f"points.{index}.position_mm")
            if point.position_mm < self.span_mm / 200 and point.position_mm < 20:
                message = unit_hint("position_mm", point.position_mm) or "The unit is mm."
                raise invalid("unit_slip", message, f"points.{index}.position_mm")
        return self


class Beam(Input):
    """A rectangular reinforced-concrete beam on a simple span."""

    id: Identifier | None = None
    """Echoed in the result."""
    type: Literal["beam"] = "beam"
    """The type of member."""
    width_mm: Annotated[float, Field(strict=True, ge=15, le=20_000)]
    """Width of the web."""
    effective_depth_mm: SectionSize
    """From the compression face to the centre of the tension steel."""
    depth_mm: SectionSize | None = None
    """Overall depth."""
    fc_mpa: ConcreteStrength
    """Cylinder strength of the concrete."""
    aggregate_mm: AggregateSize | None = None
    """Largest size of the aggregate."""
    tension_steel: TensionSteel
    """The bars that the load puts in tension."""
    compression_steel: CompressionSteel | None = None
    """The bars at the compression face."""
    stirrups: Stirrups | None = None
    """Vertical web steel."""
    web_bars: WebBars | None = None
    """Horizontal web steel."""
    load: Annotated[PointLoad | UniformLoad | SeveralLoads, Field(discriminator="type")]
    """The pattern of the load; its size is the `demand`."""
    options: Options = Options()
    """Which methods to use."""
    demand: BeamDemand | None = None
    """Actions to check."""

    @property
    def effective_area(self) -> float:
        return self.width_mm * self.effective_depth_mm

    @property
    def tension_ratio(self) -> float:
        return self.tension_steel.area_mm2 / self.effective_area

    @property
    def stirrup_ratio(self) -> float:
        stirrups = self.stirrups
        if stirrups is None:
            return 0.0
        if stirrups.spacing_mm is None:
            return stirrups.ratio or 0.0
        return stirrups.legs * stirrups.area / (self.width_mm * stirrups.spacing_mm)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        effective_depth = self.effective_depth_mm
        if self.depth_mm is not None and self.depth_mm <= effective_depth:
            message = f"`depth_mm` must be above `effective_depth_mm`, {effective_depth:g} mm."
            raise invalid("does_not_fit", message, "depth_mm", "effective_depth_mm")
        self._check_area("tension_steel", self.tension_steel.area_mm2, _LEAST_TENSION_RATIO)
        if self.compression_steel:
            self._check_area("compression_steel", self.compression_steel.area_mm2, 0)
            if self.compression_steel.depth_mm >= effective_depth:
                message = (
                    "`compression_steel.depth_mm` is measured from the compression face, "
                    f"and must be below `effective_depth_mm`, {effective_depth:g} mm."
                )
                raise invalid("does_not_fit", message, "compression_steel.depth_mm")
        spread_load = self.demand and self.demand.uniform_load_kn_per_m is not None
        if spread_load and not isinstance(self.load, UniformLoad):
            message = "This needs a `load` of type uniform. Give `support_reaction_kn` instead."
            raise invalid("invalid_value", message, "demand.uniform_load_kn_per_m")
        return self

    def _check_area(self, name: str, area: float, least_ratio: float) -> None:
        least, most = least_ratio * self.effective_area, _MOST_STEEL_RATIO * self.effective_area
        if not least <= area <= most:
            message = (
                f"This is the area of all the bars in mm², not cm² or a ratio: for this section "
                f"from {least:.0f} to {most:.0f} is accepted, but it is {area:g}."
            )
            raise invalid("unit_slip", message, f"{name}.area_mm2")
