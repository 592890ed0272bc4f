"""The two property tables of the PEER Structural Performance Database, as published.

Berry, Parrish and Eberhard (2004), PEER Structural Performance Database User's Manual.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.units import unit
from ..base.validation import shown
from .fields import key, read_text
from .files import head
from .grid import Cell, DecimalMark, Grid, Row, is_blank, place
from .layout import has_number
from .numbers import CellError, read_number, settle_decimal
from .records import Record
from .stated_units import refuse_other_units

_FAILURE_MODES = {1: "flexure", 2: "shear", 3: "flexure_shear"}
# A misspelt author would split one test programme in two.
_AUTHORS = {"Mugumura": "Muguruma", "Petrovsky": "Petrovski"}
_TEXTS = {"id": "No.", "test.reference": "Specimen Name", "test.note": "Comments"}

# Each header under the field that it gives. Of a repeated header, the first is meant.
_SPIRAL = {
    **_TEXTS,
    "type": "Cross Section",
    "diameter_mm": "Diameter",
    "cover_mm": "Cover to Ctr of Hoop Bar",
    "shear_span_mm": "Length",
    "splice": "Lsplice",
    "fc_mpa": "f'c",
    "bars.count": "# Longitudinal Bars",
    "bars.diameter_mm": "Diameter Long Bars",
    "bars.fy_mpa": "fy Long Bars",
    "hoops.spacing_mm": "Hoop Spacing, sv",
    "hoops.diameter_mm": "Diameter, Spiral",
    "hoops.fy_mpa": "fy, Spiral",
    "hoop_ratio": "rho Spiral",
    "axial_load_kn": "P",
    "test.failure_mode": "Failure Type",
}
_RECTANGULAR = {
    **_TEXTS,
    "fc_mpa": "f'c (MPa)",
    "axial_load_kn": "Axial Load (kN)",
    "width_mm": "B (mm)",
    "depth_mm": "H (mm)",
    "shear_span_mm": "L (mm)",
    "splice": "Lsplice (mm)",
    "bars.diameter_mm": "Diameter Corner (mm)",
    "inner_diameter": "Diameter Interm (mm)",
    "bar_total": "Total # Bars",
    "cover_mm": "Clear Cover Perpendicular to Load (mm)",
    "bars.per_face": "# Intermediate Bars",
    "bars.per_side": "# Intermediate Bars",
    "bars.fy_mpa": "fyl corner (MPa)",
    "inner_fy": "fyl interm (MPa)",
    "hoops.legs": "Nv",
    "hoops.diameter_mm": "Region of close spacing bar dia (mm)",
    "hoops.spacing_mm": "Spacing (mm)",
    "hoop_ratio": "Vol Trans Reinf Ratio",
    "hoops.fy_mpa": "fyt (MPa)",
    "test.failure_mode": "Failure",
}
# PEER's other columns, which no field of a member holds.
_UNUSED = (
    *("P-D", "Config.", "Configuration", "Ltop", "Lbottom", "Lbeam", "Lmeasured", "Lmeasured (mm)"),
    *("Clear Cover Parallel to Load (mm)", "Reinf Ratio", "rho Long", "Nperp", "Npar"),
    *("fsu Long Bars", "fsu long corner (MPa)", "fsu long interm (MPa)", "fsu Trans"),
    *("Steel Grade", "Steel Grade Trans", "Type of confinement", "Confinement code"),
    *("No. hoop sets", "Region of wide spacing bar dia (mm)"),
)
_NOT_NUMBERS = {*_TEXTS, "type"}
_UNITS = (unit("mm"), unit("kN"), unit("MPa"))
_FIX_UNITS = "PEER's tables are read as published, in mm, kN and MPa."


@dataclass
class _PeerRow:
    record: Record
    cells: list[Cell]
    headers: dict[str, str]
    decimal: DecimalMark

    def text(self, name: str) -> str:
        return str(self._read(name, read_text) or "")

    def number(self, name: str) -> float:
        """0 where PEER does not know it."""
        if self.text(name) in ("", "-", "NA"):
            return 0.0
        return float(self._read(name, lambda cell: read_number(cell, self.decimal)) or 0)

    def known(self, name: str) -> float:
        """A number without which there is no member."""
        value = self.number(name)
        if not value:
            self.skip("lacks_data", name, f"PEER gives no value for `{self.headers[name]}`.")
        return value

    def skip(self, code: str, name: str, message: str) -> None:
        self.record.skipped = self.record.skipped or Notice(code=code, field=name, message=message)

    def refuse(self, code: str, name: str | None, message: str) -> None:
        self.record.errors.append(Notice(code=code, field=name, message=message))

    def _read(self, name: str, read: Callable[[Cell], Any]) -> Any:
        index = self.record.index_of[name]
        try:
            return read(self.cells[index]) if index < len(self.cells) else None
        except CellError as error:
            self.refuse(error.code, name, str(error))
            return None


def known_names(cells: list[Cell]) -> int:
    """How many of a PEER table's columns this header has; 0 unless it has them all."""
    return len(_columns(cells, _SPIRAL) or _columns(cells, _RECTANGULAR))


