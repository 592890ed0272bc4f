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
    """Send it as `?calibration=` to apply the calibration."""
    kind: str
    """The kind of calibration."""
    dataset: str
    """The dataset's name."""
    dataset_revision: int
    """The dataset's revision when it was run."""
    engine_version: str
    """The version of rc-capacity that ran it."""
    specimen_count: int
    """How many specimens `where` selected, used or left out."""
    created_at: datetime
    """When it was run, in UTC."""
    request: dict[str, Any]
    """The fields that were sent."""


class Calibration(CalibrationSummary):
    """A stored calibration. It is never altered."""

    result: kinds.CalibrationResult
    """What it found."""


class CalibrationPage(Result):
    items: list[CalibrationSummary]
    """Newest first."""
    next_cursor: str | None
    """Null on the last page."""


class CalibratedSpecimen(Result):
    specimen: TaggedSpecimen
    """As it stood in the dataset."""
    result: dict[str, Any] | None
    """Its entry in the calibration's `specimens`."""
    left_out: LeftOut | None
    """Why it was not used; null if it was."""


class CalibratedSpecimenPage(Result):
    items: list[CalibratedSpecimen]
    """In the dataset's order."""
    next_cursor: str | None
    """Null on the last page."""
