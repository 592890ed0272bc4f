"""A cyclic or monotonic record in; each side's envelope and bilinear curve out."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ...base.problems import InputError
from ...base.schema import Notice, Result
from ...mechanics.bilinear import ULTIMATE_AT, elastic_plastic, secant_stiffness
from ..kernels import Array
from ..measured import SMALLEST_SPAN, check_half_cycles, checked_samples, wrong_sign
from ..reversals import half_cycle_ends, noise, smallest_swing
from .cleaning import strays
from .envelope import Outline, envelope

_FEWEST_SAMPLES = 3
_SIGNS = {"positive": 1.0, "negative": -1.0}
_NOISE_DEVIATIONS = 3
# Shares of the largest displacement or force.
_OFF_ZERO = 0.01
_LOADED = 0.03
_PRELOADED = 0.2
_NO_SECANT = 0.3
_ABOVE_PEAK = 1.02
_FORCE_ERROR = 0.04
_CLEAR_DUCTILITY = 1.25
_CLEAR_ULTIMATE = 1.4


class Envelope(Result):
    """The force on first reaching each displacement, from the origin outwards."""

    displacement_mm: list[float]
    """With its side's sign."""
    force_kn: list[float]
    """One for each displacement."""


class Bilinear(Result):
    """Elastic and then level, by the rule of ASTM E2126. Values have their side's sign."""

    yield_displacement_mm: float
    """At its corner."""
    yield_force_kn: float
    """Its level."""
    ultimate_displacement_mm: float
    """Where the envelope has fallen to 80 % of its peak, or ends."""
    ductility: float
    """Ultimate over yield displacement. It is a lower bound if the record ended first."""
    stiffness_kn_per_mm: float
    """The envelope's secant at 40 % of its peak."""
    ultimate_by: Literal["strength_loss", "end_of_record"]
    """What sets the ultimate displacement."""
    equal_area: bool
    """False if no such curve has the envelope's area. It then yields at 85 % of the peak."""

    def corners(self) -> list[tuple[float, float]]:
        reaches = self.yield_displacement_mm, self.ultimate_displacement_mm
        return [(0.0, 0.0), *((each, self.yield_force_kn) for each in reaches)]


class BackboneSide(Result):
    """One direction of loading."""

    envelope: Envelope
    """Without noise, stray readings and repeated cycles."""
    peak_force_kn: float
    """The envelope's largest force, with its side's sign."""
    peak_displacement_mm: float
    """Where that is."""
    bilinear: Bilinear
    """The envelope as two lines."""


class Backbone(Result):
    """The envelope of a record on each side, and its bilinear curve."""

    positive: BackboneSide | None
    """Null if the record never loads this side."""
    negative: BackboneSide | None
    """The same, with negative values."""
    offset_mm: float
    """The displacement at rest, which was taken off the record. Usually zero."""
    warnings: list[Notice]
    """What to know before relying on the result."""

    def sides(self) -> dict[str, BackboneSide]:
        """Those that are loaded, by name."""
        return {name: side for name in _SIGNS if (side := getattr(self, name))}


def backbone(displacement_mm: ArrayLike, force_kn: ArrayLike) -> Backbone:
    displacement, force = checked_samples(displacement_mm, force_kn)
    if len(force) < _FEWEST_SAMPLES:
        raise _never_loaded()
    warnings: list[Notice] = []
    displacement, force = _without_strays(displacement, force, warnings)
    offset = _offset(displacement, force, warnings)
    displacement = displacement - offset
    curves = _envelopes(displacement, force)
    sides = {
        name: _side(name, curves[name], _stiffness(name, curves, warnings), warnings)
        for name in curves
    }
    return Backbone(
        positive=sides.get("positive"),
        negative=sides.get("negative"),
        offset_mm=offset,
        warnings=warnings,
    )


def _never_loaded() -> InputError:
    message = (
        f"The record loads neither side. It needs {_FEWEST_SAMPLES} samples or more, which reach "
        f"{SMALLEST_SPAN:g} mm and {SMALLEST_SPAN:g} kN in one direction."
    )
    return InputError("no_strength", "force_kn", message)


def _without_strays(
    displacement: Array, force: Array, warnings: list[Notice]
) -> tuple[Array, Array]:
    # A stray reading that is repeated would vouch for itself.
    moving = np.flatnonzero(np.append(True, (np.diff(displacement) != 0) | (np.diff(force) != 0)))
    is_stray = strays(displacement[moving], force[moving])
    if is_stray.any():
        last = moving[is_stray][-1]
        message = (
            f"Readings that jump away from the record were left out: {is_stray.sum():,} in all. "
            f"The last is sample {last + 1}, "
            f"at {displacement[last]:.4g} mm and {force[last]:.4g} kN."
        )
        warnings.append(Notice(code="stray_samples", message=message))
    return displacement[moving[~is_stray]], force[moving[~is_stray]]


