"""Predicts a member's hysteresis model from its geometry, strength and failure mode."""

from typing import Any, NamedTuple

from ...base.problems import InputError, NotApplicableError
from ...base.schema import Notice
from ...mechanics.bounds import within
from ...members import Beam, Column, EncasedColumn, FailureMode, FilledTube, RectangularColumn
from ...methods.loads import moment_arm
from ...methods.variables import range_warnings, variables
from ..model import SMALLEST_POINT, HysteresisModel
from . import ordinary, spiral
from .beams import beam_side, reverse_side
from .cantilever import (
    Cantilever,
    Corner,
    Verdict,
    beam_cantilever,
    column_cantilever,
)
from .formulas import SHIPPED, Formulas, quantities
from .loop_rule import LoopRule, loop_variables

PUBLISHED_RULE = LoopRule()
_MOST_YIELD_DRIFT = 0.25
_HIGH_AXIAL_RATIO = 0.4

_BY_MODE: dict[FailureMode, str] = {
    "flexure": "It yields in flexure.",
    "flexure_shear": "It yields, then fails in shear.",
    "shear": "It fails in shear before it yields: Y is only where it softens.",
}
_ORDINARY_BASIS = "Mechanics, with coefficients fitted to the loops of PEER's columns. "
_SPIRAL_BASIS = (
    "Iguchi's five-point skeleton and loop rules, with coefficients fitted to the paper's 11 "
    "inner-spiral columns. It yields in flexure; from L on, the core and the bars carry the load."
)
_BEAM_BASIS = (
    " The cantilever is the largest moment over the support reaction, and the force that reaction."
)
_NOT_CHECKED = Notice(
    code="not_checked_against_tests",
    field="type",
    message=(
        "This model applies formulas for reinforced-concrete columns to another type of member. "
        "It has not been checked against tests."
    ),
)
_MAY_COLLAPSE = Notice(
    code="axial_collapse_not_modelled",
    field="axial_load_kn",
    message=(
        "The axial load is high, or high for these hoops. The column may lose its axial capacity "
        "soon after M, which the skeleton does not show: do not rely on its falling branch."
    ),
)
_NO_TOP_BARS = Notice(
    code="no_reverse_strength",
    field="compression_steel",
    message="Without `compression_steel`, the negative side loses its strength once it cracks.",
)


class Prediction(NamedTuple):
    positive: list[Corner]
    loop: tuple[float, float, float]
    """α, β and γ."""
    slip_from: str
    span: float
    basis: str
    checked: bool
    warnings: list[Notice]
    negative: list[Corner] | None = None
    """By magnitude."""

    def model(self, calibration: str | None = None, hinges: Any = None) -> HysteresisModel:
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
                "calibration": calibration or SHIPPED["id"],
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


def predict_column(
    column: Column,
    verdict: Verdict,
    rule: LoopRule = PUBLISHED_RULE,
    *,
    formulas: Formulas = SHIPPED["ordinary"]["formulas"],
    spiral_formulas: Formulas = SHIPPED["inner_spiral"]["formulas"],
) -> Prediction:
    """`NotApplicableError` gives the reason where no model can be defined."""
    if isinstance(column, RectangularColumn) and column.bars is None:
        message = "Plain concrete cracks and rocks; a Takeda model needs bars that yield."
        raise NotApplicableError("needs_bars", "bars", message)
    if verdict.peak_kn < SMALLEST_POINT or verdict.flexure_kn < SMALLEST_POINT:
        message = "This axial load leaves no lateral strength, and so no skeleton."
        raise NotApplicableError("no_strength", "axial_load_kn", message)
    member, warnings = column_cantilever(column), []
    if isinstance(column, RectangularColumn) and column.inner_spiral:
        found = _with_spiral(column, member, verdict, rule, spiral_formulas)
        if isinstance(found, Prediction):
            return found
        if rule is not PUBLISHED_RULE:
            message = f"The calibration fits Iguchi's loops, which do not hold here: {found}."
            raise InputError("calibration_does_not_fit", "calibration", message)
        message = f"The skeleton and loops are an ordinary column's, not Iguchi's: {found}."
        warnings.append(Notice(code="ordinary_skeleton", field="inner_spiral", message=message))

    checked = not isinstance(column, EncasedColumn | FilledTube)
    if checked:
        tested = SHIPPED["ordinary"]["tested"]
        warnings += range_warnings(column, variables(column), tested, "the hysteresis model")
    else:
        warnings.append(_NOT_CHECKED)
    if member.axial_ratio >= _HIGH_AXIAL_RATIO or ordinary.overload(member) > 1:
        warnings.append(_MAY_COLLAPSE)
    fitted = quantities(formulas, ordinary.variables(member, verdict))
    corners, loop = ordinary.corners(member, verdict, fitted), ordinary.loop_coefficients(fitted)
    basis = _ORDINARY_BASIS + _BY_MODE[verdict.mode]
    return Prediction(corners, loop, "Y", member.span, basis, checked, warnings)


def _with_spiral(
    column: RectangularColumn,
    member: Cantilever,
    verdict: Verdict,
    rule: LoopRule,
    formulas: Formulas,
) -> Prediction | str:
    """The five-point model, or why it does not hold. The mode counts the spiral as hoops."""
    if verdict.mode == "shear":
        return "shear comes before flexure, in spite of the spiral"
    if verdict.mode == "flexure_shear" and spiral.spiral_index(column) < spiral.TOKEN_INDEX:
        return "the spiral is too light to hold the core once shear cracks open"
    first = spiral.first_yield(column)
    if first is None or spiral.core_load(column) >= 1:
        return "under this axial load the concrete crushes before the bars yield, or the core fails"
    fitted = quantities(formulas, spiral.variables(column))
    loop = loop_variables(column)
    assert loop is not None
    coefficients, warnings = rule.coefficients(loop), spiral.range_warnings(column, loop)
    warnings += rule.warnings(loop)
    if coefficients[1] <= 0:
        message = f"β comes to {coefficients[1]:.3g}, which is not above zero: there is no slip."
        warnings.append(Notice(code="no_slip", field="inner_spiral", message=message))
    corners = spiral.corners(member, first, verdict.peak_kn, fitted)
    return Prediction(corners, coefficients, "L", member.span, _SPIRAL_BASIS, True, warnings)


def predict_beam(beam: Beam, verdict: Verdict, shear_kn: float) -> Prediction:
    """`shear_kn` is the shear strength, which also limits the negative side."""
    depth, fy = beam.depth_mm, beam.tension_steel.fy_mpa
    if fy is None:
        message = "A skeleton needs the yield strength of the tension steel."
        raise NotApplicableError("needs_yield_strength", "tension_steel.fy_mpa", message)
    if depth is None:
        message = "A skeleton needs the beam's overall depth, for its stiffness and cracking."
        raise NotApplicableError("needs_depth", "depth_mm", message)
    formulas = SHIPPED["ordinary"]["formulas"]
    member = beam_cantilever(beam, depth, moment_arm(beam), fy)
    corners, fitted = beam_side(member, verdict, formulas)
    return Prediction(
        positive=corners,
        loop=ordinary.loop_coefficients(fitted),
        slip_from="Y",
        span=member.span,
        basis=_ORDINARY_BASIS + _BY_MODE[verdict.mode] + _BEAM_BASIS,
        checked=False,
        warnings=[_NOT_CHECKED] if beam.compression_steel else [_NOT_CHECKED, _NO_TOP_BARS],
        negative=reverse_side(beam, member, verdict, shear_kn, formulas),
    )
