"""Specimens by failure mode: markers for calibrations, and a dataset's histograms."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ...calibration.results import SpecimenRow
from ...specimens.summary import Coverage
from ..quantities import axis_label, caption
from ..style import MUTED
from .figure import MODES, Plot, Size, new_plot, titled
from .thinning import thin_markers

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PANELS_ACROSS = 3
_CROWDED = 200
_UNREPORTED = "unreported"


def scatter_by_mode(
    axes: "Axes", rows: Sequence[SpecimenRow], xs: ArrayLike, ys: ArrayLike, size: float = 5
) -> None:
    """One marker for each row, but none where a value is None."""
    x, y = np.array(xs, float), np.array(ys, float)
    known = np.isfinite(x) & np.isfinite(y)
    for mode, (colour, marker) in MODES.items():
        chosen = known & np.array([row.failure_mode == mode for row in rows], bool)
        if chosen.any():
            axes.plot(
                *thin_markers(x[chosen], y[chosen]),
                marker,
                color=colour,
                markersize=size * (0.7 if len(rows) > _CROWDED else 1),
                markeredgewidth=0,
                alpha=0.7,
                label=caption(mode or _UNREPORTED),
            )


def stack_by_mode(axes: "Axes", edges: ArrayLike, counts: dict[str | None, ArrayLike]) -> None:
    """A histogram. Its layers are always in the legend's order."""
    bounds = np.asarray(edges, float)
    below = np.zeros(len(bounds) - 1)
    for mode, (colour, _) in MODES.items():
        if mode in counts:
            above = below + np.asarray(counts[mode], float)
            label = caption(mode or _UNREPORTED)
            axes.stairs(above, bounds, baseline=below, fill=True, color=colour, lw=0, label=label)
            below = above
    axes.vlines(bounds, 0, below.max(), color="white", linewidth=0.7)
    axes.grid(False, axis="x")
    axes.set_ylim(0, 1.05 * max(below.max(), 1))
    axes.locator_params(axis="y", integer=True)


def panels_size(count: int) -> Size:
    return 9.0, 1.0 + 2.1 * max(math.ceil(count / _PANELS_ACROSS), 1)


def panel(plot: Plot, index: int, count: int, variable: str, y_label: str) -> "Axes":
    """One of a grid of small plots, each against a variable."""
    place = math.ceil(count / _PANELS_ACROSS), min(count, _PANELS_ACROSS), index + 1
    axes = plot.axes(axis_label(variable), "" if index % _PANELS_ACROSS else y_label, place)
    axes.locator_params(nbins=5)
    return axes


def coverage_plot(coverage: Coverage, dataset: str) -> str:
    count = len(coverage.variables)
    note = f"Specimens: {coverage.specimen_count:,}; test programmes: {coverage.programme_count:,}"
    with new_plot(titled("What the tests cover", dataset), note, panels_size(count)) as plot:
        for index, (name, variable) in enumerate(coverage.variables.items()):
            counts: dict[str | None, ArrayLike] = {
                None if mode == _UNREPORTED else mode: spread.counts
                for mode, spread in variable.by_failure_mode.items()
            }
            stack_by_mode(panel(plot, index, count, name, "Specimens"), variable.bin_edges, counts)
        if not count:
            plot.figure.text(0.5, 0.45, "There are no specimens.", ha="center", color=MUTED)
        plot.legend()
        return plot.svg()
