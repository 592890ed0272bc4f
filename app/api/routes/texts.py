"""The service's messages in a reader's language and units."""

from typing import Annotated

from fastapi import Request, Response
from pydantic import Field

from ...base.schema import Input, Result
from ...base.validation import Parser
from ..operations import documented, json_response, new_router
from ..serving.lanes import offload
from ..wording import WordingParameters

router = new_router("/v1", "reports")


class TextsRequest(Input):
    """Messages to put into another language or other units."""

    texts: Annotated[list[Annotated[str, Field(max_length=4000)]], Field(max_length=200)]
    """Warnings, reasons, errors and titles, as the service gave them."""


class Texts(Result):
    """Messages in the language and units asked for."""

    texts: list[str]
    """In the order given. A sentence that the service does not know stays in English."""


_TEXTS = Parser[TextsRequest](TextsRequest)
_EXAMPLE = {"texts": ["The axial load lies outside the factored range, -900 to 4200 kN."]}


@router.post("/texts", **documented(Texts, body=_TEXTS, examples={"reason": _EXAMPLE}))
async def word_texts(request: Request, wording: WordingParameters) -> Response:
    """The messages of any JSON answer in Japanese or in US units, with their figures kept."""
    texts = _TEXTS.parse_json(await request.body()).texts
    worded = await offload(request, lambda: [wording.message(each) for each in texts])
    return json_response(Texts(texts=worded))
