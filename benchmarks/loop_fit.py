"""Fits every measured loop in a folder: python -m benchmarks.loop_fit FOLDER [--plot FILE]"""

import argparse
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

from app.base.problems import InputError
from app.files.loops import Loop, read_loop
from app.hysteresis.fitting import Fit, fit
from app.hysteresis.spring import forces
from app.hysteresis.warm_up import warm_up

PLOTTED_PERCENTILES = (0, 25, 50, 75, 95, 100)


class Fitted(NamedTuple):
    name: str
    loop: Loop
    result: Fit
    seconds: float


def fit_all(files: list[Path]) -> list[Fitted]:
    """From the best fit to the worst, without those that were refused."""
    warm_up()
    fitted = []
    for file in files:
        loop, start = read_loop(file.read_bytes()), time.process_time()
        try:
            result = fit(loop.displacement_mm, loop.force_kn)
        except InputError as refusal:
            print(f"{file.stem} is refused: {refusal}")
        else:
            fitted.append(Fitted(file.stem, loop, result, time.process_time() - start))
    return sorted(fitted, key=lambda each: each.result.error)


def report(fitted: list[Fitted], count: int) -> None:
    # A refused loop counts as worse than any other.
    errors = [each.result.error for each in fitted] + [np.inf] * (count - len(fitted))
    low, median, high, tail = np.percentile(errors, (25, 50, 75, 95), method="higher")
    seconds = [each.seconds for each in fitted]
    print(
        f"{count} loops. Error: median {median:.4f}, quartiles {low:.3f} and {high:.3f}, "
        f"95th percentile {tail:.3f}, worst fitted {fitted[-1].result.error:.3f}.\n"
        f"CPU seconds a loop: median {np.median(seconds):.2f}, longest {max(seconds):.2f}."
    )


def plot(fitted: list[Fitted], file: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 6.5), layout="constrained")
    for place, percentile in enumerate(PLOTTED_PERCENTILES, 1):
        name, loop, result, _ = fitted[round(percentile / 100 * (len(fitted) - 1))]
        axes, path = figure.add_subplot(2, 3, place), loop.displacement_mm
        axes.plot(path, loop.force_kn, color="0.6", linewidth=0.8, label="measured")
        axes.plot(path, forces(result.model, path), color="C3", linewidth=0.6, label="fitted")
        axes.set_title(f"Percentile {percentile}: {name}, error {result.error:.3f}", fontsize=10)
    figure.axes[0].legend()
    figure.supxlabel("Displacement (mm)", fontsize=10)
    figure.supylabel("Force (kN)", fontsize=10)
    figure.savefig(file, dpi=90)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds one two-column CSV file for each loop")
    parser.add_argument("--plot", type=Path, help="draw a sample, from the best to the worst")
    arguments = parser.parse_args()
    loops = sorted(arguments.folder.glob("*.csv"))
    if not loops:
        parser.error(f"{arguments.folder} holds no CSV files")
    results = fit_all(loops)
    report(results, len(loops))
    if arguments.plot:
        plot(results, arguments.plot)
