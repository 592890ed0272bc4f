"""Turns what a basis finds for one member into its verdict, which never passes by omission."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from ..assessment.results import CheckStatus
from ..base.schema import Notice
from ..base.validation import shown
from ..texts.rules import rule_in_words
from .assessed import failure_mode, unusual
from .bases.rules import Rules
from .building import UNREAD, CaseList
from .cases import Floats, readable_cases, with_own_case
from .findings import Rule
from .members import BuildingMember
from .results import (
    CaseCheck,
    DetailingCheck,
    Governing,
    LimitStateName,
    MemberCheck,
    WorkedCase,
)
from .settings import BasisSettings

_CASES = TypeAdapter(list[CaseCheck])
_ACTIONS = (
    *("axial_load_kn", "moment_knm", "cross_moment_knm"),
    *("shear_kn", "cross_shear_kn", "torsion_knm"),
)
_UNITS = {"": "", "mm": " mm", "mm2": " mm²", "mpa": " MPa"}
_EXPLAIN_NO_NUMBER = ("not_converged", "method_not_applicable")
_NO_CASE = Notice(code="no_case", field="cases", message="The member has no load case.")
_UNREADABLE = Notice(code="unreadable_case", field="cases", message="This case cannot be read.")


class Verdict:
    """`result` lists no cases: `cases` gives those that are wanted.

    A case's *place* counts all that were sent; its *row*, only those that could be read.
    """

    def __init__(
        self, member: BuildingMember, listed: CaseList, rules: Rules[BasisSettings], working: bool
    ) -> None:
        self.member, self._listed = member, with_own_case(member, listed)
        self._cases, self._places = readable_cases(self._listed)
        # Inf and NaN have meanings here: no strength, and no number.
        with np.errstate(all="ignore"):
            self._findings = findings = rules.examine(member, self._cases)
            self._counted = self._counted_utilisations()
            self._worst = dict(self._worst_rows())
            worked = list(self._working()) if working else None
        self.governing_places = sorted({int(self._places[row]) for row in self._worst.values()})

        failures = [
            *self._failures(),
            *(_broken(rule) for rule in findings.rules if not rule.holds),
        ]
        doubts = list(self._doubts())
        governing = max(self._counted, key=self._greatest, default=None)
        if governing and self._greatest(governing) < 0:
            governing = None
        warnings = [*self._listed.warnings, *findings.warnings, *unusual(member)]
        mode = failure_mode(member, self._cases, rules.calibration, warnings)
        is_whole = not self._listed.unreadable
        self.result = MemberCheck(
            id=member.id,
            status=_status(bool(failures), bool(doubts)),
            utilisation=_finite(self._greatest(governing)) if governing else None,
            governing=self._governing(governing) if governing else None,
            case_count=len(self._listed.names),
            detailing=[_detailing(rule) for rule in findings.rules],
            required_spacing_mm=findings.required_spacing if is_whole else None,
            failure_mode=mode,
            rank=findings.rank if is_whole else None,
            reasons=failures + doubts,
            not_checked=findings.not_checked,
            assumptions=findings.assumptions,
            warnings=warnings,
            working=worked,
        )

    def cases(self, places: Sequence[int]) -> list[CaseCheck]:
        listed, findings = self._listed, self._findings
        read = [place for place in places if place not in listed.unreadable]
        rows = np.searchsorted(self._places, read)
        states = {
            name: _records({"utilisation": state.utilisation, **state.strengths}, rows)
            for name, state in findings.limit_states.items()
        }
        counted = {name: each[rows].tolist() for name, each in self._counted.items()}
        doubts = [
            (reason, None if at is None else at[rows].tolist()) for reason, at in findings.doubts
        ]
        found: dict[int, dict[str, Any]] = {}
        for n, place in enumerate(read):
            failures = [_exceeded(name, each[n]) for name, each in counted.items() if each[n] > 1]
            reasons = [reason for reason, at in doubts if at is None or at[n]]
            numbers = listed.numbers[place * len(UNREAD) : (place + 1) * len(UNREAD)]
            greatest = max([each[n] for each in counted.values() if each[n] >= 0], default=math.nan)
            found[place] = {
                "status": _status(bool(failures), bool(reasons)),
                "utilisation": _finite(greatest),
                "hinge": findings.hinges is not None and bool(findings.hinges[rows[n]]),
                "reasons": failures + reasons,
                **dict(zip(_ACTIONS, numbers, strict=False)),
                **{name: records[n] for name, records in states.items()},
            }
        return _CASES.validate_python(
            [
                {"index": place, "name": listed.names[place], "location": listed.locations[place]}
                | (found.get(place) or _unread(listed.unreadable[place]))
                for place in places
            ]
        )

    def worst_places(self, most: int) -> list[int]:
        """Each limit state's worst, then failures, doubted cases and the most utilised."""
        utilisation = np.zeros(len(self._places))
        for counted in self._counted.values():
            utilisation = np.maximum(utilisation, counted)
        for _, at in self._findings.doubts:
            if at is not None:
                utilisation[at] = np.maximum(utilisation[at], 1)
        urgency = np.ones(len(self._listed.names))
        urgency[self._places] = utilisation
        ranked = [*self.governing_places, *np.argsort(-urgency, kind="stable")[:most].tolist()]
        return sorted(list(dict.fromkeys(ranked))[: max(most, len(self.governing_places))])

    def _counted_utilisations(self) -> dict[LimitStateName, Floats]:
        """With -1 where it does not count, or is unknown; an unknown one always has its doubt."""
        findings, counted = self._findings, {}
        for name, state in findings.limit_states.items():
            is_unknown = np.isnan(state.utilisation)
            if is_unknown.any():
                for doubt in findings.doubts:
                    if doubt.cases is not None and doubt.reason.code in _EXPLAIN_NO_NUMBER:
                        is_unknown &= ~doubt.cases
                message = f"No number was found for {_words(name)}."
                findings.doubt("not_converged", None, message, is_unknown)
            counted[name] = np.fmax(state.utilisation, -1.0)
            if name == "flexure" and findings.hinges is not None:
                counted[name][findings.hinges] = -1.0
        return counted

    def _worst_rows(self) -> Iterator[tuple[LimitStateName, int]]:
        for name, counted in self._counted.items():
            row = int(counted.argmax())
            if counted[row] < 0:
                # Where all are hinges, the worst of them is still reported.
                row = int(np.fmax(self._findings.limit_states[name].utilisation, -1).argmax())
            yield name, row

    def _greatest(self, name: LimitStateName) -> float:
        return float(self._counted[name][self._worst[name]])

    def _governing(self, name: LimitStateName) -> Governing:
        place, listed = int(self._places[self._worst[name]]), self._listed
        return Governing(
            case=listed.names[place],
            location=listed.locations[place],
            index=place,
            limit_state=name,
        )

    def _working(self) -> Iterator[WorkedCase]:
        for name, row in self._worst.items():
            (case,) = self.cases([int(self._places[row])])
            calculations = self._findings.limit_states[name].working(row)
            yield WorkedCase(limit_state=name, case=case, calculations=calculations)

    def _failures(self) -> Iterator[Notice]:
        for name, row in self._worst.items():
            if self._greatest(name) > 1:
                yield _in_case(_exceeded(name, self._greatest(name)), self._cases.names[row])

    def _doubts(self) -> Iterator[Notice]:
        listed = self._listed
        if not listed.names:
            yield _NO_CASE
        if listed.unreadable:
            count = len(listed.unreadable)
            message = f"{count:,} of the member's {len(listed.names):,} cases cannot be read."
            yield _UNREADABLE.model_copy(update={"message": message})
            yield from (error for errors in listed.unreadable.values() for error in errors)
        for reason, at in self._findings.doubts:
            yield reason if at is None else _in_case(reason, self._cases.names[int(at.argmax())])


