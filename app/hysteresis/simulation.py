"""A model taken through a displacement history or a cyclic protocol."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from ..base.problems import invalid
from ..base.schema import Input, Notice, Result
from .cycles import KN_MM_PER_KNM, Cycle, cycles
from .model import Displacement, HysteresisModel, check_sample_count
from .protocols import Protocol, ProtocolName
from .reversals import half_cycle_ends, local_extremes, smallest_swing
from .spring import Spring, as_array, beyond_skeleton

MAX_CYCLES = 10_000


class SimulationRequest(Input):
    """A model, and either a history or a protocol."""

    model: HysteresisModel
    displacement_mm: Annotated[list[Displacement], Field(min_length=1, fail_fast=True)] | None = (
        None
    )
    """Up to 1,000,000 displacements. The spring starts at rest, and moves straight between them."""
    protocol: Protocol | None = None
    """A cyclic protocol, or just its name."""

    @field_validator(
        "protocol", mode="before", json_schema_input_type=Protocol | ProtocolName | None
    )
    @classmethod
    def _name_as_protocol(cls, value: object) -> object:
        return {"name": value} if isinstance(value, str) else value

    @model_validator(mode="after")
    def _has_one_path(self) -> Self:
        if (self.displacement_mm is None) == (self.protocol is None):
            code = "missing" if self.protocol is None else "conflicting_fields"
            message = "Give exactly one of `displacement_mm` and `protocol`."
            raise invalid(code, message, "displacement_mm", "protocol")
        return self


class Simulation(Result):
    """The spring's forces along a path."""

    displacement_mm: list[float]
    """The path, as given or as the protocol lays it out."""
    force_kn: list[float]
    """One for each displacement."""
    energy_knm: float
    """Dissipated over the whole path: the work done, less what unloading would give back."""
    half_cycle_count: int
    """Swings between turning points. Noise in the displacements does not count."""
    cycles: list[Cycle]
    """The path's full cycles, in order."""
    warnings: list[Notice]
    """What to know before relying on the result."""


def simulate(request: SimulationRequest) -> Simulation:
    model, spring = request.model, Spring.of(request.model)
    if request.protocol:
        field, given = "protocol", request.protocol.history(model)
    else:
        field, given = "displacement_mm", as_array(request.displacement_mm or [])
        check_sample_count(len(given), field)
    path = np.append(0.0, given)
    force = spring.forces(path)
    ends = half_cycle_ends(path, 0.0 if request.protocol else smallest_swing(path))
    warnings = beyond_skeleton(model, path.min(), path.max(), field)
    listed = cycles(spring, path, force, ends[: 2 * MAX_CYCLES + 2])
    if len(ends) > 2 * MAX_CYCLES + 3:
        message = f"Only the first {MAX_CYCLES:,} cycles are listed."
        warnings.append(Notice(code="cycles_cut_short", field=field, message=message))
    return Simulation(
        displacement_mm=given.tolist(),
        force_kn=force[1:].tolist(),
        energy_knm=spring.dissipated(path[local_extremes(path)])[-1] / KN_MM_PER_KNM,
        half_cycle_count=len(ends) - 1,
        cycles=listed,
        warnings=warnings,
    )
