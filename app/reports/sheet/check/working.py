"""Each limit state's worst case, clause by clause, with nothing printed twice."""

import re
from typing import NamedTuple

from ....checks.results import Calculation, CaseCheck, MemberCheck, WorkedCase
from ....checks.settings import BasisName
from ....methods.catalogue import METHODS
from ....texts import Wording
from ..working import Step, Value, work_through
from .symbols import symbols_of

# Of these, one that is zero has no part in flexure.
_COMPONENT = re.compile(r"(demand|nominal|design)_(axial_kn|moment_knm|cross_moment_knm)")
_NOISE = 1e-9
_MATERIALS = ("fc_mpa", "fcd_mpa", "alpha_cc", "gamma_c", "gamma_s")
_BESIDE_PHI = {"curvature_per_mm": ("κ", "curvature")}


class WorkedClause(NamedTuple):
    title: str
    clause: str
    source: str
    given: list[Value]
    remarks: dict[str, str]
    steps: list[Step]


class WorkedLimitState(NamedTuple):
    name: str
    case: CaseCheck
    clauses: list[WorkedClause]


def worked_limit_states(
    result: MemberCheck, basis: BasisName, wording: Wording
) -> list[WorkedLimitState]:
    """A limit state that no case loads is left out."""
    page = _Page(basis, wording)
    return [
        WorkedLimitState(each.limit_state, each.case, page.clauses(each))
        for each in result.working or ()
        if each.calculations and getattr(each.case, each.limit_state).utilisation != 0
    ]


class _Page:
    """Remembers each term as it was last printed."""

    def __init__(self, basis: BasisName, wording: Wording) -> None:
        self.symbols, self.wording = symbols_of(basis, wording), wording
        self.values: dict[str, str] = {}
        self.lines: dict[str, Step] = {}

    def clauses(self, worked: WorkedCase) -> list[WorkedClause]:
        # Each limit state has its own case, and can be read alone but for the materials.
        self.values = {name: text for name, text in self.values.items() if name in _MATERIALS}
        self.lines = {name: line for name, line in self.lines.items() if name in _MATERIALS}
        clauses: list[WorkedClause] = []
        for each in worked.calculations:
            terms = _concerned(each) if worked.limit_state == "flexure" else each.terms
            method = METHODS.get(each.clause)
            symbols = _BESIDE_PHI if method else self.symbols
            working = work_through(each.equation, terms, self.wording, symbols, is_flat=True)
            given = [value for value in working.given if self._is_new(value)]
            steps = [step for step in map(self._new_part, working.steps) if step]
            if given or steps:
                clause = "" if method else each.clause
                source = method.source if method and not clauses else ""
                clauses.append(
                    WorkedClause(each.title, clause, source, given, working.remarks, steps)
                )
        return clauses

    def _is_new(self, value: Value) -> bool:
        last, self.values[value.name] = self.values.get(value.name), value.text
        return last != value.text

    def _new_part(self, step: Step) -> Step | None:
        """The second direction repeats the first one's formulas, and some of its numbers."""
        is_new, last = self._is_new(step.result), self.lines.get(step.result.name)
        self.lines[step.result.name] = step
        if not step.numeric:
            return step if is_new else None
        if last is None or last.symbolic != step.symbolic:
            return step
        return step.in_numbers_only() if last.numeric != step.numeric else None


def _concerned(calculation: Calculation) -> dict[str, float | str]:
    return {
        name: value
        for name, value in calculation.terms.items()
        if isinstance(value, str) or abs(value) > _NOISE or not _COMPONENT.fullmatch(name)
    }
