"""Exercising a hysteresis model: simulate, fit, respond and export."""

from collections.abc import Sequence
from typing import Annotated

from fastapi import Query, Request, Response
from numpy.typing import ArrayLike

from ...base.schema import Notice
from ...base.validation import Parser
from ...files.loops import read_loop
from ...hysteresis import examples
from ...hysteresis.export import Export, ExportFormat, ExportRequest, export
from ...hysteresis.fitting import Fit, MeasuredLoop, fit
from ...hysteresis.response import ResponseRequest, TimeHistory, respond
from ...hysteresis.simulation import Simulation, SimulationRequest, simulate
from ...reports.plots.loops import fit_plot, simulation_plot, time_history_plot
from ..operations import SVG, documented, json_response, new_router, preferred
from ..plots import json_or_plot
from ..serving.lanes import offload
from ..serving.limits import RecordParser
from ..uploads import TABLE_BODIES, TableOptions, read_upload

router = new_router("/v1/hysteresis", "hysteresis")

TEXT = "text/plain"
SIMULATION: Parser[SimulationRequest] = RecordParser(SimulationRequest)
LOOP: Parser[MeasuredLoop] = RecordParser(MeasuredLoop)
RESPONSE: Parser[ResponseRequest] = RecordParser(ResponseRequest)
EXPORT: Parser[ExportRequest] = Parser(ExportRequest)


@router.post(
    "/simulate",
    **documented(Simulation, body=SIMULATION, examples=examples.SIMULATIONS, also_gives=[SVG]),
)
async def simulate_hysteresis(request: Request) -> Response:
    """Forces along a displacement history or a cyclic protocol, with each cycle's energy,
    equivalent damping and stiffness."""
    body = await request.body()

    def work() -> Response:
        wanted = SIMULATION.parse_json(body)
        result = simulate(wanted)
        return json_or_plot(request, result, lambda: simulation_plot(result, wanted.model))

    return await offload(request, work)


@router.post(
    "/fit",
    **documented(
        Fit, body=LOOP, examples={"loop": examples.LOOP}, also_takes=TABLE_BODIES, also_gives=[SVG]
    ),
)
async def fit_hysteresis(
    request: Request,
    table_options: TableOptions,
    symmetric: Annotated[bool, Query(description="Fit one skeleton for both sides.")] = False,
) -> Response:
    """The model that best follows a measured loop, sent as JSON or as a two-column table."""
    upload = await read_upload(request)

    def work() -> Response:
        if upload.is_json:
            loop = LOOP.parse_json(upload.content)
            return answer(loop.displacement_mm, loop.force_kn, [])
        table = read_loop(upload.content, **table_options)
        return answer(table.displacement_mm, table.force_kn, table.warnings)

    def answer(displacement: ArrayLike, force: ArrayLike, warnings: Sequence[Notice]) -> Response:
        result = fit(displacement, force, symmetric=symmetric)
        result.warnings[:0] = warnings
        return json_or_plot(request, result, lambda: fit_plot(result, displacement, force))

    return await offload(request, work)


@router.post(
    "/respond",
    **documented(
        TimeHistory, body=RESPONSE, examples={"pulse": examples.RESPONSE}, also_gives=[SVG]
    ),
)
async def respond_hysteresis(request: Request) -> Response:
    """The nonlinear time history of one mass on the spring, with optional P-delta.

    A collapse is an answer, not an error: read `collapsed` before the peaks.
    """
    body = await request.body()

    def work() -> Response:
        wanted = RESPONSE.parse_json(body)
        result = respond(wanted)
        return json_or_plot(request, result, lambda: time_history_plot(result, wanted))

    return await offload(request, work)


@router.post(
    "/export",
    **documented(
        Export, body=EXPORT, examples={"model": {"model": examples.MODEL}}, also_gives=[TEXT]
    ),
)
async def export_hysteresis(
    request: Request,
    format: Annotated[ExportFormat, Query(description="The script's language.")] = "openseespy",
) -> Response:
    """The nearest OpenSees material, and how far its loops differ from the model's.

    Under `Accept: text/plain` the answer is the script alone.
    """
    body = await request.body()
    result = await offload(request, lambda: export(EXPORT.parse_json(body), format))
    if preferred(request, TEXT) == TEXT:
        return Response(result.script, media_type=TEXT)
    return json_response(result)
