"""A batch's results as a table: one row for each assessment or error."""

from collections.abc import Iterable, Sequence
from itertools import count

from ..assessment.results import Assessment, Refusal
from ..base.schema import Notice
from .grid import TableFormat
from .writing import Sheet, write_table

# Always present, so that a formula or a script can rely on its column.
_VERDICT = (
    "check.status",
    "check.utilisation",
    "capacity.shear_kn",
    "capacity.governed_by",
    "failure_mode.mode",
)
_WORKING = (
    "flexure.method",
    "flexure.moment_knm",
    "flexure.shear_kn",
    "shear.method",
    "shear.shear_kn",
    "shear.section_shear_kn",
    "capacity.shear_margin",
    "capacity.critical_section_mm",
    "capacity.uniform_load_kn_per_m",
    "best_estimate.shear_kn",
    "best_estimate.p05_kn",
    "best_estimate.p95_kn",
    "best_estimate.calibration",
    "failure_mode.by_margin",
    "failure_mode.mechanism",
    "failure_mode.probabilities.flexure",
    "failure_mode.probabilities.flexure_shear",
    "failure_mode.probabilities.shear",
    "check.resistance_factor",
    "calibration",
    "engine_version",
)
_TEXTS = ("check.reasons", "check.not_checked", "warning_codes", "warnings", "skipped")
_HEADERS = ("id", "row", *_VERDICT, "error", *_WORKING, "error_codes", *_TEXTS, "table_warnings")
_STEPS = {path: path.split(".") for path in (*_VERDICT, *_WORKING)}
_WIDTHS = {"id": 16, "row": 6, "error": 30, "check.reasons": 50, "warnings": 50, "skipped": 50}


def write_results(
    results: Iterable[Assessment | Refusal],
    format: TableFormat,
    *,
    row_numbers: Iterable[int] | None = None,
    table_warnings: Sequence[Notice] = (),
) -> bytes:
    """`row_numbers` are the members' own in their table; by default they count from 1."""
    rows: list[tuple[tuple[str, ...], list[object]]] = []
    shapes: dict[tuple[str, ...], tuple[str, ...]] = {}
    # Equal texts and headers are kept once: a batch repeats the same few warnings.
    texts: dict[object, object] = {}
    for result, number in zip(results, row_numbers or count(1), strict=False):
        cells = _refusal(result) if isinstance(result, Refusal) else _assessment(result)
        cells |= {"id": result.id, "row": number}
        if not rows:
            cells["table_warnings"] = _sentences(table_warnings)
        cells = {k: texts.setdefault(v, v) if isinstance(v, str) else v for k, v in cells.items()}
        rows.append((shapes.setdefault(tuple(cells), tuple(cells)), list(cells.values())))
    headers = [*_HEADERS, *sorted({each for shape in shapes for each in shape} - {*_HEADERS})]
    lines = ([*map(dict(zip(*row, strict=True)).get, headers)] for row in rows)
    return write_table(format, Sheet("Results", headers, lines, widths=_WIDTHS))


def _refusal(refusal: Refusal) -> dict[str, object]:
    errors = refusal.error.errors
    return {"error": _sentences(errors), "error_codes": _codes(errors)}


def _assessment(assessment: Assessment) -> dict[str, object]:
    cells = {path: _follow(assessment, steps) for path, steps in _STEPS.items()}
    estimate = assessment.best_estimate
    warnings = assessment.warnings + (estimate.warnings if estimate else [])
    cells["warning_codes"], cells["warnings"] = _codes(warnings), _sentences(warnings)
    skipped = (f"{name}: {reason.message}" for name, reason in assessment.skipped.items())
    cells["skipped"] = " ".join(skipped) or None
    if check := assessment.check:
        cells["check.reasons"] = _sentences(check.reasons)
        cells["check.not_checked"] = ", ".join(check.not_checked)
    for name, strength in assessment.methods.items():
        cells[f"methods.{name}.shear_kn"] = strength.shear_kn
        cells[f"methods.{name}.warning_codes"] = _codes(strength.warnings)
        if strength.moment_knm is not None:
            cells[f"methods.{name}.moment_knm"] = strength.moment_knm
    return cells


def _follow(value: object, steps: list[str]) -> object:
    for step in steps:
        if value is None:
            break
        value = getattr(value, step)
    return value


def _sentences(notices: Sequence[Notice]) -> str | None:
    lines = (f"{each.field}: {each.message}" if each.field else each.message for each in notices)
    return " ".join(dict.fromkeys(lines)) or None


def _codes(notices: Sequence[Notice]) -> str | None:
    return " ".join(dict.fromkeys(each.code for each in notices)) or None
