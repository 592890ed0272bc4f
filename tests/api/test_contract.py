import re

import pytest

from app.api.main import create_app

OPERATIONS = [
    (method, path, operation)
    for path, operations in create_app().openapi()["paths"].items()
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
