"""A building's members and load cases, gathered one at a time and held compactly."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic_core import from_json, to_json

from ..assessment.results import Refusal
from ..base.problems import InputError, Problem, ProblemError, TooLargeError
from ..base.schema import Notice
from ..base.validation import shown
from ..members import member_type
from .members import BUILDING_MEMBER, BuildingMember
from .requests import LOAD_CASE, MAX_CASES, MAX_MEMBERS, LoadCase

_ERRORS_KEPT_A_CASE = 3
_ERRORS_KEPT_A_MEMBER = 10
_MISSING_MEMBERS_LISTED = 1000
_LONGEST_NAME = 200
UNREAD = (0.0,) * 7


@dataclass(slots=True)
class CaseList:
    """One member's cases, in the order given. As models they would take ten times the memory."""

    names: list[str] = field(default_factory=list)
    locations: list[str | None] = field(default_factory=list)
    # Seven numbers a case: N, both moments, both shears, torsion, and 1 for a hinge.
    numbers: "array[float]" = field(default_factory=lambda: array("d"))
    # By the case's index. Only the first few keep their errors.
    unreadable: dict[int, Sequence[Notice]] = field(default_factory=dict)
    warnings: list[Notice] = field(default_factory=list)

    def append(self, name: str, location: str | None, numbers: Sequence[float]) -> None:
        self.names.append(name)
        self.locations.append(location)
        self.numbers.extend(numbers)

    def copy(self) -> "CaseList":
        names, locations, numbers = self.names[:], self.locations[:], self.numbers[:]
        return CaseList(names, locations, numbers, dict(self.unreadable), self.warnings[:])


class LoadedMember(NamedTuple):
    member: BuildingMember
    cases: CaseList


