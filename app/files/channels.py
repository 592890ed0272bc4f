"""What a logger writes: columns of numbers, perhaps below a title, names and units."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import read_unit
from ..base.validation import shown
from .delimited import SPACES
from .fields import key
from .files import head, open_table
from .grid import (
    Cell,
    DecimalMark,
    Grid,
    Row,
    column_letter,
    is_blank,
    named_by_letter,
    place,
    too_many_rows,
)
from .numbers import LEAVE_EMPTY, CellError, is_number, read_number, settle_decimal

LONGEST_NAME = 200
_LARGEST = 1e15
_MOST_LISTED = 8
_WORDS = re.compile(r"[^\W\d_]+|[%‰]|\d+")
_DATE_OR_CLOCK = re.compile(r"\s*\d+([-/.:])\d+(?:\1\d|(?<=:\d\d)).*")

IsName = Callable[[str], bool]
"""Whether a header names a quantity that the reader knows."""


@dataclass(frozen=True)
class Channel:
    field: str
    index: int
    scale: float = 1
    """From the file's unit to the field's."""


@dataclass(frozen=True)
class Channels:
    grid: Grid
    before: int
    """The number of the last row above the values."""
    indices: list[int]
    """The columns that the first row of values fills, less those that are ignored."""
    names: dict[int, str]
    """Each header, with any unit from the row below it. Empty without a header."""
    header_number: int
    titles: list[Row]
    """The other rows above the values."""
    count: int | None
    """How many rows of values the file announces, as PEER's do."""
    ignored: set[int]

    def where(self, index: int) -> str:
        return f"{place(self.header_number, index)}: {shown(self.names[index])}"

    def read(
        self, wanted: Sequence[Channel], decimal: DecimalMark | None, spare: Iterable[int] = ()
    ) -> list[list[float]]:
        """The values of each. Any other cell needs a header, or to be ignored or `spare`."""
        indices = [each.index for each in wanted]
        rows = partial(self.grid.below, self.before)
        decimal = decimal or settle_decimal(rows(), indices, self.grid.delimiter)
        accounted_for = {*indices, *self.names, *self.ignored, *spare}
        columns: list[list[float]] = [[] for _ in wanted]
        for number, cells in rows():
            for column, channel in zip(columns, wanted, strict=True):
                column.append(_value(number, cells, channel, decimal))
            if len(cells) > len(wanted):
                _refuse_stray_cell(number, cells, accounted_for)
        return columns

    def row_numbers(self) -> list[int]:
        return [number for number, _ in self.grid.below(self.before)]

    def dropped(self, wanted: Sequence[Channel]) -> list[Notice]:
        """A warning, if there are other columns than these."""
        used = [each.index for each in wanted]
        others = sorted({*self.names, *self.indices} - {*used})
        if not others:
            return []
        message = f"Only {self._listed(used)} were read. Left out: {self._listed(others)}."
        return [Notice(code="channels_dropped", message=message)]

    def _listed(self, indices: list[int]) -> str:
        names = [
            shown(self.names[index]) if index in self.names else column_letter(index)
            for index in indices[:_MOST_LISTED]
        ]
        return ", ".join(names) + ("…" if len(indices) > _MOST_LISTED else "")


def find_channels(
    content: bytes,
    least: int,
    is_name: IsName,
    *,
    ignore_columns: Iterable[str],
    encoding: str | None,
    sheet: str | None,
    max_rows: int,
) -> Channels | None:
    """The table that has `least` columns of numbers or more, if there is one."""
    grid = open_table(content, partial(_score, least), encoding, sheet, max_rows)
    rows = head(grid)
    # Above several columns, a lone number is a count or a year, and no sample.
    least = 2 if any(_is_point(cells, 2) for _, cells in rows[-2:]) else least
    start = _first_point(rows, least)
    if start is None:
        return None
    above, before = rows[:start], rows[start][0] - 1
    if any(islice(grid.below(before), max_rows, None)):
        raise too_many_rows(max_rows)
    count = _stated_count(above) if least > 1 else None
    titles = above if count is None else above[:-1]
    if grid.delimiter == SPACES:
        titles = [(number, _rejoin_units(cells)) for number, cells in titles]
    point = next(cells for _, cells in rows[start:] if _is_point(cells, least))
    indices = [index for index, cell in enumerate(point) if not is_blank(cell)]
    number, names = _find_names(titles, indices, least, is_name)
    # PEER's title may split into cells like a header.
    if count is not None and sum(map(is_name, names.values())) < least:
        number, names = 0, {}
    keys = {key(name) for name in ignore_columns} - {""}
    ignored = named_by_letter(keys) - {index for index, name in names.items() if is_name(name)}
    ignored |= {index for index, name in names.items() if {key(name), _bare_key(name)} & keys}
    return Channels(
        grid=grid,
        before=before,
        indices=[index for index in indices if index not in ignored],
        names={index: name for index, name in names.items() if index not in ignored},
        header_number=number,
        titles=[row for row in titles if row[0] != number],
        count=count,
        ignored=ignored,
    )


