"""Members as a Python caller or a file gives them, made ready for the service or for `local`."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from os import PathLike, fspath
from pathlib import Path
from typing import Any, TypedDict, Unpack, cast, get_args

from pydantic import BaseModel, Field

from ..assessment.results import Assessment, BatchResult, Refusal, Summary
from ..base.problems import InputError
from ..base.schema import Input, Notice
from ..base.validation import Parser, read_json
from ..members import MemberType, member_type
from ..specimens.model import Tested
from .files import is_json
from .grid import DecimalMark
from .headers import split_headers
from .members import read_members

Data = Mapping[str, Any] | BaseModel
File = str | PathLike[str] | bytes
"""A path, or the content itself."""
Methods = str | Sequence[str]
Members = Data | Iterable[Data] | File
Cases = Iterable[Data] | File | Sequence[File] | None

# The query parameters that are not named as their fields are.
BASIS_PARAMETERS = {"name": "basis"}
PROJECT_PARAMETERS = {"name": "project_name", "number": "project_number"}


class TableOptions(TypedDict, total=False):
    """How to read a table. JSON needs none."""

    ignore_columns: str | Sequence[str]
    encoding: str | None
    decimal: DecimalMark | None
    sheet: str | None


class LoopOptions(TableOptions, total=False):
    """The same, for a loop that may give drift or moment."""

    height_mm: float | None


class MemberOptions(TableOptions, total=False):
    """The same, for a table of members or of load cases."""

    map_columns: Mapping[str, str]
    keep_columns: str | Sequence[str]


class _TableOptions(Input):
    map_columns: dict[str, str] = Field(default_factory=dict)
    keep_columns: str | list[str] = ""
    ignore_columns: str | list[str] = ""
    encoding: str | None = None
    decimal: DecimalMark | None = None
    sheet: str | None = None


class _MemberList(Input):
    members: list[Any]


_TABLE_OPTIONS: Parser[_TableOptions] = Parser(_TableOptions)
_MEMBER_LIST: Parser[_MemberList] = Parser(_MemberList)


@dataclass(frozen=True)
class Batch:
    """The members of one file."""

    members: Sequence[Data]
    """A `Refusal` stands for a row that could not be read."""
    row_numbers: Sequence[int]
    """As a spreadsheet shows them; in JSON, positions from 1."""
    warnings: Sequence[Notice] = ()
    kept: Sequence[dict[str, str] | None] = ()
    """For each member of a table, the cells that are carried to its result."""

    def with_kept(self, results: Iterable[Assessment | Refusal]) -> Iterator[Assessment | Refusal]:
        return with_kept(results, self.kept)


def with_kept(
    results: Iterable[Assessment | Refusal], kept: Iterable[dict[str, str] | None]
) -> Iterator[Assessment | Refusal]:
    cells = iter(kept)
    for result in results:
        if own := next(cells, None):
            result.kept = own
        yield result


def as_json(value: object) -> bytes:
    """NaN is written as it is, so that validation can name its field."""
    return json.dumps(value, default=_plain, separators=(",", ":")).encode()


def _plain(value: Any) -> object:
    if isinstance(value, BaseModel):
        return value.model_dump(exclude_unset=True)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Decimal):
        return float(value)
    # NumPy and pandas have `tolist`. Anything else is refused at its field, unless text fits there.
    return value.tolist() if hasattr(value, "tolist") else str(value)


def member_data(member: Data) -> Any:
    """A stored specimen serves as a member, without its test."""
    if isinstance(member, Tested):
        return member.model_dump(exclude_unset=True, exclude={"test"})
    return _plain(member) if isinstance(member, BaseModel | Mapping) else member


def is_beam(data: object) -> bool:
    """By its `type`; where that is missing or misspelt, by its fields."""
    kind = member_type(data)
    if kind not in get_args(MemberType) and isinstance(data, dict):
        kind = member_type({**data, "type": None})
    return kind in ("beam", "frame_beam")


def each_of(members: Iterable[Data]) -> Iterable[Data]:
    """One member, taken for many, would be a batch of its field names."""
    if isinstance(members, Mapping | BaseModel | str | bytes):
        raise TypeError(f"Expected a list or an iterator, but got {type(members).__name__}.")
    return members


def check_files(members: Members, cases: Cases) -> tuple[bytes, list[bytes]]:
    """A check's members, and its files of cases. Data becomes the JSON of `POST /v1/checks`."""
    listed: list[Any] = (
        [cases] if _is_file(cases) else [*each_of(cast(Any, cases if cases is not None else ()))]
    )
    files = [content_of(each) for each in listed if _is_file(each)]
    data = [each for each in listed if not _is_file(each)]
    if _is_file(members):
        return content_of(cast(File, members)), files + ([as_json(data)] if data else [])
    if isinstance(members, Mapping) and "members" in members:
        request = dict(members)
    else:
        request = {"members": [member_data(each) for each in each_of(cast(Any, members))]}
    return as_json(request if cases is None else request | {"cases": data}), files


