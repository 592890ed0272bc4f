"""Fits the five-point skeleton to Iguchi's specimens, and measures it with each left out."""

from collections.abc import Sequence

import numpy as np

from app.assessment.assess import assess
from app.assessment.verdicts import verdict_of
from app.hysteresis.prediction import spiral
from app.hysteresis.prediction.columns import predict_column
from app.hysteresis.prediction.formulas import LATEST, Formulas
from app.hysteresis.prediction.prediction import Prediction
from app.specimens import inner_spiral
from app.specimens.model import RectangularSpecimen

from .loop_fit import rounded

POINTS = "CYMLK"
_BY_LOAD, _BY_BOTH = ("constant", "reserve"), ("constant", "reserve", "lightness")
_TERMS = {
    "y_force": ("constant",),
    "y_displacement": ("constant",),
    "m_force": ("constant",),
    "m_drift": _BY_BOTH,
    "l_force": _BY_BOTH,
    "l_drift": ("constant",),
    "k_force": _BY_BOTH,
    "k_drift": ("constant",),
}


def specimens() -> list[RectangularSpecimen]:
    return [each for each in inner_spiral.specimens() if isinstance(each, RectangularSpecimen)]


def measured(specimen: RectangularSpecimen) -> list[tuple[float, float]]:
    """Displacement and force at each point, as the mean of both sides."""
    skeleton = specimen.test.skeleton
    assert skeleton is not None and skeleton.negative is not None
    return [
        ((push.displacement_mm - pull.displacement_mm) / 2, (push.force_kn - pull.force_kn) / 2)
        for push, pull in zip(skeleton.positive, skeleton.negative, strict=True)
    ]


def _quantities(specimen: RectangularSpecimen) -> dict[str, float]:
    """What would make `spiral.corners` give the measured skeleton."""
    _, (to_y, at_y), (to_m, at_m), (to_l, at_l), (to_k, at_k) = measured(specimen)
    first, span = spiral.first_yield(specimen), specimen.shear_span_mm
    assert first is not None
    return {
        "y_force": at_y / first.force_kn,
        "y_displacement": to_y / first.displacement,
        "m_force": at_m / verdict_of(assess(specimen), specimen).peak_kn,
        "m_drift": (to_m - to_y) / span,
        "l_force": at_l / at_m,
        "l_drift": (to_l - to_m) / span,
        "k_force": at_k / at_m,
        "k_drift": (to_k - to_l) / span,
    }


def fit_spiral(tested: Sequence[RectangularSpecimen]) -> Formulas:
    """Least squares on logarithms."""
    rows = [(spiral.variables(each), _quantities(each)) for each in tested]
    formulas = {}
    for name, terms in _TERMS.items():
        design = [[variables[term] for term in terms] for variables, _ in rows]
        solution = np.linalg.lstsq(design, np.log([found[name] for _, found in rows]))[0]
        formulas[name] = dict(zip(terms, solution, strict=True))
    return rounded(formulas)


def left_out(tested: Sequence[RectangularSpecimen]) -> list[Prediction]:
    """Each specimen's prediction from a fit to the others."""
    predictions = []
    for specimen in tested:
        formulas = fit_spiral([each for each in tested if each is not specimen])
        fold = {**LATEST, "inner_spiral": {"formulas": formulas}}
        predictions.append(predict_column(specimen, verdict_of(assess(specimen), specimen), fold))
    return predictions


def mean_errors(
    tested: Sequence[RectangularSpecimen], predictions: Sequence[Prediction]
) -> dict[str, dict[str, float]]:
    """The mean of |predicted/measured − 1| at each point."""
    for specimen, prediction in zip(tested, predictions, strict=True):
        if any(each.code == "ordinary_skeleton" for each in prediction.warnings):
            raise ValueError(f"{specimen.id} was not given the whole five-point skeleton.")
    predicted = np.array([[corner[1:] for corner in each.positive] for each in predictions])
    errors = np.abs(predicted / np.array([measured(each) for each in tested]) - 1).mean(axis=0)
    return {
        point: {"displacement": round(displacement, 3), "force": round(force, 3)}
        for point, (displacement, force) in zip(POINTS, errors.tolist(), strict=True)
    }
