"""Finds a table's headers, and the titles, labels and units around each. A header governs the
rows below it, as far as the next."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from ..base.problems import InputError, TooLargeError
from ..base.schema import Notice
from ..base.units import read_unit
from ..base.validation import shown
from .column_units import label_warnings, refuse_idle_notes, with_column_units, with_general_units
from .fields import TableField, read_label
from .files import head
from .grid import MAX_COLUMNS, MAX_TITLE_ROWS, Cell, Grid, Row, cell_at, is_blank, too_many_rows
from .headers import Header, Naming, read_header, unread_columns
from .numbers import is_number
from .stated_units import Statement, is_sentence, is_unitless, statements, units_named

MAX_HEADINGS = 1_000
_LEAST_KNOWN_NAMES = 2
_FEW_NAMES = 4
_RULE = re.compile(r"[\s\-−–—―=_`]*")
_DIGIT = re.compile(r"[-−]?\d")
_EXAMPLES = {
    "members": "id, type, fc_mpa and bars.count",
    "cases": "member, name and axial_load_kn",
}


@dataclass
class Part:
    """A header, with the rows that belong to it."""

    row: Row
    above: list[Row]
    below: list[Row] = field(default_factory=list)
    start: int = 0
    """The number of its first row, which for a new row of units is not its header's."""
    repeats: "Part | None" = None
    """The part before it, if that has the same header."""
    first: Row | None = None
    """Its first row of data."""
    narrowest: int = MAX_COLUMNS
    """The fewest cells in a row of its data."""
    header: Header = field(init=False)


@dataclass
class Layout:
    grid: Grid
    parts: list[Part]
    skipped: set[int]
    """The numbers of the rows that hold no data."""
    count: int

    def rows(self) -> Iterator[tuple[Part, Row]]:
        later = self.parts[::-1]
        part = later.pop()
        for row in self.grid.rows:
            if row[0] not in self.skipped:
                while later and row[0] >= later[-1].start:
                    part = later.pop()
                yield part, row


def header_score(cells: list[Cell], naming: Naming) -> int:
    """How many fields a row names, if enough for a header."""
    meanings = naming.meanings(cells)
    filled = sum(not is_blank(cell) for cell in cells)
    # Among the many words of a title, a few may be the names of fields.
    least = _FEW_NAMES if filled > _FEW_NAMES * _LEAST_KNOWN_NAMES else _LEAST_KNOWN_NAMES
    least += least == _LEAST_KNOWN_NAMES and not all(each.is_path for each in meanings)
    is_header = len(meanings) >= least and naming.vocabulary.is_complete(meanings)
    return len(meanings) if is_header else 0


def best_header(rows: list[Row], score: Callable[[list[Cell]], int]) -> tuple[int, Row | None]:
    """The row with the most known names before any data, and their number."""
    best: tuple[int, Row | None] = (0, None)
    for row in rows:
        if best[0] > _LEAST_KNOWN_NAMES and sum(map(is_number, row[1])) >= _LEAST_KNOWN_NAMES:
            break
        if (count := score(row[1])) > best[0]:
            best = count, row
            if count > _FEW_NAMES and 2 * count > sum(not is_blank(cell) for cell in row[1]):
                break
    return best


def find_header(grid: Grid, naming: Naming, score: Callable[[list[Cell]], int]) -> Row:
    rows = head(grid)
    if not rows:
        raise InputError("empty_table", None, "The file is empty. Send a header and a row or more.")
    if header := best_header(rows, score)[1]:
        return header
    table = naming.vocabulary.table
    message = (
        f"No header was found; row {rows[0][0]} starts with {shown(rows[0][1][0])}. Put field "
        f"paths such as {_EXAMPLES[table]} in a row above the {table}, parted by commas, "
        "semicolons or tabs, or give each header's field in `map_columns`."
    )
    sample = next((row for row in rows if has_number(row[1])), rows[-1])
    words = [row for row in rows if row[0] < sample[0]]
    likely = max(words, key=lambda row: len(_filled(row[1])), default=(0, []))
    unknown = [i for i in _filled(likely[1]) if not naming.meaning(i, likely[1][i])]
    errors = [Notice(code="no_header", message=message)]
    raise unread_columns(errors, likely, unknown, naming.vocabulary, sample)