def refuse_incomplete(header: Row) -> None:
    """Explain a header that is plainly PEER's, but lacks a column."""
    keys = {key(str(cell)[:100]) for cell in header[1]}
    for headers in (_SPIRAL, _RECTANGULAR):
        lacking = [name for name in dict.fromkeys(headers.values()) if key(name) not in keys]
        if 0 < len(lacking) < len(headers) / 3:
            message = f"Row {header[0]} is PEER's header, but lacks: {'; '.join(lacking)}."
            raise InputError("missing", None, f"{message} Send the table as it was published.")


def read_records(
    grid: Grid, header: Row, ignore_columns: Iterable[str], decimal: DecimalMark | None
) -> Iterator[Record]:
    if titles := [row for row in head(grid) if row[0] < header[0]]:
        refuse_other_units(titles, _UNITS, _FIX_UNITS)
        message = f"The header is row {header[0]}. What lies above it was taken for a title."
        grid.warnings.append(Notice(code="title_skipped", message=message))
    headers, index_of, numeric = _read_header(header, ignore_columns)
    decimal = decimal or settle_decimal(grid.below(header[0]), numeric, grid.delimiter)
    for number, cells in grid.below(header[0]):
        if cells[: max(numeric)] == header[1][: max(numeric)]:
            continue
        if not has_number(cells):
            if known_names(cells):
                header = number, cells
                headers, index_of, numeric = _read_header(header, ignore_columns)
                continue
            refuse_other_units([(number, cells)], _UNITS, _FIX_UNITS)
        row = _PeerRow(Record(number, {}, index_of), cells, headers, decimal)
        if len(cells) <= max(numeric) or not all(map(is_blank, cells[len(header[1]) :])):
            message = f"It has {len(cells)} cells, but PEER's header has {len(header[1])}."
            row.refuse("invalid_table", None, message)
            yield row.record
            continue
        notes = [row.text("test.note")]
        section = _circle(row, notes) if headers is _SPIRAL else _rectangle(row, notes)
        row.record.data = {**section, **_common(row, notes)}
        yield row.record


def _read_header(
    header: Row, ignore_columns: Iterable[str]
) -> tuple[dict[str, str], dict[str, int], list[int]]:
    """Which of the two tables it is, each field's column, and the columns of numbers."""
    headers = _SPIRAL if _columns(header[1], _SPIRAL) else _RECTANGULAR
    _refuse_added_columns(header, [*headers.values(), *_UNUSED, *ignore_columns])
    index_of = _columns(header[1], headers)
    return headers, index_of, [i for name, i in index_of.items() if name not in _NOT_NUMBERS]


def _refuse_added_columns(header: Row, names: list[str]) -> None:
    known = {"", *map(key, names)}
    for index, cell in enumerate(header[1]):
        if key(name := str(cell).strip()[:100]) not in known:
            message = (
                f"{place(header[0], index)}: PEER's table has no column {shown(name)}. Name it in "
                "`ignore_columns`. To add values, import the table, export it and edit the export."
            )
            raise InputError("unknown_column", name, message)


