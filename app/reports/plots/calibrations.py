"""Which plots a calibration has."""

from collections.abc import Callable
from typing import Any, Literal

from ...base.problems import InputError
from ...calibration.best_estimate import BestEstimateResult
from ...calibration.kinds import CalibrationResult
from ...calibration.results import (
    AccuracyResult,
    FailureModeFindings,
    HysteresisResult,
    RefitResult,
)
from . import accuracy, modes

PlotName = Literal[
    "test_vs_predicted", "trends", "histogram", "ranking", "confusion", "margin", "before_after"
]
Draw = Callable[[Any, str], str]


def calibration_plot(result: CalibrationResult, dataset: str, name: PlotName | None = None) -> str:
    """The plot of that name, or else the result's first."""
    plots = _plots_of(result)
    if name is not None and name not in plots:
        message = f"This calibration has no plot `{name}`. It has: {', '.join(plots)}."
        raise InputError("plot_not_available", "plot", message)
    return plots[name or next(iter(plots))](result, dataset)


def _plots_of(result: CalibrationResult) -> dict[PlotName, Draw]:
    plots: dict[PlotName, Draw]
    match result:
        case AccuracyResult():
            plots = {
                "test_vs_predicted": accuracy.predicted_plot,
                "trends": accuracy.trends_plot,
                "histogram": accuracy.histogram_plot,
            }
            if result.ranking:
                plots["ranking"] = accuracy.ranking_plot
        case FailureModeFindings():
            plots = {"confusion": modes.confusion_plot}
            if any(row.shear_margin and row.test_over_flexure for row in result.specimens):
                plots["margin"] = modes.margin_plot
        case RefitResult():
            plots = {"before_after": accuracy.before_after_plot}
        case HysteresisResult():
            plots = {"test_vs_predicted": accuracy.coefficients_plot}
        case BestEstimateResult():
            plots = {
                "test_vs_predicted": accuracy.predicted_plot,
                "histogram": accuracy.histogram_plot,
            }
    return plots
