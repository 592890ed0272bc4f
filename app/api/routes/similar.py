"""The stored tests that are most like a member. This POST changes nothing."""

from fastapi import Request, Response

from ...members import examples
from ...specimens.datasets import SimilarSpecimens
from ...store.similar import SIMILAR_REQUEST, find_similar
from ..operations import documented, json_response, new_router
from ..serving.lanes import offload
from ..store import store_of

router = new_router("/v1/specimens", "datasets")


@router.post(
    "/similar",
    **documented(
        SimilarSpecimens,
        body=SIMILAR_REQUEST,
        examples={"column": {"member": examples.INNER_SPIRAL, "limit": 3}},
    ),
)
async def find_similar_specimens(request: Request) -> Response:
    """The stored specimens most like a member: their results, and how well they are predicted."""
    body = await request.body()

    def answer() -> Response:
        return json_response(find_similar(store_of(request), SIMILAR_REQUEST.parse_json(body)))

    return await offload(request, answer)
