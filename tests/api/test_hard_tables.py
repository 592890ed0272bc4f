"""Tables that are easy to misread, each with its right answer."""

import csv
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

FOLDER = Path(__file__).parents[1] / "hard_inputs"
ORDINARY_KN = 515.4


@pytest.fixture
def post(client):
    def send(file, accept="application/json", **query):
        content = (FOLDER / file).read_bytes() if isinstance(file, str) else file
        route = "/v1/members/assess-batch"
        return client.post(route, content=content, params=query, headers={"Accept": accept})

    return send


def capacities(response):
    assert response.status_code == 200, response.text
    return [round(each["capacity"]["shear_kn"], 1) for each in response.json()["results"]]


def warnings(response):
    return " ".join(each["message"] for each in response.json()["warnings"])


def edited(name, old, new):
    return (FOLDER / name).read_text("utf-8").replace(old, new).encode()


def test_tonnes_above_the_header_are_converted(post):
    response = post("units-above-header.csv")
    check = response.json()["results"][0]["check"]
    assert (check["status"], round(check["utilisation"], 2)) == ("fail", 1.27)
    assert "from tf to kN: multiplied by 9.80665" in warnings(response)


def test_a_new_header_governs_the_rows_below_it(post):
    first, second = capacities(post("second-header-other-order.csv"))
    assert second == 317.2 < first


def test_no_steel_needs_no_strength(post):
    assert capacities(post("zero-web-steel.csv")) == [248.3] * 4


def test_meganewtons_are_converted(post):
    assert capacities(post("header-mn-hint.csv")) == [ORDINARY_KN]


def test_a_hint_keeps_the_headers_unit(post):
    detail = post(edited("header-mn-hint.csv", "Axial load", "Axial lod")).json()["detail"]
    assert "Did you mean `axial_load (MN)`?" in detail


def test_a_line_break_in_an_id_becomes_a_space(post):
    assert post("id-line-break.xlsx").json()["results"][0]["id"] == "C1 (1F)"


def test_part_names_may_hold_backslashes(post):
    file = io.BytesIO()
    with zipfile.ZipFile(FOLDER / "id-line-break.xlsx") as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name.replace("/", "\\"), old.read(name))
    assert capacities(post(file.getvalue())) == [ORDINARY_KN]


@pytest.mark.parametrize(
    "name",
    [
        "header-n-mm2.csv",
        "japanese-headers.csv",
        "japanese-labels-below.csv",
        "grade-sd345.csv",
        "dash-for-empty.csv",
        "old-format.xls",
    ],
)
def test_the_same_column_written_otherwise(post, name):
    assert capacities(post(name)) == [ORDINARY_KN]


def test_psi_are_converted(post):
    response = post("header-psi.csv")
    assert capacities(response) == capacities(post(edited("header-n-mm2.csv", ",27,", ",27.579,")))
    assert "from psi" in warnings(response)


def test_d20_is_a_20_mm_bar(post):
    by_diameter = edited("bar-d20.csv", "bars.size", "bars.diameter_mm").replace(b"D20", b"20")
    assert capacities(post("bar-d20.csv")) == capacities(post(by_diameter))


def test_other_columns_are_carried_to_the_results(post):
    refused = post("extra-columns.csv").json()
    assert [each["header"] for each in refused["unread"]["columns"]] == ["Storey", "Notes"]
    result = post("extra-columns.csv", keep_columns="Storey,Notes").json()["results"][0]
    assert result["kept"] == {"Storey": "2F", "Notes": "check splice"}
    table = post("extra-columns.csv", "text/csv", keep_columns="Notes", ignore_columns="Storey")
    (row,) = csv.DictReader(io.StringIO(table.content.decode("utf-8-sig")))
    assert (row["Notes"], "Storey" in row) == ("check splice", False)


def test_all_sheets_are_read_on_request(post):
    assert post("sheet-per-storey.xlsx").json()["errors"][0]["code"] == "ambiguous_sheet"
    response = post("sheet-per-storey.xlsx", sheet="*")
    assert capacities(response) == [ORDINARY_KN] * 2
    assert [each["kept"]["sheet"] for each in response.json()["results"]] == ["1F", "2F"]
    assert "'Notes'" in warnings(response)
    mixed = post("columns-and-beams-sheets.xlsx", sheet="*").json()
    assert (mixed["summary"]["members"], mixed["summary"]["errors"]) == (4, 0)


def test_chinese_is_offered_and_half_width_kana_are_read(post):
    assert "'柱1' (line 2) in gbk" in post("gbk-id-garbled.csv").json()["detail"]
    assert post("gbk-id-garbled.csv", encoding="gbk").json()["results"][0]["id"] == "柱1"
    assert post("halfwidth-kana-garbled.csv").json()["results"][0]["id"] == "ﾊｼﾗ1"


def test_a_batchs_table_comes_in_japanese_and_in_us_units(post):
    def row(**query):
        content = post("units-above-header.csv", "text/csv", **query).content
        return next(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))

    si, us, japanese = row(), row(units="us"), row(language="ja", methods="ohno_arakawa")
    assert float(us["capacity.shear_kip"]) == pytest.approx(
        float(si["capacity.shear_kn"]) / 4.448222
    )
    assert (japanese["判定"], japanese["終局耐力 Qu (kN)"]) == ("NG", si["capacity.shear_kn"])
    mixed = post("columns-and-beams-sheets.xlsx", "text/csv", sheet="*", language="ja")
    beams = csv.DictReader(io.StringIO(mixed.content.decode("utf-8-sig")))
    assert not [each for each in beams if each["破壊形式"].isascii()]
    assert not [header for header in japanese if "table." in header or header.isascii()]


def test_an_import_of_all_sheets_loses_no_specimen_to_its_twin(client):
    book = openpyxl.load_workbook(FOLDER / "sheet-per-storey.xlsx")
    book["2F"]["A2"] = "C1"
    book.save(file := io.BytesIO())
    response = client.post("/v1/datasets/twins/specimens?sheet=*", content=file.getvalue())
    assert response.json()["errors"][0]["code"] == "duplicate_id"
