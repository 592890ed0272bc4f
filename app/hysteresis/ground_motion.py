"""A ground motion as it was read, and what is suspicious about it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..base.problems import InputError
from ..base.schema import Notice, Result
from ..base.units import GRAVITY_M_S2, Unit, tidy, unit
from .kernels import Array

RecordFormat = Literal["at2", "knet", "table", "json"]
RecordUnit = Literal["g", "gal", "m_s2"]

M_S2 = unit("m_s2")
MAX_ACCELERATION_M_S2 = 1e4
TIME_STEPS_S = (1e-6, 10.0)
_STRONGEST_RECORDED_M_S2 = 45.0
# Nearly every record in g stays below this figure, and few that matter in m/s² do.
_WEAK = 1.0


class RecordSummary(Result):
    """The ground motion as it was read, before `scale`."""

    format: RecordFormat
    """PEER's AT2, K-NET or KiK-net ASCII, a table, or the request's own list."""
    title: str | None
    """The earthquake, station and component, where the file names them."""
    unit: str
    """The unit that it was read in."""
    time_step_s: float
    """Between its samples."""
    sample_count: int
    """Its length, in samples."""
    duration_s: float
    """From the first sample to the last."""
    peak_m_s2: float
    """Its largest acceleration, by magnitude."""
    peak_time_s: float
    """When that comes."""
    scale: float
    """What it was multiplied by."""


@dataclass(frozen=True)
class GroundMotion:
    values: Array
    """In `unit`."""
    unit: Unit
    time_step_s: float
    format: RecordFormat
    title: str | None = None
    warnings: Sequence[Notice] = ()

    @property
    def field(self) -> str:
        """Where the request holds it."""
        return "ground_acceleration_m_s2" if self.format == "json" else "record"

    def in_m_s2(self, scale: float) -> Array:
        factor = scale * self.unit.factor_to(M_S2)
        if (peak := abs(factor) * self._peak()) > MAX_ACCELERATION_M_S2:
            message = f"The record reaches {peak:.4g} m/s². Check its unit and `scale`."
            raise InputError("out_of_range", self.field, message)
        return self.values * factor

    def summary(self, scale: float) -> RecordSummary:
        return RecordSummary(
            format=self.format,
            title=self.title,
            unit=self.unit.symbol,
            time_step_s=self.time_step_s,
            sample_count=len(self.values),
            duration_s=tidy((len(self.values) - 1) * self.time_step_s),
            peak_m_s2=tidy(self._peak() * self.unit.factor_to(M_S2)),
            peak_time_s=tidy(int(np.abs(self.values).argmax()) * self.time_step_s),
            scale=scale,
        )

    def doubts(self, scale: float) -> Iterator[Notice]:
        """That it may be in another unit."""
        scaled = abs(scale) * self._peak()
        peak = scaled * self.unit.factor_to(M_S2)
        is_unit_sure = self.format in ("at2", "knet") or self.unit == unit("g")
        if peak > _STRONGEST_RECORDED_M_S2:
            fix = "If it is in gal (cm/s²), divide it by 100."
            fix = fix if self.format == "json" else "Check its unit and `scale`."
            message = f"The record reaches {peak:.4g} m/s², beyond recorded earthquakes. {fix}"
        elif 0 < max(self._peak(), scaled) < _WEAK and not is_unit_sure:
            fix = f"If it is in g, multiply it by {GRAVITY_M_S2:.2f}."
            fix = fix if self.format == "json" else "If it is in g, say so in its header or `unit`."
            message = f"The record is so weak, at {peak:.3g} m/s², that it is probably in g. {fix}"
        else:
            return
        yield Notice(code="unusual_value", field=self.field, message=message)

    def _peak(self) -> float:
        return float(np.abs(self.values).max())
