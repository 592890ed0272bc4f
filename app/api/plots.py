"""Answers that can also be a plot."""

from collections.abc import Callable

from fastapi import Request, Response
from pydantic import BaseModel

from ..base.units import UnitSystem
from ..files.grid import TableFormat
from ..reports.plots.figure import plots_in
from .operations import SVG, json_response, preferred
from .uploads import TABLE_ANSWERS, table_format, table_response
from .wording import wording_of


def wants_plot(request: Request) -> bool:
    return preferred(request, SVG) == SVG


def json_or_plot(request: Request, result: BaseModel, plot: Callable[[], str]) -> Response:
    """Call it inside `offload`: a plot takes a tenth of a second or more."""
    if wants_plot(request):
        return plot_response(request, plot)
    return negotiated(json_response(result))


def curve_response(
    request: Request,
    result: BaseModel,
    name: str,
    *,
    plot: Callable[[], str],
    table: Callable[[TableFormat, UnitSystem], bytes],
) -> Response:
    """JSON, a plot, or a table that is downloaded as `name`."""
    format = table_format(request)
    if format and preferred(request, SVG, *TABLE_ANSWERS) != SVG:
        return table_response(table(format, wording_of(request).units), format, name)
    return json_or_plot(request, result, plot)


def plot_response(request: Request, plot: Callable[[], str]) -> Response:
    with plots_in(wording_of(request)):
        return negotiated(Response(plot(), media_type=SVG))


def negotiated(response: Response) -> Response:
    """Keeps a cache from giving the plot for the JSON, or the JSON for the plot."""
    response.headers.add_vary_header("Accept")
    return response
