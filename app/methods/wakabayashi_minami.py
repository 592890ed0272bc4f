"""Wakabayashi and Minami's strength under combined compression, bending and shear."""

import math

from ..mechanics.plastic.addition import MECHANISMS, Curve, Split
from ..mechanics.plastic.concrete import ReinforcedConcrete
from ..members import FilledTube
from . import plastic_parts
from .method import Method, Terms, Working
from .plastic_parts import PlasticColumn
from .ranges import RECTANGULAR_COMBINED
from .sources import WAKABAYASHI

# Past this share of its plastic shear, the steel counts as failing in shear.
STEEL_SHEAR_LIMIT = 0.9


def combined_strength(column: PlasticColumn) -> Working:
    parts, eta = plastic_parts.parts_of(column), plastic_parts.length_ratio(column)
    curve = Curve(parts, 2 / eta)
    split = plastic_parts.split_at_load(column, curve)
    terms = plastic_parts.section_terms(column, parts)
    reference = terms["reference_kn"]
    terms.update(shear_span_mm=column.shear_span_mm, eta=eta)
    terms.update(_hoop_terms(column, curve), zone=curve.zone(split.n))
    for name, (n, m) in zip(MECHANISMS, split.shares, strict=True):
        terms[f"{name}_axial_kn"] = n * reference
        terms[f"{name}_shear_kn"] = m * curve.q_over_m * reference
    terms.update(_mechanism_terms(curve, split))
    q = split.m * curve.q_over_m
    mode, basis = failure_mode(curve, split)
    terms.update(q=q, m=split.m, shear_kn=q * reference)
    terms.update(failure_mode=mode, failure_mode_basis=basis)
    return Working(terms, plastic_parts.theory_warnings(column, split))


def _hoop_terms(column: PlasticColumn, curve: Curve) -> Terms:
    concrete = curve.parts.reinforced_concrete
    if isinstance(column, FilledTube) or not concrete or not concrete.mu_t:
        return {}
    needed = curve.q_over_m * concrete.mu_t
    limit = curve.q_over_m * curve.truss_moment * plastic_parts.reference_force(column) / 1e3
    terms = {"mu_w": concrete.mu_w, "mu_w0": needed, "truss_limit_kn": limit}
    if hoops := column.hoops:
        terms.update(pw=column.hoop_ratio, fyh_mpa=hoops.fy_mpa)
        if _bars_yield_first(concrete._replace(mu_w=math.inf), curve.q_over_m):
            terms["pw_for_flexure"] = needed * column.fc_mpa / hoops.fy_mpa
    return terms


def _mechanism_terms(curve: Curve, split: Split) -> Terms:
    """What the equation needs to check each mechanism's shear against its axial force."""
    concrete, _, core, steel = curve.parts
    truss, arch, _, (core_n, _), (steel_n, _) = split.shares
    terms = {}
    if concrete:
        if concrete.mu_t:
            terms["truss_use"] = truss[1] / curve.truss_moment if curve.truss_moment else 0.0
        width = concrete.b1 - concrete.truss_width(curve.q_over_m, truss[1])
        terms.update(arch_b1=width, arch_x=min(arch[0] / width, 1.0) if width else 0.0)
    if core:
        terms["core_x"] = core_n / core.area
    if steel:
        ratio = _steel_shear_ratio(curve, split)
        terms.update(steel_n=steel_n, steel_shear_ratio=ratio, rho=math.sqrt(1 - ratio**2))
        if steel.circular:
            terms["tube_cosine"] = plastic_parts.tube_cosine(steel, steel_n, terms["rho"])
    return terms


def _steel_shear_ratio(curve: Curve, split: Split) -> float:
    steel = curve.parts.steel
    return min(split.shares[-1][1] * curve.q_over_m / steel.plastic_shear, 1.0) if steel else 0.0


def _bars_yield_first(concrete: ReinforcedConcrete, q_over_m: float) -> bool:
    return concrete.truss_moment(q_over_m) >= concrete.d1 * concrete.mu_t


def failure_mode(curve: Curve, split: Split) -> tuple[str, str]:
    """The paper's test (its section 3.2) and ours for the steel: the mode, and why."""
    concrete_fails, reason = _concrete_verdict(curve, curve.zone(split.n))
    reasons, ratio = [reason] if reason else [], _steel_shear_ratio(curve, split)
    steel_fails = ratio > STEEL_SHEAR_LIMIT
    if curve.parts.steel:
        reasons.append(
            f"The steel carries {100 * ratio:.1f} % of its plastic shear; "
            f"over {100 * STEEL_SHEAR_LIMIT:g} % counts as shear failure."
        )
    if steel_fails and not concrete_fails:
        reasons.reverse()
    return "shear" if concrete_fails or steel_fails else "flexure", " ".join(reasons)