def _columns(cells: list[Cell], headers: dict[str, str]) -> dict[str, int]:
    if len(cells) < len(headers):
        return {}
    keys = [key(str(cell)[:100]) for cell in cells]
    index_of = {}
    for name, header in headers.items():
        if key(header) not in keys:
            return {}
        index_of[name] = keys.index(key(header))
        keys[index_of[name]] = ""
    return index_of


def _common(row: _PeerRow, notes: list[str]) -> dict[str, Any]:
    if row.number("splice"):
        notes.append("lap splice")
    reference, failure = row.text("test.reference"), row.number("test.failure_mode")
    author = re.split(r"[\s,]", reference)[0]
    test = {
        "failure_mode": _FAILURE_MODES.get(int(failure), failure),
        "programme": _AUTHORS.get(author, author),
        "reference": reference,
        "note": "; ".join(filter(None, notes)),
    }
    if not row.text("axial_load_kn")[-1:].isdigit():
        row.known("axial_load_kn")
    return {
        "id": f"peer-{row.number('id'):.15g}" if row.text("id") else None,
        "fc_mpa": row.known("fc_mpa"),
        "shear_span_mm": row.known("shear_span_mm"),
        "axial_load_kn": row.number("axial_load_kn"),
        "test": {name: value for name, value in test.items() if value},
    }


def _hoops(row: _PeerRow, *more: str) -> dict[str, Any]:
    if not any(map(row.number, ("hoops.diameter_mm", "hoops.spacing_mm", "hoop_ratio"))):
        return {}
    names = ("diameter_mm", "spacing_mm", "fy_mpa", *more)
    return {"hoops": {name: row.known(f"hoops.{name}") for name in names}}


def _circle(row: _PeerRow, notes: list[str]) -> dict[str, Any]:
    shape = row.text("type").upper()
    if shape == "S":
        row.skip("square_section", "type", "A square section with a spiral is no member type.")
    elif shape == "O":
        notes.append("octagon, given as its inscribed circle")
    elif shape != "C":
        row.refuse("invalid_value", "type", "`Cross Section` must be C, O or S.")
    return {
        "type": "circular",
        "diameter_mm": row.known("diameter_mm"),
        "cover_mm": round(row.known("cover_mm") - row.number("hoops.diameter_mm") / 2, 6),
        "bars": {name: row.known(f"bars.{name}") for name in ("count", "diameter_mm", "fy_mpa")},
        **_hoops(row),
    }


def _rectangle(row: _PeerRow, notes: list[str]) -> dict[str, Any]:
    in_face, in_side = row.number("bars.per_face"), row.number("bars.per_side")
    inner, total = 2 * (in_face + in_side), row.number("bar_total")
    diameter, fy = row.known("bars.diameter_mm"), row.known("bars.fy_mpa")
    inner_diameter, inner_fy = (
        row.number("inner_diameter") or diameter,
        row.number("inner_fy") or fy,
    )
    if total and total != 4 + inner:
        message = f"PEER counts {total:g} bars, but gives the places of {4 + inner:g}."
        row.skip("lacks_data", "bars.per_face", message)
    if inner > 0 and diameter and (inner_diameter, inner_fy) != (diameter, fy):
        corners, others = 4 * diameter * diameter, inner * inner_diameter * inner_diameter
        diameter = math.sqrt((corners + others) / (4 + inner))
        fy = (corners * fy + others * inner_fy) / ((corners + others) or 1)
        notes.append("mixed bars, given as one bar of equal area and force")
    return {
        "type": "rectangular",
        **{name: row.known(name) for name in ("width_mm", "depth_mm", "cover_mm")},
        "bars": {
            "per_face": in_face + 2,
            "per_side": in_side,
            "diameter_mm": diameter,
            "fy_mpa": fy,
        },
        **_hoops(row, "legs"),
    }
