"""What the design codes share: radial flexure, shear web by web, and the widest hoop spacing."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import ClassVar, NamedTuple

import numpy as np

from ...base.schema import Notice
from ...mechanics.biaxial import StrengthSurface
from ...members import DrawnMember, FrameBeam
from ...members.layout import Layout, lay_out
from ...members.reinforcement import Hoops
from ..cases import Floats
from ..findings import Doubt, Findings, LimitState, Rule, Step, Terms, over, widest_passing
from ..results import Calculation, LimitStateName
from ..sections import Direction, Section, Web
from .flexure import TO_NEWTONS, bend
from .rules import ROOT_SUM_OF_SQUARES, Rules, S, assume_shears_combine

_NEGLIGIBLE_CROSS_ACTION = 0.05
SHEAR_TITLES: dict[Direction, str] = {
    "depth": "Shear along the depth",
    "cross": "Shear along the width",
    "resultant": "Resultant shear",
    "sagging": "Shear, with the bottom bars in tension",
    "hogging": "Shear, with the top bars in tension",
}
_WEB_SIZES = ("demand_kn", "b_mm", "d_mm", "at_mm2", "axial_load_kn", "ag_mm2")
_WEB_RATIOS = (
    "sigma0_mpa = 1000 * axial_load_kn / ag_mm2",
    "pt = at_mm2 / (b_mm * d_mm)",
    "pw = av_mm2 / (b_mm * spacing_mm)",
)


class WebShear(NamedTuple):
    web: Web
    # Holds `design_shear_kn`.
    terms: Terms


class Scope(NamedTuple):
    """The strengths of material that a code covers, in MPa."""

    least_fc: float
    most_fc: float
    most_fy: float
    most_hoop_fy: float = math.inf


class CodeRules(Rules[S]):
    member_types = ("circular", "rectangular", "frame_beam", "polygon")
    scope: ClassVar[Scope]
    both_directions: ClassVar[Step] = ROOT_SUM_OF_SQUARES
    shear_ratio: ClassVar[tuple[str, str]]
    """The clause that compares shear with its strength, and the expression."""

    @abstractmethod
    def surface_of(self, member: DrawnMember, layout: Layout) -> StrengthSurface: ...

    @abstractmethod
    def flexure(self, section: Section, surface: StrengthSurface) -> LimitState: ...

    @abstractmethod
    def web_shear(self, section: Section, web: Web, spacing: float) -> Terms:
        """`design_shear_kn` for each case, and the terms of `shear_steps`."""

    @abstractmethod
    def shear_steps(self, section: Section) -> Sequence[Step]: ...

    @abstractmethod
    def bar_rules(self, section: Section, surface: StrengthSurface, flexure: Floats) -> list[Rule]:
        """`flexure` is each case's utilisation."""

    @abstractmethod
    def hoop_rules(
        self, section: Section, shears: list[WebShear], spacing: float
    ) -> list[Rule]: ...

    def most_axial(self, member: DrawnMember) -> float:
        """The code's cap on compression, in N."""
        return math.inf

    def webs(self, section: Section) -> list[Web]:
        return section.webs()

    def shear_margin(self, section: Section) -> float:
        return 1.0

    def combined(self, along: Floats, across: Floats) -> Floats:
        return np.hypot(along, across)

    def shear_tension(self, section: Section, shears: list[WebShear]) -> LimitState | None:
        return None

    def conclude(self, section: Section, webs: list[Web], findings: Findings) -> None:
        """Adds what only this code has to say."""

    def surface(self, member: DrawnMember) -> StrengthSurface:
        return self.surface_of(member, lay_out(member))

    def why_not_covered(self, member: DrawnMember) -> str | None:
        if member.type in self.member_types and getattr(member, "bars", True):
            return None
        return (
            "The design codes take circular, rectangular, frame-beam and polygon members with "
            "bars. Check this one under the basis `factored`."
        )

    def curve(self, member: DrawnMember, direction: float, points: int) -> Floats:
        curve = self.surface(member).meridian(direction, points, self.most_axial(member))
        found: Floats = curve[np.isfinite(curve).all(axis=1)] / TO_NEWTONS[:2]
        return found

    def contour(self, member: DrawnMember, axial_kn: float, points: int) -> Floats:
        surface, axial = self.surface(member), 1e3 * axial_kn
        if not surface.poles[0] < axial < surface.poles[1] or axial > self.most_axial(member):
            return np.empty((0, 2))
        contour = surface.at_axial(axial, np.linspace(0, 2 * math.pi, points))
        return contour[np.isfinite(contour).all(axis=1)] / np.float64(1e6)

    def add_strengths(self, section: Section, findings: Findings) -> None:
        surface = self.surface_of(section.member, section.layout)
        flexure = findings.limit_states["flexure"] = self.flexure(section, surface)
        message = "The section analysis did not converge, so flexure is unknown."
        findings.doubt("not_converged", None, message, np.isnan(flexure.utilisation))
        findings.rules += self.bar_rules(section, surface, flexure.utilisation)
        findings.doubts += map(Doubt, self._outside_scope(section.member, section.layout))

        webs, cases, hoops = self.webs(section), section.cases, section.hoops
        if webs:
            states, rules = self._with_spacing(
                section, webs, hoops.spacing_mm if hoops else math.inf
            )
            findings.limit_states |= states
            if hoops and all(rule.holds for rule in findings.rules):
                findings.required_spacing = self._required_spacing(
                    section, webs, hoops, rules, states.get("shear_tension")
                )
            findings.rules += rules
        else:
            message = "A polygon has flexure only: its shear must be checked by other means."
            is_sheared = (cases.shear != 0) | (cases.cross_shear != 0)
            findings.doubt("shear_not_covered", "shear_kn", message, is_sheared)
            findings.not_checked.append("a polygon's shear and hoops")
        if isinstance(section.member, FrameBeam):
            self.check_sideways(section, section.member, surface, findings)
        elif len(webs) > 1 and self.both_directions is ROOT_SUM_OF_SQUARES:
            assume_shears_combine(section, findings)
        self.conclude(section, webs, findings)

    def outside_scope(self, member: DrawnMember) -> list[Notice]:
        return list(self._outside_scope(member, lay_out(member)))

    def _outside_scope(self, member: DrawnMember, layout: Layout) -> Iterator[Notice]:
        scope, fc, is_beam = self.scope, member.fc_mpa, isinstance(member, FrameBeam)
        if not scope.least_fc <= fc <= scope.most_fc:
            side = "below" if fc < scope.least_fc else "above"
            limit = scope.least_fc if fc < scope.least_fc else scope.most_fc
            message = f"Concrete of {fc:g} MPa is {side} the code's limit of {limit:g} MPa."
            yield Notice(code="outside_code_scope", field="fc_mpa", message=message)
        hoops: Hoops | None = getattr(member, "hoops", None)
        bar_fy, hoop_fy = max(each.fy for each in layout.bars), hoops.fy_mpa if hoops else 0.0
        for field, value, most in (
            ("bottom_bars" if is_beam else "bars", bar_fy, scope.most_fy),
            ("stirrups.fy_mpa" if is_beam else "hoops.fy_mpa", hoop_fy, scope.most_hoop_fy),
        ):
            if value > most:
                message = f"Steel of {value:g} MPa is above the code's limit of {most:g} MPa."
                yield Notice(code="outside_code_scope", field=field, message=message)

    def check_sideways(
        self, section: Section, beam: FrameBeam, surface: StrengthSurface, findings: Findings
    ) -> None:
        cases = section.cases
        if not (cases.cross_moment.any() or cases.cross_shear.any()):
            return
        web = section.across_beam(beam)
        spacing = beam.stirrups.spacing_mm if beam.stirrups else math.inf
        strengths = {
            "cross_moment_knm": 1 / bend(surface, np.array([[0.0, 0.0, 1.0]])).utilisation,
            "cross_shear_kn": self.web_shear(section, web, spacing)["design_shear_kn"],
        }
        for (field, strength), action in zip(
            strengths.items(), (web.moment, web.shear), strict=True
        ):
            message = f"A beam is not checked sideways: `{field}` is above 5 % of its own strength."
            is_negligible = over(action, strength) <= _NEGLIGIBLE_CROSS_ACTION
            findings.doubt("cross_action", field, message, ~is_negligible)
        message = "A beam's cross actions are negligible up to 5 % of their own strength."
        findings.assume("cross_actions", message)

    def _with_spacing(
        self, section: Section, webs: list[Web], spacing: float
    ) -> tuple[dict[LimitStateName, LimitState], list[Rule]]:
        """All that depends on the hoops' spacing."""
        shears = [WebShear(web, self.web_shear(section, web, spacing)) for web in webs]
        states: dict[LimitStateName, LimitState] = {"shear": self._shear(section, shears, spacing)}
        if tension := self.shear_tension(section, shears):
            states["shear_tension"] = tension
        return states, self.hoop_rules(section, shears, spacing)

    def _shear(self, section: Section, shears: list[WebShear], spacing: float) -> LimitState:
        margin = self.shear_margin(section)
        strengths = [terms["design_shear_kn"] for _, terms in shears]
        if section.is_beam:
            by_face = [
                np.where(web.applies, terms["design_shear_kn"], np.inf) for web, terms in shears
            ]
            strengths = [np.minimum(by_face[0], by_face[-1])]
        ratios = [
            over(margin * web.shear, strength)
            for (web, _), strength in zip(shears, strengths, strict=False)
        ]
        utilisation = self.combined(*ratios) if len(ratios) > 1 else ratios[0]

        def working(case: int) -> list[Calculation]:
            if section.is_beam:
                shown = [(shears[int(by_face[-1][case] < by_face[0][case])], ratios[0])]
            else:
                shown = list(zip(shears, ratios, strict=True))
                shown = [each for each in shown if each[1][case]] or shown[:1]
            names = ["u_1", "u_2"] if len(shown) > 1 else ["utilisation"]
            calculations = []
            for name, ((web, terms), ratio) in zip(names, shown, strict=True):
                terms = _web_terms(section, web, spacing) | terms | {name: ratio, "margin": margin}
                calculations += [
                    step.worked(terms, case)
                    for step in self._steps(section, web, name, ratio[case])
                ]
            if len(shown) > 1:
                terms = {"u_1": ratios[0], "u_2": ratios[1], "utilisation": utilisation}
                calculations.append(self.both_directions.worked(terms, case))
            return calculations

        fields = dict(zip(("design_shear_kn", "design_cross_shear_kn"), strengths, strict=False))
        return LimitState(utilisation, fields, working)

    def _steps(self, section: Section, web: Web, result: str, ratio: float) -> list[Step]:
        clause, expression = self.shear_ratio
        return [
            Step(SHEAR_TITLES[web.direction], "", _WEB_RATIOS, _WEB_SIZES),
            *self.shear_steps(section),
            Step(
                "Demand over design strength", clause, [f"{result} = {expression if ratio else 0}"]
            ),
        ]

    def _required_spacing(
        self,
        section: Section,
        webs: list[Web],
        hoops: Hoops,
        rules: list[Rule],
        tension: LimitState | None,
    ) -> float | None:
        """Hoops that nothing calls for are given the member's depth."""
        closest, most = math.ceil(self.closest_spacing(hoops)), math.floor(section.member.depth)
        # Tension bars that no stirrups can relieve are no reason to give no spacing.
        counted: list[LimitStateName] = ["shear"]
        if tension and tension.utilisation.max() > 1:
            tension = self._with_spacing(section, webs, closest)[0]["shear_tension"]
        if tension and tension.utilisation.max() <= 1:
            counted.append("shear_tension")

        def passes(spacing: int) -> bool:
            states, rules = self._with_spacing(section, webs, spacing)
            return all(rule.holds for rule in rules) and all(
                states[name].utilisation.max() <= 1 for name in counted
            )

        likely = min(most, *(rule.widest_spacing + 1e-6 for rule in rules), math.inf)
        return widest_passing(passes, closest, most, math.floor(likely))

    def closest_spacing(self, hoops: Hoops) -> float:
        return hoops.diameter


