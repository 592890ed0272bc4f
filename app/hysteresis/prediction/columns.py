"""A column's spring: the ordinary one, Iguchi's for an inner spiral, or a blend of the two."""

from ...base.problems import InputError, NotApplicableError
from ...base.schema import Notice
from ...mechanics.bounds import ramp
from ...members import Column, EncasedColumn, FilledTube, RectangularColumn
from ...methods.variables import range_warnings, variables
from . import ordinary, spiral
from .cantilever import Cantilever, column_cantilever
from .corners import between, blend
from .formulas import Coefficients, Formulas, quantities
from .loop_rule import LoopRule, loop_variables
from .prediction import (
    MAY_COLLAPSE,
    NOT_CHECKED,
    ORDINARY_BASIS,
    Prediction,
    check_strength,
    mode_basis,
)
from .verdict import Verdict

PUBLISHED_RULE = LoopRule()
# With more than this share of Iguchi's model, a blend takes its names and slips from L.
_SLIPS_FROM_L = 0.75

_SPIRAL_BASIS = (
    "Iguchi's five-point skeleton and loop rules, with coefficients fitted to the paper's 11 "
    "inner-spiral columns. It yields in flexure; from L on, the core and the bars carry the load."
)
_BLENDED_BASIS = "A blend of an ordinary column's model and Iguchi's for an inner spiral."


def predict_column(
    column: Column,
    verdict: Verdict,
    coefficients: Coefficients,
    rule: LoopRule = PUBLISHED_RULE,
) -> Prediction:
    """`NotApplicableError` gives the reason where no model can be defined."""
    if isinstance(column, RectangularColumn) and column.bars is None:
        message = "Plain concrete cracks and rocks; a Takeda model needs bars that yield."
        raise NotApplicableError("needs_bars", "bars", message)
    check_strength(verdict)
    member = column_cantilever(column)
    usual = _ordinary_column(column, member, verdict, coefficients["ordinary"])
    if isinstance(column, RectangularColumn) and column.inner_spiral:
        formulas = coefficients["inner_spiral"]["formulas"]
        return _with_spiral(column, member, verdict, usual, rule, formulas)
    return usual


def _ordinary_column(
    column: Column, member: Cantilever, verdict: Verdict, coefficients: Coefficients
) -> Prediction:
    checked = not isinstance(column, EncasedColumn | FilledTube)
    if checked:
        tested = coefficients["tested"]
        warnings = range_warnings(column, variables(column), tested, "the hysteresis model")
    else:
        warnings = [NOT_CHECKED]
    if ordinary.may_collapse(member):
        warnings.append(MAY_COLLAPSE)
    fitted = quantities(coefficients["formulas"], ordinary.variables(member, verdict))
    corners, loop = ordinary.corners(member, verdict, fitted), ordinary.loop_coefficients(fitted)
    basis = ORDINARY_BASIS + mode_basis(verdict)
    return Prediction(corners, loop, "Y", member.span, basis, checked, warnings)


def _with_spiral(
    column: RectangularColumn,
    member: Cantilever,
    verdict: Verdict,
    usual: Prediction,
    rule: LoopRule,
    formulas: Formulas,
) -> Prediction:
    """Iguchi's model as far as it holds, and `usual` for the rest."""
    first = spiral.first_yield(column)
    share, doubt = spiral.share(column, first, verdict.chances.shear)
    if first is None or not share:
        if rule is not PUBLISHED_RULE:
            message = f"The calibration fits Iguchi's loops, which do not hold here: {doubt}."
            raise InputError("calibration_does_not_fit", "calibration", message)
        message = f"The skeleton and loops are an ordinary column's, not Iguchi's: {doubt}."
        return usual._replace(warnings=[_ordinary_skeleton(message), *usual.warnings])

    loop = loop_variables(column)
    assert loop is not None
    coefficients = rule.coefficients(loop)
    warnings = spiral.range_warnings(column, loop) + rule.warnings(loop)
    if coefficients[1] <= 0 and share > _SLIPS_FROM_L:
        message = f"β comes to {coefficients[1]:.3g}, which is not above zero: there is no slip."
        warnings.append(Notice(code="no_slip", field="inner_spiral", message=message))
    fitted = quantities(formulas, spiral.variables(column))
    corners = spiral.corners(member, first, verdict.peak_kn, fitted)
    iguchi = Prediction(corners, coefficients, "L", member.span, _SPIRAL_BASIS, True, warnings)
    return iguchi if share == 1 else _blended(usual, iguchi, share, doubt)


def _blended(usual: Prediction, iguchi: Prediction, share: float, doubt: str) -> Prediction:
    alpha, _, gamma = (between(*pair, share) for pair in zip(usual.loop, iguchi.loop, strict=True))
    # Slip starts from Y or from L, never in between, so it fades out where it changes over.
    if share > _SLIPS_FROM_L:
        named, beta = iguchi, iguchi.loop[1] * ramp(share, _SLIPS_FROM_L, 1.0)
        corners = blend(iguchi.positive, usual.positive, 1 - share)
    else:
        named, beta = usual, usual.loop[1] * ramp(share, _SLIPS_FROM_L, 0.0)
        corners = blend(usual.positive, iguchi.positive, share)
    message = (
        f"The skeleton and loops lie {100 * share:.0f} % of the way from an ordinary column's to "
        f"Iguchi's: {doubt}."
    )
    return named._replace(
        positive=corners,
        loop=(alpha, beta, gamma),
        basis=_BLENDED_BASIS,
        checked=False,
        warnings=[_ordinary_skeleton(message), *usual.warnings, *iguchi.warnings],
    )


def _ordinary_skeleton(message: str) -> Notice:
    return Notice(code="ordinary_skeleton", field="inner_spiral", message=message)
