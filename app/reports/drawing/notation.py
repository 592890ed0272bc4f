"""Reinforcement and steel as drawings name them."""

from ...members.layout import BarGroup
from ...members.reinforcement import Bar
from ...members.steel import HShape, Tube
from .canvas import size


def bar_name(bar: Bar | BarGroup) -> str:
    return bar.size or f"ø{size(bar.diameter)}"


def counted(bars: BarGroup) -> str:
    return f"{len(bars.centres)}-{bar_name(bars)}"


def spaced(bar: Bar, spacing: float, legs: float = 2, cross_legs: float = 2) -> str:
    """Such as D13 @ 100, with the legs and the cross legs in front unless there are two."""
    sets = size(legs) if cross_legs == 2 else f"{size(legs)}×{size(cross_legs)}"
    return f"{'' if sets == '2' else f'{sets}-'}{bar_name(bar)} @ {size(spacing)}"


def steel_name(steel: HShape | Tube) -> str:
    if isinstance(steel, Tube):
        outline = "○" if steel.shape == "circular_tube" else "□"
        return f"{outline}-{size(steel.size_mm)}×{size(steel.thickness_mm)}"
    plates = steel.web_thickness_mm, steel.flange_thickness_mm
    return "H-" + "×".join(map(size, (steel.depth_mm, steel.flange_width_mm, *plates)))
