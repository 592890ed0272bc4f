"""Writes rows as CSV or xlsx, with numbers exact and text never run as a formula."""

import codecs
import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from tempfile import TemporaryDirectory
from typing import Any

from ..base.temporary import using_temporary_files
from .grid import TableFormat
from .texts import guard, guard_typed

_LAST_ROW = 1_048_575


@dataclass
class Sheet:
    name: str
    headers: Sequence[str]
    rows: Iterable[Sequence[object]]
    text_columns: Sequence[str] = ()
    """Formatted as text, so that a spreadsheet leaves a typed 007 or 1-2 alone."""
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    widths: Mapping[str, int] = field(default_factory=dict)


def write_table(format: TableFormat, sheet: Sheet, *more: Sheet) -> bytes:
    """A file of `sheet`. Only a workbook has room for `more`."""
    return _write_csv(sheet) if format == "csv" else _write_xlsx((sheet, *more))


def _write_csv(sheet: Sheet) -> bytes:
    # A StringIO would take four bytes for each character.
    file = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", newline="")
    writer = csv.writer(file)
    writer.writerow(map(guard, sheet.headers))
    writer.writerows(map(_csv_cell, row) for row in sheet.rows)
    file.seek(0)
    content = file.buffer.read()
    # Without the mark, Excel reads UTF-8 as the local code page.
    return content if content.isascii() else codecs.BOM_UTF8 + content


def _csv_cell(value: object) -> str:
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    if value is None:
        return ""
    return guard(value) if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


class _Exact(float):
    """XlsxWriter formats to 16 digits, one too few to give every float back."""

    def __format__(self, spec: str) -> str:
        return repr(float(self)).removesuffix(".0")


def _write_xlsx(sheets: Sequence[Sheet]) -> bytes:
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    file = io.BytesIO()
    with (
        using_temporary_files(FileCreateError),
        # A folder of its own, since XlsxWriter leaves its files behind when it fails.
        TemporaryDirectory(prefix="rc-capacity-", ignore_cleanup_errors=True) as folder,
        xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": folder}) as workbook,
    ):
        for sheet in sheets:
            _add_sheet(workbook, sheet)
    return file.getvalue()


def _add_sheet(workbook: Any, sheet: Sheet) -> None:
    page = workbook.add_worksheet(sheet.name)
    bold = workbook.add_format({"bold": True, "bottom": 1, "bg_color": "#EEF1F5"})
    as_text = workbook.add_format({"num_format": "@"})
    page.freeze_panes(1, 1)
    for index, header in enumerate(sheet.headers):
        width = sheet.widths.get(header, max(len(header) + 2, 12))
        page.set_column(index, index, width, as_text if header in sheet.text_columns else None)
        page.write_string(0, index, guard_typed(header), bold)
        if choices := sheet.choices.get(header):
            rule = {"validate": "list", "source": list(choices)}
            page.data_validation(1, index, _LAST_ROW, index, rule)
    for number, row in enumerate(sheet.rows, 1):
        for index, value in enumerate(row):
            if isinstance(value, bool):
                page.write_boolean(number, index, value)
            elif isinstance(value, int | float):
                page.write_number(number, index, _Exact(value))
            elif value is not None:
                text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
                page.write_string(number, index, guard_typed(text), as_text)
