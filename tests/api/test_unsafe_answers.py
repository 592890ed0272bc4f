"""Inputs for which a plausible wrong answer is easy to give. Their values are made up."""

import json
from pathlib import Path

import pytest

from app.members.examples import BEAM, CIRCULAR, ENCASED, FILLED_TUBE, RECTANGULAR
from app.methods.catalogue import METHODS
from tests.builders import changed

BEAM_SHEAR = [
    each.id
    for each in METHODS.values()
    if "beam" in each.tested and each.quantity == "shear" and each.id != "niwa_deep"
]


def hard(name, **changes):
    path = Path(__file__).parents[1] / "hard_inputs" / f"{name}.json"
    return changed(json.loads(path.read_text(encoding="utf-8")), **changes)


@pytest.fixture
def assess(client):
    def post(member, status=200):
        route = "beams" if "load" in member else "columns"
        answer = client.post(f"/v1/{route}/assess", json=member)
        assert answer.status_code == status, answer.text
        return answer.json()

    return post


def said(notices):
    return {each["code"]: each["message"] for each in notices}


def keys(notices):
    return [(each["code"], each["field"]) for each in notices]


def test_the_factor_reduces_the_axial_strength_too(assess):
    check = assess(hard("factor-not-on-axial"))["check"]
    assert (check["status"], check["flexure"]["at_raised_load"]) == ("fail", True)
    assert check["flexure"]["strength_knm"] == pytest.approx(223, abs=1)
    assert check["utilisation"] == check["flexure"]["utilisation"] == pytest.approx(1.25, abs=0.01)
    assert check["shear"]["utilisation"] < 1


def test_a_raised_axial_load_never_adds_strength(assess):
    answer = assess(hard("factor-not-on-axial", axial_load_kn=500))
    flexure = answer["check"]["flexure"]
    assert flexure["strength_knm"] == pytest.approx(0.65 * answer["flexure"]["moment_knm"])
    assert not flexure["at_raised_load"]


@pytest.mark.parametrize(
    ("member", "axial"),
    [
        (ENCASED, 6000),
        (FILLED_TUBE, 2500),
        (changed(RECTANGULAR, options={"shear_method": "wakabayashi_minami"}), 3000),
        (RECTANGULAR, -500),
    ],
)
def test_it_does_so_under_plastic_theory_and_in_tension(assess, member, axial):
    demand = {"shear_kn": 10, "resistance_factor": 0.65}
    check = assess(changed(member, axial_load_kn=axial, demand=demand))["check"]
    raised = assess(changed(member, axial_load_kn=axial / 0.65))
    assert check["flexure"]["strength_kn"] == pytest.approx(0.65 * raised["flexure"]["shear_kn"])
    if raised["capacity"]["governed_by"] == "combined":
        assert check["shear"]["strength_kn"] == pytest.approx(0.65 * raised["shear"]["shear_kn"])


@pytest.mark.parametrize("member", [RECTANGULAR, ENCASED, FILLED_TUBE])
def test_an_axial_load_past_the_factored_range_fails(assess, member):
    demand = {"shear_kn": 0, "resistance_factor": 0.1}
    check = assess(changed(member, axial_load_kn=3000, demand=demand))["check"]
    assert (check["status"], check["utilisation"]) == ("fail", None)
    assert "axial_load_exceeded" in said(check["reasons"])


def test_a_demand_above_the_best_estimate_does_not_pass(assess):
    answer = assess(hard("pass-above-estimate"))
    best, capacity = answer["best_estimate"], answer["capacity"]["shear_kn"]
    assert best["shear_kn"] < capacity
    assert ("capacity_above_p95" in said(answer["warnings"])) == (capacity > best["p95_kn"])

    def at(force):
        return assess(
            hard("pass-above-estimate", demand={"shear_kn": force, "resistance_factor": 1})
        )

    above, within, below = at(1.001 * best["shear_kn"]), at(0.999 * best["shear_kn"]), at(1)
    assert above["check"]["status"] == "not_verified"
    assert list(said(above["check"]["reasons"])) == ["above_best_estimate"]
    assert within["check"]["status"] == "pass"
    assert "demand_above_p05" in said(within["warnings"])
    assert "demand_above_p05" not in said(below["warnings"])


