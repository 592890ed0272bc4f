"""`rc-capacity respond`, `backbone`, `fit`, `export` and `moment-curvature`."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any

import typer

from . import options, places
from .exits import CommandError, Exit
from .files import STANDARD, Output, read_input
from .text import warn

if TYPE_CHECKING:
    from ..hysteresis.model import HysteresisModel


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"
    SVG = "svg"


class FitFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    SVG = "svg"


class Script(StrEnum):
    PY = "py"
    TCL = "tcl"
    JSON = "json"


ModelFile = Annotated[
    str,
    typer.Argument(metavar="MODEL", help="JSON: a model, a fit, one assessment, or one member."),
]
LoopFile = Annotated[
    str, typer.Argument(metavar="FILE", help="Displacements and forces: a table, or JSON.")
]
LoopHeight = Annotated[
    float | None, typer.Option(help="From the base to the load, for drift or moment.")
]


def respond(
    model: ModelFile,
    record: Annotated[
        str, typer.Argument(metavar="RECORD", help="PEER AT2, K-NET or KiK-net ASCII, or a table.")
    ],
    mass_t: Annotated[float, typer.Option(help="In tonnes.")],
    damping_ratio: Annotated[float, typer.Option(help="A fraction of critical.")] = 0.05,
    damping_stiffness: Annotated[
        str, typer.Option(metavar="initial|yield", help="Where that ratio holds.")
    ] = "initial",
    scale: Annotated[float, typer.Option(help="Multiplies the record.")] = 1,
    unit: Annotated[
        str | None, typer.Option(metavar="g|gal|m_s2", help="For a table that names no unit.")
    ] = None,
    time_step_s: Annotated[float | None, typer.Option(help="For a table without times.")] = None,
    axial_load_kn: Annotated[float | None, typer.Option(help="Adds P-delta.")] = None,
    height_mm: Annotated[
        float | None, typer.Option(help="For P-delta; by default, the model's shear span.")
    ] = None,
    collapse_displacement_mm: Annotated[
        float | None, typer.Option(help="A displacement that counts as collapse.")
    ] = None,
    output: options.OutputFile = None,
    format: Annotated[Format | None, options.FORMAT] = None,
    language: options.Language = options.Tongue.EN,
    units: options.Units = options.System.SI,
    ignore_columns: options.IgnoreColumns = None,
    encoding: options.Encoding = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Shake a mass on a spring with an earthquake record.

    Exits with 1 if it collapses.
    """
    destination = _output(output, model, record)
    chosen = destination.format(format, Format.TABLE)
    p_delta = {"axial_load_kn": axial_load_kn, "height_mm": height_mm}
    fields = {
        "record": read_input(record),
        "mass_t": mass_t,
        "damping_ratio": damping_ratio,
        "damping_stiffness": damping_stiffness,
        "scale": scale,
        "unit": unit,
        "time_step_s": time_step_s,
        "p_delta": _given(p_delta) or None,
        "collapse_displacement_mm": collapse_displacement_mm,
        **_table_options(ignore_columns, encoding, decimal, sheet),
    }
    with _worker(url, key, timeout) as worker:
        spring = _model(model, worker)
        job = _Job(worker.hysteresis, "respond", spring, fields)
        history = job.write(destination, chosen, language, units)
    warn(spring.warnings)
    return Exit.FAILED if history.collapsed else Exit.OK


