"""The results of `assess`, in each format. They are read once, as they are worked out."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

from pydantic_core import to_json

from ..assessment.results import Assessment, Refusal
from ..files.grid import TableFormat
from ..files.intake import Batch
from ..files.results import write_results
from .text import aligned, notice_text, plain
from .verdict import Verdict, label, reasons_of, warnings_of

Results = Iterable[Assessment | Refusal]

_HEADINGS = (
    ("", "", "", "", "Capacity", "Flexure", "Shear", "Likely", "Best estimate"),
    ("#", "Id", "Check", "Utilisation", "kN", "kN", "kN", "failure", "kN (5–95 %)"),
)
_NUMERIC = (0, 3, 4, 5, 6)
_NONE = "-"


def render(
    format: Literal["table", "json"] | TableFormat, results: Results, batch: Batch, verdict: Verdict
) -> bytes:
    if format == "table":
        return "".join(f"{plain(line)}\n" for line in _table(results, batch)).encode()
    if format == "json":
        lines = b",\n".join(map(to_json, results))
        parts = lines, to_json(verdict.summary), to_json(list(batch.warnings))
        return b'{"results":[\n%b\n],"summary":%b,"warnings":%b}\n' % parts
    return write_results(
        results, format, row_numbers=batch.row_numbers, table_warnings=batch.warnings
    )


def _table(results: Results, batch: Batch) -> Iterator[str]:
    rows: list[tuple[str, ...]] = [*_HEADINGS]
    notes: list[str] = []
    footer: dict[str, dict[str, None]] = {}
    for result, number in zip(results, batch.row_numbers, strict=True):
        rows.append((str(number), result.id or _NONE, *_cells(result)))
        if lines := [*reasons_of(result), *warnings_of(result), *_comparison(result)]:
            notes += ["", label(result, number), *(f"  {line}" for line in lines)]
        for title, values in _basis(result).items():
            footer.setdefault(title, {}).update(dict.fromkeys(filter(None, values)))
    yield from aligned(rows, _NUMERIC)
    yield from notes
    yield ""
    yield from (f"{title}: {', '.join(values)}." for title, values in footer.items() if values)


def _cells(result: Assessment | Refusal) -> tuple[str, ...]:
    if isinstance(result, Refusal):
        return ("REFUSED", *[_NONE] * 6)
    check, best = result.check, result.best_estimate
    status = check.status.replace("_", " ") if check else "no demand"
    return (
        status.upper() if check and check.status != "pass" else status,
        _utilisation(check.utilisation) if check else _NONE,
        _force(result.capacity.shear_kn),
        _force(result.flexure.shear_kn) if result.flexure else _NONE,
        _force(result.shear.shear_kn),
        result.failure_mode.mode,
        f"{_force(best.shear_kn)} ({_force(best.p05_kn)}–{_force(best.p95_kn)})" if best else _NONE,
    )


def _utilisation(value: float | None) -> str:
    """Rounded up, so that a failure never reads 1.000."""
    if value is None:
        return _NONE
    return f"{math.ceil(value * 1000) / 1000:.3f}" if value < 1000 else f"{value:.3g}"


def _force(kn: float) -> str:
    return f"{kn:.1f}" if kn >= 10 else f"{kn:.3g}"


def _comparison(result: Assessment | Refusal) -> list[str]:
    if isinstance(result, Refusal):
        return []
    rows = [
        (
            name,
            f"{_force(each.shear_kn)} kN",
            " ".join(dict.fromkeys(w.code for w in each.warnings)),
        )
        for name, each in result.methods.items()
    ]
    skipped = [
        f"no {name}: {notice_text(reason)}"
        for name, reason in result.skipped.items()
        # The table has no column for the model, and says the rest as warnings.
        if name != "hysteresis" and reason not in result.warnings
    ]
    return aligned(rows, right=[1]) + skipped


def _basis(result: Assessment | Refusal) -> dict[str, list[str | None]]:
    if isinstance(result, Refusal):
        return {}
    return {
        "Flexure by": [result.flexure.method if result.flexure else None],
        "Shear by": [result.shear.method],
        "Calibration": [result.calibration],
        "Checks do not cover": [*result.check.not_checked] if result.check else [],
    }
