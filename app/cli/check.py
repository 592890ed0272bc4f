"""`rc-capacity check`."""

from enum import StrEnum
from typing import Annotated

import typer

from . import options, places
from .exits import CommandError, Exit
from .files import STANDARD, Output, read_input
from .options import Format
from .text import say, warn


class Table(StrEnum):
    MEMBERS = "members"
    CASES = "cases"
    DETAILING = "detailing"


def check(
    members: Annotated[
        str, typer.Argument(metavar="MEMBERS", help="A schedule; or a workbook or JSON with both.")
    ],
    cases: Annotated[
        list[str] | None,
        typer.Argument(metavar="[CASES]...", help="Load cases, or forces from ETABS or SAP2000."),
    ] = None,
    basis: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="aci_318_19, en_1992_2004, japan_ultimate or factored."),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="NAME=VALUE", help="A setting of the basis: gamma_c=1.4."),
    ] = None,
    project: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=TEXT", help="For sheets: name, number, prepared_by, checked_by."
        ),
    ] = None,
    output: options.OutputFile = None,
    format: Annotated[Format | None, options.FORMAT] = None,
    table: Annotated[Table, typer.Option(help="What a row of CSV holds.")] = Table.MEMBERS,
    governing: Annotated[
        bool, typer.Option("--governing", help="List only each limit state's worst case.")
    ] = False,
    member: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Check only this one; may be repeated.")
    ] = None,
    list_all: options.ListAll = False,
    language: options.Language = options.Tongue.EN,
    units: options.Units = options.System.SI,
    calibration: options.Calibration = None,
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
    """Check a building's members under all their load cases.

    \b
    Exit codes; the first that applies:
      4  the service or the database cannot be reached
      2  bad input, even in one member or case
      1  a member failed
      3  a member is not verified
      0  every member passed
    """
    names = [members, *(cases or ())]
    if names.count(STANDARD) > 1:
        raise CommandError("Only one file can be standard input.")
    destination = Output(output, *names)
    chosen = destination.format(format, Format.TABLE)
    pairs = (options.assignment(each, "--set") for each in settings or ())
    chosen_basis = {name: options.json_or_text(value) for name, value in pairs}
    first, *others = map(read_input, names)

    from ..texts import Wording
    from . import check_results
    from .check_runs import Asked, run_here, run_there

    asked = Asked(
        files=(first, others),
        arguments={
            "basis": chosen_basis | ({"name": basis} if basis else {}),
            "project": dict(options.assignment(each, "--project") for each in project or ()),
            "only": member or (),
            "governing_only": governing,
            "calibration": calibration,
            **options.table_options(
                ignore_columns, encoding, decimal, sheet, map_columns, keep_columns
            ),
        },
        format=chosen.value,
        table=table.value,
        wording=Wording(language.value, units.value),
    )
    if url is None:
        result, written = run_here(asked)
    else:
        with places.service(url, key, timeout) as client:
            result, written = run_there(asked, client)
    warn(result.warnings)
    if written is None:
        is_brief = not (list_all or destination.path)
        destination.write_lines(check_results.table(result, is_brief))
    else:
        destination.write(written)
    is_in_view = chosen is Format.TABLE and destination.path is None
    for line in check_results.closing_lines(result, with_reasons=not is_in_view):
        say(line)
    return check_results.exit_code(result)
