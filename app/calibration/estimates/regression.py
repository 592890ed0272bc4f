"""The three regressions of a fit: strength, its spread, and failure mode."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, NamedTuple, SupportsFloat

import numpy as np
from numpy.typing import NDArray

from ...estimates.model import ErrorScale
from ..statistics import Array
from .priors import Priors

Labels = NDArray[np.intp]

# How much the errors of two tests of one programme have in common.
_LIKENESS = 0.5
# The usual scatter of ln(test / estimate). Errors beyond 1.5 times this count linearly.
_SCATTER = 0.12
_OUTLIER = 1.5
# No coefficient leaves its prior by more standard deviations than this.
_FURTHEST = 6.0
_STEP = 1e-6
# Past this many, programmes are taken out together, so that time grows only linearly.
_MOST_INNER_FOLDS = 200
_LEAST_SCALE = 0.03
# A trait's weight in the spread is pulled to zero as if by this many tests.
_TRAIT_SHRINKAGE = 2.0


def programme_weights(programmes: Labels) -> Array:
    """Each test of a large programme tells less, since it shares that programme's bias."""
    return np.asarray(1 / (1 + _LIKENESS * (np.bincount(programmes)[programmes] - 1)))


class StrengthFit(NamedTuple):
    coefficients: dict[str, float]
    # ln(test / estimate) of each specimen, had its programme been left out.
    held_out_errors: Array


def fit_strength(
    predict: Callable[[Any], Any], priors: Priors, peaks: Array, programmes: Labels, weights: Array
) -> StrengthFit:
    """Robust least squares on logarithms. `predict` takes coefficients and broadcasts."""
    from scipy.optimize import least_squares

    medians, widths = np.array(list(priors.values())).T
    root_weights, size = np.sqrt(weights), len(priors)

    def values(shifts: Array) -> Array:
        return np.asarray(medians * np.exp(widths * np.clip(shifts, -_FURTHEST, _FURTHEST)))

    def errors(shifts: Array) -> Array:
        """A row of errors for each row of shifts from the priors."""
        by_name = dict(zip(priors, values(shifts).T[..., None], strict=True))
        return np.asarray(np.log(peaks / predict(SimpleNamespace(**by_name))))

    def residuals(shifts: Array) -> Array:
        scaled = errors(shifts) / _SCATTER
        robust = scaled * np.sqrt(2 / (1 + np.hypot(1, scaled / _OUTLIER)))
        return np.concatenate([root_weights * robust, shifts], axis=-1)

    def jacobian(shifts: Array) -> Array:
        rows = residuals(np.vstack([shifts, shifts + _STEP * np.eye(size)]))
        return np.asarray((rows[1:] - rows[0]).T / _STEP)

    solution = least_squares(residuals, np.zeros(size), jacobian, method="lm", ftol=1e-7)
    slopes = jacobian(solution.x)
    curvature = slopes.T @ slopes
    # One Gauss-Newton step takes each programme out again, far more cheaply than a refit.
    own_slopes, own_residuals = slopes[: len(peaks)], solution.fun[: len(peaks)]
    folds, without = programmes % _MOST_INNER_FOLDS, np.zeros((_MOST_INNER_FOLDS, size))
    for fold in np.unique(folds):
        own = own_slopes[folds == fold]
        pull = own.T @ own_residuals[folds == fold]
        without[fold] = solution.x + np.linalg.solve(curvature - own.T @ own, pull)
    each = dict(zip(priors, values(without)[folds].T, strict=True))
    return StrengthFit(
        dict(zip(priors, map(rounded, values(solution.x)), strict=True)),
        np.log(peaks / predict(SimpleNamespace(**each))),
    )


def fit_spread(
    errors: Array, traits: dict[str, Array], programmes: Labels, weights: Array
) -> ErrorScale:
    """The size of held-out errors by trait, and how far a new programme's test may stray."""
    from scipy.optimize import nnls
    from scipy.special import stdtrit

    design, roots = np.column_stack([np.ones(len(errors)), *traits.values()]), np.sqrt(weights)
    shrinkage = np.sqrt(_TRAIT_SHRINKAGE) * np.eye(len(traits) + 1)[1:]
    sizes = np.pad(roots * np.abs(errors), (0, len(traits)))
    scale = nnls(np.vstack([roots[:, None] * design, shrinkage]), sizes)[0]
    scale[0] = max(scale[0], _LEAST_SCALE)
    between, within = variance_components(errors / (design @ scale), programmes, weights)
    # Few programmes say little about the next one, so the quantile is Student's.
    quantile = stdtrit(max(len(np.unique(programmes)) - 1, 2), 0.95)
    reach = rounded(quantile * np.sqrt(max(between + within, 1)))
    return ErrorScale(
        base=rounded(scale[0]),
        traits=dict(zip(traits, map(rounded, scale[1:]), strict=True)),
        below=reach,
        above=reach,
        between_programmes=rounded(between / (between + within or 1)),
    )


def variance_components(errors: Array, programmes: Labels, weights: Array) -> tuple[float, float]:
    """The variance of the programmes' own biases, and that of tests within a programme."""
    _, own, counts = np.unique(programmes, return_inverse=True, return_counts=True)
    means, shares = np.bincount(own, errors) / counts, np.bincount(own, weights)
    squares = np.bincount(own, (errors - means[own]) ** 2)
    within, repeated = 0.0, counts > 1
    if repeated.any():
        within = np.average(squares[repeated] / (counts[repeated] - 1), weights=shares[repeated])
    between = np.average(means**2 - within / counts, weights=shares)
    return max(float(between), 0.0), float(within)


def fit_logistic(
    variables: Array, outcomes: NDArray[np.bool_], weights: Array, priors: Priors
) -> dict[str, float]:
    """An intercept and a slope for each variable. No slope takes the other sign than its prior."""
    from scipy.optimize import minimize
    from scipy.special import expit

    means, widths = np.array(list(priors.values())).T
    design = np.column_stack([np.ones(len(variables)), variables])

    def loss(shifts: Array) -> tuple[float, Array]:
        logits = design @ (means + widths * shifts)
        misfit = weights @ (np.logaddexp(0, logits) - outcomes * logits)
        slope = widths * (design.T @ (weights * (expit(logits) - outcomes)))
        return float(misfit + shifts @ shifts / 2), slope + shifts

    bounds = [
        (zero if mean > 0 else None, zero if mean < 0 else None)
        for mean, zero in zip(means, -means / widths, strict=True)
    ]
    shifts = minimize(loss, np.zeros(len(means)), jac=True, bounds=bounds).x
    return dict(zip(priors, map(rounded, means + widths * shifts), strict=True))


def rounded(value: SupportsFloat) -> float:
    """Four figures are readable, and the same on every machine."""
    return float(f"{float(value):.4g}")
