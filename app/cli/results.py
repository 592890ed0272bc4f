"""The results of `assess`, in each format. They are read once, as they are worked out."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from pydantic_core import to_json

from ..assessment.results import Assessment, Refusal
from ..files.grid import TableFormat
from ..files.intake import Batch, Data
from ..files.results import write_results
from ..texts import Wording
from .exits import Exit
from .text import MOST_ROWS, NONE, aligned, left_out, notice_text, plain, ratio_text
from .verdict import Verdict, label, reasons_of, warnings_of

Results = Iterable[Assessment | Refusal]

_HEADINGS = (
    ("", "", "", "", "Capacity", "Flexure", "Shear", "Likely", "Best estimate"),
    ("#", "Id", "Check", "Utilisation", "kN", "kN", "kN", "failure", "kN (5–95 %)"),
)
_NUMERIC = (0, 3, 4, 5, 6)


class _Entry(NamedTuple):
    """What the table says of one member."""

    label: str
    cells: tuple[str, ...]
    reasons: list[str]
    notes: list[str]
    urgency: tuple[bool, float]


def render(
    format: Literal["table", "json"] | TableFormat,
    results: Results,
    batch: Batch,
    verdict: Verdict,
    wording: Wording,
    is_brief: bool,
) -> bytes:
    """A brief table of a long run that does not pass holds only its worst members."""
    if format == "table":
        lines = _table(results, batch, verdict, is_brief)
        return "".join(f"{plain(line)}\n" for line in lines).encode()
    if format == "json":
        items = b",\n".join(map(to_json, results))
        parts = items, to_json(verdict.summary), to_json(list(batch.warnings))
        return b'{"results":[\n%b\n],"summary":%b,"warnings":%b}\n' % parts
    return write_results(
        results,
        format,
        row_numbers=batch.row_numbers,
        table_warnings=batch.warnings,
        wording=wording,
    )


def sheets(results: Results, batch: Batch, sheet_of: Callable[[Data], str]) -> bytes:
    """One document, with a sheet for each member that was not refused."""
    from ..reports.sheet import one_document

    pairs = zip(batch.members, results, strict=True)
    members = [member for member, result in pairs if isinstance(result, Assessment)]
    return one_document(map(sheet_of, members)).encode() if members else b""


def _table(results: Results, batch: Batch, verdict: Verdict, is_brief: bool) -> Iterator[str]:
    entries = []
    footer: dict[str, dict[str, None]] = {}
    for result, number in zip(results, batch.row_numbers, strict=True):
        entries.append(_entry(result, number))
        for title, values in _basis(result).items():
            footer.setdefault(title, {}).update(dict.fromkeys(filter(None, values)))
    troubled = sorted((each for each in entries if each.reasons), key=lambda each: each.urgency)
    is_cut = is_brief and len(entries) > MOST_ROWS and verdict.code is not Exit.OK
    listed = troubled[:MOST_ROWS] if is_cut else entries
    yield from aligned([*_HEADINGS, *(each.cells for each in listed)], _NUMERIC)
    if is_cut:
        yield left_out(len(troubled) - len(listed), len(entries) - len(troubled))
    for each in listed:
        if lines := each.reasons if is_cut else each.reasons + each.notes:
            yield from ("", each.label, *(f"  {line}" for line in lines))
    yield ""
    yield from (f"{title}: {', '.join(values)}." for title, values in footer.items() if values)


def _entry(result: Assessment | Refusal, number: int) -> _Entry:
    check = result.check if isinstance(result, Assessment) else None
    utilisation = math.inf if check is None or check.utilisation is None else check.utilisation
    return _Entry(
        label(result, number),
        (str(number), result.id or NONE, *_cells(result)),
        reasons_of(result),
        warnings_of(result) + _comparison(result),
        (check is None or check.status != "fail", -utilisation),
    )


def _cells(result: Assessment | Refusal) -> tuple[str, ...]:
    if isinstance(result, Refusal):
        return ("REFUSED", *[NONE] * 6)
    check, best = result.check, result.best_estimate
    status = check.status.replace("_", " ") if check else "no demand"
    return (
        status.upper() if check and check.status != "pass" else status,
        ratio_text(check.utilisation) if check else NONE,
        _force(result.capacity.shear_kn),
        _force(result.flexure.shear_kn) if result.flexure else NONE,
        _force(result.shear.shear_kn),
        result.failure_mode.mode,
        f"{_force(best.shear_kn)} ({_force(best.p05_kn)}–{_force(best.p95_kn)})" if best else NONE,
    )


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
