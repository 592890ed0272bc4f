"""Reads a building from its files: a schedule of members, and tables of load cases."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Unpack

from pydantic_core import from_json, to_json

from ..base.problems import InputError, ProblemError
from ..base.schema import Notice
from ..base.validation import Parser, shown
from ..checks.building import Building
from ..checks.members import BUILDING_MEMBER
from ..checks.requests import LOAD_CASE, MAX_CASES, MAX_MEMBERS, LoadCase
from ..members import member_type
from .cases import CASES, TENSION, case_records, cases_score
from .encodings import decode
from .envelopes import combine_envelopes
from .fields import key, read_label
from .files import ALL_SHEETS, head, open_tables, open_workbook, read_sheets, sheets_not_read
from .grid import DecimalMark, Grid
from .headers import Naming, pairs_of
from .members import MemberRow, ReadingOptions, members_of, table_score
from .program_text import text_tables
from .records import Record, each_sheet
from .schedule import SCHEDULE

_OF_CASES = "cases."
_NAMES_LISTED = 5
_CASE_FIELDS = frozenset(LoadCase.model_fields)
# Above the axial loads of most beams.
_SURE_AXIAL_KN = 100
_MOSTLY = 3
_ENVELOPE = Notice(
    code="envelope_combined",
    field="cases",
    message="Envelope rows (Max, Min) are not concurrent, so every combination of their extreme "
    "axial loads and moments was checked, with the greatest shears.",
)
_UNCOMBINED = Notice(
    code="not_a_combination",
    field="cases",
    message="Some of its cases are not load combinations, so their actions may be unfactored.",
)
_MOSTLY_TENSION = Notice(
    code="wrong_sign",
    field="cases",
    message="Most axial loads were read as tension. Check their sign: `axial_load_kn` is positive "
    "in compression, and the P of ETABS and SAP2000 in tension.",
)


class _PackingParser(Parser[bytes]):
    """Checks a row while its place is known, and keeps it as JSON."""

    def __init__(self) -> None:
        self.annotation = BUILDING_MEMBER.annotation

    def parse(self, data: object) -> bytes:
        # The check itself explains why it takes no beam on a simple span.
        if member_type(data) != "beam":
            BUILDING_MEMBER.parse(data)
        return to_json(data)


def read_building(
    members: bytes, cases: Sequence[bytes] = (), **options: Unpack[ReadingOptions]
) -> Building:
    """Without `cases`, the members' workbook may hold them. Every sheet with a table is read."""
    for_members, for_cases = _namings(options)
    encoding, decimal = options.get("encoding"), options.get("decimal")
    building = Building()
    with _in_file("members"):
        sheets, others = _member_sheets(members, for_members, encoding, options.get("sheet"))
        table = members_of(sheets, for_members, _PackingParser(), decimal, MAX_MEMBERS)
    building.warnings += table.warnings
    _add_members(building, table.all_rows)
    grids = [] if cases else [grid for grid in others if cases_score(head(grid), for_cases)]
    unread = [grid for grid in others if all(grid is not each for each in grids)]
    with _in_file("cases"):
        for content in cases:
            found, passed_over = _case_sheets(content, for_cases, encoding)
            grids += found
            unread += [grid for grid in passed_over if content != members]
        if not grids and unread and not any(b'"demand"' in (r.member or b"") for r in table.rows):
            # No sheet is known to hold the cases, so the likeliest says which headers to map.
            grids = [max(unread, key=lambda grid: sum(1 for _ in grid.rows))]
        _add_cases(building, _records(grids, for_cases, decimal, building.warnings))
    names = {grid.sheet for grid in grids}
    if unread := [grid for grid in unread if grid.sheet not in names]:
        building.warnings.append(sheets_not_read(unread))
    return building


def _namings(options: ReadingOptions) -> tuple[Naming, Naming]:
    """A mapping is for the cases if its field says so, or if only a case has that field."""
    of_members, of_cases = [], []
    for header, target in pairs_of(options.get("map_columns", ())):
        if target.startswith(_OF_CASES) or (CASES.meaning(target) and not SCHEDULE.meaning(target)):
            of_cases.append((header, target.removeprefix(_OF_CASES)))
        else:
            of_members.append((header, target))
    ignored, kept = [*options.get("ignore_columns", ())], [*options.get("keep_columns", ())]
    # To ignore the members' column T is not to ignore the cases' torsion.
    cases = replace(Naming.of(CASES, ignored + kept, (), of_cases), ignores_known=False)
    return Naming.of(SCHEDULE, ignored, kept, of_members), cases


@contextmanager
def _in_file(name: str) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        error.errors = [_named(name, each) for each in error.errors]
        raise


def _named(file: str, notice: Notice) -> Notice:
    return notice.model_copy(update={"message": f"In the {file}. {notice.message}"})


