"""One member's strengths: by each method, and against its axial load or span."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...estimates.results import BestEstimate
from ..quantities import caption
from ..style import BLUE, GREEN, INK, MUTED, VERMILION
from .figure import GUIDE, OWN_POINT, WIDE, Size, new_plot

_COLOURS = {"flexure": BLUE, "shear": VERMILION, "combined": GREEN}


class Bar(NamedTuple):
    title: str
    quantity: str
    shear_kn: float
    is_used: bool


def comparison_plot(bars: Sequence[Bar], label: str, estimate: BestEstimate | None) -> str:
    size = WIDE[0], 0.9 + 0.17 * len(bars)
    with new_plot("Strength by each method", size=size, heading=False) as plot:
        axes = plot.axes(label, "")
        for row, bar in enumerate(bars):
            colour = _COLOURS[bar.quantity]
            axes.barh(row, bar.shear_kn, 0.62, color=colour, alpha=1 if bar.is_used else 0.4)
        axes.set_yticks(range(len(bars)), [bar.title for bar in bars], color=INK)
        axes.grid(False, axis="y")
        axes.set_ylim(len(bars) - 0.4, -0.6)
        for quantity in dict.fromkeys(bar.quantity for bar in bars):
            axes.plot([], [], "s", color=_COLOURS[quantity], label=caption(quantity))
        if estimate:
            band = estimate.p05_kn, estimate.p95_kn
            axes.axvspan(*band, color=MUTED, alpha=0.13, linewidth=0, zorder=0, label="5 to 95 %")
            axes.axvline(estimate.shear_kn, **GUIDE, linestyle="--", label="Best estimate")
        plot.legend()
        return plot.svg()


def sweep_plot(
    labels: tuple[str, str],
    values: Sequence[float],
    strengths: Mapping[str, Sequence[float]],
    own: tuple[float, float],
    size: Size,
) -> str:
    """Strengths by limit state against one input. NaN leaves a gap where a method gives none."""
    with new_plot("Strength against one input", size=size, heading=False) as plot:
        axes = plot.axes(*labels)
        for quantity, series in strengths.items():
            dash = "-" if quantity == "flexure" else "--"
            axes.plot(values, series, dash, color=_COLOURS[quantity], label=caption(quantity))
        axes.plot(*own, label="This member", **OWN_POINT)
        axes.set_ylim(bottom=0)
        plot.legend()
        return plot.svg()
