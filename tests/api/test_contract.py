import re

import pytest

from app.api import codes
from app.api.example_answers import ANSWERS
from app.api.main import create_app
from tests import notice_codes

CONTRACT = create_app().openapi()
OPERATIONS = [
    (method, path, operation)
    for path, operations in CONTRACT["paths"].items()
    for method, operation in operations.items()
]
CALCULATIONS = ("/v1/columns", "/v1/beams", "/v1/hysteresis")


def examples_of(operation):
    content = operation.get("requestBody", {}).get("content", {})
    return content.get("application/json", {}).get("examples", {})


@pytest.mark.parametrize(("method", "path", "operation"), OPERATIONS, ids=lambda x: str(x)[:40])
def test_each_route_is_described_and_typed(method, path, operation):
    assert operation["description"]
    for status, response in operation["responses"].items():
        assert status == "204" or all(each["schema"] for each in response["content"].values())
    assert examples_of(operation) or "requestBody" not in operation


@pytest.mark.parametrize(
    ("path", "example"),
    [
        pytest.param(path, example["value"], id=f"{path}-{name}")
        for _, path, operation in OPERATIONS
        if path.startswith(CALCULATIONS)
        for name, example in examples_of(operation).items()
    ],
)
def test_each_example_of_a_calculation_works(client, path, example):
    response = client.post(path, json=example)
    assert response.status_code == 200, response.text
    assert '"error":{' not in response.text


def test_every_property_is_described():
    bare = [
        f"{name}.{field}"
        for name, schema in CONTRACT["components"]["schemas"].items()
        for field, each in schema.get("properties", {}).items()
        if not each.get("description")
    ]
    assert not bare, f"Give each of these a docstring: {bare}"


@pytest.mark.parametrize("operation_id", ANSWERS)
def test_an_example_answer_is_what_the_route_gives(client, operation_id):
    path, operation = next((p, o) for _, p, o in OPERATIONS if o["operationId"] == operation_id)
    [(name, shown)] = operation["responses"]["200"]["content"]["application/json"][
        "examples"
    ].items()
    assert_abridges(
        shown["value"], client.post(path, json=examples_of(operation)[name]["value"]).json()
    )


def assert_abridges(shown, whole):
    if isinstance(whole, dict):
        assert shown.keys() == whole.keys()
        for name in whole:
            assert_abridges(shown[name], whole[name])
    elif isinstance(whole, list):
        assert bool(shown) == bool(whole)
        for pair in zip(shown, whole, strict=False):
            assert_abridges(*pair)
    else:
        assert shown == pytest.approx(whole, rel=1e-3, abs=1e-9)


def test_the_contract_lists_the_codes_of_the_source_and_no_others():
    found = {code for code, _, _ in notice_codes.codes_in(notice_codes.trees())}
    listed = set(re.findall(r"^\| `(\w+)` \| \S", CONTRACT["info"]["description"], re.MULTILINE))
    assert listed == codes.meanings().keys()
    missing = sorted(found - listed)
    assert not missing, f"Give each of these a line in app/api/codes.txt: {missing}"
    # The source puts these together from parts.
    built = {"flexure_exceeded", "shear_exceeded", "shear_tension_exceeded", "method_not_allowed"}
    texts = "".join(path.read_text("utf-8") for path in notice_codes.SOURCE.rglob("*.py"))
    assert not [code for code in listed - found - built if f'"{code}"' not in texts]


def test_the_docs_page_needs_no_internet(client):
    page = client.get("/docs").text
    assert "://" not in page
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(assets) == 3
    assert {client.get(asset).status_code for asset in assets} == {200}


def test_unknown_routes_and_verbs_get_problems(client):
    for response, status in ((client.get("/v2"), 404), (client.get("/v1/columns/assess"), 405)):
        assert response.status_code == response.json()["status"] == status
        assert response.headers["content-type"] == "application/problem+json"


@pytest.mark.parametrize(
    ("path", "allowed"),
    [
        ("/v1/datasets/d", "DELETE, GET, PUT"),
        ("/v1/datasets/d/specimens", "GET, POST"),
        ("/v1/datasets/d/specimens/s/loop", "DELETE, GET, PUT"),
        ("/v1/calibrations", "GET, POST"),
        ("/v1/members/drawing", "POST"),
        ("/", "GET, HEAD"),
        ("/static-offline-docs/swagger-ui.css", "GET, HEAD"),
    ],
)
def test_a_405_lists_every_method_of_its_path(client, path, allowed):
    response = client.patch(path)
    assert (response.status_code, response.headers["allow"]) == (405, allowed)
