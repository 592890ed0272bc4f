"""Keys, the read-only default, other sites' pages, and the settings behind them."""

import re
from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient

from app.api.main import create_app
from app.members import examples
from app.settings import Settings, SettingsError, read_settings

FULL, OTHER_FULL, READ = "full-key-of-the-tests", "second-key-of-the-tests", "read-key-of-the-tests"
KEYS = {"api_keys": f"{FULL}, {OTHER_FULL}", "read_keys": READ}
TRUSTED, FOREIGN = "https://tools.example.com", "https://other.example"
ASSESS, DATASET = "/v1/columns/assess", "/v1/datasets/keys"


@pytest.fixture
def service(tmp_path):
    def start(host="127.0.0.1", url="http://127.0.0.1:8000", **settings):
        database_url = f"sqlite:///{tmp_path}/store.sqlite3"
        app = create_app(Settings(database_url=database_url, **settings), host)
        return stack.enter_context(TestClient(app, base_url=url))

    with ExitStack() as stack:
        yield start


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


def outcome(response):
    return "done" if response.is_success else response.json()["errors"][0]["code"]


def operations(client):
    return [
        (method.upper(), re.sub(r"\{\w+\}", "x", path))
        for path, methods in client.get("/openapi.json").json()["paths"].items()
        for method in methods
        if path.startswith("/v1")
    ]


def test_every_v1_route_needs_a_key(service, client):
    keyed = service(**KEYS)
    for method, path in [*operations(client), ("GET", "/v1/none"), ("GET", "/%76%31/methods")]:
        response = keyed.request(method, path)
        assert (response.status_code, outcome(response)) == (401, "missing_key"), path
        assert response.headers["www-authenticate"].startswith("Bearer")
    for path in ("/healthz", "/readyz", "/metrics", "/docs"):
        assert keyed.get(path).status_code == 200


def test_only_the_whole_key_opens(service):
    keyed = service(**KEYS)
    for header in (f"Bearer {FULL}", f"bearer  {OTHER_FULL}", f"Bearer {READ}"):
        assert keyed.get("/v1/datasets", headers={"Authorization": header}).status_code == 200
    wrong = [FULL[:-1], FULL + "x", FULL.upper(), KEYS["api_keys"], "鍵", ""]
    for header in [*(f"Bearer {each}" for each in wrong), FULL, f"Basic {FULL}"]:
        response = keyed.get("/v1/datasets", headers={"Authorization": header.encode()})
        assert response.status_code == 401
        assert FULL[:-1] not in response.text


def test_a_read_key_calculates_but_changes_nothing(service, client):
    keyed = service(**KEYS)
    refused = {
        (method, path)
        for method, path in operations(client)
        if keyed.request(method, path, headers=bearer(READ)).status_code == 403
    }
    specimen = "/v1/datasets/x/specimens/x"
    edited = ("/v1/datasets/x", specimen, f"{specimen}/loop")
    assert refused == {
        *((method, path) for method in ("PUT", "DELETE") for path in edited),
        ("POST", "/v1/datasets/x/specimens"),
        ("POST", "/v1/calibrations"),
    }
    similar = {"member": examples.CIRCULAR}
    assert keyed.post("/v1/specimens/similar", json=similar, headers=bearer(READ)).is_success
    assert keyed.put(DATASET, headers=bearer(FULL)).status_code == 201


def test_read_keys_alone_still_lock_the_service(service):
    keyed = service(read_keys=READ)
    assert outcome(keyed.put(DATASET)) == "missing_key"
    assert outcome(keyed.put(DATASET, headers=bearer(READ))) == "read_only_key"


@pytest.mark.parametrize(
    ("host", "url", "settings", "expected"),
    [
        ("127.0.0.1", "http://localhost:8000", {}, "done"),
        ("::1", "http://localhost:8000", {}, "done"),
        ("0.0.0.0", "http://127.0.0.1:8000", {}, "store_read_only"),
        ("office-server", "http://127.0.0.1:8000", {}, "store_read_only"),
        ("127.0.0.1", "http://rebound.example:8000", {}, "store_read_only"),
        ("127.0.0.1", "http://127.0.0.1.example:8000", {}, "store_read_only"),
        ("0.0.0.0", "http://office-server:8000", {"open_store": True}, "done"),
    ],
)
def test_without_keys_only_loopback_changes_the_store(service, host, url, settings, expected):
    keyless = service(host, url, **settings)
    assert outcome(keyless.put(DATASET)) == expected
    assert keyless.get(DATASET).status_code == (200 if expected == "done" else 404)
    assert keyless.post(ASSESS, json=examples.CIRCULAR).status_code == 200


