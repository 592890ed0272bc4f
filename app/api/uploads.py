"""Tables over HTTP: in as the body or a form's file, out as CSV or xlsx."""

from collections.abc import AsyncIterator, Collection
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import Depends, Query, Request, Response
from python_multipart.exceptions import FormParserError
from starlette.datastructures import UploadFile
from starlette.formparsers import MultiPartException, MultiPartParser

from ..base.problems import InputError
from ..base.temporary import using_temporary_files
from ..base.validation import shown
from ..files.files import is_json
from ..files.grid import MAX_COLUMNS, MEDIA_TYPES, DecimalMark, TableFormat
from ..files.headers import split_headers, split_map
from .operations import content_type, preferred

CSV, XLSX = MEDIA_TYPES["csv"], MEDIA_TYPES["xlsx"]

FORM = "multipart/form-data"
_MOST_FILES = 50
_FILE = {"type": "string", "format": "binary"}
TABLE_ANSWERS = (CSV, XLSX)
"""For `documented(also_gives=...)`."""
TABLE_BODIES: dict[str, Any] = {
    CSV: {"schema": {"type": "string"}},
    XLSX: {"schema": _FILE},
    FORM: {"schema": {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}},
}
"""For `documented(also_takes=...)`."""
BUILDING_BODIES: dict[str, Any] = {
    XLSX: {"schema": _FILE},
    FORM: {
        "schema": {
            "type": "object",
            "properties": {
                "members": {
                    **_FILE,
                    "description": "A schedule, or a workbook with the cases too.",
                },
                "cases": {**_FILE, "description": "Load cases, or the forces of ETABS or SAP2000."},
            },
            "required": ["members"],
        }
    },
}


@dataclass(frozen=True)
class Upload:
    content: bytes
    is_json: bool
    """Told from the content, since curl calls every body a form."""


async def read_upload(request: Request) -> Upload:
    """What was sent, as the body or as the one file of a form."""
    media_type = content_type(request)
    is_form = media_type == FORM
    content = await (_form_file(request) if is_form else request.body())
    return Upload(content, is_json(content, declared=media_type.endswith("json")))


async def read_form(request: Request, names: Collection[str], fix: str) -> dict[str, bytes]:
    """A form's parts by name, be they files or text. `fix` says what the form should hold."""
    parts: dict[str, bytes] = {}
    async with _form(request, len(names), fix) as items:
        for name, value in items:
            if name not in names or name in parts:
                what = "a second" if name in parts else "the unknown"
                message = f"The form has {what} field {shown(name)}. {fix}"
                raise InputError("invalid_form", None, message)
            parts[name] = await value.read() if isinstance(value, UploadFile) else value.encode()
    return parts


async def read_building_upload(request: Request) -> tuple[Upload, list[bytes]]:
    """A check's members, and its files of cases."""
    if content_type(request) != FORM:
        return await read_upload(request), []
    fix = (
        "Send the files `members` and `cases`, as in curl -F members=@members.csv "
        "-F cases=@forces.csv, or one workbook that holds both; options go in the query."
    )
    files: dict[bool, list[bytes]] = {True: [], False: []}
    async with _form(request, _MOST_FILES, fix) as items:
        for name, value in items:
            if name not in ("members", "cases") and len(items) > 1:
                raise InputError(
                    "invalid_form", None, f"The form has the unknown field {shown(name)}. {fix}"
                )
            content = await value.read() if isinstance(value, UploadFile) else value.encode()
            # A browser sends a file without a name where none was chosen.
            if content or (isinstance(value, UploadFile) and value.filename):
                files[name == "cases"].append(content)
    if len(files[False]) != 1:
        raise InputError("invalid_form", "members", f"The form needs one file of members. {fix}")
    return Upload(files[False][0], is_json(files[False][0])), files[True]


async def _form_file(request: Request) -> bytes:
    fix = (
        "Send one file and nothing else, as in curl -F file=@members.csv; options go in the query."
    )
    async with _form(request, 1, fix) as items:
        match items:
            case [(_, UploadFile() as file)]:
                return await file.read()
    raise InputError("invalid_form", None, fix)


@asynccontextmanager
async def _form(
    request: Request, most: int, fix: str
) -> AsyncIterator[list[tuple[str, UploadFile | str]]]:
    parser = MultiPartParser(request.headers, request.stream(), max_files=most, max_fields=most)
    try:
        with using_temporary_files():
            form = await parser.parse()
    except (MultiPartException, FormParserError) as error:
        raise InputError("invalid_form", None, f"The form is unreadable ({error}). {fix}") from None
    try:
        yield form.multi_items()
    finally:
        await form.close()


def _table_options(
    ignore_columns: Annotated[
        list[str] | None,
        Query(max_length=MAX_COLUMNS, description="Headers to leave out, parted by commas."),
    ] = None,
    encoding: Annotated[
        str | None, Query(max_length=40, description="A text table's code page, such as shift_jis.")
    ] = None,
    decimal: Annotated[
        DecimalMark | None, Query(description="The decimal mark, if the table leaves it in doubt.")
    ] = None,
    sheet: Annotated[
        str | None,
        Query(max_length=100, description="The workbook's sheet to read; `*` for all of members."),
    ] = None,
) -> dict[str, Any]:
    ignored = split_headers(ignore_columns or ())
    return {"ignore_columns": ignored, "encoding": encoding, "decimal": decimal, "sheet": sheet}


TableOptions = Annotated[dict[str, Any], Depends(_table_options)]
"""A route's query parameters for reading a table."""


def _member_options(
    options: TableOptions,
    map_columns: Annotated[
        list[str] | None,
        Query(
            max_length=MAX_COLUMNS,
            description="What a header means, as `B=width_mm` or `B=width (cm)`; may be repeated.",
        ),
    ] = None,
    keep_columns: Annotated[
        list[str] | None,
        Query(
            max_length=MAX_COLUMNS, description="Headers whose cells go to each result's `kept`."
        ),
    ] = None,
) -> dict[str, Any]:
    mapped, kept = split_map(map_columns or ()), split_headers(keep_columns or ())
    return options | {"map_columns": mapped, "keep_columns": kept}


MemberOptions = Annotated[dict[str, Any], Depends(_member_options)]
"""The same, for a table of members or of load cases."""


def _loop_options(
    options: TableOptions,
    height_mm: Annotated[
        float | None,
        Query(description="From the base to the load, for a table that gives drift or moment."),
    ] = None,
) -> dict[str, Any]:
    return options | {"height_mm": height_mm}


LoopOptions = Annotated[dict[str, Any], Depends(_loop_options)]
"""The same for `read_loop`."""


def table_format(request: Request) -> TableFormat | None:
    """The kind of table that `Accept` prefers to JSON, if any."""
    media_type = preferred(request, *MEDIA_TYPES.values())
    return next((name for name, each in MEDIA_TYPES.items() if each == media_type), None)


def table_response(content: bytes, format: TableFormat, name: str) -> Response:
    """A table as a download called `name`, which has no extension."""
    file_name = f"{name}.{format}"
    quoted = quote(file_name, safe="")
    parameter = f'filename="{quoted}"' if quoted == file_name else f"filename*=utf-8''{quoted}"
    headers = {"Content-Disposition": f"attachment; {parameter}", "Vary": "Accept"}
    return Response(content, media_type=MEDIA_TYPES[format], headers=headers)
