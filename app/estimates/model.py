"""The fitted coefficients behind a best estimate, as they are shipped and stored."""

from typing import Annotated, Any, Literal

from pydantic import Field

from ..base.schema import NonNegative, Result

Family = Literal["columns", "beams"]
Group = Literal["circular_columns", "rectangular_columns", "deep_beams", "slender_beams"]
Positive = Annotated[float, Field(gt=0)]
Ranges = dict[str, tuple[float, float]]


def _inert_at(default: float | None) -> Any:
    """A field that older fits lack. They are shown as they were stored, without it."""
    return Field(default=default, exclude_if=lambda value: value == default)


class ColumnCoefficients(Result):
    """Factors on a column's mechanics."""

    flexure: Positive
    """On the section analysis."""
    circular: Positive
    """A further factor on flexure for a circle."""
    shear: Positive
    """On the whole shear strength."""
    axial: Positive
    """On the axial force's share of shear."""
    hoops: Positive
    """On the hoops' share of shear."""
    size_exponent: Positive
    """The concrete's shear stress falls as the effective depth to this power."""
    crushing_mpa: Positive
    """Web crushing at fc = 30 MPa, over width × lever arm."""


class BeamCoefficients(Result):
    """The constants of a beam's mechanics. Stresses are shear over width × effective depth."""

    uncracked_mpa: Positive
    """What a crack of no width would carry, at fc = 30 MPa."""
    crack_opening_per_mpa: Positive
    """How fast the opening crack loses that, at d = 300 mm, a/d = 3 and 1.5 % of steel."""
    strut_mpa: Positive
    """A vertical strut, at fc = 30 MPa, d = 300 mm, 1.5 % of steel and plates of 0.3 d."""
    fc_exponent: Positive
    """The strut grows as fc to this power."""
    steel_exponent: Positive
    """The strut grows as the tension steel ratio to this power."""
    size_exponent: Positive
    """The strut's stress falls as the effective depth to this power."""
    plate_exponent: Positive
    """The strut grows as the plates' length to this power."""
    span_factor: Positive
    """The strut weakens as 1 + span_factor × flatness^span_exponent / steel^softening_exponent."""
    span_exponent: Positive
    """See `span_factor`."""
    softening_exponent: NonNegative
    """See `span_factor`."""
    stirrups: Positive
    """The share of the stirrups' ratio × fy that counts, far from crushing."""
    web_bars: Positive
    """The same for horizontal web steel."""
    crushing_mpa: Positive
    """Web crushing at fc = 30 MPa and d = 300 mm."""
    arch_overstrength: NonNegative
    """The share by which a tied arch may exceed plane-section flexure."""
    cage_overstrength: NonNegative
    """The further share with stirrups."""
    truss: NonNegative = _inert_at(0.0)
    """The further share of the stirrups that counts where no direct strut governs; 0 if absent."""
    flexure: Positive = _inert_at(1.0)
    """On the section analysis; 1 if absent."""


class ModeCoefficients(Result):
    """Two logistic curves: shear before yielding, and failing that, shear after it."""

    shear_intercept: float
    """The log-odds of shear before yielding, at a margin of 1."""
    shear_margin: float
    """On ln(shear strength / flexural strength)."""
    flexure_shear_intercept: float
    """The log-odds of shear after yielding, at a margin of 1."""
    flexure_shear_margin: float
    """On the logarithm of the margin. Form 2 counts concrete up to 30 MPa in it."""
    flexure_shear_spacing: float
    """On hoop spacing over depth, less 0.25."""
    flexure_shear_fc: float
    """On ln(fc / 30 MPa)."""
    flexure_shear_span: float = _inert_at(0.0)
    """On ln(shear span / three depths); 0 if absent."""


class ErrorScale(Result):
    """ln(test / estimate) has a scale: `base`, plus each trait of the member times its weight."""

    base: Positive
    """The scale of a member with none of the traits."""
    traits: dict[str, NonNegative]
    """The weight of each trait, which runs from 0 to 1."""
    below: Positive
    """How many scales p05 lies below the estimate."""
    above: Positive
    """How many scales p95 lies above it."""
    between_programmes: NonNegative | None = _inert_at(None)
    """The share of the variance that lies between test programmes, not within them."""


class FamilyModel(Result):
    """What columns and beams have alike."""

    spread: ErrorScale
    """What sets the interval."""
    tested: dict[Group, Ranges]
    """The groups that the fit covers, and the least and most of each variable in them."""


class ColumnModel(FamilyModel):
    strength: ColumnCoefficients
    """What sets the estimate."""
    tested_in_shear: Ranges | None
    """The same for the columns that ended in shear; null if too few did."""
    modes: ModeCoefficients | None
    """Null if too few specimens had a failure mode."""


class BeamModel(FamilyModel):
    strength: BeamCoefficients
    """What sets the estimate."""


class Coefficients(Result):
    """A family is null if no specimens covered it."""

    form: Literal[1, 2] = 1
    """The version of the formulas that these belong to. A released form never changes."""
    columns: ColumnModel | None = None
    """For reinforced-concrete columns."""
    beams: BeamModel | None = None
    """For beams."""


class Estimator(Result):
    """Coefficients, and the id by which answers name them."""

    id: str
    coefficients: Coefficients
