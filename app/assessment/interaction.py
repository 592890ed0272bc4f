"""A column's strength over the whole range of axial force."""

import numpy as np

from ..base.problems import NotApplicableError
from ..base.schema import Notice, Result
from ..members import CircularColumn, Column, CompositeColumn, FilledTube, FrameBeam, RcColumn
from ..methods.catalogue import default_ids, find_method
from ..methods.evaluation import check_applies, evaluate
from ..methods.method import Method
from ..methods.plastic_parts import length_ratio
from ..methods.superposed import SUPERPOSED_STRENGTH
from ..methods.wakabayashi_minami import WAKABAYASHI_MINAMI
from .plastic_curves import Forces, ZoneBoundary, plastic_curve

# Keeps the end points inside the range, where equilibrium can still be found.
_END_INSET = 1e-9
_PLASTIC_THEORY = (WAKABAYASHI_MINAMI, SUPERPOSED_STRENGTH)


class Interaction(Result):
    """Strength against axial force, from tension to compression.

    The fields from `n` to `shares` belong to the plastic theory, and are null for other methods.
    """

    id: str | None
    """The member's own, if it has one."""
    method: str
    """The method's id in /v1/methods; `design` under a basis, or else `nominal`."""
    basis: str | None = None
    """The name of the design basis, if one was given."""
    angle_deg: float = 0
    """The moment's direction, from the top towards the right."""
    axial_load_kn: list[float]
    """At each point; compression is positive."""
    shear_kn: list[float]
    """The strength at each point, as a shear force. Empty without a `shear_span_mm`."""
    moment_knm: list[float]
    """The strength at each point, as an end moment."""
    n: list[float] | None = None
    """N/(b D fc). For a filled tube, round or square, b and D are its size."""
    q: list[float] | None = None
    """Q/(b D fc)."""
    m: list[float] | None = None
    """M/(b D² fc)."""
    length_ratio: float | None = None
    """η = h/D: twice the shear span over the depth."""
    zone: list[str] | None = None
    """Each point's zone, from a in tension to g in compression; d is the plateau."""
    zone_boundaries: list[ZoneBoundary] | None = None
    """Where the zones meet, from tension to compression."""
    parts: dict[str, Forces] | None = None
    """The curve of each part on its own: `reinforced_concrete`, `cover`, `core` and `steel`."""
    shares: dict[str, Forces] | None = None
    """What `truss`, `arch`, `cover`, `core` and `steel` take at each point. They add up to it."""
    warnings: list[Notice]
    """Those of the member under its own axial load."""


def method_interaction(
    column: Column | FrameBeam, method_id: str | None, points: int
) -> Interaction:
    method = applicable(find_method(method_id or _default_id(column), "method"), column)
    if method not in _PLASTIC_THEORY:
        return _swept(method, column, points)
    assert not isinstance(column, CircularColumn | FrameBeam)
    warnings = own_warnings(method, column)
    flexure_only = method.quantity == "flexure"
    curve = plastic_curve(column, length_ratio(column), points, flexure_only=flexure_only)
    return Interaction(id=column.id, method=method.id, warnings=warnings, **dict(curve))


def _default_id(column: Column | FrameBeam) -> str:
    flexure_id, shear_id = default_ids(column)
    combined = (column.options.shear_method or shear_id) == WAKABAYASHI_MINAMI.id
    return column.options.flexure_method or (WAKABAYASHI_MINAMI.id if combined else flexure_id)


def applicable(method: Method, column: Column | FrameBeam, field: str = "method") -> Method:
    """The method, or a refusal that blames `field`."""
    try:
        check_applies(method, column)
    except NotApplicableError as error:
        reason = error.errors[0]
        message = f"`{method.id}` cannot assess this member. {reason.message}"
        raise NotApplicableError(reason.code, field, message) from None
    return method


def own_warnings(method: Method, column: Column | FrameBeam) -> list[Notice]:
    """Those of the column under its own axial load, for which the method may give no number."""
    try:
        return evaluate(method, column).warnings
    except NotApplicableError as error:
        # The ends of this curve are a composite's own range, which is not known when it is parsed.
        if method in _PLASTIC_THEORY and isinstance(column, CompositeColumn):
            raise error.under("member") from None
        return error.errors


def _swept(method: Method, column: Column | FrameBeam, points: int) -> Interaction:
    if method.axial_range:
        least, most = method.axial_range(column)
    else:
        assert not isinstance(column, FilledTube)
        least, most = column.axial_range
    # Confinement can carry more than the squash load, but no member is accepted past it.
    squash = column.axial_range[1] if isinstance(column, RcColumn | FrameBeam) else most
    capped = most > squash * (1 + _END_INSET)
    if capped:
        most, points = squash, points - 1
    inset = _END_INSET * (most - least)
    loads, shears, refusals = [], [], []
    for load in (np.linspace(least + inset, most - inset, points) / 1e3).tolist():
        try:
            shears.append(
                evaluate(method, column.model_copy(update={"axial_load_kn": load})).shear_kn
            )
            loads.append(load)
        except NotApplicableError as error:
            refusals.append(error)
    if not loads:
        raise refusals[0].under("member")
    warnings = own_warnings(method, column)
    if capped:
        loads.append(most / 1e3)
        shears.append(0.0)
        message = "The curve is cut off at the squash load, fc Ag + As fy."
        warnings.append(Notice(code="cut_at_squash_load", message=message))
    if refusals:
        message = f"{len(refusals)} points are left out. {refusals[0].errors[0].message}"
        warnings.append(Notice(code="points_left_out", field="method", message=message))
    return Interaction(
        id=column.id,
        method=method.id,
        axial_load_kn=loads,
        shear_kn=shears,
        moment_knm=[shear * column.shear_span_mm / 1e3 for shear in shears],
        warnings=warnings,
    )
