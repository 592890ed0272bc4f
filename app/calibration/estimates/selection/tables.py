"""The nested figures beside those of the built-in form, and what the folds chose."""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ....estimates.forms import BEAM_FORM, COLUMN_FORM
from ....estimates.modes import likeliest_mode
from ....estimates.scope import FAMILY_OF
from ....members import FailureMode
from ....specimens.model import Specimen
from ...markdown import markdown_table, percent
from ...statistics import scatter
from ..fit import Case
from ..scores import SUBSETS
from ..validation import cross_validate, usable_families
from . import candidates
from .candidates import Candidates, Choices
from .folds import Fold, nested_folds


class _Plan(NamedTuple):
    forms: Candidates
    built_in: Choices
    most_folds: int
    subsets: tuple[str, ...]


_PLANS = {
    "columns": _Plan(candidates.COLUMNS, COLUMN_FORM._asdict(), 50, ("columns",)),
    # A fit of beams takes ten times as long.
    "beams": _Plan(candidates.BEAMS, BEAM_FORM._asdict(), 10, ("deep_beams", "slender_beams")),
}
_BUILT_IN_CURVES = {
    "shear": {"margin"},
    "flexure_shear": {"margin", "spacing_limited", "fc_limited"},
}


class _Outcome(NamedTuple):
    case: Case
    estimate_kn: float
    mode: FailureMode | None


def selection_tables(specimens: Sequence[Specimen]) -> dict[str, str]:
    figures: list[Sequence[object]] = []
    chosen: list[Sequence[object]] = []
    for cases in sorted(usable_families(specimens)[0], key=len):
        family = FAMILY_OF[cases[0].group]
        plan = _PLANS[family]
        folds = nested_folds(cases, plan.forms, candidates.MODES, plan.most_folds)
        neutral = {name: values[:1] for name, values in plan.forms.items()}
        plain = nested_folds(cases, neutral, {"margin": (True,)}, plan.most_folds)
        built_in = [
            _Outcome(case, each.estimate.shear_kn, each.mode)
            for case, each in zip(cases, cross_validate(cases, plan.most_folds), strict=True)
        ]
        runs = (_outcomes(cases, folds), built_in, _outcomes(cases, plain))
        columns = [_figures(outcomes, plan.subsets) for outcomes in runs]
        figures += [(row, len(folds), *(each[row] for each in columns)) for row in columns[0]]
        chosen += [*_form_rows(family, plan, folds), *_curve_rows(folds)]
    return {
        "nested": markdown_table(
            ("Figure", "Folds", "Chosen inside the folds", "Built-in form", "Neutral form"), figures
        ),
        "choices": markdown_table(
            ("Choice", "Candidates (folds that chose each)", "Folds that chose as built in"), chosen
        ),
    }


def _outcomes(cases: Sequence[Case], folds: list[Fold]) -> list[_Outcome]:
    return [
        _Outcome(
            case,
            fold.estimates_kn[place],
            likeliest_mode(fold.probabilities[place]) if fold.probabilities else None,
        )
        for fold in folds
        for place, case in enumerate(compress(cases, fold.out))
    ]


def _figures(outcomes: list[_Outcome], subsets: tuple[str, ...]) -> dict[str, str]:
    figures = {}
    for name in subsets:
        own = [each for each in outcomes if SUBSETS[name](each.case.entry.specimen)]
        if len(own) > 1:
            found = scatter(np.array([each.case.peak_kn / each.estimate_kn for each in own]))
            title = f"{name.replace('_', ' ').capitalize()} ({found.n}), mean / COV"
            figures[title] = f"{found.mean:.3f} / {found.cov:.3f}"
    pairs = [(each.case.entry.failure_mode, each.mode) for each in outcomes]
    if pairs := [pair for pair in pairs if all(pair)]:
        right = sum(seen == called for seen, called in pairs)
        calls = [called for seen, called in pairs if seen == "shear"]
        figures["`mode` right"] = percent(right / len(pairs))
        figures["Shear called `flexure`"] = f"{calls.count('flexure')} of {len(calls)}"
    return figures


def _form_rows(family: str, plan: _Plan, folds: list[Fold]) -> Iterator[tuple[str, str, str]]:
    for name, values in plan.forms.items():
        taken, built_in = [fold.form[name] for fold in folds], plan.built_in[name]
        cells = (_counted(_shown(each), taken.count(each), each == built_in) for each in values)
        yield f"`{name}`", ", ".join(cells), f"{taken.count(built_in)} of {len(folds)}"
    whole = sum(fold.form == plan.built_in for fold in folds)
    yield f"The whole form of {family}", "", f"{whole} of {len(folds)}"


def _curve_rows(folds: list[Fold]) -> Iterator[tuple[str, str, str]]:
    for mode, built_in in _BUILT_IN_CURVES.items():
        curves = [fold.curves[mode] for fold in folds if fold.curves]
        if subsets := [{name for name in curve if curve[name]} for curve in curves]:
            cells = (
                _counted(name.replace("_", " "), sum(name in s for s in subsets), name in built_in)
                for name in candidates.MODE_VARIABLES
            )
            same = f"{subsets.count(built_in)} of {len(subsets)}"
            yield f"Variables of `{mode}`", ", ".join(cells), same


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return "with" if value else "without"
    return " to ".join(map(str, value)) if isinstance(value, tuple) else str(value).lower()


def _counted(text: str, count: int, built_in: bool) -> str:
    return (f"**{text}**" if built_in else text) + (f" ({count})" if count else "")
