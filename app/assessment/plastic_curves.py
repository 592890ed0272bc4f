"""The plastic theory's curve of a column of one length, with its parts and zones."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..base.schema import NonNegative, Result
from ..mechanics.plastic.addition import MECHANISMS, ZONES, Curve, Parts
from ..mechanics.plastic.concrete import Point
from ..methods.plastic_parts import PlasticColumn, parts_of, reference_force

# A part's own curve has at most this many even steps, and its corners besides.
PART_POINTS = 41


class Forces(Result):
    """Points of a curve, in units and in the theory's ratios."""

    axial_load_kn: list[float]
    """At each point; compression is positive."""
    shear_kn: list[NonNegative]
    """The strength at each point, as a shear force."""
    moment_knm: list[NonNegative]
    """The strength at each point, as an end moment."""
    n: list[float]
    """N/(b D fc). For a filled tube, round or square, b and D are its size."""
    q: list[NonNegative]
    """Q/(b D fc)."""
    m: list[NonNegative]
    """M/(b D² fc)."""


class ZoneBoundary(Result):
    """Where two zones meet, or the curve ends. A zone that the member lacks has no length."""

    name: str
    """The paper's n0 to n7."""
    zone_below: str | None
    """The zone at lower axial force; null at the curve's end."""
    zone_above: str | None
    """The zone at higher axial force; null at the curve's end."""
    axial_load_kn: float
    """Compression is positive."""
    shear_kn: NonNegative
    """The strength here, as a shear force."""
    moment_knm: NonNegative
    """The strength here, as an end moment."""
    n: float
    """N/(b D fc)."""
    q: NonNegative
    """Q/(b D fc)."""
    m: NonNegative
    """M/(b D² fc)."""


class PlasticCurve(Forces):
    """Strength at even steps of axial force, from tension to compression."""

    length_ratio: float
    """η = h/D: twice the shear span over the depth."""
    zone: list[str]
    """Each point's zone, from a in tension to g in compression; d is the plateau."""
    zone_boundaries: list[ZoneBoundary]
    """Where the zones meet, from tension to compression."""
    parts: dict[str, Forces]
    """The curve of each part on its own: `reinforced_concrete`, `cover`, `core` and `steel`."""
    shares: dict[str, Forces]
    """What `truss`, `arch`, `cover`, `core` and `steel` take at each point. They add up to it."""


def forces(column: PlasticColumn, eta: float, points: Sequence[Point]) -> dict[str, Any]:
    """The fields of `Forces` for points of n and m."""
    force = reference_force(column) / 1e3
    shears = [2 * m / eta for _, m in points]
    return {
        "axial_load_kn": [n * force for n, _ in points],
        "shear_kn": [q * force for q in shears],
        "moment_knm": [m * force * column.depth / 1e3 for _, m in points],
        "n": [n for n, _ in points],
        "q": shears,
        "m": [m for _, m in points],
    }


def plastic_curve(
    column: PlasticColumn, eta: float, points: int, *, flexure_only: bool = False
) -> PlasticCurve:
    parts, q_over_m = parts_of(column), 0.0 if flexure_only else 2 / eta
    curve = Curve(parts, q_over_m)
    splits = [curve.at(n) for n in _even_steps(curve, points)]
    alone = {
        name: Curve(Parts(**{name: part}), q_over_m)
        for name, part in parts._asdict().items()
        if part
    }
    return PlasticCurve(
        **forces(column, eta, [split[:2] for split in splits]),
        length_ratio=eta,
        zone=[curve.zone(split.n) for split in splits],
        zone_boundaries=_zone_boundaries(column, eta, curve),
        parts={
            name: Forces(**forces(column, eta, _outline(part, min(points, PART_POINTS))))
            for name, part in alone.items()
        },
        shares={
            name: Forces(**forces(column, eta, [split.shares[index] for split in splits]))
            for index, name in enumerate(MECHANISMS)
            if name in parts.mechanisms
        },
    )


def _even_steps(curve: Curve, points: int) -> list[float]:
    steps: list[float] = np.linspace(*curve.axial_range, points).tolist()
    return steps


def _outline(curve: Curve, points: int) -> list[Point]:
    corners = [boundary.n for boundary in curve.boundaries]
    return [curve.at(n)[:2] for n in sorted({*_even_steps(curve, points), *corners})]


def _zone_boundaries(column: PlasticColumn, eta: float, curve: Curve) -> list[ZoneBoundary]:
    values = forces(column, eta, [boundary[:2] for boundary in curve.boundaries])
    zones = [None, *ZONES, None]
    return [
        ZoneBoundary(
            name=f"n{index}",
            zone_below=zones[index],
            zone_above=zones[index + 1],
            **{name: each[index] for name, each in values.items()},
        )
        for index in range(len(curve.boundaries))
    ]
