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
    return [
        WorkedLimitState(each.limit_state, each.case, _clauses(each, basis, wording))
        for each in result.working or ()
        if each.calculations and getattr(each.case, each.limit_state).utilisation != 0
    ]


def _clauses(worked: WorkedCase, basis: BasisName, wording: Wording) -> list[WorkedClause]:
    symbols, clauses = symbols_of(basis, wording), []
    printed: dict[str, str] = {}
    formulas: dict[str, tuple[str, str]] = {}
    for each in worked.calculations:
        terms = _concerned(each) if worked.limit_state == "flexure" else each.terms
        method = METHODS.get(each.clause)
        working = work_through(
            each.equation, terms, wording, _BESIDE_PHI if method else symbols, is_flat=True
        )
        given = [value for value in working.given if printed.get(value.name) != value.text]
        steps = []
        for step in working.steps:
            symbolic, numeric = formulas.get(step.result.name, (None, None))
            formulas[step.result.name] = step.symbolic, step.numeric
            # The second direction repeats the first one's formulas, and some of its numbers.
            if not step.numeric:
                steps += [] if printed.get(step.result.name) == step.result.text else [step]
            elif symbolic != step.symbolic:
                steps.append(step)
            elif numeric != step.numeric:
                steps.append(step.in_numbers_only())
        printed |= {value.name: value.text for value in (*given, *(s.result for s in steps))}
        if given or steps:
            clause = "" if method else each.clause
            source = method.source if method and not clauses else ""
            clauses.append(WorkedClause(each.title, clause, source, given, working.remarks, steps))
    return clauses


def _concerned(calculation: Calculation) -> dict[str, float | str]:
    return {
        name: value
        for name, value in calculation.terms.items()
        if isinstance(value, str) or abs(value) > _NOISE or not _COMPONENT.fullmatch(name)
    }
