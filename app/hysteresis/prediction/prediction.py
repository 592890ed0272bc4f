"""A predicted spring, the words that go with it, and the model that it becomes."""

from typing import Any, NamedTuple

from ...base.problems import NotApplicableError
from ...base.schema import Notice
from ...mechanics.bounds import within
from ...members import FailureMode
from ..model import SMALLEST_POINT, HysteresisModel
from .corners import Corner
from .ordinary import Loop
from .verdict import Verdict

_MOST_YIELD_DRIFT = 0.25

_BY_MODE: dict[FailureMode, str] = {
    "flexure": "It yields in flexure.",
    "flexure_shear": "It yields, then fails in shear.",
    "shear": "It fails in shear before it yields: Y is only where it softens.",
}
_SOME_SHEAR = " Its ductility allows for the chance of a shear failure."
ORDINARY_BASIS = "Mechanics, with coefficients fitted to the loops of PEER's columns. "
NOT_CHECKED = Notice(
    code="not_checked_against_tests",
    field="type",
    message=(
        "This model applies formulas for reinforced-concrete columns to another type of member. "
        "It has not been checked against tests."
    ),
)
MAY_COLLAPSE = Notice(
    code="axial_collapse_not_modelled",
    field="axial_load_kn",
    message=(
        "The axial load is high, or high for these hoops. The column may lose its axial capacity "
        "soon after M, which the skeleton does not show: do not rely on its falling branch."
    ),
)


class Prediction(NamedTuple):
    positive: list[Corner]
    loop: Loop
    slip_from: str
    span: float
    basis: str
    checked: bool
    warnings: list[Notice]
    negative: list[Corner] | None = None
    """By magnitude."""

    def model(self, calibration: str, hinges: Any = None) -> HysteresisModel:
        alpha, beta, gamma = self.loop
        negative = self._side(self.negative, -1.0) if self.negative else None
        return HysteresisModel.model_validate(
            {
                "skeleton": {"positive": self._side(self.positive, 1.0), "negative": negative},
                "alpha": within(alpha, 0.0, 2.0),
                "beta": within(beta, -100.0, 100.0),
                "gamma": within(gamma, -100.0, 100.0),
                "slip_from": self.slip_from,
                "shear_span_mm": self.span,
                "basis": self.basis,
                "checked_against_tests": self.checked,
                "calibration": calibration,
                "warnings": self.warnings,
                "hinges": hinges,
            }
        )

    def _side(self, corners: list[Corner], sign: float) -> list[dict[str, str | float]]:
        span = self.span
        _check_size(corners, span)
        return [
            {
                "point": name,
                "displacement_mm": sign * displacement,
                "force_kn": sign * force,
                "rotation_rad": sign * displacement / span,
                "moment_knm": sign * force * span / 1e3,
            }
            for name, displacement, force in corners
        ]


def _check_size(corners: list[Corner], span: float) -> None:
    last, too_small = 0.0, corners[0][2] < SMALLEST_POINT
    for _, displacement, _ in corners:
        too_small |= displacement < last + SMALLEST_POINT
        last = displacement
    if too_small:
        message = "The member has too little lateral strength or movement to define a skeleton."
        raise NotApplicableError("no_strength", None, message)
    if corners[1][1] > _MOST_YIELD_DRIFT * span:
        message = (
            f"The member would not yield before a drift of {_MOST_YIELD_DRIFT:g}, "
            "far beyond the small displacements that a skeleton assumes."
        )
        raise NotApplicableError("too_slender", None, message)


def mode_basis(verdict: Verdict) -> str:
    doubted = verdict.mode == "flexure" and verdict.chances.weights().flexure < 1
    return _BY_MODE[verdict.mode] + (_SOME_SHEAR if doubted else "")


def check_strength(verdict: Verdict) -> None:
    if min(verdict.peak_kn, verdict.flexure_kn) < SMALLEST_POINT:
        message = "This axial load leaves no lateral strength, and so no skeleton."
        raise NotApplicableError("no_strength", "axial_load_kn", message)
