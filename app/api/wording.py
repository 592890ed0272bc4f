"""The query parameters that choose the language and units of a sheet, plot or table."""

from typing import Annotated, cast

from fastapi import Depends, Query, Request

from ..base.units import UnitSystem
from ..texts import Language, Wording


async def read_wording(
    language: Annotated[
        Language, Query(description="Of a sheet, plot or table. JSON is always in English.")
    ] = "en",
    units: Annotated[
        UnitSystem, Query(description="Of a sheet, plot or table. JSON is always in SI units.")
    ] = "si",
) -> Wording:
    return Wording(language, units)


WordingParameters = Annotated[Wording, Depends(read_wording)]


def wording_of(request: Request) -> Wording:
    """For a route that gives a plot or a sheet, for which `documented` declares the parameters."""
    query = request.query_params
    return Wording(
        cast(Language, query.get("language", "en")), cast(UnitSystem, query.get("units", "si"))
    )
