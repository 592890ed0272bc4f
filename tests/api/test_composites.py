import numpy as np
import pytest

from app.members.examples import CIRCULAR, ENCASED, FILLED_TUBE, RECTANGULAR
from tests.builders import changed
from tests.methods.test_wakabayashi_minami import CASES, PAPERS, PLAIN


def assess(client, member, **query):
    return client.post("/v1/columns/assess", json=member, params=query)


def curve(client, route, member, **body):
    return client.post(f"/v1/columns/{route}", json={"member": member, **body})


def refusal(response, status=422):
    assert response.status_code == status
    return response.json()["errors"][0]


@pytest.mark.parametrize("case", CASES[1:9])
def test_a_composite_is_assessed_by_the_plastic_theory(client, case):
    answer = assess(client, case["member"], methods="all").json()
    capacity = answer["capacity"]
    assert capacity["shear_kn"] == pytest.approx(case["wakabayashi_minami_kn"], rel=1e-4)
    assert (capacity["governed_by"], capacity["shear_margin"]) == ("combined", None)
    assert answer["flexure"]["method"] == "superposed_strength"
    assert answer["flexure"]["shear_kn"] > capacity["shear_kn"]
    assert answer["failure_mode"]["mode"] == answer["shear"]["terms"]["failure_mode"]
    assert set(answer["methods"]) == {"fiber", "superposed_strength", "wakabayashi_minami"}
    assert answer["skipped"]["ohno_arakawa"]["code"] == "wrong_member_type"
    assert "outside_tested_range" in [each["code"] for each in answer["warnings"]]


@pytest.mark.parametrize("load", [0, 2500, 5000])
def test_plain_concrete_is_assessed_by_the_arch(client, load):
    answer = assess(client, PLAIN | {"axial_load_kn": load}, methods="all").json()
    assert answer["capacity"]["shear_kn"] == pytest.approx(590.17 * (load == 2500), abs=0.01)
    assert answer["skipped"]["fiber"]["code"] == "needs_bars"


@pytest.mark.parametrize("load", [-3410, 5800])
def test_an_axial_force_that_a_composite_cannot_carry(client, load):
    # The tube yields at 10,476 × 325 N, and the core crushes at 282² × 30 N.
    member = FILLED_TUBE | {"axial_load_kn": load}
    for response, field in (
        (assess(client, member), "axial_load_kn"),
        (curve(client, "interaction", member), "member.axial_load_kn"),
        (curve(client, "interaction-surface", member), "member.axial_load_kn"),
    ):
        error = refusal(response)
        assert (error["code"], error["field"]) == ("axial_load_out_of_range", field)
        assert "from -3405 to 5790 kN" in error["message"]


def test_a_shape_that_does_not_fit(client):
    error = refusal(assess(client, changed(ENCASED, steel={"depth_mm": 500})))
    assert (error["code"], error["field"]) == ("does_not_fit", "steel.depth_mm")


@pytest.mark.parametrize(
    ("member", "method"),
    [
        (ENCASED, "wakabayashi_minami"),
        (FILLED_TUBE, "wakabayashi_minami"),
        (PLAIN, "wakabayashi_minami"),
        (PAPERS, "fiber"),
        (PAPERS | {"options": {"shear_method": "wakabayashi_minami"}}, "wakabayashi_minami"),
        (ENCASED | {"options": {"flexure_method": "fiber"}}, "fiber"),
    ],
)
def test_the_default_curve(client, member, method):
    answer = curve(client, "interaction", member, points=5).json()
    assert answer["method"] == method
    assert (answer["zone"] is None) == (method == "fiber")


def test_the_papers_column_has_seven_zones(client):
    answer = curve(client, "interaction", PAPERS, method="wakabayashi_minami", points=19).json()
    assert answer["n"] == pytest.approx(np.linspace(-0.4, 1.4, 19))
    assert answer["m"] == pytest.approx(answer["q"])
    assert "".join(answer["zone"]) == "aaabccddddddeeefggg"
    start, end = answer["zone_boundaries"][3:5]
    assert (start["name"], start["zone_below"], start["zone_above"]) == ("n3", "c", "d")
    assert (start["axial_load_kn"], end["axial_load_kn"]) == pytest.approx((950, 3950))
    assert start["shear_kn"] == pytest.approx(731.15, abs=0.01)


