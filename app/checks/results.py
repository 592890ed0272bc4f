"""What a check answers."""

from typing import Any, Literal

from pydantic import Field

from ..assessment.results import CheckStatus, FailureModeResult, Refusal, Summary
from ..base.schema import NonNegative, Notice, Result, omitted_if_null
from .requests import Project
from .settings import TaggedBasis

LimitStateName = Literal["flexure", "shear", "shear_tension"]
Rank = Literal["FA", "FB", "FC", "FD"]

LIMIT_STATES: tuple[LimitStateName, ...] = ("flexure", "shear", "shear_tension")


class FlexureCheck(Result):
    """The axial load and both moments against the design strength."""

    utilisation: NonNegative | None
    """What all three must be divided by to lie on the design surface. Under `factored`, moment
    over strength at the case's axial load. Null where there is no strength."""
    design_axial_kn: float | None = None
    """The design strength on the demand's ray. Null without a demand, and under `factored`."""
    design_moment_knm: float | None = None
    """As `design_axial_kn`; under `factored`, the strength at the case's axial load."""
    design_cross_moment_knm: float | None = None
    """As `design_moment_knm`, along the width."""
    phi: float | None = None
    """The strength reduction factor; 1 where the basis factors the materials or nothing."""
    neutral_axis_mm: float | None = None
    """Its depth from the most compressed fibre. Null where the strain is uniform."""
    neutral_axis_angle_deg: float | None = None
    """The direction of the compressed side, from the top towards the right."""


class ShearCheck(Result):
    """Both shears against their design strengths."""

    utilisation: NonNegative | None
    """Both directions combined, with any margin. Null for a demand on no strength."""
    design_shear_kn: NonNegative | None = None
    """Along the depth; for a circle, in any direction."""
    design_cross_shear_kn: NonNegative | None = None
    """Along the width. Null where it is not calculated."""


class ShearTensionCheck(Result):
    """A beam's tension bars against the moment and the pull of the shear truss."""

    utilisation: NonNegative | None
    """The force over the strength. Null for a force on no bars."""
    tension_kn: NonNegative | None = None
    """The force that the bars must carry."""
    design_tension_kn: NonNegative | None = None
    """Their design strength."""


class CaseCheck(Result):
    """One load case. Its actions are null if it could not be read."""

    index: int
    """Its place among the member's cases, from 0."""
    name: str
    """As given."""
    location: str | None = None
    """As given."""
    status: CheckStatus
    """`fail` outranks `not_verified`."""
    utilisation: NonNegative | None = None
    """The greatest of its limit states, less a hinge's flexure. Null if that has no number."""
    axial_load_kn: float | None = None
    """As given."""
    moment_knm: float | None = None
    """As given."""
    cross_moment_knm: float | None = None
    """As given."""
    shear_kn: float | None = None
    """As given."""
    cross_shear_kn: float | None = None
    """As given."""
    torsion_knm: float | None = None
    """As given."""
    hinge: bool = False
    """Whether it counted as a hinge, whose flexure cannot fail it."""
    flexure: FlexureCheck | None = None
    """Null if it was not calculated."""
    shear: ShearCheck | None = None
    """Null for a polygon."""
    shear_tension: ShearTensionCheck | None = None
    """Only for a frame beam under `en_1992_2004`."""
    reasons: list[Notice] = Field(default_factory=list)
    """Why the status is not `pass`."""


class Governing(Result):
    """Where a member's utilisation comes from."""

    case: str
    """The case's name."""
    location: str | None = None
    """The case's location."""
    index: int
    """The case's `index`."""
    limit_state: LimitStateName
    """The limit state."""


class DetailingCheck(Result):
    """One detailing rule. A broken rule fails the member, and does not enter its utilisation."""

    rule: str
    """A stable name. `least_` rules hold at or above their limit, `most_` rules at or below."""
    clause: str
    """Where the code says so."""
    holds: bool
    """Whether the member keeps it."""
    value: float
    """The member's value."""
    limit: float
    """The code's limit."""
    unit: Literal["", "mm", "mm2", "mpa"] = ""
    """Of the value and the limit; empty for a ratio or a strain."""


class Calculation(Result):
    """One clause, worked through."""

    title: str
    """What it finds."""
    clause: str
    """Where the code says so, or the method's id; empty for an assumption of ours."""
    equation: list[str]
    """Lines of `term = expression` in Python's syntax, in the order of calculation."""
    terms: dict[str, float | str]
    """Every value in those lines. A name ends in its unit."""


class WorkedCase(Result):
    """The worst case of one limit state, worked through to its utilisation."""

    limit_state: LimitStateName
    """The limit state."""
    case: CaseCheck
    """The case, with its results."""
    calculations: list[Calculation]
    """In order. The last gives `utilisation`, unless there is no strength."""


class MemberCheck(Result):
    """One member under all its cases. It never passes by omission."""

    id: str | None
    """As given."""
    status: CheckStatus
    """`fail` if a case fails or a detailing rule is broken; that outranks `not_verified`."""
    utilisation: NonNegative | None = None
    """The greatest of its cases. Null without one, or for a demand on no strength."""
    governing: Governing | None = None
    """Null if nothing was calculated."""
    case_count: int = 0
    """How many cases it has, whether or not all are listed."""
    detailing: list[DetailingCheck] = Field(default_factory=list)
    """The rules that apply to it."""
    required_spacing_mm: NonNegative | None = None
    """The widest hoop spacing, in whole mm, that passes shear and the rules on spacing. Null if
    none does, or without hoops."""
    failure_mode: FailureModeResult | None = None
    """As an assessment gives it at the greatest compression. Needs `shear_span_mm`."""
    rank: Rank | None = None
    """Under `japan_ultimate` with `mechanism`. A column needs `shear_span_mm`."""
    reasons: list[Notice] = Field(default_factory=list)
    """Why the status is not `pass`."""
    not_checked: list[str] = Field(default_factory=list)
    """What the engineer must still check."""
    assumptions: list[Notice] = Field(default_factory=list)
    """Our own, where the code is silent, as far as they concern this member."""
    warnings: list[Notice] = Field(default_factory=list)
    """These change no status."""
    kept: dict[str, str] | None = omitted_if_null()
    """Its row's cells under the headers in `keep_columns`."""
    member: dict[str, Any] | None = None
    """The member as it was read, where `?member=` names it."""
    working: list[WorkedCase] | None = None
    """With `?working=true`."""
    cases: list[CaseCheck] = Field(default_factory=list)
    """In the order given. With `?cases=governing`, only each limit state's worst."""


class CheckSummary(Summary):
    """Counts over a check. A member that only cases name counts as an error."""

    cases: int = 0
    """The cases sent."""
    case_errors: int = 0
    """Those that could not be read, or whose member is missing."""

    def count_member(self, member_status: CheckStatus | None) -> None:
        """None counts an error."""
        self.members += 1
        self.errors += member_status is None
        self.passed += member_status == "pass"
        self.fail += member_status == "fail"
        self.not_verified += member_status == "not_verified"


class CheckResult(Result):
    """A building's verdicts."""

    basis: TaggedBasis
    """With every setting used."""
    project: Project | None = None
    """As given."""
    engine_version: str
    """The version of the service."""
    calibration: str | None = None
    """The id of the stored calibration that was applied."""
    results: list[MemberCheck | Refusal]
    """One for each member, in the order given; then an error for each member that is missing."""
    summary: CheckSummary
    """Counts."""
    warnings: list[Notice] = Field(default_factory=list)
    """About the request as a whole, such as the tables that were sent."""
