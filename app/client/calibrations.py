"""The routes under /v1/calibrations."""

from collections.abc import Iterator
from typing import Any

from ..calibration.requests import Kind
from ..calibration.stored import (
    CalibratedSpecimen,
    CalibratedSpecimenPage,
    Calibration,
    CalibrationPage,
    CalibrationSummary,
)
from .connection import SVG, Connection, segment

_ROUTE = "/v1/calibrations"


class Calibrations:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def create(self, /, kind: Kind, dataset: str, **fields: Any) -> Calibration:
        """Runs and stores one. `fields` are the request's others, such as `method` and `where`."""
        body = {"kind": kind, "dataset": dataset, **fields}
        return self._connection.call(Calibration, "POST", _ROUTE, body)

    def all(
        self, *, dataset: str | None = None, kind: Kind | None = None
    ) -> Iterator[CalibrationSummary]:
        """Newest first, without their results."""
        return self._connection.pages(CalibrationPage, _ROUTE, {"dataset": dataset, "kind": kind})

    def get(self, id: str) -> Calibration:
        return self._connection.get(Calibration, _path(id))

    def specimens(self, id: str) -> Iterator[CalibratedSpecimen]:
        """Each as it was then, with its result or why it was left out."""
        return self._connection.pages(CalibratedSpecimenPage, f"{_path(id)}/specimens", {})

    def plot(self, id: str, name: str | None = None) -> str:
        """One of its plots as SVG; by default the first."""
        return self._connection.send("GET", _path(id), None, {"plot": name}, SVG).text


def _path(id: str) -> str:
    return f"{_ROUTE}/{segment(id, 'id')}"
