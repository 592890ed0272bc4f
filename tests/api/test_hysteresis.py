import json

import pytest

from app.hysteresis import examples
from app.hysteresis.examples import LOOP, MODEL, RESPONSE

BASE = "/v1/hysteresis"
TABLE = "displacement_mm,force_kn\n" + "".join(
    f"{x},{y}\n" for x, y in zip(*LOOP.values(), strict=True)
)


def answer(client, route, **request):
    response = client.post(f"{BASE}/{route}", **request)
    assert response.status_code == 200, response.text
    return response.json()


@pytest.mark.parametrize("route", ["simulate", "fit", "respond", "export"])
def test_the_contracts_examples_work_without_warnings(client, route):
    operation = client.get("/openapi.json").json()["paths"][f"{BASE}/{route}"]["post"]
    for example in operation["requestBody"]["content"]["application/json"]["examples"].values():
        assert answer(client, route, json=example["value"])["warnings"] == []


def test_simulate_gives_a_force_for_each_displacement(client):
    result = answer(client, "simulate", json={"model": MODEL, "displacement_mm": [0, 15, -15, 15]})
    assert result["force_kn"] == pytest.approx([0, 183.33, -183.33, 183.33], abs=0.01)


def test_fit_takes_json_a_table_and_a_form_alike(client):
    from_json = answer(client, "fit", json=LOOP)
    assert answer(client, "fit", content=TABLE, headers={"Content-Type": "text/csv"}) == from_json
    assert answer(client, "fit", files={"file": ("loop.csv", TABLE)}) == from_json


def test_a_fitted_model_is_valid_on_every_route(client):
    fitted = answer(client, "fit?symmetric=true", json=LOOP)["model"]
    assert fitted["skeleton"]["negative"] is None
    assert answer(client, "simulate", json={"model": fitted, "protocol": "iguchi"})["cycles"]
    assert answer(client, "respond", json=RESPONSE | {"model": fitted})["ductility"] > 1
    protocol = answer(client, "export", json={"model": fitted})["difference"]["protocol"]
    assert answer(client, "simulate", json={"model": fitted, "protocol": protocol})["cycles"]


def test_export_gives_the_bare_script_on_request(client):
    response = client.post(
        f"{BASE}/export?format=tcl", json={"model": MODEL}, headers={"Accept": "text/plain"}
    )
    assert response.text == answer(client, "export?format=tcl", json={"model": MODEL})["script"]
    assert "\nuniaxialMaterial HystereticSM 1" in response.text


BACKWARDS = MODEL | {"skeleton": {"positive": MODEL["skeleton"]["positive"][::-1]}}


@pytest.mark.parametrize(
    ("route", "body", "field", "words"),
    [
        ("export", {"model": BACKWARDS}, "model.skeleton.positive", "out of order"),
        ("export?format=abaqus", {"model": MODEL}, "format", "tcl"),
        ("fit", LOOP | {"force_kn": [1, 2]}, "force_kn", "equal length"),
        ("fit", {key: list(range(50)) for key in LOOP}, "displacement_mm", "no cycles"),
        (
            "simulate",
            {"model": MODEL, "displacement_mm": [0, float("nan")]},
            "displacement_mm.1",
            "",
        ),
        ("simulate", {"model": MODEL, "protocol": {"names": "iguchi"}}, "protocol.names", "`name`"),
        ("respond", RESPONSE | {"damping_ratio": 5}, "damping_ratio", "0.05"),
        ("respond", RESPONSE | {"p_delta": {"axial_load_kn": 9}}, "p_delta.height_mm", "needs"),
    ],
)
def test_bad_input_is_a_422_that_says_so(client, route, body, field, words):
    response = client.post(f"{BASE}/{route}", content=json.dumps(body))
    assert response.status_code == 422
    error = response.json()["errors"][0]
    assert error["field"] == field
    assert words in error["message"]


def test_too_long_a_history_is_a_413(client):
    body = examples.SIMULATIONS["history"] | {"displacement_mm": [0] * 1_000_001}
    assert client.post(f"{BASE}/simulate", json=body).status_code == 413
