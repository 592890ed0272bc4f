"""Refits an equation, and measures it on programmes that the fit has not seen."""

from collections.abc import Sequence

import numpy as np

from ...base.problems import InputError
from ...base.schema import Notice
from ...base.validation import shown, suggest
from ...members import Beam
from ...methods.catalogue import find_method
from ...methods.variables import variables
from .. import statistics
from ..requests import RefitRequest
from ..results import (
    Coefficient,
    HeldOutScatter,
    LeftOut,
    RefitResult,
    RefitRow,
    RefitTarget,
)
from ..sample import (
    Entry,
    Groups,
    columns_of,
    degenerate,
    groups_of,
    holding_out_warnings,
    ranges_of,
    sift,
    too_few,
)
from ..statistics import Array
from .effectiveness import Nu
from .equation import Equation, Fit
from .scale import scale_of
from .span_factor import Cdc
from .uniform_load import VirtualShearSpan

_OWN_EQUATIONS = (Nu, Cdc, VirtualShearSpan)
LEAST_SPECIMENS = 6


def equations_of(method_id: str) -> dict[RefitTarget, type[Equation]]:
    """What can be refitted in a method; the first is the default."""
    own = [each for each in _OWN_EQUATIONS if each.method_id == method_id]
    return {each.target: each for each in (*own, scale_of(find_method(method_id, "method")))}


def refit(entries: Sequence[Entry], request: RefitRequest) -> RefitResult:
    kind = _choose(entries, request)
    used, measured, left_out = sift(entries, kind.measure)
    if len(used) < LEAST_SPECIMENS:
        raise too_few(len(used), LEAST_SPECIMENS, "A refit", left_out)
    equation = kind(columns_of(measured))
    if not statistics.varies(equation.test):
        raise degenerate("These specimens all have one strength. Use distinct tests.")
    fit = equation.fit(request.hold)

    covered = equation.covered(fit)
    message = "Its part of the equation keeps the published coefficients."
    left_out += [
        LeftOut(id=used[index].id, code="not_refitted", message=message)
        for index in np.flatnonzero(~covered)
    ]
    equation, used = equation.subset(covered), [used[index] for index in np.flatnonzero(covered)]

    groups, test = groups_of(used), equation.test
    before, after = equation.predict(kind.published), equation.predict(fit.values)
    unseen = _predict_held_out(equation, groups, request.hold)
    held_out = _compare(test / before, test / unseen, groups)
    multiplier = None
    if held_out and held_out.after.n == len(used):
        multiplier = statistics.strength_multiplier(held_out.after.mean, held_out.after.sd)
    rows = _rows(used, equation, fit, unseen)
    return RefitResult(
        n=len(used),
        method=kind.method_id,
        target=kind.target,
        members=sorted({entry.type for entry in used}),
        equation=kind.formula(fit.values),
        coefficients={
            name: Coefficient(
                value=fit.values[name],
                published=published,
                fitted=name in fit.standard_errors,
                standard_error=fit.standard_errors.get(name),
            )
            for name, published in kind.published.items()
        },
        before=statistics.scatter(test / before),
        after=statistics.scatter(test / after),
        held_out=held_out,
        strength_multiplier_5pct=multiplier,
        tested_range=ranges_of([row.variables for row in rows]),
        bins=equation.bins(fit.values),
        specimens=rows,
        left_out=left_out,
        warnings=[
            *fit.warnings,
            *holding_out_warnings(used, groups),
            *_held_out_warnings(held_out, len(used)),
        ],
    )


def _choose(entries: Sequence[Entry], request: RefitRequest) -> type[Equation]:
    kinds = equations_of(request.method)
    target = request.target or next(iter(kinds))
    specimens = (each.specimen for each in entries if each.type == "beam")
    loads = {each.load.type for each in specimens if isinstance(each, Beam)}
    if request.target is None and target == "cdc" and "uniform" in loads and "point" not in loads:
        target = "virtual_shear_span"
    if target not in kinds:
        message = f"For `{request.method}` the target is {' or '.join(kinds)}, not {target}."
        raise InputError("invalid_value", "target", message)
    names = kinds[target].published
    for name in request.hold:
        if name not in names:
            message = f"There is no coefficient {shown(name)}. {suggest(name, names)}"
            raise InputError("unknown_coefficient", "hold", message)
    if set(request.hold) == set(names):
        raise InputError("nothing_to_fit", "hold", f"Leave one of {', '.join(names)} to fit.")
    return kinds[target]


def _predict_held_out(equation: Equation, groups: Groups, hold: Sequence[str]) -> Array:
    """NaN where the other programmes give no fit. Each fold decides anew what to hold."""
    predicted = np.full(len(equation.test), np.nan)
    for fold in groups.folds():
        try:
            fit = equation.subset(~fold).fit(hold)
        except InputError:
            continue
        unseen = equation.subset(fold)
        predicted[fold] = np.where(unseen.covered(fit), unseen.predict(fit.values), np.nan)
    return predicted


def _compare(before: Array, after: Array, groups: Groups) -> HeldOutScatter | None:
    known = ~np.isnan(after)
    if known.sum() < 2:
        return None
    return HeldOutScatter(
        held_out_by=groups.by,
        folds=len(groups.folds()),
        before=statistics.scatter(before[known]),
        after=statistics.scatter(after[known]),
    )


def _rows(used: Sequence[Entry], equation: Equation, fit: Fit, unseen: Array) -> list[RefitRow]:
    before, after = equation.predict(equation.published), equation.predict(fit.values)
    back_calculated, more = equation.back_calculate(fit.values), equation.variables(fit.values)
    return [
        RefitRow(
            **entry.row(),
            test_kn=equation.test[index],
            before_kn=before[index],
            after_kn=after[index],
            held_out_kn=_finite(unseen[index]),
            back_calculated=_finite(back_calculated[index]),
            variables=variables(entry.specimen) | {name: more[name][index] for name in more},
        )
        for index, entry in enumerate(used)
    ]


def _finite(value: float) -> float | None:
    return value if np.isfinite(value) else None


def _held_out_warnings(held_out: HeldOutScatter | None, count: int) -> list[Notice]:
    warnings = []
    if missing := count - (held_out.after.n if held_out else 0):
        message = (
            f"{missing} of {count} specimens have no held-out prediction: without their programme "
            "the rest give no physical fit. The refit leans on them, and its error is uncertain."
        )
        warnings.append(Notice(code="not_all_held_out", message=message))
    if held_out:
        before, after = (
            np.hypot(each.mean - 1, each.sd) for each in (held_out.before, held_out.after)
        )
        if after > before + 1e-6:
            message = (
                "On held-out tests the refit is no better than the published equation: its ratios "
                f"miss 1 by {after:.3f} (root mean square), against {before:.3f}."
            )
            warnings.append(Notice(code="no_improvement", message=message))
    return warnings
