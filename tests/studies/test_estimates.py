"""The command that makes the built-in best estimate, and its accuracy on the public tests."""

import json
from collections import Counter
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from app.calibration.estimates import HeldOut
from app.calibration.estimates.scores import score
from app.estimates.estimate import built_in, estimate
from app.estimates.modes import likeliest_mode
from app.members import MEMBER
from studies.estimates import command
from studies.specimens import read_specimens
from tests.shared_data import DATA, needs_data

HELD_OUT = json.loads(command.HELD_OUT.read_text(encoding="utf-8"))
MODES = HELD_OUT.pop(command.LABELLED_COLUMNS)
COLUMNS = [name for name in HELD_OUT if name.startswith("columns")]
BEAMS = [name for name in HELD_OUT if name.startswith("beams")]
PAGE = (Path(__file__).parents[2] / "docs" / "best-estimates.md").read_text(encoding="utf-8")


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
        # These three only beat their default method, `satomichi`.
        ("beams-slender-more", 72, 0.178),
        ("beams-stirrups", 72, 0.168),
        ("beams-deep", 610, 0.216),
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


@pytest.mark.parametrize("tables", [COLUMNS, BEAMS])
def test_intervals_cover_nine_tests_in_ten(tables):
    covered = sum(HELD_OUT[name]["coverage"] * HELD_OUT[name]["n"] for name in tables)
    assert 0.86 <= covered / sum(HELD_OUT[name]["n"] for name in tables) <= 0.94
    assert min(HELD_OUT[name]["coverage"] for name in tables) > 0.83


def assert_reliable(bands):
    for band in bands:
        chance = band["predicted"]
        standard_error = (chance * (1 - chance) / band["n"]) ** 0.5
        assert band["observed"] == approx(chance, abs=2 * standard_error)


def test_failure_modes_are_right_and_calibrated():
    assert MODES["accuracy"] >= 0.81
    assert_reliable(MODES["reliability"])


def test_the_manual_gives_the_modes_as_measured():
    def called_flexure(observed, *tables):
        calls = sum((Counter(HELD_OUT[name]["called"].get(observed)) for name in tables), Counter())
        return f"{calls['flexure']} of {calls.total()}"

    for words in (
        f"{100 * MODES['accuracy']:.1f} % of {MODES['n']}",
        called_flexure("shear", *COLUMNS),
        called_flexure("flexure_shear", *COLUMNS),
        called_flexure("shear_or_flexure_shear", *COLUMNS),
        called_flexure("shear", *BEAMS),
        called_flexure("shear_or_flexure_shear", *BEAMS),
        called_flexure("flexure", *BEAMS),
    ):
        assert words in PAGE


def read(*tables):
    return [each for table in tables for each in read_specimens(DATA / f"{table}.csv")]


@needs_data
def test_the_first_estimate_keeps_its_accuracy_on_the_tests_that_it_was_fitted_to():
    results = []
    for specimen in read("columns-circular", "columns-rectangular", "beams-deep", "beams-slender"):
        best, chances = estimate(specimen, built_in("best-estimate-1"))
        results.append(HeldOut(specimen, best, chances, chances and likeliest_mode(chances)))
    scores = score(results)
    for tests, most in (("columns", 0.11), ("deep_beams", 0.172), ("slender_beams", 0.126)):
        assert 0.97 <= scores.strength[tests].mean <= 1.03
        assert scores.strength[tests].cov <= most
    for tests, found in scores.strength.items():
        assert found.coverage >= 0.86, tests
        assert found.below_p05 <= 0.08, tests
    assert scores.failure_mode.accuracy >= 0.85
    assert_reliable(scores.failure_mode.model_dump()["reliability"])


def as_frame_beam(column):
    bars, inset = column.bars, column.bar_inset
    bar = {"area_mm2": bars.area, "diameter_mm": bars.diameter, "fy_mpa": bars.fy_mpa}
    gap = (column.depth - 2 * inset) / (bars.per_side + 1)
    layers = [
        bar | {"count": 2 if row else bars.per_face, "inset_mm": inset + row * gap}
        for row in range(bars.per_side // 2 + 1)
    ]
    kept = {"width_mm", "depth_mm", "cover_mm", "fc_mpa", "shear_span_mm", "axial_load_kn"}
    return MEMBER.parse(
        column.model_dump(include=kept)
        | {"type": "frame_beam", "top_bars": layers, "bottom_bars": layers}
        | {"stirrups": column.hoops and column.hoops.model_dump(exclude_unset=True)}
    )


@needs_data
def test_cyclic_columns_under_little_load_taken_as_frame_beams():
    calls, tables = Counter(), ("columns-rectangular", "columns-aci369", "columns-short")
    for column in read(*tables):
        if column.type == "rectangular" and column.axial_ratio <= 0.12:
            best, chances = estimate(as_frame_beam(column), built_in())
            assert column.test.peak_shear_kn > best.p05_kn
            calls[column.test.failure_mode == "flexure", likeliest_mode(chances) == "flexure"] += 1
    assert calls[False, True] <= 0.05 * calls[False, False]
    assert calls[True, True] > 2 * calls[True, False]
    for ductile in (False, True):
        assert f"{calls[ductile, True]} of {calls[ductile, True] + calls[ductile, False]}" in PAGE
