"""Answers about datasets, their specimens and their loops."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import SerializerFunctionWrapHandler, WrapSerializer

from ..base.problems import Problem
from ..base.schema import Notice, Result
from .model import Specimen, TaggedSpecimen
from .summary import Coverage

OnError = Literal["fail", "skip"]


def _as_given(specimen: Specimen, _handler: SerializerFunctionWrapHandler) -> Any:
    return specimen.model_dump(exclude_unset=True, exclude_none=True)


GivenSpecimen = Annotated[TaggedSpecimen, WrapSerializer(_as_given)]
"""For a field of a result: written as it is stored, without defaults and nulls."""


class Dataset(Result):
    name: str
    title: str | None
    source: str | None
    credit: str | None
    licence: str | None
    specimen_count: int
    revision: int
    """Grows with each change, and is never used again under this name."""
    read_only: bool
    updated_at: datetime


class DatasetPage(Result):
    items: list[Dataset]
    next_cursor: str | None
    """Null on the last page."""


class DatasetSummary(Coverage):
    dataset: str
    revision: int


class Skipped(Result):
    """A specimen that was left out, and why."""

    id: str | None
    row: int | None = None
    """In a table, as a spreadsheet shows it."""
    index: int | None = None
    """In the JSON list, from 0."""
    error: Problem


class ImportResult(Result):
    imported: int
    """How many were accepted: `added`, `replaced` and `unchanged` together."""
    added: int
    replaced: int
    unchanged: int
    skipped: list[Skipped]
    revision: int
    """As before, if nothing changed."""
    specimen_count: int
    """Of the whole dataset."""
    warnings: list[Notice]


class SpecimenPage(Result):
    items: list[GivenSpecimen]
    next_cursor: str | None
    """Null on the last page."""
    ids_with_loop: list[str]
    """Those of `items` that have a measured loop."""
    revision: int
    """The dataset's, when this page was read."""


class LoopReceipt(Result):
    id: str
    sample_count: int
    peak_shear_kn: float
    """The loop's, in its first loading direction. A specimen without a peak now has this."""
    revision: int
    warnings: list[Notice]


class SimilarSpecimen(Result):
    dataset: str
    distance: float
    """0 for the same variables; 1 for, say, twice the depth. Above 2 is far."""
    variables: dict[str, float]
    specimen: GivenSpecimen
    """Its `test` holds what was measured."""
    peak_shear_stress_mpa: float | None
    """The peak over the gross area, or over a beam's width times effective depth."""
    predicted_shear_kn: float | None
    """The specimen's `capacity` under the member's `options`; null if a method cannot apply."""
    test_over_predicted: float | None


class SimilarSpecimens(Result):
    variables: dict[str, float]
    """The member's own."""
    items: list[SimilarSpecimen]
    """Specimens of the member's type that have a peak or a failure mode, the nearest first."""
    warnings: list[Notice]
