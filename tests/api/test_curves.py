import pytest

from app.members.examples import CIRCULAR, RECTANGULAR


def curve(client, route, member=CIRCULAR, **body):
    return client.post(f"/v1/columns/{route}", json={"member": member, **body})


def test_moment_curvature(client):
    answer = curve(client, "moment-curvature", concrete_model="parabola_rectangle").json()
    assert len(answer["curvature_per_mm"]) == len(answer["moment_knm"]) == 100
    assert answer["end_reason"] == "strain_limit"
    points = answer["key_points"]
    assert points["peak"]["moment_knm"] == pytest.approx(301.05, rel=0.002)
    first_yield = points["first_yield"]
    bar_strain = first_yield["curvature_per_mm"] * 371 - first_yield["top_strain"]
    assert bar_strain == pytest.approx(436 / 200_000)
    assert points["cracking"] is None


def test_cracking_needs_tensile_strength(client):
    member = RECTANGULAR | {"axial_load_kn": 0}
    answer = curve(client, "moment-curvature", member, concrete_model="popovics").json()
    # ft = 1.754 on a transformed section modulus of 10.67e6 + 3.29e6 mm³
    assert answer["key_points"]["cracking"]["moment_knm"] == pytest.approx(24.5, rel=0.01)


def test_past_the_models_own_limit(client):
    response = curve(client, "moment-curvature", CIRCULAR | {"axial_load_kn": 5450})
    assert response.status_code == 422
    assert response.json()["errors"][0]["field"] == "member.axial_load_kn"


@pytest.mark.parametrize("method", [None, "fiber", "aij_approximate"])
def test_interaction_runs_from_pure_tension_to_pure_compression(client, method):
    answer = curve(client, "interaction", points=40, method=method).json()
    loads, moments = answer["axial_load_kn"], answer["moment_knm"]
    assert len(loads) == 40
    assert loads[0] == pytest.approx(-1753.3, abs=0.1)
    assert 5250 < loads[-1] < 5524
    assert max(moments[0], moments[-1]) < 0.005 * max(moments)
    assert answer["shear_kn"] == pytest.approx([moment / 0.8 for moment in moments])


def test_interaction_says_where_a_method_gives_no_number(client):
    heavy = CIRCULAR | {"bars": {"count": 20, "diameter_mm": 25, "fy_mpa": 490}}
    answer = curve(client, "interaction", heavy, method="newrc_a").json()
    assert answer["axial_load_kn"][0] > -0.5 * 3770
    assert "points_left_out" in [each["code"] for each in answer["warnings"]]
    assert curve(client, "interaction", method="satomichi").status_code == 422


def test_interaction_stops_at_the_squash_load(client):
    confined = CIRCULAR | {"hoops": {"diameter_mm": 10, "spacing_mm": 50, "fy_mpa": 685}}
    answer = curve(client, "interaction", confined, points=20).json()
    assert len(answer["axial_load_kn"]) == 20
    assert (answer["axial_load_kn"][-1], answer["moment_knm"][-1]) == pytest.approx(
        (5523.2, 0), 1e-4
    )
    assert "cut_at_squash_load" in [each["code"] for each in answer["warnings"]]
