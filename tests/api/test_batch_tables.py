"""Tables in and out of the batch routes, and blank tables."""

import csv
import io

import openpyxl
import pytest

from app.api.routes import batches
from app.api.uploads import CSV, XLSX
from app.members import examples
from tests.files.samples import EXPECTED, changed, text, workbook

COLUMNS = "/v1/columns/assess-batch"
CURL = {"content-type": "application/x-www-form-urlencoded"}


def rows_of(response):
    assert response.status_code == 200, response.text
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


@pytest.mark.parametrize(
    "request_parts",
    [
        {"content": text(), "headers": CURL},
        {"content": text(), "headers": {"content-type": "application/json"}},
        {"content": "[Draft] columns\n" + text()},
        {"content": workbook()},
        {"files": {"file": ("columns.csv", text().encode("utf-16"))}},
        {"files": {"upload": ("columns.xlsx", workbook())}},
    ],
)
def test_a_table_gives_what_json_gives(client, request_parts):
    expected = client.post(COLUMNS, json={"members": EXPECTED}).json()
    answer = client.post(COLUMNS, **request_parts).json()
    assert expected["summary"]["without_demand"] == 2
    assert (answer["results"], answer["summary"]) == (expected["results"], expected["summary"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_is_told_from_its_content(client, encoding):
    content = ' {"members": []}'.encode(encoding)
    assert client.post(COLUMNS, content=content, headers=CURL).json()["results"] == []
    assert client.post(COLUMNS, files={"file": ("a.json", content)}).json()["results"] == []


def test_a_bad_row_spoils_no_other(client):
    answer = client.post(COLUMNS, content=text(changed("fc_mpa", 4000, 27))).json()
    bad, good = answer["results"]
    assert (bad["id"], good["id"], answer["summary"]["errors"]) == ("007", "1e3", 1)
    assert bad["error"]["errors"][0]["message"].startswith("Row 2, column E:")


def test_reading_options(client):
    content = text(changed("階", "東", "西")).encode("euc_jp")
    unknown = client.post(COLUMNS, content=content, params={"encoding": "euc-jp"})
    assert (unknown.status_code, unknown.json()["errors"][0]["field"]) == (422, "階")
    options = {"encoding": "euc-jp", "ignore_columns": "x,階", "decimal": "point"}
    assert client.post(COLUMNS, content=content, params=options).json()["summary"]["errors"] == 0


def test_warnings_about_the_file_reach_both_kinds_of_answer(client):
    content = text(changed("id", "柱1", "柱2")).encode("cp932")
    assert (
        client.post(COLUMNS, content=content).json()["warnings"][0]["code"] == "encoding_inferred"
    )
    first, _ = rows_of(client.post(COLUMNS, content=content, headers={"accept": CSV}))
    assert first["id"] == "柱1"
    assert "shift_jis" in first["table_warnings"]


def test_results_as_a_table(client):
    demand = {"shear_kn": 5000, "resistance_factor": 0.8}
    members = [{**examples.CIRCULAR, "id": "=C1", "demand": demand}, {"id": "C2"}]
    sent = {"json": {"members": members}, "params": {"methods": "miyake,fiber"}}
    result = client.post(COLUMNS, **sent).json()["results"][0]
    good, bad = rows_of(client.post(COLUMNS, **sent, headers={"accept": CSV}))
    assert (good["id"], good["check.status"], good["error"]) == ("'=C1", "fail", "")
    assert float(good["capacity.shear_kn"]) == result["capacity"]["shear_kn"]
    assert float(good["methods.miyake.shear_kn"]) == result["methods"]["miyake"]["shear_kn"]
    assert float(good["methods.fiber.moment_knm"]) == result["methods"]["fiber"]["moment_knm"]
    assert (bad["id"], bad["row"], bad["error_codes"], bad["check.status"]) == (
        "C2",
        "2",
        "missing",
        "",
    )

    response = client.post(COLUMNS, **sent, headers={"accept": XLSX})
    assert response.headers["content-disposition"] == 'attachment; filename="results.xlsx"'
    headers, cells, _ = openpyxl.load_workbook(io.BytesIO(response.content)).active.values
    row = dict(zip(headers, cells, strict=True))
    assert list(headers) == list(good)
    assert (row["id"], row["check.utilisation"]) == ("=C1", result["check"]["utilisation"])


def test_a_filled_in_template_of_beams(client):
    (header,) = client.get("/v1/templates/beam").text.splitlines()
    beam = {"width_mm": 300, "effective_depth_mm": 450, "fc_mpa": 30, "load.type": "point"}
    beam |= {"tension_steel.area_mm2": 2000, "load.shear_span_mm": 1350}
    content = f"{header}\n\n" + text([[beam.get(name, "") for name in header.split(",")]])
    (row,) = rows_of(
        client.post("/v1/beams/assess-batch", content=content, headers={"accept": CSV})
    )
    single = client.post("/v1/beams/assess", json=examples.BEAM).json()
    assert (row["row"], float(row["shear.shear_kn"])) == ("3", single["shear"]["shear_kn"])


def test_templates(client):
    for sent in ({"params": {"format": "xlsx"}}, {"headers": {"accept": XLSX}}):
        response = client.get("/v1/templates/encased", **sent)
        assert response.headers["content-type"] == XLSX
        assert openpyxl.load_workbook(io.BytesIO(response.content)).active["A1"].value == "id"
    assert client.get("/v1/templates/wall").status_code == 422


@pytest.mark.parametrize(
    "request_parts",
    [
        {"files": [("a", ("a.csv", b"x")), ("b", ("b.csv", b"x"))]},
        {"files": {"file": ("a.csv", text())}, "data": {"decimal": "comma"}},
        {"content": b"x", "headers": {"content-type": "multipart/form-data"}},
        {"content": b"x", "headers": {"content-type": "multipart/form-data; boundary=b"}},
    ],
)
def test_a_form_holds_one_file(client, request_parts):
    response = client.post(COLUMNS, **request_parts)
    assert (response.status_code, response.json()["errors"][0]["code"]) == (422, "invalid_form")


def test_a_table_is_limited_like_a_batch(client, monkeypatch):
    monkeypatch.setattr(batches, "MAX_BATCH_MEMBERS", 1)
    assert client.post(COLUMNS, content=text()).status_code == 413


def test_the_contract_describes_tables(client):
    paths = client.get("/openapi.json").json()["paths"]
    operation = paths[COLUMNS]["post"]
    assert {CSV, XLSX, "multipart/form-data"} < set(operation["requestBody"]["content"])
    assert {CSV, XLSX} < set(operation["responses"]["200"]["content"])
    assert "ignore_columns" in [each["name"] for each in operation["parameters"]]
    template = paths["/v1/templates/{member_type}"]["get"]
    assert set(template["responses"]["200"]["content"]) == {CSV, XLSX}
