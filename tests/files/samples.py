"""Invented tables, and ways to read them in tests."""

import io
import zipfile

import pytest
import xlsxwriter

from app.base.problems import ProblemError
from app.files.members import read_members

ROWS = [
    ["id", "type", "diameter_mm", "cover_mm", "fc_mpa", "bars.count", "bars.diameter_mm",
     "bars.fy_mpa", "shear_span_mm", "axial_load_kn"],
    ["007", "circular", 400, 15, 30.5, 20, 15.875, 436, 1200, 1750],
    ["1e3", "circular", 450, 20, 27, 16, 19, 345, 900, -120.25],
]  # fmt: skip
EXPECTED = [
    {
        "id": id,
        "type": "circular",
        "diameter_mm": diameter,
        "cover_mm": cover,
        "fc_mpa": fc,
        "bars": {"count": count, "diameter_mm": bar, "fy_mpa": fy},
        "shear_span_mm": span,
        "axial_load_kn": load,
    }
    for id, _, diameter, cover, fc, count, bar, fy, span, load in ROWS[1:]
]


def text(rows=ROWS, delimiter=",", end="\n"):
    return "".join(delimiter.join(map(str, row)) + end for row in rows)


def changed(header, *values):
    """The sample with other values under a header, which is added if need be."""
    rows = [dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]
    rows = [{**row, header: value} for row, value in zip(rows, values, strict=False)]
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def workbook(rows=ROWS, then=lambda book, sheet: None, top=0, left=0):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Columns")
        for number, row in enumerate(rows):
            sheet.write_row(top + number, left, row)
        then(book, sheet)
    return file.getvalue()


def edited(content, part, edit):
    """A workbook with one of its XML parts changed."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if part in name else old.read(name))
    return file.getvalue()


def read(content, **options):
    return read_members(content.encode() if isinstance(content, str) else content, **options)


def data(content, **options):
    """Each row's member as plain data, or else its error as text."""
    return [
        str(row.error) if row.error else row.member.model_dump(exclude_unset=True)
        for row in read(content, **options).rows
    ]


def refusal(content, reader=read, **options):
    """The status, code and message with which a whole file is refused."""
    with pytest.raises(ProblemError) as caught:
        reader(content, **options)
    return caught.value.status, caught.value.errors[0].code, str(caught.value)
