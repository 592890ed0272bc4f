"""Reads tables of members or specimens: one a row, under dotted field paths."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Generic, Literal, TypeVar, cast, overload

from ..assessment.results import Refusal
from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import MAX_ERRORS, Parser, shown
from ..members import MEMBER, Member
from ..specimens.model import SPECIMEN, Specimen
from . import headers, peer
from .files import head, open_table
from .grid import MAX_ROWS, DecimalMark, Grid, Row, is_blank, too_many_rows
from .records import Record, read_records

M = TypeVar("M", covariant=True)

# Each error is held in memory, and so many are a fault of the whole file.
MAX_BAD_ROWS = 20_000

_LEAST_KNOWN_NAMES = 2
_FEW_NAMES = 4
# Later bad rows keep one error each, which bounds the memory of a table that is all wrong.
_ROWS_WITH_EVERY_ERROR = 1_000


@dataclass(frozen=True, slots=True)
class MemberRow(Generic[M]):
    """One row, with either its member or its error."""

    number: int
    """As a spreadsheet shows it."""
    id: str | None
    member: M | None = None
    error: InputError | None = None

    def refusal(self) -> Refusal:
        """What stands in a batch for a row without a member."""
        return Refusal(id=self.id, error=cast(InputError, self.error).problem)


@dataclass(frozen=True)
class MemberTable(Generic[M]):
    rows: list[MemberRow[M]] = field(default_factory=list)
    skipped: list[MemberRow[M]] = field(default_factory=list)
    """Sound rows of a PEER table that describe no member; `error` says why. Not in `rows`."""
    warnings: list[Notice] = field(default_factory=list)

    @property
    def all_rows(self) -> list[MemberRow[M]]:
        """With the skipped ones in their places."""
        return sorted(self.rows + self.skipped, key=lambda row: row.number)


@overload
def read_members(
    content: bytes,
    *,
    specimens: Literal[True],
    ignore_columns: Iterable[str] = ...,
    encoding: str | None = ...,
    decimal: DecimalMark | None = ...,
    sheet: str | None = ...,
    max_rows: int = ...,
) -> MemberTable[Specimen]: ...
@overload
def read_members(
    content: bytes,
    *,
    specimens: bool = ...,
    ignore_columns: Iterable[str] = ...,
    encoding: str | None = ...,
    decimal: DecimalMark | None = ...,
    sheet: str | None = ...,
    max_rows: int = ...,
    parser: Parser[Any] | None = ...,
) -> MemberTable[Member]: ...
def read_members(
    content: bytes,
    *,
    specimens: bool = False,
    ignore_columns: Iterable[str] = (),
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    sheet: str | None = None,
    max_rows: int = MAX_ROWS,
    parser: Parser[Any] | None = None,
) -> MemberTable[Any]:
    """Read CSV, TSV, xlsx or a PEER property table. A fault of the whole file is raised.

    `parser`, such as `COLUMN`, narrows the members that are accepted.
    """
    grid = open_table(content, lambda rows: _best_header(rows)[0], encoding, sheet, max_rows)
    header = _find_header(grid)
    if not any(grid.below(header[0])):
        raise _no_members(header)
    if any(islice(grid.below(header[0]), max_rows, None)):
        raise too_many_rows(max_rows)
    table: MemberTable[Any] = MemberTable(warnings=grid.warnings)
    chosen: Parser[Any] = parser or (SPECIMEN if specimens else MEMBER)
    bad_rows = 0
    for record in _records(grid, header, ignore_columns, specimens, decimal):
        if not specimens:
            record.data.pop("test", None)
        row = _validate(record, chosen, MAX_ERRORS if bad_rows < _ROWS_WITH_EVERY_ERROR else 1)
        bad_rows += row.error is not None
        if bad_rows > MAX_BAD_ROWS:
            raise too_many_errors(next(each.error.errors for each in table.all_rows if each.error))
        (table.skipped if record.skipped and not record.errors else table.rows).append(row)
    if not table.rows and not table.skipped:
        raise _no_members(header)
    return table


def too_many_errors(first: list[Notice]) -> InputError:
    message = f"There are over {MAX_BAD_ROWS:,} errors, too many to skip. The first is given here."
    return InputError.of([*first, Notice(code="too_many_errors", message=message)])


def _best_header(rows: list[Row]) -> tuple[int, Row | None]:
    """The row with the most known names, and their number."""
    best: tuple[int, Row | None] = (0, None)
    for row in rows:
        count = peer.known_names(row[1]) or headers.known_names(row[1])
        filled = sum(not is_blank(cell) for cell in row[1])
        # Among the many words of a title, a few may be the names of fields.
        least = _FEW_NAMES if filled > _FEW_NAMES * _LEAST_KNOWN_NAMES else _LEAST_KNOWN_NAMES
        if count >= least and count > best[0]:
            best = count, row
            if count > _FEW_NAMES and 2 * count > filled:
                break
    return best


def _find_header(grid: Grid) -> Row:
    rows = head(grid)
    if not rows:
        raise InputError("empty_table", None, "The file is empty. Send a header and a row or more.")
    _, header = _best_header(rows)
    if header is None:
        peer.refuse_incomplete(rows[0])
        message = (
            f"No header was found; row {rows[0][0]} starts with {shown(rows[0][1][0])}. Put field "
            "paths such as id, type, fc_mpa and bars.count in a row above the members, "
            "parted by commas, semicolons or tabs."
        )
        raise InputError("no_header", None, message)
    if header[0] > rows[0][0]:
        message = f"The header is row {header[0]}. What lies above it was taken for a title."
        grid.warnings.append(Notice(code="title_skipped", message=message))
    return header


def _no_members(header: Row) -> InputError:
    message = (
        f"There is a header in row {header[0]}, but no member below it. "
        "Add a row for each member. If curl sent it with -d, use --data-binary, which keeps lines."
    )
    return InputError("empty_table", None, message)


def _records(
    grid: Grid, header: Row, ignored: Iterable[str], specimens: bool, decimal: DecimalMark | None
) -> Iterator[Record]:
    if peer.known_names(header[1]):
        return peer.read_records(grid, header, ignored, decimal)
    peer.refuse_incomplete(header)
    return read_records(grid, header, headers.read_header(header, ignored, specimens), decimal)


def _validate(record: Record, parser: Parser[M], most_errors: int) -> MemberRow[M]:
    errors = record.errors or ([record.skipped] if record.skipped else [])
    if not errors:
        try:
            return MemberRow(record.number, record.data.get("id"), parser.parse(record.data))
        except InputError as error:
            errors = error.errors
    located = InputError.of([record.locate(each) for each in errors[:most_errors]])
    return MemberRow(record.number, record.data.get("id"), error=located)
