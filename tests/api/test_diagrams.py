"""Design curves and biaxial contours over HTTP."""

import math

import numpy as np
import pytest

ACI = {"name": "aci_318_19"}
EUROCODE = {"name": "en_1992_2004"}
BAR = math.pi * 25**2 / 4
SECTION = {
    "type": "rectangular",
    "width_mm": 400,
    "depth_mm": 600,
    "cover_mm": 40,
    "fc_mpa": 30,
    "bars": {"per_face": 3, "per_side": 2, "diameter_mm": 25, "fy_mpa": 420},
    "hoops": {"diameter_mm": 10, "spacing_mm": 100, "fy_mpa": 420},
}
COLUMN = SECTION | {"axial_load_kn": 1500, "shear_span_mm": 1500}
TURNED = COLUMN | {
    "width_mm": 600,
    "depth_mm": 400,
    "bars": SECTION["bars"] | {"per_face": 4, "per_side": 1},
}
BEAM = {
    "type": "frame_beam",
    "width_mm": 300,
    "depth_mm": 600,
    "cover_mm": 40,
    "fc_mpa": 30,
    "top_bars": [{"count": 4, "diameter_mm": 25, "fy_mpa": 420, "inset_mm": 60}],
    "bottom_bars": [{"count": 2, "diameter_mm": 25, "fy_mpa": 420, "inset_mm": 60}],
    "shear_span_mm": 3000,
}
ELL = {
    "type": "polygon",
    "fc_mpa": 30,
    "outline_mm": [[0, 0], [800, 0], [800, 300], [300, 300], [300, 800], [0, 800]],
    "bars": [
        {"x_mm": x, "y_mm": y, "diameter_mm": 25, "fy_mpa": 420}
        for x, y in [(60, 60), (740, 60), (740, 240), (240, 240), (240, 740), (60, 740)]
    ],
    "axial_load_kn": 1000,
}


@pytest.fixture
def curve(client):
    def post(route, member, status=200, **fields):
        response = client.post(f"/v1/columns/{route}", json={"member": member, **fields})
        assert response.status_code == status, response.text
        return response.json()

    return post


def codes(answer, key="warnings"):
    return [each["code"] for each in answer[key]]


def test_the_aci_curve_ends_at_its_factored_tension_and_its_cap(curve):
    answer = curve("interaction", SECTION, basis=ACI)
    steel = 10 * BAR
    squash = 0.85 * 30 * (400 * 600 - steel) + 420 * steel
    assert answer["axial_load_kn"][0] == pytest.approx(-0.9 * 420 * steel / 1e3, rel=1e-3)
    assert max(answer["axial_load_kn"]) == pytest.approx(0.8 * 0.65 * squash / 1e3, rel=1e-3)
    assert (answer["basis"], answer["shear_kn"], answer["warnings"]) == ("aci_318_19", [], [])


# Not Eurocode 2, whose check first raises a small moment to the least eccentricity.
@pytest.mark.parametrize("basis", [ACI, {"name": "japan_ultimate"}])
@pytest.mark.parametrize("member", [COLUMN, ELL])
def test_a_check_finds_each_point_of_a_curve_just_at_its_strength(client, curve, member, basis):
    contour = curve("biaxial", member, basis=basis, points=13)
    actions = [
        (member["axial_load_kn"], along, across)
        for along, across in zip(contour["moment_knm"], contour["cross_moment_knm"], strict=True)
    ]
    meridian = curve("interaction", member, basis=basis, angle_deg=120, points=12)
    actions += [
        (load, -0.5 * moment, math.sqrt(0.75) * moment)
        for load, moment in zip(meridian["axial_load_kn"], meridian["moment_knm"], strict=True)
    ][1:-4]
    cases = [
        {"member": "C", "name": "U", "axial_load_kn": n, "moment_knm": m, "cross_moment_knm": c}
        for n, m, c in actions
    ]
    request = {"basis": basis, "members": [member | {"id": "C"}], "cases": cases}
    (result,) = client.post("/v1/checks", json=request).json()["results"]
    found = [each["flexure"]["utilisation"] for each in result["cases"]]
    assert found == pytest.approx([1] * 20, abs=2e-3)


