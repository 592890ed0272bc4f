"""Logs, request ids, metrics, and how the service starts and stops."""

import json
import logging
import os
import subprocess
import sys
import time

import httpx
import psutil
import pytest
from prometheus_client.parser import text_string_to_metric_families

from app.api.routes import assessments
from app.api.serving.logs import JsonFormatter
from app.members import examples
from tests.api.threaded import begin_post, read_until, wait_for_jobs
from tests.live import running_server

ASSESS, BATCH = "/v1/columns/assess", "/v1/columns/assess-batch"
KEY = "the-key-of-these-tests"


def requests_counted(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {
        (each.labels["method"], each.labels["route"], each.labels["status"]): each.value
        for family in families
        for each in family.samples
        if each.name == "rc_requests_total"
    }


def test_a_request_id_is_kept_if_it_is_harmless(client):
    def answered(given):
        return client.get("/v2", headers={"X-Request-ID": given}).headers["x-request-id"]

    assert answered("job-7.a") == "job-7.a"
    replaced = ["", 'a"b', "a b", "x" * 129]
    assert len({*map(answered, replaced), *replaced}) == 2 * len(replaced)


def test_labels_are_templates_whatever_is_sent(client):
    client.get("/v1/datasets/chosen/specimens/chosen/too")
    client.get("/chosen")
    client.request("CHOSEN", "/healthz")
    client.get("/static-offline-docs/chosen.js")
    client.post("/v1/members/drawing", json=examples.BEAM)
    counted = requests_counted(client)
    assert "chosen" not in str(counted).lower()
    assert ("GET", "/v1/datasets/{name}/specimens/{id}", "404") in counted
    assert ("POST", "/v1/members/drawing", "200") in counted


def test_a_fault_is_logged_with_its_id_and_without_secrets(client, monkeypatch, caplog):
    def broken(*_):
        raise RuntimeError(f"{KEY} and pass/word%2F and pass%2Fword%252F")

    monkeypatch.setattr(assessments, "assess", broken)
    monkeypatch.setenv("RC_API_KEYS", KEY)
    monkeypatch.setenv("RC_DATABASE_URL", "postgresql://rc:pass%2Fword%252F@localhost/rc")
    monkeypatch.setattr(logging, "captureWarnings", lambda _: None)
    caplog.handler.setFormatter(JsonFormatter())
    response = client.post(ASSESS, json=examples.CIRCULAR)
    assert (response.status_code, response.json()["errors"][0]["code"]) == (500, "internal_error")
    line = json.loads(caplog.text)
    assert (line["level"], line["request_id"]) == ("error", response.headers["x-request-id"])
    assert line["traceback"].endswith("RuntimeError: *** and *** and ***")
    assert "RuntimeError" not in response.text


def test_two_workers_count_together_log_json_and_clean_up(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    variables = {"RC_API_KEYS": KEY, "TMPDIR": str(scratch)}
    headers = {"Authorization": f"Bearer {KEY}", "Connection": "close"}
    with (
        running_server(f"sqlite:///{tmp_path}/s.sqlite3", "--workers", "2", **variables) as server,
        httpx.Client(base_url=server.url, headers=headers, timeout=60, trust_env=False) as client,
    ):
        while server.log().count("startup complete") < 2:
            time.sleep(0.05)
        started = [json.loads(line) for line in server.log().splitlines() if "startup comp" in line]
        ids = set()
        # With one worker suspended, the other must answer.
        for worker in (psutil.Process(line["pid"]) for line in started):
            worker.suspend()
            try:
                answers = [client.post(ASSESS, json=examples.CIRCULAR) for _ in range(5)]
                client.get("/healthz")
            finally:
                worker.resume()
            ids |= {each.headers["x-request-id"] for each in answers}
        client.get(f"/v1/datasets/{KEY}?key={KEY}", headers={"X-Request-ID": KEY})
        client.get("/v1/methods", headers={"Authorization": "Bearer mistyped-key"})
        for _ in range(4):
            assert requests_counted(client)["POST", ASSESS, "200"] == 10
        server.process.terminate()
        assert server.process.wait(60) == 0
        log = server.log()
    assessed = [line for line in map(json.loads, log.splitlines()) if line.get("path") == ASSESS]
    assert {line["request_id"] for line in assessed} == ids
    assert (len(ids), len({line["pid"] for line in assessed})) == (10, 2)
    assert KEY not in log
    assert "mistyped" not in log
    assert list(scratch.iterdir()) == []


def test_a_request_under_way_is_answered_before_the_service_stops(tmp_path):
    body = json.dumps({"members": [examples.CIRCULAR] * 3}).encode()
    with (
        running_server(f"sqlite:///{tmp_path}/store.sqlite3") as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
        begin_post(client, BATCH, f"Content-Length: {len(body)}") as connection,
    ):
        wait_for_jobs(client, "short", 1)
        server.process.terminate()
        while "Waiting for connections" not in server.log():
            assert server.process.poll() is None
            time.sleep(0.02)
        with pytest.raises(httpx.TransportError):
            client.get("/healthz")
        connection.sendall(body)
        read_until(connection, b'"summary":{"members":3,"errors":0')
        assert server.process.wait(60) == 0
        assert f'"path":"{BATCH}","status":200' in server.log()


@pytest.mark.parametrize(
    ("name", "value"),
    [("RC_API_KEYS", f"{KEY} two"), ("RC_DATABASE_URL", f"mysql://rc:{KEY}@db/rc")],
)
def test_a_bad_setting_stops_the_start_with_one_line(name, value):
    command = [sys.executable, "-m", "app", "serve", "--port", "0", "--workers", "2"]
    ended = subprocess.run(
        command, env={**os.environ, name: value}, capture_output=True, text=True, timeout=120
    )
    (line,) = ended.stderr.splitlines()
    assert (ended.returncode, line.startswith(name), KEY in line) == (1, True, False)
