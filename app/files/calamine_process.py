"""A program: an xls or ods workbook on standard input, and its sheets as JSON on standard output.

The library lays a sheet out in full, so one far-away cell takes gigabytes, and when memory runs out
it ends the process. Hence a process of its own.
"""

import io
import json
import sys
from contextlib import suppress

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MOST_BYTES = 600_000_000


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return value
    if isinstance(value, int | float):
        return float(value)
    return str(value) if str(value).strip() else ""


def _rows(sheet: CalamineSheet) -> list[tuple[int, list[object]]]:
    rows = []
    for number, values in enumerate(sheet.to_python(skip_empty_area=False), 1):
        cells = [*map(_cell, values)]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            rows.append((number, cells))
    return rows


def main(most_cells: int, most_sheets: int, most_columns: int) -> None:
    # Not every system has such a limit.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets: list[dict[str, object]] = []
    for about in book.sheets_metadata:
        rows, merged = [], []
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            height, width = (last + 1 for last in sheet.end or (0, 0))
            most_cells -= height * width
            if most_cells < 0 or width > most_columns or len(sheets) >= most_sheets:
                raise MemoryError
            rows = _rows(sheet)
            areas = sheet.merged_cell_ranges or ()
            merged = [(top + 1, left, bottom - top) for (top, left), (bottom, _) in areas]
        is_visible = about.visible == SheetVisibleEnum.Visible
        sheets.append({"name": about.name, "visible": is_visible, "rows": rows, "merged": merged})
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