def _status(fails: bool, is_doubted: bool) -> CheckStatus:
    return "fail" if fails else "not_verified" if is_doubted else "pass"


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _words(name: LimitStateName) -> str:
    return name.replace("_", " ")


def _records(fields: dict[str, Floats], rows: Any) -> list[dict[str, float | None]]:
    table = np.array([column[rows] for column in fields.values()]).T
    cells = np.where(np.isfinite(table), table, None).tolist()  # type: ignore[call-overload]
    return [dict(zip(fields, row, strict=True)) for row in cells]


def _unread(errors: Sequence[Notice]) -> dict[str, Any]:
    return {"status": "not_verified", "reasons": [_UNREADABLE, *errors]}


def _exceeded(name: LimitStateName, utilisation: float) -> Notice:
    message = f"The member has no strength in {_words(name)}."
    if math.isfinite(utilisation):
        # A failure never reads as 1.
        times = max(utilisation, 1.001)
        message = f"The demand is {times:.4g} times the design strength in {_words(name)}."
    return Notice(code=f"{name}_exceeded", field="cases", message=message)


def _in_case(reason: Notice, name: str) -> Notice:
    return reason.model_copy(update={"message": f"{reason.message} See case {shown(name)}."})


def _detailing(rule: Rule) -> DetailingCheck:
    name, clause, value, limit, unit, _ = rule
    return DetailingCheck(
        rule=name, clause=clause, holds=rule.holds, value=value, limit=limit, unit=unit
    )


def _broken(rule: Rule) -> Notice:
    unit = _UNITS[rule.unit]
    message = (
        f"The rule on the {rule_in_words(rule.name)} ({rule.clause}) is broken. "
        f"The value is {rule.value:.4g}{unit}, and the limit {rule.limit:.4g}{unit}."
    )
    return Notice(code="detailing_broken", field=None, message=message)
