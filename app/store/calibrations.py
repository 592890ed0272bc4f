"""Calibrations. Each keeps its own copy of its specimens, and is never altered."""

import secrets
from collections.abc import Sequence
from dataclasses import asdict, dataclass, fields
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Connection, Row, insert, select

from .. import __version__
from ..base.problems import NotFoundError
from ..base.validation import shown
from ..specimens import content
from ..specimens.model import Specimen
from .database import Database
from .paging import Page, one_past, page_of, position_of
from .rows import equals, in_utc, read_in_order, write_rows
from .tables import calibration_specimens, calibrations


@dataclass(frozen=True)
class CalibrationEntry:
    """A calibration as it is listed: without its result, which may be megabytes long."""

    id: str
    kind: str
    dataset: str
    dataset_revision: int
    engine_version: str
    specimen_count: int
    created_at: datetime
    request: str
    """JSON."""


@dataclass(frozen=True)
class StoredCalibration(CalibrationEntry):
    result: str
    """JSON, exactly as it was saved."""


class Calibrations:
    def __init__(self, database: Database) -> None:
        self._database = database

    def save(
        self,
        *,
        kind: str,
        dataset: str,
        dataset_revision: int,
        request: str,
        result: str,
        contents: Sequence[str],
        engine_version: str = __version__,
    ) -> StoredCalibration:
        """`request` and `result` are JSON, and `contents` holds `content.dump` of each specimen."""
        calibration = StoredCalibration(
            id=f"cal-{secrets.token_hex(8)}",
            kind=kind,
            dataset=dataset,
            dataset_revision=dataset_revision,
            engine_version=engine_version,
            specimen_count=len(contents),
            created_at=datetime.now(UTC),
            request=request,
            result=result,
        )
        with self._database.writing() as connection:
            saving = insert(calibrations).returning(calibrations.c.number)
            number = connection.execute(saving, asdict(calibration)).scalar_one()
            rows = ((number, position, text) for position, text in enumerate(contents, 1))
            write_rows(connection, calibration_specimens, rows)
        return calibration

    def get(self, calibration_id: str) -> StoredCalibration:
        """Raises `NotFoundError`."""
        with self._database.reading() as connection:
            row = _find(connection, calibration_id, *_columns(StoredCalibration))
        return StoredCalibration(**_values(row))

    def specimens(
        self, calibration_id: str, limit: int | None = None, cursor: str | None = None
    ) -> Page[Specimen]:
        """The specimens as they were then, in the order saved. Raises `NotFoundError`."""
        saved = calibration_specimens.c
        with self._database.reading() as connection:
            found = _find(
                connection, calibration_id, calibrations.c.number, calibrations.c.specimen_count
            )
            query = select(saved.position, saved.content).where(saved.calibration == found.number)
            rows = read_in_order(connection, query, found.specimen_count, position_of(cursor))
            page = page_of(((position, text) for position, text in rows), limit)
        return page.map(content.load)

    def page(
        self,
        limit: int | None = None,
        cursor: str | None = None,
        *,
        dataset: str | None = None,
        kind: str | None = None,
    ) -> Page[CalibrationEntry]:
        """Newest first."""
        number = calibrations.c.number
        query = select(number, *_columns(CalibrationEntry)).order_by(number.desc())
        if cursor:
            query = query.where(number < position_of(cursor))
        if dataset is not None:
            query = query.where(equals(calibrations.c.dataset, dataset))
        if kind is not None:
            query = query.where(equals(calibrations.c.kind, kind))
        with self._database.reading() as connection:
            rows = connection.execute(query.limit(one_past(limit))).all()
        return page_of(((row.number, CalibrationEntry(**_values(row))) for row in rows), limit)


def _columns(record: type[CalibrationEntry]) -> list[Any]:
    return [calibrations.c[field.name] for field in fields(record)]


def _values(row: Row[Any]) -> dict[str, Any]:
    values = {name: value for name, value in row._asdict().items() if name != "number"}
    return {**values, "created_at": in_utc(row.created_at)}


def _find(connection: Connection, calibration_id: str, *columns: Any) -> Row[Any]:
    query = select(*columns).where(equals(calibrations.c.id, calibration_id))
    row = connection.execute(query).first()
    if row is None:
        message = f"No calibration {shown(calibration_id)} is stored. See GET /v1/calibrations."
        raise NotFoundError("unknown_calibration", "id", message)
    return row
