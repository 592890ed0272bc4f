"""Named cyclic loading protocols, as displacement histories."""

import math
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ..base.problems import InputError, TooLargeError, invalid
from ..base.schema import WHOLE, Input
from .kernels import Array
from .model import MAX_DISPLACEMENT_MM, MAX_SAMPLES, SMALLEST_POINT, HysteresisModel
from .spring import sides

MAX_AMPLITUDES = 1_000
_FEMA_461_STEPS, _FEMA_461_GROWTH = 10, 1.4
_USUAL_CYCLES = {"iguchi": 1, "aci_374": 2, "fema_461": 2, "custom": 1}

ProtocolName = Literal["iguchi", "aci_374", "fema_461", "custom"]
Amplitude = Annotated[float, Field(strict=True, ge=SMALLEST_POINT, le=MAX_DISPLACEMENT_MM)]
Amplitudes = Annotated[list[Amplitude], Field(min_length=1, max_length=MAX_AMPLITUDES)]


class Protocol(Input):
    """Fully reversed cycles that start in the positive direction and end at zero."""

    name: ProtocolName = "custom"
    """`iguchi`: 1, 2, 4, 6 … δy, once each. `aci_374`: 0.5, 1, 2, 3 … δy, twice each.
    `fema_461`: ten amplitudes, each 1.4 times the last, twice each. `custom`: `amplitudes_mm`."""
    amplitudes_mm: Amplitudes | None = None
    """For `custom` only."""
    max_displacement_mm: Amplitude | None = None
    """The last amplitude of a named protocol. By default, the end of the shorter side."""
    cycles_per_amplitude: Annotated[int, Field(strict=True, ge=1, le=1_000), WHOLE] | None = None
    """By default, the protocol's own."""
    steps_per_quarter_cycle: Annotated[int, Field(strict=True, ge=1, le=10_000), WHOLE] = 25
    """Samples from zero to each peak."""

    @model_validator(mode="after")
    def _has_amplitudes(self) -> Self:
        if (self.name == "custom") != (self.amplitudes_mm is not None):
            message = (
                "Give either `amplitudes_mm`, or a `name` that sets them: "
                "iguchi, aci_374 or fema_461."
            )
            raise invalid("conflicting_fields", message, "name", "amplitudes_mm")
        if self.amplitudes_mm and self.max_displacement_mm:
            message = "`max_displacement_mm` is for named protocols. Leave it out."
            raise invalid("conflicting_fields", message, "max_displacement_mm")
        return self

    def history(self, model: HysteresisModel) -> Array:
        """The displacements, with every peak and every zero among them."""
        amplitudes = self.amplitudes_mm or self._amplitudes(model)
        peaks = np.repeat(amplitudes, self.cycles_per_amplitude or _USUAL_CYCLES[self.name])
        steps = self.steps_per_quarter_cycle
        if (samples := 4 * steps * len(peaks) + 1) > MAX_SAMPLES:
            message = (
                f"This protocol has {samples:,} samples; at most {MAX_SAMPLES:,} are accepted. "
                "Ask for fewer cycles or steps."
            )
            raise TooLargeError("too_many_samples", "protocol", message)
        quarters = [np.linspace(*ends, steps + 1)[1:] for ends in pairwise((0, 1, 0, -1, 0))]
        return np.append(0.0, np.outer(peaks, np.concatenate(quarters)))

    def _amplitudes(self, model: HysteresisModel) -> list[float]:
        last = self.max_displacement_mm or skeleton_end(model)
        if self.name == "fema_461":
            return [last / _FEMA_461_GROWTH**step for step in reversed(range(_FEMA_461_STEPS))]
        yielding = model.skeleton.positive[1].displacement_mm
        first, stride = ([1.0], 2) if self.name == "iguchi" else ([0.5], 1)
        if last / yielding > stride * MAX_AMPLITUDES:
            message = (
                f"{last:g} mm is {last / yielding:.0f} times δy, which takes more than "
                f"{MAX_AMPLITUDES:,} amplitudes. Give a smaller `max_displacement_mm`."
            )
            raise InputError("out_of_range", "protocol.max_displacement_mm", message)
        multiples = [*first, *range(stride, math.ceil(last / yielding) + 1, stride)]
        earlier = [each * yielding for each in multiples if each * yielding < (1 - 1e-9) * last]
        return [*earlier, last]


def skeleton_end(model: HysteresisModel) -> float:
    """The largest amplitude that stays within the skeleton on both sides."""
    return min(abs(side[-1].displacement_mm) for side in sides(model))
