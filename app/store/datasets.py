"""Datasets: their descriptions, their revisions, and the lock under which they change."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, Row, Select, delete, insert, select, update
from sqlalchemy.exc import IntegrityError

from ..base.problems import InputError, NotFoundError, ProblemError
from ..base.schema import Input
from ..base.validation import shown
from ..specimens.datasets import Dataset
from ..specimens.model import Text
from .database import Database
from .paging import Page, one_past, page_of, position_of
from .rows import equals, in_utc, read_in_order
from .tables import datasets, loops, specimens

BUILT_IN = "inner-spiral"
MAX_NAME_LENGTH = 100

_NAME = re.compile(rf"(?![.\s])[^/\\\x00-\x1f\x7f]{{1,{MAX_NAME_LENGTH}}}(?<!\s)")


class ReadOnlyError(ProblemError):
    """The dataset comes with the package."""

    status = 409


class Description(Input):
    """What a dataset holds, and on what terms."""

    title: Text | None = None
    source: Text | None = None
    """Where the tests were published."""
    credit: Text | None = None
    """Who made or compiled them."""
    licence: Text | None = None


@dataclass
class Change:
    """A dataset that this transaction has locked."""

    connection: Connection
    row: Row[Any]
    values: dict[str, Any] = field(default_factory=dict)
    """New values for its row."""
    is_changed: bool = False

    @property
    def revision(self) -> int:
        return int(self.row.revision) + self.is_changed

    def set(self, **values: object) -> None:
        """Notes that the dataset has changed, with any new values for its row."""
        self.values |= values
        self.is_changed = True

    def describe(self, description: Description) -> None:
        if any(getattr(self.row, name) != value for name, value in description):
            self.set(**dict(description))


class Datasets:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, name: str) -> Dataset:
        with self._database.reading() as connection:
            return _dataset(find(connection, name))

    def page(self, limit: int | None = None, cursor: str | None = None) -> Page[Dataset]:
        """Oldest first."""
        query = (
            select(datasets)
            .where(~datasets.c.deleted, datasets.c.number > position_of(cursor))
            .order_by(datasets.c.number)
            .limit(one_past(limit))
        )
        with self._database.reading() as connection:
            rows = connection.execute(query).all()
        return page_of(((row.number, _dataset(row)) for row in rows), limit)

    def put(self, name: str, description: Description) -> tuple[Dataset, bool]:
        """The dataset, and whether it is new. Its specimens stay."""
        check_writable(name)
        with self._database.writing() as connection:
            with changing(connection, name, create=True) as change:
                change.describe(description)
            return _dataset(find(connection, name)), change.row.deleted

    def delete(self, name: str) -> None:
        check_writable(name)
        with self._database.writing() as connection, changing(connection, name) as change:
            connection.execute(delete(specimens).where(specimens.c.dataset == change.row.number))
            change.set(deleted=True, specimen_count=0, last_position=0, **dict(Description()))


def check_writable(name: str) -> None:
    if name == BUILT_IN:
        message = f"`{name}` is built in and cannot be changed. Export it, and import a copy."
        raise ReadOnlyError("read_only_dataset", "name", message)
    if not _NAME.fullmatch(name):
        message = (
            f"{shown(name)} cannot name a dataset. Use up to {MAX_NAME_LENGTH} characters, with "
            "no slash or control character, no leading dot, and no space at either end."
        )
        raise InputError("invalid_value", "name", message)


def find(connection: Connection, name: str) -> Row[Any]:
    query = select(datasets).where(equals(datasets.c.name, name), ~datasets.c.deleted)
    row = connection.execute(query).first()
    if row is None:
        raise _unknown(name)
    return row


def select_specimens(dataset: int) -> Select[Any]:
    """Each specimen's position, id and content, and its loop's peak."""
    return (
        select(specimens.c.position, specimens.c.id, specimens.c.content, loops.c.peak_shear_kn)
        .outerjoin_from(specimens, loops)
        .where(specimens.c.dataset == dataset)
    )


def read_specimens(
    connection: Connection, dataset: Row[Any], after: int = 0
) -> Iterator[Sequence[Any]]:
    """The rows of `select_specimens`, in order."""
    return read_in_order(connection, select_specimens(dataset.number), dataset.last_position, after)


@contextmanager
def changing(connection: Connection, name: str, *, create: bool = False) -> Iterator[Change]:
    """Locks a dataset, and gives it its next revision if anything changed."""
    locking = select(datasets).where(datasets.c.name == name).with_for_update()
    row = connection.execute(locking).first()
    if row is None and create:
        _reserve(connection, name)
        row = connection.execute(locking).one()
    if row is None or (row.deleted and not create):
        raise _unknown(name)
    change = Change(connection, row)
    if row.deleted:
        change.set(deleted=False)
    yield change
    if change.is_changed:
        values = {**change.values, "revision": change.revision, "updated_at": datetime.now(UTC)}
        connection.execute(update(datasets).where(datasets.c.number == row.number).values(values))


def _reserve(connection: Connection, name: str) -> None:
    """Adds a row to lock, unless another server has just done so."""
    empty = {"revision": 0, "specimen_count": 0, "last_position": 0, "deleted": True}
    with suppress(IntegrityError), connection.begin_nested():
        connection.execute(
            insert(datasets), {"name": name, "updated_at": datetime.now(UTC), **empty}
        )


def _dataset(row: Row[Any]) -> Dataset:
    derived = {"read_only": row.name == BUILT_IN, "updated_at": in_utc(row.updated_at)}
    return Dataset.model_validate({**row._asdict(), **derived})


def _unknown(name: str) -> NotFoundError:
    message = f"There is no dataset {shown(name)}. See GET /v1/datasets."
    return NotFoundError("unknown_dataset", "dataset", message)
