"""Fits the built-in best estimate, prints its figures and draws its plots."""

import json
import re
from pathlib import Path
from typing import Annotated

import typer

from app.base.problems import InputError, ProblemError
from app.calibration.estimates.kind import BestEstimateFit, fit_and_validate
from app.estimates.estimate import BUILT_IN_FILE
from app.files.members import read_members
from app.specimens.model import Specimen

from ..markdown import write_tables
from .comparison import compare_methods
from .plots import draw_plots
from .tables import figure_tables

# Give released coefficients a new id whenever they change.
BUILT_IN_ID = "best-estimate-1"
TABLES = ("columns-circular.csv", "columns-rectangular.csv", "beams-deep.csv", "beams-slender.csv")
_CREDIT = (
    "Columns: Berry, Parrish and Eberhard (2004), PEER Structural Performance Database",
    "Deep beams: Megahed (2024), Scientific Reports 14:14590",
    "Slender beams: Sarkhosh (2014), mostly from the ACI-DAfStb database (Reineck and others)",
)
_PAGE = "best-estimates.md"
_PACKAGED = Path(__file__).parents[2] / "app" / "estimates" / BUILT_IN_FILE

cli = typer.Typer(add_completion=False)


@cli.command()
def refit(
    data_folder: Annotated[Path, typer.Argument(help=f"Holds {', '.join(TABLES)}.")],
    output: Annotated[Path, typer.Option(help="Where the coefficients go.")] = _PACKAGED,
    docs: Annotated[
        Path, typer.Option(help="The folder of best-estimates.md; without one, nothing is drawn.")
    ] = Path("docs"),
) -> None:
    """Fit the built-in best estimate, and measure it with whole test programmes held out."""
    try:
        specimens = [each for name in TABLES for each in _read(data_folder / name)]
        fit, results = fit_and_validate(specimens)
    except (OSError, ProblemError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(1) from None
    for each in fit.left_out:
        typer.echo(f"Left out {each.id}: {each.message}", err=True)
    output.write_text(_shipped(fit), encoding="utf-8")
    compared = compare_methods(results)
    tables = figure_tables(fit, compared)
    for name, table in tables.items():
        typer.echo(f"{name}\n\n{table}\n")
    page = docs / _PAGE
    if page.is_file():
        write_tables(page, tables)
        draw_plots(docs / "images", results, compared)
    else:
        typer.echo(f"There is no {page}, so no tables or plots were written.", err=True)


def _read(path: Path) -> list[Specimen]:
    specimens = []
    for row in read_members(path.read_bytes(), specimens=True).rows:
        if row.member is None:
            raise InputError("invalid_value", None, f"{path.name}, row {row.number}: {row.error}")
        specimens.append(row.member)
    return specimens


def _shipped(fit: BestEstimateFit) -> str:
    content = {
        "id": BUILT_IN_ID,
        "command": "python -m studies.estimates DATA_FOLDER",
        "credit": _CREDIT,
        **fit.model_dump(mode="json", include={"n", "coefficients", "held_out"}),
    }
    # A range reads best on one line.
    return re.sub(r"\[\s+(\S+,)\s+(\S+)\s+\]", r"[\1 \2]", json.dumps(content, indent=2)) + "\n"
