"""Measured loops. Each belongs to a specimen, and stays when that is replaced."""

from typing import Any

from sqlalchemy import ColumnElement, Row, and_, delete, select

from ..base.problems import NotFoundError
from ..base.validation import shown
from ..specimens import content
from ..specimens.loops import SpecimenLoop
from ..specimens.model import Specimen
from .database import Database
from .datasets import changing, check_writable, find
from .rows import write_rows
from .specimens import find_specimen
from .tables import loops


class Loops:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, name: str, specimen_id: str) -> SpecimenLoop:
        """Raises `NotFoundError`, also for a specimen without a loop."""
        with self._database.reading() as connection:
            dataset = find(connection, name)
            specimen = find_specimen(connection, dataset, specimen_id)
            text = connection.scalar(select(loops.c.content).where(_of(dataset, specimen)))
        if text is None:
            raise _no_loop(specimen_id)
        return SpecimenLoop.model_validate_json(text)

    def put(self, name: str, specimen_id: str, loop: SpecimenLoop) -> tuple[Specimen, int]:
        """The specimen as it now reads, and the dataset's revision."""
        check_writable(name)
        text, peak = loop.model_dump_json(), loop.peak_kn()
        with self._database.writing() as connection, changing(connection, name) as change:
            specimen = find_specimen(connection, change.row, specimen_id)
            if text != connection.scalar(select(loops.c.content).where(_of(change.row, specimen))):
                write_rows(connection, loops, [(change.row.number, specimen.position, peak, text)])
                change.set()
        return content.load(specimen.content, peak), change.revision

    def delete(self, name: str, specimen_id: str) -> None:
        check_writable(name)
        with self._database.writing() as connection, changing(connection, name) as change:
            specimen = find_specimen(connection, change.row, specimen_id)
            if not connection.execute(delete(loops).where(_of(change.row, specimen))).rowcount:
                raise _no_loop(specimen_id)
            change.set()


def _of(dataset: Row[Any], specimen: Row[Any]) -> ColumnElement[bool]:
    return and_(loops.c.dataset == dataset.number, loops.c.position == specimen.position)


def _no_loop(specimen_id: str) -> NotFoundError:
    return NotFoundError("no_loop", "id", f"The specimen {shown(specimen_id)} has no loop.")
