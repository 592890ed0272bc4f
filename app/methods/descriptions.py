"""The catalogue as users read it."""

import json
from functools import cache
from importlib.resources import files

from ..base.schema import Result
from ..members import MemberType
from .catalogue import DEFAULTS, METHODS
from .method import Method, Provenance, Quantity


class TestedRange(Result):
    min: float
    """The least value."""
    max: float
    """The greatest value."""


class MeasuredAccuracy(Result):
    """Test over predicted, on public tests."""

    tests: str
    """Which tests these are."""
    n: int
    """How many specimens."""
    mean: float
    """The mean of test over predicted."""
    sd: float
    """The ratios' standard deviation."""
    cov: float
    """Their coefficient of variation: SD over mean."""
    credit: str
    """Who compiled the tests."""


class MethodDescription(Result):
    id: str
    """The name by which requests choose it."""
    title: str
    """Its name, for people."""
    quantity: Quantity
    """The strength that the method gives."""
    members: list[MemberType]
    """The member types that it takes."""
    default_for: list[MemberType]
    """The member types that use it unless told otherwise."""
    source: str
    """Where it was published."""
    provenance: Provenance
    """`paper`: printed in a paper that we read. `secondary_source`: seen in work that cites the
    original. `unconfirmed`: only its agreement with tests supports it."""
    equation: str
    """One line for each step, in the names of the result's `terms`."""
    notes: str
    """Its assumptions and limits."""
    tested_range: dict[MemberType, dict[str, TestedRange] | None]
    """Null for a member type on which the method has not been tested."""
    accuracy: list[MeasuredAccuracy]
    """Empty, or without a member type, where no public tests were at hand."""


@cache
def _measured_accuracy() -> dict[str, list[MeasuredAccuracy]]:
    measured = json.loads(files(__package__).joinpath("accuracy.json").read_bytes())["methods"]
    return {key: [MeasuredAccuracy(**row) for row in rows] for key, rows in measured.items()}


def describe(method: Method) -> MethodDescription:
    return MethodDescription(
        id=method.id,
        title=method.title,
        quantity=method.quantity,
        members=list(method.tested),
        default_for=[kind for kind, ids in DEFAULTS.items() if method.id in ids],
        source=method.source,
        provenance=method.provenance,
        equation="\n".join(method.equation),
        notes=method.notes,
        tested_range={
            kind: None
            if ranges is None
            else {name: TestedRange(min=least, max=most) for name, (least, most) in ranges.items()}
            for kind, ranges in method.tested.items()
        },
        accuracy=_measured_accuracy().get(method.id, []),
    )


def describe_all() -> list[MethodDescription]:
    return [describe(method) for method in METHODS.values()]
