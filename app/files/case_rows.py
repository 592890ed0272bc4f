"""Gives each row of a table of cases to its member, and warns of what the rows hold."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import shown
from ..checks.building import Building
from ..checks.requests import LOAD_CASE, LoadCase
from .cases import TENSION
from .envelopes import combine_envelopes
from .fields import key
from .records import Record

_NAMES_LISTED = 5
_CASE_FIELDS = frozenset(LoadCase.model_fields)
# Above the axial loads of most beams.
_SURE_AXIAL_KN = 100
_MOSTLY = 3
_ENVELOPE = Notice(
    code="envelope_combined",
    field="cases",
    message="Envelope rows (Max, Min) are not concurrent, so every combination of their extreme "
    "axial loads and moments was checked, with the greatest shears.",
)
_UNCOMBINED = Notice(
    code="not_a_combination",
    field="cases",
    message="Some of its cases are not load combinations, so their actions may be unfactored.",
)
_NO_STOREY = Notice(
    code="missing",
    field="storey",
    message="The storey is empty. Fill it in on every row.",
)
_MOSTLY_TENSION = Notice(
    code="wrong_sign",
    field="cases",
    message="Most axial loads were read as tension. Check their sign: `axial_load_kn` is positive "
    "in compression, and the P of ETABS and SAP2000 in tension.",
)


def in_table(file: str, notice: Notice) -> Notice:
    return notice.model_copy(update={"message": f"In the {file}. {notice.message}"})


def add_cases(building: Building, records: Iterable[Record]) -> None:
    uncombined: dict[str, None] = {}
    modes: dict[str, None] = {}
    signs: Counter[bool] = Counter()
    member_id = storey = None
    for record in combine_envelopes(records):
        data, errors = record.data, record.errors
        if key(data.get("step_type", "")) == "mode":
            modes[data.get("name", "")] = None
            continue
        case = _case(data, building)
        # A row without a member may continue the one above, which then must not pass.
        member_id = case.get("member", member_id)
        storey = data.get("storey", storey)
        meant = f"{storey}/{member_id}"
        if member_id and "storey" not in data and member_id not in building and meant in building:
            member_id, errors = meant, [_NO_STOREY]
        if not errors:
            try:
                building.add_case(LOAD_CASE.parse(case))
            except InputError as error:
                errors = error.errors
        if errors:
            located = [in_table("cases", record.locate(each)) for each in errors]
            building.add_unreadable_case(member_id, case.get("name"), located)
        elif member_id is not None and member_id in building:
            if "is_envelope" in data:
                building.warn(member_id, _ENVELOPE)
            if key(data.get("case_type", "")) not in ("", "combination", "combo"):
                uncombined[case["name"]] = None
                building.warn(member_id, _UNCOMBINED)
            if abs(case["axial_load_kn"]) >= _SURE_AXIAL_KN:
                signs[case["axial_load_kn"] > 0] += 1
    if uncombined:
        names = ", ".join(map(shown, [*uncombined][:_NAMES_LISTED]))
        more = ", …" if len(uncombined) > _NAMES_LISTED else ""
        message = f"These are not load combinations, and were checked as they stand: {names}{more}."
        building.warnings.append(Notice(code="not_a_combination", field="cases", message=message))
    if modes:
        names = ", ".join(map(shown, [*modes][:_NAMES_LISTED]))
        message = f"A mode shape has no scale, so its rows were left out: {names}."
        building.warnings.append(Notice(code="not_a_combination", field="cases", message=message))
    if signs[False] > _MOSTLY * signs[True] and _MOSTLY_TENSION not in building.warnings:
        building.warnings.append(_MOSTLY_TENSION)


def _case(data: dict[str, Any], building: Building) -> dict[str, Any]:
    """A row belongs to the member `<storey>/<label>`, or else to `<label>`."""
    case = {name: value for name, value in data.items() if name in _CASE_FIELDS}
    if TENSION in data:
        case["axial_load_kn"] = 0.0 - data[TENSION]
    storey, label = data.get("storey"), data.get("member")
    if storey and label and (f"{storey}/{label}" in building or label not in building):
        storey, case["member"] = None, f"{storey}/{label}"
    step = " ".join(filter(None, (data.get("step_type"), data.get("step_number"))))
    case["location"] = (
        ", ".join(filter(None, (storey, data.get("station"), data.get("location"), step))) or None
    )
    return case
