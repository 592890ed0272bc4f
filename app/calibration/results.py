"""What each kind of calibration finds. A ratio is always test over predicted."""

from typing import Literal

from ..base.schema import NonNegative, Notice, Result
from ..members import FailureMode
from ..methods.descriptions import TestedRange
from ..methods.method import Quantity

Grouping = Literal["programme", "specimen"]
RefitTarget = Literal["nu", "cdc", "virtual_shear_span"]


class LeftOut(Result):
    """A specimen that `where` selected, but that could not be used."""

    id: str
    code: str
    message: str


class Findings(Result):
    """What every kind reports."""

    n: int
    """How many specimens were used."""
    left_out: list[LeftOut]
    warnings: list[Notice]


class SpecimenRow(Result):
    """One specimen that was used."""

    id: str
    programme: str | None
    failure_mode: FailureMode | None
    labelled_by_rule: int | None = None
    """Which of Kim's four rules gave `failure_mode`; null where it was reported."""


class Scatter(Result):
    """Test over predicted. The SD uses n − 1."""

    n: int
    mean: float
    sd: float
    cov: float


class Interval(Result):
    low: float
    high: float


class Intervals(Result):
    """Percentile bootstrap intervals."""

    confidence: float
    resampled_by: Grouping
    """Whole programmes where there are enough of them, since their tests resemble each other."""
    resamples: int
    mean: Interval
    sd: Interval
    cov: Interval
    strength_multiplier_5pct: Interval
    strength_multiplier: Interval


class Accuracy(Scatter):
    """The scatter of one method, and the factor that makes it safe."""

    method: str
    strength_multiplier_5pct: NonNegative
    """(1 − 1.645 COV) × mean, Satomichi's eq. 8; zero if the scatter leaves no positive one."""
    strength_multiplier: NonNegative
    """The same at the `risk` asked for."""
    intervals: Intervals


class Group(Result):
    """The ratios of some of the specimens. One specimen has no SD."""

    n: int
    mean: float
    sd: float | None
    cov: float | None


class Bin(Group):
    """The specimens with a variable above `above` and at most `up_to`; null is no bound."""

    above: float | None
    up_to: float | None
    slope: float | None
    """Of the least-squares line within the bin."""


class Trend(Result):
    """The ratio against one variable: its least-squares line, and bins."""

    variable: str
    n: int
    min: float
    max: float
    slope: float
    intercept: float
    correlation: float | None
    """Null if the ratio does not vary."""
    bins: list[Bin]
    """Empty bins are not listed."""


class RankedMethod(Accuracy):
    rank: int
    quantity: Quantity
    partial: bool
    """It takes far fewer of the specimens than others do, and so ranks after them."""


class SubstitutionAccuracy(Scatter):
    method: str
    substitution: str
    hoop_ratio: str


class RatioRow(SpecimenRow):
    test_kn: NonNegative
    predicted_kn: NonNegative
    ratio: NonNegative
    outside_tested_range: bool
    variables: dict[str, float]
    ratio_by_method: dict[str, float] | None = None
    """When all methods were asked for."""


class AccuracyResult(Findings, Accuracy):
    """A method against tests. With all methods, the top level is the first in `ranking`."""

    kind: Literal["accuracy"] = "accuracy"
    risk: float
    share_below_multiplier: float
    """The share of these tests that fell below `strength_multiplier` times the prediction."""
    min: float
    max: float
    by_failure_mode: dict[FailureMode, Group]
    by_programme: dict[str, Group]
    trends: list[Trend]
    ranking: list[RankedMethod] | None
    """By COV, when all methods were asked for."""
    not_ranked: dict[str, Notice] | None
    """The methods that took too few of the specimens, and why."""
    substitutions: list[SubstitutionAccuracy] | None
    """By COV, when they were asked for."""
    specimens: list[RatioRow]


class Confusion(Result):
    """Predicted against observed failure modes."""

    n: int
    confusion: dict[FailureMode, dict[FailureMode, int]]
    """Counts by observed mode, then by predicted mode."""
    accuracy: float
    """The share that is right."""
    recall: dict[FailureMode, float]
    """The share that is right, for each mode that was observed."""
    mean_recall: float


