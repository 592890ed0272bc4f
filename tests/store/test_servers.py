"""Real servers: killed, side by side, and without their database."""

import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from pathlib import Path

import httpx
import psycopg
import pytest
from sqlalchemy import make_url

from app.members import examples
from tests.live import running_server
from tests.postgres import PASSWORD
from tests.store.samples import column, columns

SPECIMENS = "/v1/datasets/d/specimens"


def call(server, path, body=None):
    method = "GET" if body is None else "POST"
    return httpx.request(method, server.url + path, json=body, timeout=60, trust_env=False)


def is_writing(database_url):
    """Whether an import has written rows that it has not yet committed."""
    if database_url.startswith("postgresql"):
        locks = (
            "SELECT 1 FROM pg_locks WHERE relation = 'specimens'::regclass "
            "AND mode = 'RowExclusiveLock' AND granted"
        )
        with psycopg.connect(database_url) as connection:
            return bool(connection.execute(locks).fetchone())
    path = make_url(database_url).database
    with closing(sqlite3.connect(path)) as connection:
        (pages,) = connection.execute("PRAGMA page_count").fetchone()
    # SQLite spills a long transaction into the log well before it commits.
    return pages < 100 and Path(f"{path}-wal").stat().st_size > 500_000


def test_a_server_killed_during_an_import_restarts_with_all_of_it_or_none(database_url):
    large = [column("old", fc_mpa=50), *columns(20_000)]
    with running_server(database_url) as server, ThreadPoolExecutor(1) as pool:
        call(server, SPECIMENS, {"specimens": [column("old")]}).raise_for_status()
        importing = pool.submit(call, server, SPECIMENS, {"specimens": large})
        while not importing.done() and not is_writing(database_url):
            time.sleep(0.002)
        server.process.kill()
        importing.exception()
    with running_server(database_url) as server:
        dataset = call(server, "/v1/datasets/d").json()
        rows = call(server, "/v1/datasets/d/summary").json()["specimen_count"]
        strength = call(server, f"{SPECIMENS}/old").json()["fc_mpa"]
        state = dataset["revision"], dataset["specimen_count"], rows, strength
        assert state in [(1, 1, 1, 30), (2, 20_001, 20_001, 50)]
        assert call(server, SPECIMENS, {"specimens": [column("next")]}).json()["added"] == 1


def test_two_servers_start_on_one_empty_database_and_lose_no_import(database_url):
    with (
        running_server(database_url, wait=False) as one,
        running_server(database_url, wait=False) as other,
        ThreadPoolExecutor(4) as pool,
    ):
        for server in (one, other):
            server.wait_until_up()
            assert call(server, "/readyz").status_code == 200
            assert "unavailable" not in server.log()
        imports = [
            pool.submit(call, server, SPECIMENS, {"specimens": columns(1500, prefix)})
            for server, prefix in zip((one, other, one, other), "abcd", strict=True)
        ]
        assert sorted(each.result().json()["revision"] for each in imports) == [1, 2, 3, 4]
        for server in (one, other):
            listed = call(server, "/v1/datasets").json()["items"]
            assert [(d["specimen_count"], d["revision"]) for d in listed] == [(11, 1), (6000, 4)]
        assert len(call(one, f"{SPECIMENS}?limit=10000").json()["items"]) == 6000


def assert_only_the_store_is_down(server):
    answers = [call(server, "/readyz"), call(server, SPECIMENS, {"specimens": [column("lost")]})]
    for answer in answers:
        assert answer.status_code == 503
        assert answer.json()["errors"][0]["code"] == "database_unavailable"
        assert "retry-after" in answer.headers
    assert call(server, "/healthz").status_code == 200
    assert call(server, "/v1/columns/assess", examples.CIRCULAR).status_code == 200


def assert_recovers(server):
    for _ in range(100):
        if call(server, "/readyz").status_code == 200:
            return
        time.sleep(0.1)
    pytest.fail(server.log())


def test_the_service_outlasts_its_database(cluster):
    url = cluster.new_database().replace("postgresql:", "postgres:")
    with ExitStack() as stack:
        with cluster.stopped():
            server = stack.enter_context(running_server(url))
            assert_only_the_store_is_down(server)
        assert call(server, SPECIMENS, {"specimens": [column("kept")]}).status_code == 200
        for outage in (cluster.stopped, cluster.frozen):
            with outage():
                assert_only_the_store_is_down(server)
            assert_recovers(server)
        # A restart between two requests goes unnoticed.
        with cluster.stopped():
            pass
        assert [each["id"] for each in call(server, SPECIMENS).json()["items"]] == ["kept"]
        assert "is unavailable" in server.log()
        assert PASSWORD not in server.log()