def _member_sheets(
    content: bytes, naming: Naming, encoding: str | None, sheet: str | None
) -> tuple[list[Grid], list[Grid]]:
    """Those of members, and the workbook's others."""
    workbook = open_workbook(content, MAX_CASES)
    if workbook is None:
        return open_tables(
            content, lambda r: table_score(r, naming), encoding, sheet, MAX_CASES
        ), []
    grids = read_sheets(workbook, None)
    own = [grid for grid in grids if not _is_a_programs(grid)]
    if sheet in (None, ALL_SHEETS):
        chosen = [grid for grid in own if table_score(head(grid), naming)] or own[:1] or [Grid([])]
    else:
        chosen = read_sheets(workbook, sheet)
    names = {grid.sheet for grid in chosen}
    return chosen, [grid for grid in grids if grid.sheet not in names]


def _is_a_programs(grid: Grid) -> bool:
    """A program's tables of sections have widths and depths too, but no bars."""
    return read_label(head(grid)[0][1][0]).startswith("TABLE:")


def _case_sheets(
    content: bytes, naming: Naming, encoding: str | None
) -> tuple[list[Grid], list[Grid]]:
    """Those of cases, and the file's others."""
    if workbook := open_workbook(content, MAX_CASES):
        grids = read_sheets(workbook, None)
    else:
        text, warnings = decode(content, encoding)
        grids = text_tables(text, warnings, lambda rows: cases_score(rows, naming), MAX_CASES)
    chosen = [grid for grid in grids if cases_score(head(grid), naming)]
    chosen = chosen or [max(grids, key=lambda grid: sum(1 for _ in grid.rows), default=Grid([]))]
    others = [grid for grid in grids if all(grid is not each for each in chosen)]
    return chosen, [grid for grid in others if key(grid.sheet or "") != "programcontrol"]


def _add_members(building: Building, rows: list[MemberRow[bytes]]) -> None:
    """With a sheet for each storey, the same marks come again on each."""
    sheets_of = Counter(member_id for member_id, _ in {(row.id, row.sheet) for row in rows})
    is_by_sheet = any(count > 1 for member_id, count in sheets_of.items() if member_id)
    if is_by_sheet:
        message = "Several sheets have the same ids, so each member was named `<sheet>/<id>`."
        building.warnings.append(Notice(code="named_by_sheet", field="id", message=message))
    for row in rows:
        member_id = f"{row.sheet}/{row.id}" if is_by_sheet and row.id else row.id
        if row.member is None:
            building.add_member(replace(row, id=member_id).refusal())
        else:
            building.add_member(from_json(row.member) | {"id": member_id})
        if row.kept and member_id:
            building.kept[member_id] = row.kept


def _records(
    grids: list[Grid], naming: Naming, decimal: DecimalMark | None, warnings: list[Notice]
) -> Iterator[Record]:
    said: list[Notice] = []
    yield from each_sheet(grids, lambda grid: case_records(grid, naming, decimal), said)
    warnings += (_named("cases", each) for each in said)


def _add_cases(building: Building, records: Iterable[Record]) -> None:
    uncombined: dict[str, None] = {}
    signs: Counter[bool] = Counter()
    for record in combine_envelopes(records):
        data, errors = record.data, record.errors
        case = _case(data, building)
        member_id = case.get("member")
        if not errors:
            try:
                building.add_case(LOAD_CASE.parse(case))
            except InputError as error:
                errors = error.errors
        if errors:
            located = [_named("cases", record.locate(each)) for each in errors]
            building.add_unreadable_case(member_id, case.get("name"), located)
        elif member_id is not None and member_id in building:
            if "is_envelope" in data:
                building.warn(member_id, _ENVELOPE)
            if key(data.get("case_type", "")) not in ("", "combination", "combo"):
                uncombined[case["name"]] = None
                building.warn(member_id, _UNCOMBINED)
            if abs(case["axial_load_kn"]) >= _SURE_AXIAL_KN:
                signs[case["axial_load_kn"] > 0] += 1
    if uncombined:
        names = ", ".join(map(shown, [*uncombined][:_NAMES_LISTED]))
        more = ", …" if len(uncombined) > _NAMES_LISTED else ""
        message = f"These are not load combinations, and were checked as they stand: {names}{more}."
        building.warnings.append(Notice(code="not_a_combination", field="cases", message=message))
    if signs[False] > _MOSTLY * signs[True]:
        building.warnings.append(_MOSTLY_TENSION)


def _case(data: dict[str, Any], building: Building) -> dict[str, Any]:
    """A row belongs to the member `<storey>/<label>`, or else to `<label>`."""
    case = {name: value for name, value in data.items() if name in _CASE_FIELDS}
    if TENSION in data:
        case["axial_load_kn"] = 0.0 - data[TENSION]
    storey, label = data.get("storey"), data.get("member")
    if storey and label and (f"{storey}/{label}" in building or label not in building):
        storey, case["member"] = None, f"{storey}/{label}"
    step = " ".join(filter(None, (data.get("step_type"), data.get("step_number"))))
    case["location"] = (
        ", ".join(filter(None, (storey, data.get("station"), data.get("location"), step))) or None
    )
    return case
