"""Reads tables of members or specimens: one a row, under dotted field paths."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Generic, Literal, TypedDict, TypeVar, Unpack, cast, overload

from ..assessment.results import Refusal
from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import MAX_ERRORS, Parser
from ..members import MEMBER, Member
from ..specimens.model import SPECIMEN, Specimen
from . import peer, schedule
from .files import head, open_tables
from .grid import MAX_ROWS, Cell, DecimalMark, Grid, Row, too_many_rows
from .headers import ColumnMap, Naming
from .layout import best_header, find_header, header_score, lay_out, no_rows
from .records import Record, each_sheet, read_records

M = TypeVar("M", covariant=True)

# Each error is held in memory, and so many are a fault of the whole file.
MAX_BAD_ROWS = 20_000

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
    kept: dict[str, str] | None = None
    """The cells that are carried to its result, by header."""
    sheet: str | None = None
    """Only where several are read."""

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
        sheets = list(dict.fromkeys(row.sheet for row in self.rows + self.skipped))
        return sorted(self.rows + self.skipped, key=lambda r: (sheets.index(r.sheet), r.number))

    @property
    def kept_columns(self) -> list[dict[str, str] | None]:
        """For each of `all_rows`. A row's sheet is among them where several were read."""
        return [
            {"sheet": row.sheet, **(row.kept or {})} if row.sheet else row.kept
            for row in self.all_rows
        ]


class ReadingOptions(TypedDict, total=False):
    ignore_columns: Iterable[str]
    keep_columns: Iterable[str]
    map_columns: ColumnMap
    encoding: str | None
    decimal: DecimalMark | None
    sheet: str | None


@overload
def read_members(
    content: bytes,
    *,
    specimens: Literal[True],
    max_rows: int = ...,
    **options: Unpack[ReadingOptions],
) -> MemberTable[Specimen]: ...
@overload
def read_members(
    content: bytes,
    *,
    specimens: bool = ...,
    max_rows: int = ...,
    parser: Parser[Any] | None = ...,
    **options: Unpack[ReadingOptions],
) -> MemberTable[Member]: ...
def read_members(
    content: bytes,
    *,
    specimens: bool = False,
    max_rows: int = MAX_ROWS,
    parser: Parser[Any] | None = None,
    **options: Unpack[ReadingOptions],
) -> MemberTable[Any]:
    """Read text, a workbook or a PEER property table. A fault of the whole file is raised.

    `parser`, such as `COLUMN`, narrows the members that are accepted.
    """
    naming = Naming.of(
        schedule.MEMBERS,
        options.get("ignore_columns", ()),
        options.get("keep_columns", ()),
        options.get("map_columns", ()),
        reads_tests=specimens,
    )
    encoding, sheet = options.get("encoding"), options.get("sheet")
    grids = open_tables(content, lambda rows: table_score(rows, naming), encoding, sheet, max_rows)
    chosen: Parser[Any] = parser or (SPECIMEN if specimens else MEMBER)
    return members_of(grids, naming, chosen, options.get("decimal"), max_rows)


def table_score(rows: list[Row], naming: Naming) -> int:
    return best_header(rows, lambda cells: _score(cells, naming))[0]


def members_of(
    grids: list[Grid], naming: Naming, parser: Parser[M], decimal: DecimalMark | None, max_rows: int
) -> MemberTable[M]:
    table: MemberTable[M] = MemberTable()
    said: dict[str, Notice] = {}

    def remark(code: str, path: str, message: str) -> None:
        if message not in said:
            said[message] = Notice(code=code, field=path, message=message)

    bad_rows = 0
    records = each_sheet(grids, lambda g: _records(g, naming, decimal, max_rows), table.warnings)
    for count, record in enumerate(records):
        if count >= max_rows:
            raise too_many_rows(max_rows)
        if not naming.reads_tests:
            record.data.pop("test", None)
        most_errors = MAX_ERRORS if bad_rows < _ROWS_WITH_EVERY_ERROR else 1
        row = _validate(record, parser, most_errors, remark)
        bad_rows += row.error is not None
        if bad_rows > MAX_BAD_ROWS:
            raise too_many_errors(next(each.error.errors for each in table.all_rows if each.error))
        (table.skipped if record.skipped and not record.errors else table.rows).append(row)
    table.warnings.extend(said.values())
    return table


def too_many_errors(first: list[Notice]) -> InputError:
    message = f"There are over {MAX_BAD_ROWS:,} errors, too many to skip. The first is given here."
    return InputError.of([*first, Notice(code="too_many_errors", message=message)])


def _score(cells: list[Cell], naming: Naming) -> int:
    return peer.known_names(cells) or header_score(cells, naming)


def _records(
    grid: Grid, naming: Naming, decimal: DecimalMark | None, max_rows: int
) -> Iterator[Record]:
    rows = head(grid)
    likely = best_header(rows, lambda cells: _score(cells, naming))[1]
    if rows and not peer.known_names((likely or rows[0])[1]):
        peer.refuse_incomplete(likely or rows[0])
    header = find_header(grid, naming, lambda cells: _score(cells, naming))
    if not any(grid.below(header[0])):
        raise no_rows(header, "member")
    if not peer.known_names(header[1]):
        layout = lay_out(grid, header, naming, max_rows)
        if not layout.count:
            raise no_rows(header, "member")
        return read_records(layout, naming.vocabulary, decimal)
    if any(islice(grid.below(header[0]), max_rows, None)):
        raise too_many_rows(max_rows)
    return peer.read_records(grid, header, naming.ignored | naming.kept, decimal)


def _validate(
    record: Record, parser: Parser[M], most_errors: int, remark: schedule.Remark
) -> MemberRow[M]:
    data, member = record.data, None
    if (storey := data.pop("storey", None)) and "id" in data:
        data["id"] = f"{storey}/{data['id']}"
    errors = record.errors or ([record.skipped] if record.skipped else [])
    if not errors:
        try:
            schedule.complete(data, remark)
            member = parser.parse(data)
        except InputError as error:
            errors = error.errors
    located = InputError.of([record.locate(e) for e in errors[:most_errors]]) if errors else None
    return MemberRow(record.number, data.get("id"), member, located, record.kept, record.sheet)
