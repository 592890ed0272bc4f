"""Datasets: their descriptions and summaries. Includes the routes of what they hold."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response

from ...base.validation import Parser
from ...reports.plots.specimens import coverage_plot
from ...specimens.datasets import Dataset, DatasetPage, DatasetSummary
from ...specimens.summary import DEFAULT_BINS, MAX_BINS, summarise
from ...store.datasets import Description
from ..filters import Filters
from ..operations import SVG, documented, json_response, new_router
from ..plots import json_or_plot
from ..serving.lanes import offload
from ..store import (
    DEFAULT_PAGE_SIZE,
    Cursor,
    DatasetName,
    Limit,
    or_created,
    store_of,
    use_store,
)
from . import loops, similar, specimens

DESCRIPTION: Parser[Description] = Parser(Description)
_EXAMPLE = {"title": "Pier tests, 2024", "credit": "Our laboratory", "licence": "CC BY 4.0"}

_datasets = new_router("/v1/datasets", "datasets")


@_datasets.get("", **documented(DatasetPage))
async def list_datasets(
    request: Request, limit: Limit = DEFAULT_PAGE_SIZE, cursor: Cursor = None
) -> Response:
    """The datasets, oldest first."""
    page = await use_store(request, lambda store: store.datasets.page(limit, cursor))
    return json_response(DatasetPage(items=page.items, next_cursor=page.next_cursor))


@_datasets.get("/{name}", **documented(Dataset))
async def get_dataset(request: Request, name: DatasetName) -> Response:
    """A dataset's description, size and revision."""
    return json_response(await use_store(request, lambda store: store.datasets.get(name)))


@_datasets.put(
    "/{name}", **or_created(documented(Dataset, body=DESCRIPTION, examples={"dataset": _EXAMPLE}))
)
async def put_dataset(request: Request, name: DatasetName) -> Response:
    """Create a dataset, or replace its whole description. Its specimens stay."""
    description = DESCRIPTION.parse_json(await request.body() or b"{}")
    dataset, is_new = await use_store(request, lambda store: store.datasets.put(name, description))
    return json_response(dataset, 201 if is_new else 200)


@_datasets.delete("/{name}", **documented(None, status_code=204))
async def delete_dataset(request: Request, name: DatasetName) -> Response:
    """Delete a dataset with its specimens and loops. Its calibrations stay."""
    await use_store(request, lambda store: store.datasets.delete(name))
    return Response(status_code=204)


@_datasets.get("/{name}/summary", **documented(DatasetSummary, also_gives=[SVG]))
async def summarise_dataset(
    request: Request,
    name: DatasetName,
    where: Filters,
    bins: Annotated[
        int, Query(ge=1, le=MAX_BINS, description="About how many bins a histogram gets.")
    ] = DEFAULT_BINS,
) -> Response:
    """The range and histogram of each variable, for all specimens and by failure mode."""

    def answer() -> Response:
        with store_of(request).specimens.scan(name, where) as (revision, matches):
            coverage = summarise((each.specimen for each in matches), bins)
        summary = DatasetSummary(dataset=name, revision=revision, **dict(coverage))
        return json_or_plot(request, summary, lambda: coverage_plot(coverage, name))

    return await offload(request, answer)


router = APIRouter()
# Loops come before specimens, whose ids may hold slashes.
for _part in (_datasets, loops.router, specimens.router, similar.router):
    router.include_router(_part)
