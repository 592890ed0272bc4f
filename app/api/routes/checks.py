"""Check a building's members under all their load cases, and list the design bases."""

from dataclasses import replace
from typing import Annotated

from fastapi import Depends, Query, Request, Response

from ...checks import examples
from ...checks.bases import describe_bases
from ...checks.check import BuildingCheck, CheckQuery
from ...checks.descriptions import BasisDescription
from ...checks.requests import CHECK_REQUEST, ListedCases
from ...checks.results import CheckResult
from ...files.check_input import read_check_input
from ...files.check_tables import CheckTable, write_check
from ...reports.sheet import CONTENT_SECURITY_POLICY, check_sheets
from ..assessment_query import applied_calibration
from ..check_query import BasisParameters, ProjectParameters
from ..operations import HTML, JSON, documented, new_router, preferred
from ..serving.lanes import offload, pause_or_stop
from ..serving.spool import spooled
from ..uploads import (
    BUILDING_BODIES,
    CSV,
    TABLE_ANSWERS,
    MemberOptions,
    read_building_upload,
    table_format,
    table_response,
)
from ..wording import wording_of

router = new_router("/v1", "checks")

_SHEETS = f"{HTML}; charset=utf-8"


async def _read_query(
    request: Request,
    cases: Annotated[
        ListedCases, Query(description="`governing` lists only each limit state's worst case.")
    ] = "all",
    working: Annotated[
        bool, Query(description="Adds each limit state's worst case, worked through by clause.")
    ] = False,
    member: Annotated[
        list[str] | None, Query(description="Checks only the member of this id; may be repeated.")
    ] = None,
    calibration: Annotated[
        str | None, Query(description="The id of a stored calibration to apply under `factored`.")
    ] = None,
) -> CheckQuery:
    applied = None if calibration is None else await applied_calibration(request, calibration)
    return CheckQuery(cases=cases, working=working, members=member or (), calibration=applied)


@router.post(
    "/checks",
    **documented(
        CheckResult,
        body=CHECK_REQUEST,
        examples={"frame": examples.BUILDING},
        also_takes=BUILDING_BODIES,
        also_gives=[HTML, *TABLE_ANSWERS],
    ),
)
async def check_building(
    request: Request,
    query: Annotated[CheckQuery, Depends(_read_query)],
    given_basis: BasisParameters,
    given_project: ProjectParameters,
    options: MemberOptions,
    table: Annotated[
        CheckTable, Query(description="What a row of CSV holds. A workbook has a sheet for each.")
    ] = "members",
) -> Response:
    """Members under all their load cases, by a design basis.

    A member is `pass`, `fail` or `not_verified`, and lists what was not checked. A bad member
    gives an error in its place, and spoils no other; one with a bad case is not verified.

    Send JSON; or a form with the files `members` and `cases`, or one workbook that holds both,
    with `basis` and its settings in the query. `Accept` can ask for the calculation sheets as
    one HTML document, or for tables as CSV or xlsx.
    """
    upload, cases = await read_building_upload(request)
    media_type, wording = preferred(request, HTML, *TABLE_ANSWERS), wording_of(request)

    def build_response() -> Response:
        building, basis, project = read_check_input(
            upload.content, cases, given_basis, given_project, upload.is_json, **options
        )
        is_summary = media_type == CSV and table != "cases"
        asked = replace(query, cases="governing") if is_summary else query
        check = BuildingCheck(building, basis, asked, project, between_members=pause_or_stop)
        if media_type == JSON:
            return spooled(check.json_parts(), JSON)
        if media_type == HTML:
            sheets = spooled(map(str.encode, check_sheets(check, wording)), _SHEETS)
            sheets.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
            return sheets
        format = table_format(request) or "csv"
        content = write_check(
            check,
            basis,
            format,
            table=table,
            project=project,
            warnings=building.warnings,
            wording=wording,
        )
        return table_response(content, format, "check")

    return await offload(request, build_response)


@router.get("/bases")
async def list_bases() -> list[BasisDescription]:
    """Each design basis: its settings, the clauses that it checks, and what it does not."""
    return describe_bases()
