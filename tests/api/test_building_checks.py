"""`POST /v1/checks` with JSON, and the same through `local` and the client."""

import json

import pytest

from app import local
from app.checks import building as building_module
from app.checks.examples import BUILDING
from app.client import Client
from app.files import check_json
from app.files.json_lists import MAX_ITEM_BYTES

COLUMN, BEAM = BUILDING["members"]
CASES = BUILDING["cases"]


def post(client, query="", **parts):
    return client.post(f"/v1/checks{query}", json=BUILDING | parts)


def fields(problem):
    return [each["field"] for each in problem["errors"]]


def test_a_building_is_answered_in_order_with_every_setting_used(client):
    answer = post(client, basis={"name": "en_1992_2004", "alpha_cc": 0.85}).json()
    assert answer["basis"] == {
        "name": "en_1992_2004",
        "second_order_included": False,
        "gamma_c": 1.5,
        "gamma_s": 1.15,
        "alpha_cc": 0.85,
    }
    column, beam = answer["results"]
    assert (column["id"], column["status"], beam["status"]) == ("C1", "pass", "pass")
    assert [case["name"] for case in beam["cases"]] == ["1.2D+L+Ex", "1.2D+1.6L"]
    assert column["governing"]["location"] == "2F foot"
    assert {"imperfections", "slenderness", "joints"} <= set(column["not_checked"])
    assert answer["summary"].items() >= {"members": 2, "pass": 2, "cases": 3}.items()


def test_governing_keeps_the_worst_case_of_each_limit_state(client):
    actions = [(100, 10), (400, 10), (50, 10), (10, 300), (10, 20)]
    cases = [
        {"member": "C1", "name": f"{n}", "axial_load_kn": 900, "moment_knm": m, "shear_kn": v}
        for n, (m, v) in enumerate(actions)
    ]
    whole, governing = (
        post(client, query, members=[COLUMN], cases=cases).json()["results"][0]
        for query in ("", "?cases=governing")
    )
    assert governing == whole | {"cases": [whole["cases"][1], whole["cases"][3]]}


def test_one_member_can_be_asked_for_and_comes_back_as_read(client):
    answer = post(client, "?member=G1").json()
    (beam,) = answer["results"]
    assert beam["member"] == BEAM
    assert answer["summary"].items() >= {"members": 1, "errors": 0, "cases": 2}.items()
    assert fields(post(client, "?member=G2").json()) == ["member"]


@pytest.mark.parametrize(
    ("parts", "field"),
    [
        ({"basis": None}, "basis"),
        ({"basis": {"name": "aci_318"}}, "basis.name"),
        ({"basis": {"name": "aci_318_19", "gamma_c": 1.5}}, "basis.gamma_c"),
        ({"basis": {"name": "en_1992_2004", "gamma_c": 0.67}}, "basis.gamma_c"),
        ({"basis": {"name": "factored", "flexure_factor": 0.9}}, "basis.shear_factor"),
        ({"members": []}, "members"),
        ({"cases": {}}, "cases"),
        ({"project": {"title": "A"}}, "project.title"),
    ],
)
def test_a_bad_request_is_refused_by_its_field(client, parts, field):
    response = post(client, **parts)
    assert (response.status_code, fields(response.json())) == (422, [field])


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"fc_mpa": 4000}, "fc_mpa"),
        ({"width_mm": "600"}, "width_mm"),
        ({"effective_length_mm": 3}, "effective_length_mm"),
        ({"type": "beam"}, "type"),
        ({"hoops": COLUMN["hoops"] | {"spiral": True}}, "hoops.spiral"),
    ],
)
def test_a_bad_member_spoils_no_other(client, change, field):
    answer = post(client, members=[COLUMN | change, BEAM]).json()
    bad, good = answer["results"]
    assert (bad["id"], fields(bad["error"])) == ("C1", [field])
    assert good == post(client).json()["results"][1]
    assert answer["summary"]["errors"] == 1


def test_members_that_share_an_id_are_both_refused(client):
    results = post(client, members=[COLUMN, COLUMN, BEAM]).json()["results"]
    assert [fields(each["error"]) for each in results[:2]] == [["id"], ["id"]]


@pytest.mark.parametrize(
    "change", [{"axial_load_kn": None}, {"moment_knm": "465"}, {"moment": 1}, {"shear_kn": 1e300}]
)
def test_a_case_that_cannot_be_read_keeps_its_member_from_passing(client, change):
    answer = post(client, cases=[*CASES, CASES[0] | change]).json()
    column, beam = answer["results"]
    assert (column["status"], beam["status"]) == ("not_verified", "pass")
    assert [case["status"] for case in column["cases"]] == ["pass", "not_verified"]
    assert f"cases.3.{next(iter(change))}" in [each["field"] for each in column["reasons"]]
    assert column["required_spacing_mm"] is None
    assert answer["summary"]["case_errors"] == 1


@pytest.mark.parametrize("case", [CASES[0] | {"member": "C 1"}, {"name": "D"}, 7])
def test_a_case_without_its_member_is_an_error(client, case):
    answer = post(client, cases=[*CASES, case]).json()
    assert answer["results"][2]["error"]["errors"][0]["code"] == "unknown_member"
    assert answer["summary"].items() >= {"errors": 1, "case_errors": 1, "pass": 2}.items()


def long_body():
    """Long enough to be read an item at a time."""
    return json.dumps(BUILDING)[:-1].ljust(MAX_ITEM_BYTES + 1) + "}"


def test_a_long_body_gives_the_answer_of_a_short_one(client):
    assert client.post("/v1/checks", content=long_body()).json() == post(client).json()
    assert client.post("/v1/checks", content=long_body()[:-1]).status_code == 422


def test_too_many_cases_are_refused_before_any_is_read(client, monkeypatch):
    monkeypatch.setitem(check_json._MOST, "cases", 2)
    monkeypatch.setattr(building_module.Building, "add_case", None)
    response = client.post("/v1/checks", content=long_body())
    assert (response.status_code, fields(response.json())) == (413, ["cases"])


def test_the_bases_are_listed_with_their_settings_and_clauses(client):
    bases = {each["name"]: each for each in client.get("/v1/bases").json()}
    assert list(bases) == ["aci_318_19", "en_1992_2004", "japan_ultimate", "factored"]
    assert all(each["clauses"] and each["not_checked"] for each in bases.values())
    settings = {each["name"]: each for basis in bases.values() for each in basis["settings"]}
    assert settings["gamma_c"].items() >= {"type": "number", "default": 1.5}.items()
    assert settings["shear_equation"]["choices"] == ["mean", "min"]
    assert settings["flexure_factor"]["required"]


def test_local_and_the_client_give_the_answer_of_the_service(client, server_url):
    expected = post(client, "?cases=governing").json()
    with Client(server_url) as remote:
        assert len(remote.bases()) == 4
        for check in (local.check, remote.check):
            whole = check(BUILDING, governing_only=True)
            in_parts = check(iter([COLUMN, BEAM]), CASES, basis="aci_318_19", governing_only=True)
            assert whole.model_dump(mode="json") == in_parts.model_dump(mode="json") == expected
            with pytest.raises(local.ProblemError, match="basis"):
                check([COLUMN], CASES)
