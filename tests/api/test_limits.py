"""Limits on bodies, and on work at one time."""

import json
import resource
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import pytest

from app.api.routes import batches
from app.api.serving import lanes, limits, spool
from app.files.grid import MEDIA_TYPES
from app.hysteresis.examples import MODEL
from app.members import examples
from tests.api.threaded import begin_post, read_until, threaded_service, wait_for_jobs

ASSESS, BATCH = "/v1/columns/assess", "/v1/columns/assess-batch"
ONE = json.dumps({"members": [examples.CIRCULAR]}).encode()
LONG = ONE + b" " * 300_000


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    with threaded_service(tmp_path_factory.mktemp("limits")) as client:
        yield client


def refusal(response):
    return response.status_code, response.json()["errors"][0]["code"]


@contextmanager
def files_of_at_most(size):
    """Writing past it fails, as on a full disk."""
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_each_larger_limit_belongs_to_a_route(client):
    paths = client.get("/openapi.json").json()["paths"]
    ids = {each["operationId"] for methods in paths.values() for each in methods.values()}
    assert ids > {*limits.LARGER_BODIES, *lanes.LONG_OPERATIONS, *lanes.BULK_OPERATIONS}


def test_a_body_may_reach_its_limit_but_not_pass_it(live):
    full = json.dumps(examples.CIRCULAR).encode().ljust(250_000)
    for send in (bytes, lambda content: iter([content[:999], content[999:]])):
        assert live.post(ASSESS, content=send(full)).status_code == 200
        response = live.post(ASSESS, content=send(full + b" "))
        assert refusal(response) == (413, "body_too_large")
        assert "250,000 bytes" in response.text


@pytest.mark.parametrize(
    "path", [ASSESS, BATCH, "/v1/datasets/d/specimens", "/v1/hysteresis/fit", "/v1/calibrations"]
)
def test_a_declared_length_is_refused_unread(live, path):
    with begin_post(live, path, "Content-Length: 1000000000", "Expect: 100-continue") as connection:
        assert read_until(connection, b"body_too_large").startswith(b"HTTP/1.1 413")


@pytest.mark.parametrize("media_type", ["text/csv", "multipart/form-data; boundary=b"])
def test_a_chunked_upload_is_limited(live, media_type):
    chunks = (b"x" * 1_000_000 for _ in range(21))
    response = live.post(BATCH, content=chunks, headers={"Content-Type": media_type})
    assert refusal(response) == (413, "body_too_large")
    wait_for_jobs(live, "long", 0)


def test_endless_headers_are_cut_off(live):
    with begin_post(live, "/healthz") as connection:
        read_until(connection, b"See /docs")
        with pytest.raises(ConnectionError):
            connection.sendall(b"GET /healthz HTTP/1.1\r\n")
            for _ in range(50_000):
                connection.sendall(b"X-More: %b\r\n" % (b"x" * 1000))


@pytest.mark.parametrize("path", [ASSESS, BATCH, "/v1/hysteresis/simulate"])
@pytest.mark.parametrize("depth", [300, 100_000, 200_000])
def test_deep_nesting_is_refused(live, path, depth):
    response = live.post(path, content=b'{"members":' + b"[" * depth + b"]" * depth + b"}")
    assert response.status_code in (413, 422)


def test_what_would_swell_when_parsed_is_refused(live):
    swelling = b"[" + b"{}," * 200_000 + b"{}]}"
    assert refusal(live.post(BATCH, content=b'{"members":' + swelling)) == (413, "batch_too_long")
    record = live.post("/v1/hysteresis/fit", content=b'{"force_kn":' + swelling)
    assert refusal(record) == (413, "too_many_samples")


def test_large_bodies_and_answers_come_back_whole_from_disk(live):
    path = [round(n % 2000 / 100 + 0.123456, 6) for n in range(150_000)]
    answer = live.post("/v1/hysteresis/simulate", json={"model": MODEL, "displacement_mm": path})
    assert len(answer.content) > 2 * spool.IN_MEMORY_BYTES
    assert answer.headers["content-type"] == "application/json"
    assert answer.json()["displacement_mm"] == path
    members = [{**examples.CIRCULAR, "id": str(n)} for n in range(500)]
    form = {"file": json.dumps({"members": members}, indent=99).encode()}
    results = live.post(BATCH, files=form).json()["results"]
    assert [each["id"] for each in results] == [each["id"] for each in members]


@pytest.fixture
def gate(monkeypatch):
    """Holds every batch inside its thread until it is set."""
    event, parse_or_refuse = threading.Event(), batches.parse_or_refuse

    def held(*arguments):
        assert event.wait(60)
        return parse_or_refuse(*arguments)

    monkeypatch.setattr(batches, "parse_or_refuse", held)
    yield event
    event.set()


def test_long_jobs_wait_in_a_bounded_queue_while_the_rest_goes_on(live, gate):
    places = lanes.LONG_RUNNING + lanes.LONG_WAITING
    with ThreadPoolExecutor(places) as pool:
        waiting = [pool.submit(live.post, BATCH, content=LONG) for _ in range(places)]
        wait_for_jobs(live, "long", places)
        for content in (LONG, iter([LONG])):
            busy = live.post(BATCH, content=content)
            assert (*refusal(busy), busy.headers["retry-after"]) == (503, "busy", "2")
        with begin_post(live, BATCH, "Content-Length: 9000000") as unsent:
            assert read_until(unsent, b"busy").startswith(b"HTTP/1.1 503")
        assert live.get("/healthz").status_code == 200
        assert live.post(ASSESS, json=examples.CIRCULAR).status_code == 200
        assert live.post("/v1/columns/interaction", json={"member": examples.CIRCULAR}).is_success
        gate.set()
        assert [each.result().status_code for each in waiting] == [200] * places
    wait_for_jobs(live, "long", 0)


