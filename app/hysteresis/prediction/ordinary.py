"""The skeleton and loops of a member without an inner spiral: C, Y, M, N, then down to R."""

import math

from ...mechanics.bounds import within
from ...mechanics.materials import STEEL_MODULUS
from .cantilever import Cantilever
from .corners import Corner, first_corners
from .formulas import Values
from .verdict import Verdict

# α, β and γ.
Loop = tuple[float, float, float]

# The most that N's displacement can be over Y's, in shear and in flexure-shear.
_MOST_DUCTILITY = (4, 6)
# Few tests went further: from Y to N, and from rest to zero force.
_MOST_PLASTIC_DRIFT = 0.08
_LAST_DRIFT = 0.15
_LEAST_ROOM_FOR_TAIL = 0.02
_HIGH_AXIAL_RATIO = 0.4
# R's force over M's. The spring carries the last line on to zero.
RESIDUAL = 0.2


def variables(member: Cantilever, verdict: Verdict) -> dict[str, float]:
    """Each stops about where the tests do, except where going on makes the member more brittle."""
    axial = within(member.axial_ratio, 0.0, 0.8)
    stress = verdict.peak_kn * 1e3 / (member.area * math.sqrt(member.fc))
    return {
        "constant": 1.0,
        "axial": axial,
        "compression": within(member.compression_ratio, 0.0, 3.0),
        # A moderate axial load pulls the column back upright; a high one crushes it instead.
        "recentring": axial / 0.3 * math.exp(1 - axial / 0.3),
        "squatness": math.log(within(2.5 * member.depth / member.span, 1.0, 3.0)),
        "cover": within(member.cover_share, 0.1, 0.6) - 0.3,
        "confinement": math.log(min(member.confinement, 1.6)),
        "hoops": math.log((min(member.hoop_ratio, 0.02) + 0.001) / 0.008),
        "bars": math.log(within(member.steel_ratio, 0.008, 0.04) / 0.02),
        "shear_stress": math.log(within(stress, 0.05, 1.0) / 0.3),
        "shear": verdict.chances.shear,
        "flexure_shear": verdict.chances.flexure_shear,
    }


def may_collapse(member: Cantilever) -> bool:
    return member.axial_ratio >= _HIGH_AXIAL_RATIO or _overload(member) > 1


def _overload(member: Cantilever) -> float:
    """Above 1 the hoops are too light for the axial load. Few such were tested; they fail early."""
    return 0.01 * member.compression_ratio / (member.hoop_ratio + 0.001)


def corners(member: Cantilever, verdict: Verdict, fitted: Values) -> list[Corner]:
    span, peak = member.span, verdict.peak_kn
    force = min(peak / (1 + fitted["hardening"]), verdict.most_yield_kn)
    root_fc = math.sqrt(member.fc)
    # Priestley's yield curvature, over a third of the span and the bars' strain penetration.
    curvature = 2.1 * member.fy / STEEL_MODULUS / member.depth
    bending = curvature * (span / 3 + member.bar_diameter * member.fy / (16 * root_fc))
    shearing = force * 1e3 / (member.area * root_fc / fitted["shear_drift"] + member.web_rigidity)
    drift = fitted["yield_drift"] * (bending * force / verdict.flexure_kn + shearing)
    found = first_corners(member, drift * span, force, peak)

    at_yield = found[1][1]
    rise, fall = fitted["rise_drift"] * span, fitted["fall_drift"] * span
    ductile = min(rise + fall, _MOST_PLASTIC_DRIFT * span)
    # The harmonic mean over the modes, in which a brittle one counts for more than its weight.
    weights = verdict.chances.weights()
    inverse = weights.flexure / ductile
    for weight, ductility in zip(weights, _MOST_DUCTILITY, strict=True):
        inverse += weight / min(ductile, (ductility - 1) * at_yield)
    scale = 1 / (inverse * (rise + fall))
    back_at_yield = at_yield + scale * (rise + fall)
    tail = fitted["tail_drift"] / max(_overload(member), 1.0)
    tail = min(tail, max(_LAST_DRIFT - back_at_yield / span, _LEAST_ROOM_FOR_TAIL))
    found += (
        ("M", at_yield + scale * rise, peak),
        ("N", back_at_yield, force),
        ("R", back_at_yield + tail * span * (1 - RESIDUAL * peak / force), RESIDUAL * peak),
    )
    return found


def loop_coefficients(fitted: Values) -> Loop:
    """Slip starts from Y."""
    odds = fitted["alpha_odds"]
    return odds / (1 + odds), min(fitted["beta"], 3.0), fitted["gamma"]