def _is_file(given: object) -> bool:
    return isinstance(given, str | PathLike | bytes)


def named(given: Data | str | None) -> dict[str, Any]:
    """A basis or a project, which may be given by its name alone."""
    if isinstance(given, BaseModel):
        return given.model_dump()
    return {"name": given} if isinstance(given, str) else read_json(as_json(given or {}))


def collect(
    results: Iterable[Assessment | Refusal], warnings: Iterable[Notice] = ()
) -> BatchResult:
    batch = BatchResult(results=list(results), summary=Summary(), warnings=list(warnings))
    for result in batch.results:
        batch.summary.count(result)
    return batch


def joined(methods: Methods) -> str:
    return methods if isinstance(methods, str) else ",".join(methods)


def content_of(file: File) -> bytes:
    return file if isinstance(file, bytes) else Path(file).read_bytes()


def body_of(data: Data | File) -> Data | bytes:
    return data if isinstance(data, Mapping | BaseModel) else content_of(data)


def table_options(options: MemberOptions) -> dict[str, Any]:
    """Checked, and as `read_members` takes them."""
    checked = _TABLE_OPTIONS.parse(options)
    lists = {"ignore_columns": checked.ignore_columns, "keep_columns": checked.keep_columns}
    return dict(checked) | {
        name: split_headers([given] if isinstance(given, str) else given)
        for name, given in lists.items()
    }


def split_table_options(fields: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The `TableOptions` among them, checked and as a record's reader takes them; and the rest."""
    names = TableOptions.__annotations__
    given = cast(MemberOptions, {name: fields[name] for name in names if name in fields})
    options = {name: value for name, value in table_options(given).items() if name in given}
    return options, {name: value for name, value in fields.items() if name not in names}


def table_query(options: MemberOptions) -> dict[str, Any]:
    """As the service takes them."""
    pairs = options.get("map_columns", {}).items()
    return {**options, "map_columns": [f"{header}={field}" for header, field in pairs]}


def read_batch(file: File, name: str = "", /, **options: Unpack[MemberOptions]) -> Batch:
    """From JSON (a member, a list or `{"members": [...]}`) or a table. None is ever empty.

    `name` is that of a file which is given as bytes.
    """
    content, for_table = content_of(file), table_options(options)
    name = name if isinstance(file, bytes) else fspath(file)
    if not (name.lower().endswith(".json") or is_json(content)):
        table = read_members(content, **for_table)
        rows = table.all_rows
        members = [row.refusal() if row.member is None else row.member for row in rows]
        return Batch(members, [row.number for row in rows], table.warnings, table.kept_columns)
    data = read_json(content)
    if isinstance(data, dict) and "members" in data:
        data = _MEMBER_LIST.parse(data).members
    listed = data if isinstance(data, list) else [data]
    if not listed:
        raise InputError("empty_batch", "members", "The list is empty. Give one member or more.")
    return Batch(listed, range(1, len(listed) + 1))
