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
    """Its name in paths and requests."""
    title: str | None
    """Its name, for people."""
    source: str | None
    """Where its tests come from."""
    credit: str | None
    """Who made or compiled them."""
    licence: str | None
    """The terms on which they may be used."""
    specimen_count: int
    """How many specimens it holds."""
    revision: int
    """Grows with each change, and is never used again under this name."""
    read_only: bool
    """True for a built-in dataset."""
    updated_at: datetime
    """When it last changed, in UTC."""


class DatasetPage(Result):
    items: list[Dataset]
    """Oldest first."""
    next_cursor: str | None
    """Null on the last page."""


class DatasetSummary(Coverage):
    dataset: str
    """The dataset's name."""
    revision: int
    """The dataset's revision."""


class Skipped(Result):
    """A specimen that was left out, and why."""

    id: str | None
    """The specimen's own, if one could be read."""
    row: int | None = None
    """In a table, as a spreadsheet shows it."""
    index: int | None = None
    """In the JSON list, from 0."""
    error: Problem
    """What is wrong with it."""


class ImportResult(Result):
    imported: int
    """How many were accepted: `added`, `replaced` and `unchanged` together."""
    added: int
    """How many had a new id."""
    replaced: int
    """How many replaced another specimen of their id."""
    unchanged: int
    """How many were already stored just so."""
    skipped: list[Skipped]
    """Those that were left out."""
    revision: int
    """As before, if nothing changed."""
    specimen_count: int
    """Of the whole dataset."""
    warnings: list[Notice]
    """What to know before relying on the result."""


class SpecimenPage(Result):
    items: list[GivenSpecimen]
    """In the order in which they were added."""
    next_cursor: str | None
    """Null on the last page."""
    ids_with_loop: list[str]
    """Those of `items` that have a measured loop."""
    revision: int
    """The dataset's, when this page was read."""


class LoopReceipt(Result):
    id: str
    """The specimen's id."""
    sample_count: int
    """How many samples were stored."""
    peak_shear_kn: float
    """The loop's, in its first loading direction. A specimen without a peak now has this."""
    revision: int
    """The dataset's revision."""
    warnings: list[Notice]
    """What to know before relying on the result."""


class SimilarSpecimen(Result):
    dataset: str
    """The name of the dataset that holds it."""
    distance: float
    """0 for the same variables; 1 for, say, twice the depth. Above 2 is far."""
    variables: dict[str, float]
    """Those by which it was compared."""
    specimen: GivenSpecimen
    """Its `test` holds what was measured."""
    peak_shear_stress_mpa: float | None
    """The peak over the gross area, or over a beam's width times effective depth."""
    predicted_shear_kn: float | None
    """The specimen's `capacity` under the member's `options`; null if a method cannot apply."""
    test_over_predicted: float | None
    """Its peak over `predicted_shear_kn`; null without either."""


class SimilarSpecimens(Result):
    variables: dict[str, float]
    """The member's own."""
    items: list[SimilarSpecimen]
    """Specimens of the member's type that have a peak or a failure mode, the nearest first."""
    warnings: list[Notice]
    """What to know before relying on the result."""
