"""How well failure modes are told apart."""

from typing import get_args

import numpy as np

from ...calibration.results import FailureModeFindings
from ...members import FailureMode
from ..quantities import caption
from ..style import BLUE, INK, ORANGE
from .figure import GUIDE, new_plot, titled, with_warnings
from .specimens import scatter_by_mode

# With a margin above this, the axis turns logarithmic from 2, to leave room around 1.
_WIDE_MARGIN = 8


def confusion_plot(result: FailureModeFindings, dataset: str) -> str:
    modes: tuple[FailureMode, ...] = get_args(FailureMode)
    with new_plot(titled("Failure modes", dataset), _note(result), (6.0, 4.5)) as plot:
        axes = plot.axes("Predicted", "Observed")
        for row, observed in enumerate(modes):
            counts = [result.confusion.get(observed, {}).get(mode, 0) for mode in modes]
            for column, count in enumerate(counts):
                share = count / (sum(counts) or 1)
                colour = BLUE if row == column else ORANGE
                axes.barh(row, 0.97, 0.96, column - 0.485, color=colour, alpha=0.05 + 0.6 * share)
                axes.text(column, row, f"{count:,}", ha="center", size=13, weight="bold")
                if count:
                    axes.text(column, row + 0.22, f"{100 * share:.0f} % of row", ha="center")
        names = [caption(mode) for mode in modes]
        axes.set_xticks(range(len(modes)), names, color=INK)
        axes.set_yticks(range(len(modes)), names, color=INK)
        axes.set(xlim=(-0.5, len(modes) - 0.5), ylim=(len(modes) - 0.5, -0.5))
        axes.tick_params(length=0)
        axes.grid(False)
        axes.spines[:].set_visible(False)
        return plot.svg()


def margin_plot(result: FailureModeFindings, dataset: str) -> str:
    """Kim's figure 8: a test that reaches its flexural strength should lie right of 1."""
    rows = result.specimens
    margins = np.array([row.shear_margin for row in rows], float)
    reached = np.array([row.test_over_flexure for row in rows], float)
    with new_plot(titled("Shear margin", dataset), _note(result)) as plot:
        axes = plot.axes("Shear strength / flexural strength", "Test / flexural strength")
        scatter_by_mode(axes, rows, margins, reached)
        widest = max(np.nanmax(margins), result.flexure_shear_margin)
        axes.plot((0, 1, 1.05 * widest), (0, 1, 1), color=INK, linewidth=1, label="Predicted")
        axes.axvline(1, **GUIDE)
        band = 1, result.flexure_shear_margin
        axes.axvspan(*band, color=ORANGE, alpha=0.12, linewidth=0, label="Flexure-shear band")
        if widest > _WIDE_MARGIN:
            axes.set_xscale("symlog", linthresh=2, base=2, linscale=1.5)
            axes.xaxis.set_major_formatter("{x:g}")
        axes.set_xlim(0, 1.05 * widest)
        axes.set_ylim(bottom=0)
        plot.legend()
        return plot.svg()


def _note(result: FailureModeFindings) -> str:
    right = f"{100 * result.accuracy:.0f} % right"
    note = f"n = {result.n:,}; {right}, mean recall {result.mean_recall:.2f}"
    return with_warnings(note, result.warnings)
