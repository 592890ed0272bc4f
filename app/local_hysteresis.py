"""`local.hysteresis`: what `client.hysteresis` gives, worked out in this process."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, Literal, TypeVar, Unpack

from .base.problems import InputError
from .base.schema import Input, Number
from .base.units import UnitSystem
from .base.validation import Parser, read_json
from .files import curves, intake
from .files.files import is_json
from .files.grid import TableFormat
from .files.ground_motions import read_ground_motion
from .files.intake import Data, File, LoopOptions
from .files.loops import Loop, read_loop
from .hysteresis import backbone as backbones
from .hysteresis import export as exports
from .hysteresis import fitting, response, simulation
from .hysteresis.measured import MeasuredLoop
from .hysteresis.scripts import ExportFormat
from .texts import Language, Wording

__all__ = ["backbone", "export", "fit", "plot", "respond", "simulate", "table"]

T = TypeVar("T")


class _Height(Input):
    height_mm: Number | None = None


@dataclass(frozen=True)
class _Worked(Generic[T]):
    result: T
    inputs: tuple[Any, ...]
    """What its plot needs besides."""


def simulate(model: Data, **fields: Any) -> simulation.Simulation:
    """Along `displacement_mm`, or a `protocol`."""
    return _simulate(model, **fields).result


def respond(model: Data, record: File | None = None, **fields: Any) -> response.TimeHistory:
    """Needs `mass_t`, `damping_ratio`, and a `record` file or the request's own list."""
    return _respond(model, record, **fields).result


def fit(
    loop: Data | File, *, symmetric: bool = False, **options: Unpack[LoopOptions]
) -> fitting.Fit:
    """To `displacement_mm` and `force_kn`, or to a file."""
    return _fit(loop, symmetric, **options).result


def backbone(loop: Data | File, **options: Unpack[LoopOptions]) -> backbones.Backbone:
    """Of a cyclic or monotonic record, given as for `fit`."""
    return _backbone(loop, **options).result


def export(model: Data, format: ExportFormat = "openseespy", **fields: Any) -> exports.Export:
    """The nearest OpenSees material, in `units`, as a shear `spring` or a hinge."""
    request = _parsed(exports.ExportRequest, {"model": model, **fields})
    return exports.export(request, _parsed(ExportFormat, format, "format"))


def plot(
    what: Literal["simulate", "respond", "fit", "backbone"],
    subject: Data | File,
    *,
    language: Language = "en",
    units: UnitSystem = "si",
    **fields: Any,
) -> str:
    """What the function named `what` gives for the same arguments, as SVG."""
    from .reports.plots import figure, loops

    ways: dict[str, tuple[Callable[..., _Worked[Any]], Callable[..., str]]] = {
        "simulate": (_simulate, loops.simulation_plot),
        "respond": (_respond, loops.time_history_plot),
        "fit": (_fit, loops.fit_plot),
        "backbone": (_backbone, loops.backbone_plot),
    }
    calculate, draw = ways[_parsed(Literal["simulate", "respond", "fit", "backbone"], what, "what")]
    worked = calculate(subject, **fields)
    with figure.plots_in(Wording(language, units)):
        return draw(worked.result, *worked.inputs)


def table(
    what: Literal["respond", "backbone"],
    subject: Data | File,
    *,
    format: TableFormat = "csv",
    units: UnitSystem = "si",
    **fields: Any,
) -> bytes:
    """The same as CSV or xlsx."""
    style = _parsed(TableFormat, format, "format"), Wording(units=units).units
    if _parsed(Literal["respond", "backbone"], what, "what") == "backbone":
        return curves.write_backbone(backbone(subject, **fields), *style)
    worked = _respond(subject, **fields)
    return curves.write_history(worked.result, worked.inputs[-1], *style)


def _simulate(model: Data, **fields: Any) -> _Worked[simulation.Simulation]:
    request = _parsed(simulation.SimulationRequest, {"model": model, **fields})
    return _Worked(simulation.simulate(request), (request.model,))


def _respond(
    model: Data | File, record: File | None = None, **fields: Any
) -> _Worked[response.TimeHistory]:
    request: response.ResponseRequest | response.RecordRequest
    if record is None:
        request = _parsed(response.ResponseRequest, {"model": model, **fields})
        motion = request.motion()
    else:
        options, fields = intake.split_table_options(fields)
        request = _parsed(response.RecordRequest, {"model": model, **fields})
        content = intake.content_of(record)
        motion = read_ground_motion(content, request.unit, request.time_step_s, **options)
    return _Worked(response.respond_to(request, motion), (request.model, motion))


def _fit(loop: Data | File, symmetric: bool = False, **options: Any) -> _Worked[fitting.Fit]:
    return _on_loop(partial(fitting.fit, symmetric=symmetric), loop, **options)


def _backbone(loop: Data | File, **options: Any) -> _Worked[backbones.Backbone]:
    return _on_loop(backbones.backbone, loop, **options)


def _on_loop(calculate: Callable[..., Any], loop: Data | File, **fields: Any) -> _Worked[Any]:
    body, (options, others) = intake.body_of(loop), intake.split_table_options(fields)
    height_mm = _parsed(_Height, others).height_mm
    if isinstance(body, bytes) and not is_json(body):
        read = read_loop(body, height_mm=height_mm, **options)
    else:
        sent = _parsed(MeasuredLoop, read_json(body) if isinstance(body, bytes) else body)
        read = Loop(sent.displacement_mm, sent.force_kn, [])
    result = calculate(read.displacement_mm, read.force_kn)
    result.warnings[:0] = read.warnings
    return _Worked(result, (read.displacement_mm, read.force_kn))


def _parsed(kind: object, value: object, field: str = "") -> Any:
    """By way of JSON, so that exactly what the service takes is taken."""
    try:
        return Parser[Any](kind).parse_json(intake.as_json(value))
    except InputError as error:
        raise error.under(field) from None