class Building:
    """Members and cases may come in any order. A bad one is kept as its error."""

    def __init__(self) -> None:
        self.warnings: list[Notice] = []
        # By id, the cells of a schedule that are carried to the results.
        self.kept: dict[str, dict[str, str]] = {}
        self.case_count = 0
        # A member's JSON takes a tenth of the memory that its model does.
        self._members: list[tuple[str | None, bytes | Refusal]] = []
        self._ids: Counter[str | None] = Counter()
        self._cases: defaultdict[str | None, CaseList] = defaultdict(CaseList)
        self._texts: dict[str, str] = {}

    def __contains__(self, member_id: object) -> bool:
        """Whether a member of this id has been added, good or bad."""
        return member_id in self._ids

    def add_member(self, data: object) -> None:
        """A member's data, as yet unchecked, or the `Refusal` of a row that could not be read."""
        if len(self._members) >= MAX_MEMBERS:
            raise too_many("members", MAX_MEMBERS)
        if isinstance(data, Refusal):
            self._members.append((data.id, data))
        else:
            self._members.append((_text_of(data, "id"), to_json(data)))
        self._ids[self._members[-1][0]] += 1

    def add_case(self, data: object) -> None:
        """A `LoadCase` or its data. Errors are named `cases.<n>.<field>`, counting from 0."""
        try:
            case: LoadCase = LOAD_CASE.parse(data)
        except InputError as error:
            errors = error.under(f"cases.{self.case_count}").errors
            self.add_unreadable_case(_text_of(data, "member"), _text_of(data, "name"), errors)
            return
        numbers = (
            *(case.axial_load_kn, case.moment_knm, case.cross_moment_knm),
            *(case.shear_kn, case.cross_shear_kn, case.torsion_knm, case.hinge),
        )
        location = case.location and self._shared(case.location)
        self._cases_of(case.member).append(self._shared(case.name), location, numbers)

    def add_unreadable_case(
        self, member_id: str | None, name: str | None, errors: Sequence[Notice]
    ) -> None:
        """It keeps its member from passing. Without a member it is an error of its own."""
        cases = self._cases_of(member_id)
        is_kept = len(cases.unreadable) < _ERRORS_KEPT_A_MEMBER
        cases.unreadable[len(cases.names)] = errors[:_ERRORS_KEPT_A_CASE] if is_kept else ()
        cases.append(self._shared(name or ""), None, UNREAD)

    def warn(self, member_id: str, warning: Notice) -> None:
        """Adds to the warnings of a member that has been added, unless it has this one."""
        warnings = self._cases[member_id].warnings
        if warning not in warnings:
            warnings.append(warning)

    def part(self, member_ids: Collection[str]) -> "Building":
        """Only these members, with their cases."""
        part, wanted = Building(), set(member_ids)
        for member_id in member_ids:
            if member_id not in self and member_id not in self._cases:
                raise InputError("unknown_member", "member", f"No member is {shown(member_id)}.")
        part.warnings, part.kept = self.warnings, self.kept
        part._members = [each for each in self._members if each[0] in wanted]
        part._ids.update(member_id for member_id, _ in part._members)
        part._cases.update(each for each in self._cases.items() if each[0] in wanted)
        part.case_count = sum(len(cases.names) for cases in part._cases.values())
        return part

    @property
    def member_count(self) -> int:
        return len(self._members)

    @property
    def case_errors(self) -> int:
        return sum(
            len(cases.unreadable) if self._has(member_id) else len(cases.names)
            for member_id, cases in self._cases.items()
        )

    def __iter__(self) -> Iterator[LoadedMember | Refusal]:
        """Each member in order, and then an error for each that only cases name."""
        for member_id, packed in self._members:
            if isinstance(packed, Refusal):
                yield packed
                continue
            try:
                member = self._unpack(member_id, packed)
            except ProblemError as error:
                yield Refusal(id=member_id, error=error.problem)
            else:
                cases = self._cases.get(member_id) if member_id is not None else None
                yield LoadedMember(member, cases or CaseList())
        for member_id, cases in self._cases.items():
            if cases.names and not self._has(member_id):
                yield _missing(member_id, cases)

    def _has(self, member_id: str | None) -> bool:
        return member_id is not None and member_id in self._ids

    def _unpack(self, member_id: str | None, packed: bytes) -> BuildingMember:
        if member_id is not None and self._ids[member_id] > 1:
            message = (
                f"{self._ids[member_id]} members have the id {shown(member_id)}, so its cases "
                "cannot be told apart. Give each its own."
            )
            raise InputError("duplicate_id", "id", message)
        data = from_json(packed)
        if member_type(data) == "beam":
            message = "A beam on a simple span cannot take load cases. Send it as a `frame_beam`."
            raise InputError("wrong_member_type", "type", message)
        return BUILDING_MEMBER.parse(data)

    def _cases_of(self, member_id: str | None) -> CaseList:
        if self.case_count >= MAX_CASES:
            raise too_many("cases", MAX_CASES)
        self.case_count += 1
        # Past any credible number of names, the rest share one error.
        is_full = len(self._cases) >= MAX_MEMBERS + _MISSING_MEMBERS_LISTED
        if is_full and member_id not in self._cases and member_id not in self._ids:
            member_id = None
        return self._cases[member_id]

    def _shared(self, text: str) -> str:
        return self._texts.setdefault(text, text)


def too_many(name: str, most: int) -> TooLargeError:
    message = f"A check holds {most:,} {name} at most. Send the building in parts."
    return TooLargeError("batch_too_long", name, message)


def _text_of(data: Any, name: str) -> str | None:
    value = data.get(name) if isinstance(data, dict) else None
    # A whole number is refused as an id, but still says which member is meant.
    return str(value)[:_LONGEST_NAME] if type(value) in (str, int) else None


def _missing(member_id: str | None, cases: CaseList) -> Refusal:
    count = len(cases.names)
    subject = "1 case names" if count == 1 else f"{count:,} cases name"
    message = f"{subject} the member {shown(member_id)}, which is not among the members."
    if member_id is None:
        message = f"{subject} no member that is known."
    errors = [Notice(code="unknown_member", field="cases.member", message=message)]
    errors += [error for each in cases.unreadable.values() for error in each]
    return Refusal(id=member_id, error=Problem.of(InputError.status, errors))