def _web_terms(section: Section, web: Web, spacing: float) -> Terms:
    return {
        "demand_kn": web.shear,
        "b_mm": web.b,
        "d_mm": web.d,
        "at_mm2": web.tension_area,
        "av_mm2": web.hoop_area,
        "spacing_mm": spacing,
        "axial_load_kn": section.cases.axial,
        "ag_mm2": section.gross.area,
        "sigma0_mpa": section.sigma,
        "pt": web.tension_area / (web.b * web.d),
        "pw": web.hoop_ratio(spacing),
        "fc_mpa": section.fc,
        "fyh_mpa": section.hoop_fy,
    }


def spacing_rule(name: str, clause: str, spacing: float, limit: float) -> Rule:
    return Rule(name, clause, spacing, limit, "mm", widest_spacing=limit)


def hoop_ratio_rule(name: str, clause: str, web: Web, spacing: float, limit: float) -> Rule:
    widest = web.hoop_area / (web.b * limit)
    return Rule(name, clause, web.hoop_ratio(spacing), limit, widest_spacing=widest)


def bar_count_rules(section: Section, clause: str) -> list[Rule]:
    """A rectangle always has its four."""
    if section.member.type != "circular":
        return []
    return [Rule("least_bar_count", clause, len(section.bars), 4)]


def assume_third_of_bars(section: Section, findings: Findings) -> None:
    if section.member.type == "circular":
        findings.assume("circle_tension_steel", "In shear, a third of a circle's bars count.")
