"""Text tables as people and spreadsheets save them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.base.problems import ProblemError
from tests.files.samples import EXPECTED, ROWS, changed, data, read, refusal, text

FULL_WIDTH = {code: code + 0xFEE0 for code in map(ord, "0123456789.-")}
GERMAN = text(delimiter=";").replace("30.5", "30,5").replace("15.875", "15,875")
GERMAN = GERMAN.replace("120.25", "120,25")
SAME = {
    "clean": text(),
    "BOM": text().encode("utf-8-sig"),
    "UTF-16": text(delimiter="\t", end="\r\n").encode("utf-16"),
    "UTF-16 without BOM": text().encode("utf-16-be"),
    "UTF-32": text().encode("utf-32"),
    "old Mac line ends": text(end="\r"),
    "no last line end": text().rstrip(),
    "decimal commas": GERMAN,
    "points for thousands": GERMAN.replace("1200", "1.200"),
    "spaces for thousands": GERMAN.replace("1200", "1\u202f200"),
    "commas for thousands": text().replace("1200", '"1,200"'),
    "declared delimiter": "sep=;\n" + GERMAN,
    "full-width digits": text(changed("fc_mpa", "30.5".translate(FULL_WIDTH), "２７")),
    "true minus": text().replace("-120", "−120"),
    "padding": text(delimiter=" , "),
    "capitals": text([[name.upper() for name in ROWS[0]], *ROWS[1:]]).replace("circ", "Circ"),
    "units in brackets": text().replace("axial_load_kn", "Axial load (kN)"),
    "titles": "Tower A; level 3, rev. 2\ntype,RC\n\n" + text(),
    "empty rows": text(end="\n,,,\n\n"),
    "empty columns": text([["", *row, ""] for row in ROWS]),
    "delimiter after each member": text(ROWS[:1]) + text(ROWS[1:], end=",\n"),
    "repeated header": text([*ROWS[:2], ROWS[0], ROWS[2]]),
    "row of units": text(
        [ROWS[0], ["", "-", "mm", "(mm)", "N/mm²", "本", "mm", "MPa", "mm", "kN"], *ROWS[1:]]
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_a_file_as_people_save_it_reads_like_a_clean_one(name):
    assert data(SAME[name]) == EXPECTED


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("柱C1", "cp932"), ("１階柱①", "cp932"), ("Stütze Ø4", "cp1252"), ("Träger", "cp1252")],
)
def test_a_code_page_is_inferred_with_a_warning(name, encoding):
    table = read(text(changed("id", name)).encode(encoding))
    assert table.rows[0].id == name
    assert [each.code for each in table.warnings] == ["encoding_inferred"]


@pytest.mark.parametrize(
    ("name", "encoding"), [("Колонна", "cp1251"), ("框架柱", "gbk"), ("南", "shift_jis")]
)
def test_a_doubtful_code_page_must_be_named(name, encoding):
    content = text(changed("id", name)).encode(encoding)
    _, code, message = refusal(content)
    assert code == "ambiguous_encoding"
    assert "line 2" in message
    assert read(content, encoding=encoding).rows[0].id == name


@pytest.mark.parametrize("encoding", ["klingon", "zlib", "unicode_escape", "a\x00"])
def test_only_character_sets_are_encodings(encoding):
    assert refusal(text(), encoding=encoding)[:2] == (422, "invalid_value")


@pytest.mark.parametrize(("cell", "point", "comma"), [("1,750", 1750, 1.75), ("1.750", 1.75, 1750)])
def test_a_number_that_nothing_settles_needs_the_decimal_mark(cell, point, comma):
    content = text(changed("axial_load_kn", cell), "\t").replace("30.5", "30")
    content = content.replace("15.875", "16")
    _, code, message = refusal(content)
    assert code == "ambiguous_number"
    assert "`decimal`" in message
    assert "Row 2, column J" in message
    assert data(content, decimal="point")[0]["axial_load_kn"] == point
    assert data(content, decimal="comma")[0]["axial_load_kn"] == comma


def test_one_slip_does_not_turn_decimals_into_thousands():
    assert refusal(text(ROWS[:2]).replace("30.5", '"30,5"'))[1] == "ambiguous_number"


def test_mixed_decimal_marks_are_never_guessed():
    assert refusal(GERMAN.replace("30,5", "30.5"))[1] == "ambiguous_number"
    first, second = data(text().replace("30.5", '"30,5"'))
    assert "Row 2, column E: The decimal mark of this file is the point" in first
    assert second == EXPECTED[1]


@pytest.mark.parametrize("cell", ["NaN", "1e999", "3_0", "3²", "30%", "#N/A", "true", "1.2.3", "."])
def test_what_is_no_number_spoils_only_its_row(cell):
    first, second = data(text(changed("fc_mpa", cell, 27)))
    assert first.startswith("fc_mpa: Row 2, column E: Expected a finite number")
    assert second == EXPECTED[1]


def test_an_unquoted_comma_does_not_shift_cells_silently():
    content = text(changed("hoops.legs", "", "")).replace("1750", "1,750")
    first, second = data(content)
    assert "Row 2: It has 12 cells, but the header has 11" in first
    assert second == EXPECTED[1]


def test_a_short_row_is_noticed():
    rows = changed("options.displacement_ductility", 3, "")
    table = read(text(rows).replace("120.25,", "120.25"))
    assert table.rows[1].member.axial_load_kn == -120.25
    assert [each.code for each in table.warnings] == ["short_row"]
    assert "Row 3: Spaces cannot show which cell is empty" in data(text(rows, " "))[1]


def test_an_open_quote_does_not_swallow_later_rows():
    _, code, message = refusal(text().replace("007", '"007'))
    assert code == "invalid_table"
    assert "Row 2" in message


def test_a_unit_of_another_kind_under_the_header_stops_the_whole_table():
    units = ["", "", "mm", "mm", "MPa", "", "mm", "MPa", "mm", "tf m"]
    _, code, message = refusal(text([ROWS[0], units, *ROWS[1:]]))
    assert code == "unit_slip"
    assert "Row 2, column J" in message


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "empty_table"),
        (text(ROWS[:1]), "empty_table"),
        (text(end=""), "empty_table"),
        (text(ROWS[1:]), "no_header"),
        (b"%PDF-1.7", "unsupported_file"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "unsupported_file"),
        (b"PK\x03\x04 cut short", "unsupported_file"),
    ],
)
def test_what_is_no_table_is_refused(content, code):
    assert refusal(content)[:2] == (422, code)


def test_limits():
    assert len(read(text(), max_rows=2).rows) == 2
    assert refusal(text(), max_rows=1)[:2] == (413, "too_many_rows")
    assert refusal(text(end="\n" * 500), max_rows=2)[:2] == (413, "too_many_rows")
    assert len(read(text() + ",,\n" * 500, max_rows=2).rows) == 2
    assert refusal(text() + "," * 1000 + "x")[:2] == (413, "too_many_columns")
    assert refusal(text() + "x" * 500_001)[:2] == (413, "line_too_long")


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.integers(0, len(text())), st.integers(0, 9), st.binary(max_size=6))
def test_damage_gives_members_or_a_refusal(start, length, inserted):
    content = text().encode()
    try:
        table = read(content[:start] + inserted + content[start + length :])
    except ProblemError as error:
        assert error.status == 422
    else:
        assert all((row.member is None) != (row.error is None) for row in table.rows)