def test_many_small_batches_wait_and_none_is_refused(live, gate):
    with ThreadPoolExecutor(20) as pool:
        waiting = [pool.submit(live.post, BATCH, content=ONE) for _ in range(20)]
        wait_for_jobs(live, "short", 20)
        gate.set()
        assert {each.result().status_code for each in waiting} == {200}


def test_batches_leave_a_turn_for_a_sheet(live, gate):
    count = lanes.SHORT_RUNNING + 1
    with ThreadPoolExecutor(count) as pool:
        waiting = [pool.submit(live.post, BATCH, content=ONE.ljust(200_000)) for _ in range(count)]
        wait_for_jobs(live, "short", count)
        sheet = live.post(ASSESS, json=examples.CIRCULAR, headers={"Accept": "text/html"})
        assert sheet.status_code == 200
        assert not any(each.done() for each in waiting)
        gate.set()
        assert {each.result().status_code for each in waiting} == {200}


def test_a_client_that_leaves_gives_up_its_place_and_its_work(live, monkeypatch):
    assessed, parse_or_refuse = [], batches.parse_or_refuse

    def slow(*arguments):
        time.sleep(0.01)
        assessed.append(parse_or_refuse(*arguments))
        return assessed[-1]

    monkeypatch.setattr(batches, "parse_or_refuse", slow)
    body = json.dumps({"members": [examples.CIRCULAR] * 3000}).encode()
    with ExitStack() as stack:
        for sent in (body, body, body[:1000]):
            stack.enter_context(begin_post(live, BATCH, f"Content-Length: {len(body)}")).sendall(
                sent
            )
        wait_for_jobs(live, "long", 3)
        while not assessed:
            time.sleep(0.01)
    wait_for_jobs(live, "long", 0)
    assert len(assessed) < 3000


def test_a_stalled_upload_holds_up_nobody_and_is_dropped(live, monkeypatch):
    with begin_post(live, BATCH, "Content-Length: 9000000") as stalled:
        wait_for_jobs(live, "long", 1)
        assert live.post(BATCH, content=LONG).status_code == 200
        monkeypatch.setattr(spool, "IDLE_SECONDS", 0.05)
        stalled.sendall(b"{")
        assert read_until(stalled, b"body_stalled").startswith(b"HTTP/1.1 408")


def test_a_full_disk_is_a_503(live, monkeypatch):
    def full(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(spool.SpooledTemporaryFile, "rollover", full)
    assert refusal(live.post(BATCH, content=LONG * 4)) == (503, "no_space")


@pytest.mark.parametrize("room", [0, 3_000, 20_000])
def test_a_workbook_without_temporary_space_is_a_503_and_leaves_nothing(
    client, monkeypatch, tmp_path, room
):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    body, xlsx = {"members": [examples.CIRCULAR] * 50}, {"Accept": MEDIA_TYPES["xlsx"]}
    with files_of_at_most(room):
        answer = client.post(BATCH, json=body, headers=xlsx)
    assert refusal(answer) == (503, "no_space")
    assert list(tmp_path.iterdir()) == []
    assert client.post(BATCH, json=body, headers=xlsx).status_code == 200


def test_an_import_without_temporary_space_is_a_503(client, monkeypatch):
    monkeypatch.setattr("app.store.importing._STAGED_IN_MEMORY", 10)
    specimens = [{**examples.CIRCULAR, "id": str(n)} for n in range(3)]
    with files_of_at_most(0):
        answer = client.post("/v1/datasets/no-room/specimens", json={"specimens": specimens})
    assert refusal(answer) == (503, "no_space")


@pytest.mark.parametrize(
    "content", [json.dumps({"specimens": [7] * 4}), "id,type,fc_mpa\n" + "a,circular,x\n" * 4]
)
def test_an_import_cannot_skip_errors_without_end(client, monkeypatch, content):
    for module in ("app.files.members", "app.store.importing"):
        monkeypatch.setattr(f"{module}.MAX_BAD_ROWS", 3)
    response = client.post("/v1/datasets/all-wrong/specimens?on_error=skip", content=content)
    assert (response.status_code, response.json()["errors"][-1]["code"]) == (422, "too_many_errors")


def test_a_long_import_comes_back_whole_from_disk(client):
    specimens = [
        {**examples.CIRCULAR, "id": f"柱{n}", "test": {"note": "é\n" * 99}} for n in range(2000)
    ]
    path = "/v1/datasets/staged/specimens"
    assert client.post(path, json={"specimens": specimens}).json()["added"] == 2000
    assert client.get(path, params={"limit": 2000}).json()["items"] == specimens


def test_an_overlong_url_gets_a_problem(live):
    with begin_post(live, f"{BATCH}?sheet={'x' * 65_600}") as connection:
        answer = read_until(connection, b"invalid_request")
    assert answer.startswith(b"HTTP/1.1 400")
    assert b"application/problem+json" in answer