@pytest.mark.parametrize(
    ("method", "result"), [("wakabayashi_minami", "shear"), ("superposed_strength", "flexure")]
)
def test_the_curve_agrees_with_assessments_and_with_its_parts(client, method, result):
    answer = curve(client, "interaction", ENCASED, method=method, points=9).json()
    for load, shear in zip(answer["axial_load_kn"], answer["shear_kn"], strict=True):
        assessed = assess(client, ENCASED | {"axial_load_kn": load}).json()[result]
        assert assessed["shear_kn"] == pytest.approx(shear, abs=1e-6)
    assert answer["moment_knm"] == pytest.approx([1.2 * shear for shear in answer["shear_kn"]])
    assert list(answer["shares"]) == ["truss", "arch", "cover", "core", "steel"]
    for name in ("axial_load_kn", "shear_kn"):
        total = np.sum([share[name] for share in answer["shares"].values()], 0)
        assert total == pytest.approx(answer[name])
    parts = answer["parts"]
    assert list(parts) == ["reinforced_concrete", "cover", "core", "steel"]
    peaks = sum(max(part["q"]) for part in parts.values())
    assert peaks == pytest.approx(answer["zone_boundaries"][3]["q"])
    assert parts["steel"]["axial_load_kn"][-1] == pytest.approx(8812 * 0.325)
    assert parts["cover"]["axial_load_kn"][-1] == pytest.approx(200 * 300 * 0.03)


def test_the_surface(client):
    body = {"length_ratios": [4, 2, 10], "points": 19, "axial_ratios": [0.5]}
    answer = curve(client, "interaction-surface", PAPERS, **body).json()
    assert [each["length_ratio"] for each in answer["curves"]] == [4, 2, 10]
    alone = curve(client, "interaction", PAPERS, method="wakabayashi_minami", points=19).json()
    assert answer["curves"][1] == {name: alone[name] for name in answer["curves"][1]}
    (cut,) = answer["m_q_curves"]
    assert cut["length_ratio"] == [2, 4, 10]
    assert cut["q"][:2] == pytest.approx([0.04 + 0.45 * (5**0.5 - 2), 0.04 + 0.45 * (17**0.5 - 4)])
    assert cut["m"] == pytest.approx(np.multiply(cut["q"], [1, 2, 5]))
    assert cut["failure_mode"] == ["shear", "shear", "flexure"]
    assert cut["flexural_m"] == pytest.approx(0.2 * 0.8 + 0.125)


def test_the_surface_by_default_cuts_at_the_members_own_load(client):
    answer = curve(client, "interaction-surface", RECTANGULAR, points=5).json()
    assert len(answer["curves"]) == 8
    loads = [each["axial_load_kn"] for each in answer["m_q_curves"]]
    assert loads == pytest.approx([0, 157, 1200, 2400, 3600, 4800])
    assert {"length_ratios", "bars.per_side"} <= {each["field"] for each in answer["warnings"]}


@pytest.mark.parametrize(
    ("body", "status", "field"),
    [
        ({"member": CIRCULAR}, 422, "member.type"),
        ({"length_ratios": []}, 422, "length_ratios"),
        ({"length_ratios": [2, 0]}, 422, "length_ratios.1"),
        ({"length_ratios": [True]}, 422, "length_ratios.0"),
        ({"axial_ratios": [0.5, 50]}, 422, "axial_ratios.1"),
        ({"length_ratios": [2] * 51}, 413, "length_ratios"),
        ({"axial_ratios": [0.5] * 31}, 413, "axial_ratios"),
        ({"length_ratios": [1, 2, 3], "points": 5000}, 413, "points"),
    ],
)
def test_a_surface_that_cannot_be_drawn(client, body, status, field):
    response = curve(client, "interaction-surface", **{"member": ENCASED} | body)
    assert refusal(response, status)["field"] == field
