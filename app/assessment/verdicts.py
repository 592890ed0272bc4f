"""What a member's strengths and chances of each mode tell its spring."""

from ..base.problems import InputError, NotApplicableError
from ..estimates.estimate import estimate
from ..estimates.model import Estimator
from ..estimates.modes import likeliest_mode
from ..estimates.results import BestEstimate, Probabilities
from ..hysteresis.prediction.verdict import Chances, Verdict, chance_below, chances_by_margin
from ..mechanics.bounds import ramp
from ..members import Beam, FrameBeam, Member
from ..methods.method import Strength
from ..methods.wakabayashi_minami import STEEL_SHEAR_LIMIT
from .failure_mode import mode_by_margin
from .results import Assessment
from .strengths import Refits, capacity_of, chosen_methods, required_strength

# A beam's peak over its flexural strength: ACI 318's probable strength has the bars at 1.25 fy.
_MOST_BEAM_HARDENING = 1.25


def verdict_of(assessment: Assessment, member: Member) -> Verdict:
    """The best estimate and the chances of each mode, or failing those the published values."""
    failure, capacity, shear = assessment.failure_mode, assessment.capacity, assessment.shear
    flexure_kn = assessment.flexure.shear_kn if assessment.flexure else capacity.shear_kn
    if capacity.governed_by == "combined":
        chances = Chances(_plastic_shear_chance(shear), 0.0)
    else:
        chances = chances_by_margin(shear.shear_kn / flexure_kn)
    published = Verdict(capacity.shear_kn, flexure_kn, shear.shear_kn, chances, failure.mode)
    if no_estimate := assessment.skipped.get("best_estimate"):
        published = _without_estimate(published, no_estimate.code)
    return _expected(member, published, assessment.best_estimate, failure.probabilities)


def turned_verdict(beam: Beam | FrameBeam, refits: Refits, estimator: Estimator) -> Verdict:
    """The same for a beam that is bent the other way from its assessment."""
    try:
        flexure, shear = (required_strength(each, beam) for each in chosen_methods(beam, refits))
        peak = capacity_of(beam, flexure, shear, combined=False).shear_kn
    except InputError as error:
        message = f"Bent the other way, the beam has no strength. {error.errors[0].message}"
        raise NotApplicableError("no_strength", None, message) from None
    margin = shear.shear_kn / flexure.shear_kn
    published = Verdict(
        peak, flexure.shear_kn, shear.shear_kn, chances_by_margin(margin), mode_by_margin(margin)
    )
    try:
        return _expected(beam, published, *estimate(beam, estimator))
    except NotApplicableError as error:
        return _expected(beam, _without_estimate(published, error.errors[0].code), None, None)


def _without_estimate(published: Verdict, reason: str) -> Verdict:
    """Where the estimate has fallen to zero, the spring must not leap back to `capacity`."""
    return published._replace(peak_kn=0.0) if reason == "axial_load_out_of_range" else published


def _expected(
    member: Member, published: Verdict, best: BestEstimate | None, chances: Probabilities | None
) -> Verdict:
    verdict = published
    if best:
        verdict = verdict._replace(
            peak_kn=best.shear_kn,
            flexure_kn=float(best.terms.get("flexural_strength_kn", published.flexure_kn)),
            shear_kn=float(best.terms["shear_strength_kn"]),
        )
    if chances:
        verdict = verdict._replace(
            chances=Chances(chances.shear, chances.flexure_shear), mode=likeliest_mode(chances)
        )
    if not isinstance(member, Beam | FrameBeam):
        return verdict
    most = _MOST_BEAM_HARDENING * published.flexure_kn
    return verdict._replace(
        peak_kn=min(verdict.peak_kn, most),
        flexure_kn=min(verdict.flexure_kn, most),
        most_yield_kn=published.flexure_kn,
    )


def _plastic_shear_chance(strength: Strength) -> float:
    """Plastic theory's tests of the steel and of the hoops, the latter at any axial load."""
    terms = {name: each for name, each in strength.terms.items() if not isinstance(each, str)}
    steel = ramp(terms.get("steel_shear_ratio", 0.0), 2 * STEEL_SHEAR_LIMIT - 1, 1.0)
    if "mu_w0" not in terms:
        return steel
    return max(steel, chance_below(min(terms["mu_w"], terms["b1"] / 2) / terms["mu_w0"], 1.0))
