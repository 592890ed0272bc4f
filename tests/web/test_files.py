"""The workbench's files, and how they are served. These need no browser."""

import re

import pytest

from app.api.routes.pages import WEB
from app.texts.catalogue import japanese

SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in WEB.rglob("*.js"))


def test_every_text_of_the_page_has_japanese():
    used = set(re.findall(r'\bt\(\s*"([^"]+)"', SOURCE))
    assert len(used) > 300
    assert used - japanese().keys() == set()


def test_no_script_turns_text_into_markup():
    assert re.findall(r"innerHTML|outerHTML|insertAdjacentHTML|document\.write", SOURCE) == []


@pytest.mark.parametrize(
    ("path", "media_type"),
    [
        ("/", "text/html"),
        ("/?from=wiki", "text/html"),
        ("/workbench/js/main.js", "text/javascript"),
        ("/workbench/texts.js", "text/javascript"),
        ("/workbench/css/base.css", "text/css"),
    ],
)
def test_files_are_served_and_revalidated(client, path, media_type):
    response = client.get(path)
    assert response.headers["content-type"].startswith(media_type)
    assert "script-src 'self';" in response.headers["content-security-policy"]
    again = client.get(path, headers={"If-None-Match": response.headers["etag"]})
    assert (response.status_code, again.status_code) == (200, 304)


@pytest.mark.parametrize("name", ["", "js", "missing.js", "%2e%2e/settings.py", "js/%00"])
def test_nothing_else_is_served(client, name):
    assert client.get(f"/workbench/{name}").status_code == 404


def test_the_contract_has_the_examples_but_not_the_pages(client):
    paths = client.get("/openapi.json").json()["paths"]
    assert "/v1/examples" in paths
    assert [path for path in paths if path == "/" or path.startswith("/workbench")] == []


def test_every_example_can_be_assessed(client):
    groups = client.get("/v1/examples").json()
    assert {"circular", "rectangular", "encased", "filled_tube"} <= set(groups["columns"])
    assert "beam" in groups["beams"]
    for group, members in groups.items():
        for member in members.values():
            assert client.post(f"/v1/{group}/assess", json=member).status_code == 200
