"""Runs calibrations on stored datasets, and reads them back."""

from dataclasses import fields
from functools import lru_cache

from pydantic_core import from_json, to_json

from ..assessment.assess import AppliedCalibration
from ..base.problems import InputError, NotFoundError
from ..calibration import kinds
from ..calibration.requests import REQUEST
from ..calibration.stored import CalibrationSummary
from ..specimens.filters import Where
from . import Store
from .calibrations import CalibrationEntry, StoredCalibration
from .rows import ROWS_AT_ONCE

_PAGED_AT_ONCE = 4


def run_calibration(store: Store, content: bytes) -> StoredCalibration:
    asked = REQUEST.parse_json(content)
    try:
        # Unfiltered, since `where` may select by the labels that Kim's rules give.
        with store.specimens.scan(asked.dataset, Where()) as (revision, found):
            entries = kinds.select((each.specimen for each in found), asked)
    except NotFoundError as error:
        raise _as_bad_input(error, "dataset") from None
    return store.calibrations.save(
        kind=asked.kind,
        dataset=asked.dataset,
        dataset_revision=revision,
        request=asked.model_dump_json(exclude_unset=True),
        result=_into_json(kinds.calibrate(entries, asked)),
        contents=[entry.given_json() for entry in entries],
    )


def _into_json(result: kinds.CalibrationResult) -> str:
    """Takes the rows out a few at a time: in one call they would hold up every other thread."""
    parts = [result.model_dump_json(exclude={"specimens"})[:-1], ',"specimens":[']
    rows = result.specimens
    while rows:
        some = to_json(rows[:ROWS_AT_ONCE])[1:-1].decode()
        del rows[:ROWS_AT_ONCE]
        parts += (some, "," if rows else "")
    return "".join([*parts, "]}"])


def find_calibration(store: Store, calibration_id: str) -> StoredCalibration:
    """The one that an assessment asks for."""
    try:
        return store.calibrations.get(calibration_id)
    except NotFoundError as error:
        raise _as_bad_input(error, "calibration") from None


def load_applied(store: Store, calibration_id: str) -> AppliedCalibration:
    stored = find_calibration(store, calibration_id)
    return kinds.applied(stored.id, stored.kind, stored.result)


def summary_of(entry: CalibrationEntry) -> CalibrationSummary:
    values = {field.name: getattr(entry, field.name) for field in fields(CalibrationEntry)}
    return CalibrationSummary(**values | {"request": from_json(entry.request)})


def whole_json(stored: StoredCalibration) -> bytes:
    """The result goes out as it was stored, whatever its models have become since."""
    return b'%b,"result":%b}' % (to_json(summary_of(stored))[:-1], stored.result.encode())


def specimens_json(store: Store, calibration_id: str, limit: int, cursor: str | None) -> bytes:
    """A `CalibratedSpecimenPage`, with each specimen's result as it was stored."""
    page = store.calibrations.specimens(calibration_id, limit, cursor)
    rows, left_out = _outcomes(store, calibration_id)
    items = [
        {
            "specimen": each.model_dump(exclude_unset=True, exclude_none=True),
            "result": from_json(rows.get(each.id, b"null")),
            "left_out": from_json(left_out.get(each.id, b"null")),
        }
        for each in page.items
    ]
    return to_json({"items": items, "next_cursor": page.next_cursor})


@lru_cache(maxsize=_PAGED_AT_ONCE)
def _outcomes(store: Store, calibration_id: str) -> list[dict[str | None, bytes]]:
    """The used and the left-out by id, read once for all pages: a calibration is never altered."""
    result = from_json(store.calibrations.get(calibration_id).result)
    return [{row["id"]: to_json(row) for row in result[part]} for part in ("specimens", "left_out")]


def _as_bad_input(error: NotFoundError, field: str) -> InputError:
    """The route exists; it is a value in the request that names nothing."""
    return InputError(error.errors[0].code, field, error.errors[0].message)
