"""What each kind of calibration finds. A ratio is always test over predicted."""

from typing import Literal

from ..base.schema import NonNegative, Notice, Result
from ..members import FailureMode
from ..methods.descriptions import TestedRange
from ..methods.method import Quantity

Grouping = Literal["programme", "specimen"]
RefitTarget = Literal["nu", "cdc", "virtual_shear_span", "scale"]


class LeftOut(Result):
    """A specimen that `where` selected, but that could not be used."""

    id: str
    """The specimen's id."""
    code: str
    """Why it was left out, as one of the warning and error codes."""
    message: str
    """The same, for people."""


class Findings(Result):
    """What every kind reports."""

    n: int
    """How many specimens were used."""
    left_out: list[LeftOut]
    """The specimens that were selected but could not be used."""
    warnings: list[Notice]
    """What to know before relying on the result."""


class SpecimenRow(Result):
    """One specimen that was used."""

    id: str
    """The specimen's id."""
    programme: str | None
    """Its test programme, if it names one."""
    failure_mode: FailureMode | None
    """As observed."""
    labelled_by_rule: int | None = None
    """Which of Kim's four rules gave `failure_mode`; null where it was reported."""


class Scatter(Result):
    """Test over predicted. The SD uses n − 1."""

    n: int
    """How many specimens."""
    mean: float
    """The mean of test over predicted."""
    sd: float
    """The ratios' standard deviation."""
    cov: float
    """Their coefficient of variation: SD over mean."""


class Interval(Result):
    low: float
    """The lower end."""
    high: float
    """The upper end."""


class Intervals(Result):
    """Percentile bootstrap intervals."""

    confidence: float
    """The share of resamples that each interval holds."""
    resampled_by: Grouping
    """Whole programmes where there are enough of them, since their tests resemble each other."""
    resamples: int
    """How many resamples were drawn."""
    mean: Interval
    """Of the mean."""
    sd: Interval
    """Of the standard deviation."""
    cov: Interval
    """Of the coefficient of variation."""
    strength_multiplier_5pct: Interval
    """Of the multiplier at a risk of 5 %."""
    strength_multiplier: Interval
    """Of the multiplier at the risk asked for."""


class Accuracy(Scatter):
    """The scatter of one method, and the factor that makes it safe."""

    method: str
    """The method that was measured."""
    strength_multiplier_5pct: NonNegative
    """(1 − 1.645 COV) × mean, Satomichi's eq. 8; zero if the scatter leaves no positive one."""
    strength_multiplier: NonNegative
    """The same at the `risk` asked for."""
    intervals: Intervals
    """How uncertain these figures are."""


class Group(Result):
    """The ratios of some of the specimens. One specimen has no SD."""

    n: int
    """How many specimens."""
    mean: float
    """The mean of test over predicted."""
    sd: float | None
    """The ratios' standard deviation."""
    cov: float | None
    """Their coefficient of variation: SD over mean."""


class Bin(Group):
    """The specimens with a variable above `above` and at most `up_to`; null is no bound."""

    above: float | None
    """The lower edge, which is not in the bin."""
    up_to: float | None
    """The upper edge, which is in the bin."""
    slope: float | None
    """Of the least-squares line within the bin."""


class Trend(Result):
    """The ratio against one variable: its least-squares line, and bins."""

    variable: str
    """Its name."""
    n: int
    """How many specimens."""
    min: float
    """The variable's least value."""
    max: float
    """The variable's greatest value."""
    slope: float
    """The ratio's change for each unit of the variable."""
    intercept: float
    """The line's ratio where the variable is zero."""
    correlation: float | None
    """Null if the ratio does not vary."""
    bins: list[Bin]
    """Empty bins are not listed."""


class RankedMethod(Accuracy):
    rank: int
    """Among the flexure methods, or among the others: each kind starts from 1."""
    """Its place, from 1."""
    quantity: Quantity
    """The strength that the method gives."""
    partial: bool
    """It takes far fewer of the specimens than others do, and so ranks after them."""


class SubstitutionAccuracy(Scatter):
    method: str
    """The method that was measured."""
    substitution: str
    """The rectangle that stands for the circle."""
    hoop_ratio: str
    """Which of Kim's definitions of the hoop ratio was used."""


