import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.members import examples
from app.members.examples import BEAM, CIRCULAR
from app.methods.catalogue import METHODS
from tests.builders import beams, changed, rc_columns

ASSESS = "/v1/columns/assess"


def refusal(response):
    assert response.status_code == 422, response.text
    assert response.headers["content-type"] == "application/problem+json"
    return response.json()["errors"][0]


def test_a_column(client):
    answer = client.post(ASSESS, json=CIRCULAR).json()
    assert answer["id"] == "C1"
    assert answer["flexure"]["method"] == "sakino_sun"
    assert answer["flexure"]["shear_kn"] == pytest.approx(307.6 / 0.8, rel=1e-3)
    assert answer["shear"]["terms"]["hoops_kn"] == pytest.approx(97.12, rel=1e-3)
    assert answer["capacity"]["shear_kn"] == pytest.approx(327.27, rel=1e-3)
    assert answer["capacity"]["shear_margin"] == pytest.approx(0.851, abs=1e-3)
    assert answer["capacity"]["governed_by"] == answer["failure_mode"]["by_margin"] == "shear"
    assert answer["methods"] == {}


@pytest.mark.parametrize(("span", "verdict"), [(1200, "flexure_shear"), (2400, "flexure")])
def test_the_flexure_shear_band(client, span, verdict):
    answer = client.post(ASSESS, json=CIRCULAR | {"shear_span_mm": span}).json()
    assert answer["failure_mode"]["by_margin"] == verdict


@pytest.mark.parametrize(
    ("span", "mechanism"), [(900, "shear_compression"), (1350, "diagonal_tension")]
)
def test_a_beam_without_fy_has_no_flexure(client, span, mechanism):
    member = changed(BEAM, tension_steel={"fy_mpa": None}, load={"shear_span_mm": span})
    answer = client.post("/v1/beams/assess", json=member).json()
    assert answer["flexure"] is answer["capacity"]["governed_by"] is None
    assert answer["capacity"]["shear_margin"] is None
    assert answer["failure_mode"]["mechanism"] == mechanism


def test_a_uniform_load(client):
    answer = client.post("/v1/beams/assess", json=examples.UNIFORMLY_LOADED_BEAM).json()
    assert answer["capacity"]["critical_section_mm"] == 450
    assert answer["capacity"]["uniform_load_kn_per_m"] == pytest.approx(163.16 / 2.7, rel=1e-3)


def test_comparison_does_not_change_the_capacity_but_options_do(client):
    member = changed(CIRCULAR, hoops=None)
    plain = client.post(ASSESS, json=member).json()
    compared = client.post(f"{ASSESS}?methods=all", json=member).json()
    assert compared["capacity"] == plain["capacity"]
    assert compared["skipped"]["newrc_a"]["code"] == "needs_hoops"
    listed = client.post(f"{ASSESS}?methods=miyake,ohno_arakawa", json=member).json()
    assert list(listed["methods"]) == ["miyake", "ohno_arakawa"]
    chosen = client.post(ASSESS, json=member | {"options": {"shear_method": "miyake"}}).json()
    assert chosen["capacity"]["shear_kn"] == listed["methods"]["miyake"]["shear_kn"]


def test_an_inner_spiral_is_said_to_be_left_out_once(client):
    warnings = client.post(ASSESS, json=examples.INNER_SPIRAL).json()["warnings"]
    assert [each["code"] for each in warnings].count("inner_spiral_ignored") == 1


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"axial_load_kn": 5450}, "axial_load_kn", "5396 kN"),
        ({"hoops": None, "options": {"shear_method": "newrc_a"}}, "hoops", "newrc_a"),
        ({"options": {"shear_method": "fiber"}}, "options.shear_method", "miyake_modified"),
        ({"options": {"shear_method": "satomichi"}}, "options.shear_method", "miyake_modified"),
        ({"options": {"shear_method": "newrc2"}}, "options.shear_method", "aij_b"),
    ],
)
def test_a_chosen_method_never_falls_back(client, changes, field, words):
    error = refusal(client.post(ASSESS, json=changed(CIRCULAR, **changes)))
    assert error["field"] == field
    assert words in error["message"]


@pytest.mark.parametrize("value", ["NaN", "1e999", "-Infinity", "true", '"abc"', "null", "[1]"])
def test_what_is_not_a_number(client, value):
    body = json.dumps(CIRCULAR | {"fc_mpa": "?"}).replace('"?"', value)
    assert refusal(client.post(ASSESS, content=body))["field"] == "fc_mpa"


@pytest.mark.parametrize(
    "body", [b"", b"{", b"[" * 100_000, b'{"a":' * 5000, b"\xff\x00", b"[]", b"1", b'"\\ud800"']
)
@pytest.mark.parametrize("path", [ASSESS, "/v1/beams/assess", "/v1/columns/interaction"])
def test_broken_json(client, path, body):
    assert refusal(client.post(path, content=body))["message"]


