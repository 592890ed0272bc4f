"""Fits the built-in best estimate, and measures it on each table of tests."""

import json
import re
from pathlib import Path
from typing import Annotated, Any

import typer

import app.estimates
from app.base.problems import ProblemError
from app.calibration.estimates.fit import Case, fit_family
from app.calibration.estimates.validation import HeldOut, cross_validate
from app.calibration.sample import groups_of
from app.estimates.estimate import BUILT_IN_IDS

from .figures import figures, mode_figures
from .sample import BEAMS, COLUMNS, SHEARED, pooled, read_cases

# Released coefficients never change: add an id to `BUILT_IN_IDS` before fitting others.
_ID = BUILT_IN_IDS[-1]
PACKAGED = Path(app.estimates.__file__).with_name(f"{_ID}.json")
HELD_OUT = Path(__file__).with_name("held_out.json")
LABELLED_COLUMNS = "labelled-columns"
_CREDIT = (
    "Columns: Berry, Parrish and Eberhard (2004), PEER Structural Performance Database; "
    "the ACI 369 column databases, with modes by biceps-yeon; Guiqian Li (2025)",
    "Deep beams: Megahed (2024), Scientific Reports 14:14590",
    "Other beams: Sarkhosh (2014), mostly from the ACI-DAfStb database (Reineck and others); "
    "Bentz (2000); Davoudi, Miller and Kutz; Saleh, Tarawneh and Naser; ipmlab-ugr's ShearbyXAI",
)

cli = typer.Typer(add_completion=False)


@cli.command()
def refit(
    data_folder: Annotated[Path, typer.Argument(help="Holds the public tables of tests.")],
    output: Annotated[Path, typer.Option(help="Where the coefficients go.")] = PACKAGED,
    accuracy: Annotated[Path, typer.Option(help="Where the held-out figures go.")] = HELD_OUT,
) -> None:
    """Fit the built-in best estimate, and measure it with whole test programmes held out."""
    try:
        columns, beams = read_cases(data_folder, COLUMNS), read_cases(data_folder, BEAMS)
    except (OSError, ProblemError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(1) from None
    results = held_out_by_table(columns) | held_out_by_table(beams)
    held_out = {name: figures(own, name in SHEARED) for name, own in results.items()}
    held_out[LABELLED_COLUMNS] = mode_figures([each for name in COLUMNS for each in results[name]])
    shipped = {
        "id": _ID,
        "command": "python -m studies.estimates DATA_FOLDER",
        "credit": _CREDIT,
        "coefficients": fitted(columns) | fitted(beams),
    }
    # A range reads best on one line.
    text = re.sub(r"\[\s+(\S+,)\s+(\S+)\s+\]", r"[\1 \2]", json.dumps(shipped, indent=2))
    output.write_text(text + "\n", encoding="utf-8")
    accuracy.write_text(json.dumps(held_out, indent=2) + "\n", encoding="utf-8")
    for name, each in held_out.items():
        typer.echo(f"{name}: {json.dumps(each)}")


def fitted(tables: dict[str, list[Case]]) -> dict[str, Any]:
    cases = pooled(tables)
    coefficients = fit_family(cases, groups_of([case.entry for case in cases]).of)
    return coefficients.model_dump(mode="json", exclude_none=True)


def held_out_by_table(tables: dict[str, list[Case]]) -> dict[str, list[HeldOut]]:
    """A programme that several tables share is held out of them all at once."""
    cases = pooled(tables)
    results = iter(cross_validate(cases, most_folds=len(cases)))
    return {name: [next(results) for _ in own] for name, own in tables.items()}
