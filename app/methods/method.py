"""What a method is, and what it gives."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ..base.schema import NonNegative, Notice, Result
from ..members import Beam, FrameBeam, MemberType

Quantity = Literal["flexure", "shear", "combined"]
Provenance = Literal["paper", "secondary_source", "unconfirmed"]
Terms = dict[str, Any]
Ranges = Mapping[str, tuple[float, float]]


class Working(NamedTuple):
    """A method's inputs, intermediate values and result, by the names in its equation.

    The result is `moment_knm` for flexure, `shear_kn` for a column's shear, and
    `section_shear_kn` for a beam's.
    """

    terms: Terms
    warnings: Sequence[Notice] = ()


class UniformRule(NamedTuple):
    """Where Satomichi's procedure checks a uniform load, and with what shear span."""

    section_over_depth: float = 1.0
    shear_span_over_span: float = 0.3


@dataclass(frozen=True, kw_only=True)
class Method:
    """One entry of the catalogue."""

    id: str
    title: str
    quantity: Quantity
    source: str
    provenance: Provenance
    # The member types that it takes, each with its tested ranges, or None if it has no tests.
    tested: Mapping[MemberType, Ranges | None]
    # Lines of `term = expression` in Python's syntax. Sheets print them, and tests evaluate
    # them against the terms. A line applies where the result has all of its terms.
    equation: tuple[str, ...]
    notes: str = ""
    needs_bars: bool = True
    # False once refitted: what the public tests say of its id no longer holds.
    as_published: bool = True
    column: Callable[[Any], Working] | None = None
    # The least and most axial force in N, if the method has limits of its own.
    axial_range: Callable[[Any], tuple[float, float]] | None = None
    # Takes the shear span at the checked section.
    beam: Callable[[Beam, float], Working] | None = None
    # Gives a column's result or a beam's, whichever its equation is written for.
    frame_beam: Callable[[FrameBeam], Working] | None = None
    uniform_rule: UniformRule = UniformRule()  # noqa: RUF009 (immutable)


class Strength(Result):
    """One method's result, with its working."""

    method: str
    """The method's id in /v1/methods."""
    moment_knm: NonNegative | None = None
    """Null for a shear method."""
    shear_kn: NonNegative
    """A column's base moment over its shear span; a beam's larger support reaction."""
    section_shear_kn: NonNegative | None = None
    """A beam's shear at the checked section."""
    critical_section_mm: NonNegative | None = None
    """From the left support to the checked section, under distributed or several loads."""
    terms: dict[str, float | str]
    """Inputs and intermediate values, named as in the method's equation."""
    warnings: list[Notice]
    """What to know before relying on the result."""
