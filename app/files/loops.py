"""Force-displacement records, as a test rig, a frame program or PEER writes them."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..base.problems import InputError
from ..base.schema import Notice
from ..hysteresis.model import MAX_DISPLACEMENT_MM
from .channels import find_channels
from .grid import MAX_COLUMNS, DecimalMark, TableFormat
from .loop_headers import is_loop_name, loop_columns
from .writing import Sheet, write_table

MAX_LOOP_ROWS = 1_000_000
LEAST_HEIGHT_MM = 20


@dataclass(frozen=True)
class Loop:
    displacement_mm: list[float]
    force_kn: list[float]
    warnings: list[Notice]


def read_loop(
    content: bytes,
    *,
    height_mm: float | None = None,
    ignore_columns: Iterable[str] = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    sheet: str | None = None,
    max_rows: int = MAX_LOOP_ROWS,
) -> Loop:
    """`height_mm` turns a drift into a displacement, and a moment into a force."""
    if height_mm is not None and not LEAST_HEIGHT_MM <= height_mm <= MAX_DISPLACEMENT_MM:
        message = f"Give the height in mm, from {LEAST_HEIGHT_MM} up, not {height_mm:g}."
        raise InputError("out_of_range", "height_mm", message)
    table = find_channels(
        content,
        2,
        is_loop_name,
        ignore_columns=ignore_columns,
        encoding=encoding,
        sheet=sheet,
        max_rows=max_rows,
    )
    if table is None:
        message = (
            "No row with two numbers was found. "
            "Send the columns displacement_mm and force_kn, with no units in their cells."
        )
        raise InputError("empty_table", None, message)
    warnings = list(table.grid.warnings)
    columns = loop_columns(table, height_mm, warnings)
    # Only in PEER's text is it known which two of several bare columns are meant.
    is_peer = table.count is not None and not table.names
    displacement, force = table.read(columns, decimal, range(MAX_COLUMNS) if is_peer else ())
    warnings += table.dropped(columns)
    if table.count not in (None, len(force)):
        message = f"The file announces {table.count} points, but has {len(force)}."
        warnings.append(Notice(code="count_differs", message=message))
    return Loop(displacement, force, warnings)


def write_loop(
    displacement_mm: Iterable[float], force_kn: Iterable[float], format: TableFormat
) -> bytes:
    points = zip(map(float, displacement_mm), map(float, force_kn), strict=True)
    return write_table(format, Sheet("Loop", ["displacement_mm", "force_kn"], points))
