"""Fits the shipped skeleton formulas, prints their held-out figures and draws a sample."""

import json
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

from app.base.problems import ProblemError
from app.estimates.estimate import built_in
from app.files.loops import read_loop
from app.files.members import read_members
from app.hysteresis.prediction.formulas import BUILT_IN, COEFFICIENTS_FILE
from app.methods.variables import variables
from app.specimens import inner_spiral

from ..estimates.sample import COLUMNS, pooled, read_cases
from ..markdown import write_tables
from . import spiral_fit, validation
from .loop_fit import fit_formulas
from .plots import draw_sample
from .tables import page_tables
from .validation import ColumnSpecimen, LoopTest

# A refit replaces the coefficients of this id and keeps the others. Count it up after a release.
BUILT_IN_ID = "skeleton-2"
_TABLES = ("columns-circular.csv", "columns-rectangular.csv")
_CREDIT = "Berry, Parrish and Eberhard (2004), PEER Structural Performance Database"
_PACKAGED = Path(str(COEFFICIENTS_FILE))

cli = typer.Typer(add_completion=False)


@cli.command()
def refit(
    data_folder: Annotated[
        Path, typer.Argument(help="Holds the public tables of columns, and loops/<id>.csv.")
    ],
    output: Annotated[Path, typer.Option(help="Where the coefficients go.")] = _PACKAGED,
    docs: Annotated[
        Path, typer.Option(help="The folder of skeletons.md; without one, nothing is drawn.")
    ] = Path("docs"),
) -> None:
    """Fit the predicted skeletons, and measure them on tests that each fit did not see."""
    try:
        tests, strengths = read_tests(data_folder), pooled(read_cases(data_folder, COLUMNS))
    except (OSError, ProblemError) as error:
        raise typer.BadParameter(str(error), param_hint="DATA_FOLDER") from None
    if len({test.programme for test in tests}) < 2:
        message = "It needs loops/<id>.csv for columns of two programmes or more."
        raise typer.BadParameter(message, param_hint="DATA_FOLDER")

    outcomes = list(validation.held_out(strengths, tests))
    spirals = spiral_fit.specimens()
    predictions = spiral_fit.left_out(spirals)
    shipped: dict[str, Any] = {
        "id": BUILT_IN_ID,
        "best_estimate": built_in().id,
        "ordinary": {
            "credit": _CREDIT,
            "formulas": fit_formulas(validation.cases_of(tests, validation.thinned(tests))),
            "tested": _tested(tests),
            "programmes": len({test.programme for test in tests}),
            "held_out": validation.scores(outcomes),
        },
        "inner_spiral": {
            "credit": inner_spiral.CREDIT,
            "formulas": spiral_fit.fit_spiral(spirals),
            "left_out_mean_error": spiral_fit.mean_errors(spirals, predictions),
        },
    }
    calibrations = list((BUILT_IN | {BUILT_IN_ID: shipped}).values())
    output.write_text(json.dumps(calibrations, indent=2) + "\n", encoding="utf-8")
    tables = page_tables(shipped)
    typer.echo("\n\n".join(tables.values()))
    if (page := docs / "skeletons.md").is_file():
        write_tables(page, tables)
        draw_sample(docs / "images" / "loops-sample.png", outcomes)


def read_tests(folder: Path) -> list[LoopTest]:
    """The columns that have a loop."""
    columns, tests = [], []
    for name in _TABLES:
        for row in read_members((folder / name).read_bytes(), specimens=True).rows:
            if row.error:
                raise row.error.under(f"{name}, row {row.number}")
            if isinstance(row.member, ColumnSpecimen):
                columns.append(row.member)
    for column in columns:
        if (path := folder / "loops" / f"{column.id}.csv").is_file():
            loop = read_loop(path.read_bytes())
            tests.append(LoopTest(column, np.array(loop.displacement_mm), np.array(loop.force_kn)))
    return tests


def _tested(tests: Sequence[LoopTest]) -> dict[str, tuple[float, float]]:
    rows = [variables(test.specimen) for test in tests]
    ranges = {}
    for name in dict.fromkeys(name for row in rows for name in row):
        values = [row[name] for row in rows if name in row]
        # Rounded outwards, at the third figure of the largest.
        scale = 10.0 ** (2 - math.floor(math.log10(max(values))))
        least, most = math.floor(min(values) * scale), math.ceil(max(values) * scale)
        ranges[name] = (round(least / scale, 9), round(most / scale, 9))
    return ranges
