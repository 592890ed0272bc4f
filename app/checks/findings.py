"""What a basis finds for one member, for all its cases at once, before it is made a verdict."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from ..base.schema import Notice
from ..methods.elementwise import Values
from .cases import Floats, Mask
from .results import Calculation, LimitStateName, Rank

# Numbers, or arrays with a number for each case.
Terms = dict[str, Any]

# A term's name: no keyword, function or quoted word.
_NAME = re.compile(r"""(?<![\w."'])(?!(?:if|else|and|or|not|pi)\b)[A-Za-z_]\w*\b(?![("'])""")
_ROUNDING = 1e-9


class Step(NamedTuple):
    """A clause's lines of working. Tests evaluate them against the terms."""

    title: str
    clause: str
    equation: Sequence[str] = ()
    # Terms to show that no line names.
    given: Sequence[str] = ()

    def worked(self, terms: Mapping[str, Any], case: int) -> Calculation:
        """As for a method, a line applies where all of its terms have a value."""
        values: dict[str, float | str] = {}
        for name in [*self.given, *_NAME.findall(" ".join(self.equation))]:
            value = terms.get(name, math.nan)
            value = value[case] if np.ndim(value) else value
            if isinstance(value, str) or math.isfinite(value):
                values[name] = value if isinstance(value, str) else float(value)
        lines = [line for line in self.equation if values.keys() >= set(_NAME.findall(line))]
        return Calculation(title=self.title, clause=self.clause, equation=lines, terms=values)


class LimitState(NamedTuple):
    # Inf for a demand on no strength, and NaN where it could not be calculated.
    utilisation: Floats
    # The other fields of its result.
    strengths: Terms
    # Called only for a case whose working is asked for.
    working: Callable[[int], list[Calculation]]


class Rule(NamedTuple):
    """A detailing rule. Its name starts with `least_` or `most_`."""

    name: str
    clause: str
    value: float
    limit: float
    unit: Literal["", "mm", "mm2", "mpa"] = ""
    # The hoop spacing at which it would just hold, if closer hoops help.
    widest_spacing: float = math.inf

    @property
    def holds(self) -> bool:
        if self.name.startswith("least_"):
            return bool(self.value >= self.limit * (1 - _ROUNDING))
        return bool(self.value <= self.limit * (1 + _ROUNDING))


class Doubt(NamedTuple):
    """What keeps cases from passing: all of them, or those marked."""

    reason: Notice
    cases: Mask | None = None


@dataclass
class Findings:
    limit_states: dict[LimitStateName, LimitState] = field(default_factory=dict)
    rules: list[Rule] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    # Cases whose flexure is reported, and cannot fail them.
    hinges: Mask | None = None
    required_spacing: float | None = None
    rank: Rank | None = None
    not_checked: list[str] = field(default_factory=list)
    assumptions: list[Notice] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)

    def doubt(self, code: str, field: str | None, message: str, cases: Mask | None = None) -> None:
        if cases is None or cases.any():
            self.doubts.append(Doubt(Notice(code=code, field=field, message=message), cases))

    def assume(self, code: str, message: str) -> None:
        self.assumptions.append(Notice(code=code, message=message))

    def warn(self, code: str, field: str | None, message: str) -> None:
        self.warnings.append(Notice(code=code, field=field, message=message))


def over(demand: Floats, strength: Values) -> Floats:
    """No demand needs no strength."""
    return np.where(demand == 0, 0.0, demand / strength)


def widest_passing(passes: Callable[[int], bool], least: int, most: int, likely: int) -> int | None:
    """By bisection, for a test that holds up to some spacing. `likely` is tried first."""
    passing, failing = least - 1, most + 1
    guesses = [likely + 1, likely]
    while failing - passing > 1:
        spacing = guesses.pop() if guesses else (passing + failing) // 2
        if passing < spacing < failing:
            passing, failing = (spacing, failing) if passes(spacing) else (passing, spacing)
    return passing if passing >= least else None
