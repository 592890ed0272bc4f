"""The command that makes the built-in best estimate, and its accuracy on the public tests."""

import json
import shutil
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from studies.estimates.command import cli
from tests.shared_data import DATA, needs_data

ROOT = Path(__file__).parents[2]
SHIPPED = json.loads((ROOT / "app" / "estimates" / "built_in.json").read_text(encoding="utf-8"))
PAGE = ROOT / "docs" / "best-estimates.md"


@needs_data
def test_the_command_repeats_what_is_shipped_and_documented(tmp_path):
    page, output = Path(shutil.copy(PAGE, tmp_path)), tmp_path / "fit.json"
    page.write_text(PAGE.read_text("utf-8").replace("| Deep beams | 610", "| Stale"), "utf-8")
    run = CliRunner().invoke(cli, [str(DATA), "--output", str(output), "--docs", str(tmp_path)])
    assert run.exit_code == 0, run.output
    assert "| Slender beams | 391 |" in run.output
    again = json.loads(output.read_text("utf-8"), parse_float=lambda x: approx(float(x), rel=2e-3))
    assert again == SHIPPED
    assert page.read_text("utf-8") == PAGE.read_text("utf-8")
    assert len(list(tmp_path.glob("images/estimate-*.png"))) == 2


def test_a_missing_table_is_named(tmp_path):
    run = CliRunner().invoke(cli, [str(tmp_path), "--output", str(tmp_path / "fit.json")])
    assert run.exit_code == 1
    assert "columns-circular.csv" in run.output


@pytest.mark.parametrize(
    ("tests", "n", "baseline_cov"),
    [("columns", 289, 0.124), ("deep_beams", 610, 0.172), ("slender_beams", 391, 0.126)],
)
def test_the_built_in_form_is_unbiased_and_beats_the_baseline(tests, n, baseline_cov):
    found = SHIPPED["held_out"]["strength"][tests]
    assert found["n"] == n
    assert 0.97 <= found["mean"] <= 1.03
    assert found["cov"] < baseline_cov


def test_the_built_in_form_of_columns_meets_its_goal():
    assert SHIPPED["held_out"]["strength"]["columns"]["cov"] <= 0.11


@pytest.mark.parametrize("tests", SHIPPED["held_out"]["strength"])
def test_intervals_cover_nine_tests_in_ten(tests):
    found = SHIPPED["held_out"]["strength"][tests]
    assert 0.86 <= found["coverage"] <= 0.94
    assert found["below_p05"] <= 0.08


def test_failure_modes_are_right_and_calibrated():
    found = SHIPPED["held_out"]["failure_mode"]
    assert found["accuracy"] >= 0.85
    for band in found["reliability"]:
        chance = band["predicted"]
        standard_error = (chance * (1 - chance) / band["n"]) ** 0.5
        assert band["observed"] == approx(chance, abs=2 * standard_error)
