"""The query parameters of an assessment, single or in a batch."""

from collections import OrderedDict
from typing import Annotated

from fastapi import Depends, Query, Request

from ..assessment.assess import (
    AppliedCalibration,
    AssessmentQuery,
    built_in_calibration,
)
from ..assessment.strengths import read_comparison
from ..store.calibrating import load_applied
from .store import use_store

_APPLIED_KEPT = 64


async def read_query(
    request: Request,
    methods: Annotated[
        str | None,
        Query(description="`all`, or ids separated by commas: fills `methods` for comparison."),
    ] = None,
    hinges: Annotated[
        bool, Query(description="Adds ASCE 41 and Haselton hinge parameters to `hysteresis`.")
    ] = False,
    calibration: Annotated[
        str | None, Query(description="The id of a stored calibration to apply.")
    ] = None,
) -> AssessmentQuery:
    return AssessmentQuery(
        methods=read_comparison(methods or ""),
        hinges=hinges,
        calibration=None
        if calibration is None
        else await applied_calibration(request, calibration),
    )


async def applied_calibration(request: Request, calibration_id: str) -> AppliedCalibration:
    """A calibration never changes, so the latest used are kept at hand."""
    if built_in := built_in_calibration(calibration_id):
        return built_in
    state = request.app.state
    if not hasattr(state, "applied_calibrations"):
        state.applied_calibrations = OrderedDict()
    kept: OrderedDict[str, AppliedCalibration] = state.applied_calibrations
    found = kept.pop(calibration_id, None)
    if found is None:
        found = await use_store(request, lambda store: load_applied(store, calibration_id))
    kept[calibration_id] = found
    if len(kept) > _APPLIED_KEPT:
        kept.popitem(last=False)
    return found


AssessmentParameters = Annotated[AssessmentQuery, Depends(read_query)]
