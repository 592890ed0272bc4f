"""Which members tests can speak for."""

from ..base.problems import InputError, NotApplicableError
from ..members import Beam, CircularColumn, FrameBeam, Member, RectangularColumn
from ..members.beams import PointLoad
from ..methods.loads import moment_arm
from .forms import FORM, FORMS, Form
from .model import Estimator, Family, Group

MOST_SPAN_RATIO_WITH_STIRRUPS = 2.6
# Where the compilations of deep and of slender tests meet.
LEAST_SLENDER_SPAN_RATIO = 2.4

FAMILY_OF: dict[Group, Family] = {
    "circular_columns": "columns",
    "rectangular_columns": "columns",
    "deep_beams": "beams",
    "slender_beams": "beams",
}


def group_of(member: Member | FrameBeam, form: Form = FORM) -> Group:
    """The tests that a member resembles; `NotApplicableError` if there are none."""
    if isinstance(member, CircularColumn):
        return "circular_columns"
    if isinstance(member, RectangularColumn):
        if member.bars is None:
            raise _unsupported("bars", "plain concrete columns")
        return "rectangular_columns"
    if isinstance(member, FrameBeam):
        if not form.every_beam:
            raise _unsupported("type", "frame beams")
        return _by_span_ratio(member.shear_span_mm / member.bent().effective_depth)
    if not isinstance(member, Beam):
        raise _unsupported("type", "encased columns or filled tubes")
    if not (form.every_beam or isinstance(member.load, PointLoad)):
        raise _unsupported("load.type", "beams under any `load` but the type `point`")
    span_ratio = moment_arm(member) / member.effective_depth_mm
    if form.every_beam or not member.stirrup_ratio:
        return _by_span_ratio(span_ratio)
    if span_ratio > MOST_SPAN_RATIO_WITH_STIRRUPS + 1e-9:
        beams = f"beams with stirrups above a/d = {MOST_SPAN_RATIO_WITH_STIRRUPS}"
        raise _unsupported("stirrups", f"{beams}, and this one has {span_ratio:.4g}")
    return "deep_beams"


def _by_span_ratio(span_ratio: float) -> Group:
    return "deep_beams" if span_ratio < LEAST_SLENDER_SPAN_RATIO else "slender_beams"


def _unsupported(field: str, members: str) -> NotApplicableError:
    message = f"No tests support a best estimate for {members}."
    return NotApplicableError("no_supporting_tests", field, message)


def check_covers(estimator: Estimator, member: Member | FrameBeam) -> None:
    """Refuses a stored calibration that was fitted without members like this one."""
    models = (estimator.coefficients.columns, estimator.coefficients.beams)
    covered = [group for model in models if model for group in model.tested]
    try:
        group = group_of(member, FORMS[estimator.coefficients.form])
    except NotApplicableError as error:
        reason = error.errors[0].message
    else:
        if group in covered:
            return
        reason = f"This member is among the {group.replace('_', ' ')}."
    message = (
        f"Calibration {estimator.id} covers {' and '.join(covered).replace('_', ' ')}. {reason} "
        "Choose another calibration, or leave it out."
    )
    raise InputError("calibration_does_not_fit", "calibration", message)