def test_a_pass_just_under_the_best_estimate_is_warned_of(assess):
    answer = assess(hard("pass-above-estimate"))
    best = answer["best_estimate"]
    assert best["p05_kn"] < 204 < best["shear_kn"]
    assert answer["check"]["status"] == "pass"
    assert {"demand_above_p05", "capacity_above_p95"} <= set(said(answer["warnings"]))


def test_the_first_estimate_stops_this_pass(client):
    query = "/v1/columns/assess?calibration=best-estimate-1"
    answer = client.post(query, json=hard("pass-above-estimate")).json()
    assert answer["best_estimate"]["shear_kn"] == pytest.approx(199, abs=1)
    assert answer["check"]["status"] == "not_verified"
    assert "capacity_above_p95" in said(answer["warnings"])


def test_jsce_counts_a_deep_beams_stirrups_by_its_own_rule(assess):
    beam = changed(
        BEAM,
        width_mm=200,
        effective_depth_mm=400,
        tension_steel={"area_mm2": 2400},
        stirrups={"ratio": 0.012, "fy_mpa": 345},
        load={"shear_span_mm": 720},
        options={"shear_method": "jsce"},
    )
    assert assess(beam)["shear"]["shear_kn"] == pytest.approx(283.3, abs=0.1)


@pytest.mark.parametrize("method", ["aci_318_05", "aci_318_19"])
def test_aci_caps_the_root_of_fc_in_a_column(assess, method):
    strong, at_cap = (
        assess(changed(RECTANGULAR, fc_mpa=fc, options={"shear_method": method}))["shear"]
        for fc in (100, 8.3**2)
    )
    assert strong["terms"]["concrete_kn"] == pytest.approx(at_cap["terms"]["concrete_kn"])


def test_aij_says_which_form_it_takes(assess):
    plain = assess(changed(RECTANGULAR, options={"shear_method": "aij_a"}))
    hinged = assess(changed(RECTANGULAR, options={"shear_method": "aij_a", "hinge_rotation": 0.02}))
    assert "without a hinge" in said(plain["warnings"])["no_hinge_assumed"]
    assert "no_hinge_assumed" not in said(hinged["warnings"])
    assert hinged["shear"]["terms"]["form"] == "with a hinge"
    assert hinged["shear"]["terms"]["nu"] == pytest.approx(0.7 * plain["shear"]["terms"]["nu"])


def test_a_hogging_moment_says_which_steel_is_in_tension(assess):
    hogging = assess(hard("hogging-moment"))
    sagging = assess(hard("hogging-moment", demand={"moment_knm": 250}))
    assert hogging["check"] == sagging["check"]
    assert hogging["check"]["status"] == "pass"
    assert "`tension_steel` in tension" in said(hogging["warnings"])["negative_demand"]
    assert "negative_demand" not in said(sagging["warnings"])


def test_a_failing_moment_says_where_it_came_from(assess):
    reason = said(assess(hard("moment-from-shear"))["check"]["reasons"])["flexure_exceeded"]
    # 350 kN × 7 m/4
    assert "612.5 kN·m, is derived from the shear force" in reason
    assert "480 kN·m, passes" in reason
    given = assess(hard("moment-from-shear", demand={"moment_knm": 700}))["check"]["reasons"]
    assert "the given moment, 700 kN·m" in said(given)["flexure_exceeded"]


@pytest.mark.parametrize("method", BEAM_SHEAR)
@pytest.mark.parametrize(
    ("name", "field"),
    [("stirrups-a-depth-apart", "stirrups.spacing_mm"), ("wide-beam-two-legs", "stirrups.legs")],
)
def test_sparse_stirrups_never_pass(assess, name, field, method):
    check = assess(hard(name, options={"shear_method": method}))["check"]
    assert check["status"] != "pass"
    assert ("sparse_web_steel", field) in keys(check["reasons"])


def test_a_wall_like_column_needs_more_than_two_legs(assess):
    sparse = ("sparse_web_steel", "hoops.legs")
    assert sparse in keys(assess(changed(RECTANGULAR, width_mm=1200))["warnings"])
    tied = changed(RECTANGULAR, width_mm=1200, hoops={"legs": 5})
    assert sparse not in keys(assess(tied)["warnings"])


