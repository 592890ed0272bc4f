"""Force-displacement records: two columns, with or without a header."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import shown
from .delimited import SPACES
from .files import head, open_table
from .grid import (
    Cell,
    DecimalMark,
    Row,
    TableFormat,
    column_letter,
    is_blank,
    place,
    too_many_rows,
)
from .loop_headers import LoopColumn, read_loop_header
from .numbers import CellError, is_number, read_number, settle_decimal
from .writing import Sheet, write_table

MAX_LOOP_ROWS = 1_000_000
_LARGEST = 1e15


@dataclass(frozen=True)
class Loop:
    displacement_mm: list[float]
    force_kn: list[float]
    warnings: list[Notice]


def read_loop(
    content: bytes,
    *,
    ignore_columns: Iterable[str] = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    sheet: str | None = None,
    max_rows: int = MAX_LOOP_ROWS,
) -> Loop:
    """Read CSV, TSV, xlsx or PEER's text: a title line, a count and two columns."""
    grid = open_table(content, _score, encoding, sheet, max_rows)
    rows = head(grid)
    start = _first_point(rows)
    if start is None:
        message = (
            "No row with two numbers was found. "
            "Send the columns displacement_mm and force_kn, with no units in their cells."
        )
        raise InputError("empty_table", None, message)
    above, before = rows[:start], rows[start][0] - 1
    if any(islice(grid.below(before), max_rows, None)):
        raise too_many_rows(max_rows)
    count = _stated_count(above)
    titles = above if count is None else above[:-1]
    if grid.delimiter == SPACES:
        titles = [(number, _rejoin_units(cells)) for number, cells in titles]
    point = next(row for row in rows[start:] if _is_point(row[1]))
    header = read_loop_header(titles, point, ignore_columns, has_count=count is not None)
    indices = header.displacement.index, header.force.index
    decimal = decimal or settle_decimal(grid.below(before), indices, grid.delimiter)
    displacement, force = [], []
    for number, cells in grid.below(before):
        displacement.append(_value(number, cells, header.displacement, decimal))
        force.append(_value(number, cells, header.force, decimal))
        if len(cells) > 2:
            _refuse_stray_cell(number, cells, header.accounted_for)
    warnings = grid.warnings + header.warnings
    if count is not None and count != len(force):
        message = f"Row {above[-1][0]} announces {count} points, but the file has {len(force)}."
        warnings.append(Notice(code="count_differs", message=message))
    return Loop(displacement, force, warnings)


def write_loop(
    displacement_mm: Iterable[float], force_kn: Iterable[float], format: TableFormat
) -> bytes:
    points = zip(map(float, displacement_mm), map(float, force_kn), strict=True)
    return write_table(format, Sheet("Loop", ["displacement_mm", "force_kn"], points))


def _filled(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_blank(cell)]


def _rejoin_units(cells: list[Cell]) -> list[Cell]:
    """Splitting at spaces parts `Force (kN)` in two."""
    return list(re.findall(r"\S+(?: [(\[]\S+)?", " ".join(map(str, cells)).removeprefix("# ")))


def _is_point(cells: list[Cell]) -> bool:
    numbers = sum(map(is_number, cells))
    return numbers >= 2 and 2 * numbers > len(_filled(cells))


def _score(rows: list[Row]) -> int:
    return sum(_is_point(cells) for _, cells in rows)


def _first_point(rows: list[Row]) -> int | None:
    """Where the numbers start. A title may hold numbers too, but PEER's count follows it."""
    has_count = len(rows) > 2 and _stated_count(rows[1:2]) is not None and _is_point(rows[2][1])
    if has_count and not all(map(is_number, _filled(rows[0][1]))):
        return 2
    for position, (_, cells) in enumerate(rows):
        if _is_point(cells):
            # A broken first point must not pass for a title.
            while position and _is_broken_point(rows[position - 1][1], cells):
                position -= 1
            return position
    return None


def _is_broken_point(cells: list[Cell], point: list[Cell]) -> bool:
    """Whether a row that is no count has a number where the point below it has one."""
    is_count = _stated_count([(0, cells)]) is not None
    is_labelled = str(cells[0]).rstrip().endswith((":", "="))
    if is_count or is_labelled or len(_filled(cells)) > len(_filled(point)):
        return False
    return any(is_number(a) and is_number(b) for a, b in zip(cells, point, strict=False))


def _stated_count(above: list[Row]) -> int | None:
    cells = _filled(above[-1][1]) if above else []
    if len(cells) != 1 or is_blank(above[-1][1][0]):
        return None
    text = unicodedata.normalize("NFKC", str(cells[0])).strip()
    found = re.fullmatch(r"([1-9]\d{0,2}(?:,?\d{3}){0,2})(?:\.0)?", text)
    return int(re.sub(r"\D", "", found[1])) if found else None


def _value(number: int, cells: list[Cell], column: LoopColumn, decimal: DecimalMark) -> float:
    cell = cells[column.index] if column.index < len(cells) else ""
    try:
        if is_blank(cell):
            raise CellError("missing", "The cell is empty. Every row needs both of its numbers.")
        value = read_number(cell, decimal) * column.scale
        if abs(value) > _LARGEST:
            raise CellError("out_of_range", f"Must be within ±{_LARGEST:g}, but is {shown(cell)}.")
        return value
    except CellError as error:
        message = f"{place(number, column.index)}: {error}"
        raise InputError(error.code, column.field, message) from None


def _refuse_stray_cell(number: int, cells: list[Cell], accounted_for: set[int]) -> None:
    for index, cell in enumerate(cells):
        if index not in accounted_for and not is_blank(cell):
            message = (
                f"{place(number, index)} holds {shown(cell)}, but a loop has two columns. "
                f"Remove it, or name {column_letter(index)} in `ignore_columns`."
            )
            raise InputError("unknown_column", None, message)
