"""ACI 318-19, in its SI form."""

import math
from collections.abc import Sequence

import numpy as np

from ...mechanics.biaxial import Reduction, StrengthSurface, stress_block
from ...members import CircularColumn, DrawnMember, FrameBeam
from ...members.frame_beams import BentBeam
from ...members.layout import Layout, lay_out
from ...members.reinforcement import Hoops
from ...methods import aci
from ..cases import Floats, Mask
from ..findings import Findings, LimitState, Rule, Step, Terms
from ..results import Calculation
from ..sections import Section, Web
from ..settings import Aci318
from .code import (
    CodeRules,
    Scope,
    WebShear,
    assume_third_of_bars,
    bar_count_rules,
    hoop_ratio_rule,
    spacing_rule,
)
from .flexure import TO_NEWTONS, bend, demands_of
from .rules import CROSS_ACTIONS

STEEL_MODULUS = 200_000.0

_SHEAR_PHI = 0.75
_TENSION_PHI = 0.9
_TRANSITION_STRAIN = 0.003
_MOST_FY_IN_LIMITS = 550.0
_MOST_SPIRAL_FY = 690.0
_LEAST_CLEAR_PITCH, _MOST_CLEAR_PITCH = 25.0, 75.0

BLOCK = (
    "beta_1 = min(max(0.85 - 0.05 * (fc_mpa - 28) / 7, 0.65), 0.85)",
    "block_stress_mpa = 0.85 * fc_mpa",
)
_PHI = Step(
    "Strength reduction factor",
    "21.2.2",
    (
        "yield_strain = fy_mpa / 200000",
        "phi = min(max(phi_c + (0.9 - phi_c) * (bar_strain - yield_strain) / 0.003, phi_c), 0.9)",
        "design_axial_kn = phi * nominal_axial_kn",
        "design_moment_knm = phi * nominal_moment_knm",
        "design_cross_moment_knm = phi * nominal_cross_moment_knm",
    ),
)
_CAP = Step(
    "Greatest axial load",
    "22.4.2",
    (
        "squash_kn = 0.85 * fc_mpa * (ag_mm2 - ast_mm2) / 1000 + bars_kn",
        "most_axial_kn = cap_factor * phi_c * squash_kn",
        "u_2 = demand_axial_kn / most_axial_kn",
        "utilisation = max(u_1, u_2)",
    ),
)
_CONCRETE = (
    "least_web_stress_mpa = max(0.062 * sqrt(fc_mpa), 0.35)",
    "lambda_s = min(sqrt(2 / (1 + 0.004 * d_mm)), 1)",
    "concrete_factor = max(0.17, 0.66 * pt**(1 / 3))"
    " if pw * fyh_mpa >= least_web_stress_mpa else 0.66 * lambda_s * pt**(1 / 3)",
    "concrete_kn = min(max(concrete_factor * root_fc + min(sigma0_mpa / 6, 0.05 * fc_mpa), 0),"
    " 0.42 * root_fc) * b_mm * d_mm / 1000",
)
_SHEAR = (
    Step("The concrete's share", "22.5.5.1", _CONCRETE),
    Step(
        "The hoops' share",
        "22.5.8.5, 22.5.1.2",
        ["hoops_kn = min(pw * fyh_mpa, 0.66 * sqrt(fc_mpa)) * b_mm * d_mm / 1000"],
    ),
    Step("Design strength", "21.2.1", ["design_shear_kn = 0.75 * (concrete_kn + hoops_kn)"]),
)


def block_terms(fc: float) -> Terms:
    """Table 22.2.2.4.3."""
    beta_1 = min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85)
    return {"fc_mpa": fc, "beta_1": beta_1, "block_stress_mpa": 0.85 * fc}


