"""Options that several commands share."""

import json
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from .exits import CommandError

if TYPE_CHECKING:
    from ..files.intake import MemberOptions


class Report(StrEnum):
    TABLE = "table"
    JSON = "json"


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"
    HTML = "html"


class Tongue(StrEnum):
    EN = "en"
    JA = "ja"


class System(StrEnum):
    SI = "si"
    US = "us"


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

ListAll = Annotated[
    bool, typer.Option("--all", help="List every member, even of a long run that does not pass.")
]
Language = Annotated[Tongue, typer.Option(help="Of sheets, plots and tables.")]
Units = Annotated[System, typer.Option(help="Of sheets, plots and tables.")]
Calibration = Annotated[
    str | None, typer.Option(metavar="ID", help="A stored calibration to apply.")
]

MapColumns = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADER=FIELD", help="What a header means; may be repeated."),
]
KeepColumns = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADERS", help="Columns to carry to the results, parted by commas."),
]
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
Sheet = Annotated[
    str | None, typer.Option(metavar="NAME", help="The workbook's sheet to read; * for all.")
]


def table_options(
    ignore_columns: list[str] | None,
    encoding: str | None,
    decimal: Mark | None,
    sheet: str | None,
    map_columns: list[str] | None = None,
    keep_columns: list[str] | None = None,
) -> "MemberOptions":
    from ..files.headers import split_map

    return {
        "ignore_columns": ignore_columns or [],
        "keep_columns": keep_columns or [],
        "map_columns": dict(split_map(map_columns or ())),
        "encoding": encoding,
        "decimal": decimal.value if decimal else None,
        "sheet": sheet,
    }


def assignment(text: str, option: str) -> tuple[str, str]:
    path, equals, value = text.partition("=")
    if not (path.strip() and equals):
        raise CommandError(f"{option} takes NAME=VALUE, not {text!r}.")
    return path.strip(), value.strip()


def json_or_text(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text