def lay_out(
    grid: Grid,
    header: Row,
    naming: Naming,
    max_rows: int,
    has_unused: Callable[[list[Cell]], bool] = lambda _: False,
) -> Layout:
    """`has_unused` says of a header that its unknown columns are a program's, and need no word."""
    titles = [row for row in head(grid) if row[0] < header[0]]
    finder = _Finder(naming, Part(header, titles))
    for row in grid.below(header[0]):
        finder.take(row)
        if finder.count > max_rows:
            raise too_many_rows(max_rows)
    finder.finish()
    parts = [part for part in finder.parts if part.first] or finder.parts[:1]
    notes = [*statements(finder.notes)]
    general: list[Statement] = []
    for part in parts:
        grid.warnings += _skipped_warnings(part, naming)
        around = part.above + part.below
        if part.repeats and part.repeats.first and not any(statements(around)):
            part.header = part.repeats.header
            continue
        read = read_header(part.row, naming, part.first, has_unused(part.row[1]))
        last_title = part.below[0][0] - 1 if part.start > part.row[0] else part.row[0]
        columns, said = with_column_units(read.columns, around, last_title, naming.vocabulary)
        # What an earlier part's title said may well hold for this one, unless it has its own.
        general = said + [
            s for s in general if all(s.unit.dimension != n.unit.dimension for n in said)
        ]
        part.header = replace(
            read, columns=with_general_units(columns, general + notes, grid.warnings)
        )
        refuse_idle_notes(part.header.columns, notes)
        grid.warnings += label_warnings(columns, around, naming.vocabulary)
        general += [
            Statement(part.row[0], column.unit)
            for column in columns
            if column.is_path and column.unit and column.unit != column.field.unit
        ]
    return Layout(grid, parts, finder.skipped, finder.count)


def no_rows(header: Row, what: str) -> InputError:
    message = (
        f"There is a header in row {header[0]}, but no {what} below it. "
        f"Add a row for each {what}. If curl sent it with -d, use --data-binary, which keeps lines."
    )
    return InputError("empty_table", None, message)


def has_number(cells: list[Cell]) -> bool:
    # From the end, where the numbers usually are.
    return any(
        not isinstance(cell, str) or is_number(cell) for cell in reversed(cells) if cell != ""
    )