class AciRules(CodeRules[Aci318]):
    title = "ACI 318-19"
    settings_type = Aci318
    scope = Scope(least_fc=17, most_fc=math.inf, most_fy=690)
    shear_ratio = ("9.5.1.1, 10.5.1.1", "demand_kn / design_shear_kn")
    both_directions = Step(
        "Shear in both directions",
        "22.5.1.10, 22.5.1.11",
        ["utilisation = max(u_1, u_2, (u_1 + u_2) / 1.5)"],
    )
    clauses = (
        ("22.2", "Axial load with both moments, by the stress block", "secondary_source"),
        ("21.2.2", "φ from the strain of the farthest bar", "secondary_source"),
        ("22.4.2", "The greatest axial load", "secondary_source"),
        ("22.5", "One-way shear, and shear in two directions", "secondary_source"),
        ("10.6.1.1, 10.7.3.1", "A column's least and most steel", "secondary_source"),
        ("25.7.2", "The spacing and size of ties", "secondary_source"),
        ("25.7.3", "A spiral's size, volume and pitch", "secondary_source"),
        ("9.6.1", "A beam's least tension steel", "secondary_source"),
        ("9.3.3.1", "A beam is tension-controlled", "secondary_source"),
        ("9.6.3, 10.6.2", "The least shear steel", "secondary_source"),
        ("9.7.6.2.2, 10.7.6.5.2", "The spacing of shear steel", "secondary_source"),
        ("22.7.4, 9.2.4.4", "Torsion is below the threshold", "secondary_source"),
        ("6.2.5.1", "Slenderness, by the limit for a frame that sways", "secondary_source"),
        ("19.2.1.1, 20.2.2.4", "The strengths of the materials", "secondary_source"),
        ("", "In shear, a third of a circle's bars count", "assumption"),
        CROSS_ACTIONS,
    )

    def surface_of(self, member: DrawnMember, layout: Layout) -> StrengthSurface:
        block = block_terms(member.fc_mpa)
        concrete = stress_block(block["block_stress_mpa"], block["beta_1"])
        reduction = Reduction(_compression_phi(member), _TENSION_PHI, _TRANSITION_STRAIN)
        return StrengthSurface(layout.rings(), layout.bar_table(), concrete, reduction)

    def most_axial(self, member: DrawnMember) -> float:
        return 1e3 * float(_cap_terms(member, lay_out(member).bar_table())["most_axial_kn"])

    def flexure(self, section: Section, surface: StrengthSurface) -> LimitState:
        bending = bend(surface, demands_of(section.cases))
        cap = _cap_terms(section.member, section.bars)
        on_ray, on_cap = bending.utilisation, section.cases.axial / cap["most_axial_kn"]
        utilisation = np.maximum(on_ray, on_cap)

        def working(case: int) -> list[Calculation]:
            angle = bending.rays.angle[case]
            fy = section.bars[np.argmin(section.bars[:, :2] @ [np.sin(angle), np.cos(angle)]), 3]
            terms = bending.terms() | block_terms(section.fc) | cap
            terms |= {"fy_mpa": fy, "yield_strain": fy / STEEL_MODULUS}
            terms |= {"u_1": on_ray, "u_2": on_cap, "utilisation": utilisation}
            is_compressed = on_cap[case] > 0
            return [
                Step("Stress block", "22.2.2.4", BLOCK).worked(terms, case),
                bending.analysis("22.2", case, "nominal"),
                _PHI.worked(terms, case),
                bending.ratio("9.5.1.1, 10.5.1.1", case, "u_1" if is_compressed else "utilisation"),
                *([_CAP.worked(terms, case)] if is_compressed else []),
            ]

        return LimitState(utilisation, bending.strengths(utilisation), working)

    def web_shear(self, section: Section, web: Web, spacing: float) -> Terms:
        fc, fyh, kn_per_mpa = section.fc, min(section.hoop_fy, aci.MOST_FYH), web.b * web.d / 1e3
        rho, pw = web.tension_area / (web.b * web.d), web.hoop_ratio(spacing)
        shear = aci.shear_2019(fc, web.d, rho, pw, fyh, section.sigma, beam=section.is_beam)
        concrete, hoops = shear.concrete * kn_per_mpa, shear.web_steel * kn_per_mpa
        return {
            "fyh_mpa": fyh,
            "least_web_stress_mpa": aci.least_web_stress(fc),
            "lambda_s": shear.size_factor,
            "root_fc": shear.root_fc,
            "concrete_factor": shear.concrete_factor,
            "concrete_kn": concrete,
            "hoops_kn": hoops,
            "design_shear_kn": _SHEAR_PHI * (concrete + hoops),
        }

    def shear_steps(self, section: Section) -> Sequence[Step]:
        return _SHEAR

    def combined(self, along: Floats, across: Floats) -> Floats:
        return np.maximum(np.maximum(along, across), (along + across) / 1.5)

    def bar_rules(self, section: Section, surface: StrengthSurface, flexure: Floats) -> list[Rule]:
        member = section.member
        if not isinstance(member, FrameBeam):
            ratio = section.bar_area / section.gross.area
            return [
                Rule("least_bar_ratio", "10.6.1.1", ratio, 0.01),
                Rule("most_bar_ratio", "10.6.1.1", ratio, 0.08),
                *bar_count_rules(section, "10.7.3.1"),
            ]
        rules = []
        for bending, cases in section.faces_in_tension():
            bent = member.bent(bending)
            rules.append(_least_tension_steel(section, bent, cases, flexure))
            cases = cases & (section.sigma < 0.1 * section.fc)
            if cases.any() and bent.tension.area:
                axial = max(float(section.cases.axial[cases].max()), 0.0)
                rules += _tension_controlled(member, bent, surface, axial)
        return rules

    def hoop_rules(self, section: Section, shears: list[WebShear], spacing: float) -> list[Rule]:
        rules = [] if section.is_beam else _tie_rules(section, spacing)
        for shear in shears:
            rules += _shear_steel_rules(section, shear, spacing)
        # A beam's two faces give the same rules, of which the stricter counts.
        by_strictness = sorted(rules, key=lambda rule: -rule.limit)
        strictest = {rule.name: rule for rule in by_strictness}
        return [strictest[name] for name in dict.fromkeys(rule.name for rule in rules)]

    def closest_spacing(self, hoops: Hoops) -> float:
        return hoops.diameter + (_LEAST_CLEAR_PITCH if hoops.spiral else 0.0)

    def conclude(self, section: Section, webs: list[Web], findings: Findings) -> None:
        assume_third_of_bars(section, findings)


