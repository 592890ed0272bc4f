"""Runs `check` here or on a service: its verdicts, and the file that was asked for."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

from pydantic_core import to_json

from ..checks.check import BuildingCheck, CheckQuery
from ..checks.results import CheckResult
from ..files.check_input import read_check_input
from ..files.check_tables import CheckTable, Results, write_check
from ..files.intake import MemberOptions, table_options
from ..texts import Wording
from . import places

if TYPE_CHECKING:
    from ..client import Client


@dataclass(frozen=True, kw_only=True)
class Asked:
    members: bytes
    cases: list[bytes]
    basis: dict[str, Any]
    project: dict[str, Any]
    query: CheckQuery
    calibration: str | None
    reading: MemberOptions
    format: Literal["table", "json", "csv", "xlsx", "html"]
    table: CheckTable
    wording: Wording

    @property
    def lists_cases(self) -> bool:
        return self.format in ("json", "xlsx") or (self.format, self.table) == ("csv", "cases")


def run_here(asked: Asked) -> tuple[CheckResult, bytes | None]:
    """The result holds only the governing cases. A table for people is made from it."""
    from ..local import _applied

    calibration = places.local_calibration(asked.calibration)
    query = replace(asked.query, calibration=None if calibration is None else _applied(calibration))
    building, basis, project = read_check_input(
        asked.members, asked.cases, asked.basis, asked.project, **table_options(asked.reading)
    )
    result = BuildingCheck(building, basis, replace(query, cases="governing"), project).result()
    whole = BuildingCheck(building, basis, query, project)
    if asked.format == "html":
        from ..reports.sheet import check_sheets

        return result, "".join(check_sheets(whole, asked.wording)).encode()
    if asked.format == "json":
        return result, b"".join((*whole.json_parts(), b"\n"))
    return result, _as_table(asked, result, whole if asked.lists_cases else result.results)


def run_there(asked: Asked, client: "Client") -> tuple[CheckResult, bytes | None]:
    files = asked.members, asked.cases
    given: dict[str, Any] = {
        "basis": asked.basis,
        "project": asked.project,
        "only": list(asked.query.members),
        "calibration": asked.calibration,
        **asked.reading,
    }
    is_governing = asked.query.cases == "governing"
    result = client.check(*files, governing_only=is_governing or not asked.lists_cases, **given)
    if asked.format == "html":
        language, units = asked.wording.language, asked.wording.units
        sheets = client.check_sheets(
            *files, governing_only=is_governing, language=language, units=units, **given
        )
        return result, sheets.encode()
    if asked.format == "json":
        return result, to_json(result) + b"\n"
    return result, _as_table(asked, result, result.results)


def _as_table(asked: Asked, result: CheckResult, results: Results) -> bytes | None:
    if asked.format != "csv" and asked.format != "xlsx":
        return None
    return write_check(
        results,
        result.basis,
        asked.format,
        table=asked.table,
        project=result.project,
        warnings=result.warnings,
        engine_version=result.engine_version,
        wording=asked.wording,
    )