class RatioRow(SpecimenRow):
    test_kn: NonNegative
    """The measured peak."""
    predicted_kn: NonNegative
    """By the method."""
    ratio: NonNegative
    """Test over predicted."""
    outside_tested_range: bool
    """Whether the specimen lies outside the method's tested range."""
    variables: dict[str, float]
    """The specimen's variables, by the names that filters take."""
    ratio_by_method: dict[str, float] | None = None
    """When all methods were asked for."""


class AccuracyResult(Findings, Accuracy):
    """A method against tests. With all methods, the top level is the first in `ranking`."""

    kind: Literal["accuracy"] = "accuracy"
    """The kind of calibration."""
    risk: float
    """The share of members that may fall below `strength_multiplier`, as asked for."""
    share_below_multiplier: float
    """The share of these tests that fell below `strength_multiplier` times the prediction."""
    min: float
    """The lowest ratio of test over predicted."""
    max: float
    """The highest ratio of test over predicted."""
    by_failure_mode: dict[FailureMode, Group]
    """The ratios, by observed mode."""
    by_programme: dict[str, Group]
    """The ratios, by test programme."""
    trends: list[Trend]
    """The ratio against each variable."""
    ranking: list[RankedMethod] | None
    """When all methods were asked for: the flexure methods by COV, and the others by COV. The
    kind that suits more of the observed failures comes first."""
    not_ranked: dict[str, Notice] | None
    """The methods that took too few of the specimens, and why."""
    substitutions: list[SubstitutionAccuracy] | None
    """By COV, when they were asked for."""
    specimens: list[RatioRow]
    """One row for each specimen that was used."""


class Confusion(Result):
    """Predicted against observed failure modes."""

    n: int
    """How many specimens were judged."""
    confusion: dict[FailureMode, dict[FailureMode, int]]
    """Counts by observed mode, then by predicted mode."""
    accuracy: float
    """The share that is right."""
    recall: dict[FailureMode, float]
    """The share that is right, for each mode that was observed."""
    mean_recall: float
    """The mean, over the observed modes, of the share that is right."""


class BandScore(Result):
    flexure_shear_margin: float
    """A shear margin from 1 up to this predicts flexure-shear."""
    accuracy: float
    """The share that is right."""
    mean_recall: float
    """The mean, over the observed modes, of the share that is right."""


class BandStudy(Result):
    """Which upper end of the flexure-shear band suits these tests."""

    candidates: list[BandScore]
    """Each upper end that was tried, on all the tests."""
    best: float
    """The candidate with the highest mean recall; the lowest of equals."""
    held_out_by: Grouping
    """What was held out together: whole programmes, or single specimens."""
    held_out: Confusion
    """Each programme judged with the candidate that is best without it."""
    chosen: dict[str, int]
    """For how many programmes each candidate was that best."""


class Misjudged(Result):
    n: int
    """How many specimens failed in this mode."""
    misjudged: int
    """How many of them lie on the wrong side."""
    share: float
    """The same, over `n`."""


class ModeRow(SpecimenRow):
    predicted_mode: FailureMode
    """By the pair of methods."""
    flexure_method: str
    """The id of the flexure method used."""
    shear_method: str
    """The id of the shear method used."""
    shear_margin: NonNegative | None
    """Shear over flexural strength; null under plastic theory, which has its own test."""
    test_over_flexure: NonNegative | None
    """The measured peak over the flexural strength; null without either."""


class FailureModeFindings(Findings, Confusion):
    """How well a flexure and a shear method together tell the failure mode."""

    kind: Literal["failure_mode"] = "failure_mode"
    """The kind of calibration."""
    flexure_shear_margin: float
    """A shear margin from 1 up to this predicts flexure-shear."""
    misjudged: dict[FailureMode, Misjudged]
    """As in Kim's figure 8: on the wrong side of a margin of 1, by observed mode."""
    labelled_by_rule: int
    """How many observed modes come from Kim's rules and not from a report."""
    band: BandStudy | None
    """Null unless all three modes were observed."""
    specimens: list[ModeRow]
    """One row for each specimen that was used."""


