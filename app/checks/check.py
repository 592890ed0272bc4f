"""Checks a building: the one way in."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

from pydantic_core import to_json

from .. import __version__
from ..assessment.assess import AppliedCalibration
from ..assessment.results import Refusal
from ..base.problems import InputError
from .bases import rules_for
from .bases.rules import Rules
from .building import Building, LoadedMember
from .members import BuildingMember
from .requests import ListedCases, Project
from .results import CaseCheck, CheckResult, CheckSummary, MemberCheck
from .settings import Basis, BasisSettings
from .verdict import Verdict

_CASES_AT_ONCE = 1000


@dataclass(frozen=True, kw_only=True)
class CheckQuery:
    """What a caller asks for beyond the building and its basis."""

    cases: ListedCases = "all"
    working: bool = False
    # Ids; all members if there is none.
    members: Collection[str] = ()
    calibration: AppliedCalibration | None = None


PLAIN_CHECK = CheckQuery()


class BuildingCheck:
    """Results are worked out as they are asked for, so that they need not all be held."""

    def __init__(
        self,
        building: Building,
        basis: Basis,
        query: CheckQuery = PLAIN_CHECK,
        project: Project | None = None,
        between_members: Callable[[], None] = lambda: None,
    ) -> None:
        """`between_members` may raise, to give up work that nobody waits for."""
        self.between_members = between_members
        if query.members:
            building = building.part(query.members)
        self.building, self.basis, self.query, self.project = building, basis, query, project
        # Complete once the results have been gone through.
        self.summary = CheckSummary()

    def __iter__(self) -> Iterator[MemberCheck | Refusal]:
        return (result for _, result in self.with_members())

    def with_members(self) -> Iterator[tuple[BuildingMember | None, MemberCheck | Refusal]]:
        """Each result with its member, which a refusal lacks."""
        for each in self.verdicts():
            if isinstance(each, Refusal):
                yield None, each
            else:
                cases = [case for part in self._listed(each) for case in part]
                yield each.member, each.result.model_copy(update={"cases": cases})

    def result(self) -> CheckResult:
        return self._whole(list(self))

    def json_parts(self) -> Iterator[bytes]:
        """The result in pieces, of which none is large, however many cases a member has."""
        yield b'{"results":['
        for each in self.verdicts():
            comma = b"," if self.summary.members > 1 else b""
            if isinstance(each, Refusal):
                yield comma + to_json(each)
                continue
            yield comma + to_json(each.result, exclude={"cases"})[:-1] + b',"cases":['
            for index, part in enumerate(self._listed(each)):
                yield (b"," if index else b"") + to_json(part)[1:-1]
            yield b"]}"
        yield b"]," + to_json(self._whole([]), exclude={"results"})[1:]

    def verdicts(self) -> Iterator[Verdict | Refusal]:
        building, rules = self.building, rules_for(self.basis, self.query.calibration)
        self.summary = CheckSummary(cases=building.case_count, case_errors=building.case_errors)
        for each in building:
            self.between_members()
            found = each if isinstance(each, Refusal) else self._judge(each, rules)
            result = found if isinstance(found, Refusal) else found.result
            result.kept = building.kept.get(result.id or "")
            self.summary.count_member(None if isinstance(result, Refusal) else result.status)
            yield found

    def _judge(self, loaded: LoadedMember, rules: Rules[BasisSettings]) -> Verdict | Refusal:
        try:
            verdict = Verdict(loaded.member, loaded.cases, rules, self.query.working)
        except InputError as error:
            return Refusal(id=loaded.member.id, error=error.problem)
        if self.query.members:
            verdict.result.member = loaded.member.model_dump(mode="json", exclude_unset=True)
        return verdict

    def _listed(self, verdict: Verdict) -> Iterator[list[CaseCheck]]:
        is_all = self.query.cases == "all"
        places = range(verdict.result.case_count) if is_all else verdict.governing_places
        for start in range(0, len(places), _CASES_AT_ONCE):
            yield verdict.cases(places[start : start + _CASES_AT_ONCE])

    def _whole(self, results: list[MemberCheck | Refusal]) -> CheckResult:
        calibration = self.query.calibration
        return CheckResult(
            basis=self.basis,
            project=self.project,
            engine_version=__version__,
            calibration=calibration.id if calibration else None,
            results=results,
            summary=self.summary,
            warnings=self.building.warnings,
        )