def _has_spiral(member: DrawnMember) -> bool:
    return isinstance(member, CircularColumn) and bool(member.hoops and member.hoops.spiral)


def _compression_phi(member: DrawnMember) -> float:
    return 0.75 if _has_spiral(member) else 0.65


def _cap_terms(member: DrawnMember, bars: Floats) -> Terms:
    area, steel = member.gross_area, float(bars[:, 2].sum())
    yielding = float(bars[:, 2] @ np.minimum(bars[:, 3], _MOST_FY_IN_LIMITS)) / 1e3
    squash = 0.85 * member.fc_mpa * (area - steel) / 1e3 + yielding
    factor, phi = 0.85 if _has_spiral(member) else 0.8, _compression_phi(member)
    return {
        "ag_mm2": area,
        "ast_mm2": steel,
        "bars_kn": yielding,
        "squash_kn": squash,
        "cap_factor": factor,
        "phi_c": phi,
        "most_axial_kn": factor * phi * squash,
    }


def _least_tension_steel(section: Section, bent: BentBeam, cases: Mask, flexure: Floats) -> Rule:
    """9.6.1.2, unless a third more than is needed is less (9.6.1.3)."""
    fc, d, steel = section.fc, bent.effective_depth, bent.tension
    fy = steel.fy or bent.compression.fy
    least = max(0.25 * math.sqrt(fc), 1.4) * bent.width * d / min(fy, _MOST_FY_IN_LIMITS)
    # What is needed is judged both by the section's own utilisation, which knows the axial load,
    # and by these bars alone, since the other face's help a lightly reinforced section.
    block = 0.85 * fc * bent.compression_width
    moment = 1e6 * float(abs(section.cases.moment[cases]).max()) / _TENSION_PHI
    alone = block / fy * (d - math.sqrt(max(d * d - 2 * moment / block, 0.0)))
    needed = max(alone, steel.area * float(np.nan_to_num(flexure[cases], nan=1.0).max()))
    limit = min(least, 4 / 3 * needed) if steel.area else least
    return Rule(f"least_{bent.tension_field}", "9.6.1", steel.area, limit, "mm2")


