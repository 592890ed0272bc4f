"""Import, list, export and edit a dataset's specimens."""

from typing import Annotated

from fastapi import Query, Request, Response
from pydantic import RootModel

from ...base.problems import InputError
from ...base.schema import Identifier
from ...base.validation import Parser, shown
from ...files.grid import TableFormat
from ...files.templates import write_members
from ...members import examples
from ...specimens import content
from ...specimens.datasets import GivenSpecimen, ImportResult, OnError, SpecimenPage
from ...specimens.model import SPECIMEN, Specimen
from ...store import Store
from ...store.importing import SPECIMEN_LIST, run_import
from ..filters import Filters
from ..operations import JSON, documented, json_response, new_router
from ..serving.lanes import offload
from ..store import (
    DEFAULT_PAGE_SIZE,
    SPECIMEN_PATH,
    Cursor,
    DatasetName,
    Limit,
    SpecimenId,
    or_created,
    store_of,
    use_store,
)
from ..uploads import (
    TABLE_ANSWERS,
    TABLE_BODIES,
    MemberOptions,
    read_upload,
    table_format,
    table_response,
)

_ID: Parser[str] = Parser(Identifier)
_EXAMPLE = {
    **examples.CIRCULAR,
    "test": {"peak_shear_kn": 400, "failure_mode": "flexure_shear", "programme": "Example"},
}

router = new_router("/v1/datasets", "datasets")


class StoredSpecimen(RootModel[GivenSpecimen]):
    """A specimen as it was given. If that was without a peak, it has its loop's."""


@router.post(
    "/{name}/specimens",
    **documented(
        ImportResult,
        body=SPECIMEN_LIST,
        examples={"specimens": {"specimens": [_EXAMPLE]}},
        also_takes=TABLE_BODIES,
    ),
)
async def import_specimens(
    request: Request,
    name: DatasetName,
    options: MemberOptions,
    on_error: Annotated[
        OnError, Query(description="Whether a bad specimen fails the import, or is left out.")
    ] = "fail",
) -> Response:
    """Add specimens from JSON or a table, and replace those of the same `id`.

    Creates the dataset if need be. A specimen without an `id` gets one from its content.
    """
    upload = await read_upload(request)

    def answer() -> Response:
        result = run_import(
            store_of(request), name, upload.content, upload.is_json, on_error, **options
        )
        return json_response(result)

    return await offload(request, answer)


@router.get("/{name}/specimens", **documented(SpecimenPage, also_gives=TABLE_ANSWERS))
async def list_specimens(
    request: Request,
    name: DatasetName,
    where: Filters,
    limit: Limit = DEFAULT_PAGE_SIZE,
    cursor: Cursor = None,
) -> Response:
    """A page of specimens, in the order in which they were added.

    Under `Accept: text/csv` or xlsx, a table of all that match, whatever `limit` and `cursor` are.
    """

    def page(store: Store) -> Response:
        revision, found = store.specimens.page(name, where, limit, cursor)
        result = SpecimenPage.model_construct(
            items=[each.specimen for each in found.items],
            next_cursor=found.next_cursor,
            ids_with_loop=[str(each.specimen.id) for each in found.items if each.has_loop],
            revision=revision,
        )
        response = json_response(result)
        response.headers["Vary"] = "Accept"
        return response

    def table(format: TableFormat) -> Response:
        with store_of(request).specimens.scan(name, where) as (_, matches):
            written = write_members((each.specimen for each in matches), format)
        return table_response(written, format, name)

    if format := table_format(request):
        return await offload(request, lambda: table(format))
    return await use_store(request, page)


@router.get(SPECIMEN_PATH, **documented(StoredSpecimen))
async def get_specimen(request: Request, name: DatasetName, id: SpecimenId) -> Response:
    """One specimen."""
    return _answer(await use_store(request, lambda store: store.specimens.get(name, id)))


@router.put(
    SPECIMEN_PATH,
    **or_created(documented(StoredSpecimen, body=SPECIMEN, examples={"specimen": _EXAMPLE})),
)
async def put_specimen(request: Request, name: DatasetName, id: SpecimenId) -> Response:
    """Add or replace one specimen, and create the dataset if need be. Its loop stays."""
    specimen = SPECIMEN.parse_json(await request.body())
    try:
        _ID.parse(id)
    except InputError as error:
        raise error.under("id") from None
    if specimen.id not in (None, id):
        message = f"The path names {shown(id)}. Send the same `id` in the body, or none."
        raise InputError("id_differs", "id", message)
    stored, is_new = await use_store(request, lambda store: store.specimens.put(name, id, specimen))
    return _answer(stored, 201 if is_new else 200)


@router.delete(SPECIMEN_PATH, **documented(None, status_code=204))
async def delete_specimen(request: Request, name: DatasetName, id: SpecimenId) -> Response:
    """Delete one specimen, with its loop."""
    await use_store(request, lambda store: store.specimens.delete(name, id))
    return Response(status_code=204)


def _answer(specimen: Specimen, status_code: int = 200) -> Response:
    return Response(content.dump(specimen), status_code, media_type=JSON)
