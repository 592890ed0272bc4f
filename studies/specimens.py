"""Reads a table of public tests."""

from pathlib import Path

from app.files.members import read_members
from app.specimens.model import Specimen


def read_specimens(path: Path) -> list[Specimen]:
    """Every row is a real member, so one that is refused stops the study."""
    specimens = []
    for row in read_members(path.read_bytes(), specimens=True).rows:
        if row.error:
            raise row.error.under(f"{path.name}, row {row.number}")
        assert row.member is not None
        specimens.append(row.member)
    return specimens
