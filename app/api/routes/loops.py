"""A specimen's measured loop."""

from fastapi import Request, Response
from starlette.routing import Match
from starlette.types import Scope

from ...base.validation import Parser
from ...files.loops import read_loop, write_loop
from ...hysteresis.model import check_sample_count
from ...specimens.datasets import LoopReceipt
from ...specimens.loops import SpecimenLoop
from ...specimens.plausibility import loop_warnings
from ...store import Store
from ..operations import StrictRoute, documented, json_response, new_router
from ..serving.lanes import offload
from ..serving.limits import RecordParser
from ..store import SPECIMEN_PATH, DatasetName, SpecimenId, store_of, use_store
from ..uploads import (
    TABLE_ANSWERS,
    TABLE_BODIES,
    LoopOptions,
    read_upload,
    table_format,
    table_response,
)

LOOP: Parser[SpecimenLoop] = RecordParser(SpecimenLoop)
_PATH = f"{SPECIMEN_PATH}/loop"
_EXAMPLE = {"displacement_mm": [0, 10, 0, -10, 0], "force_kn": [0, 400, -120, -385, 110]}


class LoopRoute(StrictRoute):
    """Leaves `a%2Floop` to the specimen of that id: routing sees the path already decoded."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        if (scope.get("raw_path") or b"").lower().endswith(b"%2floop"):
            return Match.NONE, {}
        return super().matches(scope)


router = new_router("/v1/datasets", "datasets")
router.route_class = LoopRoute


@router.get(_PATH, **documented(SpecimenLoop, also_gives=TABLE_ANSWERS))
async def get_loop(request: Request, name: DatasetName, id: SpecimenId) -> Response:
    """A specimen's measured loop, as JSON or a table. Either can go to /v1/hysteresis/fit."""
    format = table_format(request)

    def answer(store: Store) -> Response:
        loop = store.loops.get(name, id)
        if format is None:
            return json_response(loop)
        written = write_loop(loop.displacement_mm, loop.force_kn, format)
        return table_response(written, format, f"{id}-loop".replace("/", "-"))

    if format:
        return await offload(request, lambda: answer(store_of(request)))
    return await use_store(request, answer)


@router.put(
    _PATH,
    **documented(LoopReceipt, body=LOOP, examples={"loop": _EXAMPLE}, also_takes=TABLE_BODIES),
)
async def put_loop(
    request: Request, name: DatasetName, id: SpecimenId, options: LoopOptions
) -> Response:
    """Store a specimen's loop: JSON, a table, or PEER's force-displacement text."""
    upload = await read_upload(request)

    def answer() -> Response:
        if upload.is_json:
            loop, warnings = LOOP.parse_json(upload.content), []
        else:
            table = read_loop(upload.content, **options)
            data = {"displacement_mm": table.displacement_mm, "force_kn": table.force_kn}
            loop, warnings = LOOP.parse(data), table.warnings
        check_sample_count(len(loop.force_kn), "displacement_mm")
        specimen, revision = store_of(request).loops.put(name, id, loop)
        peak = loop.peak_kn()
        receipt = LoopReceipt(
            id=id,
            sample_count=len(loop.force_kn),
            peak_shear_kn=peak,
            revision=revision,
            warnings=warnings + loop_warnings(specimen, peak),
        )
        return json_response(receipt)

    return await offload(request, answer)


@router.delete(_PATH, **documented(None, status_code=204))
async def delete_loop(request: Request, name: DatasetName, id: SpecimenId) -> Response:
    """Delete a specimen's loop, and with it any peak that the specimen took from it."""
    await use_store(request, lambda store: store.loops.delete(name, id))
    return Response(status_code=204)
