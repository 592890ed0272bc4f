"""What an assessment answers."""

from typing import Literal

from pydantic import ConfigDict, Field

from ..base.problems import Problem
from ..base.schema import NonNegative, Notice, Result, omitted_if_null
from ..estimates.results import BestEstimate, Probabilities
from ..hysteresis.model import HysteresisModel
from ..members import FailureMode
from ..methods.method import Strength

CheckStatus = Literal["pass", "fail", "not_verified"]


class Capacity(Result):
    """The lower of the published flexural and shear strengths."""

    shear_kn: NonNegative
    """A column's shear force, or a beam's larger support reaction."""
    governed_by: Literal["flexure", "shear", "combined"] | None
    """`combined` under plastic theory; null without a flexural strength."""
    shear_margin: NonNegative | None
    """Shear strength over flexural strength."""
    critical_section_mm: NonNegative | None = None
    """From the left support to the section that is weakest in shear."""
    uniform_load_kn_per_m: NonNegative | None = None
    """The load that gives that reaction, if the load is uniform."""


class FailureModeResult(Result):
    """How the member will most likely fail."""

    mode: FailureMode
    """By `probabilities` if there are any, or else by the margin."""
    basis: str
    """In words, what `mode` rests on."""
    by_margin: FailureMode | None
    """The published rule's verdict; null without a flexural strength."""
    probabilities: Probabilities | None = None
    """Null where no tests support them."""
    mechanism: Literal["diagonal_tension", "shear_compression"] | None = None
    """How a beam would fail in shear."""


class LimitState(Result):
    """One limit state of a check."""

    utilisation: NonNegative | None
    """Demand over factored strength; null if that strength is zero."""
    demand_kn: NonNegative
    """A column's shear force, or a beam's larger support reaction."""
    strength_kn: NonNegative
    """The factored strength, as such a force."""
    at_raised_load: bool
    """Whether it is the strength at the axial load over the resistance factor, being lower."""


class FlexuralLimitState(LimitState):
    """Flexure in a check. Its forces are its moments over the member's own M/V."""

    demand_knm: NonNegative
    """The given moment, or that which the given force brings if it is larger."""
    strength_knm: NonNegative
    """The factored flexural strength."""


class Check(Result):
    """The demand against the factored strength. It never passes by omission."""

    status: CheckStatus
    """`not_verified` where it would pass, but one of `reasons` holds."""
    utilisation: NonNegative | None
    """The largest demand over factored strength; null if that strength is zero or unknown."""
    flexure: FlexuralLimitState | None = None
    """Null without a flexural strength."""
    shear: LimitState | None = None
    """Under plastic theory, this covers shear and flexure together."""
    resistance_factor: float
    """The demand's."""
    methods: list[str]
    """The ids of those that gave the strengths."""
    reasons: list[Notice]
    """Why the status is not `pass`."""
    not_checked: list[str]
    """What the service does not cover."""


class Assessment(Result):
    """A member's capacities, failure mode and hysteresis model."""

    id: str | None
    """The member's own, if it has one."""
    engine_version: str
    """The version that gave this answer."""
    calibration: str | None = None
    """The id of the stored calibration that was applied."""
    flexure: Strength | None
    """By the chosen method; null for a beam without `fy_mpa`."""
    shear: Strength
    """By the chosen method."""
    capacity: Capacity
    """The lower of the two."""
    failure_mode: FailureModeResult
    """The mode, with its probabilities."""
    check: Check | None = None
    """Present if the member has a `demand`."""
    best_estimate: BestEstimate | None = None
    """Null where no tests support one; `skipped` then says why."""
    hysteresis: HysteresisModel | None = None
    """Null where the input cannot define one; `skipped` then says why."""
    methods: dict[str, Strength]
    """The methods asked for with `?methods=`."""
    skipped: dict[str, Notice]
    """Methods and parts of the answer that give no number, with the reason."""
    warnings: list[Notice]
    """Each once, by code and field. Those of `flexure`, `shear` and `best_estimate` are among
    them: the parts' own lists only tell which part a warning concerns."""
    kept: dict[str, str] | None = omitted_if_null()
    """Its row's cells under the headers in `keep_columns`, and its `sheet` if several were read."""


class Refusal(Result):
    """Stands in a batch for a member that could not be assessed."""

    id: str | None
    """The member's own, if it could be read."""
    error: Problem
    """What is wrong with it."""
    kept: dict[str, str] | None = omitted_if_null()
    """Its row's cells under the headers in `keep_columns`."""


class Summary(Result):
    """Counts over a batch."""

    model_config = ConfigDict(validate_by_name=True, serialize_by_alias=True)

    members: int = 0
    """All that were sent."""
    errors: int = 0
    """Those that were refused."""
    passed: int = Field(default=0, alias="pass")
    """Those that pass."""
    fail: int = 0
    """Those that fail."""
    not_verified: int = 0
    """Those that neither pass nor fail."""
    without_demand: int = 0
    """Those that were assessed, with nothing to check."""

    def count(self, result: Assessment | Refusal) -> None:
        self.members += 1
        if isinstance(result, Refusal):
            self.errors += 1
        elif result.check is None:
            self.without_demand += 1
        elif result.check.status == "pass":
            self.passed += 1
        elif result.check.status == "fail":
            self.fail += 1
        else:
            self.not_verified += 1


class BatchResult(Result):
    """One result for each member, in the order given."""

    results: list[Assessment | Refusal]
    """A member that cannot be assessed gives a refusal in its place."""
    summary: Summary
    """Counts over the results."""
    warnings: list[Notice] = Field(default_factory=list)
    """About the table that was sent, such as the code page that it was read in."""
