"""Beams of a frame, by their section. Properties are in N, mm and MPa."""

from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from ..base.problems import invalid
from ..base.schema import WHOLE, Input
from .base import ReinforcedMember, check_cover, overlap
from .beams import Beam, CompressionSteel, PointLoad, Stirrups, TensionSteel
from .quantities import Action, Cover, SectionSize, Span
from .reinforcement import Bar, Hoops
from .requests import ColumnDemand, Options

Bending = Literal["sagging", "hogging"]

MAX_LAYERS = 10
_LEAST_CLEAR_GAP = 25.0


class Flange(Input):
    """The slab that acts with a beam, at its top."""

    width_mm: SectionSize
    """The whole effective width, the web included."""
    thickness_mm: Annotated[float, Field(strict=True, ge=10, le=20_000)]
    """Thickness of the slab."""


class BarLayer(Bar):
    """One layer of bars, spread evenly across the web."""

    count: Annotated[int, Field(strict=True, ge=1, le=300), WHOLE]
    """Number of bars."""
    inset_mm: Annotated[float, Field(strict=True, ge=1, le=20_000)] | None = None
    """From the face to the layer's centre. By default the first layer touches the stirrups, and
    each next one leaves a clear gap of 25 mm or its own diameter, whichever is more."""

    @property
    def total_area(self) -> float:
        return self.count * self.area


Layers = Annotated[list[BarLayer], Field(max_length=MAX_LAYERS)]


class FrameBeamOptions(Options):
    """Options, and the way that the beam is bent."""

    bending: Bending = "sagging"
    """Sagging compresses the top, and hogging the bottom."""


class FrameBeamDemand(ColumnDemand):
    """Actions on a frame beam."""

    moment_knm: Action | None = None
    """The largest bending moment: sagging is positive, and hogging negative."""


class FaceSteel(NamedTuple):
    """The layers of one face, taken together."""

    area: float
    yield_force: float
    inset: float
    """From their own face to their centroid."""
    diameter: float
    """The mean, by area."""

    @property
    def fy(self) -> float:
        return self.yield_force / self.area if self.area else 0.0


class BentBeam(NamedTuple):
    """A frame beam bent one way."""

    bending: Bending
    width: float
    """Of the web."""
    effective_depth: float
    """From the compression face to the centroid of the layers in tension."""
    compression_width: float
    """Of the compression face: a flange's in sagging, else the web's."""
    tension: FaceSteel
    compression: FaceSteel

    @property
    def tension_ratio(self) -> float:
        return self.tension.area / (self.width * self.effective_depth)

    @property
    def tension_field(self) -> str:
        return "bottom_bars" if self.bending == "sagging" else "top_bars"


