"""A building's files over HTTP, in the client and in this process."""

import csv
import io
import json
from pathlib import Path

import openpyxl
import pytest

from app import local
from app.client import Client
from app.files.grid import MEDIA_TYPES

ROOT = Path(__file__).parents[2]
MEMBERS, FORCES = (ROOT / "examples" / "building" / f"{name}.csv" for name in ("members", "forces"))
ACI = {"basis": "aci_318_19"}
SCHEDULE = (ROOT / "tests" / "hard_inputs" / "header-n-mm2.csv").read_text()
SCHEDULE = SCHEDULE.replace(",axial_load_kn", "").replace(",1850", "").encode()
ETABS = (ROOT / "tests" / "hard_inputs" / "etabs-forces.csv").read_bytes()
COLUMN = {
    "id": "C1", "type": "rectangular", "width_mm": 600, "depth_mm": 600, "cover_mm": 40,
    "fc_mpa": 27, "bars": {"per_face": 4, "per_side": 2, "size": "D22", "fy_mpa": 345},
    "hoops": {"size": "D13", "spacing_mm": 100, "fy_mpa": 295}, "shear_span_mm": 1500,
}  # fmt: skip
NAMES = (
    "axial_load_kn",
    "shear_kn",
    "cross_shear_kn",
    "torsion_knm",
    "cross_moment_knm",
    "moment_knm",
)
CASES = [
    {
        "member": "C1",
        "name": name,
        "location": "Story1, 0 m",
        **dict(zip(NAMES, actions, strict=True)),
    }
    for name, *actions in [
        ("1.2D+1.6L", 1850, 40, 5, 0.1, 8, 60),
        ("1.2D+L+Ex", 900, 310, 15, 0.2, 20, 465),
    ]
]


@pytest.fixture
def upload(client):
    def send(members=SCHEDULE, *cases, accept="application/json", **query):
        files = [("members", members), *(("cases", each) for each in cases)]
        return client.post("/v1/checks", files=files, params=query, headers={"Accept": accept})

    return send


def rows(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def book(**sheets):
    workbook = openpyxl.Workbook()
    for name, text in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in csv.reader(io.StringIO(text.decode())):
            sheet.append(row)
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def test_files_give_what_their_json_gives(client, upload):
    basis = {"name": "en_1992_2004", "gamma_c": 1.4}
    sent = client.post("/v1/checks", json={"basis": basis, "members": [COLUMN], "cases": CASES})
    query = {"basis": "en_1992_2004", "gamma_c": 1.4}
    both = book(Forces=ETABS, Schedule=SCHEDULE)
    answers = [
        upload(SCHEDULE, ETABS, **query),
        upload(both, **query),
        upload(both, both, **query),
        client.post("/v1/checks", content=both, params=query),
        upload(json.dumps([COLUMN]), ETABS, **query),
        upload(SCHEDULE, json.dumps(CASES), **query),
    ]
    assert sent.json()["results"][0]["case_count"] == 2
    assert [each.json() for each in answers] == [sent.json()] * len(answers)


def test_the_query_goes_over_the_basis_of_json(client):
    body = {"basis": {"name": "en_1992_2004", "gamma_c": 1.4}, "members": [COLUMN], "cases": CASES}
    basis = client.post("/v1/checks?gamma_s=1.05", json=body).json()["basis"]
    assert (basis["gamma_c"], basis["gamma_s"]) == (1.4, 1.05)
    assert client.post("/v1/checks", params=ACI, json=body).json()["basis"]["name"] == "aci_318_19"


@pytest.mark.parametrize(
    ("query", "field"),
    [({}, "basis"), ({**ACI, "gamma_c": 1.4}, "basis.gamma_c"), ({"basis": "aci"}, "basis")],
)
def test_there_is_no_default_basis_and_no_idle_setting(upload, query, field):
    response = upload(SCHEDULE, ETABS, **query)
    assert (response.status_code, response.json()["errors"][0]["field"]) == (422, field)


def test_a_misnamed_file_is_not_dropped(client):
    response = client.post("/v1/checks", params=ACI, files={"members": SCHEDULE, "case": ETABS})
    assert response.json()["errors"][0]["code"] == "invalid_form"


def test_unknown_headers_are_listed_and_mapped_a_table_at_a_time(upload):
    members = SCHEDULE.replace(b"width_mm", b"Ancho").replace(b"r,600", b"r,60")
    cases = b"Pieza,Hip,Axil (tf),Mx (kN m),Nota\nC1,ELU 1,100,200,ver plano\n"
    unread = upload(members, cases, **ACI).json()["unread"]
    assert (unread["table"], "width_mm" in unread["fields"]) == ("members", True)
    assert unread["columns"] == [
        {"header": "Ancho", "column": "C", "example": "60", "suggestions": []}
    ]
    mapped = ["Ancho=width (cm)"]
    unread = upload(members, cases, map_columns=mapped, **ACI).json()["unread"]
    assert (unread["table"], len(unread["columns"])) == ("cases", 5)
    targets = ["cases.member", "cases.name", "cases.axial_load_kn", "cases.moment_knm"]
    assert {*targets} <= {*unread["fields"]}
    mapped += (
        f"{each['header']}={to}" for each, to in zip(unread["columns"], targets, strict=False)
    )
    response = upload(members, cases, map_columns=mapped, ignore_columns="Nota", member="C1", **ACI)
    (result,) = response.json()["results"]
    assert result["member"]["width_mm"] == 600
    assert (result["cases"][0]["axial_load_kn"], result["cases"][0]["moment_knm"]) == (980.665, 200)


def test_the_example_building_has_two_weak_members(upload):
    files = MEMBERS.read_bytes(), FORCES.read_bytes()
    answer = upload(*files, keep_columns="Section (mm)", **ACI).json()
    weak = {
        each["id"]: each["governing"]["limit_state"]
        for each in answer["results"]
        if each["status"] != "pass"
    }
    assert weak == {"Story2/B2": "shear", "Story1/C1": "flexure"}
    table = rows(upload(*files, accept="text/csv", keep_columns="Section (mm)", **ACI))
    assert [(row["id"], float(row["utilisation"]), row["Section (mm)"]) for row in table] == [
        (each["id"], each["utilisation"], each["kept"]["Section (mm)"])
        for each in answer["results"]
    ]
    assert "multiplied by 1000" in table[0]["table_warnings"]


def test_tables_come_in_us_units_and_in_japanese(upload):
    _, case = rows(upload(SCHEDULE, ETABS, accept="text/csv", table="cases", units="us", **ACI))
    assert float(case["axial_load_kip"]) == pytest.approx(202.328, rel=1e-5)
    assert float(case["moment_kip_ft"]) == pytest.approx(342.966, rel=1e-5)
    answer = upload(SCHEDULE, ETABS, accept=MEDIA_TYPES["xlsx"], language="ja", **ACI)
    sheets = [list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(answer.content))]
    assert [len(sheet) for sheet in sheets[:2]] == [2, 3]
    assert sheets[0][0][:3] == ("符号", "判定", "検定比")
    assert not [header for sheet in sheets for header in sheet[0] if header.isascii()]


