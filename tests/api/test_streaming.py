"""Batches as NDJSON."""

import json
from contextlib import ExitStack

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.api import ndjson, operations
from app.api.ndjson import NDJSON
from app.api.routes import batches
from app.api.serving import lanes, limits, spool
from app.members import examples
from tests.api.threaded import begin_post, read_until, threaded_service, wait_for_jobs
from tests.files.samples import text

COLUMNS = "/v1/columns/assess-batch"
SENT = {"Content-Type": NDJSON}
CHUNKED = (f"Content-Type: {NDJSON}", "Transfer-Encoding: chunked")
LINE = json.dumps(examples.CIRCULAR).encode() + b"\n"


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    with threaded_service(tmp_path_factory.mktemp("streaming")) as client:
        yield client


def as_lines(members, end="\n"):
    return end.join(json.dumps(member, ensure_ascii=False) for member in members)


def read(response):
    """As the JSON answer has it."""
    assert (response.status_code, response.headers["content-type"]) == (200, NDJSON)
    *results, last = map(json.loads, response.iter_lines())
    return {"results": results, **last}


def codes(answer):
    return [
        each["error"]["errors"][0]["code"] if "error" in each else None
        for each in answer["results"]
    ]


def chunk(content):
    return b"%x\r\n%b\r\n" % (len(content), content)


@pytest.mark.parametrize(
    ("kind", "named"), [("columns", examples.COLUMNS), ("beams", examples.BEAMS)]
)
def test_every_mix_of_json_and_ndjson_gives_the_same(client, kind, named):
    path, members = f"/v1/{kind}/assess-batch?methods=all", [*named.values(), {"id": "bad"}]
    expected = client.post(path, json={"members": members}).json()
    assert (expected["summary"]["members"], expected["summary"]["errors"]) == (len(members), 1)
    body = as_lines(members)
    assert read(client.post(path, content=body, headers=SENT)) == expected
    assert (
        read(client.post(path, json={"members": members}, headers={"Accept": NDJSON})) == expected
    )
    as_json = client.post(path, content=body, headers={**SENT, "Accept": "application/json"})
    assert as_json.json() == expected


def test_tables_mix_with_ndjson(client):
    table = client.post(COLUMNS, content=b"\n" + LINE, headers={**SENT, "Accept": "text/csv"})
    assert table.text.splitlines()[1].startswith("C1,2,")
    answer = read(client.post(COLUMNS, content="Title\n" + text(), headers={"Accept": NDJSON}))
    assert [each["code"] for each in answer["warnings"]] == ["title_skipped"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_lines_as_windows_writes_them(client, encoding):
    body = as_lines([{**examples.CIRCULAR, "id": "柱1"}] * 2, end="\r\n \r\n") + "\r\n"
    answer = read(client.post(COLUMNS, content=body.encode(encoding), headers=SENT))
    assert [each["id"] for each in answer["results"]] == ["柱1", "柱1"]
    assert answer["summary"]["errors"] == 0


def test_a_bad_line_spoils_no_other(client):
    bad = [LINE[:50], b"\xff\x00", b"[" * 5000, b" " * 900_000 + LINE.strip(), b"7"]
    body = LINE + b"".join(each + b"\n" + LINE for each in bad)
    answer = read(client.post(COLUMNS, content=body, headers=SENT))
    assert codes(answer)[::2] == [None] * 6
    assert codes(answer)[1:8:2] == [*["invalid_json"] * 3, "line_too_long"]
    assert answer["results"][3]["error"]["detail"].startswith("Line 4 ")
    assert answer["summary"]["errors"] == 5


def test_an_empty_stream_has_only_its_summary(client):
    answer = read(client.post(COLUMNS, headers=SENT))
    assert (answer["results"], answer["summary"]["members"]) == ([], 0)


@given(st.text("a柱\n ", max_size=30), st.sampled_from(["utf-8-sig", "utf-16"]), st.integers(1, 9))
def test_lines_do_not_depend_on_how_the_body_is_cut(body, encoding, size):
    content, splitter = body.encode(encoding), ndjson.LineSplitter()
    blocks = (content[start : start + size] for start in range(0, len(content), size))
    found = [line for block in blocks for line in splitter.feed(block)] + splitter.finish()
    lines = enumerate(body.split("\n"), 1)
    assert found == [(number, line.encode()) for number, line in lines if line.strip()]


def test_a_result_comes_before_the_next_member_is_sent(live):
    with begin_post(live, COLUMNS, *CHUNKED, "Expect: 100-continue") as connection:
        read_until(connection, b"100 Continue")
        for name in (b"first", b"second"):
            connection.sendall(chunk(LINE.replace(b"C1", name)))
            read_until(connection, b'{"id":"%b"' % name)
        connection.sendall(chunk(b""))
        read_until(connection, b'{"summary":{"members":2,')


def test_a_client_that_sends_everything_before_it_reads(live, monkeypatch):
    """Both directions carry far more than the sockets' buffers, and more than a batch may."""
    monkeypatch.setattr(batches, "MAX_BATCH_MEMBERS", 10)
    lines = (LINE.replace(b"C1", b"%d" % n).rjust(8000) for n in range(5000))
    answer = read(live.post(COLUMNS, content=lines, headers=SENT))
    assert [each["id"] for each in answer["results"]] == [str(n) for n in range(5000)]
    assert answer["summary"]["without_demand"] == 5000


def test_streams_are_bounded_and_a_client_that_leaves_frees_its_place(live):
    with ExitStack() as stack:
        for _ in range(lanes.MAX_STREAMS):
            stack.enter_context(begin_post(live, COLUMNS, *CHUNKED)).sendall(chunk(LINE))
        wait_for_jobs(live, "stream", lanes.MAX_STREAMS)
        busy = live.post(COLUMNS, content=LINE, headers=SENT)
        assert (busy.status_code, busy.headers["retry-after"]) == (503, "2")
    wait_for_jobs(live, "stream", 0)
    assert codes(read(live.post(COLUMNS, content=LINE, headers=SENT))) == [None]


def test_a_client_that_never_reads_loses_its_place(live, monkeypatch):
    monkeypatch.setattr(spool, "IDLE_SECONDS", 0.5)
    with begin_post(live, COLUMNS, *CHUNKED) as connection:
        connection.sendall(chunk(b"{}\n" * 900_000) + chunk(b""))
        read_until(connection, b"200 OK")
        wait_for_jobs(live, "stream", 0)


def test_a_stream_past_its_limit_ends_with_an_error(live, monkeypatch):
    monkeypatch.setattr(ndjson, "MAX_STREAMED_MEMBERS", 2)
    assert codes(read(live.post(COLUMNS, content=LINE * 2, headers=SENT))) == [None, None]
    answer = read(live.post(COLUMNS, content=LINE * 3, headers=SENT))
    assert (codes(answer), answer["summary"]["errors"]) == ([None, None, "batch_too_long"], 1)
    monkeypatch.setattr(operations, "STREAM", limits.BodyLimit(1_000_000, ""))
    padded = [LINE, *[b" " * 100_000 + b"\n"] * 300]
    answer = read(live.post(COLUMNS, content=iter(padded), headers=SENT))
    assert codes(answer) == [None, "body_too_large"]
    assert live.post(COLUMNS, content=b"".join(padded), headers=SENT).status_code == 413