class Coefficient(Result):
    value: float
    """As the calibration uses it."""
    published: float
    """As its paper gives it."""
    fitted: bool
    """False if it was held at its published value."""
    standard_error: float | None
    """Takes the tests as independent."""


class HeldOutScatter(Result):
    """Both equations on the same specimens, each predicted by a fit that did not see it."""

    held_out_by: Grouping
    """What was held out together: whole programmes, or single specimens."""
    folds: int
    """How many groups were held out in turn."""
    before: Scatter
    """The published equation."""
    after: Scatter
    """The refit."""


class RefitRow(SpecimenRow):
    test_kn: NonNegative
    """The measured peak."""
    before_kn: NonNegative
    """By the published equation."""
    after_kn: NonNegative
    """By the refit."""
    held_out_kn: NonNegative | None
    """By a refit without this specimen's programme; null if the rest give none."""
    back_calculated: float | None
    """What would match the test: ν, Cdc, the virtual shear span over the span, or the scale."""
    variables: dict[str, float]
    """The specimen's variables, by the names that filters take."""


class RefitResult(Findings):
    """An equation's coefficients, fitted again."""

    kind: Literal["refit"] = "refit"
    """The kind of calibration."""
    method: str
    """The id of the method that was refitted."""
    target: RefitTarget
    """The part of its equation that was refitted."""
    members: list[str] | None = None
    """The types of member that it was fitted to, and so applies to."""
    equation: str
    """That part, with its coefficients."""
    coefficients: dict[str, Coefficient]
    """By name, fitted or held."""
    before: Scatter
    """The published equation."""
    after: Scatter
    """The refit on the tests that it was fitted to, which flatters it: see `held_out`."""
    held_out: HeldOutScatter | None
    """Null if no programme can be spared."""
    strength_multiplier_5pct: NonNegative | None
    """For the refit, from its held-out ratios; null unless every specimen has one."""
    tested_range: dict[str, TestedRange]
    """The least and most of each variable among the specimens used."""
    bins: list[Bin] | None
    """Back-calculated Cdc by a/d, as in Satomichi's table 1."""
    specimens: list[RefitRow]
    """One row for each specimen that was used."""


class HeldOutError(Result):
    """Root-mean-square errors on the same specimens, each predicted by a fit without it."""

    held_out_by: Grouping
    """What was held out together: whole programmes, or single specimens."""
    n: int
    """How many specimens."""
    before: float
    """The published equation."""
    after: float
    """The refit."""


class Regression(Result):
    """One loop coefficient as a linear function."""

    n: int
    """How many specimens."""
    coefficients: dict[str, Coefficient]
    """By variable, and `constant`."""
    correlation: float | None
    """Between measured and calculated values; null for a constant."""
    residual_sd: float
    """The standard deviation of measured less calculated values."""
    held_out: HeldOutError | None
    """Null if no specimen could be predicted without itself."""


class LoopValues(Result):
    alpha: float | None
    """The exponent of the unloading stiffness."""
    beta: float | None
    """The exponent of the slip stiffness."""
    gamma: float | None
    """The factor on the stiffness after slip."""


class LoopRow(SpecimenRow):
    measured: LoopValues
    """From the test."""
    calculated: LoopValues
    """By the fitted equations."""
    variables: dict[str, float]
    """The specimen's variables, by the names that filters take."""


class HysteresisResult(Findings):
    """Iguchi's eqs. 5 to 7, fitted again. What was held at its published form is null."""

    kind: Literal["hysteresis_regression"] = "hysteresis_regression"
    """The kind of calibration."""
    alpha: float
    """The mean of the measured values."""
    beta_correlation: float | None
    """Between measured and calculated β."""
    gamma_correlation: float | None
    """Between measured and calculated γ."""
    equation: str
    """The three equations, with their coefficients."""
    regressions: dict[Literal["alpha", "beta", "gamma"], Regression]
    """The fit of each loop coefficient."""
    tested_range: dict[str, TestedRange]
    """The least and most of each variable among the specimens used."""
    specimens: list[LoopRow]
    """One row for each specimen that was used."""
