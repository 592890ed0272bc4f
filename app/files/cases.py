"""Reads tables of load cases: our own, or the element forces of ETABS or SAP2000."""

from collections.abc import Iterator
from dataclasses import replace

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import shown
from ..checks.requests import MAX_CASES, LoadCase
from .fields import TableField, fields_of, key
from .grid import Cell, DecimalMark, Grid, Row, place
from .headers import Naming, unread_columns
from .layout import Part, best_header, find_header, header_score, lay_out, no_rows
from .records import Record, read_records
from .schedule import STOREY_NAMES
from .vocabulary import Vocabulary

TENSION = "axial_tension_kn"
ACTIONS = ("moment_knm", "cross_moment_knm", "shear_kn", "cross_shear_kn", "torsion_knm")

_MORE_FIELDS = (
    TableField(TENSION, "number"),
    TableField("storey", "text"),
    TableField("station", "number", is_caption=True),
    TableField("case_type", "text"),
    TableField("step_type", "text"),
    TableField("step_number", "text"),
)
# Mx and My are not here: they mean opposite things in Japan and the US.
_OTHER_NAMES = {
    "member": "Column|Beam|Frame|Label|id|mark|member id|符号|部材|部材符号|部材名",
    "name": "Output Case|Load Case/Combo|combo|combination|load combination|case|load case|load|"
    "ケース|ケース名|荷重ケース|荷重組合せ|組合せ",
    "location": "Loc|position|位置|断面位置",
    "storey": STOREY_NAMES,
    "step_number": "StepNum",
    TENSION: "P|p|N|Pu|NEd",
    "axial_load_kn": "axial force|軸力|軸方向力",
    "moment_knm": "M3|M|Mu|MEd|bending moment|曲げモーメント|曲げ",
    "cross_moment_knm": "M2|直交方向曲げモーメント",
    "shear_kn": "V2|V|Q|Vu|VEd|shear force|せん断力",
    "cross_shear_kn": "V3|直交方向せん断力",
    "torsion_knm": "T|t|Tu|TEd|ねじりモーメント|ねじり",
    "hinge": "ヒンジ",
}
CASES = Vocabulary(
    "cases",
    fields_of(LoadCase) | {each.path: each for each in _MORE_FIELDS},
    _OTHER_NAMES,
    essentials=[("member",), ("name",), ("axial_load_kn", TENSION, *ACTIONS)],
)
_UNUSED = frozenset(("uniquename", "element", "frameelem", "elemstation", "steplabel"))
_PROGRAM_NAMES = dict(zip(ACTIONS, ("M3", "M2", "V2", "V3", "T"), strict=True))


def cases_score(rows: list[Row], naming: Naming) -> int:
    return best_header(rows, lambda cells: header_score(cells, naming))[0]


def case_records(grid: Grid, naming: Naming, decimal: DecimalMark | None) -> Iterator[Record]:
    """Those of a program's table have the field `from_program`."""
    header = find_header(grid, naming, lambda cells: header_score(cells, naming))
    naming = replace(naming, ignored=naming.ignored | _UNUSED)
    layout = lay_out(grid, header, naming, MAX_CASES, _has_every_force)
    if not layout.count:
        raise no_rows(header, "load case")
    needed = {id(part): _needed(part, naming, grid.warnings) for part in layout.parts}
    for (part, _), record in zip(layout.rows(), read_records(layout, CASES, decimal), strict=True):
        if paths := needed[id(part)]:
            if not record.errors:
                record.errors = [_empty(path) for path in paths if path not in record.data]
            record.data["from_program"] = True
        yield record


def _has_every_force(header: list[Cell]) -> bool:
    """Then none of its unknown columns can be a force that would be lost."""
    return {"p", *map(key, _PROGRAM_NAMES.values())} <= {_symbol(cell) for cell in header}


def _is_a_programs(header: list[Cell]) -> bool:
    return {"p", "v2", "m3"} <= {_symbol(cell) for cell in header}


def _symbol(header: Cell) -> str:
    """`M3 (kN-m)` as `m3`."""
    meaning = CASES.meaning(header)
    text = key(str(header)) if meaning else ""
    symbols = {TENSION: "P", **_PROGRAM_NAMES}
    symbol = key(symbols.get(meaning.field.path, "")) if meaning else ""
    return symbol if text.startswith(symbol) else ""


def _needed(part: Part, naming: Naming, warnings: list[Notice]) -> list[str]:
    """The forces that a program writes in every row. Raises if the table's sign is in doubt."""
    columns = {column.path: column for column in part.header.columns}
    if _is_a_programs(part.row[1]):
        if lacking := [name for path, name in _PROGRAM_NAMES.items() if path not in columns]:
            message = f"The force table has no column for {', '.join(lacking)}: taken as 0."
            warnings.append(Notice(code="column_missing", message=message))
        return [path for path in (TENSION, *ACTIONS) if path in columns]
    axial = columns.get(TENSION)
    is_symbol = axial and not key(axial.header).startswith("axial")
    if axial and is_symbol and not naming.mapping(axial.index, axial.header):
        message = (
            f"{place(part.row[0], axial.index)}: {shown(axial.header)} is positive in compression "
            "in some programs, and in tension in others. "
            f"In `map_columns`, give it as `axial_load_kn` or `{TENSION}`."
        )
        errors = [Notice(code="ambiguous_sign", field=axial.header, message=message)]
        raise unread_columns(errors, part.row, [axial.index], CASES, part.first, suggests=False)
    if (axial is None) == ("axial_load_kn" not in columns):
        message = (
            f"Row {part.row[0]}: the cases need one column of axial loads, "
            "such as `axial_load_kn`, with 0 where there is none."
        )
        raise InputError("missing", "axial_load_kn", message)
    return []


def _empty(path: str) -> Notice:
    return Notice(code="missing", field=path, message="The cell is empty. Write 0 for no force.")
