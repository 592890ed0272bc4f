"""Expected values are hand calculations for the example columns at a moment of 300 kN·m."""

import pytest

from app.hysteresis.prediction.hinges import hinge_parameters
from app.members import examples
from tests.builders import circular, rectangular


def assert_holds(hinge, **expected):
    assert {name: hinge[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_asce_41_for_a_rectangle():
    # n = 0.03271, ρt = 0.006335, Vy = 260.9 kN, Vcol = 113.7 + 291.9 kN.
    assert_holds(
        hinge_parameters(rectangular(), 300, False)["asce_41_17"],
        shear_ratio=0.6432,
        moment_knm=300,
        a_rad=0.02979,
        b_rad=0.08029,
        c=0.2269,
        immediate_occupancy_rad=0.004469,
        life_safety_rad=0.03263,
        collapse_prevention_rad=0.04568,
        effective_stiffness_ratio=0.3,
    )


def test_asce_41_for_a_circle_is_marked_as_unconfirmed():
    # n = 0.1989, ρt = 0.002356, Vy = 375 kN, Vcol = 196.4 + 98.9 kN.
    hinge = hinge_parameters(circular(), 300, True)["asce_41_17"]
    assert_holds(hinge, shear_ratio=1.2699, moment_knm=236.2, a_rad=0.004141, b_rad=0.03436)
    assert hinge["provenance"] == "unconfirmed"


def test_asce_41_at_the_ends_of_its_table():
    crushed = hinge_parameters(rectangular(axial_load_kn=3600), 300, False)["asce_41_17"]
    assert (crushed["b_rad"], crushed["c"]) == (crushed["a_rad"], 0)
    bare = hinge_parameters(rectangular(hoops=None), 300, True)["asce_41_17"]
    assert "a_rad" not in bare
    assert "no rotations" in bare["note"]


def test_haselton():
    hinge = hinge_parameters(rectangular(), 300, False)["haselton"]
    assert_holds(
        hinge,
        plastic_rotation_rad=0.06855,
        post_capping_rotation_rad=0.1,
        effective_stiffness_ratio=0.2,
        capping_moment_ratio=1.2105,
        yield_rotation_rad=0.010745,
        **{"lambda": 86.23},
    )
    assert "fails in shear" in hinge_parameters(rectangular(), 300, True)["haselton"]["note"]


def test_hinges_come_on_request_and_the_model_stays_usable(client):
    answer = client.post("/v1/columns/assess?hinges=true", json=examples.RECTANGULAR).json()
    model = answer["hysteresis"]
    assert model["hinges"]["haselton"]["yield_moment_knm"] == answer["flexure"]["moment_knm"]
    assert set(model["hinges"]) == {"asce_41_17", "haselton"}
    cracking = model["skeleton"]["positive"][0]
    body = {"model": model, "displacement_mm": [cracking["displacement_mm"]]}
    forces = client.post("/v1/hysteresis/simulate", json=body).json()["force_kn"]
    assert forces == pytest.approx([cracking["force_kn"]])


def test_other_members_are_told_why_they_have_none(client):
    answer = client.post("/v1/columns/assess?hinges=true", json=examples.ENCASED).json()
    assert answer["hysteresis"]["hinges"] is None
    assert answer["skipped"]["hinges"]["code"] == "wrong_member_type"
