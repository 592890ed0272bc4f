"""The plots of docs/skeletons.md."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from app.hysteresis.prediction.predict import Prediction
from app.specimens.model import RectangularSpecimen

from .spiral_fit import measured
from .validation import Outcome

_MEASURED, _PREDICTED = "#5f6b76", "#d55e00"
_COLUMNS, _SAMPLE, _WORST = 4, 12, 8


def draw_plots(
    folder: Path,
    outcomes: Sequence[Outcome],
    tested: Sequence[RectangularSpecimen],
    predictions: Sequence[Prediction],
) -> None:
    folder.mkdir(exist_ok=True)
    ranked = sorted(outcomes, key=lambda each: each.error)
    # The middle of each twelfth, so that nobody chooses the sample.
    sample = [ranked[int((index + 0.5) / _SAMPLE * len(ranked))] for index in range(_SAMPLE)]
    _save(_loops(sample), folder / "loops-sample.png")
    _save(_loops(ranked[-_WORST:]), folder / "loops-worst.png")
    _save(_skeletons(tested, predictions), folder / "loops-inner-spiral.png")


def _panels(titles: Sequence[str]) -> Figure:
    rows = -(-len(titles) // _COLUMNS)
    figure = Figure(figsize=(11, 2.3 * rows + 0.6), dpi=90, layout="constrained")
    for index, title in enumerate(titles, 1):
        axes = figure.add_subplot(rows, _COLUMNS, index)
        axes.set_title(title, fontsize=9)
        axes.tick_params(labelsize=8)
    figure.supxlabel("Drift (%)", fontsize=10)
    figure.supylabel("Force (kN)", fontsize=10)
    return figure


def _loops(outcomes: Sequence[Outcome]) -> Figure:
    figure = _panels(
        [
            f"{each.test.specimen.id}, {each.test.programme}\n"
            f"{each.test.specimen.test.failure_mode}, error {each.error:.3f}"
            for each in outcomes
        ]
    )
    for axes, each in zip(figure.axes, outcomes, strict=True):
        drift = 100 * each.test.displacement / each.test.specimen.shear_span_mm
        axes.plot(drift, each.test.force, color=_MEASURED, linewidth=0.7)
        axes.plot(drift, each.predicted, color=_PREDICTED, linewidth=0.7)
    return figure


def _skeletons(tested: Sequence[RectangularSpecimen], predictions: Sequence[Prediction]) -> Figure:
    figure = _panels([str(each.id) for each in tested])
    for axes, specimen, prediction in zip(figure.axes, tested, predictions, strict=True):
        predicted = [corner[1:] for corner in prediction.positive]
        for points, colour in ((measured(specimen), _MEASURED), (predicted, _PREDICTED)):
            displacement, force = np.array([(0, 0), *points]).T
            axes.plot(100 * displacement / specimen.shear_span_mm, force, ".-", color=colour)
    return figure


def _save(figure: Figure, path: Path) -> None:
    figure.legend(
        figure.axes[0].lines, ["Measured", "Predicted"], loc="outside upper right", ncols=2
    )
    content = BytesIO()
    figure.savefig(content, format="png")
    # A small palette makes the file a quarter of the size.
    picture = Image.open(content).convert("RGB")
    picture.quantize(32, Image.Quantize.FASTOCTREE).save(path, optimize=True)