def words_of(text: str) -> list[str]:
    """In lower case, and with `TopDisplacement` as two."""
    text = unicodedata.normalize("NFKC", text[:LONGEST_NAME])
    return _WORDS.findall(re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", text).casefold())


def _bare_key(name: str) -> str:
    return key(re.split(r"[(\[（]", name)[0])


def _filled(cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if not is_blank(cell)]


def _rejoin_units(cells: list[Cell]) -> list[Cell]:
    """Splitting at spaces parts `Force (kN)` in two."""
    text = unicodedata.normalize("NFKC", " ".join(map(str, cells))).removeprefix("# ")
    return list(re.findall(r"\S+(?: [(\[]\S+)?", text))


def _is_point(cells: list[Cell], least: int) -> bool:
    numbers = sum(map(is_number, cells))
    others = [cell for cell in _filled(cells) if not is_number(cell)]
    stamps = sum(bool(_DATE_OR_CLOCK.fullmatch(str(cell))) for cell in others)
    return numbers >= least and numbers > len(others) - stamps


def _score(least: int, rows: list[Row]) -> int:
    """The wrong delimiter leaves fewer columns, or cells that are no numbers."""
    points = [cells for _, cells in rows if _is_point(cells, least)]
    if least == 1 and _is_cut_at_decimal_commas(points):
        return 0
    return sum(1 + 2 * _is_point(each, 2) + all(map(is_number, _filled(each))) for each in points)


def _is_cut_at_decimal_commas(points: list[list[Cell]]) -> bool:
    """Pairs of whole numbers, of which the first cannot be a time."""
    texts = [",".join(map(str, cells)) for cells in points if len(cells) > 1]
    is_whole = all(re.fullmatch(r"-?\d{1,9},\d+([eE][-+]\d+)?", each) for each in texts)
    firsts = [int(each.partition(",")[0]) for each in texts] if is_whole else []
    return any(later <= earlier for earlier, later in pairwise(firsts))


def _first_point(rows: list[Row], least: int) -> int | None:
    """Where the numbers start. A title may hold numbers too, but PEER's count follows it."""
    has_count = len(rows) > 2 and _stated_count(rows[1:2]) is not None and _is_point(rows[2][1], 2)
    if has_count and not all(map(is_number, _filled(rows[0][1]))):
        return 2
    for position, (_, cells) in enumerate(rows):
        if _is_point(cells, least):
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


def _find_names(
    above: list[Row], indices: list[int], least: int, is_name: IsName
) -> tuple[int, dict[int, str]]:
    """The header's row, and each column's name with any unit from the row below it."""
    rows = [
        (number, {i: str(cell).strip() for i, cell in enumerate(cells) if not is_blank(cell)})
        for number, cells in above
    ]
    rows = [(number, names) for number, names in rows if len(names.keys() & indices) >= least]
    if not rows:
        return 0, {}
    if len(rows) > 1:
        (number, upper), (_, units) = rows[-2:]
        # An unknown unit is joined to its name too, so that it cannot be overlooked.
        is_units = all(read_unit(each) or not is_name(each) for each in units.values())
        if is_units and any(map(is_name, upper.values())):
            return number, {i: _with_unit(name, units.get(i, "")) for i, name in upper.items()}
    return rows[-1]


def _with_unit(name: str, unit: str) -> str:
    unit = unit.strip("()[]（） ")
    is_repeated = words_of(name)[-len(words_of(unit)) :] == words_of(unit)
    return name if is_repeated or not words_of(unit) else f"{name} ({unit})"


def _value(number: int, cells: list[Cell], channel: Channel, decimal: DecimalMark) -> float:
    cell = cells[channel.index] if channel.index < len(cells) else ""
    try:
        if is_blank(cell):
            raise CellError("missing", "The cell is empty. Every row needs all of its numbers.")
        value = read_number(cell, decimal) * channel.scale
        if abs(value) > _LARGEST:
            raise CellError("out_of_range", f"Must be within ±{_LARGEST:g}, but is {shown(cell)}.")
        return value
    except CellError as error:
        # Here an empty cell is refused too.
        reason = str(error).removesuffix(LEAVE_EMPTY).rstrip()
        message = f"{place(number, channel.index)}: {reason}"
        raise InputError(error.code, channel.field, message) from None


def _refuse_stray_cell(number: int, cells: list[Cell], accounted_for: set[int]) -> None:
    for index, cell in enumerate(cells):
        if index not in accounted_for and not is_blank(cell):
            message = (
                f"{place(number, index)} holds {shown(cell)}, but that column has no header. "
                f"Head the columns, or name {column_letter(index)} in `ignore_columns`."
            )
            raise InputError("unknown_column", None, message)
