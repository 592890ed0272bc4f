"""xls and ods."""

import io
import struct
import zipfile
from pathlib import Path

from tests.files.samples import EXPECTED, ROWS, data, refusal

XLS = (Path(__file__).parents[1] / "hard_inputs" / "old-format.xls").read_bytes()
_OASIS = "urn:oasis:names:tc:opendocument:xmlns"
ERROR = (
    '<table:table-cell office:value-type="string" office:string-value="" '
    'calcext:value-type="error">'
    "<text:p>#DIV/0!</text:p></table:table-cell>"
)


def cell(value, more=""):
    if isinstance(value, str) and value.startswith("<"):
        return value
    kind = 'office:value-type="string"'
    if not isinstance(value, str):
        kind = f'office:value-type="float" office:value="{value}"'
    return f"<table:table-cell {kind} {more}><text:p>{value}</text:p></table:table-cell>"


def ods(rows, then=""):
    names = " ".join(
        f'xmlns:{each}="{_OASIS}:{each}:1.0"' for each in ("office", "table", "text", "calcext")
    )
    lines = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    content = (
        f"<office:document-content {names}><office:body><office:spreadsheet>"
        f'<table:table table:name="Columns">{lines}{then}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
    return file.getvalue()


def test_ods_reads_as_text_does():
    assert data(ods(ROWS)) == EXPECTED


def test_a_cell_of_ods_that_is_merged_downwards_holds_for_each_row():
    first = [*ROWS[1][:-1], cell(1750, 'table:number-rows-spanned="2"')]
    second = [*ROWS[2][:-1], "<table:covered-table-cell/>"]
    assert [each["axial_load_kn"] for each in data(ods([ROWS[0], first, second]))] == [1750, 1750]


def test_an_error_in_ods_is_no_empty_cell():
    bad, good = data(ods([ROWS[0], [*ROWS[1][:-1], ERROR], ROWS[2]]))
    assert ("Row 2, column J: The cell holds an error" in bad, good) == (True, EXPECTED[1])


def test_an_error_in_xls_is_no_empty_cell():
    # The last cell of row 2 becomes #DIV/0!, whose record is two bytes shorter.
    start = XLS.rindex(struct.pack("<HHH", 0xFD, 10, 1))
    error = struct.pack("<HH", 0x205, 8) + XLS[start + 4 : start + 10] + b"\x07\x01"
    end = XLS.rindex(b"\x0a\x00\x00\x00") + 4
    content = XLS[:start] + error + XLS[start + 14 : end] + b"\0\0" + XLS[end:]
    assert "The cell holds an error" in data(content)[0]


def test_one_far_away_cell_is_refused():
    gap = (
        '<table:table-row table:number-rows-repeated="90000"><table:table-cell/></table:table-row>'
    )
    empty = '<table:table-cell table:number-columns-repeated="900"/>'
    far = f"<table:table-row>{empty}{cell(1)}</table:table-row>"
    assert refusal(ods(ROWS, gap + far))[:2] == (413, "workbook_too_large")
