"""Physical quantities. Their bounds refuse only the impossible or a clear unit slip."""

from typing import Annotated

from pydantic import Field

LEAST_SECTION_SIZE, MOST_SECTION_SIZE = 40, 20_000

SectionSize = Annotated[float, Field(strict=True, ge=LEAST_SECTION_SIZE, le=MOST_SECTION_SIZE)]
Span = Annotated[float, Field(strict=True, ge=20, le=200_000)]
Cover = Annotated[float, Field(strict=True, ge=0, le=10_000)]
BarDiameter = Annotated[float, Field(strict=True, ge=1, le=150)]
Spacing = Annotated[float, Field(strict=True, ge=2, le=20_000)]
Thickness = Annotated[float, Field(strict=True, ge=0.1, le=500)]
Area = Annotated[float, Field(strict=True, ge=0.1, le=1e8)]
AggregateSize = Annotated[float, Field(strict=True, ge=0.5, le=200)]
ConcreteStrength = Annotated[float, Field(strict=True, ge=5, le=250)]
YieldStrength = Annotated[float, Field(strict=True, ge=120, le=2_300)]
SteelRatio = Annotated[float, Field(strict=True, ge=0, le=0.08)]
Action = Annotated[float, Field(strict=True, ge=-1e9, le=1e9)]
