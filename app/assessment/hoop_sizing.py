"""The widest hoop spacing at which a column reaches a shear margin, or a chance of flexure."""

import math
from collections.abc import Callable
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field, model_validator

from ..base.problems import InputError, invalid
from ..base.schema import Input, Notice, Result
from ..members import TaggedColumn
from ..members.columns import ReinforcedColumn
from .assess import PLAIN_QUERY, AssessmentQuery, assess
from .plausibility import SPARSE_WEB_STEEL, unusual_input
from .results import Assessment

_TRIALS = 30
_USUAL_CLEAR_GAP_MM = 25
# Stands in where the hoops come without a spacing. The search replaces it.
_ANY_SPACING_MM = 100
_SPACING = "hoops.spacing_mm"


class HoopSizingRequest(Input):
    """Give one of the two aims."""

    member: TaggedColumn
    """A column with `hoops`. Their `spacing_mm` may be left out, and is not used."""
    shear_margin: Annotated[float, Field(strict=True, gt=0, le=10)] | None = None
    """The least `capacity.shear_margin`: shear strength over flexural strength."""
    flexure_probability: Annotated[float, Field(strict=True, gt=0, lt=1)] | None = None
    """The least `failure_mode.probabilities.flexure`."""

    @model_validator(mode="before")
    @classmethod
    def _needs_no_spacing(cls, data: Any) -> Any:
        member = data.get("member") if isinstance(data, dict) else None
        hoops = member.get("hoops") if isinstance(member, dict) else None
        if member and isinstance(hoops, dict) and hoops.get("spacing_mm") is None:
            return {**data, "member": {**member, "hoops": {**hoops, "spacing_mm": _ANY_SPACING_MM}}}
        return data

    @model_validator(mode="after")
    def _has_one_aim(self) -> Self:
        if (self.shear_margin is None) == (self.flexure_probability is None):
            message = "Give `shear_margin` or `flexure_probability`: one, not both."
            raise invalid("invalid_value", message, "shear_margin")
        return self


class HoopSizing(Result):
    """A spacing from the strengths alone: a code's limits on spacing are for `/v1/checks`."""

    spacing_mm: float
    """The widest that reaches the aim, in whole millimetres."""
    assessment: Assessment
    """Of the column with that spacing."""
    warnings: list[Notice]
    """About the spacing itself."""


def size_hoops(request: HoopSizingRequest, query: AssessmentQuery = PLAIN_QUERY) -> HoopSizing:
    column = request.member
    if not isinstance(column, ReinforcedColumn) or column.hoops is None:
        message = "Give the column `hoops`, with their size, legs and yield strength."
        raise InputError("missing", "member.hoops", message)
    hoops, aim = column.hoops, request.shear_margin or request.flexure_probability or 0.0

    def spaced(spacing: int) -> Any:
        changed = hoops.model_copy(update={"spacing_mm": float(spacing)})
        return column.model_copy(update={"hoops": changed})

    def assessed(spacing: int) -> Assessment:
        try:
            return assess(spaced(spacing), query)
        except InputError as error:
            raise (
                error if error.errors[0].field == "calibration" else error.under("member")
            ) from None

    def is_sparse(spacing: int) -> bool:
        found = unusual_input(spaced(spacing))
        return any(each.code == SPARSE_WEB_STEEL and each.field == _SPACING for each in found)

    closest = math.ceil(2 * hoops.diameter)
    widest = _last(closest, math.ceil(column.depth) + closest, lambda each: not is_sparse(each))
    # Closer hoops confine the core and so raise the flexural strength too: the margin can fall.
    trials = np.unique(np.geomspace(closest, widest, _TRIALS).round().astype(int))[::-1].tolist()
    too_wide, best = widest + 1, 0.0
    for trial in trials:
        best = max(best, _reached(request, assessed(trial)))
        if best >= aim:
            spacing = _last(trial, too_wide, lambda each: _reached(request, assessed(each)) >= aim)
            warnings = _warnings(spacing, widest, spacing - hoops.diameter)
            return HoopSizing(spacing_mm=spacing, assessment=assessed(spacing), warnings=warnings)
        too_wide = trial
    message = (
        f"No spacing from {closest} to {widest} mm reaches {aim:g}: the best is {best:.3g}. "
        "Thicker or stronger hoops, or more legs, help until the concrete governs. "
        "Beyond that, use a larger section, stronger concrete, a longer shear span or fewer bars."
    )
    field = "shear_margin" if request.shear_margin else "flexure_probability"
    raise InputError("aim_out_of_reach", field, message)


def _last(holds: int, fails: int, test: Callable[[int], bool]) -> int:
    """The greatest whole number between the two that passes the test."""
    while fails - holds > 1:
        middle = (holds + fails) // 2
        holds, fails = (middle, fails) if test(middle) else (holds, middle)
    return holds


def _reached(request: HoopSizingRequest, assessment: Assessment) -> float:
    if request.shear_margin:
        if assessment.capacity.shear_margin is None:
            message = "Plastic theory gives one strength for flexure and shear, and so no margin."
            raise InputError("method_not_applicable", "shear_margin", message)
        return assessment.capacity.shear_margin
    if assessment.failure_mode.probabilities is None:
        message = "Only reinforced-concrete columns have probabilities of their failure modes."
        raise InputError("method_not_applicable", "flexure_probability", message)
    return assessment.failure_mode.probabilities.flexure


def _warnings(spacing: int, widest: int, clear_gap: float) -> list[Notice]:
    if spacing == widest:
        message = "Wider hoops might reach the aim too, but a crack could miss them."
        return [Notice(code="spacing_limited", field=_SPACING, message=message)]
    if clear_gap < _USUAL_CLEAR_GAP_MM:
        message = (
            f"The clear gap is only {clear_gap:.0f} mm, which is hard to cast. "
            "Use thicker hoops or more legs."
        )
        return [Notice(code="unusual_input", field=_SPACING, message=message)]
    return []
