"""Predicted springs over HTTP, for members at the edges of the rules."""

import json
from pathlib import Path

import pytest

from app.members import examples
from tests.builders import changed

HARD_INPUTS = Path(__file__).parents[1] / "hard_inputs"


def hard_input(name):
    return json.loads((HARD_INPUTS / f"{name}.json").read_text(encoding="utf-8"))


def assessed(client, member, **query):
    route = "beams" if "load" in member or member["type"] == "frame_beam" else "columns"
    response = client.post(f"/v1/{route}/assess", json=member, params=query)
    assert response.status_code == 200, response.text
    return response.json()


def points(answer, side="positive"):
    return {each["point"]: each for each in answer["hysteresis"]["skeleton"][side]}


def numbers(answer):
    found = [answer["hysteresis"][name] for name in ("alpha", "beta", "gamma")]
    for point in points(answer).values():
        found += (point["displacement_mm"], point["force_kn"])
    return found


@pytest.fixture(params=[{}, {"calibration": "best-estimate-1"}], ids=["default", "first estimate"])
def query(request):
    return request.param


@pytest.mark.parametrize("name", ["beam-spring-too-strong", "estimate-above-tie"])
def test_a_beam_is_no_stronger_than_its_bars(client, name, query):
    beam = hard_input(name)
    answer, bars = assessed(client, beam, **query), beam["tension_steel"]
    flexure, found = answer["flexure"]["shear_kn"], points(answer)
    assert 0.75 * flexure < found["Y"]["force_kn"] <= flexure
    hardened = 1.25 * bars["fy_mpa"] * bars["area_mm2"] * beam["effective_depth_mm"] / 1e6
    assert found["M"]["moment_knm"] <= hardened


def test_a_millimetre_of_hoop_spacing_changes_little(client, query):
    column = hard_input("spring-at-spacing-42")
    at_42 = assessed(client, column, **query)
    at_43 = assessed(client, changed(column, hoops={"spacing_mm": 43}), **query)
    assert numbers(at_43) == pytest.approx(numbers(at_42), rel=0.04, abs=0.01)
    assert points(at_43)["N"]["displacement_mm"] <= points(at_42)["N"]["displacement_mm"]


def test_two_millimetres_of_span_change_little(client):
    beam = hard_input("spring-at-span-2599")
    longer = changed(beam, load={"shear_span_mm": 2601})
    shorter = numbers(assessed(client, beam))
    assert numbers(assessed(client, longer)) == pytest.approx(shorter, rel=0.005)


# Y, M and N, in mm and kN, as the first release gave them.
RELEASED = [
    (examples.RECTANGULAR, [9.8311, 250.39, 26.631, 300.16, 83.057, 250.39]),
    (examples.INNER_SPIRAL, [6.7275, 235.18, 44.904, 287.7, 83.245, 238.52]),
    (examples.ENCASED, [5.7657, 782.37, 13.842, 937.05, 48.854, 782.37]),
]


@pytest.mark.parametrize(("member", "expected"), RELEASED)
def test_the_first_calibration_keeps_its_numbers(client, member, expected):
    answer = assessed(client, member, calibration="skeleton-1")
    assert numbers(answer)[5:11] == pytest.approx(expected, rel=1e-4)
    assert answer["hysteresis"]["calibration"] == "skeleton-1"


def test_the_first_estimate_brings_the_first_springs(client):
    member, expected = RELEASED[0]
    answer = assessed(client, member, calibration="best-estimate-1")
    assert numbers(answer)[5:11] == pytest.approx(expected, rel=1e-4)


def frame_beam(bending="sagging", **changes):
    return changed(examples.FRAME_BEAM, options={"bending": bending}, **changes)


def test_each_side_of_a_frame_beam_is_the_beam_bent_that_way(client):
    sagging, hogging = (assessed(client, frame_beam(way)) for way in ("sagging", "hogging"))
    assert sagging["hysteresis"] == hogging["hysteresis"]
    for answer, side, sign in ((sagging, "positive", 1), (hogging, "negative", -1)):
        found, flexure = points(answer, side), answer["flexure"]["shear_kn"]
        assert sign * found["M"]["force_kn"] == pytest.approx(answer["best_estimate"]["shear_kn"])
        assert 0.95 * flexure < sign * found["Y"]["force_kn"] <= flexure
    # 0.9 at fy d: six D25 at d = 613 mm.
    by_hand = 0.9 * 6 * 506.7 * 345 * 613 / 1e6
    assert points(hogging, "negative")["Y"]["moment_knm"] == pytest.approx(-by_hand, rel=0.03)


def test_a_t_beam_cracks_as_its_transformed_section_does(client):
    # From the top: concrete of 460,000 mm² at 242.4 mm, with I = 2.0057e10. Bars, times 6.77:
    # 13,721 mm² at 65.5 and 634.5, and 6,861 at 130. Together 494,303 at 246.8, with I = 2.2680e10.
    # fb = 0.75 √30 × 6/∛700 = 2.776.
    answer = assessed(client, frame_beam())
    sagging, hogging = (
        points(answer, side)["C"]["moment_knm"] for side in ("positive", "negative")
    )
    assert sagging == pytest.approx(2.776 * 2.268e4 / (700 - 246.8), rel=0.01)
    assert hogging == pytest.approx(-2.776 * 2.268e4 / 246.8, rel=0.01)


def test_heavy_top_bars_make_only_hogging_brittle(client):
    bottom = [{"count": 2, "size": "D19", "fy_mpa": 345}]
    stirrups = {"size": "D10", "spacing_mm": 250}
    answer = assessed(client, frame_beam(bottom_bars=bottom, stirrups=stirrups, shear_span_mm=1800))
    sagging, hogging = answer["hysteresis"]["basis"].split("Hogging")
    assert "yields in flexure" in sagging and "shear before it yields" in hogging
    assert -points(answer, "negative")["N"]["rotation_rad"] < points(answer)["N"]["rotation_rad"]


@pytest.mark.parametrize(
    ("bending", "field", "side"),
    [("sagging", "top_bars", "negative"), ("hogging", "bottom_bars", "positive")],
)
def test_a_face_without_bars_fails_as_it_cracks(client, bending, field, side):
    answer = assessed(client, frame_beam(bending, **{field: []}))
    assert list(points(answer, side)) == ["C", "Y", "R"]
    warned = [(each["code"], each["field"]) for each in answer["hysteresis"]["warnings"]]
    assert ("no_reverse_strength", field) in warned


def test_tension_that_leaves_one_side_no_strength_leaves_no_spring(client):
    answer = assessed(client, frame_beam(axial_load_kn=-1500))
    assert (answer["hysteresis"], answer["skipped"]["hysteresis"]["code"]) == (None, "no_strength")


@pytest.mark.parametrize("changes", [{}, {"top_bars": []}], ids=["both faces", "one face"])
def test_a_frame_beams_spring_simulates_and_exports(client, changes):
    answer = assessed(client, frame_beam(**changes))
    model, tips = answer["hysteresis"], [points(answer)["M"], points(answer, "negative")["Y"]]
    request = {"model": model, "displacement_mm": [each["displacement_mm"] for each in tips]}
    forces = client.post("/v1/hysteresis/simulate", json=request).json()["force_kn"]
    assert forces[0] == pytest.approx(tips[0]["force_kn"])
    if not changes:
        assert forces[1] == pytest.approx(tips[1]["force_kn"])
    exported = client.post("/v1/hysteresis/export", json={"model": model})
    assert exported.status_code == 200, exported.text
    assert "-negEnv" in exported.text