def _offset(displacement: Array, force: Array, warnings: list[Notice]) -> float:
    """A first displacement without force, as gravity leaves in a pushover, is not deformation."""
    is_moved, is_loaded = (
        abs(each[0]) > max(_NOISE_DEVIATIONS * noise(each), _OFF_ZERO * np.ptp(each) / 2)
        for each in (displacement, force)
    )
    start = f"The record starts at {displacement[0]:.3g} mm and {force[0]:.3g} kN."
    if is_loaded:
        message = f"{start} Its envelope is drawn from the origin: subtract any offset first."
        warnings.append(Notice(code="starts_off_zero", message=message))
    elif is_moved:
        message = f"{start} Displacements are measured from there."
        warnings.append(Notice(code="zero_offset", message=message))
        return float(displacement[0])
    return 0.0


def _envelopes(displacement: Array, force: Array) -> dict[str, Outline]:
    """By magnitude, for each side that is loaded."""
    if min(np.ptp(displacement), np.abs(force).max()) < SMALLEST_SPAN:
        raise _never_loaded()
    swing = smallest_swing(displacement)
    # From rest, in case the first reading is already under load.
    displacement, force = np.append(0.0, displacement), np.append(0.0, force)
    ends = half_cycle_ends(displacement, swing)
    check_half_cycles(ends)
    least = _LOADED * np.abs(displacement).max()
    curves = {
        name: envelope(sign * displacement, sign * force, ends)
        for name, sign in _SIGNS.items()
        if (sign * displacement).max() > least
    }
    loaded = {
        name: c
        for name, c in curves.items()
        if c.y.max() > _LOADED * np.abs(force).max() and c.y.sum() > 0
    }
    if not loaded:
        raise wrong_sign()
    return loaded


def _stiffness(name: str, curves: dict[str, Outline], warnings: list[Notice]) -> float:
    """As the force at zero displacement nears 40 % of the peak, the secant grows without bound."""
    preloads = {key: each.preload / each.y.max() for key, each in curves.items()}
    own = secant_stiffness(curves[name].x, curves[name].y)
    if preloads[name] <= _PRELOADED:
        return own
    least = min(preloads, key=preloads.__getitem__)
    # Gradually, or noise would tip a side from one stiffness to the other.
    borrowed = min((preloads[name] - _PRELOADED) / (_NO_SECANT - _PRELOADED), 1)
    if least == name or preloads[least] >= _NO_SECANT:
        borrowed, effect = 0, "Its stiffness and ductility are overstated."
    elif borrowed < 1:
        effect = "Its bilinear curve has a stiffness between its own and the other side's."
    else:
        effect = "Its bilinear curve has the other side's stiffness."
    message = f"This side carries {preloads[name]:.0%} of its peak at zero displacement. {effect}"
    warnings.append(Notice(code="side_preloaded", field=name, message=message))
    other = secant_stiffness(curves[least].x, curves[least].y)
    return float(1 / ((1 - borrowed) / own + borrowed / other))


def _warn_of_unclear_ultimate(
    name: str, curve: Outline, stiffness: float, warnings: list[Notice]
) -> None:
    early, late = (
        elastic_plastic(curve.x, curve.y, stiffness, ULTIMATE_AT + error).ultimate_x
        for error in (_FORCE_ERROR, -_FORCE_ERROR)
    )
    # A dip that was passed over might have been the ultimate.
    x, y = (each[curve.y.argmax() :] for each in (curve.x, curve.y))
    early = x[y <= ULTIMATE_AT * y[0]].min(initial=early)
    if late > _CLEAR_ULTIMATE * early:
        message = (
            f"This side is near 80 % of its peak at both {early:.3g} and {late:.3g} mm. A small "
            "error in force could move its ultimate displacement, and so its ductility, that far."
        )
        warnings.append(Notice(code="no_clear_ultimate", field=name, message=message))


def _side(name: str, curve: Outline, stiffness: float, warnings: list[Notice]) -> BackboneSide:
    sign = _SIGNS[name]
    lines, peak = elastic_plastic(curve.x, curve.y, stiffness), curve.y.argmax()
    is_plausible = lines.has_equal_area and lines.yield_y < _ABOVE_PEAK * curve.y[peak]
    if lines.ductility < _CLEAR_DUCTILITY or not is_plausible:
        message = "This side shows no clear yielding, so its yield point is nominal."
        warnings.append(Notice(code="no_clear_yield", field=name, message=message))
    _warn_of_unclear_ultimate(name, curve, stiffness, warnings)
    return BackboneSide(
        envelope=Envelope(
            displacement_mm=(sign * curve.x + 0).tolist(), force_kn=(sign * curve.y + 0).tolist()
        ),
        peak_force_kn=sign * curve.y[peak],
        peak_displacement_mm=sign * curve.x[peak],
        bilinear=Bilinear(
            yield_displacement_mm=sign * lines.yield_x,
            yield_force_kn=sign * lines.yield_y,
            ultimate_displacement_mm=sign * lines.ultimate_x,
            ductility=lines.ductility,
            stiffness_kn_per_mm=stiffness,
            ultimate_by="strength_loss" if lines.has_fallen else "end_of_record",
            equal_area=lines.has_equal_area,
        ),
    )
