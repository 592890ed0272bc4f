"""Bounded Levenberg-Marquardt for residuals that are evaluated many at a time.

SciPy's solver spends several times longer on its own steps than the spring takes for a Jacobian,
and the fit needs hundreds of them within a second.
"""

from collections.abc import Callable

import numpy as np

from .kernels import Array

_DAMPING_TRIALS = np.array([0.1, 1.0, 10.0, 100.0])
_DIFFERENCE = 1e-4


def minimise(
    residuals: Callable[[Array], Array],
    start: Array,
    bounds: tuple[Array, Array],
    iterations: int,
    tolerance: float,
) -> tuple[Array, float]:
    """The best parameters found, and their sum of squares.

    `residuals` turns rows of parameters, each of order one, into rows of residuals. The search
    ends once two steps in a row gain less than the fraction `tolerance`.
    """
    lower, upper = bounds
    best = np.clip(start, lower, upper)
    residual = residuals(best[None])[0]
    cost, damping, stalls = float(residual @ residual), 1e-2, 0
    varied = np.flatnonzero(lower < upper)
    unit = np.eye(len(best))[varied]
    for _ in range(iterations):
        nudge = np.where(best + _DIFFERENCE > upper, -_DIFFERENCE, _DIFFERENCE)[varied, None]
        jacobian = (residuals(best + nudge * unit) - residual) / nudge
        descent = -jacobian @ residual
        free = np.where(descent > 0, (best < upper)[varied], (best > lower)[varied])
        if not descent[free].any():
            break
        normal = (jacobian @ jacobian.T)[np.ix_(free, free)]
        scale = np.diag(normal.diagonal() + 0.01 * np.median(normal.diagonal()) + 1e-12)
        systems = normal + (damping * _DAMPING_TRIALS)[:, None, None] * scale
        steps = np.linalg.solve(systems, descent[None, free, None])[..., 0]
        trials = np.clip(best + steps @ unit[free], lower, upper)
        outcomes = residuals(trials)
        costs = np.einsum("ij,ij->i", outcomes, outcomes)
        winner = int(costs.argmin())
        stalls = stalls + 1 if costs[winner] > (1 - tolerance) * cost else 0
        if costs[winner] < cost:
            best, residual, cost = trials[winner], outcomes[winner], float(costs[winner])
            damping = max(damping * _DAMPING_TRIALS[winner], 1e-7)
        else:
            damping *= 1e3
        if stalls == 2:
            break
    return best, cost
