"""`python -m studies.accuracy DATA_FOLDER` measures every method on the public tests."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from app.base.problems import ProblemError
from app.methods.measured import MEASURED_FILE, Measured

from ..markdown import write_tables
from .bias import unsafe_classes
from .figures import accuracy_table, measure_methods
from .sample import Test, read_tests

_ROOT = Path(__file__).parents[2]
PAGE = _ROOT / "docs" / "accuracy.md"
_PACKAGED = _ROOT / "app" / "methods" / MEASURED_FILE
# The best estimate's study writes this.
_HELD_OUT = _ROOT / "studies" / "estimates" / "held_out.json"


def measured_on(tests: Sequence[Test]) -> Measured:
    return Measured(methods=measure_methods(tests), unsafe=unsafe_classes(tests))


def table_of(tests: Sequence[Test]) -> str:
    return accuracy_table(tests, json.loads(_HELD_OUT.read_bytes()))


def measure(
    data_folder: Path,
    write: Annotated[bool, typer.Option(help="Update the manual and /v1/methods.")] = False,
) -> None:
    """Measure every method on the public tests."""
    try:
        tests = read_tests(data_folder)
    except (OSError, ProblemError) as error:
        typer.echo(f"Error: {error}", err=True)
        raise typer.Exit(1) from None
    measured, table = measured_on(tests), table_of(tests)
    typer.echo(f"{table}\n")
    for method_id, classes in measured.unsafe.items():
        for each in classes:
            typer.echo(f"{method_id} is unsafe on {each.n} {each.tests}: {each.mean:.2f}")
    if write:
        _PACKAGED.write_text(measured.model_dump_json(indent=1) + "\n", encoding="utf-8")
        write_tables(PAGE, {"accuracy": table})


if __name__ == "__main__":
    typer.run(measure)
