"""An equation with free coefficients, and how they are fitted."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from ...base.problems import InputError
from ...base.schema import Notice
from ...methods.method import Method
from ..results import Bin, RefitTarget
from ..sample import Entry, Mask, degenerate
from ..statistics import Array

Values = Mapping[str, float]

# A variable must range over this share of its largest value for its effect to be fitted.
LEAST_SPREAD = 0.1
_SPARE_SPECIMENS = 3
_WORST_CONDITION = 1e3
# A wrong sign within this many standard errors of the published value is taken for chance.
_CHANCE = 2.0
_LEAST_RATIO = 1e-6
# Tests this many times stronger or weaker than published are in other units.
_MOST_BIAS = 4.0


class Flaw(NamedTuple):
    """Why coefficients make no physical sense, and the one to blame if holding it would help."""

    reason: str
    coefficient: str | None = None


class Fit(NamedTuple):
    values: dict[str, float]
    # Of those that were fitted.
    standard_errors: dict[str, float]
    warnings: list[Notice]


class Equation(ABC):
    """A method's strengths for a set of tests, as a function of its coefficients."""

    target: ClassVar[RefitTarget]
    method_id: ClassVar[str]
    published: ClassVar[Values]

    def __init__(self, columns: Mapping[str, Array]) -> None:
        """`columns` hold what `measure` gave for each specimen."""
        self.columns = columns
        self.test = columns["test_kn"]

    @classmethod
    @abstractmethod
    def measure(cls, entry: Entry) -> dict[str, float]:
        """`test_kn` and whatever else the equation needs; `InputError` leaves the test out."""

    @classmethod
    @abstractmethod
    def method(cls, values: Values) -> Method:
        """The catalogue's method with these coefficients."""

    @abstractmethod
    def predict(self, values: Values) -> Array: ...

    @abstractmethod
    def back_calculate(self, values: Values) -> Array:
        """The target that would match each test, or NaN."""

    @abstractmethod
    def fit(self, hold: Sequence[str]) -> Fit:
        """`InputError` if the tests do not determine a physical equation."""

    @abstractmethod
    def flaw(self, values: Values) -> Flaw | None: ...

    @classmethod
    def formula(cls, values: Values) -> str:
        return "\n".join(cls.method(values).equation)

    def covered(self, fit: Fit) -> Mask:
        """The tests that the fitted coefficients rest on."""
        return np.ones(len(self.test), dtype=bool)

    def variables(self, values: Values) -> dict[str, Array]:
        """Those of a tested range that the member alone does not give."""
        return {}

    def bins(self, values: Values) -> list[Bin] | None:
        return None

    def subset(self, rows: Mask) -> "Equation":
        return type(self)({name: column[rows] for name, column in self.columns.items()})

    def fit_physical(self, start: Values, free: Sequence[str]) -> Fit:
        """As `solve`, refusing what makes no physical sense unless chance explains it."""
        least = len(free) + _SPARE_SPECIMENS
        if len(self.test) < least:
            message = (
                f"Fitting {', '.join(free)} needs at least {least} specimens, "
                f"but has {len(self.test)}."
            )
            raise InputError("too_few_specimens", "dataset", message)
        ratio = float(np.median(self.test / self.predict(self.published)))
        if not 1 / _MOST_BIAS < ratio < _MOST_BIAS:
            message = (
                f"These tests are typically {ratio:.3g} times the published equation, which no "
                "refit can explain. Check that `test.peak_shear_kn` is in kN."
            )
            raise InputError("non_physical_fit", "dataset", message)
        fit = self.solve(start, free)
        flaw = self.flaw(fit.values)
        if flaw is None:
            return fit
        name = flaw.coefficient
        if name in fit.standard_errors and len(free) > 1 and self._is_chance(fit, name):
            again = self.fit_physical(start, [each for each in free if each != name])
            reason = f"with it free, {flaw.reason}, though by no more than chance explains"
            return again._replace(warnings=[self.held(name, reason), *again.warnings])
        advice = f'send "hold": ["{name}"]' if name in free else "add tests over a wider range"
        message = (
            f"The best fit is not physical: {flaw.reason}. Check the tests' values and failure "
            f"modes, or {advice}."
        )
        raise InputError("non_physical_fit", "dataset", message)

    def _is_chance(self, fit: Fit, name: str) -> bool:
        return abs(fit.values[name] - self.published[name]) < _CHANCE * fit.standard_errors[name]

    def held(self, name: str, reason: str) -> Notice:
        message = f"`{name}` keeps its published value: {reason}."
        return Notice(code="coefficient_held", field=name, message=message)

    def solve(self, start: Values, free: Sequence[str]) -> Fit:
        """Minimises the gamma deviance: relative errors, with test over predicted averaging 1."""
        from scipy.optimize import least_squares

        scale = np.array([self.published[name] for name in free])

        def values_at(x: Array) -> dict[str, float]:
            return {**start, **dict(zip(free, (x * scale).tolist(), strict=True))}

        def residuals_at(x: Array) -> Array:
            return self.residuals(values_at(x))

        first = np.array([start[name] for name in free]) / scale
        found = least_squares(residuals_at, first, xtol=1e-12, ftol=1e-12, gtol=1e-12)
        jacobian = np.asarray(found.jac, float)
        lengths = np.linalg.norm(jacobian, axis=0)
        if not lengths.all() or np.linalg.cond(jacobian / lengths) > _WORST_CONDITION:
            raise degenerate(
                f"These specimens do not determine {', '.join(free)} separately: their variables "
                "move together or hardly at all. Add other tests, or `hold` a coefficient."
            )
        if not found.success:
            raise degenerate("The fit did not converge: these tests do not follow the equation.")
        variance = 2 * found.cost / (len(self.test) - len(free))
        errors = np.sqrt(variance * np.sum(np.linalg.pinv(jacobian) ** 2, axis=1)) * np.abs(scale)
        return Fit(values_at(found.x), dict(zip(free, errors.tolist(), strict=True)), [])

    def residuals(self, values: Values) -> Array:
        predicted = np.clip(self.predict(values) / self.test, _LEAST_RATIO, 1 / _LEAST_RATIO)
        excess = 1 / predicted - 1
        deviance = 2 * np.maximum(excess - np.log1p(excess), 0)
        # The two agree near zero, where the first has lost its digits.
        return np.where(np.abs(excess) > 1e-5, np.sign(excess) * np.sqrt(deviance), excess)


def shear_peak(entry: Entry) -> float:
    mode = entry.failure_mode
    if mode not in (None, "shear"):
        message = f"It failed in {mode}, so flexure set its peak and not the shear strength."
        raise InputError("not_a_shear_failure", "test.failure_mode", message)
    return entry.peak()


def needs_spread(variable: str, coefficient: str) -> InputError:
    return degenerate(
        f"To fit `{coefficient}`, {variable} must differ by at least {LEAST_SPREAD:.0%} among the "
        f'specimens. Add such tests, or send "hold": ["{coefficient}"].'
    )
