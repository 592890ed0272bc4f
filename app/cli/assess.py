"""`rc-capacity assess`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from . import options, places
from .exits import Exit
from .files import Output, read_input
from .text import say, warn

if TYPE_CHECKING:
    from ..assessment.results import Assessment, Refusal
    from ..files.intake import Batch

T = TypeVar("T")


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"


def assess(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="JSON, CSV, TSV or xlsx; - for standard input.")
    ],
    output: options.OutputFile = None,
    format: Annotated[Format | None, options.FORMAT] = None,
    require_demand: Annotated[
        bool, typer.Option("--require-demand", help="Exit with 3 if no member has a demand.")
    ] = False,
    methods: Annotated[
        list[str] | None,
        typer.Option(metavar="IDS", help="Methods to compare, parted by commas; or all."),
    ] = None,
    calibration: Annotated[
        str | None, typer.Option(metavar="ID", help="A stored calibration to apply.")
    ] = None,
    hinges: Annotated[
        bool, typer.Option("--hinges", help="Add hinge parameters to the JSON's hysteresis.")
    ] = False,
    ignore_columns: options.IgnoreColumns = None,
    encoding: options.Encoding = None,
    decimal: options.Decimal = None,
    sheet: options.Sheet = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """Assess columns and beams, and check their demands.

    \b
    Exit codes; the first that applies:
      4  the service or the database cannot be reached
      2  bad input, even in one member
      1  a check failed
      3  a check is not verified, or only some members have a demand
      0  every check passed, or no member has a demand
    """
    destination = Output(output, file)
    chosen = destination.format(format, Format.TABLE)
    content = read_input(file)

    from ..files.intake import read_batch
    from . import results
    from .verdict import Verdict

    for_table = options.table_options(ignore_columns, encoding, decimal, sheet)
    batch = read_batch(content, file, **for_table)
    warn(batch.warnings)
    verdict = Verdict(require_demand)
    with ExitStack() as stack:
        asked: dict[str, Any] = {"methods": methods or (), "hinges": hinges}
        if url is None:
            found = _assess_here(batch, calibration, asked)
        else:
            client = stack.enter_context(places.service(url, key, timeout))
            found = client.assess_each(batch.members, calibration=calibration, **asked)
        found = _with_progress(found, len(batch.members), stack)
        written = results.render(
            chosen.value, verdict.follow(found, batch.row_numbers), batch, verdict
        )
    destination.write(written)
    is_in_view = chosen is Format.TABLE and destination.is_terminal
    for line in verdict.lines(with_reasons=not is_in_view):
        say(line)
    return verdict.code


def _assess_here(
    batch: "Batch", calibration_id: str | None, asked: dict[str, Any]
) -> Iterator["Assessment | Refusal"]:
    from .. import local
    from ..assessment.assess import built_in_calibration
    from ..base.validation import read_json

    calibration: Any = calibration_id
    if calibration_id is not None and not built_in_calibration(calibration_id):
        from ..store.calibrating import find_calibration, whole_json

        with places.local_store() as store:
            calibration = read_json(whole_json(find_calibration(store, calibration_id)))
    return local.assess_each(batch.members, calibration=calibration, **asked)


def _with_progress(items: Iterable[T], total: int, stack: ExitStack) -> Iterator[T]:
    if not sys.stderr.isatty():
        return iter(items)
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    return iter(stack.enter_context(bar).track(items, total, description="Assessing"))
