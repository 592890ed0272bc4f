"""A member as design codes see it: its gross section, and the webs that carry its shear."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..members import CircularColumn, FrameBeam, RectangularColumn
from ..members.frame_beams import Bending
from ..members.layout import lay_out
from ..members.reinforcement import Hoops
from .cases import Cases, Floats, Mask
from .members import BuildingMember

Direction = Literal["depth", "cross", "resultant", "sagging", "hogging"]


@dataclass(frozen=True, slots=True)
class Web:
    """The section in one direction of shear, with each case's actions in that direction."""

    direction: Direction
    b: float
    d: float
    # The section's whole size in this direction.
    depth: float
    # In the outer third on the tension side, and in the outer row; a beam's layers in tension.
    tension_area: float
    outer_area: float
    # Of one set of hoops.
    hoop_area: float
    # By magnitude.
    shear: Floats
    moment: Floats
    # The cases that concern it: for a beam's face, those that may put it in tension.
    applies: Mask
    # M/Q, where a basis needs it.
    span: Floats | None = None

    @property
    def is_cross(self) -> bool:
        return self.direction == "cross"

    def hoop_ratio(self, spacing: float) -> float:
        return self.hoop_area / (self.b * spacing)

    def any(self, cases: Mask) -> bool:
        """Whether it is true of any case that concerns this web."""
        return bool((cases & self.applies).any())


class Section:
    """One member with its cases."""

    def __init__(self, member: BuildingMember, cases: Cases) -> None:
        self.member, self.cases, self.fc = member, cases, member.fc_mpa
        self.layout = lay_out(member)
        self.gross = self.layout.gross()
        self.hoops: Hoops | None = getattr(member, "hoops", None)
        self.is_beam = isinstance(member, FrameBeam)
        self.hoop_field = "stirrups" if self.is_beam else "hoops"
        self.hoop_fy = self.hoops.fy_mpa if self.hoops else 0.0
        self.least_side = min(member.width, member.depth)
        self.sigma = 1e3 * cases.axial / self.gross.area
        self.every_case: Mask = np.ones(len(cases.names), bool)
        self.greatest_axial = float(cases.axial.max())

    @cached_property
    def bars(self) -> Floats:
        """A row of x, y, area and yield strength for each."""
        return self.layout.bar_table()

    @cached_property
    def bar_area(self) -> float:
        return float(self.bars[:, 2].sum())

    @cached_property
    def bar_diameters(self) -> tuple[float, float]:
        """The least and the greatest."""
        diameters = [group.diameter for group in self.layout.bars]
        return min(diameters), max(diameters)

    def torsional_size(self) -> float:
        """Ag² over the perimeter. A flange counts only as far as ACI 9.2.4.4(a) allows."""
        member, area, perimeter = self.member, self.gross.area, self.gross.perimeter
        if isinstance(member, FrameBeam) and (flange := member.flange):
            overhang = min(member.depth_mm - flange.thickness_mm, 4 * flange.thickness_mm)
            beyond = max(flange.width_mm - member.width_mm - 2 * overhang, 0.0)
            area, perimeter = area - beyond * flange.thickness_mm, perimeter - 2 * beyond
        return area**2 / perimeter

    def webs(self) -> list[Web]:
        """A rectangle's two directions, a circle's one, or a beam's faces. A polygon has none."""
        member, cases = self.member, self.cases
        if isinstance(member, FrameBeam):
            faces = self._face(member, "sagging"), self._face(member, "hogging")
            return [face for face in faces if face.applies.any()]
        if isinstance(member, RectangularColumn):
            return [self._side(member, is_cross) for is_cross in (False, True)]
        if not isinstance(member, CircularColumn):
            return []
        size, steel = member.diameter_mm, self.bar_area / 3
        shear = np.hypot(cases.shear, cases.cross_shear)
        moment = np.hypot(cases.moment, cases.cross_moment)
        hoops = self._hoop_area(is_cross=False)
        sizes = size, 0.8 * size, size, steel, steel, hoops
        return [Web("resultant", *sizes, shear, moment, self.every_case)]

    def across_beam(self, beam: FrameBeam) -> Web:
        """A beam's web, loaded sideways."""
        return self._sideways(beam.width_mm, beam.depth_mm, self.bars[:, 0], is_cross=True)

    def faces_in_tension(self) -> list[tuple[Bending, Mask]]:
        """A beam's ways of bending, each with its cases. A bare pull stretches both faces."""
        moment = self.cases.moment
        is_pulled = (moment == 0) & (self.cases.axial < 0)
        faces: list[tuple[Bending, Mask]] = [
            ("sagging", (moment > 0) | is_pulled),
            ("hogging", (moment < 0) | is_pulled),
        ]
        return [(bending, cases) for bending, cases in faces if cases.any()]

    def leg_spacing(self, hoops: Hoops) -> float:
        """Across the web, with the legs spread evenly."""
        member = self.member
        assert isinstance(member, FrameBeam)
        return (member.width_mm - 2 * member.hoop_inset) / max(hoops.legs - 1, 1)

    def _hoop_area(self, is_cross: bool) -> float:
        hoops = self.hoops
        return (hoops.cross_legs if is_cross else hoops.legs) * hoops.area if hoops else 0.0

    def _side(self, column: RectangularColumn, is_cross: bool) -> Web:
        if is_cross:
            return self._sideways(column.width_mm, column.depth_mm, self.bars[:, 0], is_cross)
        return self._sideways(column.depth_mm, column.width_mm, self.bars[:, 1], is_cross)

    def _sideways(self, depth: float, width: float, places: Floats, is_cross: bool) -> Web:
        """For bars that lie symmetrically, at `places` along `depth`."""
        areas, cases = self.bars[:, 2], self.cases
        # Bars of unequal size touch the hoops, so the centres of one row differ a little.
        least, greatest = self.bar_diameters
        is_outer = places >= places.max() - (greatest - least) / 2 - 1e-6
        outer_area = float(areas[is_outer].sum())
        d = depth / 2 + float(areas[is_outer] @ places[is_outer]) / outer_area
        third = float(areas[places >= depth / 6 * (1 - 1e-9)].sum())
        return Web(
            "cross" if is_cross else "depth",
            *(width, d, depth, max(third, outer_area), outer_area, self._hoop_area(is_cross)),
            shear=abs(cases.cross_shear if is_cross else cases.shear),
            moment=abs(cases.cross_moment if is_cross else cases.moment),
            applies=self.every_case,
        )

    def _face(self, beam: FrameBeam, bending: Bending) -> Web:
        bent, moment = beam.bent(bending), self.cases.moment
        steel, signed = bent.tension.area, moment if bending == "sagging" else -moment
        return Web(
            bending,
            *(beam.width_mm, bent.effective_depth, beam.depth_mm, steel, steel),
            hoop_area=self._hoop_area(is_cross=False),
            shear=abs(self.cases.shear),
            moment=abs(moment),
            # Without a moment either face may be in tension, unless it has no bars.
            applies=signed >= 0 if steel else signed > 0,
        )
