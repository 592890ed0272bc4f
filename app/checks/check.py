"""Checks a building: the one way in."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from .. import __version__
from ..assessment.assess import AppliedCalibration
from ..assessment.results import Refusal
from ..base.schema import Notice
from .building import Building
from .members import BuildingMember
from .requests import Project
from .results import CheckResult, CheckSummary, MemberCheck
from .settings import Basis

ListedCases = Literal["all", "governing"]


@dataclass(frozen=True, kw_only=True)
class CheckQuery:
    """What a caller asks for beyond the building and its basis."""

    cases: ListedCases = "all"
    working: bool = False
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
    ) -> None:
        self.building, self.basis, self.query, self.project = building, basis, query, project
        # Complete once the results have been gone through.
        self.summary = CheckSummary()

    def with_members(self) -> Iterator[tuple[BuildingMember | None, MemberCheck | Refusal]]:
        """Each result with its member, which a refusal lacks."""
        building = self.building
        self.summary = CheckSummary(cases=building.case_count, case_errors=building.case_errors)
        for each in building:
            if isinstance(each, Refusal):
                self.summary.count(None)
                yield None, each
                continue
            reason = Notice(code="not_calculated", message="No limit state was calculated.")
            result = MemberCheck(id=each.member.id, status="not_verified", reasons=[reason])
            self.summary.count(result.status)
            yield each.member, result

    def __iter__(self) -> Iterator[MemberCheck | Refusal]:
        return (result for _, result in self.with_members())

    def result(self) -> CheckResult:
        results = list(self)
        return CheckResult(
            basis=self.basis,
            project=self.project,
            engine_version=__version__,
            calibration=self.query.calibration and self.query.calibration.id,
            results=results,
            summary=self.summary,
            warnings=self.building.warnings,
        )
