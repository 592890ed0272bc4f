"""Reads a check's JSON a member or a case at a time, since a building can be 100 MB of it."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any, NamedTuple

from ..base.problems import InputError
from ..base.validation import read_json
from ..checks.building import Building, too_many
from ..checks.requests import CHECK_REQUEST, MAX_CASES, MAX_MEMBERS, CheckRequest, Project
from ..checks.settings import Basis
from .json_lists import MAX_ITEM_BYTES, SPACE, VALUE, as_utf8, item_ends, items_of

Fields = Mapping[str, Any]

_MOST = {"members": MAX_MEMBERS, "cases": MAX_CASES}
_MOST_FIELDS = 20
_START = re.compile(rb"(?:\xef\xbb\xbf)?%b\{" % SPACE)
_NAME = re.compile(rb'%b("(?:[^"\\]++|\\.)*+")%b:%b' % (SPACE, SPACE, SPACE))
_VALUE = re.compile(VALUE)
_NEXT = re.compile(rb"%b(?:(,)|\}%b\Z)" % (SPACE, SPACE))


class ReadCheck(NamedTuple):
    building: Building
    basis: Basis
    project: Project | None


def read_check(
    content: bytes, basis: Fields | None = None, project: Fields | None = None
) -> ReadCheck:
    """A request, as `POST /v1/checks` takes it. `basis` and `project` go over its own."""
    lists: dict[str, Iterator[object]] = {}
    if len(content) <= MAX_ITEM_BYTES:
        fields = read_json(content)
    else:
        fields, lists = _split(as_utf8(content))
    if isinstance(fields, dict):
        if basis:
            # Another basis has other settings.
            own = fields.get("basis")
            if isinstance(own, dict) and basis.get("name") in (None, own.get("name")):
                basis = {**own, **basis}
            fields["basis"] = dict(basis)
        if project and isinstance(own := fields.get("project") or {}, dict):
            fields["project"] = {**own, **project}
    request: CheckRequest = CHECK_REQUEST.parse(fields)
    building = Building()
    for member in lists.get("members", request.members):
        building.add_member(member)
    if not building.member_count:
        raise InputError("empty_batch", "members", "The list is empty. Give one member or more.")
    for case in lists.get("cases", request.cases):
        building.add_case(case)
    return ReadCheck(building, request.basis, request.project)


def _split(content: bytes) -> tuple[dict[str, object], dict[str, Iterator[object]]]:
    """The object with its two lists left empty, and their items. Too many are refused unread."""
    fields: dict[str, object] = {}
    lists = {}
    position = _match(_START, content, 0).end()
    for _ in range(_MOST_FIELDS):
        key = _match(_NAME, content, position)
        name, position = read_json(key[1]), key.end()
        if name in fields:
            raise InputError("invalid_json", name, f"Give `{name}` once only.")
        if name in _MOST and content.startswith(b"[", position):
            ends = list(islice(item_ends(content, name, position), _MOST[name] + 2))
            if len(ends) - 1 > _MOST[name]:
                raise too_many(name, _MOST[name])
            fields[name], lists[name], position = [], items_of(content, name, ends), ends[-1]
        else:
            value = _match(_VALUE, content, position)
            fields[name], position = read_json(value[0]), value.end()
        following = _match(_NEXT, content, position, len(content))
        if not following[1]:
            return fields, lists
        position = following.end()
    raise InputError("invalid_json", None, "Send only `basis`, `project`, `members` and `cases`.")


def _match(pattern: re.Pattern[bytes], content: bytes, start: int, end: int = 0) -> re.Match[bytes]:
    found = pattern.match(content, start, end or start + MAX_ITEM_BYTES)
    if found is None:
        line = content.count(b"\n", 0, start) + 1
        message = (
            f"From line {line} on, this is not readable JSON. Send one object with `basis`, "
            "`members` and `cases`, in UTF-8."
        )
        raise InputError("invalid_json", None, message)
    return found
