"""Calibrations: run on a dataset, stored, and applied to assessments."""

from typing import Annotated

from fastapi import Path, Query, Request, Response

from ...calibration import kinds
from ...calibration.requests import REQUEST, Kind
from ...calibration.stored import CalibratedSpecimenPage, Calibration, CalibrationPage
from ...reports.plots.calibrations import PlotName, calibration_plot
from ...store import Store
from ...store.calibrating import run_calibration, specimens_json, summary_of, whole_json
from ..operations import JSON, SVG, documented, new_router
from ..plots import negotiated, plot_response, wants_plot
from ..serving.lanes import offload
from ..store import DEFAULT_PAGE_SIZE, Cursor, Limit, store_of, use_store

router = new_router("/v1/calibrations", "calibrations")

_EXAMPLES = {
    "accuracy": {
        "kind": "accuracy",
        "dataset": "inner-spiral",
        "method": "fiber",
        "where": {"fc_mpa": {"max": 40}},
    },
    "hysteresis_regression": {"kind": "hysteresis_regression", "dataset": "inner-spiral"},
}

CalibrationId = Annotated[str, Path(alias="id")]


@router.post("", **documented(Calibration, body=REQUEST, examples=_EXAMPLES, status_code=201))
async def create_calibration(request: Request) -> Response:
    """Measure or refit a method on a dataset, and store the result with the specimens it used."""
    content = await request.body()
    stored = await offload(request, lambda: run_calibration(store_of(request), content))
    return Response(whole_json(stored), 201, {"Location": f"{router.prefix}/{stored.id}"}, JSON)


@router.get("")
async def list_calibrations(
    request: Request,
    limit: Limit = DEFAULT_PAGE_SIZE,
    cursor: Cursor = None,
    dataset: Annotated[str | None, Query(description="Only those run on this dataset.")] = None,
    kind: Annotated[Kind | None, Query(description="Only those of this kind.")] = None,
) -> CalibrationPage:
    """Stored calibrations, newest first, without their results."""

    def read_page(store: Store) -> CalibrationPage:
        page = store.calibrations.page(limit, cursor, dataset=dataset, kind=kind).map(summary_of)
        return CalibrationPage(items=page.items, next_cursor=page.next_cursor)

    return await use_store(request, read_page)


@router.get("/{id}", **documented(Calibration, also_gives=[SVG]))
async def get_calibration(
    request: Request,
    calibration_id: CalibrationId,
    plot: Annotated[
        PlotName | None, Query(description="Answers with this plot, whatever `Accept` says.")
    ] = None,
) -> Response:
    """One calibration, exactly as it was stored; or its first plot, if `Accept` asks for SVG."""
    stored = await use_store(request, lambda store: store.calibrations.get(calibration_id))
    if plot is None and not wants_plot(request):
        return negotiated(Response(whole_json(stored), media_type=JSON))

    def draw() -> str:
        return calibration_plot(kinds.RESULT.validate_json(stored.result), stored.dataset, plot)

    return await offload(request, lambda: plot_response(request, draw))


@router.get("/{id}/specimens", **documented(CalibratedSpecimenPage))
async def list_calibration_specimens(
    request: Request,
    calibration_id: CalibrationId,
    limit: Limit = DEFAULT_PAGE_SIZE,
    cursor: Cursor = None,
) -> Response:
    """Each specimen's inputs as they were then, with its result or why it was left out."""
    content = await offload(
        request, lambda: specimens_json(store_of(request), calibration_id, limit, cursor)
    )
    return Response(content, media_type=JSON)
