"""What a file's results come to: an exit code, and the reasons for it."""

from collections.abc import Iterable, Iterator

from ..assessment.results import Assessment, Refusal, Summary
from .exits import Exit
from .text import MOST_LINES, notice_text


class Verdict:
    def __init__(self, require_demand: bool) -> None:
        self.summary = Summary()
        self._require_demand = require_demand
        self._reasons: list[str] = []
        self._warnings: list[str] = []
        self._with_warnings = 0
        self._first_without_demand = ""

    def follow(
        self, results: Iterable[Assessment | Refusal], row_numbers: Iterable[int]
    ) -> Iterator[Assessment | Refusal]:
        """Takes note of the results as they pass, since a large file's are not all kept."""
        for result, number in zip(results, row_numbers, strict=True):
            self.summary.count(result)
            name, warnings = label(result, number), warnings_of(result)
            self._with_warnings += bool(warnings)
            for kept, lines in ((self._reasons, reasons_of(result)), (self._warnings, warnings)):
                if len(kept) <= MOST_LINES:
                    kept += (f"{name}: {line}" for line in lines)
            if isinstance(result, Assessment) and result.check is None:
                self._first_without_demand = self._first_without_demand or name
            yield result

    @property
    def code(self) -> Exit:
        counts = self.summary
        if counts.errors:
            return Exit.BAD_INPUT
        if counts.fail:
            return Exit.FAILED
        is_omitted = counts.without_demand and (counts.passed or self._require_demand)
        return Exit.NOT_VERIFIED if counts.not_verified or is_omitted else Exit.OK

    def lines(self, with_reasons: bool) -> Iterator[str]:
        if with_reasons:
            notes = self._reasons + self._warnings
            yield from notes[:MOST_LINES]
            if len(notes) > MOST_LINES:
                yield "The rest of the reasons and warnings are in the results."
        yield self.conclusion()

    def conclusion(self) -> str:
        counts = self.summary
        parts = {
            "passed": counts.passed,
            "failed": counts.fail,
            "not verified": counts.not_verified,
            "without a demand": counts.without_demand,
            "refused": counts.errors,
        }
        text = f"{counts.members} member{'s' * (counts.members != 1)}: "
        text += ", ".join(f"{count} {name}" for name, count in parts.items() if count)
        text += f"; {self._with_warnings} with warnings." if self._with_warnings else "."
        if counts.without_demand == counts.members:
            return f"{text} Nothing was checked."
        if counts.without_demand:
            text += f" Those without a demand, from {self._first_without_demand}, are not verified."
        return text


def label(result: Assessment | Refusal, number: int) -> str:
    return f"#{number} {result.id}" if result.id else f"#{number}"


def reasons_of(result: Assessment | Refusal) -> list[str]:
    """Why it did not pass."""
    if isinstance(result, Refusal):
        return [f"refused: {notice_text(each)}" for each in result.error.errors]
    if result.check is None:
        return []
    status = result.check.status.replace("_", " ")
    return [f"{status}: {notice_text(each)}" for each in result.check.reasons]


def warnings_of(result: Assessment | Refusal) -> list[str]:
    """Less those that are among its reasons."""
    if isinstance(result, Refusal):
        return []
    reasons = result.check.reasons if result.check else []
    return [f"warning: {notice_text(each)}" for each in result.warnings if each not in reasons]