def test_under_another_server_the_connections_own_address_counts(service):
    exposed = service(url="http://192.0.2.1:8000")
    assert outcome(exposed.put(DATASET, headers={"Host": "localhost"})) == "store_read_only"


def test_only_our_own_page_and_named_origins_change_the_store(service):
    keyless = service(cors_origins=f"{TRUSTED.upper()}:443/, *")
    for origin, site, expected in [
        ("http://127.0.0.1:8000", "same-origin", "done"),
        ("http://127.0.0.1:8000", None, "done"),
        (TRUSTED, "cross-site", "done"),
        (FOREIGN, "cross-site", "foreign_origin"),
        (FOREIGN, None, "foreign_origin"),
        (None, "cross-site", "foreign_origin"),
        ("null", None, "foreign_origin"),
        ("http://127.0.0.1:3000", "same-site", "foreign_origin"),
        ("http://127.0.0.1:3000", None, "foreign_origin"),
    ]:
        headers = {k: v for k, v in {"Origin": origin, "Sec-Fetch-Site": site}.items() if v}
        assert outcome(keyless.put(DATASET, headers=headers)) == expected, headers


def test_an_open_store_is_not_open_to_a_rebound_name(service):
    opened = service("0.0.0.0", open_store=True)
    for host, expected in [("rebound.example", "foreign_origin"), ("192.0.2.1:8000", "done")]:
        headers = {"Host": host, "Origin": f"http://{host}"}
        assert outcome(opened.put(DATASET, headers=headers)) == expected


def test_with_a_key_our_page_works_behind_a_proxy(service):
    keyed = service("0.0.0.0", "http://service:8000", **KEYS)
    for site, expected in [("same-origin", "done"), ("cross-site", "foreign_origin")]:
        headers = {"Origin": "https://rc.example", "Sec-Fetch-Site": site, **bearer(FULL)}
        assert outcome(keyed.put(DATASET, headers=headers)) == expected


def test_cors_is_by_setting(service, client):
    asking = {"Access-Control-Request-Method": "POST"}
    asking["Access-Control-Request-Headers"] = "authorization,content-type"
    keyed, allowed = service(cors_origins=TRUSTED, **KEYS), "access-control-allow-origin"
    preflight = keyed.options(ASSESS, headers={"Origin": TRUSTED, **asking})
    assert (preflight.status_code, preflight.headers[allowed]) == (200, TRUSTED)
    # A page must be able to read why it was refused.
    assert keyed.post(ASSESS, headers={"Origin": TRUSTED}).headers[allowed] == TRUSTED
    assert allowed not in keyed.options(ASSESS, headers={"Origin": FOREIGN, **asking}).headers
    assert allowed not in client.get("/v1/methods", headers={"Origin": TRUSTED}).headers


@pytest.mark.parametrize(
    "variables",
    [
        {"RC_API_KEYS": ","},
        {"RC_API_KEYS": f"{FULL} {OTHER_FULL}"},
        {"RC_READ_KEYS": f'["{FULL}"]'},
        {"RC_API_KEYS": FULL, "RC_READ_KEYS": FULL},
        {"RC_OPEN_STORE": "true", "RC_API_KEYS": FULL},
        {"RC_OPEN_STORE": "perhaps"},
        {"RC_CORS_ORIGINS": "tools.example.com"},
        {"RC_CORS_ORIGINS": f"{TRUSTED}/page"},
        {"RC_LOG_LEVEL": "loud"},
    ],
)
def test_a_bad_setting_is_named_but_not_shown(monkeypatch, variables):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    with pytest.raises(SettingsError, match=next(iter(variables))) as caught:
        read_settings()
    assert FULL not in str(caught.value)


def test_pages_and_drawings_carry_a_policy(client):
    policy = "content-security-policy"
    sheet = client.post(ASSESS, json=examples.CIRCULAR, headers={"Accept": "text/html"})
    drawing = client.post("/v1/members/drawing", json=examples.CIRCULAR)
    for response in (sheet, drawing):
        (only,) = response.headers.get_list(policy)
        assert only.startswith("default-src 'none'; style-src 'unsafe-inline'")
    docs = client.get("/docs").headers
    assert "default-src 'self'" in docs[policy]
    assert docs["x-frame-options"] == "SAMEORIGIN"
    assert client.get("/healthz").headers["x-content-type-options"] == "nosniff"
