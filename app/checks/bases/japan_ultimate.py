"""The member check of a Japanese ultimate lateral strength calculation (保有水平耐力計算)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...mechanics.biaxial import StrengthSurface, stress_block
from ...members import CircularColumn, DrawnMember, FrameBeam
from ...members.layout import Layout
from ...members.requests import CircularOptions
from ...methods import ohno_arakawa
from ...methods.substitution import as_rectangle
from ..cases import Floats
from ..findings import Findings, LimitState, Rule, Step, Terms
from ..results import Calculation, Rank
from ..sections import Section, Web
from ..settings import JapanUltimate
from .aci_318_19 import BLOCK, block_terms
from .code import CodeRules, Scope, WebShear, hoop_ratio_rule, spacing_rule
from .flexure import bend, demands_of
from .rules import CROSS_ACTIONS, NOT_CHECKED, SHEARS_COMBINED, TORSION_AS_ACI

_COLUMNS, _BEAMS = "Order art. 77", "Order art. 78"
_MARGINS, _RANKS = "Notification 594 of 2007", "Notification 1792 of 1980"
_STEEL = "Notification 2464 of 2000"

_OVERSTRENGTH, _MOST_FY_WITH_OVERSTRENGTH = 1.1, 390.0
_MOST_LENGTH_OVER_SIDE = 15.0
_FAR_PAST_A_HINGE = 1.25
# The least h0/D, and the most σ/fc, pt in percent and τ/fc.
_COLUMN_RANKS: dict[Rank, tuple[float, float, float, float]] = {
    "FA": (2.5, 0.35, 0.8, 0.1),
    "FB": (2.0, 0.45, 1.0, 0.125),
    "FC": (0.0, 0.55, math.inf, 0.15),
}
# The most τ/fc.
_BEAM_RANKS: dict[Rank, float] = {"FA": 0.15, "FB": 0.2, "FC": math.inf}


class JapaneseRules(CodeRules[JapanUltimate]):
    title = "Japanese ultimate lateral strength calculation"
    settings_type = JapanUltimate
    scope = Scope(least_fc=18, most_fc=60, most_fy=490)
    shear_ratio = (_MARGINS, "margin * demand_kn / design_shear_kn")
    not_checked = (*NOT_CHECKED, "allowable stresses")
    clauses = (
        ("ACI 318 22.2", "Axial load with both moments, by the stress block", "secondary_source"),
        (_STEEL, "Bars up to 390 MPa count at 1.1 fy", "secondary_source"),
        ("Ohno-Arakawa", "Shear strength; a circle is Kim's rectangle", "secondary_source"),
        ("Ohno-Arakawa", "Hoops count up to 390 MPa", "unconfirmed"),
        (_MARGINS, "Shear margins of 1.25, 1.2 and 1.1", "unconfirmed"),
        (_RANKS, "Ranks FA to FD, less bond splitting and adjoining members", "secondary_source"),
        (_COLUMNS, "A column's bars, hoops and slenderness", "secondary_source"),
        (_BEAMS, "The spacing of a beam's stirrups", "secondary_source"),
        ("AIJ RC standard", "A beam's stirrup ratio is at least 0.002", "unconfirmed"),
        ("", "Concrete from 18 to 60 MPa, and main bars up to 490 MPa", "unconfirmed"),
        ("", "A beam's axial stress counts only in tension", "assumption"),
        ("", "The margin applies to a beam's gravity shear too", "assumption"),
        *(SHEARS_COMBINED, TORSION_AS_ACI, CROSS_ACTIONS),
    )

    def _overstrength(self, fy: Floats) -> Floats:
        is_raised = (fy <= _MOST_FY_WITH_OVERSTRENGTH) & self.settings.bar_overstrength
        return np.where(is_raised, _OVERSTRENGTH, 1.0)

    def surface_of(self, member: DrawnMember, layout: Layout) -> StrengthSurface:
        block, bars = block_terms(member.fc_mpa), layout.bar_table()
        bars[:, 3] *= self._overstrength(bars[:, 3])
        concrete = stress_block(block["block_stress_mpa"], block["beta_1"])
        return StrengthSurface(layout.rings(), bars, concrete)

    def flexure(self, section: Section, surface: StrengthSurface) -> LimitState:
        bending = bend(surface, demands_of(section.cases))
        utilisation = bending.utilisation

        def working(case: int) -> list[Calculation]:
            fy = section.bars[:, 3].max()
            factor = self._overstrength(fy)
            steel = {"fy_mpa": fy, "overstrength": factor, "sigma_y_mpa": factor * fy}
            return [
                Step("Stress block", "ACI 318 22.2", BLOCK).worked(block_terms(section.fc), case),
                Step("Main bars", _STEEL, ["sigma_y_mpa = overstrength * fy_mpa"]).worked(
                    steel, case
                ),
                bending.analysis("ACI 318 22.2", case),
                bending.ratio("", case),
            ]

        return LimitState(utilisation, bending.strengths(utilisation), working)

    def webs(self, section: Section) -> list[Web]:
        member, webs = section.member, []
        for web in section.webs():
            if isinstance(member, CircularColumn):
                kim = as_rectangle(member.model_copy(update={"options": CircularOptions()}))
                d = kim.depth - kim.bar_inset
                web = replace(web, b=kim.width, d=d, outer_area=kim.tension_area)
            span = section.cases.shear_spans(web.moment, web.shear, member.given_span)
            webs.append(replace(web, tension_area=web.outer_area, span=span))
        return webs

    def web_shear(self, section: Section, web: Web, spacing: float) -> Terms:
        settings, fc, j = self.settings, section.fc, 7 * web.d / 8
        k = ohno_arakawa.MEAN_K if settings.shear_equation == "mean" else ohno_arakawa.LOWER_BOUND_K
        most_sigma = 0.0 if section.is_beam else ohno_arakawa.PRACTICE_AXIAL_RATIO * fc
        pw = min(web.hoop_ratio(spacing), ohno_arakawa.PRACTICE_HOOP_RATIO)
        span = np.minimum(np.inf if web.span is None else web.span, 3 * web.d)
        fyh = min(section.hoop_fy, settings.most_hoop_fy_mpa)
        pt, sigma = web.tension_area / (web.b * web.d), np.minimum(section.sigma, most_sigma)
        shear = ohno_arakawa.stresses(k, fc, pt, span / web.d, pw, fyh, sigma)
        concrete, hoops = shear.concrete * (web.b * j / 1e3), shear.web_steel * web.b * j / 1e3
        return {
            "k": k,
            "j_mm": j,
            "shear_span_mm": span,
            "a_over_d": shear.span_ratio,
            "tau_c_mpa": shear.tau_c,
            "most_hoop_fy_mpa": settings.most_hoop_fy_mpa,
            "concrete_kn": concrete,
            "hoops_kn": hoops,
            "design_shear_kn": concrete + hoops,
        }

    def shear_steps(self, section: Section) -> Sequence[Step]:
        most_sigma = "0" if section.is_beam else "0.4 * fc_mpa"
        equation = (
            "j_mm = 7 * d_mm / 8",
            "a_over_d = min(max(shear_span_mm / d_mm, 1), 3)",
            "tau_c_mpa = k * (100 * pt)**0.23 * (fc_mpa + 18) / (a_over_d + 0.12)",
            f"concrete_kn = max(tau_c_mpa + 0.1 * min(sigma0_mpa, {most_sigma}), 0)"
            " * b_mm * j_mm / 1000",
            "hoops_kn = 0.85 * sqrt(min(pw, 0.012) * min(fyh_mpa, most_hoop_fy_mpa))"
            " * b_mm * j_mm / 1000",
            "design_shear_kn = concrete_kn + hoops_kn",
        )
        return [Step("Ultimate shear strength", "Ohno-Arakawa", equation)]

    def shear_margin(self, section: Section) -> float:
        settings = self.settings
        usual = settings.beam_shear_margin if section.is_beam else settings.column_shear_margin
        return section.member.shear_margin or settings.shear_margin or usual

    def bar_rules(self, section: Section, surface: StrengthSurface, flexure: Floats) -> list[Rule]:
        if section.is_beam:
            return []
        return [
            Rule("least_bar_count", _COLUMNS, len(section.bars), 4),
            Rule("least_bar_ratio", _COLUMNS, section.bar_area / section.gross.area, 0.008),
        ]

    def hoop_rules(self, section: Section, shears: list[WebShear], spacing: float) -> list[Rule]:
        hoops = section.hoops
        if section.is_beam:
            web = shears[0].web
            rules = [hoop_ratio_rule("least_hoop_ratio", "AIJ RC standard", web, spacing, 0.002)]
            widest = spacing_rule("most_hoop_spacing", _BEAMS, spacing, 0.75 * web.depth)
            return [*rules, widest] if hoops else rules
        rules = [
            hoop_ratio_rule(name, _COLUMNS, web, spacing, 0.002)
            for name, (web, _) in zip(
                ("least_hoop_ratio", "least_cross_hoop_ratio"), shears, strict=False
            )
        ]
        if hoops:
            limit = min(100, 15 * section.bar_diameters[0])
            rules.append(Rule("least_hoop_diameter", _COLUMNS, hoops.diameter, 6, "mm"))
            rules.append(spacing_rule("most_hoop_spacing", _COLUMNS, spacing, limit))
        return rules

    def slenderness(self, section: Section, length: float) -> tuple[float, float]:
        return length / section.least_side, _MOST_LENGTH_OVER_SIDE

    def conclude(self, section: Section, webs: list[Web], findings: Findings) -> None:
        if isinstance(beam := section.member, FrameBeam):
            if not (beam.top_bars and beam.bottom_bars):
                message = "Article 78 of the Order asks for bars in both faces of a beam."
                findings.warn(
                    "singly_reinforced", "bottom_bars" if beam.top_bars else "top_bars", message
                )
            findings.assume("beam_axial_stress", "A beam's axial stress counts only in tension.")
            message = "The shear margin is applied to a beam's gravity shear too."
            findings.assume("margin_on_gravity_shear", message)
        self._admit_hinges(section, findings)
        if self.settings.mechanism and webs and (section.is_beam or section.member.given_span):
            fails = findings.limit_states["shear"].utilisation.max() > 1
            findings.rank = "FD" if fails else _rank(section, webs)
            message = "The rank takes no account of bond splitting, or of adjoining members."
            findings.warn("rank_is_partial", None, message)

    def _admit_hinges(self, section: Section, findings: Findings) -> None:
        hinges = findings.hinges = section.cases.hinge
        if not hinges.any():
            return
        surface = self.surface_of(section.member, section.layout)
        axial, (least, most) = 1e3 * section.cases.axial, surface.poles
        message = "No hinge can form: the axial load alone is more than the section can carry."
        is_crushed = hinges & ((axial < least) | (axial > most))
        findings.hinges = hinges = hinges & ~is_crushed
        findings.doubt("hinge_beyond_axial_strength", "hinge", message, is_crushed)
        worst = findings.limit_states["flexure"].utilisation[hinges].max(initial=0)
        if worst > _FAR_PAST_A_HINGE:
            message = (
                f"A hinge's demand is {worst:.3g} times its flexural strength. The analysis may "
                "have assumed a stronger section."
            )
            findings.warn("hinge_above_strength", "hinge", message)


def _rank(section: Section, webs: list[Web]) -> Rank:
    """From the worst of each measure, over the directions that are loaded."""
    loaded = [web for web in webs if web.shear.any() or web.moment.any()] or webs[:1]
    stresses = (1e3 * web.shear[web.applies].max() / (web.b * 7 * web.d / 8) for web in loaded)
    tau = max(stresses) / section.fc
    if section.is_beam:
        return next(rank for rank, most in _BEAM_RANKS.items() if tau <= most)
    height = 2 * section.member.shear_span_mm / max(web.depth for web in loaded)
    sigma = section.sigma.max() / section.fc
    pt = max(100 * web.tension_area / (web.b * web.d) for web in loaded)
    for rank, (least_height, most_sigma, most_pt, most_tau) in _COLUMN_RANKS.items():
        if height >= least_height and sigma <= most_sigma and pt <= most_pt and tau <= most_tau:
            return rank
    return "FD"
