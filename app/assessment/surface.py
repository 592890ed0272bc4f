"""The plastic theory's m-n-q failure surface."""

from typing import Annotated

from pydantic import Field

from ..base.problems import InputError, TooLargeError
from ..base.schema import Input, NonNegative, Notice, Number, Result
from ..mechanics.plastic.addition import Curve
from ..members import CircularColumn, TaggedColumn
from ..methods.plastic_parts import PlasticColumn, parts_of, reference_force
from ..methods.variables import OUTSIDE_TESTED_RANGE
from ..methods.wakabayashi_minami import WAKABAYASHI_MINAMI, failure_mode
from .interaction import applicable, own_warnings
from .moment_curvature import Points
from .plastic_curves import PlasticCurve, plastic_curve

MAX_LENGTH_RATIOS = 50
MAX_AXIAL_RATIOS = 30
# Of all curves together.
MAX_SURFACE_POINTS = 10_000
_USUAL_LENGTH_RATIOS = [0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 6.0, 8.0]
_USUAL_AXIAL_RATIOS = (0.0, 0.25, 0.5, 0.75, 1.0)

LengthRatio = Annotated[float, Field(strict=True, ge=0.01, le=1000)]


class SurfaceRequest(Input):
    member: TaggedColumn
    """A rectangular, encased or filled-tube column. Its length does not affect the surface."""
    length_ratios: Annotated[list[LengthRatio], Field(min_length=1)] = _USUAL_LENGTH_RATIOS
    """Up to 50 values of η = h/D, twice the shear span over the depth: one curve for each."""
    points: Points = 100
    """For each curve; all curves together may have 10,000."""
    axial_ratios: list[Number] | None = None
    """Up to 30 values of n = N/(b D fc): one m-q curve for each. By default the member's own,
    and those of 0, 0.25, 0.5, 0.75 and 1 at which it has some strength."""


class MomentShearCurve(Result):
    """The surface cut at one axial force, from the shortest member to the longest."""

    n: float
    """N/(b D fc)."""
    axial_load_kn: float
    """Compression is positive."""
    length_ratio: list[float]
    """η = h/D at each point."""
    q: list[NonNegative]
    """Q/(b D fc)."""
    m: list[NonNegative]
    """M/(b D² fc)."""
    shear_kn: list[NonNegative]
    """The strength at each point, as a shear force."""
    moment_knm: list[NonNegative]
    """The strength at each point, as an end moment."""
    zone: list[str]
    """Each point's zone, from a in tension to g in compression."""
    failure_mode: list[str]
    """`shear` or `flexure`, by the theory's own test."""
    flexural_m: NonNegative
    """Where the curve meets q = 0: the superposed flexural strength."""


class InteractionSurface(Result):
    """One section's strength over axial force and length."""

    id: str | None
    """The member's own, if it has one."""
    method: str
    """The method's id in /v1/methods."""
    curves: list[PlasticCurve]
    """One for each length ratio, in the order given."""
    m_q_curves: list[MomentShearCurve]
    """One for each axial ratio, in the order given."""
    warnings: list[Notice]
    """Those of the member as it was sent, and of the length ratios."""


def interaction_surface(request: SurfaceRequest) -> InteractionSurface:
    _check_size(request)
    column = request.member
    method = applicable(WAKABAYASHI_MINAMI, column, "member.type")
    assert not isinstance(column, CircularColumn)
    warnings = own_warnings(method, column) + _length_warnings(column, request.length_ratios)
    parts = parts_of(column)
    flexure = Curve(parts, 0.0)
    by_length = {eta: Curve(parts, 2 / eta) for eta in sorted(request.length_ratios)}
    axial_ratios = _axial_ratios(column, request.axial_ratios, *flexure.axial_range)
    return InteractionSurface(
        id=column.id,
        method=method.id,
        curves=[plastic_curve(column, eta, request.points) for eta in request.length_ratios],
        m_q_curves=[_cut(column, by_length, flexure, n) for n in axial_ratios],
        warnings=warnings,
    )


def _check_size(request: SurfaceRequest) -> None:
    curves = len(request.length_ratios)
    for field, count, most in (
        ("length_ratios", curves, MAX_LENGTH_RATIOS),
        ("axial_ratios", len(request.axial_ratios or ()), MAX_AXIAL_RATIOS),
    ):
        if count > most:
            message = f"`{field}` may have at most {most} values, but has {count:,}."
            raise TooLargeError("too_many_curves", field, message)
    if curves * request.points > MAX_SURFACE_POINTS:
        message = (
            f"A surface may have at most {MAX_SURFACE_POINTS:,} points: with {curves} length "
            f"ratios, `points` can be {MAX_SURFACE_POINTS // curves} at most."
        )
        raise TooLargeError("too_many_points", "points", message)


def _axial_ratios(
    column: PlasticColumn, wanted: list[float] | None, least: float, most: float
) -> list[float]:
    if wanted is None:
        own = column.axial_load / reference_force(column)
        return [n for n in sorted({own, *_USUAL_AXIAL_RATIOS}) if least < n < most]
    for index, n in enumerate(wanted):
        if not least <= n <= most:
            force = reference_force(column) / 1e3
            message = (
                f"The member carries n = N/(b D fc) from {least + 0:.4g} to {most:.4g}, which is "
                f"{least * force + 0:.0f} to {most * force:.0f} kN, but this is {n:g}."
            )
            raise InputError("axial_load_out_of_range", f"axial_ratios.{index}", message)
    return wanted


def _cut(
    column: PlasticColumn, by_length: dict[float, Curve], flexure: Curve, n: float
) -> MomentShearCurve:
    force = reference_force(column) / 1e3
    found = [(curve, curve.at(n)) for curve in by_length.values()]
    shears = [split.m * curve.q_over_m for curve, split in found]
    return MomentShearCurve(
        n=n,
        axial_load_kn=n * force,
        length_ratio=list(by_length),
        q=shears,
        m=[split.m for _, split in found],
        shear_kn=[q * force for q in shears],
        moment_knm=[split.m * force * column.depth / 1e3 for _, split in found],
        zone=[curve.zone(n) for curve, _ in found],
        failure_mode=[failure_mode(curve, split)[0] for curve, split in found],
        flexural_m=flexure.at(n).m,
    )


def _length_warnings(column: PlasticColumn, length_ratios: list[float]) -> list[Notice]:
    ranges = WAKABAYASHI_MINAMI.tested[column.type]
    if ranges is None:
        return []
    least, most = (2 * ratio for ratio in ranges["shear_span_ratio"])
    if all(least <= eta <= most for eta in length_ratios):
        return []
    message = f"{WAKABAYASHI_MINAMI.id} was tested at length ratios from {least:g} to {most:g}."
    return [Notice(code=OUTSIDE_TESTED_RANGE, field="length_ratios", message=message)]
