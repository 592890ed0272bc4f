"""`rc-capacity assess`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from typing import Annotated, Any, TypeVar

import typer

from . import options, places
from .exits import Exit
from .files import Output, read_input
from .options import Format
from .text import say, warn

T = TypeVar("T")


def assess(
    file: Annotated[
        str, typer.Argument(metavar="FILE", help="JSON, text or a workbook; - for standard input.")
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
    calibration: options.Calibration = None,
    hinges: Annotated[
        bool, typer.Option("--hinges", help="Add hinge parameters to the JSON's hysteresis.")
    ] = False,
    list_all: options.ListAll = False,
    language: options.Language = options.Tongue.EN,
    units: options.Units = options.System.SI,
    map_columns: options.MapColumns = None,
    keep_columns: options.KeepColumns = None,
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

    from .. import local
    from ..files.intake import read_batch
    from ..texts import Wording
    from . import results
    from .verdict import Verdict

    for_table = options.table_options(
        ignore_columns, encoding, decimal, sheet, map_columns, keep_columns
    )
    batch = read_batch(content, file, **for_table)
    warn(batch.warnings)
    verdict = Verdict(require_demand)
    with ExitStack() as stack:
        asked: dict[str, Any] = {"methods": methods or (), "hinges": hinges}
        asked["calibration"] = places.local_calibration(calibration) if url is None else calibration
        engine: Any = (
            local if url is None else stack.enter_context(places.service(url, key, timeout))
        )
        found = batch.with_kept(engine.assess_each(batch.members, **asked))
        found = verdict.follow(_with_progress(found, len(batch.members), stack), batch.row_numbers)
        kind: Any = chosen.value
        if kind == "html":
            worded = {"language": language.value, "units": units.value}
            written = results.sheets(
                found, batch, partial(engine.calculation_sheet, **asked, **worded)
            )
        else:
            wording, is_brief = (
                Wording(language.value, units.value),
                not (list_all or destination.path),
            )
            written = results.render(kind, found, batch, verdict, wording, is_brief)
    destination.write(written)
    is_in_view = chosen is Format.TABLE and destination.is_terminal
    for line in verdict.lines(with_reasons=not is_in_view):
        say(line)
    return verdict.code


def _with_progress(items: Iterable[T], total: int, stack: ExitStack) -> Iterator[T]:
    if not sys.stderr.isatty():
        return iter(items)
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    return iter(stack.enter_context(bar).track(items, total, description="Assessing"))
