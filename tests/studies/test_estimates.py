"""The command that makes the built-in best estimate, and its accuracy on the public tests."""

import json
from collections import Counter
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from studies.estimates import command
from tests.shared_data import DATA, needs_data

HELD_OUT = json.loads(command.HELD_OUT.read_text(encoding="utf-8"))
COLUMNS = [name for name in HELD_OUT if name.startswith("columns")]


@needs_data
def test_the_command_repeats_what_is_shipped(tmp_path):
    output, accuracy = tmp_path / "fit.json", tmp_path / "accuracy.json"
    arguments = [str(DATA), "--output", str(output), "--accuracy", str(accuracy)]
    run = CliRunner().invoke(command.cli, arguments)
    assert run.exit_code == 0, run.output
    for path, shipped in ((output, command.PACKAGED), (accuracy, command.HELD_OUT)):
        again = json.loads(path.read_bytes(), parse_float=lambda x: approx(float(x), rel=2e-3))
        assert again == json.loads(shipped.read_bytes())


def test_a_missing_table_is_named(tmp_path):
    run = CliRunner().invoke(command.cli, [str(tmp_path), "--output", str(tmp_path / "fit.json")])
    assert run.exit_code == 1
    assert "columns-circular.csv" in run.output


@pytest.mark.parametrize("table", HELD_OUT)
def test_it_is_unbiased_on_each_table(table):
    assert 0.95 <= HELD_OUT[table]["mean"] <= 1.05


@pytest.mark.parametrize(
    ("table", "n", "most"),
    [
        ("columns-circular", 104, 0.115),
        ("columns-rectangular", 185, 0.115),
        ("columns-aci369", 61, 0.115),
        ("columns-short", 498, 0.13),
        ("beams-slender", 391, 0.13),
        ("beams-flexure", 37, 0.16),
    ],
)
def test_its_scatter(table, n, most):
    assert HELD_OUT[table]["n"] == n
    assert HELD_OUT[table]["cov"] <= most


# docs/accuracy.md shows that more of the beams with stirrups do.
@pytest.mark.parametrize("table", [name for name in HELD_OUT if name != "beams-stirrups"])
def test_few_tests_fall_below_p05(table):
    assert HELD_OUT[table]["below_p05"] <= 0.08


def test_columns_that_failed_in_shear_are_not_called_ductile():
    calls = [HELD_OUT[name]["called"] for name in COLUMNS]
    assert [each["shear"]["flexure"] for each in calls if "shear" in each] == [0, 0, 0]
    short = HELD_OUT["columns-short"]
    assert short["called"]["shear_or_flexure_shear"]["flexure"] <= 0.2 * short["n"]


@pytest.mark.parametrize(
    ("title", "tables", "observed"),
    [
        ("Columns, flexure", COLUMNS, "flexure"),
        ("Columns, flexure-shear", COLUMNS, "flexure_shear"),
        ("Columns, shear", COLUMNS, "shear"),
        ("Short columns with shear damage", COLUMNS, "shear_or_flexure_shear"),
        ("Slender beams, flexure", ["beams-flexure"], "flexure"),
        ("Slender beams, shear", ["beams-slender-more", "beams-stirrups"], "shear"),
        ("Deep beams, shear", ["beams-deep"], "shear_or_flexure_shear"),
    ],
)
def test_the_manual_gives_the_modes_as_measured(title, tables, observed):
    calls = sum((Counter(HELD_OUT[name]["called"].get(observed)) for name in tables), Counter())
    row = f"| {title} | {calls['flexure']} | {calls['flexure_shear']} | {calls['shear']} |"
    assert row in (Path(__file__).parents[2] / "docs" / "best-estimates.md").read_text("utf-8")