def backbone(
    file: LoopFile,
    height_mm: LoopHeight = None,
    output: options.OutputFile = None,
    format: Annotated[Format | None, options.FORMAT] = None,
    language: options.Language = options.Tongue.EN,
    units: options.Units = options.System.SI,
    ignore_columns: options.IgnoreColumns = None,
    encoding: options.Encoding = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Find the envelope and bilinear curve of a test or a pushover."""
    destination = Output(output, file)
    chosen = destination.format(format, Format.TABLE)
    fields = {
        "height_mm": height_mm,
        **_table_options(ignore_columns, encoding, decimal, sheet),
    }
    with _worker(url, key, timeout) as worker:
        job = _Job(worker.hysteresis, "backbone", read_input(file), fields)
        job.write(destination, chosen, language, units)
    return Exit.OK


def fit(
    file: LoopFile,
    symmetric: Annotated[bool, typer.Option("--symmetric", help="One side for both.")] = False,
    height_mm: LoopHeight = None,
    output: options.OutputFile = None,
    format: Annotated[FitFormat | None, options.FORMAT] = None,
    language: options.Language = options.Tongue.EN,
    units: options.Units = options.System.SI,
    ignore_columns: options.IgnoreColumns = None,
    encoding: options.Encoding = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Fit a spring to a cyclic test.

    Its JSON serves as the MODEL of respond and export.
    """
    destination = Output(output, file)
    chosen = destination.format(format, FitFormat.TABLE)
    for_table = _table_options(ignore_columns, encoding, decimal, sheet)
    fields = {"symmetric": symmetric, "height_mm": height_mm, **for_table}
    with _worker(url, key, timeout) as worker:
        job = _Job(worker.hysteresis, "fit", read_input(file), fields)
        job.write(destination, chosen, language, units)
    return Exit.OK


def export(
    model: ModelFile,
    units: Annotated[
        str, typer.Option(metavar="kn_mm|n_mm|kn_m|kip_in", help="Of force and length.")
    ] = "kn_mm",
    spring: Annotated[
        str, typer.Option(metavar="shear|hinge", help="Force-displacement, or moment-rotation.")
    ] = "shear",
    shear_span_mm: Annotated[
        float | None, typer.Option(help="For a hinge, if the model has none.")
    ] = None,
    tag: Annotated[int, typer.Option(help="The material's tag.")] = 1,
    output: options.OutputFile = None,
    format: Annotated[Script | None, options.FORMAT] = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Write a spring as an OpenSees material, in Python or Tcl."""
    destination = Output(output, model)
    chosen = destination.format(format, Script.PY)
    fields = {"units": units, "spring": spring, "shear_span_mm": shear_span_mm, "tag": tag}
    with _worker(url, key, timeout) as worker:
        language = "tcl" if chosen is Script.TCL else "openseespy"
        result = worker.hysteresis.export(_model(model, worker), language, **fields)
    destination.write(_json(result) if chosen is Script.JSON else result.script.encode())
    warn(result.warnings)
    return Exit.OK


def moment_curvature(
    file: Annotated[
        str, typer.Argument(metavar="MEMBER", help="JSON: a column, frame beam or polygon.")
    ],
    points: Annotated[int, typer.Option(help="How many the curve has.")] = 100,
    concrete_model: Annotated[
        str | None, typer.Option(metavar="NAME", help="The stress-strain law.")
    ] = None,
    angle_deg: Annotated[
        float | None, typer.Option(help="The moment's direction, from the top to the right.")
    ] = None,
    output: options.OutputFile = None,
    format: Annotated[Format | None, options.FORMAT] = None,
    language: options.Language = options.Tongue.EN,
    units: options.Units = options.System.SI,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Give a section's moment-curvature curve, and its bilinear curve."""
    destination = Output(output, file)
    chosen = destination.format(format, Format.TABLE)

    from ..base.validation import read_json
    from ..files.curves import write_moment_curvature
    from ..reports.plots import curves, figure
    from ..texts import Wording
    from .summaries import summary

    member, wording = read_json(read_input(file)), Wording(language.value, units.value)
    fields = {"points": points, "concrete_model": concrete_model, "angle_deg": angle_deg}
    with _worker(url, key, timeout) as worker:
        curve = worker.moment_curvature(member, **_given(fields))
    if chosen is Format.TABLE:
        destination.write_lines(summary(curve, wording))
    elif chosen is Format.JSON:
        destination.write(_json(curve))
    elif chosen is Format.SVG:
        with figure.plots_in(wording):
            destination.write(curves.moment_curvature_plot(curve).encode())
    else:
        is_csv = chosen is Format.CSV
        destination.write(write_moment_curvature(curve, "csv" if is_csv else "xlsx", wording.units))
    warn(curve.warnings)
    return Exit.OK


@dataclass(frozen=True)
class _Job:
    hysteresis: Any
    what: str
    subject: object
    fields: Mapping[str, Any]

    def write(
        self, destination: Output, format: str, language: options.Tongue, units: options.System
    ) -> Any:
        """Gives the result too, since a plot or a table does not say how to exit."""
        from ..texts import Wording
        from .summaries import summary

        wording, asked = Wording(language.value, units.value), (self.what, self.subject)
        result = getattr(self.hysteresis, self.what)(self.subject, **self.fields)
        if format == "table":
            destination.write_lines(summary(result, wording))
        elif format == "json":
            destination.write(_json(result))
        elif format == "svg":
            destination.write(self.hysteresis.plot(*asked, **vars(wording), **self.fields).encode())
        else:
            style = {"format": str(format), "units": wording.units}
            destination.write(self.hysteresis.table(*asked, **style, **self.fields))
        warn(result.warnings)
        return result


@contextmanager
def _worker(url: str | None, key: str | None, timeout: float) -> Iterator[Any]:
    """`local` or a client: they have the same methods."""
    if url is None:
        from .. import local

        yield local
    else:
        with places.service(url, key, timeout) as client:
            yield client


def _output(name: str | None, *sources: str) -> Output:
    if sources.count(STANDARD) > 1:
        raise CommandError("Only one of the files can be standard input.")
    for source in sources:
        destination = Output(name, source)
    return destination


def _model(file: str, worker: Any) -> "HysteresisModel":
    from ..base.validation import Parser, read_json
    from ..hysteresis.model import HysteresisModel

    data = read_json(read_input(file))
    if isinstance(data, dict) and isinstance(data.get("results"), list):
        if len(data["results"]) != 1:
            raise CommandError(f"{file} holds {len(data['results'])} results. Give one.")
        data = data["results"][0]
    if isinstance(data, dict) and "fc_mpa" in data:
        data = worker.assess(data).model_dump()
    if isinstance(data, dict) and isinstance(data.get("model"), dict):
        data = data["model"]
    elif isinstance(data, dict) and "hysteresis" in data:
        if data["hysteresis"] is None:
            raise CommandError("This member has no spring. Its assessment says why, in `skipped`.")
        data = data["hysteresis"]
    return Parser[HysteresisModel](HysteresisModel).parse(data)


def _table_options(*given: Any) -> dict[str, Any]:
    """Those that were given; a record has no columns to map or keep."""
    return {name: value for name, value in options.table_options(*given).items() if value}


def _given(fields: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


def _json(result: object) -> bytes:
    from pydantic_core import to_json

    return to_json(result) + b"\n"
