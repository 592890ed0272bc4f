"""The catalogue of methods."""

from typing import Annotated

from fastapi import Path

from ...base.problems import InputError, NotFoundError
from ...methods.catalogue import find_method
from ...methods.descriptions import MethodDescription, describe, describe_all
from ..operations import new_router

router = new_router("/v1/methods", "methods")


@router.get("")
async def list_methods() -> list[MethodDescription]:
    """Every method, with its source, provenance, equation, tested range and measured accuracy."""
    return describe_all()


@router.get("/{id}")
async def get_method(
    method_id: Annotated[str, Path(alias="id", examples=["miyake_modified"])],
) -> MethodDescription:
    """One method."""
    try:
        return describe(find_method(method_id, "id"))
    except InputError as error:
        raise NotFoundError.of(error.errors) from None
