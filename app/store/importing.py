"""Reads an import whole, and names its specimens, before the database is touched."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import partial
from itertools import starmap
from tempfile import SpooledTemporaryFile
from typing import Annotated, Any, NamedTuple

from pydantic import SkipValidation

from ..base.problems import InputError
from ..base.schema import Input, Notice
from ..base.temporary import using_temporary_files
from ..base.validation import MAX_ERRORS, Parser, shown
from ..files.json_lists import read_items
from ..files.members import MAX_BAD_ROWS, MemberRow, read_members, too_many_errors
from ..specimens import content
from ..specimens.datasets import ImportResult, OnError, Skipped
from ..specimens.model import SPECIMEN, TaggedSpecimen
from ..specimens.plausibility import has_unusual_peak, unusual_peaks
from . import Store
from .datasets import check_writable
from .specimens import MAX_SPECIMENS
from .staging import Staged


class SpecimenList(Input):
    # Each is validated by itself later, so that a bad one can be skipped.
    specimens: list[Annotated[TaggedSpecimen, SkipValidation]]


SPECIMEN_LIST: Parser[SpecimenList] = Parser(SpecimenList)
_STAGED_IN_MEMORY = 1 << 20
_BUFFER_BYTES = 1 << 18


@dataclass
class Import:
    contents: Staged
    """For `Specimens.put_all`."""
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)


class _Entry(NamedTuple):
    """A valid specimen, whose content has been staged."""

    id: str
    is_named: bool
    offset: int
    has_unusual_peak: bool


class _EntryParser(Parser[_Entry]):
    def __init__(self, staged: Staged) -> None:
        self.annotation, self._staged = SPECIMEN.annotation, staged

    def parse(self, data: object) -> _Entry:
        specimen = SPECIMEN.parse(data)
        is_named, specimen_id = specimen.id is not None, specimen.id or content.content_id(specimen)
        named = specimen if is_named else content.with_id(specimen, specimen_id)
        offset = self._staged.write(content.dump(named))
        return _Entry(specimen_id, is_named, offset, has_unusual_peak(specimen))


def run_import(
    store: Store, name: str, body: bytes, is_json: bool, on_error: OnError, **options: Any
) -> ImportResult:
    """`options` are those for reading a table."""
    check_writable(name)
    with (
        using_temporary_files(),
        SpooledTemporaryFile(_STAGED_IN_MEMORY, buffering=_BUFFER_BYTES) as file,
    ):
        if is_json:
            found = _read_json(body, Staged(file), on_error)
        else:
            found = _read_table(body, Staged(file), on_error, **options)
        # Or a full disk would pass for a failure of the database.
        file.flush()
        outcome = store.specimens.put_all(name, found.contents)
    return ImportResult(
        imported=len(found.contents),
        skipped=found.skipped,
        warnings=found.warnings,
        **asdict(outcome),
    )


def _read_json(body: bytes, staged: Staged, on_error: OnError) -> Import:
    items = read_items(body, SPECIMEN_LIST, "specimens", MAX_SPECIMENS, "import_too_long")
    rows = starmap(partial(_json_row, _EntryParser(staged)), enumerate(items))
    return _collect(rows, staged, on_error, is_table=False)


def _read_table(body: bytes, staged: Staged, on_error: OnError, **options: Any) -> Import:
    table: Any = read_members(body, specimens=True, parser=_EntryParser(staged), **options)
    found = _collect(table.rows, staged, on_error, is_table=True)
    # These rows of PEER's are sound but describe no member, so they fail no import.
    found.skipped += (_skipped(row, row.error, is_table=True) for row in table.skipped)
    found.skipped.sort(key=lambda each: each.row or 0)
    found.warnings[:0] = table.warnings
    return found


def _json_row(parser: _EntryParser, index: int, data: object) -> MemberRow[_Entry]:
    try:
        entry = parser.parse(data)
    except InputError as error:
        given = data.get("id") if isinstance(data, dict) else None
        located = error.under(f"specimens.{index}")
        return MemberRow(index, given if isinstance(given, str) else None, error=located)
    return MemberRow(index, entry.id, entry)


def _collect(
    rows: Iterable[MemberRow[_Entry]], staged: Staged, on_error: OnError, is_table: bool
) -> Import:
    found, unusual = Import(staged), []
    errors: list[Notice] = []
    errors_skipped = 0
    first_at: dict[str, int] = {}
    unnamed: Counter[str] = Counter()
    for row in rows:
        entry, error = row.member, row.error
        if entry and not entry.is_named:
            unnamed[entry.id] += 1
            entry = _twin(entry, unnamed[entry.id], staged)
        if entry and entry.id in first_at:
            error = _duplicate(entry.id, row.number, first_at[entry.id], is_table)
        elif entry:
            first_at[entry.id] = row.number
        if error and on_error == "skip":
            found.skipped.append(_skipped(row, error, is_table))
            errors_skipped += len(error.errors)
            if errors_skipped > MAX_BAD_ROWS:
                raise too_many_errors(found.skipped[0].error.errors)
        elif error:
            errors += error.errors
            if len(errors) >= MAX_ERRORS:
                break
        elif entry:
            staged.accept(entry.id, entry.offset)
            if entry.has_unusual_peak:
                unusual.append(entry.id)
    if errors:
        message = "Nothing was imported. Mend these errors, or send `?on_error=skip`."
        raise InputError.of([*errors, Notice(code="nothing_imported", message=message)])
    found.warnings = unusual_peaks(unusual)
    if twins := unnamed.total() - len(unnamed):
        message = (
            f"Specimens without an id that repeat an earlier one exactly: {twins}. They were kept, "
            "as tests of their own, under its id with -2, -3 and so on."
        )
        found.warnings.append(Notice(code="identical_specimens", field="id", message=message))
    return found


def _twin(entry: _Entry, count: int, staged: Staged) -> _Entry:
    if count == 1:
        return entry
    twin_id = f"{entry.id}-{count}"
    twin = content.with_id(content.load(staged.read(entry.offset)), twin_id)
    return entry._replace(id=twin_id, offset=staged.write(content.dump(twin)))


def _duplicate(specimen_id: str, number: int, first: int, is_table: bool) -> InputError:
    other = f"row {first}" if is_table else f"`specimens.{first}`"
    message = f"The id {shown(specimen_id)} is also that of {other}. Give each specimen its own."
    if is_table:
        return InputError("duplicate_id", "id", f"Row {number}: {message}")
    return InputError("duplicate_id", f"specimens.{number}.id", message)


def _skipped(row: MemberRow[_Entry], error: InputError, is_table: bool) -> Skipped:
    if is_table:
        return Skipped(id=row.id, row=row.number, error=error.problem)
    return Skipped(id=row.id, index=row.number, error=error.problem)
