"""What each kind of calibration can be asked for."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..assessment.failure_mode import FLEXURE_SHEAR_MARGIN
from ..base.problems import invalid
from ..base.schema import WHOLE, Flag, Identifier, Input, Number
from ..base.validation import Parser, shown, suggest
from ..members import CircularColumn
from ..members.requests import CircularOptions, MethodId
from ..methods.catalogue import find_method
from ..methods.variables import VARIABLES
from ..specimens.filters import Where
from ..specimens.model import Specimen
from .results import RefitTarget

MAX_BIN_EDGES = 100
METHOD_OPTIONS = ("flexure_method", "shear_method")

Kind = Literal["accuracy", "failure_mode", "refit", "hysteresis_regression", "best_estimate"]


class CalibrationOptions(CircularOptions):
    """Those that are given replace each specimen's own `options`."""

    def overrides(self) -> dict[str, object]:
        for name in METHOD_OPTIONS:
            if method_id := getattr(self, name):
                find_method(method_id, f"options.{name}")
        return {name: getattr(self, name) for name in self.model_fields_set}


def with_options(specimen: Specimen, options: dict[str, object]) -> Specimen:
    if not isinstance(specimen, CircularColumn):
        known = type(specimen.options).model_fields
        options = {name: value for name, value in options.items() if name in known}
    if not options:
        return specimen
    return specimen.model_copy(update={"options": specimen.options.model_copy(update=options)})


class BaseRequest(Input):
    kind: str
    dataset: Identifier
    """The name of a stored dataset."""
    where: Where = Where()
    """Which of its specimens to use; by default all."""
    label_modes: Flag = False
    """Before `where`, give columns without a reported failure mode one by Kim's rules."""


class AccuracyRequest(BaseRequest):
    """Measure methods against tests."""

    kind: Literal["accuracy"]
    """The kind of calibration."""
    method: MethodId = "all"
    """An id from /v1/methods; `all` to rank them; `capacity` for the lower of each specimen's
    flexural and shear strengths."""
    options: CalibrationOptions | None = None
    """Those that are given replace each specimen's own."""
    risk: Annotated[float, Field(strict=True, ge=1e-9, le=0.5)] = 0.05
    """The share of members that may be weaker than `strength_multiplier` times the prediction."""
    substitutions: Flag = False
    """Also try every substitute rectangle and hoop ratio on the circular columns."""
    bins: Annotated[
        dict[str, Annotated[list[Number], Field(min_length=1, max_length=MAX_BIN_EDGES)]],
        Field(max_length=len(VARIABLES)),
    ] = Field(default_factory=dict)
    """Rising bin edges by variable. By default Satomichi's for the shear span, else quintiles."""
    seed: Annotated[int, Field(strict=True, ge=0, lt=2**32), WHOLE] = 0
    """Of the bootstrap."""

    @model_validator(mode="after")
    def _options_are_used(self) -> Self:
        for name in METHOD_OPTIONS:
            if self.method != "capacity" and getattr(self.options, name, None):
                message = f'`{name}` only counts with "method": "capacity". Use `method` instead.'
                raise invalid("invalid_value", message, f"options.{name}")
        return self

    @model_validator(mode="after")
    def _bins_make_sense(self) -> Self:
        for name, edges in self.bins.items():
            if name not in VARIABLES:
                message = f"There is no variable {shown(name)}. {suggest(name, VARIABLES)}"
                raise invalid("unknown_variable", message, "bins")
            if edges != sorted(set(edges)):
                raise invalid("invalid_value", "Give the edges in rising order.", f"bins.{name}")
        return self


class FailureModeRequest(BaseRequest):
    """Measure how well a flexure and a shear method tell the failure mode."""

    kind: Literal["failure_mode"]
    """The kind of calibration."""
    method: MethodId | None = None
    """One of the pair. To choose both, use `options`; by default they are each specimen's own."""
    options: CalibrationOptions | None = None
    """Those that are given replace each specimen's own."""
    flexure_shear_margin: Annotated[float, Field(strict=True, ge=1, le=10)] = FLEXURE_SHEAR_MARGIN
    """A shear margin from 1 up to this predicts flexure-shear."""
    label_modes: Flag = True
    """Before `where`, give columns without a reported failure mode one by Kim's rules."""


class RefitRequest(BaseRequest):
    """Fit an equation's coefficients again."""

    kind: Literal["refit"]
    """The kind of calibration."""
    method: MethodId
    """An id from /v1/methods."""
    target: RefitTarget | None = None
    """By default `nu` for Miyake; for Satomichi `cdc`, or `virtual_shear_span` if no beam has a
    point load. Any method takes `scale`, one factor on its strength, and the others only that."""
    hold: Annotated[list[MethodId], Field(max_length=10)] = Field(default_factory=list)
    """The coefficients that keep their published values."""


class HysteresisRequest(BaseRequest):
    """Fit α, β and γ of columns with an inner spiral."""

    kind: Literal["hysteresis_regression"]
    """The kind of calibration."""
    method: Literal["takeda_slip"] | None = None
    """The loop model; there is only one."""
    hold: Annotated[list[Literal["alpha", "beta", "gamma"]], Field(max_length=3)] = Field(
        default_factory=list
    )
    """Those that keep their published equations."""


class BestEstimateRequest(BaseRequest):
    """Fit the best estimate and the failure-mode probabilities."""

    kind: Literal["best_estimate"]
    """The kind of calibration."""


CalibrationRequest = (
    AccuracyRequest | FailureModeRequest | RefitRequest | HysteresisRequest | BestEstimateRequest
)
TaggedRequest = Annotated[CalibrationRequest, Field(discriminator="kind")]
REQUEST: Parser[CalibrationRequest] = Parser(TaggedRequest)
