"""Headers, errors, exports and templates."""

import csv
import io
from typing import get_args

import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from app.files.fields import flatten
from app.files.templates import template, write_members
from app.members import COLUMN, MEMBER, MemberType, examples
from app.specimens.model import SPECIMEN
from tests import shared_data
from tests.files.samples import EXPECTED, ROWS, changed, data, read, refusal, text

FORMATS = ["csv", "xlsx"]
BEAM_HEADER = "width_mm,effective_depth_mm,fc_mpa,tension_steel.area_mm2,load.type,load.span_mm"
BEAM_ROW = "300,450,30,2000,points,5400"
POINTS = [{"position_mm": 900, "weight": 2}, {"position_mm": 2700}]
SIDE = [
    {"point": "C", "displacement_mm": 0.1 + 0.2, "force_kn": 50},
    {"point": "Y", "displacement_mm": 6, "force_kn": 200},
]
TEST = {"skeleton": {"positive": SIDE}, "assumed": ["cover_mm", "a, b"], "bars_yielded": False}
SPECIMENS = [
    *examples.COLUMNS.values(),
    *examples.BEAMS.values(),
    {**examples.BEAM, "load": {"type": "points", "span_mm": 5400, "points": POINTS * 6}},
    {**examples.CIRCULAR, "id": "007", "test": TEST, "options": {"substitution": "square"}},
    {**examples.CIRCULAR, "test": {"assumed": [], "note": ""}},
    {"type": "rectangular", "width_mm": 300, "depth_mm": 300, "fc_mpa": 30,
     "shear_span_mm": 600, "axial_load_kn": 0},
]  # fmt: skip


def test_an_error_names_the_row_as_a_spreadsheet_shows_it():
    table = read("Title\n\n" + text(changed("bars.count", 20, 2), end="\n\n"))
    good, bad = table.rows
    assert (good.number, bad.number, bad.id, bad.member) == (5, 7, "1e3", None)
    assert str(bad.error) == "bars.count: Row 7, column F: Must be at least 3, but is 2."
    assert [each.code for each in table.warnings] == ["title_skipped"]


def test_an_unknown_column_is_refused_unless_it_is_ignored():
    content = text(changed("hoops.spacng_mm", 60, 60))
    status, code, message = refusal(content)
    assert (status, code) == (422, "unknown_column")
    assert "Row 1, column K" in message
    assert "Did you mean `hoops.spacing_mm`?" in message
    assert data(content, ignore_columns=["Hoops.Spacng_mm "]) == EXPECTED


def test_a_column_in_another_unit_is_converted():
    content = text(changed("shear_span_mm", 1.2, 0.9)).replace("shear_span_mm", "shear span (m)")
    assert data(content) == EXPECTED
    assert [each.code for each in read(content).warnings] == ["units_converted"]


def test_a_column_without_a_header_is_not_dropped():
    content = text([[cell, *row] for cell, row in zip(["", "a", "b"], ROWS, strict=True)])
    assert "Row 2: Column A holds 'a', but has no header" in data(content)[0]
    assert data(content, ignore_columns=["A"]) == EXPECTED


def test_a_header_given_twice_is_refused():
    assert refusal(text(changed("FC_MPA", 1, 2)))[1] == "duplicate_column"


def test_test_columns_count_only_for_specimens():
    assert data(text(changed("test.anything", "x", "y"))) == EXPECTED
    assert refusal(text(changed("test.anything", "x")), specimens=True)[1] == "unknown_column"
    content = text(changed("test.failure_mode", "Flexure-shear"))
    assert data(content, specimens=True)[0]["test"] == {"failure_mode": "flexure_shear"}


def test_a_parser_narrows_the_member_types():
    content = write_members([MEMBER.parse(examples.BEAM)], "csv")
    assert read(content).rows[0].member.type == "beam"
    assert read(content, parser=COLUMN).rows[0].error.errors[0].field == "type"


def test_a_ratio_may_be_saved_as_a_percentage():
    rows = f"{BEAM_HEADER},web_bars.ratio,web_bars.fy_mpa\n300,450,30,2000,uniform,5400,0.35%,295"
    assert data(rows)[0]["web_bars"]["ratio"] == 0.0035


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("load.points.0.position_mm,load.points.0.weight,load.points.1.position_mm", "900,2,2700"),
        (
            "load.points[2].position_mm,load.points[1].position_mm,load.points[1].weight",
            "2700,900,2",
        ),
        ("load.points", '"[{""position_mm"": 900, ""weight"": 2}, {""position_mm"": 2700}]"'),
    ],
)
def test_lists_are_numbered_columns_or_json(header, cells):
    assert data(f"{BEAM_HEADER},{header}\n{BEAM_ROW},{cells}")[0]["load"]["points"] == POINTS


def test_a_list_given_both_ways_is_an_error():
    (error,) = data(f"{BEAM_HEADER},load.points,load.points.0.weight\n{BEAM_ROW},[],2")
    assert "Another column of this row gives the same field" in error


@pytest.mark.parametrize("format", FORMATS)
def test_an_export_imports_again_unchanged(format):
    content = write_members(map(SPECIMEN.parse, SPECIMENS), format)
    assert data(content, specimens=True) == SPECIMENS


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.text(st.characters(codec="utf-8", exclude_characters="\x00") | st.sampled_from("'= \r\n")),
    st.floats(-1000, 4000),
)
@example("=1+1", 0.1 + 0.2)
@example("'=1+1", 1.234)
@example("<r>_x0041_</r>", 5e-324)
@example(" a\r\nb\t", 1e-7)
def test_any_text_and_any_float_survive(format, note, load):
    specimen = {**examples.CIRCULAR, "axial_load_kn": load, "test": {"note": note}}
    assert data(write_members([SPECIMEN.parse(specimen)], format), specimens=True) == [specimen]


@pytest.mark.parametrize("id", ["=SUM(A1:A9)", "+1", "-C1", "@A1", "{=1}"])
def test_a_formula_stays_text(id):
    members = [MEMBER.parse({**examples.CIRCULAR, "id": id, "axial_load_kn": -5})]
    (row,) = csv.DictReader(io.StringIO(write_members(members, "csv").decode()))
    assert (row["id"], row["axial_load_kn"]) == (id if id[0] == "{" else f"'{id}", "-5")
    cell = openpyxl.load_workbook(io.BytesIO(write_members(members, "xlsx"))).active["A2"]
    assert (cell.value, cell.data_type) == (id, "s")


@pytest.mark.parametrize("member_type", get_args(MemberType))
def test_a_template_that_is_filled_in_reads(member_type):
    member = {**examples.COLUMNS, **examples.BEAMS}[member_type]
    book = openpyxl.load_workbook(io.BytesIO(template(member_type, "xlsx")))
    headers = [cell.value for cell in book["Members"][1]]
    assert template(member_type, "csv").decode().strip().split(",") == headers
    assert [cell.value for cell in book["Guide"]["A"][1:]] == headers
    book["Members"].append([flatten(member).get(header) for header in headers])
    book.save(file := io.BytesIO())
    assert data(file.getvalue()) == [member]


@shared_data.needs_data
@pytest.mark.parametrize("name", shared_data.TABLES)
def test_the_public_tables_read(name):
    content = (shared_data.DATA / f"{name}.csv").read_bytes()
    assert data(content, specimens=True) == shared_data.rows(name)
