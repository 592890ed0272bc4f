"""Lengths, reinforcement and steel as drawings name them."""

from typing import NamedTuple

from ...members.layout import BarGroup
from ...members.reinforcement import Bar
from ...members.steel import HShape, Tube
from ...texts import Wording


class Notation(NamedTuple):
    """Takes millimetres, and writes the reader's units."""

    wording: Wording

    @property
    def shear(self) -> str:
        return "Q" if self.wording.language == "ja" else "V"

    def size(self, mm: float) -> str:
        return self._figure(self.wording.value("size_mm", mm))

    def area(self, mm2: float) -> str:
        figure = self._figure(self.wording.value("area_mm2", mm2))
        return f"{figure} {self.wording.unit('area_mm2')}"

    def counted(self, bars: BarGroup) -> str:
        return f"{len(bars.centres)}-{self._bar(bars)}"

    def spaced(self, bar: Bar, spacing: float, legs: float = 2, cross_legs: float = 2) -> str:
        """Such as D13 @ 100, with the legs and the cross legs in front unless there are two."""
        sets = f"{legs:.3g}" if cross_legs == 2 else f"{legs:.3g}×{cross_legs:.3g}"
        return f"{'' if sets == '2' else f'{sets}-'}{self._bar(bar)} @ {self.size(spacing)}"

    def steel(self, steel: HShape | Tube) -> str:
        if isinstance(steel, Tube):
            outline = "○" if steel.shape == "circular_tube" else "□"
            return f"{outline}-{self.size(steel.size_mm)}×{self.size(steel.thickness_mm)}"
        plates = steel.web_thickness_mm, steel.flange_thickness_mm
        return "H-" + "×".join(map(self.size, (steel.depth_mm, steel.flange_width_mm, *plates)))

    def _bar(self, bar: Bar | BarGroup) -> str:
        return bar.size or f"ø{self.size(bar.diameter)}"

    def _figure(self, value: float) -> str:
        coarse = self.wording.units == "si" and abs(value) >= 10
        return f"{round(value, 1 if coarse else 2) + 0.0:.10g}"
