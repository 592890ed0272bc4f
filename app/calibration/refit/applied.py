"""A stored refit as a method that an assessment can use."""

from dataclasses import replace

from ...base.schema import Notice
from ...methods.method import Method, Working
from ..results import RefitResult
from .run import equations_of
from .scale import with_workings

# What whoever uses a refit should hear again.
_DOUBTS = ("no_improvement", "not_all_held_out")


def refitted_method(calibration_id: str, refit: RefitResult) -> Method:
    values = {name: each.value for name, each in refit.coefficients.items()}
    method = equations_of(refit.method)[refit.target].method(values)
    message = (
        f"`{method.id}` is not as published: calibration {calibration_id} refitted its "
        f"{refit.target} to {refit.n} tests."
    )
    notice = Notice(code="refitted", field="calibration", message=message)
    doubts = [each for each in refit.warnings if each.code in _DOUBTS]

    def marked(working: Working) -> Working:
        terms = working.terms | {"calibration": calibration_id}
        return Working(terms, [notice, *doubts, *working.warnings])

    ranges = {name: (each.min, each.max) for name, each in refit.tested_range.items()}
    types = [each for each in method.tested if each in (refit.members or method.tested)]
    return replace(
        with_workings(method, marked),
        title=f"{method.title}, refitted",
        source=f"{method.source}; coefficients from calibration {calibration_id}",
        provenance="unconfirmed",
        as_published=False,
        tested=dict.fromkeys(types, ranges),
    )
