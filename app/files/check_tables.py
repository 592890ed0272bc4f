"""A check's results as tables: of members, of load cases, and of detailing rules."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Literal

from .. import __version__
from ..assessment.results import Refusal
from ..base.schema import Notice
from ..checks.requests import Project
from ..checks.results import LIMIT_STATES, MemberCheck
from ..checks.settings import Basis
from ..texts import PLAIN_WORDING, Wording
from ..texts.rules import rule_in_words
from .cases import ACTIONS
from .grid import TableFormat
from .result_sheets import Cells, codes, follow, kept_cells, sentences, worded_sheet
from .writing import write_table

CheckTable = Literal["members", "cases", "detailing"]
Results = Iterable[MemberCheck | Refusal]

_ACTIONS = ("axial_load_kn", *ACTIONS)
_UTILISATIONS = tuple(f"{name}.utilisation" for name in LIMIT_STATES)
_VERDICT = (
    "id",
    "status",
    "utilisation",
    "governing.limit_state",
    "governing.case",
    "governing.location",
)
_MORE = ("case_count", "required_spacing_mm", "failure_mode.mode", "rank")
_MEMBERS = (
    *(*_VERDICT, "error", *_UTILISATIONS, "broken_rules"),
    *(f"governing.{name}" for name in _ACTIONS),
    *(*_MORE, "reasons", "warnings", "not_checked", "error_codes", "warning_codes"),
    *("basis", "engine_version", "table_warnings"),
)
_OF_A_CASE = (
    *("name", "location", "status", "utilisation", *_ACTIONS, *_UTILISATIONS),
    *("flexure.design_axial_kn", "flexure.design_moment_knm", "flexure.design_cross_moment_knm"),
    *("flexure.phi", "shear.design_shear_kn", "shear.design_cross_shear_kn"),
)
_CASES = ("id", *_OF_A_CASE, "reasons", "error")
_DETAILING = ("id", "rule", "clause", "holds", "value", "limit", "unit", "error")


def write_check(
    results: Results,
    basis: Basis,
    format: TableFormat,
    *,
    table: CheckTable = "members",
    project: Project | None = None,
    warnings: Sequence[Notice] = (),
    engine_version: str = __version__,
    wording: Wording = PLAIN_WORDING,
) -> bytes:
    """CSV holds `table`, and a workbook all three. `results` are gone through once for each."""
    members: list[dict[str, object]] = []
    rules: list[Cells] = []
    for result in results if format == "xlsx" or table != "cases" else ():
        members.append(
            _member(result, wording) | {"basis": basis.name, "engine_version": engine_version}
        )
        rules += _rules(result, wording) if format == "xlsx" or table == "detailing" else ()
    for first in members[:1]:
        first["table_warnings"] = sentences(warnings, wording)
    kept = dict.fromkeys(path for row in members for path in row if path.startswith("kept."))
    cases = chain.from_iterable(_cases(result, wording) for result in results)
    sheets = {
        "members": worded_sheet("Members", ["id", *kept, *_MEMBERS[1:]], members, wording),
        "cases": worded_sheet("Load cases", _CASES, cases, wording),
        "detailing": worded_sheet("Detailing", _DETAILING, rules, wording),
    }
    given = {"basis": basis.model_dump(), "project": project.model_dump() if project else {}}
    settings = (
        {"setting": f"{part}.{name}", "value": value}
        for part, values in given.items()
        for name, value in values.items()
    )
    last = worded_sheet("Settings", ("setting", "value"), settings, wording)
    return write_table(format, sheets.pop(table), *sheets.values(), last)


def _refusal(refusal: Refusal, wording: Wording) -> dict[str, object]:
    errors = refusal.error.errors
    return {"id": refusal.id, "error": sentences(errors, wording), "error_codes": codes(errors)}


def _member(result: MemberCheck | Refusal, wording: Wording) -> dict[str, object]:
    if isinstance(result, Refusal):
        return _refusal(result, wording) | kept_cells(result.kept)
    cells = {path: follow(result, path) for path in (*_VERDICT, *_MORE)}
    for name in LIMIT_STATES:
        # A hinge is at its flexural strength by design.
        cases = (case for case in result.cases if not (case.hinge and name == "flexure"))
        ratios = [state.utilisation for case in cases if (state := getattr(case, name))]
        cells[f"{name}.utilisation"] = None if None in ratios else max(ratios, default=None)
    for case in result.cases:
        if result.governing and case.index == result.governing.index:
            cells |= {f"governing.{name}": getattr(case, name) for name in _ACTIONS}
    broken = (_rule_name(each.rule, wording) for each in result.detailing if not each.holds)
    return cells | {
        **kept_cells(result.kept),
        "broken_rules": ", ".join(broken) or None,
        "reasons": sentences(result.reasons, wording),
        "warnings": sentences(result.warnings, wording),
        "warning_codes": codes(result.warnings),
        "not_checked": "; ".join(map(wording.message, result.not_checked)),
    }


def _cases(result: MemberCheck | Refusal, wording: Wording) -> Iterator[Cells]:
    if isinstance(result, Refusal):
        yield _refusal(result, wording)
    elif not result.cases:
        yield {
            "id": result.id,
            "status": result.status,
            "reasons": sentences(result.reasons, wording),
        }
    for case in result.cases if isinstance(result, MemberCheck) else ():
        cells = {path: follow(case, path) for path in _OF_A_CASE}
        yield cells | {"id": result.id, "reasons": sentences(case.reasons, wording)}


def _rules(result: MemberCheck | Refusal, wording: Wording) -> Iterator[Cells]:
    if isinstance(result, Refusal):
        yield _refusal(result, wording)
        return
    for each in result.detailing:
        field = f"value_{each.unit}"
        yield {
            "id": result.id,
            "rule": _rule_name(each.rule, wording),
            "clause": wording.message(each.clause),
            "holds": each.holds,
            "value": wording.value(field, each.value),
            "limit": wording.value(field, each.limit),
            "unit": wording.unit(field) or None,
        }


def _rule_name(rule: str, wording: Wording) -> str:
    if wording.language == "en":
        return rule
    return wording.text(rule_in_words(rule).capitalize())
