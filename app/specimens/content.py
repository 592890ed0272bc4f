"""Specimens as they are stored: JSON of the fields that the user gave, and nothing derived."""

import hashlib
import json

from .model import SPECIMEN, Specimen

_ID_DIGITS = 16


def dump(specimen: Specimen) -> str:
    serializer = specimen.__pydantic_serializer__
    return serializer.to_json(specimen, exclude_unset=True, exclude_none=True).decode()


def load(content: str, loop_peak_kn: float | None = None) -> Specimen:
    """The specimen, with its loop's peak if it has none of its own."""
    specimen = SPECIMEN.adapter.validate_json(content)
    if loop_peak_kn is None or specimen.test.peak_shear_kn is not None:
        return specimen
    return with_peak(specimen, loop_peak_kn)


def with_id(specimen: Specimen, specimen_id: str) -> Specimen:
    return specimen.model_copy(update={"id": specimen_id})


def with_peak(specimen: Specimen, peak_kn: float | None) -> Specimen:
    test = specimen.test.model_copy(update={"peak_shear_kn": peak_kn})
    return specimen.model_copy(update={"test": test})


def content_id(specimen: Specimen) -> str:
    """The same however it was written, and after later releases add optional fields."""
    data = specimen.model_dump(exclude_defaults=True, exclude={"id"})
    digest = hashlib.sha256(json.dumps(data, sort_keys=True).encode())
    return f"s-{digest.hexdigest()[:_ID_DIGITS]}"
