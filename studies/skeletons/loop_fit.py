"""Fits the formulas of an ordinary column to measured loops, through the spring itself."""

import math
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from app.hysteresis.kernels import Array
from app.hysteresis.prediction import ordinary
from app.hysteresis.prediction.cantilever import Cantilever
from app.hysteresis.prediction.formulas import Formulas, Values, quantities
from app.hysteresis.prediction.verdict import Verdict
from app.hysteresis.reversals import half_cycle_ends, smallest_swing
from app.hysteresis.spring import FAR_MM, Spring

# The terms of each formula, with round values that a fit starts from and is drawn towards.
PRIORS: Formulas = {
    "hardening": {"constant": -1.5, "shear": 1},
    "yield_drift": {"constant": 0, "axial": -1, "cover": 0},
    "shear_drift": {"constant": -5},
    "rise_drift": {
        "constant": -4.5,
        "compression": -1.5,
        "cover": -1,
        "confinement": 2,
        "squatness": -0.5,
        "shear": -1,
    },
    "fall_drift": {
        "constant": -3,
        "compression": -2,
        "cover": 0,
        "hoops": 0.5,
        "bars": 0.5,
        "squatness": -0.5,
        "shear": -1,
    },
    "tail_drift": {"constant": -2.5, "hoops": 0.5, "shear": -0.5},
    "alpha_odds": {"constant": -0.5, "recentring": 0, "shear_stress": 0},
    "beta": {"constant": -2, "shear": 2, "flexure_shear": 1, "squatness": 1, "axial": -1},
    "gamma": {"constant": 0.2},
}
# A term that moves its quantity by a factor of e costs this; a loop of the usual error costs 2.
_PRIOR_WEIGHT = 1.25
_USUAL_ERROR = 0.12
_CONSTANT_SPREAD = 0.3
_SAMPLES = 250
_NUDGE = 0.01
_STEPS = 20

_TERMS = [(name, variable) for name, formula in PRIORS.items() for variable in formula]
_QUANTITY_OF_TERM = np.array([list(PRIORS).index(name) for name, _ in _TERMS])


class ThinLoop:
    """A record's turning points, and samples evenly spaced along its path."""

    def __init__(self, displacement: Array, force: Array) -> None:
        travel = np.r_[0.0, np.abs(np.diff(displacement)).cumsum()]
        even = np.searchsorted(travel, np.linspace(0, travel[-1], _SAMPLES))
        kept = np.union1d(even, half_cycle_ends(displacement, smallest_swing(displacement)))
        edges = np.r_[0.0, (travel[kept][1:] + travel[kept][:-1]) / 2, travel[-1]]
        self.displacement, self.force = displacement[kept], force[kept]
        # Makes the length of the weighted misfit the loop error.
        self.weight = np.sqrt(np.diff(edges) / travel[-1]) / np.abs(force).max()


class Case:
    """One test, with the verdict that its member gets in this fold."""

    def __init__(self, programme: str, loop: ThinLoop, member: Cantilever, verdict: Verdict):
        self.programme, self.loop, self.member, self.verdict = programme, loop, member, verdict
        self.variables = ordinary.variables(member, verdict)

    def misfit(self, fitted: Values) -> Array:
        loop, corners = self.loop, ordinary.corners(self.member, self.verdict, fitted)
        points = [corner[1:] for corner in corners]
        (at_n, n_force), (at_r, r_force) = points[-2:]
        at_zero = at_r + r_force * (at_r - at_n) / (n_force - r_force)
        # As `Spring.of` would make it, without the time that building a model takes.
        side = [(0, 0), *points[:-1], (at_zero, 0), (FAR_MM, 0)]
        rules = (*ordinary.loop_coefficients(fitted), points[1][0], points[1][0])
        spring = Spring(np.array([side, side]), np.array(rules))
        misfit: Array = (spring.forces(loop.displacement) - loop.force) * loop.weight
        return misfit

    def cost(self, formulas: Formulas) -> tuple[float, Array, Array]:
        """With its gradient and Gauss-Newton Hessian in each ln(quantity)."""
        fitted = quantities(formulas, self.variables)
        misfit = self.misfit(fitted)
        nudged = [self.misfit(fitted | {name: fitted[name] * (1 + _NUDGE)}) for name in fitted]
        slopes, error = (np.array(nudged) - misfit) / _NUDGE, math.sqrt(misfit @ misfit)
        root = math.sqrt(error / _USUAL_ERROR)
        weighted = slopes * root / error**2
        return 2 * root, weighted @ misfit, weighted @ slopes.T


def fit_formulas(cases: Sequence[Case]) -> Formulas:
    """Least √(loop error), so that a few odd tests cannot steer the fit."""
    from scipy.optimize import minimize

    counts = Counter(case.programme for case in cases)
    # Tests of one programme share its bias, so each of many tells less.
    weights = np.array([counts[case.programme] ** -0.5 for case in cases])
    weights /= weights.mean()
    design = np.array([[case.variables[variable] for _, variable in _TERMS] for case in cases])
    spread = np.where(np.ptp(design, axis=0) > 0, design.std(axis=0), _CONSTANT_SPREAD)

    def formulas_at(moved: Sequence[float]) -> dict[str, dict[str, float]]:
        formulas = {name: dict(formula) for name, formula in PRIORS.items()}
        for (name, variable), change in zip(_TERMS, (moved / spread).tolist(), strict=True):
            formulas[name][variable] += change
        return formulas

    @lru_cache(maxsize=2)
    def cost(moved: tuple[float, ...]) -> tuple[float, Array, Array]:
        formulas, shift = formulas_at(moved), np.array(moved)
        total, gradient = _PRIOR_WEIGHT * float(shift @ shift), 2 * _PRIOR_WEIGHT * shift
        hessian = 2 * _PRIOR_WEIGHT * np.eye(len(shift))
        for case, weight, row in zip(cases, weights, design / spread, strict=True):
            value, slope, curvature = case.cost(formulas)
            total += weight * value
            gradient += weight * slope[_QUANTITY_OF_TERM] * row
            hessian += (
                weight * curvature[_QUANTITY_OF_TERM][:, _QUANTITY_OF_TERM] * np.outer(row, row)
            )
        return total, gradient, hessian

    # SciPy's stubs lack the option `initial_trust_radius`.
    best = minimize(  # type: ignore[call-overload]
        lambda moved: cost(tuple(moved))[:2],
        np.zeros(len(_TERMS)),
        jac=True,
        hess=lambda moved: cost(tuple(moved))[2],
        method="trust-exact",
        options={"maxiter": _STEPS, "gtol": 0.5, "initial_trust_radius": 0.5},
    )
    return rounded(formulas_at(best.x))


def rounded(formulas: Formulas) -> Formulas:
    return {
        name: {variable: round(float(value), 3) for variable, value in formula.items()}
        for name, formula in formulas.items()
    }