class BandScore(Result):
    flexure_shear_margin: float
    accuracy: float
    mean_recall: float


class BandStudy(Result):
    """Which upper end of the flexure-shear band suits these tests."""

    candidates: list[BandScore]
    best: float
    """The candidate with the highest mean recall; the lowest of equals."""
    held_out_by: Grouping
    held_out: Confusion
    """Each programme judged with the candidate that is best without it."""
    chosen: dict[str, int]
    """For how many programmes each candidate was that best."""


class Misjudged(Result):
    n: int
    misjudged: int
    share: float


class ModeRow(SpecimenRow):
    predicted_mode: FailureMode
    flexure_method: str
    shear_method: str
    shear_margin: NonNegative | None
    """Shear over flexural strength; null under plastic theory, which has its own test."""
    test_over_flexure: NonNegative | None


class FailureModeFindings(Findings, Confusion):
    """How well a flexure and a shear method together tell the failure mode."""

    kind: Literal["failure_mode"] = "failure_mode"
    flexure_shear_margin: float
    misjudged: dict[FailureMode, Misjudged]
    """As in Kim's figure 8: on the wrong side of a margin of 1, by observed mode."""
    labelled_by_rule: int
    """How many observed modes come from Kim's rules and not from a report."""
    band: BandStudy | None
    """Null unless all three modes were observed."""
    specimens: list[ModeRow]


class Coefficient(Result):
    value: float
    published: float
    fitted: bool
    """False if it was held at its published value."""
    standard_error: float | None
    """Takes the tests as independent."""


class HeldOutScatter(Result):
    """Both equations on the same specimens, each predicted by a fit that did not see it."""

    held_out_by: Grouping
    folds: int
    before: Scatter
    after: Scatter


class RefitRow(SpecimenRow):
    test_kn: NonNegative
    before_kn: NonNegative
    """By the published equation."""
    after_kn: NonNegative
    """By the refit."""
    held_out_kn: NonNegative | None
    """By a refit without this specimen's programme; null if the rest give none."""
    back_calculated: float | None
    """What would match the test: ν, Cdc, or the virtual shear span over the span."""
    variables: dict[str, float]


class RefitResult(Findings):
    """An equation's coefficients, fitted again."""

    kind: Literal["refit"] = "refit"
    method: str
    target: RefitTarget
    equation: str
    coefficients: dict[str, Coefficient]
    before: Scatter
    """The published equation."""
    after: Scatter
    """The refit on the tests that it was fitted to, which flatters it: see `held_out`."""
    held_out: HeldOutScatter | None
    """Null if no programme can be spared."""
    strength_multiplier_5pct: NonNegative | None
    """For the refit, from its held-out ratios; null unless every specimen has one."""
    tested_range: dict[str, TestedRange]
    bins: list[Bin] | None
    """Back-calculated Cdc by a/d, as in Satomichi's table 1."""
    specimens: list[RefitRow]


class HeldOutError(Result):
    """Root-mean-square errors on the same specimens, each predicted by a fit without it."""

    held_out_by: Grouping
    n: int
    before: float
    after: float


class Regression(Result):
    """One loop coefficient as a linear function."""

    n: int
    coefficients: dict[str, Coefficient]
    """By variable, and `constant`."""
    correlation: float | None
    """Between measured and calculated values; null for a constant."""
    residual_sd: float
    held_out: HeldOutError | None


class LoopValues(Result):
    alpha: float | None
    beta: float | None
    gamma: float | None


class LoopRow(SpecimenRow):
    measured: LoopValues
    calculated: LoopValues
    variables: dict[str, float]


class HysteresisResult(Findings):
    """Iguchi's eqs. 5 to 7, fitted again. What was held at its published form is null."""

    kind: Literal["hysteresis_regression"] = "hysteresis_regression"
    alpha: float
    """The mean of the measured values."""
    beta_correlation: float | None
    gamma_correlation: float | None
    equation: str
    regressions: dict[Literal["alpha", "beta", "gamma"], Regression]
    tested_range: dict[str, TestedRange]
    specimens: list[LoopRow]
