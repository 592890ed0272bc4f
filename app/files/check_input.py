"""Reads what a check is given: one JSON request, or files of members and of cases."""

from collections.abc import Mapping, Sequence
from typing import Any, Unpack, get_args

from ..base.problems import InputError
from ..base.validation import Parser
from ..checks.requests import PROJECT
from ..checks.settings import BASIS, BasisName
from .building import add_case_files, read_building
from .check_json import ReadCheck, read_check
from .files import is_json
from .members import ReadingOptions


def read_check_input(
    members: bytes,
    cases: Sequence[bytes] = (),
    basis: Mapping[str, Any] | None = None,
    project: Mapping[str, Any] | None = None,
    members_are_json: bool = False,
    **options: Unpack[ReadingOptions],
) -> ReadCheck:
    """`basis` and `project` go over those of a JSON request. Any file may be JSON or a table."""
    if members_are_json or is_json(members):
        read = read_check(_as_request(members), basis, project)
        add_case_files(read.building, cases, **options)
        return read
    if not basis or "name" not in basis:
        message = f"Name the design basis in `basis`. Accepted: {', '.join(get_args(BasisName))}."
        raise InputError("missing", "basis", message)
    settings, title = _parsed(BASIS, basis, "basis"), _parsed(PROJECT, project or {}, "project")
    return ReadCheck(read_building(members, cases, **options), settings, title if project else None)


def _as_request(content: bytes) -> bytes:
    """A bare list holds members."""
    bare = content.removeprefix(b"\xef\xbb\xbf").lstrip()
    return b'{"members":%b}' % bare if bare.startswith(b"[") else content


def _parsed(parser: Parser[Any], data: Mapping[str, Any], name: str) -> Any:
    try:
        return parser.parse(dict(data))
    except InputError as error:
        raise error.under(name) from None