def test_a_bad_row_of_either_file_keeps_its_place_and_never_passes(upload):
    members = SCHEDULE + SCHEDULE.splitlines()[1].replace(b"C1", b"C2").replace(b",27,", b",x,")
    cases = (
        ETABS + b"Story1,C1,11,W,Combination,0,-900,#REF!,0,0,0,0\n"
        b"Story1,C9,19,W,Combination,0,-9,1,0,0,0,0\n"
    )
    table = rows(upload(members, cases, accept="text/csv", **ACI))
    assert [(row["id"], row["status"]) for row in table] == [
        ("C1", "not_verified"),
        ("C2", ""),
        ("Story1/C9", ""),
    ]
    assert "Row 6, column H" in table[0]["reasons"]
    assert "Row 3, column F" in table[1]["error"]


def test_the_sheets_have_the_title_block_of_the_query(upload):
    page = upload(SCHEDULE, ETABS, accept="text/html", project_name="Quay Street", **ACI).text
    assert "Quay Street" in page
    assert "1.2D+L+Ex" in page


def test_local_and_the_client_take_files(server_url):
    asked = {"basis": {"name": "en_1992_2004", "gamma_c": 1.4}, "project": {"name": "Quay Street"}}
    expected = local.check([COLUMN], CASES, **asked)
    renamed = SCHEDULE.replace(b"width_mm", b"Ancho")
    with Client(server_url) as client:
        for check in (local.check, client.check):
            assert check(renamed, ETABS, map_columns={"Ancho": "width_mm"}, **asked) == expected
            assert check(SCHEDULE, CASES, **asked) == check([COLUMN], [ETABS], **asked) == expected
            found = check(MEMBERS, str(FORCES), only=["Story1/C1"], **ACI)
            assert [each.status for each in found.results] == ["fail"]


def test_the_template_for_cases_reads_once_filled_in(client, upload):
    header = client.get("/v1/templates/cases").text.strip().split(",")
    table = "\n".join(";".join(str(row.get(name, "")) for name in header) for row in CASES)
    answer = upload(SCHEDULE, f"{';'.join(header)}\n{table}", **ACI).json()
    assert answer["results"] == upload(SCHEDULE, ETABS, **ACI).json()["results"]
