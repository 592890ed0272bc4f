"""Any method's strength times one factor."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, ClassVar

from ...base.problems import InputError
from ...methods.evaluation import evaluate
from ...methods.method import Method, Working
from ..sample import Entry
from ..statistics import Array
from .equation import Equation, Fit, Flaw, Values, shear_peak

SCALE = "scale"

_NO_STRENGTH_KN = 1e-6
# A method's result, and its name once it has been scaled.
_UNSCALED = {
    "flexure": {"moment_knm": "published_knm"},
    "shear": {"shear_kn": "published_kn", "section_shear_kn": "published_kn"},
    "combined": {"shear_kn": "published_kn"},
}


class Scale(Equation):
    """`scale_of` gives the subclass for one method."""

    target = "scale"
    published = {SCALE: 1.0}  # noqa: RUF012 (a Mapping)
    base: ClassVar[Method]

    @classmethod
    def measure(cls, entry: Entry) -> dict[str, float]:
        if cls.base.quantity == "flexure" and entry.failure_mode == "shear":
            message = "It failed in shear, so it did not reach its flexural strength."
            raise InputError("not_a_flexural_failure", "test.failure_mode", message)
        peak = shear_peak(entry) if cls.base.quantity == "shear" else entry.peak()
        strength = evaluate(cls.base, entry.specimen).shear_kn
        if strength < _NO_STRENGTH_KN:
            raise InputError("no_strength", None, "The method predicts no strength at all.")
        return {"test_kn": peak, "published_kn": strength}

    @classmethod
    def method(cls, values: Values) -> Method:
        return _scaled(cls.base, values[SCALE])

    @classmethod
    def formula(cls, values: Values) -> str:
        return f"{values[SCALE]:.4g} * {cls.method_id}"

    def predict(self, values: Values) -> Array:
        return values[SCALE] * self.columns["published_kn"]

    def back_calculate(self, values: Values) -> Array:
        return self.test / self.columns["published_kn"]

    def fit(self, hold: Sequence[str]) -> Fit:
        return self.fit_physical(self.published, [SCALE])

    def flaw(self, values: Values) -> Flaw | None:
        return None


def scale_of(method: Method) -> type[Equation]:
    class Scaled(Scale):
        base = method
        method_id = method.id

    return Scaled


def _scaled(method: Method, scale: float) -> Method:
    unscaled = _UNSCALED[method.quantity]
    results = re.compile(rf"\b({'|'.join(unscaled)})\b")
    lines = [results.sub(lambda found: unscaled[found[0]], line) for line in method.equation]
    lines += [f"{result} = {SCALE} * {name}" for result, name in unscaled.items()]

    def rescale(working: Working) -> Working:
        terms = {unscaled.get(name, name): value for name, value in working.terms.items()}
        terms[SCALE] = scale
        terms |= {name: scale * working.terms[name] for name in unscaled if name in working.terms}
        return Working(terms, working.warnings)

    return replace(with_workings(method, rescale), equation=tuple(dict.fromkeys(lines)))


def with_workings(method: Method, change: Callable[[Working], Working]) -> Method:
    """The method, with each result passed through `change`."""

    def changed(calculate: Callable[..., Working] | None) -> Any:
        return calculate and (lambda *arguments: change(calculate(*arguments)))

    return replace(
        method,
        column=changed(method.column),
        beam=changed(method.beam),
        frame_beam=changed(method.frame_beam),
    )
