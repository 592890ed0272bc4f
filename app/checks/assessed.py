"""What a check takes from a member's assessment. None of it changes a status."""

from ..assessment.assess import AppliedCalibration, AssessmentQuery, likely_failure_mode
from ..assessment.plausibility import unusual_input
from ..assessment.results import FailureModeResult
from ..base.problems import InputError
from ..base.schema import Notice
from ..members import CircularColumn, FrameBeam, Polygon, RectangularColumn
from .cases import Cases
from .members import BuildingMember


def unusual(member: BuildingMember) -> list[Notice]:
    """A code has its own rules on hoops, and the range of our tests is nothing to it."""
    if isinstance(member, Polygon):
        return []
    return [each for each in unusual_input(member) if each.code == "unusual_input"]


def failure_mode(
    member: BuildingMember,
    cases: Cases,
    calibration: AppliedCalibration | None,
    warnings: list[Notice],
) -> FailureModeResult | None:
    """At the greatest compression. Where the methods give none, `warnings` gains the reason."""
    if member.given_span is None or isinstance(member, Polygon) or not cases.names:
        return None
    loaded = member.model_copy(update={"axial_load_kn": float(cases.axial.max()), "demand": None})
    try:
        if isinstance(loaded, CircularColumn | RectangularColumn | FrameBeam):
            least, most = loaded.axial_range
            if not least <= loaded.axial_load <= most:
                message = "The axial load is more than the section can carry."
                raise InputError("axial_load_out_of_range", "axial_load_kn", message)
        return likely_failure_mode(loaded, AssessmentQuery(calibration=calibration))
    except InputError as error:
        reason = error.errors[0]
        message = f"The failure mode is not given. {reason.message}"
        warnings.append(Notice(code="no_failure_mode", field=reason.field, message=message))
        return None