class _Finder:
    """Sorts the rows below a first header into data and further headings."""

    def __init__(self, naming: Naming, first: Part) -> None:
        self._naming = naming
        self.parts = [first]
        self.skipped = {number for number, _ in (*first.above, first.row)}
        self.notes: list[Row] = []
        self.count = 0
        # Rows of words: titles if a header follows, and otherwise notes or bad rows.
        self._waiting: list[Row] = []

    def take(self, row: Row) -> None:
        part, cells = self.parts[-1], row[1]
        if cells == part.row[1]:
            self._start(row)
        elif has_number(cells) or self._is_typed(cells):
            self._add_data([*self._waiting, row])
        elif all(_RULE.fullmatch(str(cell)) for cell in cells):
            self.skipped.add(row[0])
        elif self._is_header(cells):
            self._start(row)
        elif not is_sentence(cells) and self._is_label(cells):
            if part.first or self._waiting:
                self._start(part.row, row[0])
            self.parts[-1].below.append(row)
            self.skipped.add(row[0])
        elif len(self._waiting) < MAX_TITLE_ROWS:
            self._waiting.append(row)
        else:
            self._add_data([*self._waiting, row])

    def finish(self) -> None:
        self._add_data(self._waiting)
        if len(self.parts) > 1 and not self.parts[-1].first:
            # Units below the last row can only be meant for those above.
            self.notes += self.parts[-1].below

    def _add_data(self, rows: list[Row]) -> None:
        part = self.parts[-1]
        for row in rows:
            if self._waiting and len(self.notes) < MAX_TITLE_ROWS and self._is_note(row):
                self.notes.append(row)
                self.skipped.add(row[0])
                continue
            part.first = part.first or row
            part.narrowest = min(part.narrowest, len(row[1]))
            self.count += 1
        self._waiting = []

    def _start(self, header: Row, start: int = 0) -> None:
        before, above = self.parts[-1], self._waiting
        self.skipped.update(number for number, _ in (*above, header))
        self._waiting = []
        is_repeat = header[1] == before.row[1]
        if is_repeat and not above and not start and before.first:
            return
        if not before.first and not above:
            # Labels in a reader's own language, or units, above this header.
            self.parts.pop()
            own = [before.row] if before.start <= before.row[0] and not is_repeat else []
            above = [*before.above, *own, *before.below]
            before = before.repeats or before
            is_repeat = header[1] == before.row[1] and bool(before.first)
        if len(self.parts) >= MAX_HEADINGS:
            message = f"A table may have {MAX_HEADINGS:,} headers at most. Give it one."
            raise TooLargeError("too_many_headers", None, message)
        part = Part(header, above, start=start or header[0], repeats=before if is_repeat else None)
        self.parts.append(part)

    def _is_header(self, cells: list[Cell]) -> bool:
        part = self.parts[-1]
        score = header_score(cells, self._naming)
        if not score or (score <= _FEW_NAMES and 2 * score < len(_filled(cells))):
            return False
        # Straight below a header, other names for its fields are labels.
        is_beside = not part.first and not self._waiting and part.start <= part.row[0]
        return not is_beside or self._paths(cells) > self._paths(part.row[1]) / 2 + 1

    def _paths(self, cells: list[Cell]) -> int:
        return sum(each.is_path for each in self._naming.meanings(cells))

    def _under(self, cells: list[Cell]) -> Iterator[tuple[TableField, str]]:
        """The filled cells that stand in the current header's columns."""
        for index in _filled(cells):
            if meaning := self._naming.meaning(index, cell_at(self.parts[-1].row[1], index)):
                yield meaning.field, read_label(cells[index])

    def _is_typed(self, cells: list[Cell]) -> bool:
        """Whether a row without plain numbers has a type, or values such as 12-D25 and 24 in."""
        under = list(self._under(cells))
        has_values = any(each.kind != "text" and _DIGIT.match(text) for each, text in under)
        is_values = has_values and len(under) > 2 and not header_score(cells, self._naming)
        return is_values or any(each.choice(text) for each, text in under)

    def _is_note(self, row: Row) -> bool:
        cells = row[1]
        is_alone = len(_filled(cells)) == 1 and any(statements([row])) and not self._is_mark(cells)
        return (is_alone or is_sentence(cells)) and not has_number(cells)

    def _is_mark(self, cells: list[Cell]) -> bool:
        """A lone id such as TF is a member without its values, and no note."""
        return any(
            each.kind == "text" and text.isalnum() and text.isascii()
            for each, text in self._under(cells)
        )

    def _is_label(self, cells: list[Cell]) -> bool:
        """Whether a row without numbers gives units, or labels straight below a header."""
        texts = [text for each, text in self._under(cells) if each.unit or each.kind == "number"]
        words = [text for text in texts if not is_unitless(text)]
        if any(_DIGIT.match(text) for text in words):
            return False
        units = [t for t in words if read_unit(t) or units_named(f"({t})") or units_named(t)]
        is_beside = not self.parts[-1].first and not self._waiting
        return 2 * len(units) >= len(words) > 0 or (is_beside and len(words) >= _LEAST_KNOWN_NAMES)


def _skipped_warnings(part: Part, naming: Naming) -> Iterator[Notice]:
    # ETABS and SAP2000 always write such a title.
    titles = [row for row in part.above if not read_label(row[1][0]).upper().startswith("TABLE:")]
    if titles:
        message = f"The header is row {part.row[0]}. What lies above it was taken for a title."
        if titles[0][0] > part.row[0] or part.repeats:
            message = f"Row {titles[0][0]} was taken for a title."
        yield Notice(code="title_skipped", message=message)
    for number, cells in part.below:
        texts = [read_label(cells[index]) for index in _filled(cells)]
        if not all(read_unit(t) or is_unitless(t) or naming.vocabulary.meaning(t) for t in texts):
            yield Notice(code="title_skipped", message=f"Row {number} was taken for labels.")


def _filled(cells: list[Cell]) -> list[int]:
    return [index for index, cell in enumerate(cells) if not is_blank(cell)]
