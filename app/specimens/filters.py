"""Chooses specimens by what they are and how they failed."""

import math
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ..base.problems import invalid
from ..base.schema import Identifier, Input, Number
from ..members import MemberType
from ..methods.variables import VARIABLES, variables
from .model import Specimen

MAX_CHOICES = 10_000
QUANTITIES = (*VARIABLES, "peak_shear_kn")

ReportedMode = Literal["flexure", "flexure_shear", "shear", "unreported"]

_CHOICES = Field(min_length=1, max_length=MAX_CHOICES)
_ONE_OR_MORE = BeforeValidator(lambda value: [value] if isinstance(value, str) else value)


def quantities(specimen: Specimen) -> dict[str, float]:
    """Those of `QUANTITIES` that the specimen has."""
    values, peak = variables(specimen), specimen.test.peak_shear_kn
    return values if peak is None else {**values, "peak_shear_kn": peak}


def reported_mode(specimen: Specimen) -> ReportedMode:
    return specimen.test.failure_mode or "unreported"


class Bounds(Input):
    """Both ends are included. A specimen without the quantity is left out."""

    min: Number | None = None
    """The least value that is taken."""
    max: Number | None = None
    """The greatest value that is taken."""

    @model_validator(mode="after")
    def _is_a_range(self) -> Self:
        if self.min is None and self.max is None:
            raise invalid("missing", "Give `min`, `max` or both.")
        if self.min is not None and self.max is not None and self.min > self.max:
            raise invalid("out_of_range", f"`min` must be at most `max`, {self.max:g}.", "min")
        return self

    def holds(self, value: float | None) -> bool:
        if value is None:
            return False
        # A ratio that is 2.5 on paper may be 2.5000000000000004 here.
        above = self.min is None or value >= self.min or math.isclose(value, self.min)
        return above and (self.max is None or value <= self.max or math.isclose(value, self.max))


class Where(Input):
    """A specimen must meet every condition given. A list is met by any of its values."""

    id: Annotated[list[Identifier], _CHOICES, _ONE_OR_MORE] | None = None
    """Specimens' ids."""
    type: Annotated[list[MemberType], _CHOICES, _ONE_OR_MORE] | None = None
    """Member types."""
    failure_mode: Annotated[list[ReportedMode], _CHOICES, _ONE_OR_MORE] | None = None
    """As the test reported it."""
    programme: Annotated[list[Identifier], _CHOICES, _ONE_OR_MORE] | None = None
    """Test programmes."""
    depth_mm: Bounds | None = None
    """A column's depth or diameter."""
    effective_depth_mm: Bounds | None = None
    """A beam's effective depth."""
    shear_span_ratio: Bounds | None = None
    """Shear span over a column's depth, or over a beam's effective depth."""
    axial_ratio: Bounds | None = None
    """Axial load over gross area times concrete strength."""
    fc_mpa: Bounds | None = None
    """Cylinder strength of the concrete."""
    hoop_ratio: Bounds | None = None
    """A column's hoop legs over its width times their spacing."""
    hoop_fy_mpa: Bounds | None = None
    """Yield strength of a column's hoops."""
    bar_ratio: Bounds | None = None
    """A column's main bars over its gross area."""
    bar_fy_mpa: Bounds | None = None
    """Yield strength of a column's main bars."""
    tension_ratio: Bounds | None = None
    """A beam's tension steel over its width times its effective depth."""
    stirrup_ratio: Bounds | None = None
    """A beam's stirrup legs over its width times their spacing."""
    peak_shear_kn: Bounds | None = None
    """The measured strength."""

    @cached_property
    def _choices(self) -> list[tuple[int, frozenset[str]]]:
        lists = (self.id, self.type, self.failure_mode, self.programme)
        return [(index, frozenset(each)) for index, each in enumerate(lists) if each]

    @cached_property
    def _bounds(self) -> list[tuple[str, Bounds]]:
        return [(name, bounds) for name, bounds in self if isinstance(bounds, Bounds)]

    def matches(self, specimen: Specimen) -> bool:
        labels = (specimen.id, specimen.type, reported_mode(specimen), specimen.test.programme)
        if any(labels[index] not in accepted for index, accepted in self._choices):
            return False
        values = quantities(specimen) if self._bounds else {}
        return all(bounds.holds(values.get(name)) for name, bounds in self._bounds)
