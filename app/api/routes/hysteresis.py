"""Hysteresis models and records: simulate, fit, backbone, respond and export."""

from functools import partial
from typing import Annotated, Any

from fastapi import Query, Request, Response

from ...base.validation import Parser
from ...files.curves import write_backbone, write_history
from ...files.ground_motions import read_ground_motion
from ...files.loops import Loop, read_loop
from ...hysteresis import examples
from ...hysteresis.backbone import Backbone, backbone
from ...hysteresis.export import Export, ExportRequest, export
from ...hysteresis.fitting import Fit, MeasuredLoop, fit
from ...hysteresis.response import RecordRequest, ResponseRequest, TimeHistory, respond_to
from ...hysteresis.scripts import ExportFormat
from ...hysteresis.simulation import Simulation, SimulationRequest, simulate
from ...reports.plots.loops import backbone_plot, fit_plot, simulation_plot, time_history_plot
from ..operations import SVG, content_type, documented, json_response, new_router, preferred
from ..plots import curve_response, json_or_plot
from ..record_form import (
    RECORD_FORM,
    RecordOptions,
    read_record_form,
    record_request,
    refuse_without_form,
)
from ..serving.lanes import offload
from ..serving.limits import RecordParser
from ..uploads import (
    FORM,
    TABLE_ANSWERS,
    TABLE_BODIES,
    LoopOptions,
    TableOptions,
    Upload,
    read_upload,
)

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

    def build_response() -> Response:
        wanted = SIMULATION.parse_json(body)
        result = simulate(wanted)
        return json_or_plot(request, result, lambda: simulation_plot(result, wanted.model))

    return await offload(request, build_response)


@router.post(
    "/fit",
    **documented(
        Fit, body=LOOP, examples={"loop": examples.LOOP}, also_takes=TABLE_BODIES, also_gives=[SVG]
    ),
)
async def fit_hysteresis(
    request: Request,
    options: LoopOptions,
    symmetric: Annotated[bool, Query(description="Fit one skeleton for both sides.")] = False,
) -> Response:
    """The model that best follows a measured loop, sent as JSON or as a table."""
    upload = await read_upload(request)

    def build_response() -> Response:
        loop = _loop(upload, options)
        samples = loop.displacement_mm, loop.force_kn
        result = fit(*samples, symmetric=symmetric)
        result.warnings[:0] = loop.warnings
        return json_or_plot(request, result, lambda: fit_plot(result, *samples))

    return await offload(request, build_response)


@router.post(
    "/backbone",
    **documented(
        Backbone,
        body=LOOP,
        examples={"loop": examples.LOOP},
        also_takes=TABLE_BODIES,
        also_gives=[SVG, *TABLE_ANSWERS],
    ),
)
async def find_backbone(request: Request, options: LoopOptions) -> Response:
    """The envelope of a cyclic or monotonic record, and its bilinear curve by ASTM E2126."""
    upload = await read_upload(request)

    def build_response() -> Response:
        loop = _loop(upload, options)
        samples = loop.displacement_mm, loop.force_kn
        result = backbone(*samples)
        result.warnings[:0] = loop.warnings
        plot, table = partial(backbone_plot, result, *samples), partial(write_backbone, result)
        return curve_response(request, result, "backbone", plot=plot, table=table)

    return await offload(request, build_response)


def _loop(upload: Upload, options: dict[str, Any]) -> Loop:
    if not upload.is_json:
        return read_loop(upload.content, **options)
    sent = LOOP.parse_json(upload.content)
    return Loop(sent.displacement_mm, sent.force_kn, [])


@router.post(
    "/respond",
    **documented(
        TimeHistory,
        body=RESPONSE,
        examples={"pulse": examples.RESPONSE},
        also_takes=RECORD_FORM,
        also_gives=[SVG, *TABLE_ANSWERS],
    ),
)
async def respond_hysteresis(
    request: Request, table_options: TableOptions, in_query: RecordOptions
) -> Response:
    """The nonlinear time history of one mass on the spring, with optional P-delta.

    Send JSON, or a form with the `request` and a `record` file. A collapse is an answer, not an
    error: read `collapsed` before the peaks.
    """
    sent = (
        await read_record_form(request) if content_type(request) == FORM else await request.body()
    )

    def build_response() -> Response:
        wanted: ResponseRequest | RecordRequest
        if isinstance(sent, bytes):
            refuse_without_form(in_query | table_options)
            wanted = RESPONSE.parse_json(sent)
            motion = wanted.motion()
        else:
            wanted = record_request(sent, in_query)
            motion = read_ground_motion(
                sent["record"], wanted.unit, wanted.time_step_s, **table_options
            )
        result = respond_to(wanted, motion)
        return curve_response(
            request,
            result,
            "response",
            plot=lambda: time_history_plot(result, wanted.model, motion),
            table=partial(write_history, result, motion),
        )

    return await offload(request, build_response)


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