def _concrete_verdict(curve: Curve, zone: str) -> tuple[bool, str | None]:
    concrete, q_over_m = curve.parts.reinforced_concrete, curve.q_over_m
    if not concrete:
        return False, None
    if not concrete.mu_t:
        return False, "Plain concrete is an arch alone, which the theory counts as flexure."
    if zone not in "cde":
        sense = "tension" if zone in "ab" else "compression"
        return False, f"In zone {zone} the bars yield in {sense} first."
    amounts = f"μw = {concrete.mu_w:.3g} against 2μt/η = {q_over_m * concrete.mu_t:.3g}"
    if _bars_yield_first(concrete, q_over_m):
        return False, f"In zone {zone} the hoops let both layers of bars yield: {amounts}."
    if concrete.truss_gain(q_over_m) <= 0:
        cause = "the member is too short for a truss, so its arch crushes"
    elif concrete.mu_w >= concrete.b1 / 2:
        cause = "the truss's struts fill the whole width and crush"
    else:
        cause = "the hoops yield" if concrete.mu_w else "there are no hoops, so the arch crushes"
    return True, f"In zone {zone} {cause} before both layers of bars yield: {amounts}."


WAKABAYASHI_MINAMI = Method(
    id="wakabayashi_minami",
    title="Wakabayashi-Minami plastic theory",
    quantity="combined",
    source=f"{WAKABAYASHI}, eqs. 2.66 to 2.75 and 5.2 to 5.32",
    provenance="paper",
    tested={"rectangular": RECTANGULAR_COMBINED, "encased": None, "filled_tube": None},
    equation=(
        *plastic_parts.SECTION_EQUATION,
        "eta = 2 * shear_span_mm / depth_mm",
        "mu_w = pw * fyh_mpa / fc_mpa",
        "mu_w0 = 2 * mu_t / eta",
        "pw_for_flexure = mu_w0 * fc_mpa / fyh_mpa",
        *plastic_parts.SPLIT_EQUATION,
        "truss_limit_kn = reference_kn * d1 * min(mu_w, mu_w0, b1 / 2)"
        " if d1 > sqrt(1 + eta**2) - eta else 0",
        "truss_shear_kn = truss_limit_kn * truss_use",
        "arch_b1 = b1 - 2 * truss_shear_kn / reference_kn / d1",
        "arch_x = arch_axial_kn / reference_kn / arch_b1 if arch_b1 > 0 else 0",
        "arch_shear_kn = reference_kn * arch_b1 / 2"
        " * (sqrt(4 * arch_x * (1 - arch_x) + eta**2) - eta)",
        "core_x = core_axial_kn / reference_kn / core_area_ratio",
        "core_shear_kn = reference_kn * core_area_ratio / 2"
        " * (sqrt(4 * core_x * (1 - core_x) + (eta / core_d1)**2) - eta / core_d1)",
        "rho = sqrt(1 - steel_shear_ratio**2)",
        "steel_shear_kn = reference_kn * min(mu_web / sqrt(3), steel_d1 / eta * (2 * mu_flange"
        " + (rho * mu_web - abs(steel_n) if abs(steel_n) >= rho * mu_web"
        " else (rho * mu_web - steel_n**2 / (rho * mu_web)) / 2)))",
        "steel_shear_kn = reference_kn * flange_b1 / eta * mu_flange"
        " * (rho - (max(abs(steel_n) - mu_web, 0) / (2 * mu_flange))**2 / rho)",
        "steel_shear_kn = reference_kn * 2 * steel_d1 / eta * mu_tube * rho * tube_cosine",
        "shear_kn = truss_shear_kn + arch_shear_kn + core_shear_kn + steel_shear_kn",
        "q = shear_kn / reference_kn",
        "m = q * eta / 2",
    ),
    notes=(
        "One strength for compression, bending and shear together: the axial force is split among "
        "truss, arch, cover, core and steel so that their shears add up to the most. Hoops beyond "
        "mu_w0 add nothing, and flexure takes over. truss_use is 0 in zones a and g, 1 in c to e, "
        "and linear between. tube_cosine is cos(steel_n / (2 mu_tube rho)). "
        "Side bars are left out. No shear tests of composites were at hand; on its own tests "
        "the paper reports test over predicted of 1.11 (SD 0.129) for 40 tube columns and 1.15 "
        "(SD 0.08) for 21 with an encased H."
    ),
    needs_bars=False,
    column=combined_strength,
    axial_range=plastic_parts.axial_range,
)
