"""The query parameters that choose the language and units of a sheet, plot or table."""

from typing import Annotated

from fastapi import Depends, Query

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
