"""Curves as tables, in the reader's units."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from ..base.schema import Notice
from ..base.units import UnitSystem, name_in, tidy, value_in
from ..hysteresis.ground_motion import GroundMotion
from ..hysteresis.response import TimeHistory
from .grid import TableFormat
from .writing import Sheet, write_table


def write_history(
    history: TimeHistory, motion: GroundMotion, format: TableFormat, units: UnitSystem = "si"
) -> bytes:
    """A row for each sample, up to any collapse."""
    ground = motion.in_m_s2(history.record.scale if history.record else 1).tolist()
    samples = zip(ground, history.displacement_mm, history.force_kn, strict=False)
    rows = ((tidy(index * motion.time_step_s), *each) for index, each in enumerate(samples))
    fields = "time_s", "ground_acceleration_m_s2", "displacement_mm", "force_kn"
    return _write("Response", fields, rows, history.warnings, format, units)


def _write(
    name: str,
    fields: Sequence[str],
    rows: Iterable[Sequence[float | str | None]],
    warnings: Sequence[Notice],
    format: TableFormat,
    units: UnitSystem,
) -> bytes:
    """A table travels without its JSON, so its first rows carry the warnings in a last column."""
    converted = (
        [
            value_in(field, value, units) if isinstance(value, float) else value
            for field, value in zip(fields, row, strict=True)
        ]
        for row in rows
    )
    headers = [name_in(field, units) for field in fields]
    if not warnings:
        return write_table(format, Sheet(name, headers, converted))
    pairs = zip_longest(converted, (each.message for each in warnings))
    noted = ([*(row or [None] * len(fields)), message] for row, message in pairs)
    return write_table(format, Sheet(name, [*headers, "warnings"], noted))
