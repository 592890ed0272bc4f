"""Options that several commands share."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from ..files.intake import TableOptions


class Report(StrEnum):
    TABLE = "table"
    JSON = "json"


class Mark(StrEnum):
    POINT = "point"
    COMMA = "comma"


FORMAT = typer.Option("--format", "-f", help="By default, as the output's extension says.")

Url = Annotated[
    str | None, typer.Option("--url", metavar="URL", help="Use this service, not this machine.")
]
Key = Annotated[
    str | None, typer.Option("--key", envvar="RC_API_KEY", metavar="KEY", help="The service's key.")
]
Timeout = Annotated[
    float,
    typer.Option(min=0.001, max=86_400, metavar="SECONDS", help="For each answer from --url."),
]
DEFAULT_TIMEOUT = 600.0

OutputFile = Annotated[
    str | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output."),
]
ReportFormat = Annotated[Report | None, FORMAT]

IgnoreColumns = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADERS", help="Columns to leave out, parted by commas."),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="A text table's code page, such as shift_jis.")
]
Decimal = Annotated[
    Mark | None, typer.Option(help="The decimal mark, if the table leaves it in doubt.")
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet to read.")]


def table_options(
    ignore_columns: list[str] | None, encoding: str | None, decimal: Mark | None, sheet: str | None
) -> "TableOptions":
    return {
        "ignore_columns": ignore_columns or [],
        "encoding": encoding,
        "decimal": decimal.value if decimal else None,
        "sheet": sheet,
    }
