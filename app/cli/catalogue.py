"""`rc-capacity methods` and `rc-capacity template`."""

from collections.abc import Iterator
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from . import options, places
from .exits import Exit
from .files import Output
from .options import Report
from .text import aligned

if TYPE_CHECKING:
    from ..methods.descriptions import MethodDescription


class Table(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"


def template(
    member_type: Annotated[
        str,
        typer.Argument(
            metavar="TYPE",
            help="circular, rectangular, encased, filled_tube, beam, frame_beam or cases.",
        ),
    ],
    output: options.OutputFile = None,
    format: Annotated[Table | None, options.FORMAT] = None,
) -> Exit:
    """Write a blank table for one type of member, or for load cases.

    A workbook also has drop-down lists, and a sheet that explains each column.
    """
    destination = Output(output)
    chosen = destination.format(format, Table.CSV)

    from ..base.validation import Parser
    from ..files import templates

    kind = Parser[templates.TemplateName](templates.TemplateName).parse(member_type)
    destination.write(templates.template(kind, chosen.value))
    return Exit.OK


def methods(
    method_id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="Show this one in full.")
    ] = None,
    output: options.OutputFile = None,
    format: options.ReportFormat = None,
    url: options.Url = None,
    key: options.Key = None,
    timeout: options.Timeout = options.DEFAULT_TIMEOUT,
) -> Exit:
    """List the methods, or show one in full."""
    destination = Output(output)
    chosen = destination.format(format, Report.TABLE)

    from pydantic_core import to_json

    found: MethodDescription | list[MethodDescription]
    if url is None:
        from ..methods.catalogue import find_method
        from ..methods.descriptions import describe, describe_all

        found = describe_all() if method_id is None else describe(find_method(method_id, "id"))
    else:
        with places.service(url, key, timeout) as client:
            found = client.methods() if method_id is None else client.method(method_id)
    if chosen is Report.JSON:
        destination.write(to_json(found, indent=2) + b"\n")
    else:
        destination.write_lines(_listed(found) if isinstance(found, list) else _in_full(found))
    return Exit.OK


def _members(method: "MethodDescription") -> str:
    return " ".join(f"{each}*" if each in method.default_for else each for each in method.members)


def _listed(found: "list[MethodDescription]") -> list[str]:
    rows = [(each.id, each.quantity, each.provenance, _members(each)) for each in found]
    return aligned([("Id", "Quantity", "Provenance", "Members (* by default)"), *rows])


def _in_full(method: "MethodDescription") -> Iterator[str]:
    yield f"{method.id}: {method.title}"
    yield f"Quantity: {method.quantity}"
    yield f"Members (* by default): {_members(method)}"
    yield f"Source ({method.provenance}): {method.source}"
    yield from ("", "Equation", *(f"  {line}" for line in method.equation.splitlines()))
    if method.notes:
        yield from ("", method.notes)
    yield from ("", "Tested range")
    for kind, ranges in method.tested_range.items():
        spans = (f"{name} {each.min:g} to {each.max:g}" for name, each in (ranges or {}).items())
        limits = "untested" if ranges is None else ", ".join(spans) or "no limits stated"
        yield f"  {kind}: {limits}"
    if method.accuracy:
        yield from ("", "Test over predicted")
    for each in method.accuracy:
        figures = f"n {each.n}, mean {each.mean:.2f}, COV {each.cov:.2f}"
        yield f"  {each.tests}: {figures} ({each.credit})"