@pytest.mark.parametrize(
    ("fc", "ratio", "strength", "warned"),
    # The last is (0.17 × 5 + 0.462) × 144.
    [(45, 0.001, 225, True), (46, 0.001, 145, True), (25, 0.0011, 188.9, False)],
)
def test_acis_step_at_the_least_stirrups_is_warned_of(assess, fc, ratio, strength, warned):
    answer = assess(hard("aci-minimum-stirrups", fc_mpa=fc, stirrups={"ratio": ratio}))
    assert answer["shear"]["shear_kn"] == pytest.approx(strength, abs=0.6)
    assert (("near_discontinuity", "stirrups") in keys(answer["warnings"])) == warned


def test_a_mode_that_is_not_the_likeliest_says_why(assess):
    warned = []
    for span in range(700, 1700, 25):
        answer = assess(changed(CIRCULAR, shear_span_mm=span, hoops={"spacing_mm": 40}))
        mode, chances = answer["failure_mode"]["mode"], answer["failure_mode"]["probabilities"]
        warned.append("mode_not_likeliest" in said(answer["warnings"]))
        assert warned[-1] == (chances[mode] < max(chances.values()))
    assert any(warned)


def test_each_warning_is_said_once(assess):
    demand = {"shear_kn": 10, "resistance_factor": 0.75}
    answer = assess(changed(CIRCULAR, fc_mpa=200, demand=demand))
    assert len(set(keys(answer["warnings"]))) == len(answer["warnings"])
    [warning] = [each for each in answer["check"]["reasons"] if each["field"] == "fc_mpa"]
    assert warning in answer["warnings"]
    assert warning["message"].count("200 MPa") == 1
    assert "`sakino_sun`" in warning["message"]
    assert "`miyake_modified`" in warning["message"]


def test_a_member_in_inches_gets_hints_that_are_safe_to_follow(assess):
    errors = {each["field"]: each["message"] for each in assess(hard("inches-hint"), 422)["errors"]}
    assert "in inches, send 457" in errors["width_mm"]
    assert "metres" not in errors["width_mm"]
    assert "in ksi, send 414" in errors["bars.fy_mpa"]
    assert "Convert the other values too" in errors["depth_mm"]


@pytest.mark.parametrize(
    ("changes", "hint"),
    [
        ({"axial_load_kn": None, "axial_load_kip": 300}, "send `axial_load_kn`: 1334.5."),
        ({"fc_mpa": None, "fc_psi": 4000}, "send `fc_mpa`: 27.579."),
        ({"cover_mm": None, "cover_cm": "4"}, "Convert it to mm, and send that as `cover_mm`."),
        ({"fc_mpa": 300}, "if this is in kgf/cm², send 29.4."),
        ({"fc_mpa": 4000}, "if this is in psi, send 27.6."),
        ({"cover_mm": 0.75}, "if this is in cm, send 7.5; if in inches, send 19.1."),
        ({"demand": {"shear_kn": 1, "resistance_factor": 75}}, "send 0.75."),
    ],
)
def test_a_hint_converts_the_value(assess, changes, hint):
    errors = assess(changed(RECTANGULAR, **changes), 422)["errors"]
    assert any(hint in each["message"] for each in errors), errors


@pytest.mark.parametrize(
    "changes",
    [
        {"demand": {"shear_kn": 1, "resistance_factor": 1.128}},
        {"demand": {"shear_kn": 1, "cross_moment_knm": 5, "resistance_factor": 1}},
        {"demand": {"shear_kn": 1, "moment_kn": 5, "resistance_factor": 1}},
        {"fcu_mpa": 37},
        {"span_mm": 3000},
        {"axial_load_ton": 80},
        {"axial_load_kn": 9e8},
    ],
)
def test_no_hint_is_given_that_would_mislead(assess, changes):
    [error] = assess(changed(RECTANGULAR, **changes), 422)["errors"]
    assert "send" not in error["message"]
    assert "Did you mean" not in error["message"]