@pytest.mark.parametrize(
    ("query", "field", "words"),
    [
        ("method=all", "method", "`methods`"),
        ("methods=miyaki", "methods", "`miyake`"),
        ("methods=all&methods=miyake", "methods", "once"),
        ("hinges=perhaps", "hinges", "boolean"),
    ],
)
def test_bad_queries(client, query, field, words):
    error = refusal(client.post(f"{ASSESS}?{query}", json=CIRCULAR))
    assert error["field"] == field
    assert words in error["message"]


def test_a_bad_member_spoils_no_other(client):
    demands = [{"shear_kn": shear, "resistance_factor": 1} for shear in (100, 1000)]
    members = [CIRCULAR | {"demand": demand} for demand in demands]
    members += [CIRCULAR | {"id": "bad", "fc_mpa": -1}, 7, CIRCULAR]
    answer = client.post(f"{ASSESS}-batch", json={"members": members}).json()
    assert [each["id"] for each in answer["results"]] == ["C1", "C1", "bad", None, "C1"]
    assert answer["results"][2]["error"]["errors"][0]["field"] == "fc_mpa"
    counts = {"errors": 2, "pass": 1, "fail": 1, "not_verified": 0, "without_demand": 1}
    assert answer["summary"] == {"members": 5, **counts}


@pytest.mark.parametrize(("kind", "strategy"), [("columns", rc_columns()), ("beams", beams())])
@settings(max_examples=40)
@given(data=st.data())
def test_a_batch_gives_what_single_calls_give(client, kind, strategy, data):
    drawn = data.draw(st.lists(strategy, min_size=3, max_size=6))
    members = [member.model_dump(exclude_unset=True) for member in drawn]
    batch = client.post(f"/v1/{kind}/assess-batch?methods=all", json={"members": members}).json()
    for member, result in zip(members, batch["results"], strict=True):
        single = client.post(f"/v1/{kind}/assess?methods=all", json=member)
        assert single.status_code in (200, 422)
        assert single.json() == result.get("error", result)


def test_the_catalogue(client):
    listed = {each["id"]: each for each in client.get("/v1/methods").json()}
    assert list(listed) == list(METHODS)
    assert listed["aci_318_19"]["members"] == ["circular", "rectangular", "beam", "frame_beam"]
    assert listed["sakino_sun"]["provenance"] == "unconfirmed"
    miyake = client.get("/v1/methods/miyake_modified").json()
    assert miyake == listed["miyake_modified"]
    assert miyake["tested_range"]["circular"]["fc_mpa"] == {"min": 18.9, "max": 49.6}
    assert client.get("/v1/methods/nothing").status_code == 404


@pytest.mark.parametrize("member", [CIRCULAR, CIRCULAR | {"fc_mpa": 4000}, {"id": "x" * 300_000}])
def test_a_query_of_defaults_changes_nothing(client, member):
    plain, asked = (client.post(path, json=member) for path in (ASSESS, f"{ASSESS}?hinges=false"))
    assert (plain.status_code, plain.content) == (asked.status_code, asked.content)
    assert plain.headers.keys() == asked.headers.keys()


def test_a_built_in_calibration_can_be_asked_for_by_its_id(client):
    plain = client.post(ASSESS, json=CIRCULAR).json()
    for part in ("best_estimate", "hysteresis"):
        pinned = client.post(f"{ASSESS}?calibration={plain[part]['calibration']}", json=CIRCULAR)
        assert pinned.json()[part] == plain[part]


def test_hinges_without_a_model_are_skipped_with_the_reason(client):
    answer = client.post(f"{ASSESS}?hinges=true", json=CIRCULAR | {"shear_span_mm": 100_000}).json()
    assert answer["skipped"]["hinges"]["code"] == "too_slender"


@pytest.mark.parametrize(("axial_load_kn", "warned"), [(750, False), (2500, True)])
def test_a_heavily_loaded_skeleton_warns_of_collapse(client, axial_load_kn, warned):
    member = CIRCULAR | {"axial_load_kn": axial_load_kn}
    model = client.post(ASSESS, json=member).json()["hysteresis"]
    assert ("axial_collapse_not_modelled" in [each["code"] for each in model["warnings"]]) == warned


def test_probes_may_use_head(client):
    assert [client.head(path).status_code for path in ("/healthz", "/readyz")] == [200, 200]


def test_a_first_row_of_dashes_is_refused_and_not_taken_for_units(client):
    table = "id,width_mm,effective_depth_mm,fc_mpa\nB0,-,-,-\nB1,300,450,30\n"
    answer = client.post("/v1/beams/assess-batch", content=table).json()
    assert [each["id"] for each in answer["results"]] == ["B0", "B1"]
