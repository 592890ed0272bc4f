import csv
import json
from pathlib import Path

import pytest

from app.hysteresis.examples import MODEL, RESPONSE
from tests.files.samples import text
from tests.files.test_ground_motions import ROWS, G, at2, knet

HARD = Path(__file__).parents[1] / "hard_inputs"
RESPOND = "/v1/hysteresis/respond"
REQUEST = {"model": MODEL, "mass_t": 100, "damping_ratio": 0.05}


def upload(client, record, query="", beside=None, accept="application/json", **fields):
    data = {"request": json.dumps(REQUEST | fields), **(beside or {})}
    files = {"record": ("record", record)}
    return client.post(RESPOND + query, data=data, files=files, headers={"Accept": accept})


def test_a_file_gives_what_its_numbers_give(client):
    listed = {"time_step_s": 0.02, "ground_acceleration_m_s2": [2 * 9.80665 * each for each in G]}
    expected = client.post(RESPOND, json=REQUEST | listed).json()["displacement_mm"]
    answer = upload(client, at2(), scale=2).json()
    assert answer["displacement_mm"] == pytest.approx(expected)
    assert answer["record"] == {
        "format": "at2",
        "title": "Made up, 90",
        "unit": "g",
        "time_step_s": 0.02,
        "sample_count": 12,
        "duration_s": 0.22,
        "peak_m_s2": 2.941995,
        "peak_time_s": 0.08,
        "scale": 2,
    }


def test_options_stand_in_the_request_beside_it_or_in_the_query(client):
    table = text(ROWS)
    expected = upload(client, table, scale=2, unit="g").json()
    assert expected["record"]["scale"] == 2
    assert upload(client, table, beside={"scale": "2", "unit": "g"}).json() == expected
    assert upload(client, table, "?scale=2&unit=g").json() == expected
    files = {"request": json.dumps(REQUEST), "record": table}
    assert client.post(f"{RESPOND}?scale=2&unit=g", files=files).json() == expected


def test_bad_forms_say_what_is_wrong(client):
    for response, code, field in [
        (upload(client, at2(), "?scale=3", scale=2), "conflicting_fields", "scale"),
        (upload(client, at2(), beside={"scale": "two"}), "not_a_number", "scale"),
        (upload(client, at2(), beside={"mass": "2"}), "invalid_form", None),
        (upload(client, at2(), beside={"request": "{"}), "invalid_json", "request"),
        (upload(client, at2(), scale=1e5), "out_of_range", "record"),
        (upload(client, at2()[:-20]), "record_cut_short", "record"),
        (upload(client, text(ROWS)), "missing", "unit"),
        (client.post(RESPOND, files={"record": at2()}), "missing", "request"),
        (client.post(f"{RESPOND}?unit=g", json=RESPONSE), "unknown_parameter", "unit"),
    ]:
        error = response.json()["errors"][0]
        assert (response.status_code, error["code"], error["field"]) == (422, code, field)


def test_a_record_in_g_is_warned_of(client):
    body = json.loads((HARD / "record-in-g.json").read_text())
    as_sent = client.post(RESPOND, json=body).json()
    assert "probably in g" in as_sent["warnings"][-1]["message"]
    converted = client.post(RESPOND, json=body | {"scale": 9.80665}).json()
    assert converted["peak_displacement_mm"] == pytest.approx(62, abs=1)
    assert "probably in g" not in str(converted["warnings"])
    assert "probably in g" in upload(client, text(ROWS), unit="m_s2").text
    assert "probably in g" not in upload(client, knet(), scale=1e-4).text


def test_a_history_as_a_plot_and_a_table(client):
    assert "Made up, 90 × 2" in upload(client, at2(), accept="image/svg+xml", scale=2).text
    answer = upload(client, at2()).json()
    table = upload(client, at2(), "?units=us", accept="text/csv").text
    rows = list(csv.DictReader(table.splitlines()))
    assert [float(row["time_s"]) for row in rows] == [time for time, _ in ROWS]
    assert float(rows[4]["ground_acceleration_in_s2"]) == pytest.approx(0.3 * 386.0886)
    inches = [25.4 * float(row["displacement_in"]) for row in rows]
    assert inches == pytest.approx(answer["displacement_mm"])
