"""Runs `check` here or on a service: its verdicts, and the file that was asked for."""

from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

from pydantic_core import to_json

from .. import local
from ..checks.check import BuildingCheck
from ..checks.results import CheckResult
from ..files.check_tables import CheckTable, Results, write_check
from ..texts import Wording
from . import places

if TYPE_CHECKING:
    from ..client import Client


@dataclass(frozen=True, kw_only=True)
class Asked:
    files: tuple[bytes, list[bytes]]
    """The members, and the cases."""
    arguments: dict[str, Any]
    """As `local.check` and `client.check` take them."""
    format: Literal["table", "json", "csv", "xlsx", "html"]
    table: CheckTable
    wording: Wording

    @property
    def lists_cases(self) -> bool:
        return self.format in ("json", "xlsx") or (self.format, self.table) == ("csv", "cases")


def run_here(asked: Asked) -> tuple[CheckResult, bytes | None]:
    """The result holds only the governing cases. A table for people is made from it."""
    calibration = places.local_calibration(asked.arguments["calibration"])
    whole = local.building_check(
        *asked.files, False, **asked.arguments | {"calibration": calibration}
    )
    governing = replace(whole.query, cases="governing")
    result = BuildingCheck(whole.building, whole.basis, governing, whole.project).result()
    if asked.format == "html":
        from ..reports.sheet import check_sheets

        return result, "".join(check_sheets(whole, asked.wording)).encode()
    if asked.format == "json":
        return result, b"".join((*whole.json_parts(), b"\n"))
    return result, _as_table(asked, result, whole if asked.lists_cases else result.results)


def run_there(asked: Asked, client: "Client") -> tuple[CheckResult, bytes | None]:
    members, cases = asked.files
    brief: dict[str, Any] = {} if asked.lists_cases else {"governing_only": True}
    result = client.check(members, cases, **asked.arguments | brief)
    if asked.format == "html":
        worded = asked.arguments | asdict(asked.wording)
        return result, client.check_sheets(members, cases, **worded).encode()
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
