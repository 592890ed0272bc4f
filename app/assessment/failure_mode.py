"""The failure mode: by the published rules, and by fitted probabilities."""

from ..base.schema import Notice
from ..estimates.modes import SHEAR_THRESHOLD, likeliest_mode
from ..estimates.results import Probabilities
from ..members import Beam, FailureMode, Member
from ..methods.method import Strength
from ..methods.satomichi import DEEP_RATIO
from .results import Assessment, Capacity, FailureModeResult

# Above a margin of 1 and below this, shear failure is likely to follow yielding.
# It has the best mean recall of the three modes on PEER's columns.
FLEXURE_SHEAR_MARGIN = 1.25

_BY_PROBABILITIES = (
    "The likeliest mode by `probabilities`, which rest on the best estimate; never flexure when "
    f"the chance of shear is above {SHEAR_THRESHOLD:g}."
)


def mode_by_margin(margin: float, band: float = FLEXURE_SHEAR_MARGIN) -> FailureMode:
    if margin < 1:
        return "shear"
    return "flexure_shear" if margin < band else "flexure"


def published_failure_mode(
    member: Member, shear: Strength, capacity: Capacity
) -> FailureModeResult:
    margin = capacity.shear_margin
    if capacity.governed_by == "combined":
        verdict: FailureMode = "shear" if shear.terms["failure_mode"] == "shear" else "flexure"
        basis = str(shear.terms["failure_mode_basis"])
        result = FailureModeResult(mode=verdict, basis=basis, by_margin=verdict)
    elif margin is None:
        basis = "Only shear was assessed: the flexural strength is unknown, and may be lower."
        result = FailureModeResult(mode="shear", basis=basis, by_margin=None)
    else:
        verdict = mode_by_margin(margin)
        basis = (
            f"Shear margin {margin:.2f}: shear below 1, "
            f"flexure-shear below {FLEXURE_SHEAR_MARGIN:g}, otherwise flexure."
        )
        result = FailureModeResult(mode=verdict, basis=basis, by_margin=verdict)
    if isinstance(member, Beam):
        deep = float(shear.terms["shear_span_mm"]) <= DEEP_RATIO * member.effective_depth_mm
    elif member.type == "frame_beam":
        deep = member.shear_span_mm <= DEEP_RATIO * member.bent().effective_depth
    else:
        return result
    result.mechanism = "shear_compression" if deep else "diagonal_tension"
    return result


def follow_probabilities(assessment: Assessment, probabilities: Probabilities) -> None:
    """Lets `mode` follow them. `by_margin` keeps the published verdict."""
    published, mode = assessment.failure_mode.by_margin, likeliest_mode(probabilities)
    assessment.failure_mode = assessment.failure_mode.model_copy(
        update={"mode": mode, "basis": _BY_PROBABILITIES, "probabilities": probabilities}
    )
    likeliest, chance = max(probabilities, key=lambda each: each[1])
    if chance > getattr(probabilities, mode):
        message = (
            f"The likeliest mode is {likeliest} (a chance of {chance:.2f}), but `mode` is {mode}: "
            f"a member is never called ductile while its chance of shear, here "
            f"{probabilities.shear:.2f}, is above {SHEAR_THRESHOLD:g}."
        )
        assessment.warnings.append(Notice(code="mode_not_likeliest", message=message))
    if mode != published:
        message = (
            f"The fitted probabilities point to {mode} (a chance of "
            f"{getattr(probabilities, mode):.2f}), but the published margin rule gives {published}."
        )
        assessment.warnings.append(Notice(code="failure_mode_differs", message=message))
