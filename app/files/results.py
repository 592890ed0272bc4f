"""A batch's results as a table: one row for each assessment or error."""

from collections.abc import Iterable, Sequence
from itertools import count

from ..assessment.results import Assessment, Refusal
from ..base.schema import Notice
from ..texts import PLAIN_WORDING, Wording
from .grid import TableFormat
from .result_sheets import codes, follow, kept_cells, sentences, worded_sheet
from .writing import write_table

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


def write_results(
    results: Iterable[Assessment | Refusal],
    format: TableFormat,
    *,
    row_numbers: Iterable[int] | None = None,
    table_warnings: Sequence[Notice] = (),
    wording: Wording = PLAIN_WORDING,
) -> bytes:
    """`row_numbers` are the members' own in their table; by default they count from 1."""
    rows: list[tuple[tuple[str, ...], list[object]]] = []
    shapes: dict[tuple[str, ...], tuple[str, ...]] = {}
    # Equal texts and headers are kept once: a batch repeats the same few warnings.
    texts: dict[object, object] = {}
    for result, number in zip(results, row_numbers or count(1), strict=False):
        cells = _cells(result, wording) | kept_cells(result.kept) | {"id": result.id, "row": number}
        if not rows:
            cells["table_warnings"] = sentences(table_warnings, wording)
        cells = {k: texts.setdefault(v, v) if isinstance(v, str) else v for k, v in cells.items()}
        rows.append((shapes.setdefault(tuple(cells), tuple(cells)), list(cells.values())))
    more = dict.fromkeys(path for shape in shapes for path in shape if path not in _HEADERS)
    kept = [path for path in more if path.startswith("kept.")]
    paths = [*_HEADERS[:2], *kept, *_HEADERS[2:], *sorted(more.keys() - kept)]
    lines = (dict(zip(*row, strict=True)) for row in rows)
    return write_table(format, worded_sheet("Results", paths, lines, wording))


def _cells(result: Assessment | Refusal, wording: Wording) -> dict[str, object]:
    if isinstance(result, Refusal):
        errors = result.error.errors
        return {"error": sentences(errors, wording), "error_codes": codes(errors)}
    cells = {path: follow(result, path) for path in (*_VERDICT, *_WORKING)}
    estimate = result.best_estimate
    warnings = result.warnings + (estimate.warnings if estimate else [])
    cells["warning_codes"], cells["warnings"] = codes(warnings), sentences(warnings, wording)
    skipped = (f"{name}: {wording.message(why.message)}" for name, why in result.skipped.items())
    cells["skipped"] = " ".join(skipped) or None
    if check := result.check:
        cells["check.reasons"] = sentences(check.reasons, wording)
        cells["check.not_checked"] = ", ".join(map(wording.message, check.not_checked))
    for name, strength in result.methods.items():
        cells[f"methods.{name}.shear_kn"] = strength.shear_kn
        cells[f"methods.{name}.warning_codes"] = codes(strength.warnings)
        if strength.moment_knm is not None:
            cells[f"methods.{name}.moment_knm"] = strength.moment_knm
    return cells
