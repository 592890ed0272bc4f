"""Curves as tables, in the reader's units."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from ..assessment.moment_curvature import MomentCurvature
from ..base.schema import Notice
from ..base.units import UnitSystem, name_in, tidy, value_in
from ..hysteresis.backbone import Backbone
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


def write_backbone(backbone: Backbone, format: TableFormat, units: UnitSystem = "si") -> bytes:
    rows: list[tuple[str, str, float, float]] = []
    for name, side in backbone.sides().items():
        envelope = zip(side.envelope.displacement_mm, side.envelope.force_kn, strict=True)
        rows += [(name, "envelope", *point) for point in envelope]
        rows += [(name, "bilinear", *point) for point in side.bilinear.corners()]
    fields = "side", "curve", "displacement_mm", "force_kn"
    return _write("Backbone", fields, rows, backbone.warnings, format, units)


def write_moment_curvature(
    curve: MomentCurvature, format: TableFormat, units: UnitSystem = "si"
) -> bytes:
    """The curve, then its key points by name, then the corners of its bilinear curve."""
    points = zip(curve.curvature_per_mm, curve.moment_knm, curve.top_strain, strict=True)
    rows: list[tuple[str, float, float, float | None]] = [("section", *each) for each in points]
    rows += [
        (name, point.curvature_per_mm, point.moment_knm, point.top_strain)
        for name, point in curve.key_points
        if point
    ]
    if lines := curve.bilinear:
        reaches = lines.yield_curvature_per_mm, lines.ultimate_curvature_per_mm
        rows.append(("bilinear", 0.0, 0.0, None))
        rows += [("bilinear", each, lines.yield_moment_knm, None) for each in reaches]
    fields = "curve", "curvature_per_mm", "moment_knm", "top_strain"
    return _write("Moment-curvature", fields, rows, curve.warnings, format, units)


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
