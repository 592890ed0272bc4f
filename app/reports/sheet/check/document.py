"""One document for a whole check: its title block and summary, then each member's sheet."""

import heapq
import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

from markupsafe import Markup

from ....assessment.results import Refusal
from ....base.schema import Notice
from ....checks.bases import BASES, rules_for
from ....checks.building import LoadedMember
from ....checks.check import BuildingCheck
from ....checks.requests import Project
from ....checks.results import Governing
from ....checks.verdict import Verdict
from ....texts import PLAIN_WORDING, Wording
from ..inputs import setting_rows
from ..phrases import Phrases
from ..templating import render_in_parts
from .member import member_sheet, section_size

MOST_SHEETS = 500

_URGENCY = {"fail": 2, "not_verified": 1, "pass": 0}


class SummaryRow(NamedTuple):
    place: int
    id: str | None
    size: str
    status: str
    utilisation: float | None
    governing: Governing | None
    keeps_detailing: bool | None
    rank: str | None

    @property
    def urgency(self) -> tuple[int, float]:
        unknown = math.inf if self.governing else 0.0
        return _URGENCY[self.status], unknown if self.utilisation is None else self.utilisation


class Refused(NamedTuple):
    place: int
    id: str | None
    errors: list[Notice]


def check_sheets(check: BuildingCheck, wording: Wording = PLAIN_WORDING) -> Iterator[str]:
    """The document in parts. Past `MOST_SHEETS` members, only the most critical have a sheet.

    The members are checked twice, so that no more than one's cases are ever held.
    """
    phrases = Phrases(wording)
    rows = [_summarised(place, each, phrases) for place, each in enumerate(check.verdicts())]
    checked = [row for row in rows if isinstance(row, SummaryRow)]
    chosen = {row.place for row in heapq.nlargest(MOST_SHEETS, checked, lambda row: row.urgency)}
    calibration = check.query.calibration
    return render_in_parts(
        "check.html",
        wording,
        project=check.project or Project(),
        basis=BASES[check.basis.name].describe(check.basis.name),
        settings=setting_rows(check.basis, phrases),
        calibration=calibration.id if calibration and check.basis.name == "factored" else None,
        summary=check.summary,
        warnings=check.building.warnings,
        rows=rows,
        has_ranks=any(row.rank for row in checked),
        chosen=chosen,
        is_partial=len(chosen) < len(checked),
        sheets=_sheets(check, chosen, wording),
    )


def _summarised(place: int, verdict: Verdict | Refusal, phrases: Phrases) -> SummaryRow | Refused:
    if isinstance(verdict, Refusal):
        return Refused(place, verdict.id, verdict.error.errors)
    result = verdict.result
    return SummaryRow(
        place=place,
        id=result.id,
        size=section_size(verdict.member, phrases),
        status=result.status,
        utilisation=result.utilisation,
        governing=result.governing,
        keeps_detailing=all(rule.holds for rule in result.detailing) if result.detailing else None,
        rank=result.rank,
    )


def _sheets(check: BuildingCheck, places: Collection[int], wording: Wording) -> Iterator[Markup]:
    rules = rules_for(check.basis, check.query.calibration)
    for place, loaded in enumerate(check.building):
        if place in places and isinstance(loaded, LoadedMember):
            check.between_members()
            verdict = Verdict(loaded.member, loaded.cases, rules, working=True)
            yield Markup(member_sheet(place, verdict, check, rules, wording))
