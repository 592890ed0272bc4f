"""EN 1992-1-1:2004, with its recommended values."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...mechanics.biaxial import StrengthSurface, parabola_rectangle
from ...members import DrawnMember, FrameBeam
from ...members.layout import Layout
from ...methods import eurocode
from ..cases import Floats, Mask
from ..findings import Findings, LimitState, Rule, Step, Terms, over
from ..results import Calculation
from ..sections import Section, Web
from ..settings import En1992
from .code import (
    CodeRules,
    Scope,
    WebShear,
    assume_third_of_bars,
    bar_count_rules,
    hoop_ratio_rule,
    spacing_rule,
)
from .flexure import Bending, bend, demands_of
from .rules import CROSS_ACTIONS, NOT_CHECKED, SHEARS_COMBINED, TORSION_AS_ACI

_LEAST_FY = 400.0

_FCD = "fcd_mpa = alpha_cc * fc_mpa / gamma_c"
_MATERIALS = Step(
    "Design strengths and strains",
    "3.1.6, 3.1.7, 3.2.7",
    (
        _FCD,
        "fyd_mpa = fy_mpa / gamma_s",
        "peak_strain = 0.002 + 0.000085 * (fc_mpa - 50)**0.53 if fc_mpa > 50 else 0.002",
        "end_strain = 0.0026 + 0.035 * ((90 - fc_mpa) / 100)**4 if fc_mpa > 50 else 0.0035",
        "exponent = 1.4 + 23.4 * ((90 - fc_mpa) / 100)**4 if fc_mpa > 50 else 2",
    ),
)
_ECCENTRICITY = Step(
    "The least moment, with either sign",
    "6.1(4)",
    (
        "e_0_mm = max(depth_mm / 30, 20)",
        "least_moment_knm = demand_axial_kn * e_0_mm / 1000",
    ),
)
_SHEAR = (
    Step(
        "Without shear steel",
        "6.2.2(1)",
        (
            _FCD,
            "k = min(1 + sqrt(200 / d_mm), 2)",
            "vc_mpa = max(0.18 / gamma_c * k * (100 * min(pt, 0.02) * fc_mpa)**(1 / 3),"
            " 0.035 * k**1.5 * sqrt(fc_mpa))",
            "concrete_kn = max(vc_mpa + 0.15 * min(sigma0_mpa, 0.2 * fcd_mpa), 0)"
            " * b_mm * d_mm / 1000",
        ),
    ),
    Step(
        "With shear steel",
        "6.2.3(3)",
        (
            "fywd_mpa = fyh_mpa / gamma_s",
            "nu = 0.6 * (1 - fc_mpa / 250)",
            "cot_theta = min(sqrt(max(nu * fcd_mpa / (pw * fywd_mpa) - 1, 1)), 2.5)"
            " if pw > 0 else 2.5",
            "truss_kn = 0.9 * min(pw * fywd_mpa * cot_theta,"
            " nu * fcd_mpa / (cot_theta + 1 / cot_theta)) * b_mm * d_mm / 1000",
        ),
    ),
    Step("Design strength", "6.2.1", ["design_shear_kn = max(concrete_kn, truss_kn)"]),
)
_TENSION = (
    "z_mm = 0.9 * d_mm",
    "cot_theta = min(max(1000 * demand_kn / (pw * fywd_mpa * b_mm * z_mm), 1), 2.5)"
    " if pw > 0 else 2.5",
    "pull_kn = 0.5 * demand_kn * cot_theta",
    "tension_kn = max(min(1000 * demand_moment_knm / z_mm + pull_kn,"
    " 1000 * greatest_moment_knm / z_mm), pull_kn)",
    "design_tension_kn = at_mm2 * fy_mpa / gamma_s / 1000",
    "utilisation = tension_kn / design_tension_kn",
)
_TENSION_TITLES = {
    "sagging": "The bottom bars, under moment and shear",
    "hogging": "The top bars, under moment and shear",
}


class EurocodeRules(CodeRules[En1992]):
    title = "EN 1992-1-1:2004"
    settings_type = En1992
    scope = Scope(least_fc=12, most_fc=90, most_fy=600, most_hoop_fy=600)
    shear_ratio = ("6.2.1", "demand_kn / design_shear_kn")
    not_checked = (*NOT_CHECKED, "imperfections")
    clauses = (
        ("6.1, 3.1.7", "Axial load with both moments, by the parabola", "secondary_source"),
        ("6.1(4)", "A compressed column's least eccentricity", "secondary_source"),
        ("6.2.2, 6.2.3", "Shear without and with shear steel", "secondary_source"),
        ("6.2.3(7)", "The force that shear adds to a beam's tension bars", "secondary_source"),
        ("9.5.2", "A column's least and most steel", "secondary_source"),
        ("9.5.3", "The spacing and size of a column's links, at its end", "secondary_source"),
        ("9.2.1.1", "A beam's least and most steel", "secondary_source"),
        ("9.2.2", "The amount and spacing of a beam's links", "secondary_source"),
        ("5.8.3.1", "Slenderness, with A = 0.7, B = 1.1 and C = 0.7", "secondary_source"),
        ("3.1.2, 3.2.2", "The strengths of the materials", "secondary_source"),
        ("", "In shear, a circle has b = πD/4, and π/4 of its hoops count", "assumption"),
        ("", "In shear, a third of a circle's bars count", "assumption"),
        *(SHEARS_COMBINED, TORSION_AS_ACI, CROSS_ACTIONS),
    )

    def _concrete(self, fc: float) -> Terms:
        """Table 3.1."""
        settings, weak = self.settings, ((90 - fc) / 100) ** 4
        return {
            "fc_mpa": fc,
            "alpha_cc": settings.alpha_cc,
            "gamma_c": settings.gamma_c,
            "gamma_s": settings.gamma_s,
            "fcd_mpa": settings.alpha_cc * fc / settings.gamma_c,
            "peak_strain": 0.002 + 0.000085 * (fc - 50) ** 0.53 if fc > 50 else 0.002,
            "end_strain": 0.0026 + 0.035 * weak if fc > 50 else 0.0035,
            "exponent": 1.4 + 23.4 * weak if fc > 50 else 2.0,
        }

    def surface_of(self, member: DrawnMember, layout: Layout) -> StrengthSurface:
        terms, bars = self._concrete(member.fc_mpa), layout.bar_table()
        bars[:, 3] /= self.settings.gamma_s
        law = (terms[name] for name in ("fcd_mpa", "peak_strain", "end_strain", "exponent"))
        return StrengthSurface(layout.rings(), bars, parabola_rectangle(*law))

    def flexure(self, section: Section, surface: StrengthSurface) -> LimitState:
        given = demands_of(section.cases)
        bending = bend(surface, given) if section.is_beam else _eccentric(section, surface, given)
        utilisation = bending.utilisation

        def working(case: int) -> list[Calculation]:
            fy = float(section.bars[:, 3].max())
            terms = self._concrete(section.fc) | {
                "fy_mpa": fy,
                "fyd_mpa": fy / self.settings.gamma_s,
            }
            calculations = [_MATERIALS.worked(terms, case)]
            for axis, size in ((1, section.member.depth), (2, section.member.width)):
                if bending.demands[case, axis] != given[case, axis]:
                    terms = {
                        "depth_mm": size,
                        "e_0_mm": _least_eccentricity(size),
                        "demand_axial_kn": given[:, 0],
                        "least_moment_knm": abs(bending.demands[:, axis]),
                    }
                    calculations.append(_ECCENTRICITY.worked(terms, case))
            return [*calculations, bending.analysis("6.1", case), bending.ratio("6.1", case)]

        return LimitState(utilisation, bending.strengths(utilisation), working)

    def webs(self, section: Section) -> list[Web]:
        webs = section.webs()
        if section.member.type != "circular":
            return webs
        return [replace(w, b=w.b * math.pi / 4, hoop_area=w.hoop_area * math.pi / 4) for w in webs]

    def web_shear(self, section: Section, web: Web, spacing: float) -> Terms:
        fc, gamma_s, kn_per_mpa = section.fc, self.settings.gamma_s, web.b * web.d / 1e3
        factors = {"gamma_c": self.settings.gamma_c, "alpha_cc": self.settings.alpha_cc}
        rho, pw = web.tension_area / (web.b * web.d), web.hoop_ratio(spacing)
        concrete = eurocode.concrete_stress(fc, web.d, rho, section.sigma, **factors) * kn_per_mpa
        truss = eurocode.truss(fc, pw, section.hoop_fy, gamma_s=gamma_s, **factors)
        return self._concrete(fc) | {
            "k": eurocode.size_factor(web.d),
            "vc_mpa": eurocode.concrete_stress(fc, web.d, rho, **factors),
            "concrete_kn": concrete,
            "pw": pw,
            "fywd_mpa": section.hoop_fy / gamma_s,
            "nu": eurocode.strut_efficiency(fc),
            "cot_theta": truss.cot_theta,
            "truss_kn": truss.stress * kn_per_mpa,
            "design_shear_kn": np.maximum(concrete, truss.stress * kn_per_mpa),
        }

    def shear_steps(self, section: Section) -> Sequence[Step]:
        return _SHEAR

    def shear_tension(self, section: Section, shears: list[WebShear]) -> LimitState | None:
        beam = section.member
        if not isinstance(beam, FrameBeam):
            return None
        faces = [self._tension_terms(beam, shear) for shear in shears]
        is_last: Mask = faces[-1]["utilisation"] > faces[0]["utilisation"]
        worse: Terms = {
            name: np.where(is_last, faces[-1][name], faces[0][name])
            for name in ("utilisation", "tension_kn", "design_tension_kn")
        }

        def working(case: int) -> list[Calculation]:
            face = -int(is_last[case])
            step = Step(_TENSION_TITLES[shears[face].web.direction], "6.2.3(7)", _TENSION)
            return [step.worked(faces[face], case)]

        return LimitState(worse.pop("utilisation"), worse, working)

    def _tension_terms(self, beam: FrameBeam, shear: WebShear) -> Terms:
        """For one face, with a utilisation of -1 in the cases that compress it."""
        web, terms = shear
        steel = beam.bent("sagging" if web.direction == "sagging" else "hogging").tension
        z, greatest = 0.9 * web.d, float(web.moment[web.applies].max())
        yielding = terms["pw"] * terms["fywd_mpa"] * web.b * z / 1e3
        cot = np.clip(web.shear / yielding, 1, 2.5) if yielding else 2.5
        pull = 0.5 * web.shear * cot
        tension = np.maximum(np.minimum(1e3 * web.moment / z + pull, 1e3 * greatest / z), pull)
        strength = steel.yield_force / self.settings.gamma_s / 1e3
        return terms | {
            "b_mm": web.b,
            "d_mm": web.d,
            "z_mm": z,
            "at_mm2": steel.area,
            "fy_mpa": steel.fy,
            "demand_kn": web.shear,
            "demand_moment_knm": web.moment,
            "greatest_moment_knm": greatest,
            "cot_theta": cot,
            "pull_kn": pull,
            "tension_kn": tension,
            "design_tension_kn": strength,
            "utilisation": np.where(web.applies, over(tension, strength), -1.0),
        }

    def bar_rules(self, section: Section, surface: StrengthSurface, flexure: Floats) -> list[Rule]:
        member, fc, area = section.member, section.fc, section.gross.area
        if not isinstance(member, FrameBeam):
            steel = section.bar_area
            fyd = float(section.bars[:, 2] @ section.bars[:, 3]) / steel / self.settings.gamma_s
            least = max(0.1 * 1e3 * section.greatest_axial / fyd, 0.002 * area)
            return [
                Rule("least_bar_area", "9.5.2(2)", steel, least, "mm2"),
                Rule("most_bar_area", "9.5.2(3)", steel, 0.04 * area, "mm2"),
                *bar_count_rules(section, "9.5.2(4)"),
            ]
        fctm = 0.3 * fc ** (2 / 3) if fc <= 50 else 2.12 * math.log(1 + (fc + 8) / 10)
        rules = []
        for bending, _ in section.faces_in_tension():
            bent = member.bent(bending)
            ratio = max(0.26 * fctm / (bent.tension.fy or bent.compression.fy), 0.0013)
            least = ratio * bent.width * bent.effective_depth
            name = f"least_{bent.tension_field}"
            rules.append(Rule(name, "9.2.1.1(1)", bent.tension.area, least, "mm2"))
        bent = member.bent()
        heavier = max(bent.tension.area, bent.compression.area)
        return [*rules, Rule("most_bar_area", "9.2.1.1(3)", heavier, 0.04 * area, "mm2")]

    def hoop_rules(self, section: Section, shears: list[WebShear], spacing: float) -> list[Rule]:
        hoops = section.hoops
        if section.is_beam:
            web = min((web for web, _ in shears), key=lambda web: web.d)
            least = 0.08 * math.sqrt(section.fc) / (section.hoop_fy or self.scope.most_hoop_fy)
            rules = [hoop_ratio_rule("least_hoop_ratio", "9.2.2(5)", web, spacing, least)]
            if hoops:
                legs, apart = section.leg_spacing(hoops), min(0.75 * web.d, 600)
                rules.append(spacing_rule("most_hoop_spacing", "9.2.2(6)", spacing, 0.75 * web.d))
                rules.append(Rule("most_leg_spacing", "9.2.2(8)", legs, apart, "mm"))
            return rules
        thinnest, thickest = section.bar_diameters
        diameter = hoops.diameter if hoops else 0.0
        rules = [Rule("least_hoop_diameter", "9.5.3(1)", diameter, max(6, thickest / 4), "mm")]
        if hoops:
            limit = min(12 * thinnest, 0.6 * section.least_side, 240)
            rules.append(spacing_rule("most_hoop_spacing", "9.5.3(3), (4)", spacing, limit))
        return rules

    def slenderness(self, section: Section, length: float) -> tuple[float, float]:
        load = 1e3 * section.greatest_axial
        load /= section.gross.area * self._concrete(section.fc)["fcd_mpa"]
        return length / section.gross.least_radius, 10.8 / math.sqrt(load) if load > 0 else math.inf

    def conclude(self, section: Section, webs: list[Web], findings: Findings) -> None:
        assume_third_of_bars(section, findings)
        if section.member.type == "circular":
            message = "In shear, a circle has b = πD/4, and π/4 of its hoops count."
            findings.assume("circle_web", message)
        weakest = min(float(section.bars[:, 3].min()), section.hoop_fy or math.inf)
        if weakest < _LEAST_FY:
            message = (
                f"Eurocode 2 is written for steel from 400 MPa; here some has {weakest:g} MPa."
            )
            findings.warn("below_code_scope", None, message)


def _least_eccentricity(size: float) -> float:
    return max(size / 30, 20.0)


def _eccentric(section: Section, surface: StrengthSurface, given: Floats) -> Bending:
    """Each case at its worst, with a small moment raised in one direction at a time."""
    member = section.member
    least = given[:, :1] * [_least_eccentricity(member.depth), _least_eccentricity(member.width)]
    is_small = abs(given[:, 1:]) < least / 1e3
    # A raised moment is never the milder, so such a case need not be tried as it was given.
    owners = [np.flatnonzero(~is_small.any(axis=1))]
    trials = [given[owners[0]]]
    for axis in (0, 1):
        (cases,) = is_small[:, axis].nonzero()
        own_sign = np.where(given[cases, axis + 1] < 0, -1, 1)
        for sign in (1,) if member.type == "rectangular" else (1, -1):
            raised = given[cases]
            raised[:, axis + 1] = sign * own_sign * least[cases, axis] / 1e3
            owners.append(cases)
            trials.append(raised)
    tried, owner = bend(surface, np.vstack(trials)), np.concatenate(owners)
    # NaN sorts last, so a trial that did not converge is its case's worst.
    order = np.lexsort((tried.utilisation, owner))
    return tried.take(order[np.cumsum(np.bincount(owner)) - 1])
