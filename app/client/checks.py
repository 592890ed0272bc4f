"""Puts a check's members, cases and settings into a request."""

from collections.abc import Sequence
from typing import Any, Unpack

from ..files import intake
from ..files.intake import Cases, Data, MemberOptions, Members
from .connection import Form


class CheckAsked(MemberOptions, total=False):
    basis: Data | str | None
    project: Data | None
    only: Sequence[str]
    governing_only: bool
    calibration: str | None


def check_request(
    members: Members,
    cases: Cases,
    basis: Data | str | None = None,
    project: Data | None = None,
    only: Sequence[str] = (),
    governing_only: bool = False,
    calibration: str | None = None,
    **options: Unpack[MemberOptions],
) -> tuple[bytes | Form, dict[str, Any]]:
    """Its body and its query."""
    first, others = intake.check_files(members, cases)
    query = {
        **_renamed(intake.named(basis), intake.BASIS_PARAMETERS),
        **_renamed(intake.named(project), intake.PROJECT_PARAMETERS),
        **intake.table_query(options),
        "member": only,
        "cases": "governing" if governing_only else None,
        "calibration": calibration,
    }
    form = Form([("members", first), *(("cases", each) for each in others)])
    return form if others else first, query


def _renamed(fields: dict[str, Any], names: dict[str, str]) -> dict[str, Any]:
    return {names.get(name, name): value for name, value in fields.items()}
