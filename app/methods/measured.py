"""What the public tests say of each method. `studies/accuracy` measures it."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from pydantic import Field

from ..base.schema import Notice, Result
from ..members import FilledTube, Member, MemberType

MEASURED_FILE = "accuracy.json"
UNSAFE_ON_TESTS = "unsafe_on_tests"

Bounds = tuple[float | None, float | None]


class MeasuredAccuracy(Result):
    """Test over predicted, on public tests."""

    tests: str
    """Which tests these are."""
    members: list[MemberType] = Field(default_factory=list)
    """The types of member that they were assessed as."""
    n: int
    """How many tests the method takes."""
    mean: float
    """Above 1 is conservative."""
    sd: float
    """Standard deviation, with n − 1."""
    cov: float
    """Standard deviation over mean."""
    credit: str
    """Who compiled the tests."""


class MemberClass(Result):
    """Members that are alike."""

    tests: str
    """The class in words."""
    kinds: list[str]
    """Types of member, or the shapes of filled tubes."""
    where: dict[str, Bounds]
    """Each variable is above its first bound and at most its second; null is no bound."""

    def holds(self, member: Member, values: Mapping[str, float]) -> bool:
        kind = member.steel.shape if isinstance(member, FilledTube) else member.type
        return kind in self.kinds and all(
            (value := values.get(name)) is not None
            and (above is None or value > above)
            and (most is None or value <= most)
            for name, (above, most) in self.where.items()
        )


class UnsafeClass(MemberClass):
    """Members like those public tests that averaged under 0.95 of a method."""

    n: int
    """How many tests."""
    mean: float
    """Of test over predicted."""

    def warning(self, method_id: str) -> Notice:
        message = (
            f"`{method_id}` is on the unsafe side for {self.tests}: "
            f"{self.n} such tests averaged {self.mean:.2f} of it."
        )
        return Notice(code=UNSAFE_ON_TESTS, message=message)


class Measured(Result):
    methods: dict[str, list[MeasuredAccuracy]]
    # The most unsafe class comes first.
    unsafe: dict[str, list[UnsafeClass]] = Field(default_factory=dict)


@cache
def measured() -> Measured:
    return Measured.model_validate_json(files(__package__).joinpath(MEASURED_FILE).read_bytes())


def bias_warnings(method_id: str, member: Member, values: Mapping[str, float]) -> list[Notice]:
    """The figure for the most unsafe class that the member belongs to."""
    classes = measured().unsafe.get(method_id, ())
    return [each.warning(method_id) for each in classes if each.holds(member, values)][:1]
