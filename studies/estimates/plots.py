"""The plots of the best estimate's manual page."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from app.calibration.estimates.scores import SUBSETS, ratios_of
from app.calibration.estimates.validation import HeldOut
from app.methods.variables import variables

from .comparison import BEST_ESTIMATE, Comparison

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_BLUE, _ORANGE, _GREY = "#1f5fa8", "#d9731a", "#8a8a8a"
_LABELS = {
    "shear_span_ratio": "Shear span over depth",
    "fc_mpa": "fc (MPa)",
    "axial_ratio": "Axial load ratio",
    "depth_mm": "Depth (mm)",
    "effective_depth_mm": "Effective depth (mm)",
    "tension_ratio": "Tension steel ratio",
}
_TRENDS = {
    ("circular_columns", "rectangular_columns"): (
        "shear_span_ratio",
        "fc_mpa",
        "depth_mm",
        "axial_ratio",
    ),
    ("deep_beams", "slender_beams"): (
        "shear_span_ratio",
        "fc_mpa",
        "effective_depth_mm",
        "tension_ratio",
    ),
}


def draw_plots(folder: Path, results: Sequence[HeldOut], compared: Comparison) -> None:
    from matplotlib.figure import Figure

    folder.mkdir(exist_ok=True)
    plots: dict[str, tuple[float, Callable[[Figure], None]]] = {
        "methods": (10, lambda figure: _methods(figure, compared)),
        "trends": (5.5, lambda figure: _trends(figure, results)),
    }
    for name, (height, draw) in plots.items():
        figure = Figure(figsize=(12, height), layout="constrained")
        draw(figure)
        figure.savefig(folder / f"estimate-{name}.png", dpi=72, metadata={"Software": None})


def _methods(figure: "Figure", compared: Comparison) -> None:
    sets = {title: each for title, each in compared.ratios.items() if title != "All columns"}
    grid = figure.add_gridspec(3, 2, height_ratios=(3, 5, 5))
    for place, (title, by_method) in enumerate(sets.items()):
        axes = figure.add_subplot(grid[divmod(place, 2)])
        for row, (name, ratios) in enumerate(by_method.items()):
            low, lower, median, upper, high = np.nanpercentile(ratios, (5, 25, 50, 75, 95))
            colour = _BLUE if name == BEST_ESTIMATE else _GREY
            axes.hlines([row, row], [low, lower], [high, upper], colour, linewidths=[1.2, 6])
            axes.plot(median, row, "|", color="white")
        axes.set_yticks(range(len(by_method)), list(by_method))
        axes.set(title=f"{title} ({len(by_method[BEST_ESTIMATE])} tests)", xscale="log")
        axes.set(xlim=(0.5, 6), ylim=(len(by_method) - 0.4, -0.6))
        _plain_ticks(axes, (0.5, 0.75, 1, 1.5, 2, 3, 4, 6))
        axes.axvline(1, color="black", linewidth=0.7, zorder=0)
    figure.supxlabel("Test over predicted: 5th to 95th percentile, quartiles and median")


def _plain_ticks(axes: "Axes", ticks: Sequence[float]) -> None:
    axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.minorticks_off()


def _trends(figure: "Figure", results: Sequence[HeldOut]) -> None:
    grid = figure.subplots(2, 4, sharey=True, squeeze=False)
    for row, (groups, names) in zip(grid, _TRENDS.items(), strict=True):
        for group, colour in zip(groups, (_BLUE, _ORANGE), strict=True):
            own = [each for each in results if SUBSETS[group](each.specimen)]
            values, label = [variables(each.specimen) for each in own], group.replace("_", " ")
            for axes, name in zip(row, names, strict=True):
                x = [each[name] for each in values]
                axes.scatter(x, ratios_of(own), 7, colour, linewidths=0, label=label)
                axes.axhline(1, color="black", linewidth=0.7)
                axes.set_xlabel(_LABELS[name])
        row[0].set_ylabel("Test over held-out estimate")
        row[0].legend(frameon=False, markerscale=2, loc="lower right")
