import csv
from pathlib import Path

import numpy as np
import pytest

from app.members import examples

HARD = Path(__file__).parents[1] / "hard_inputs"
BACKBONE, FIT = "/v1/hysteresis/backbone", "/v1/hysteresis/fit"
CURVE = "/v1/columns/moment-curvature"
PUSHOVER = (HARD / "pushover.csv").read_bytes()


def rows_of(response):
    assert response.headers["content-type"].startswith("text/csv")
    return list(csv.DictReader(response.content.decode("utf-8-sig").splitlines()))


def test_a_pushover_has_a_backbone(client):
    answer = client.post(BACKBONE, content=PUSHOVER).json()
    lines = answer["positive"]["bilinear"]
    assert (answer["negative"], answer["warnings"]) == (None, [])
    # The hand calculation is in tests/hysteresis/test_backbone.py.
    assert lines["yield_force_kn"] == pytest.approx(180.4, abs=0.1)
    assert lines["ductility"] == pytest.approx(7.66, abs=0.01)
    assert "backbone" in client.post(FIT, content=PUSHOVER).json()["detail"]


def test_a_backbone_as_a_plot_and_a_table(client):
    plot = client.post(BACKBONE, content=PUSHOVER, headers={"Accept": "image/svg+xml"})
    assert "ductility 7.66" in plot.text
    rows = rows_of(
        client.post(f"{BACKBONE}?units=us", content=PUSHOVER, headers={"Accept": "text/csv"})
    )
    assert [row["curve"] for row in rows] == ["envelope"] * 41 + ["bilinear"] * 3
    last = float(rows[-1]["displacement_in"]), float(rows[-1]["force_kip"])
    assert last == pytest.approx((63.33 / 25.4, 180.4 / 4.448), rel=1e-3)


@pytest.mark.parametrize(
    ("name", "query", "code"),
    [
        ("loop-with-time", "", "channels_dropped"),
        ("loop-rig-names", "", "units_converted"),
        ("loop-drift", "?height_mm=1500", "units_converted"),
    ],
)
def test_a_rigs_file_gives_the_same_backbone(client, name, query, code):
    expected = client.post(BACKBONE, content=(HARD / "loop-chinese.csv").read_bytes()).json()
    assert (expected["positive"]["peak_force_kn"], expected["warnings"]) == (193.33, [])
    content = (HARD / f"{name}.csv").read_bytes()
    answer = client.post(BACKBONE + query, content=content).json()
    for side in ("positive", "negative"):
        assert answer[side]["bilinear"] == pytest.approx(expected[side]["bilinear"])
    fitted = client.post(FIT + query, content=content).json()
    assert fitted["error"] < 0.03
    assert answer["warnings"][0]["code"] == fitted["warnings"][0]["code"] == code


def test_a_drift_asks_for_its_height(client):
    error = client.post(FIT, content=(HARD / "loop-drift.csv").read_bytes()).json()["errors"][0]
    assert (error["code"], error["field"]) == ("missing", "height_mm")


@pytest.mark.parametrize("member", [examples.COLUMNS["rectangular"], examples.FRAME_BEAM])
def test_a_section_is_bilinear_through_first_yield_with_equal_area(client, member):
    curve = client.post(CURVE, json={"member": member, "points": 2000}).json()
    lines, first = curve["bilinear"], curve["key_points"]["first_yield"]
    corner, level = lines["yield_curvature_per_mm"], lines["yield_moment_knm"]
    assert level / corner == pytest.approx(first["moment_knm"] / first["curvature_per_mm"])
    assert lines["stiffness_knm2"] == pytest.approx(level / corner / 1000)
    ultimate = lines["ultimate_curvature_per_mm"]
    at = np.linspace(0, ultimate, 20_000)
    moments = np.interp(at, curve["curvature_per_mm"], curve["moment_knm"])
    assert moments.mean() * ultimate == pytest.approx(level * (ultimate - corner / 2), rel=1e-3)
    has_fallen = moments[-1] == pytest.approx(0.8 * max(curve["moment_knm"]), rel=1e-3)
    assert has_fallen or ultimate == curve["curvature_per_mm"][-1]
    coarse = client.post(CURVE, json={"member": member, "points": 2}).json()
    assert coarse["bilinear"] == pytest.approx(lines, rel=0.01)


def test_a_section_that_does_not_yield_has_no_bilinear_curve(client):
    member = examples.COLUMNS["rectangular"]
    squash = member["width_mm"] * member["depth_mm"] * member["fc_mpa"] / 1000
    body = {"member": member | {"axial_load_kn": 0.9 * squash}}
    assert client.post(CURVE, json=body).json()["bilinear"] is None


def test_steel_that_yields_late_gives_no_yield_moment_far_above_the_peak(client):
    column = {
        "type": "rectangular",
        "width_mm": 600,
        "depth_mm": 600,
        "cover_mm": 40,
        "fc_mpa": 30,
        "bars": {"size": "D25", "fy_mpa": 390, "per_face": 4, "per_side": 2},
        "hoops": {"size": "D13", "spacing_mm": 100, "fy_mpa": 295},
        "shear_span_mm": 1500,
    }
    moderate, *heavy = (
        client.post(CURVE, json={"member": column | {"axial_load_kn": load}}).json()
        for load in (4500, 5500, 6000)
    )
    assert moderate["bilinear"]["yield_moment_knm"] < 1.05 * max(moderate["moment_knm"])
    for curve in heavy:
        assert curve["key_points"]["first_yield"]
        assert curve["bilinear"] is None
        assert [each["code"] for each in curve["warnings"]] == ["no_clear_yield"]


def test_a_section_as_a_plot_and_a_table(client):
    body = {"member": examples.COLUMNS["circular"]}
    lines = client.post(CURVE, json=body).json()["bilinear"]
    assert "Bilinear" in client.post(CURVE, json=body, headers={"Accept": "image/svg+xml"}).text
    rows = rows_of(client.post(CURVE, json=body, headers={"Accept": "text/csv"}))
    assert sum(row["curve"] == "section" for row in rows) == 100
    assert float(rows[-1]["moment_knm"]) == lines["yield_moment_knm"]
