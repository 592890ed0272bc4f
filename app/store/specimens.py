"""A dataset's specimens, kept in the order in which they were added."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, NamedTuple

from sqlalchemy import Connection, Row, delete

from ..base.problems import NotFoundError, TooLargeError
from ..base.validation import shown
from ..files.grid import MAX_ROWS
from ..specimens import content
from ..specimens.filters import Where
from ..specimens.model import Specimen
from .database import Database
from .datasets import (
    Change,
    changing,
    check_writable,
    find,
    read_specimens,
    select_specimens,
)
from .paging import Page, page_of, position_of
from .rows import equals, read_rows, write_rows
from .tables import specimens

# So that every export can be imported again.
MAX_SPECIMENS = MAX_ROWS
# For more ids, one pass over the dataset is safer: PostgreSQL may make one for each list of them.
_MOST_LOOKED_UP = 50


class Found(NamedTuple):
    position: int
    specimen: Specimen
    has_loop: bool


@dataclass(frozen=True)
class Outcome:
    added: int
    replaced: int
    unchanged: int
    revision: int
    specimen_count: int


class Specimens:
    def __init__(self, database: Database) -> None:
        self._database = database

    def put_all(self, name: str, contents: Mapping[str, str]) -> Outcome:
        """Adds or replaces all or none, and creates the dataset if need be. Loops stay.

        `contents` holds `content.dump` of each specimen by its id.
        """
        check_writable(name)
        with self._database.writing() as connection, changing(connection, name, create=True) as it:
            return merge(it, contents)

    def put(self, name: str, specimen_id: str, specimen: Specimen) -> tuple[Specimen, bool]:
        """As `put_all`. Gives the specimen as it now reads, and whether it is new."""
        check_writable(name)
        text = content.dump(content.with_id(specimen, specimen_id))
        with self._database.writing() as connection, changing(connection, name, create=True) as it:
            outcome = merge(it, {specimen_id: text})
            row = find_specimen(connection, it.row, specimen_id)
        return content.load(row.content, row.peak_shear_kn), bool(outcome.added)

    def get(self, name: str, specimen_id: str) -> Specimen:
        with self._database.reading() as connection:
            row = find_specimen(connection, find(connection, name), specimen_id)
        return content.load(row.content, row.peak_shear_kn)

    def delete(self, name: str, specimen_id: str) -> None:
        """Its loop goes with it."""
        check_writable(name)
        with self._database.writing() as connection, changing(connection, name) as change:
            find_specimen(connection, change.row, specimen_id)
            chosen = specimens.c.dataset == change.row.number, specimens.c.id == specimen_id
            connection.execute(delete(specimens).where(*chosen))
            change.set(specimen_count=change.row.specimen_count - 1)

    def page(
        self, name: str, where: Where, limit: int | None = None, cursor: str | None = None
    ) -> tuple[int, Page[Found]]:
        """The dataset's revision, and some of the specimens that match."""
        with self.scan(name, where, position_of(cursor)) as (revision, matches):
            return revision, page_of(((each.position, each) for each in matches), limit)

    @contextmanager
    def scan(
        self, name: str, where: Where, after: int = 0
    ) -> Iterator[tuple[int, Iterator[Found]]]:
        """The dataset's revision, and its matching specimens at that revision, in flat memory."""
        with self._database.reading() as connection:
            dataset = find(connection, name)
            yield dataset.revision, _matches(connection, dataset, where, after)


def _matches(
    connection: Connection, dataset: Row[Any], where: Where, after: int
) -> Iterator[Found]:
    # Filters run here and not in SQL, so that no variable is stored to go stale.
    for position, _, text, peak in read_specimens(connection, dataset, after):
        if where.matches(specimen := content.load(text, peak)):
            yield Found(position, specimen, has_loop=peak is not None)


def find_specimen(connection: Connection, dataset: Row[Any], specimen_id: str) -> Row[Any]:
    query = select_specimens(dataset.number).where(equals(specimens.c.id, specimen_id))
    row = connection.execute(query).first()
    if row is None:
        message = f"The dataset {shown(dataset.name)} has no specimen {shown(specimen_id)}."
        raise NotFoundError("unknown_specimen", "id", message)
    return row


def merge(change: Change, contents: Mapping[str, str]) -> Outcome:
    connection, dataset = change.connection, change.row
    new, replaced = dict.fromkeys(contents), []
    for position, specimen_id, stored, loop_peak in _stored_among(change, contents):
        del new[specimen_id]
        if text := _replacement(stored, loop_peak, contents[specimen_id]):
            replaced.append((dataset.number, position, specimen_id, text))
    count = dataset.specimen_count + len(new)
    if count > MAX_SPECIMENS:
        message = (
            f"A dataset holds {MAX_SPECIMENS:,} specimens at most, and this would make {count:,}. "
            "Import them into another."
        )
        raise TooLargeError("dataset_too_large", "specimens", message)
    write_rows(connection, specimens, replaced)
    numbered = enumerate(new, dataset.last_position + 1)
    write_rows(
        connection, specimens, ((dataset.number, at, id, contents[id]) for at, id in numbered)
    )
    if new or replaced:
        change.set(specimen_count=count, last_position=dataset.last_position + len(new))
    unchanged = len(contents) - len(new) - len(replaced)
    return Outcome(len(new), len(replaced), unchanged, change.revision, count)


def _stored_among(change: Change, ids: Collection[str]) -> Iterable[Sequence[Any]]:
    if len(ids) <= _MOST_LOOKED_UP:
        query = select_specimens(change.row.number).where(specimens.c.id.in_(list(ids)))
        return read_rows(change.connection, query)
    return (row for row in read_specimens(change.connection, change.row) if row[1] in ids)


def _replacement(stored: str, loop_peak: float | None, text: str) -> str | None:
    """What to store instead, unless `text` means the same."""
    if text == stored:
        return None
    old, new = content.load(stored), content.load(text)
    # An export shows the loop's peak. Sent back, it is still the loop's and follows a new loop.
    if loop_peak and old.test.peak_shear_kn is None and new.test.peak_shear_kn == loop_peak:
        new = content.with_peak(new, None)
    return None if new.model_dump() == old.model_dump() else content.dump(new)
