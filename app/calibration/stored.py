"""Answers about stored calibrations."""

from datetime import datetime
from typing import Any

from ..base.schema import Result
from ..specimens.model import TaggedSpecimen
from . import kinds
from .results import LeftOut


class CalibrationSummary(Result):
    """What a calibration was run on."""

    id: str
    kind: str
    dataset: str
    dataset_revision: int
    engine_version: str
    specimen_count: int
    """How many specimens `where` selected, used or left out."""
    created_at: datetime
    request: dict[str, Any]
    """The fields that were sent."""


class Calibration(CalibrationSummary):
    """A stored calibration. It is never altered."""

    result: kinds.CalibrationResult


class CalibrationPage(Result):
    items: list[CalibrationSummary]
    next_cursor: str | None


class CalibratedSpecimen(Result):
    specimen: TaggedSpecimen
    """As it stood in the dataset."""
    result: dict[str, Any] | None
    """Its entry in the calibration's `specimens`."""
    left_out: LeftOut | None


class CalibratedSpecimenPage(Result):
    items: list[CalibratedSpecimen]
    next_cursor: str | None
