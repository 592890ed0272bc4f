"""Workbooks as Excel and other programs save them."""

import datetime
import io
import re
import tracemalloc

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.base.problems import ProblemError
from app.files import archive
from app.files import workbook as workbook_module
from tests.files.samples import EXPECTED, ROWS, changed, data, edited, read, refusal, workbook

SHEET = "worksheets/sheet1.xml"


def add_sheet(name, rows, hidden=False):
    def then(book, _):
        sheet = book.add_worksheet(name)
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        if hidden:
            sheet.hide()

    return then


def test_a_table_may_lie_anywhere_on_its_sheet():
    content = workbook(top=4, left=2)
    assert data(content) == EXPECTED
    assert [row.number for row in read(content).rows] == [6, 7]


def test_another_programs_workbook():
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.save(file := io.BytesIO())
    assert data(file.getvalue()) == EXPECTED


def test_a_sheet_of_many_chunks_loses_no_row():
    assert data(workbook([ROWS[0], *ROWS[1:] * 300])) == EXPECTED * 300


def test_cells_without_references():
    assert data(edited(workbook(), SHEET, lambda x: re.sub(rb' r="\w+"', b"", x))) == EXPECTED


def test_an_id_is_read_as_it_is_shown():
    def then(book, sheet):
        sheet.write(1, 0, 7, book.add_format({"num_format": "000"}))
        sheet.write(2, 0, 12)

    assert [row.id for row in read(workbook(then=then)).rows] == ["007", "12"]


def test_rich_text_is_joined_and_furigana_is_left_out():
    rich = '<r><t>柱</t></r><r><rPr><b/></rPr><t>1</t></r><rPh sb="0" eb="1"><t>ハシラ</t></rPh>'
    content = edited(workbook(), "sharedStrings", lambda x: x.replace(b"<t>007</t>", rich.encode()))
    assert read(content).rows[0].id == "柱1"


def test_a_formula_gives_its_result():
    content = workbook(then=lambda _, sheet: sheet.write_formula("E2", "=61/2", value=30.5))
    assert data(content) == EXPECTED


def test_a_failed_formula_does_not_pass_for_an_omitted_field():
    rows = changed("options.displacement_ductility", "", "")
    failed = workbook(rows, lambda _, sheet: sheet.write_formula("K2", "=1/0", value="#DIV/0!"))
    assert "Row 2, column K: The cell holds the error #DIV/0!" in data(failed)[0]
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows)))
    book.active["K2"] = "=2*3"
    book.save(file := io.BytesIO())
    assert "Row 2, column K: The cell is a formula with no result" in data(file.getvalue())[0]


def test_a_number_that_became_a_date_is_an_error():
    def then(book, sheet):
        style = book.add_format({"num_format": "d-mmm"})
        sheet.write_datetime("J2", datetime.date(1900, 5, 30), style)

    assert (
        "column J: Expected a finite number, but got '1900-05-30'" in data(workbook(then=then))[0]
    )


def test_a_cell_merged_downwards_holds_for_each_row():
    content = workbook(then=lambda _, sheet: sheet.merge_range("D2:D3", 25))
    assert [member["cover_mm"] for member in data(content)] == [25, 25]


def test_the_sheet_with_the_table_is_found():
    table = read(workbook([["Notes"]], add_sheet("Level 2", ROWS)))
    assert len(table.rows) == 2
    assert [each.code for each in table.warnings] == ["sheets_not_read"]
    assert data(workbook(then=add_sheet("Old", ROWS[:2], hidden=True))) == EXPECTED


def test_one_of_several_tables_must_be_chosen():
    content = workbook(then=add_sheet("Level 2", ROWS[:2]))
    _, code, message = refusal(content)
    assert code == "ambiguous_sheet"
    assert "'Columns', 'Level 2'" in message
    assert data(content, sheet="level 2") == EXPECTED[:1]
    assert "Accepted: 'Columns', 'Level 2'" in refusal(content, sheet="Level 3")[2]


def test_a_far_away_cell_costs_no_memory():
    corner = workbook(then=lambda _, sheet: sheet.write("XFD1048576", "x"))
    bottom = workbook(then=lambda _, sheet: sheet.write("A1048576", "x"))
    tracemalloc.start()
    try:
        assert refusal(corner)[:2] == (413, "too_many_columns")
        assert [row.number for row in read(bottom).rows] == [2, 3, 1_048_576]
        assert tracemalloc.get_traced_memory()[1] < 5e6
    finally:
        tracemalloc.stop()


def test_formatting_without_content_is_no_cell():
    def then(book, sheet):
        sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))

    assert data(workbook(then=then)) == EXPECTED


@pytest.mark.parametrize(
    ("module", "limit", "value"),
    [
        (archive, "MAX_UNPACKED_BYTES", 2000),
        (archive, "MAX_PARTS", 3),
        (workbook_module, "MAX_CELLS", 50),
        (workbook_module, "MAX_SHEETS", 0),
    ],
)
def test_limits(monkeypatch, module, limit, value):
    monkeypatch.setattr(module, limit, value)
    assert refusal(workbook())[:2] == (413, "workbook_too_large")


def test_too_many_rows_are_refused_before_they_are_parsed():
    broken_at_its_end = edited(workbook(ROWS * 50), SHEET, lambda x: x[:-5])
    assert refusal(broken_at_its_end, max_rows=2)[:2] == (413, "too_many_rows")


def test_one_huge_row_is_refused():
    content = edited(
        workbook(), SHEET, lambda x: x.replace(b"<v>400", b"<v>400" + b" " * 3_000_000)
    )
    assert refusal(content)[:2] == (413, "workbook_too_large")


def test_entities_are_refused():
    doctype = b'<!DOCTYPE w [<!ENTITY a "1">]><worksheet'
    content = edited(workbook(), SHEET, lambda x: x.replace(b"<worksheet", doctype))
    assert refusal(content)[:2] == (422, "unsupported_file")


@settings(max_examples=150, derandomize=True, deadline=None)
@given(
    st.sampled_from([SHEET, "workbook.xml", "styles", "sharedStrings", ".rels", None]),
    st.integers(0, 5000),
    st.sampled_from([b"", b"9", b"Z", b"-", b"<", b'"', b"\xff"]),
)
def test_damage_gives_members_or_a_refusal(part, position, byte):
    def damage(content):
        at = position % len(content)
        return content[:at] + byte + content[at + 1 :]

    try:
        table = read(edited(workbook(), part, damage) if part else damage(workbook()))
    except ProblemError as error:
        assert error.status in (413, 422)
    else:
        assert all((row.member is None) != (row.error is None) for row in table.rows)