def test_a_contour_is_closed_and_runs_from_the_top_to_the_right(curve):
    answer = curve("biaxial", COLUMN, basis=ACI, points=5)
    along, across = np.array(answer["moment_knm"]), np.array(answer["cross_moment_knm"])
    assert np.sign(along.round(3)).tolist() == [1, 0, -1, 0, 1]
    assert np.sign(across.round(3)).tolist() == [0, 1, 0, -1, 0]
    assert across[1] == pytest.approx(curve("biaxial", TURNED, basis=ACI)["moment_knm"][0])


def test_without_a_basis_the_strength_is_called_nominal(curve):
    beam = BEAM | {"top_bars": []}
    answer = curve("biaxial", beam)
    # The parabola-rectangle fills 17/21 of its block, and acts at 99/238 of its depth.
    pull = 2 * BAR * 420
    by_hand = pull * (540 - 99 / 238 * pull / (17 / 21 * 30 * 300)) / 1e6
    assert answer["moment_knm"][0] == pytest.approx(by_hand, rel=1e-3)
    assert (answer["basis"], codes(answer)) == (None, ["nominal_strength"])
    for member, angle in ((ELL, 0), (COLUMN, 30)):
        skew = curve("interaction", member, angle_deg=angle)
        assert (skew["method"], codes(skew)) == ("nominal", ["nominal_strength"])


def test_a_method_bends_a_column_about_either_axis(curve):
    across = curve("interaction", COLUMN, angle_deg=90, points=9)
    assert across == curve("interaction", TURNED, points=9) | {"angle_deg": 90}


def test_a_frame_beam_has_a_curve_for_each_way(curve):
    def unloaded(answer):
        return np.interp(0, answer["axial_load_kn"], answer["moment_knm"])

    hogging = curve("interaction", BEAM | {"options": {"bending": "hogging"}})
    assert hogging == curve("interaction", BEAM, angle_deg=180)
    # The bars' force on a lever of about 0.92 d.
    assert unloaded(hogging) == pytest.approx(4 * BAR * 420 * 0.92 * 540 / 1e6, rel=0.03)
    assert unloaded(curve("interaction", BEAM)) < 0.55 * unloaded(hogging)


def test_a_curve_says_where_the_code_ends(curve):
    answer = curve("biaxial", COLUMN | {"fc_mpa": 110}, basis=EUROCODE)
    assert codes(answer) == ["outside_code_scope", "least_eccentricity"]


@pytest.mark.parametrize(
    ("route", "member", "fields", "blamed"),
    [
        ("interaction", COLUMN, {"basis": ACI, "method": "fiber"}, "method"),
        ("interaction", COLUMN, {"angle_deg": 30, "method": "fiber"}, "method"),
        ("interaction", SECTION | {"axial_load_kn": 0}, {}, "member.shear_span_mm"),
        ("interaction", SECTION | {"fc_mpa": -1}, {"basis": ACI}, "member.fc_mpa"),
        ("interaction", COLUMN, {"basis": {"name": "aci"}}, "basis.name"),
        ("biaxial", COLUMN | {"axial_load_kn": 5000}, {"basis": ACI}, "member.axial_load_kn"),
        ("biaxial", ELL | {"bars": []}, {"basis": ACI}, "member.type"),
    ],
)
def test_a_refusal_names_its_field(curve, route, member, fields, blamed):
    assert [each["field"] for each in curve(route, member, 422, **fields)["errors"]] == [blamed]


@pytest.mark.parametrize("route", ["interaction", "biaxial"])
def test_design_curves_are_plotted(client, route):
    request = {"member": COLUMN, "basis": ACI}
    answer = client.post(f"/v1/columns/{route}", json=request, headers={"Accept": "image/svg+xml"})
    assert "Design strength" in answer.text
    assert "ACI 318-19" in answer.text


@pytest.mark.parametrize("route", ["interaction", "biaxial"])
def test_a_eurocode_columns_curve_says_that_it_lacks_the_least_eccentricity(curve, route):
    assert "least_eccentricity" in codes(curve(route, COLUMN, basis=EUROCODE))
    assert "least_eccentricity" not in codes(curve(route, BEAM, basis=EUROCODE))
