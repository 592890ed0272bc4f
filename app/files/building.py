"""Reads a building from its files: a schedule of members, and tables of load cases."""

import codecs
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

from pydantic_core import from_json, to_json

from ..base.problems import ProblemError
from ..base.schema import Input, Notice
from ..base.validation import Parser
from ..checks.building import Building
from ..checks.members import BUILDING_MEMBER
from ..checks.requests import MAX_CASES, MAX_MEMBERS
from ..members import member_type
from .case_rows import add_cases, in_table
from .cases import CASES, case_records, cases_score
from .encodings import decode
from .fields import key, read_label
from .files import (
    ALL_SHEETS,
    head,
    is_json,
    open_tables,
    open_workbook,
    read_sheets,
    sheets_not_read,
)
from .grid import DecimalMark, Grid
from .headers import Naming, pairs_of
from .json_lists import read_items
from .members import MemberRow, ReadingOptions, members_of, table_score
from .program_text import text_tables
from .records import each_sheet
from .schedule import SCHEDULE

_OF_CASES = "cases."


class _CaseList(Input):
    cases: list[Any]


_CASE_LIST: Parser[_CaseList] = Parser(_CaseList)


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
    apart = [content for content in cases if content != members]
    is_here = not cases or len(apart) < len(cases)
    if is_here and others:
        has_demands = any(b'"demand"' in (row.member or b"") for row in table.rows)
        _add_sheets(building, others, for_cases, decimal, are_needed=not (has_demands or apart))
    elif others:
        building.warnings.append(sheets_not_read(others))
    add_case_files(building, apart if others else cases, **options)
    return building


def add_case_files(
    building: Building, files: Sequence[bytes], **options: Unpack[ReadingOptions]
) -> None:
    """Each is a workbook, text, or a JSON list."""
    naming = _namings(options)[1] if files else Naming(CASES)
    for content in files:
        with _in_file("cases"):
            if is_json(content):
                for case in _listed_cases(content):
                    building.add_case(case)
                continue
            if workbook := open_workbook(content, MAX_CASES):
                grids = read_sheets(workbook, None) or [Grid([])]
            else:
                text, warnings = decode(content, options.get("encoding"))
                grids = text_tables(text, warnings, partial(cases_score, naming=naming), MAX_CASES)
        _add_sheets(building, grids, naming, options.get("decimal"), are_needed=True)


def _listed_cases(content: bytes) -> Iterator[object]:
    bare = content.removeprefix(codecs.BOM_UTF8).lstrip()
    whole = b'{"cases":%b}' % bare if bare.startswith(b"[") else content
    return read_items(whole, _CASE_LIST, "cases", MAX_CASES, "batch_too_long")


def _add_sheets(
    building: Building,
    grids: list[Grid],
    naming: Naming,
    decimal: DecimalMark | None,
    are_needed: bool,
) -> None:
    """Where cases are needed but no sheet is known to hold any, the longest says what to map."""
    said: list[Notice] = []
    with _in_file("cases"):
        chosen = [grid for grid in grids if cases_score(head(grid), naming)]
        if are_needed and not chosen:
            chosen = [max(grids, key=lambda grid: sum(1 for _ in grid.rows))]
        records = each_sheet(chosen, lambda grid: case_records(grid, naming, decimal), said)
        add_cases(building, records)
    others = [grid for grid in grids if all(grid is not each for each in chosen)]
    if unread := [grid for grid in others if key(grid.sheet or "") != "programcontrol"]:
        said.append(sheets_not_read(unread))
    building.warnings += (in_table("cases", each) for each in said)


def _namings(options: ReadingOptions) -> tuple[Naming, Naming]:
    """A mapping is for the table that has its field. Both have an axial load."""
    of_members, of_cases = [], []
    for header, target in pairs_of(options.get("map_columns", ())):
        in_cases, in_members = CASES.meaning(target), SCHEDULE.meaning(target)
        is_of_cases = target.startswith(_OF_CASES) or (in_cases and not in_members)
        if is_of_cases or (in_cases and in_cases.field.path == "axial_load_kn"):
            of_cases.append((header, target.removeprefix(_OF_CASES)))
        if not is_of_cases:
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
        error.errors = [in_table(name, each) for each in error.errors]
        raise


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
