"""The plot of docs/skeletons.md."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path

from matplotlib.figure import Figure
from PIL import Image

from .validation import Outcome

_MEASURED, _PREDICTED = "#5f6b76", "#d55e00"
_ROWS, _COLUMNS = 3, 4


def draw_sample(path: Path, outcomes: Sequence[Outcome]) -> None:
    ranked, count = sorted(outcomes, key=lambda each: each.error), _ROWS * _COLUMNS
    figure = Figure(figsize=(11, 7.5), dpi=90, layout="constrained")
    for index in range(count):
        # The middle of each twelfth, so that nobody chooses the sample.
        each = ranked[int((index + 0.5) / count * len(ranked))]
        specimen, axes = each.test.specimen, figure.add_subplot(_ROWS, _COLUMNS, index + 1)
        axes.set_title(
            f"{specimen.id}, {each.test.programme}\n"
            f"{specimen.test.failure_mode}, error {each.error:.3f}",
            fontsize=9,
        )
        axes.tick_params(labelsize=8)
        drift = 100 * each.test.displacement / specimen.shear_span_mm
        axes.plot(drift, each.test.force, color=_MEASURED, linewidth=0.7)
        axes.plot(drift, each.predicted, color=_PREDICTED, linewidth=0.7)
    figure.supxlabel("Drift (%)", fontsize=10)
    figure.supylabel("Force (kN)", fontsize=10)
    figure.legend(axes.lines, ["Measured", "Predicted"], loc="outside upper right", ncols=2)
    content = BytesIO()
    figure.savefig(content, format="png")
    # A small palette makes the file a quarter of the size.
    picture = Image.open(content).convert("RGB")
    path.parent.mkdir(exist_ok=True)
    picture.quantize(32, Image.Quantize.FASTOCTREE).save(path, optimize=True)
