"""The catalogue as users read it."""

from pydantic import Field

from ..base.schema import Result
from ..members import MemberType
from .catalogue import DEFAULTS, METHODS
from .measured import MeasuredAccuracy, UnsafeClass, measured
from .method import Method, Provenance, Quantity


class TestedRange(Result):
    min: float
    """The least value."""
    max: float
    """The greatest value."""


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
    unsafe_for: list[UnsafeClass] = Field(default_factory=list)
    """Where it overestimated the public tests. A result for such a member says so."""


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
        accuracy=measured().methods.get(method.id, []),
        unsafe_for=measured().unsafe.get(method.id, []),
    )


def describe_all() -> list[MethodDescription]:
    return [describe(method) for method in METHODS.values()]
