"""Searches the store for the tests that are most like a member."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated

from pydantic import Field

from ..assessment.assess import assess
from ..base.problems import InputError, NotFoundError
from ..base.schema import WHOLE, Identifier, Input, Notice
from ..base.validation import Parser
from ..members import Member, TaggedMember
from ..specimens.datasets import SimilarSpecimen, SimilarSpecimens
from ..specimens.filters import Where
from ..specimens.model import Specimen
from ..specimens.plausibility import peak_stress_mpa
from ..specimens.similarity import FAR, Neighbour, compared_variables, nearest
from . import Store

MAX_SIMILAR = 100
MAX_SEARCHED_DATASETS = 1000


class SimilarRequest(Input):
    member: TaggedMember
    datasets: (
        Annotated[list[Identifier], Field(min_length=1, max_length=MAX_SEARCHED_DATASETS)] | None
    ) = None
    """Where to look; by default in all."""
    where: Where = Where()
    limit: Annotated[int, Field(strict=True, ge=1, le=MAX_SIMILAR), WHOLE] = 10


SIMILAR_REQUEST: Parser[SimilarRequest] = Parser(SimilarRequest)


def find_similar(store: Store, asked: SimilarRequest) -> SimilarSpecimens:
    neighbours = nearest(asked.member, _tested(store, asked), asked.limit)
    warnings = []
    if not neighbours or neighbours[0].distance > FAR:
        message = (
            f"No {asked.member.type} specimen with a result is within a distance of {FAR:g}. "
            "Import more tests, or widen `datasets` and `where`."
        )
        warnings.append(Notice(code="no_similar_tests", field="member", message=message))
    return SimilarSpecimens(
        variables=compared_variables(asked.member),
        items=[_described(each, asked.member) for each in neighbours],
        warnings=warnings,
    )


def _tested(store: Store, asked: SimilarRequest) -> Iterator[tuple[str, Specimen]]:
    names = asked.datasets or [each.name for each in store.datasets.page().items]
    for name in dict.fromkeys(names):
        try:
            with store.specimens.scan(name, asked.where) as (_, matches):
                for _, specimen, _ in matches:
                    if specimen.test.peak_shear_kn or specimen.test.failure_mode:
                        yield name, specimen
        except NotFoundError as error:
            # One that nobody named has just been deleted, and is not missed.
            if asked.datasets:
                raise InputError("unknown_dataset", "datasets", error.errors[0].message) from None


def _described(neighbour: Neighbour, member: Member) -> SimilarSpecimen:
    specimen, predicted = neighbour.specimen, None
    with suppress(InputError):
        alike = specimen.model_copy(update={"options": member.options, "demand": None})
        predicted = assess(alike).capacity.shear_kn
    peak = specimen.test.peak_shear_kn
    return SimilarSpecimen(
        dataset=neighbour.dataset,
        distance=neighbour.distance,
        variables=compared_variables(specimen),
        specimen=specimen,
        peak_shear_stress_mpa=peak_stress_mpa(specimen),
        predicted_shear_kn=predicted,
        test_over_predicted=peak / predicted if peak and predicted else None,
    )
