"""The results of `check`, for people."""

import math
from collections.abc import Iterator

from ..assessment.results import Refusal
from ..checks.results import CheckResult, MemberCheck
from .exits import Exit
from .text import MOST_LINES, MOST_ROWS, NONE, aligned, left_out, notice_text, ratio_text

Checked = MemberCheck | Refusal

_HEADINGS = ("Id", "Check", "Utilisation", "Governed by", "Case", "Location")
_ORDER = ("fail", "not_verified", "pass")


def exit_code(result: CheckResult) -> Exit:
    counts = result.summary
    if counts.errors or counts.case_errors:
        return Exit.BAD_INPUT
    if counts.fail:
        return Exit.FAILED
    return Exit.NOT_VERIFIED if counts.not_verified else Exit.OK


def table(result: CheckResult, is_brief: bool) -> Iterator[str]:
    """A brief table of a long run that does not pass holds only its worst members."""
    listed, troubled = result.results, _troubled(result)
    if is_brief and troubled and len(listed) > MOST_ROWS:
        listed = troubled[:MOST_ROWS]
    yield from aligned([_HEADINGS, *map(_cells, listed)], right=[2])
    if len(listed) < len(result.results):
        yield left_out(len(troubled) - len(listed), len(result.results) - len(troubled))
    for each in listed:
        if reasons := _reasons(each):
            yield from ("", each.id or NONE, *(f"  {line}" for line in reasons))
    yield ""
    checked = [each for each in result.results if isinstance(each, MemberCheck)]
    yield from _warnings(checked)
    yield f"Basis: {result.basis.name}."
    if gaps := dict.fromkeys(item for each in checked for item in each.not_checked):
        yield f"Not checked: {'; '.join(gaps)}."


def closing_lines(result: CheckResult, with_reasons: bool) -> Iterator[str]:
    if with_reasons:
        lines = [f"{each.id}: {line}" for each in _troubled(result) for line in _reasons(each)]
        yield from lines[:MOST_LINES]
        if len(lines) > MOST_LINES:
            yield "The rest of the reasons are in the results."
    counts = result.summary
    parts = {
        "passed": counts.passed,
        "failed": counts.fail,
        "not verified": counts.not_verified,
        "refused": counts.errors,
    }
    cases = sum(each.case_count for each in result.results if isinstance(each, MemberCheck))
    text = f"{_counted(counts.members, 'member')} under {_counted(cases, 'case')}: "
    text += ", ".join(f"{count} {name}" for name, count in parts.items() if count)
    yield (
        f"{text}; {_counted(counts.case_errors, 'case')} in error."
        if counts.case_errors
        else f"{text}."
    )


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _troubled(result: CheckResult) -> list[Checked]:
    """Those that did not pass, the worst first."""

    def urgency(each: Checked) -> tuple[int, float]:
        if isinstance(each, Refusal):
            return 1, -math.inf
        return _ORDER.index(
            each.status
        ), -math.inf if each.utilisation is None else -each.utilisation

    others = (each for each in result.results if isinstance(each, Refusal) or each.status != "pass")
    return sorted(others, key=urgency)


def _cells(each: Checked) -> tuple[str, ...]:
    if isinstance(each, Refusal):
        return (each.id or NONE, "REFUSED", *[NONE] * 4)
    status, worst = each.status.replace("_", " "), each.governing
    where = (worst.limit_state, worst.case, worst.location or NONE) if worst else [NONE] * 3
    return (
        each.id or NONE,
        status if each.status == "pass" else status.upper(),
        ratio_text(each.utilisation),
        *where,
    )


def _reasons(each: Checked) -> list[str]:
    if isinstance(each, Refusal):
        return [f"refused: {notice_text(error)}" for error in each.error.errors]
    return [notice_text(reason) for reason in each.reasons]


def _warnings(checked: list[MemberCheck]) -> Iterator[str]:
    """Each kind once, since a building repeats the same few."""
    first: dict[tuple[str, str | None], tuple[str | None, str]] = {}
    counts: dict[tuple[str, str | None], int] = {}
    for each in checked:
        for warning in each.warnings:
            kind = warning.code, warning.field
            first.setdefault(kind, (each.id, notice_text(warning)))
            counts[kind] = counts.get(kind, 0) + 1
    for kind, (member_id, text) in first.items():
        others = f" and {counts[kind] - 1:,} more" if counts[kind] > 1 else ""
        yield f"Warning for {member_id}{others}: {text}"