class FrameBeam(ReinforcedMember):
    """A rectangular or T-shaped beam of a frame, as its equivalent cantilever."""

    type: Literal["frame_beam"]
    """The type of member."""
    width_mm: SectionSize
    """Width of the web."""
    depth_mm: SectionSize
    """Overall depth."""
    cover_mm: Cover
    """Clear cover to the outermost reinforcement."""
    flange: Flange | None = None
    """A slab at the top."""
    top_bars: Layers = Field(default=[])
    """Layers, from the top face inwards."""
    bottom_bars: Layers = Field(default=[])
    """Layers, from the bottom face inwards."""
    stirrups: Hoops | None = None
    """Those at the beam's end."""
    shear_span_mm: Span = Field()
    """M/V: half the clear span in double curvature."""
    options: FrameBeamOptions = FrameBeamOptions()
    """The methods, and the way that it is bent."""
    demand: FrameBeamDemand | None = None
    """Actions to check."""

    @property
    def depth(self) -> float:
        return self.depth_mm

    @property
    def width(self) -> float:
        return self.width_mm

    @property
    def overhang_area(self) -> float:
        """Of the flange, outside the web."""
        flange = self.flange
        return (flange.width_mm - self.width_mm) * flange.thickness_mm if flange else 0.0

    @property
    def gross_area(self) -> float:
        return self.width_mm * self.depth_mm + self.overhang_area

    @property
    def bar_area(self) -> float:
        return sum(layer.total_area for layer in self.top_bars + self.bottom_bars)

    @property
    def bar_yield_force(self) -> float:
        return sum(layer.total_area * layer.fy_mpa for layer in self.top_bars + self.bottom_bars)

    @property
    def hoops(self) -> Hoops | None:
        """The stirrups, for code that columns share."""
        return self.stirrups

    @property
    def hoop_ratio(self) -> float:
        """All legs over the web's width times the spacing."""
        stirrups = self.stirrups
        return stirrups.set_area / (self.width_mm * stirrups.spacing_mm) if stirrups else 0.0

    @property
    def hoop_inset(self) -> float:
        """From a face to the centre of the stirrups."""
        return self.cover_mm + (self.stirrups.diameter / 2 if self.stirrups else 0.0)

    @property
    def cage_inset(self) -> float:
        """From a face to the inside of the stirrups."""
        return self.cover_mm + (self.stirrups.diameter if self.stirrups else 0.0)

    def placed(self, layers: list[BarLayer]) -> list[tuple[BarLayer, float]]:
        """Each layer of one face, with the distance from that face to its centre."""
        placed: list[tuple[BarLayer, float]] = []
        reached = self.cage_inset
        for layer in layers:
            gap = max(_LEAST_CLEAR_GAP, layer.diameter) if placed else 0.0
            inset = layer.inset_mm or reached + gap + layer.diameter / 2
            placed.append((layer, inset))
            reached = inset + layer.diameter / 2
        return placed

    def bent(self, bending: Bending | None = None) -> BentBeam:
        """By default as the options say. A face without bars has an area of 0."""
        bending = bending or self.options.bending
        top, bottom = self._face(self.top_bars), self._face(self.bottom_bars)
        tension, compression = (bottom, top) if bending == "sagging" else (top, bottom)
        face = self.flange.width_mm if self.flange and bending == "sagging" else self.width_mm
        d = self.depth_mm - tension.inset
        return BentBeam(bending, self.width_mm, d, face, tension, compression)

    def with_bending(self, bending: Bending) -> Self:
        options = self.options.model_copy(update={"bending": bending})
        return self.model_copy(update={"options": options})

    def as_simple_span(self) -> Beam:
        """Its web, bent as the options say, under a point load at the same shear span.

        For the shear equations of simple spans: the flange and any axial load are left out.
        """
        bent, hoops = self.bent(), self.stirrups
        tension, compression = bent.tension, bent.compression
        stirrups = None
        if hoops:
            given = {name: value for name, value in hoops if name in Stirrups.model_fields}
            stirrups = Stirrups.model_construct(**given)
        # Not validated: a frame beam may have less steel than a simple span accepts.
        return Beam.model_construct(
            id=self.id,
            width_mm=self.width_mm,
            effective_depth_mm=bent.effective_depth,
            depth_mm=self.depth_mm,
            fc_mpa=self.fc_mpa,
            aggregate_mm=self.aggregate_mm,
            tension_steel=TensionSteel.model_construct(area_mm2=tension.area, fy_mpa=tension.fy),
            compression_steel=CompressionSteel.model_construct(
                area_mm2=compression.area, depth_mm=compression.inset, fy_mpa=compression.fy
            )
            if compression.area
            else None,
            stirrups=stirrups,
            load=PointLoad.model_construct(type="point", shear_span_mm=self.shear_span_mm),
        )

    def _face(self, layers: list[BarLayer]) -> FaceSteel:
        if not layers:
            return FaceSteel(0.0, 0.0, self.cage_inset, 0.0)
        area = force = moment = diameters = 0.0
        for layer, inset in self.placed(layers):
            share = layer.total_area
            area += share
            force += share * layer.fy_mpa
            moment += share * inset
            diameters += share * layer.diameter
        return FaceSteel(area, force, moment / area, diameters / area)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if not self.top_bars and not self.bottom_bars:
            message = "A frame beam needs at least one layer of `bottom_bars` or `top_bars`."
            raise invalid("missing", message, "bottom_bars", "top_bars")
        if self.stirrups and self.stirrups.spiral:
            raise invalid("invalid_value", "A beam's stirrups are no spiral.", "stirrups.spiral")
        self._check_flange()
        reach = self._check_face("top_bars", self.top_bars)
        reach += self._check_face("bottom_bars", self.bottom_bars)
        if reach > self.depth_mm:
            message = (
                f"From the two faces the layers reach {reach:g} mm in all, but `depth_mm` is "
                f"{self.depth_mm:g}. Each `inset_mm` is measured from the layer's own face."
            )
            raise invalid("does_not_fit", message, "top_bars", "bottom_bars", "depth_mm")
        self._check_axial_load()
        return self

    def _check_flange(self) -> None:
        if self.flange and self.flange.width_mm < self.width_mm:
            message = (
                "`flange.width_mm` is the whole effective width, so at least the web's "
                f"{self.width_mm:g} mm."
            )
            raise invalid("does_not_fit", message, "flange.width_mm")
        if self.flange and self.flange.thickness_mm >= self.depth_mm:
            message = f"`flange.thickness_mm` must be below `depth_mm`, {self.depth_mm:g} mm."
            raise invalid("does_not_fit", message, "flange.thickness_mm")

    def _check_face(self, name: str, layers: list[BarLayer]) -> float:
        """Gives how far in from their face the layers reach."""
        reached = 0.0
        for index, (layer, inset) in enumerate(self.placed(layers)):
            radius = layer.diameter / 2
            side = self.cage_inset + radius
            check_cover(self.cover_mm, side, self.width_mm, "width_mm")
            check_cover(self.cover_mm, side, self.depth_mm, "depth_mm")
            most = int((self.width_mm - 2 * side) / layer.diameter) + 1
            if layer.count > most:
                raise overlap(f"{name}.{index}.count", layer.count, most, "width_mm")
            least = max(reached + radius, self.cover_mm)
            if inset < least - 1e-9:
                place = "the layer before it" if index else "the cover"
                message = (
                    f"This layer runs into {place}: `inset_mm`, from the face to its centre, must "
                    f"be at least {least:g}. Layers are listed from the face inwards."
                )
                code = "bars_overlap" if index else "does_not_fit"
                raise invalid(code, message, f"{name}.{index}.inset_mm")
            reached = inset + radius
            if reached > self.depth_mm - self.cover_mm:
                message = f"This layer reaches {reached:g} mm in, past the far side's cover."
                raise invalid("does_not_fit", message, f"{name}.{index}.inset_mm", "depth_mm")
        return reached or self.cover_mm
