"""A specimen: a member, and the result of its test."""

from typing import Annotated

from pydantic import Discriminator, Field, Tag

from ..base.schema import Flag, Identifier, Input, Number
from ..base.validation import Parser
from ..hysteresis.model import Skeleton
from ..members import (
    Beam,
    CircularColumn,
    EncasedColumn,
    FailureMode,
    FilledTube,
    FrameBeam,
    RectangularColumn,
    member_type,
)

Force = Annotated[float, Field(strict=True, ge=1e-3, le=1e9)]
Text = Annotated[str, Field(max_length=5000, pattern=r"^[^\x00]*$")]


class Observations(Input):
    """What a laboratory test showed. Every field is optional."""

    peak_shear_kn: Force | None = None
    """The peak base moment over the shear span; on a simple span, the larger support reaction."""
    failure_mode: FailureMode | None = None
    """As its authors reported it."""
    programme: Identifier | None = None
    """Tests of one programme are held out of a fit together."""
    reference: Text | None = None
    """Where the test was published."""
    note: Text | None = None
    """Free text."""
    failure_section_mm: Annotated[float, Field(strict=True, ge=1, le=200_000)] | None = None
    """From a beam's support to where the shear crack crossed half the effective depth."""
    reported_flexural_strength_kn: Force | None = None
    """The ultimate flexural strength that its authors calculated, as a shear force."""
    reported_yield_strength_kn: Force | None = None
    """The flexural yield strength that its authors calculated, as a shear force."""
    bars_yielded: Flag | None = None
    """Whether the main bars were reported to yield."""
    drift_at_peak: Annotated[float, Field(strict=True, ge=0, le=0.3)] | None = None
    """Drift ratio at the peak force."""
    shear_degradation: Flag | None = None
    """Whether shear cracks finally made it lose strength."""
    skeleton: Skeleton | None = None
    """The measured skeleton."""
    alpha: Number | None = None
    """Measured exponent of the unloading stiffness."""
    beta: Number | None = None
    """Measured exponent of the slip stiffness."""
    gamma: Number | None = None
    """Measured factor on the stiffness after slip."""
    assumed: Annotated[list[Identifier], Field(max_length=100)] | None = None
    """Dotted paths of the values that the source does not give, and that were assumed."""


class Tested(Input):
    test: Observations = Observations()
    """What the test showed."""


class CircularSpecimen(Tested, CircularColumn):
    """A tested circular column."""


class RectangularSpecimen(Tested, RectangularColumn):
    """A tested rectangular column."""


class EncasedSpecimen(Tested, EncasedColumn):
    """A tested steel-encased column."""


class FilledTubeSpecimen(Tested, FilledTube):
    """A tested filled tube."""


class BeamSpecimen(Tested, Beam):
    """A tested beam."""


class FrameBeamSpecimen(Tested, FrameBeam):
    """A tested frame beam."""


Specimen = (
    CircularSpecimen
    | RectangularSpecimen
    | EncasedSpecimen
    | FilledTubeSpecimen
    | BeamSpecimen
    | FrameBeamSpecimen
)
TaggedSpecimen = Annotated[
    Annotated[CircularSpecimen, Tag("circular")]
    | Annotated[RectangularSpecimen, Tag("rectangular")]
    | Annotated[EncasedSpecimen, Tag("encased")]
    | Annotated[FilledTubeSpecimen, Tag("filled_tube")]
    | Annotated[BeamSpecimen, Tag("beam")]
    | Annotated[FrameBeamSpecimen, Tag("frame_beam")],
    Discriminator(member_type),
]

SPECIMEN: Parser[Specimen] = Parser(TaggedSpecimen)
