"""The papers' methods, case by case, with the user's own resistance factors."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from ...assessment.checks import UNVERIFIED_BY
from ...assessment.plausibility import SPARSE_WEB_STEEL, unusual_input
from ...assessment.strengths import chosen_methods
from ...base.problems import NotApplicableError
from ...base.schema import Notice
from ...members import CircularColumn, DrawnMember, FilledTube, FrameBeam, Polygon
from ...members.columns import BoxColumn, ReinforcedColumn
from ...members.reinforcement import Hoops
from ...methods.evaluation import evaluate
from ...methods.factored import factored_strength
from ...methods.method import Method
from ...methods.variables import OUTSIDE_TESTED_RANGE
from ..cases import Floats, Mask
from ..findings import Doubt, Findings, LimitState, Step, over, widest_passing
from ..results import Calculation
from ..sections import Section
from ..settings import Aci318, Factored
from .aci_318_19 import AciRules
from .rules import (
    CROSS_ACTIONS,
    ROOT_SUM_OF_SQUARES,
    SHEARS_COMBINED,
    TORSION_AS_ACI,
    Rules,
    assume_shears_combine,
)

_LONGEST_SPAN_MM = 200_000.0
_MOMENTS_ADD = Step("Both moments", "", ["utilisation = u_1 + u_2"])
_AXIAL_LOAD_EXCEEDED = "axial_load_exceeded"
# Any shear span serves for a moment.
_SPAN_FOR_CURVES_MM = 1000.0

Assessable = Any


class _Side(NamedTuple):
    """The member as the methods take it for one action, and the cases that need it so."""

    member: Assessable
    is_cross: bool
    action: Floats
    span: Floats
    applies: Mask

    def loaded(self, axial_kn: float, case: int) -> Assessable:
        update = {"axial_load_kn": float(axial_kn), "shear_span_mm": float(self.span[case])}
        return self.member.model_copy(update=update)


class _Strength(NamedTuple):
    """Factored, in kN·m or kN. NaN where the method gives none."""

    value: float
    at_raised_load: bool = False
    notices: Iterable[Notice] = ()


class FactoredRules(Rules[Factored]):
    title = "Published methods with the user's resistance factors"
    settings_type = Factored
    member_types = ("circular", "rectangular", "encased", "filled_tube", "frame_beam")
    clauses = (
        ("", "Flexure by the member's method, as φ min(M(N), M(N/φ))", "assumption"),
        ("", "Two moments add linearly", "assumption"),
        ("", "Shear by the member's method, at each combination's M/Q", "assumption"),
        ("ACI 318 6.2.5.1", "Slenderness, by the limit for a frame that sways", "assumption"),
        *(SHEARS_COMBINED, TORSION_AS_ACI, CROSS_ACTIONS),
    )

    def why_not_covered(self, member: DrawnMember) -> str | None:
        if not isinstance(member, Polygon):
            return None
        return "These methods bend a symmetric section square. Check a polygon under a design code."

    def _methods(self, member: Assessable) -> tuple[Method, Method]:
        return chosen_methods(member, self.calibration.methods if self.calibration else {})

    def _factor(self, method: Method) -> float:
        is_flexure = method.quantity == "flexure"
        return self.settings.flexure_factor if is_flexure else self.settings.shear_factor

    def _strength(self, method: Method, member: Assessable) -> _Strength:
        factor, is_flexure = self._factor(method), method.quantity == "flexure"
        crushed = Notice(
            code=_AXIAL_LOAD_EXCEEDED,
            field="axial_load_kn",
            message="The axial load lies outside the section's factored range.",
        )
        # A confined core can carry more than the squash load; an encased shape is not in that load.
        if is_flexure and member.type not in ("encased", "filled_tube"):
            least, most = member.axial_range
            if not factor * least <= member.axial_load <= factor * most:
                return _Strength(0.0, notices=[crushed])
        try:
            nominal = evaluate(method, member)
            found = factored_strength(method, member, factor, nominal)
        except NotApplicableError as error:
            reason = error.errors[0]
            if reason.code == "axial_load_out_of_range" and method.quantity != "shear":
                return _Strength(0.0, notices=[crushed])
            message = f"`{method.id}` cannot assess this member. {reason.message}"
            refusal = Notice(code="method_not_applicable", field=reason.field, message=message)
            return _Strength(math.nan, notices=[refusal])
        if not found.carries_axial_load:
            return _Strength(0.0, notices=[crushed])
        value = found.moment_knm or 0.0 if is_flexure else found.shear_kn
        return _Strength(value, found.at_raised_load, nominal.warnings)

    def add_strengths(self, section: Section, findings: Findings) -> None:
        member = section.member.model_copy(update={"demand": None})
        flexure, shear = self._methods(member)
        bent, sheared = _sides(section, member)
        noted: dict[tuple[str, str | None], Doubt] = {}
        findings.limit_states["flexure"] = self._limit_state(section, flexure, bent, noted)
        findings.limit_states["shear"] = self._limit_state(section, shear, sheared, noted)
        for side in sheared:
            for notice in unusual_input(side.member):
                if notice.code in UNVERIFIED_BY:
                    noted.setdefault((notice.code, notice.field), Doubt(notice))
        self._sort_notices(noted.values(), findings)
        if section.hoops:
            findings.required_spacing = self._required_spacing(
                section, section.hoops, shear, sheared
            )
        if isinstance(member, FrameBeam):
            aci = AciRules(Aci318(name="aci_318_19"))
            aci.check_sideways(section, member, aci.surface(member), findings)
            return
        if len(sheared) > 1:
            assume_shears_combine(section, findings)
        if (section.cases.moment * section.cases.cross_moment).any():
            findings.assume("moments_added", "Two moments add linearly, each over its strength.")

    def _sort_notices(self, noted: Iterable[Doubt], findings: Findings) -> None:
        is_accepted = False
        for doubt in noted:
            code = doubt.reason.code
            if code == OUTSIDE_TESTED_RANGE and self.settings.accept_outside_tested_range:
                is_accepted = True
                findings.warnings.append(doubt.reason)
            elif code in {*UNVERIFIED_BY, _AXIAL_LOAD_EXCEEDED, "method_not_applicable"}:
                findings.doubts.append(doubt)
            else:
                findings.warnings.append(doubt.reason)
        if is_accepted:
            message = "The methods are accepted for this member, outside the range of their tests."
            findings.assume("outside_tested_range_accepted", message)

    def _limit_state(
        self,
        section: Section,
        method: Method,
        sides: list[_Side],
        noted: dict[tuple[str, str | None], Doubt],
    ) -> LimitState:
        axial, is_flexure = section.cases.axial, method.quantity == "flexure"
        count = len(axial)
        # Along the depth, then across; and which side gave each.
        strengths, chosen = np.full((2, count), np.inf), np.zeros((2, count), int)
        for index, side in enumerate(sides):
            known: dict[tuple[float, float], _Strength] = {}
            for case in np.flatnonzero(side.applies).tolist():
                key = axial[case], side.span[case]
                if key not in known:
                    known[key] = self._strength(method, side.loaded(axial[case], case))
                value, row = known[key].value, int(side.is_cross)
                if value < strengths[row, case] or math.isnan(value):
                    strengths[row, case], chosen[row, case] = value, index
                for notice in known[key].notices:
                    if (notice.code, notice.field) not in noted:
                        noted[notice.code, notice.field] = Doubt(notice, np.zeros(count, bool))
                    noted[notice.code, notice.field].cases[case] = True  # type: ignore[index]
        across = next((side.action for side in sides if side.is_cross), np.zeros(count))
        ratios = over(abs(sides[0].action), strengths[0]), over(abs(across), strengths[1])
        utilisation = ratios[0] + ratios[1] if is_flexure else np.hypot(*ratios)
        if is_flexure:
            # An axial load that leaves no strength fails, with or without a moment.
            utilisation[strengths[0] == 0] = np.inf

        def working(case: int) -> list[Calculation]:
            rows = [row for row in (0, 1) if ratios[row][case]] or [0]
            calculations = []
            for row in rows:
                side = sides[chosen[row, case]]
                result = f"u_{row + 1}" if len(rows) > 1 else "utilisation"
                calculations += self._worked(method, side, axial[case], case, result)
            if len(rows) > 1:
                terms = {"u_1": ratios[0], "u_2": ratios[1], "utilisation": utilisation}
                both = _MOMENTS_ADD if is_flexure else ROOT_SUM_OF_SQUARES
                calculations.append(both.worked(terms, case))
            return calculations

        if not is_flexure:
            fields = {"design_shear_kn": strengths[0], "design_cross_shear_kn": strengths[1]}
            return LimitState(utilisation, fields, working)
        fields = {
            "design_moment_knm": np.copysign(strengths[0], sides[0].action),
            "design_cross_moment_knm": np.copysign(strengths[1], across),
            "phi": np.full(count, self.settings.flexure_factor),
        }
        return LimitState(utilisation, fields, working)

    def _worked(
        self, method: Method, side: _Side, axial: float, case: int, result: str
    ) -> list[Calculation]:
        factor, found = self._factor(method), self._strength(method, side.loaded(axial, case))
        if not found.value > 0:
            return []
        load = axial / factor if found.at_raised_load else axial
        terms = evaluate(method, side.loaded(load, case)).terms
        name = "moment_knm" if method.quantity == "flexure" else "shear_kn"
        action = abs(side.action[case])
        factored = {
            "demand_axial_kn": axial,
            "axial_load_kn": load,
            "phi": factor,
            name: found.value / factor,
            f"design_{name}": found.value,
            f"demand_{name}": action,
            result: action / found.value,
        }
        equation = [
            f"axial_load_kn = demand_axial_kn{' / phi' if found.at_raised_load else ''}",
            f"design_{name} = phi * {name}",
            f"{result} = demand_{name} / design_{name}",
        ]
        direction = "along the width" if side.is_cross else "along the depth"
        return [
            Step(method.title, method.id, method.equation, list(terms)).worked(terms, case),
            Step(f"Demand over factored strength, {direction}", "", equation).worked(
                factored, case
            ),
        ]

    def _required_spacing(
        self, section: Section, hoops: Hoops, method: Method, sides: list[_Side]
    ) -> float | None:
        """Each case in turn narrows it, so most are tried once. Sparse hoops do not pass."""
        axial, closest = section.cases.axial, math.ceil(hoops.diameter)

        def spaced(spacing: int) -> list[_Side]:
            return [_with_spacing(side, section.hoop_field, spacing) for side in sides]

        def is_dense(spacing: int) -> bool:
            notices = (each for side in spaced(spacing) for each in unusual_input(side.member))
            return all(each.code != SPARSE_WEB_STEEL for each in notices)

        def carries(trial: list[_Side], case: int) -> bool:
            ratios = np.zeros(2)
            for side in trial:
                if side.applies[case] and side.action[case]:
                    strength = self._strength(method, side.loaded(axial[case], case)).value
                    row = int(side.is_cross)
                    ratios[row] = np.maximum(ratios[row], abs(side.action[case]) / strength)
            return bool(np.hypot(*ratios) <= 1)

        most = math.floor(section.member.depth)
        widest = widest_passing(is_dense, closest, most, most)
        trial = spaced(widest or closest)
        for case in np.argsort(-abs(sides[0].action)).tolist():
            if widest is not None and not carries(trial, case):
                widest = widest_passing(
                    lambda spacing, case=case: carries(spaced(spacing), case),  # type: ignore[misc]
                    closest,
                    widest - 1,
                    widest // 2,
                )
                trial = spaced(widest or closest)
        return widest

    def _moments(self, member: DrawnMember, axial_kn: float) -> tuple[float, float, float]:
        """The factored strengths in sagging, in hogging and across; 0 where there is none."""
        update = {"axial_load_kn": axial_kn, "shear_span_mm": _SPAN_FOR_CURVES_MM, "demand": None}
        loaded, method = member.model_copy(update=update), self._methods(member)[0]

        def strength(bent: Assessable) -> float:
            return float(np.nan_to_num(self._strength(method, bent).value))

        if isinstance(loaded, FrameBeam):
            return (
                strength(loaded.with_bending("sagging")),
                strength(loaded.with_bending("hogging")),
                0,
            )
        along = strength(loaded)
        return along, along, strength(_turned(loaded))

    def outside_scope(self, member: DrawnMember) -> list[Notice]:
        spanned = member.model_copy(update={"shear_span_mm": _SPAN_FOR_CURVES_MM, "demand": None})
        notices = self._strength(self._methods(member)[0], spanned).notices
        return [each for each in notices if each.field != "shear_span_mm"]

    def curve(self, member: DrawnMember, direction: float, points: int) -> Floats:
        method, assessed = self._methods(member)[0], member
        assert not isinstance(assessed, Polygon)
        if method.axial_range:
            least, most = method.axial_range(assessed)
        if not isinstance(assessed, FilledTube) and assessed.type != "encased":
            own = assessed.axial_range
            least, most = (max(least, own[0]), min(most, own[1])) if method.axial_range else own
        loads = self.settings.flexure_factor * np.linspace(least, most, points) / 1e3
        sagging, hogging, across = np.array(
            [self._moments(member, load) for load in loads.tolist()]
        ).T
        along, sideways = round(math.cos(direction), 12), round(math.sin(direction), 12)
        with np.errstate(divide="ignore", invalid="ignore"):
            share = over(np.full(points, abs(along)), sagging if along > 0 else hogging)
            moments = 1 / (share + over(np.full(points, abs(sideways)), across))
        moments[[0, -1]] = 0
        return np.column_stack([loads, moments])

    def contour(self, member: DrawnMember, axial_kn: float, points: int) -> Floats:
        sagging, hogging, across = self._moments(member, axial_kn)
        if not sagging + hogging:
            return np.empty((0, 2))
        return np.array([(sagging, 0), (0, across), (-hogging, 0), (0, -across), (sagging, 0)])


def _with_spacing(side: _Side, field: str, spacing: float) -> _Side:
    hoops = side.member.hoops.model_copy(update={"spacing_mm": float(spacing)})
    return side._replace(member=side.member.model_copy(update={field: hoops}))


def _sides(section: Section, member: Assessable) -> tuple[list[_Side], list[_Side]]:
    """For flexure, and for shear."""
    cases, given, always = section.cases, section.member.given_span, section.every_case

    def spans(moment: Floats, shear: Floats, d: float) -> Floats:
        found = cases.shear_spans(moment, shear, given)
        return np.where(np.isinf(found), given or 3 * d, found.clip(given or d, _LONGEST_SPAN_MM))

    def both(
        bent: Assessable, moment: Floats, shear: Floats, is_cross: bool
    ) -> tuple[_Side, _Side]:
        span = spans(moment, shear, _effective_depth(bent))
        return (
            _Side(bent, is_cross, moment, span, moment != 0 if is_cross else always),
            _Side(bent, is_cross, shear, span, shear != 0 if is_cross else always),
        )

    if isinstance(member, FrameBeam):
        pairs = []
        for web in section.webs():
            bent = member.with_bending("sagging" if web.direction == "sagging" else "hogging")
            flexure, shear = both(bent, cases.moment, cases.shear, False)
            pairs.append(
                (flexure._replace(applies=web.applies), shear._replace(applies=web.applies))
            )
    else:
        pairs = [both(member, cases.moment, cases.shear, False)]
        if cases.cross_moment.any() or cases.cross_shear.any():
            pairs.append(both(_turned(member), cases.cross_moment, cases.cross_shear, True))
    bent_sides, sheared = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    is_round = isinstance(member, FilledTube) and member.steel.shape == "circular_tube"
    if is_round or isinstance(member, CircularColumn):
        moment, shear_kn = (
            np.hypot(cases.moment, cases.cross_moment),
            np.hypot(cases.shear, cases.cross_shear),
        )
        resultant = both(member, moment, shear_kn, False)[1]
        return [side._replace(span=resultant.span) for side in bent_sides], [resultant]
    return bent_sides, sheared


def _effective_depth(member: Assessable) -> float:
    if isinstance(member, FrameBeam):
        return member.bent().effective_depth
    if isinstance(member, CircularColumn):
        return 0.8 * member.depth
    return float(member.depth - (member.bar_inset if isinstance(member, ReinforcedColumn) else 0))


def _turned(column: Assessable) -> Assessable:
    return column.turned() if isinstance(column, BoxColumn) else column
