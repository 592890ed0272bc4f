"""A stored refit as a method that an assessment can use."""

from dataclasses import replace
from typing import Any

from ...base.schema import Notice
from ...methods.method import Method, Working
from ..results import RefitResult
from .run import EQUATIONS

# What whoever uses a refit should hear again.
_DOUBTS = ("no_improvement", "not_all_held_out")


def refitted_method(calibration_id: str, refit: RefitResult) -> Method:
    values = {name: each.value for name, each in refit.coefficients.items()}
    method = EQUATIONS[refit.target].method(values)
    message = (
        f"`{method.id}` is not as published: calibration {calibration_id} refitted its "
        f"{refit.target} to {refit.n} tests."
    )
    notice = Notice(code="refitted", field="calibration", message=message)
    doubts = [each for each in refit.warnings if each.code in _DOUBTS]
    calculate = method.column or method.beam

    def marked(*arguments: Any) -> Working:
        assert calculate is not None
        terms, warnings = calculate(*arguments)
        return Working(terms | {"calibration": calibration_id}, [notice, *doubts, *warnings])

    ranges = {name: (each.min, each.max) for name, each in refit.tested_range.items()}
    return replace(
        method,
        title=f"{method.title}, refitted",
        source=f"{method.source}; coefficients from calibration {calibration_id}",
        provenance="unconfirmed",
        tested=dict.fromkeys(method.tested, ranges),
        column=marked if method.column else None,
        beam=marked if method.beam else None,
    )
