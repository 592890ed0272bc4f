"""A member's design strength as an N-M curve and a biaxial contour, with its cases plotted."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from markupsafe import Markup

from ....checks.bases.rules import Rules
from ....checks.members import BuildingMember
from ....checks.results import CaseCheck, MemberCheck
from ...plots.chart import Chart, Point
from ...style import BLUE, INK, MUTED, VERMILION
from ..figures import Figure
from ..phrases import Phrases

_CURVE_POINTS = 41
_CONTOUR_POINTS = 49
_DASH = "4 2.5"
# Cuts this close look alike: in radians, and as a share of the greatest axial load.
_ALIKE_DIRECTIONS = 0.03
_ALIKE_LOADS = 0.1

_Place = Callable[[float, float, float], Point]


def design_figures(
    member: BuildingMember,
    result: MemberCheck,
    cases: Sequence[CaseCheck],
    rules: Rules[Any],
    phrases: Phrases,
) -> list[Figure]:
    """Through the worst case in flexure. A beam is not designed sideways, so it has no contour."""
    worst = next(
        (each.case for each in result.working or () if each.limit_state == "flexure"), None
    )
    if worst is None:
        return []
    plots = _Plots(member, worst, [case for case in cases if case.flexure], rules, phrases)
    figures = plots.curve(), None if member.type == "frame_beam" else plots.contour()
    return [each for each in figures if each]


def _actions(case: CaseCheck) -> tuple[float, float, float]:
    return case.axial_load_kn or 0.0, case.moment_knm or 0.0, case.cross_moment_knm or 0.0


def _fails(case: CaseCheck) -> bool:
    return any(reason.code == "flexure_exceeded" for reason in case.reasons)


class _Plots:
    def __init__(
        self,
        member: BuildingMember,
        worst: CaseCheck,
        cases: list[CaseCheck],
        rules: Rules[Any],
        phrases: Phrases,
    ) -> None:
        self.member, self.worst, self.cases = member, worst, cases
        self.rules, self.phrases, self.wording = rules, phrases, phrases.wording
        found = worst.flexure
        assert found is not None
        # Where the demand's ray meets the surface. A least eccentricity may have turned that ray.
        self.strength = None
        if found.design_axial_kn is not None:
            moments = found.design_moment_knm or 0.0, found.design_cross_moment_knm or 0.0
            self.strength = found.design_axial_kn, *moments

    def curve(self) -> Figure | None:
        is_beam = self.member.type == "frame_beam"
        is_symmetric = not is_beam and self.member.type != "polygon"
        _, moment, cross_moment = self.strength or _actions(self.worst)
        if is_symmetric:
            moment, cross_moment = abs(moment), abs(cross_moment)
        direction = 0.0 if is_beam else math.atan2(cross_moment, moment)

        def place(axial: float, moment: float, cross_moment: float) -> Point:
            size = abs(moment) if is_beam else math.hypot(moment, cross_moment)
            along = moment * math.cos(direction) + cross_moment * math.sin(direction)
            return self._point(size if is_symmetric else math.copysign(size, along), axial, "_kn")

        def cut(angle: float) -> list[Point]:
            sides = [(1, angle)] if is_symmetric else [(1, angle), (-1, angle + math.pi)]
            return [
                self._point(sign * moment, axial, "_kn")
                for sign, towards in sides
                for axial, moment in self.rules.curve(self.member, towards, _CURVE_POINTS)[::sign]
            ]

        main = cut(direction)
        if not main:
            return None
        others = [cut(angle) for angle in self._other_directions(direction) if is_symmetric]
        moment_label = "Moment, sagging positive" if is_beam else "Resultant moment"
        labels = self.wording.heading(moment_label, "_knm"), self._axial_label()
        svg = self._chart(labels, main, others, place).svg(self.wording.text("N-M curve"))
        if is_beam:
            return Figure(Markup(svg), self.phrases.text("N-M curve of the design strength."))
        caption = self.phrases.text(
            "N-M curve of the design strength, bent as in case {case}: {angle}° from the depth.",
            case=self.worst.index + 1,
            angle=f"{math.degrees(direction) % 360:.0f}",
        )
        if self.strength:
            caption += " " + self.phrases.text("Thin line: its ray.")
        if others:
            caption += " " + self.phrases.text("Dashed: bent square to a side.")
        return Figure(Markup(svg), caption)

    def contour(self) -> Figure | None:
        axial, loads = _actions(self.worst)[0], [_actions(case)[0] for case in self.cases]

        def place(_: float, moment: float, cross_moment: float) -> Point:
            return self._point(cross_moment, moment, "_knm")

        def cut(load: float) -> list[Point]:
            ring = self.rules.contour(self.member, load, _CONTOUR_POINTS)
            return [place(load, *moments) for moments in ring.tolist()]

        main = cut(axial)
        if not main:
            return None
        ends = dict.fromkeys((min(loads), max(loads)))
        alike = _ALIKE_LOADS * max(map(abs, loads))
        cuts = {each: cut(each) for each in ends if abs(each - axial) > alike}
        others = {load: ring for load, ring in cuts.items() if ring}
        labels = (
            self.wording.heading("Moment along the width", "_knm"),
            self.wording.heading("Moment along the depth", "_knm"),
        )
        chart = self._chart(labels, main, list(others.values()), place, is_contour=True)
        caption = self.phrases.text(
            "Biaxial contour at the axial load of case {case}, {load}.",
            case=self.worst.index + 1,
            load=self.phrases.amount("_kn", axial),
        )
        if others:
            listed = self.phrases.listed([self.phrases.amount("_kn", each) for each in others])
            caption += " " + self.phrases.text("Dashed: at {loads}.", loads=listed)
        return Figure(Markup(chart.svg(self.wording.text("Biaxial contour"))), caption)

    def _other_directions(self, direction: float) -> list[float]:
        """The sides that cases bend the section against. A circle is much the same every way."""
        if self.member.type == "circular":
            return []
        bent = {0.0: any(case.moment_knm for case in self.cases)}
        bent[math.pi / 2] = any(case.cross_moment_knm for case in self.cases)
        return [
            side
            for side, is_bent in bent.items()
            if is_bent and abs(side - direction) > _ALIKE_DIRECTIONS
        ]

    def _chart(
        self,
        labels: tuple[str, str],
        main: list[Point],
        others: list[list[Point]],
        place: _Place,
        is_contour: bool = False,
    ) -> Chart:
        points = [(place(*_actions(case)), _fails(case)) for case in self.cases]
        extent = [*main, *(point for line in others for point in line), *(p for p, _ in points)]
        chart = Chart(labels, extent, to_scale=is_contour)
        for line in others:
            chart.line(line, MUTED, 0.8, _DASH)
        chart.line(main, BLUE, 1.6)
        if self.strength and not is_contour:
            chart.line([(0, 0), place(*self.strength)], INK, 0.6)
        chart.dots((point for point, fails in points if not fails), INK, 4)
        chart.crosses((point for point, fails in points if fails), VERMILION)
        chart.ring(place(*_actions(self.worst)), str(self.worst.index + 1))
        return chart

    def _point(self, moment: float, other: float, unit: str) -> Point:
        return self.wording.value("_knm", float(moment)), self.wording.value(unit, float(other))

    def _axial_label(self) -> str:
        return self.wording.heading("Axial load, compression positive", "_kn")