def _tension_controlled(
    beam: FrameBeam, bent: BentBeam, surface: StrengthSurface, axial_kn: float
) -> list[Rule]:
    """At the strength under the greatest axial load that the clause covers."""
    is_sagging = bent.bending == "sagging"
    moment = 1.0 if is_sagging else -1.0
    if axial_kn:
        moment = (
            surface.at_axial(1e3 * axial_kn, 0 if is_sagging else math.pi)[0, 0] / TO_NEWTONS[1]
        )
    rays = bend(surface, np.array([[axial_kn, np.nan_to_num(moment), 0.0]])).rays
    strain = float(rays.bar_strain[0]) if rays.converged[0] else 0.0
    fy = (beam.bottom_bars if is_sagging else beam.top_bars)[0].fy_mpa
    limit = fy / STEEL_MODULUS + _TRANSITION_STRAIN
    return [Rule(f"least_{bent.tension_field}_strain", "9.3.3.1", strain, limit)]


def _tie_rules(section: Section, spacing: float) -> list[Rule]:
    member, hoops = section.member, section.hoops
    thinnest, thickest = section.bar_diameters
    if hoops and hoops.spiral and isinstance(member, CircularColumn):
        core = member.diameter_mm - 2 * member.cover_mm
        volume = 4 * hoops.area * (core - hoops.diameter) / (core**2 * spacing)
        least = 0.45 * ((member.diameter_mm / core) ** 2 - 1) * section.fc
        least /= min(hoops.fy_mpa, _MOST_SPIRAL_FY)
        clear, widest = spacing - hoops.diameter, _MOST_CLEAR_PITCH + hoops.diameter
        by_volume = spacing * volume / least if least else math.inf
        return [
            Rule("least_hoop_diameter", "25.7.3.2", hoops.diameter, 9.5, "mm"),
            Rule("least_spiral_ratio", "25.7.3.3", volume, least, "", by_volume),
            Rule("least_clear_pitch", "25.7.3.1", clear, _LEAST_CLEAR_PITCH, "mm"),
            Rule("most_clear_pitch", "25.7.3.1", clear, _MOST_CLEAR_PITCH, "mm", widest),
        ]
    diameter, least = hoops.diameter if hoops else 0.0, 12.7 if thickest > 32.3 else 9.5
    rules = [Rule("least_hoop_diameter", "25.7.2.2", diameter, least, "mm")]
    if hoops:
        limit = min(16 * thinnest, 48 * diameter, section.least_side)
        rules.append(spacing_rule("most_hoop_spacing", "25.7.2.1", spacing, limit))
    return rules


def _shear_steel_rules(section: Section, shear: WebShear, spacing: float) -> list[Rule]:
    (web, terms), hoops = shear, section.hoops
    root_fc_kn = math.sqrt(section.fc) * web.b * web.d / 1e3
    from_hoops = web.shear / _SHEAR_PHI - terms["concrete_kn"]
    if section.is_beam:
        needs_least = web.any(web.shear > _SHEAR_PHI * 0.083 * root_fc_kn)
        clauses = "9.6.3", "9.7.6.2.2"
    else:
        needs_least = web.any(web.shear > 0.5 * _SHEAR_PHI * terms["concrete_kn"])
        clauses = "10.6.2", "10.7.6.5.2"
    cross, rules = "cross_" if web.is_cross else "", []
    if needs_least:
        least = terms["least_web_stress_mpa"] / (terms["fyh_mpa"] or aci.MOST_FYH)
        rules.append(hoop_ratio_rule(f"least_{cross}hoop_ratio", clauses[0], web, spacing, least))
    if hoops and (needs_least or web.any(from_hoops > 0)):
        share = 0.5 if web.any(from_hoops > 0.33 * root_fc_kn) else 1.0
        along = share * min(web.d / 2, 600)
        rules.append(spacing_rule(f"most_spacing_for_{cross}shear", clauses[1], spacing, along))
        if section.is_beam:
            across = share * min(web.d, 600)
            rules.append(
                Rule("most_leg_spacing", clauses[1], section.leg_spacing(hoops), across, "mm")
            )
    return rules
