"""A beam's spring: each side is an ordinary column's, for the beam bent that way."""

from ...base.problems import NotApplicableError
from ...base.schema import Notice
from ...mechanics.bounds import ramp
from ...members import Beam, FrameBeam
from ...members.beams import CompressionSteel, TensionSteel
from . import ordinary
from .cantilever import Cantilever, beam_cantilever
from .corners import Corner, between, blend
from .formulas import Coefficients, Formulas, quantities
from .prediction import (
    MAY_COLLAPSE,
    NOT_CHECKED,
    ORDINARY_BASIS,
    Prediction,
    check_strength,
    mode_basis,
)
from .verdict import Verdict

# Lighter stirrups than about the codes' minimum cannot hold a diagonal crack.
_LEAST_STIRRUP_RATIO = 0.001

_SPAN_BASIS = (
    " The cantilever is the largest moment over the support reaction, and the force that reaction."
)
_NO_BARS_BASIS = "It fails as it cracks."


def check_beam(beam: Beam | FrameBeam) -> None:
    """Raises `NotApplicableError` if it lacks an input that a spring needs."""
    if isinstance(beam, Beam) and beam.tension_steel.fy_mpa is None:
        message = "A skeleton needs the yield strength of the tension steel."
        raise NotApplicableError("needs_yield_strength", "tension_steel.fy_mpa", message)
    if beam.depth_mm is None:
        message = "A skeleton needs the beam's overall depth, for its stiffness and cracking."
        raise NotApplicableError("needs_depth", "depth_mm", message)


def turned(beam: Beam | FrameBeam) -> Beam | FrameBeam | None:
    """The beam bent the other way; None if that stretches no bars."""
    if isinstance(beam, FrameBeam):
        bent = beam.bent()
        other = beam.with_bending("hogging" if bent.bending == "sagging" else "sagging")
        return other if bent.compression.area else None
    top, bottom, depth = beam.compression_steel, beam.tension_steel, beam.depth_mm
    if top is None or depth is None or bottom.fy_mpa is None:
        return None
    # Not validated: the top may have less steel than a simple span accepts in tension.
    return beam.model_copy(
        update={
            "effective_depth_mm": depth - top.depth_mm,
            "tension_steel": TensionSteel.model_construct(area_mm2=top.area_mm2, fy_mpa=top.fy_mpa),
            "compression_steel": CompressionSteel.model_construct(
                area_mm2=bottom.area_mm2,
                depth_mm=depth - beam.effective_depth_mm,
                fy_mpa=bottom.fy_mpa,
            ),
        }
    )


def predict_beam(
    beam: Beam | FrameBeam, verdict: Verdict, reverse: Verdict | None, coefficients: Coefficients
) -> Prediction:
    """`reverse` is the verdict on `turned(beam)`. Sagging is the positive side."""
    formulas = coefficients["ordinary"]["formulas"]
    hogs = isinstance(beam, FrameBeam) and beam.options.bending == "hogging"
    member, other = beam_cantilever(beam, hogs), beam_cantilever(beam, not hogs)
    corners, loop = _side(member, verdict, formulas)
    warnings = [NOT_CHECKED]
    if reverse is None:
        other_corners = _side_without_bars(other, verdict.shear_kn)
        warnings.append(_no_reverse_strength(beam, hogs))
    elif isinstance(beam, Beam):
        # A simple span is made to sag, and cannot outlast the web that fails that way.
        reverse = reverse._replace(chances=reverse.chances.worse(verdict.chances))
        other_corners, _ = _side(other, reverse, formulas)
    else:
        other_corners, other_loop = _side(other, reverse, formulas)
        alpha, beta, gamma = (between(*pair, 0.5) for pair in zip(loop, other_loop, strict=True))
        loop = alpha, beta, gamma
    if ordinary.may_collapse(member._replace(compression_ratio=member.axial_ratio)):
        warnings.append(MAY_COLLAPSE)

    positive, negative = (other_corners, corners) if hogs else (corners, other_corners)
    if isinstance(beam, Beam):
        basis = mode_basis(verdict) + _SPAN_BASIS
    else:
        modes = mode_basis(verdict), mode_basis(reverse) if reverse else _NO_BARS_BASIS
        sagging, hogging = modes[::-1] if hogs else modes
        basis = f"Sagging is positive. {sagging} Hogging is negative. {hogging}"
    return Prediction(
        positive, loop, "Y", member.span, ORDINARY_BASIS + basis, False, warnings, negative
    )


def _side(
    member: Cantilever, verdict: Verdict, formulas: Formulas
) -> tuple[list[Corner], ordinary.Loop]:
    check_strength(verdict)
    fitted = quantities(formulas, ordinary.variables(member, verdict))
    corners = ordinary.corners(member, verdict, fitted)
    # Where nothing crosses the diagonal crack, the strength goes at once.
    to_peak = corners[2][1]
    sudden = [("N", 1.05 * to_peak, corners[3][2]), ("R", 1.2 * to_peak, corners[4][2])]
    bare = ramp(member.hoop_ratio, _LEAST_STIRRUP_RATIO, 0.0)
    corners[3:] = blend(corners[3:], sudden, bare * verdict.chances.weights().shear)
    return corners, ordinary.loop_coefficients(fitted)


def _side_without_bars(member: Cantilever, shear_kn: float) -> list[Corner]:
    force = min(member.cracking_force / 1e3, shear_kn)
    cracking = force * 1e3 / member.stiffness
    return [
        ("C", cracking, force),
        ("Y", 1.2 * cracking, force),
        ("R", 2 * cracking, ordinary.RESIDUAL * force),
    ]


def _no_reverse_strength(beam: Beam | FrameBeam, hogs: bool) -> Notice:
    field = "compression_steel" if isinstance(beam, Beam) else "bottom_bars" if hogs else "top_bars"
    side = "positive" if hogs else "negative"
    message = f"Without `{field}`, the {side} side loses its strength once it cracks."
    return Notice(code="no_reverse_strength", field=field, message=message)
