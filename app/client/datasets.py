"""The routes under /v1/datasets, and the search for similar specimens."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Unpack

from ..base.validation import Parser
from ..files import intake
from ..files.fields import flatten
from ..files.grid import MEDIA_TYPES, TableFormat
from ..files.intake import Data, File, LoopOptions, MemberOptions
from ..specimens.datasets import (
    Dataset,
    DatasetPage,
    DatasetSummary,
    ImportResult,
    LoopReceipt,
    OnError,
    SimilarSpecimens,
    SpecimenPage,
)
from ..specimens.filters import Where
from ..specimens.loops import SpecimenLoop
from ..specimens.model import Specimen, TaggedSpecimen
from .connection import Connection, segment

_WHERE: Parser[Where] = Parser(Where)


class Datasets:
    """`where` is as in a calibration: `{"failure_mode": ["shear"], "fc_mpa": {"max": 40}}`."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def all(self) -> Iterator[Dataset]:
        """Oldest first."""
        return self._connection.pages(DatasetPage, "/v1/datasets", {})

    def get(self, name: str) -> Dataset:
        return self._connection.get(Dataset, _dataset(name))

    def put(self, name: str, **description: str | None) -> Dataset:
        """Creates it, or replaces its `title`, `source`, `credit` and `licence`."""
        return self._connection.call(Dataset, "PUT", _dataset(name), description)

    def delete(self, name: str) -> None:
        self._connection.delete(_dataset(name))

    def summary(
        self, name: str, *, where: Data | None = None, bins: int | None = None
    ) -> DatasetSummary:
        query = {**_filters(where), "bins": bins}
        return self._connection.get(DatasetSummary, f"{_dataset(name)}/summary", query)

    def import_specimens(
        self, name: str, specimens: Iterable[Data], *, on_error: OnError = "fail"
    ) -> ImportResult:
        """In one request, so that it is all or nothing."""
        body = {"specimens": list(intake.each_of(specimens))}
        path = f"{_dataset(name)}/specimens"
        return self._connection.call(ImportResult, "POST", path, body, {"on_error": on_error})

    def import_file(
        self, name: str, file: File, *, on_error: OnError = "fail", **options: Unpack[MemberOptions]
    ) -> ImportResult:
        """From a table, or from JSON of the form `{"specimens": [...]}`."""
        path, query = (
            f"{_dataset(name)}/specimens",
            {"on_error": on_error, **intake.table_query(options)},
        )
        return self._connection.call(ImportResult, "POST", path, intake.content_of(file), query)

    def export(self, name: str, format: TableFormat = "csv", *, where: Data | None = None) -> bytes:
        """The specimens as a table, which imports again unchanged."""
        path, query = f"{_dataset(name)}/specimens", _filters(where)
        return self._connection.send("GET", path, None, query, MEDIA_TYPES[format]).content

    def specimens(self, name: str, *, where: Data | None = None) -> Iterator[Specimen]:
        """In the order in which they were added."""
        return self._connection.pages(SpecimenPage, f"{_dataset(name)}/specimens", _filters(where))

    def get_specimen(self, name: str, id: str) -> Specimen:
        return self._connection.get(TaggedSpecimen, _specimen(name, id))

    def put_specimen(self, name: str, id: str, specimen: Data) -> Specimen:
        return self._connection.call(TaggedSpecimen, "PUT", _specimen(name, id), specimen)

    def delete_specimen(self, name: str, id: str) -> None:
        self._connection.delete(_specimen(name, id))

    def get_loop(self, name: str, id: str) -> SpecimenLoop:
        return self._connection.get(SpecimenLoop, f"{_specimen(name, id)}/loop")

    def put_loop(
        self, name: str, id: str, loop: Data | File, **options: Unpack[LoopOptions]
    ) -> LoopReceipt:
        """From `displacement_mm` and `force_kn`, or from a file."""
        path = f"{_specimen(name, id)}/loop"
        return self._connection.call(LoopReceipt, "PUT", path, intake.body_of(loop), options)

    def delete_loop(self, name: str, id: str) -> None:
        self._connection.delete(f"{_specimen(name, id)}/loop")

    def similar(self, member: Data, **fields: Any) -> SimilarSpecimens:
        """The tests most like a member. `fields` are `datasets`, `where` and `limit`."""
        body = {"member": intake.member_data(member), **fields}
        return self._connection.call(SimilarSpecimens, "POST", "/v1/specimens/similar", body)


def _dataset(name: str) -> str:
    return f"/v1/datasets/{segment(name, 'name')}"


def _specimen(name: str, id: str) -> str:
    return f"{_dataset(name)}/specimens/{segment(id, 'id', slashes=True)}"


def _filters(where: Data | None) -> Mapping[str, Any]:
    # Checked here: an empty list would leave no trace in a query, and so select everything.
    checked = _WHERE.parse_json(intake.as_json(where or {}))
    return flatten(checked.model_dump(exclude_none=True))
