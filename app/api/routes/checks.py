"""Check a building's members under all their load cases, and list the design bases."""

from typing import Annotated

from fastapi import Depends, Query, Request, Response

from ...checks import examples
from ...checks.bases import describe_bases
from ...checks.check import BuildingCheck, CheckQuery
from ...checks.descriptions import BasisDescription
from ...checks.requests import CHECK_REQUEST, ListedCases
from ...checks.results import CheckResult
from ...files.check_json import read_check
from ...reports.sheet import CONTENT_SECURITY_POLICY, check_sheets
from ..assessment_query import applied_calibration
from ..operations import HTML, JSON, documented, new_router, preferred
from ..serving.lanes import offload, stop_if_abandoned
from ..serving.spool import spooled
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
        CheckResult, body=CHECK_REQUEST, examples={"frame": examples.BUILDING}, also_gives=[HTML]
    ),
)
async def check_building(
    request: Request, query: Annotated[CheckQuery, Depends(_read_query)]
) -> Response:
    """Members under all their load cases, by a design basis.

    A member is `pass`, `fail` or `not_verified`, and lists what was not checked. A bad member
    gives an error in its place, and spoils no other; one with a bad case is not verified.
    Under `Accept: text/html` the answer is the calculation sheets, as one document.
    """
    content = await request.body()

    def work() -> Response:
        building, basis, project = read_check(content)
        check = BuildingCheck(building, basis, query, project, between_members=stop_if_abandoned)
        if preferred(request, HTML) == HTML:
            sheets = spooled(map(str.encode, check_sheets(check, wording_of(request))), _SHEETS)
            sheets.headers["Content-Security-Policy"] = CONTENT_SECURITY_POLICY
            return sheets
        return spooled(check.json_parts(), JSON)

    return await offload(request, work)


@router.get("/bases")
async def list_bases() -> list[BasisDescription]:
    """Each design basis: its settings, the clauses that it checks, and what it does not."""
    return describe_bases()
