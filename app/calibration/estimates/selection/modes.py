"""The variables that may foretell a column's failure mode, and the choice among them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ....estimates.columns import ColumnMechanics, ColumnStrength
from ....estimates.modes import mode_variables
from ...sample import Mask
from ...statistics import Array
from ..fit import Case
from ..priors import Priors
from ..regression import Labels, fit_logistic, programme_weights
from .candidates import Candidates, Choices, choose


class Curve(NamedTuple):
    choices: Choices
    # Of every column, held out or not.
    logits: Array


def candidate_variables(
    cases: Sequence[Case], mechanics: ColumnMechanics, strengths: ColumnStrength
) -> dict[str, Array]:
    """`mechanics` and `strengths` have an array in each field."""
    rows = [
        _variables(case.variables, ColumnMechanics(*column), ColumnStrength(*strength))
        for case, column, strength in zip(
            cases, np.transpose(mechanics), np.transpose(strengths), strict=True
        )
    ]
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def _variables(
    values: dict[str, float], column: ColumnMechanics, strength: ColumnStrength
) -> dict[str, float]:
    margin, spacing, fc = mode_variables(column, strength)
    return {
        "margin": margin,
        "spacing": column.spacing_over_depth,
        "spacing_limited": spacing,
        "fc": np.log(column.fc),
        "fc_limited": fc,
        "axial_ratio": values["axial_ratio"],
        "shear_span_ratio": np.log(values["shear_span_ratio"]),
        "hoop_ratio": values["hoop_ratio"],
        "hoop_index": values["hoop_ratio"] * values.get("hoop_fy_mpa", 0.0) / column.fc,
        "bar_ratio": values["bar_ratio"],
        "bar_fy": np.log(values["bar_fy_mpa"]),
        "shear_stress": np.log(strength.flexural_strength_kn / column.kn_per_mpa / column.fc**0.5),
        "depth": np.log(values["depth_mm"]),
        "circular": column.circular,
    }


def choose_curve(
    variables: dict[str, Array],
    candidates: Candidates,
    built_in: Priors,
    rows: Mask,
    outcomes: Mask,
    programmes: Labels,
) -> Curve:
    """`outcomes` and `programmes` are those of `rows` alone.

    The intercept and the margin keep their `built_in` priors. Every other variable is
    standardised, and has a slope of 0 ± 1.
    """
    intercept, margin, *_ = built_in.values()
    scaled = {
        name: each if name == "margin" else _standardised(each, rows)
        for name, each in variables.items()
    }
    weights = programme_weights(programmes)

    def fit(choices: Choices) -> tuple[Array, Array, Priors]:
        names = [name for name, taken in choices.items() if taken]
        prior = {"intercept": intercept}
        prior |= {name: margin if name == "margin" else (0.0, 1.0) for name in names}
        design = np.column_stack([np.ones(len(rows)), *(scaled[name] for name in names)])
        fitted = fit_logistic(design[rows, 1:], outcomes, weights, prior)
        return design, np.array(list(fitted.values())), prior

    def log_loss(choices: Choices) -> float:
        design, slopes, prior = fit(choices)
        logits = held_out_logits(design[rows], slopes, prior, outcomes, programmes)
        return float(weights @ (np.logaddexp(0, logits) - outcomes * logits))

    chosen = choose(candidates, log_loss)
    design, slopes, _ = fit(chosen)
    return Curve(chosen, design @ slopes)


def _standardised(values: Array, rows: Mask) -> Array:
    seen = values[rows]
    return (values - seen.mean()) / seen.std() if np.ptp(seen) else np.zeros_like(values)


def held_out_logits(
    design: Array, slopes: Array, prior: Priors, outcomes: Mask, programmes: Labels
) -> Array:
    """One Newton step from the fitted `slopes` takes each programme out, as for strengths."""
    from scipy.special import expit

    weights, chances = programme_weights(programmes), expit(design @ slopes)
    own = np.eye(programmes.max() + 1)[programmes].T
    pulls = (own * weights * (chances - outcomes)) @ design
    curvatures = (own * weights * chances * (1 - chances))[:, None, :] * design.T @ design
    widths = np.array([width for _, width in prior.values()])
    remaining = curvatures.sum(axis=0) + np.diag(widths**-2) - curvatures
    without = slopes + np.linalg.solve(remaining, pulls[..., None])[..., 0]
    return np.asarray(np.sum(design * without[programmes], axis=1))
