"""Fits Iguchi's α, β and γ (eqs. 5 to 7) to columns with an inner spiral."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from ..base.problems import InputError
from ..base.schema import Notice
from ..hysteresis.prediction.loop_rule import LoopRule, LoopVariables, loop_variables
from ..members import RectangularColumn
from .requests import HysteresisRequest
from .results import (
    Coefficient,
    HeldOutError,
    HysteresisResult,
    LeftOut,
    LoopRow,
    LoopValues,
    Regression,
)
from .sample import (
    Entry,
    degenerate,
    groups_of,
    holding_out_warnings,
    ranges_of,
    sift,
    too_few,
)
from .statistics import Array, correlation, varies

Name = Literal["alpha", "beta", "gamma"]

_PAPER = LoopRule()
PUBLISHED: dict[Name, dict[str, float]] = {
    "alpha": {"constant": _PAPER.alpha},
    "beta": dict(zip(("pt", "pwi", "axial_stress_mpa", "constant"), _PAPER.beta, strict=True)),
    "gamma": dict(zip(("pt", "pwi", "constant"), _PAPER.gamma, strict=True)),
}
# What the spring accepts.
_POSSIBLE = {"alpha": (0, 2), "beta": (-100, 100), "gamma": (-100, 100)}
_SPARE_SPECIMENS = 2
# Of the scaled variables: past this, they move together too closely to be told apart.
_WORST_CONDITION = 300


def regress_hysteresis(entries: Sequence[Entry], request: HysteresisRequest) -> HysteresisResult:
    names = [name for name in PUBLISHED if name not in request.hold]
    if not names:
        raise InputError("nothing_to_fit", "hold", "Leave one of alpha, beta and gamma to fit.")
    used, values, left_out = sift(entries, lambda entry: _variables(entry, names))
    regressions = {name: _regress(name, used, values, left_out) for name in names}
    rule = loop_rule(regressions)
    rows = [
        LoopRow(
            **entry.row(),
            measured=LoopValues.model_validate(entry.specimen.test, from_attributes=True),
            calculated=LoopValues(**dict(zip(PUBLISHED, rule.coefficients(each), strict=True))),
            variables=each._asdict(),
        )
        for entry, each in zip(used, values, strict=True)
    ]
    # The range is that of the slip regressions, since α is a constant.
    sloped = [name for name in names if name != "alpha"]
    fitted = [row for row in rows if all(getattr(row.measured, n) is not None for n in sloped)]
    warnings = holding_out_warnings(used, groups_of(used))
    for name, regression in regressions.items():
        warnings += _held_out_warnings(name, regression)
    return HysteresisResult(
        n=len(rows),
        alpha=rule.alpha,
        beta_correlation=regressions["beta"].correlation if "beta" in names else None,
        gamma_correlation=regressions["gamma"].correlation if "gamma" in names else None,
        equation="\n".join(_equation(name, _values(name, regressions)) for name in PUBLISHED),
        regressions=regressions,
        tested_range=ranges_of([row.variables for row in fitted or rows]),
        specimens=rows,
        left_out=left_out,
        warnings=warnings,
    )


def loop_rule(regressions: dict[Name, Regression]) -> LoopRule:
    (alpha,) = _values("alpha", regressions)
    b_pt, b_pwi, b_stress, b_constant = _values("beta", regressions)
    g_pt, g_pwi, g_constant = _values("gamma", regressions)
    return LoopRule(alpha, (b_pt, b_pwi, b_stress, b_constant), (g_pt, g_pwi, g_constant))


def _values(name: Name, regressions: dict[Name, Regression]) -> list[float]:
    if name not in regressions:
        return list(PUBLISHED[name].values())
    return [regressions[name].coefficients[term].value for term in PUBLISHED[name]]


def _equation(name: Name, values: Sequence[float]) -> str:
    terms = (f"{value:.4g} * {term}" for term, value in zip(PUBLISHED[name], values, strict=True))
    return f"{name} = " + " + ".join(terms).replace("+ -", "- ").removesuffix(" * constant")


def _variables(entry: Entry, names: Sequence[Name]) -> LoopVariables:
    specimen = entry.specimen
    found = loop_variables(specimen) if isinstance(specimen, RectangularColumn) else None
    if found is None:
        message = "It is not a rectangular column with an `inner_spiral`."
        raise InputError("needs_inner_spiral", "inner_spiral", message)
    if all(getattr(specimen.test, name) is None for name in names):
        message = f"It has no measured `test.{'` or `test.'.join(names)}`."
        raise InputError("needs_loop_coefficients", "test", message)
    for name in names:
        value, (least, most) = getattr(specimen.test, name), _POSSIBLE[name]
        if value is not None and not least <= value <= most:
            message = f"Its `test.{name}` is {value:g}, but can only be from {least} to {most}."
            raise InputError("out_of_range", f"test.{name}", message)
    return found


def _regress(
    name: Name, entries: Sequence[Entry], values: Sequence[LoopVariables], left_out: list[LeftOut]
) -> Regression:
    published = PUBLISHED[name]
    kept = [i for i, each in enumerate(entries) if getattr(each.specimen.test, name) is not None]
    least = len(published) + _SPARE_SPECIMENS
    if len(kept) < least:
        raise too_few(len(kept), least, f"A fit of `test.{name}`", left_out)
    x = np.array([[getattr(values[i], term, 1.0) for term in published] for i in kept])
    y = np.array([getattr(entries[i].specimen.test, name) for i in kept])
    fit = _least_squares(x, y)
    if fit is None:
        raise degenerate(
            f"To fit {name}, the specimens must differ in each of "
            f"{', '.join(list(published)[:-1])}, and these must not move together. "
            f'Add such tests, or send "hold": ["{name}"].'
        )
    variance = np.sum((y - x @ fit) ** 2) / (len(y) - len(fit))
    errors = np.sqrt(variance * np.sum(np.linalg.pinv(x) ** 2, axis=1))
    return Regression(
        n=len(y),
        coefficients={
            term: Coefficient(value=value, published=paper, fitted=True, standard_error=error)
            for (term, paper), value, error in zip(published.items(), fit, errors, strict=True)
        },
        correlation=correlation(y, x @ fit),
        residual_sd=np.sqrt(variance),
        held_out=_held_out(x, y, np.array(list(published.values())), [entries[i] for i in kept]),
    )


def _least_squares(x: Array, y: Array) -> Array | None:
    """None unless `x`, whose last column is ones, determines every coefficient."""
    slopes = x[:, :-1]
    if len(y) < x.shape[1] or not all(varies(each, 0.01) for each in slopes.T):
        return None
    if slopes.size and (
        np.ptp(slopes, axis=0).min() < 1e-9
        or np.linalg.cond((slopes - slopes.mean(0)) / slopes.std(0)) > _WORST_CONDITION
    ):
        return None
    return np.asarray(np.linalg.lstsq(x, y, rcond=None)[0], dtype=np.float64)


def _held_out(x: Array, y: Array, paper: Array, entries: Sequence[Entry]) -> HeldOutError | None:
    groups, predicted = groups_of(entries), np.full(len(y), np.nan)
    for fold in groups.folds():
        if (fit := _least_squares(x[~fold], y[~fold])) is not None:
            predicted[fold] = x[fold] @ fit
    known = ~np.isnan(predicted)
    if not known.any():
        return None
    return HeldOutError(
        held_out_by=groups.by,
        n=int(known.sum()),
        before=np.sqrt(np.mean((y - x @ paper)[known] ** 2)),
        after=np.sqrt(np.mean((y - predicted)[known] ** 2)),
    )


def _held_out_warnings(name: Name, regression: Regression) -> list[Notice]:
    missing = regression.n - (regression.held_out.n if regression.held_out else 0)
    if not missing:
        return []
    message = (
        f"{missing} specimens have no held-out {name}: without them the rest do not determine "
        "every coefficient, so the fit leans on them."
    )
    return [Notice(code="not_all_held_out", message=message)]
