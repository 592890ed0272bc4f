"""Warns where a published equation has a step, so that a small change of input matters."""

from collections.abc import Callable

from ..base.schema import Notice

NEAR_DISCONTINUITY = "near_discontinuity"

_NEAR = 1.25
_LEAST_STEP = 0.02
_JUST = 1e-9


def step_warnings(
    name: str,
    value: float,
    step: float,
    strength_at: Callable[[float], float],
    field: str,
    near: float = _NEAR,
) -> list[Notice]:
    """`strength_at` gives kN for a value of `name`. `near` is a ratio to `step`, either way."""
    if not step / near <= value <= step * near:
        return []
    below, above = strength_at(step * (1 - _JUST)), strength_at(step * (1 + _JUST))
    if abs(above - below) <= _LEAST_STEP * max(above, below):
        return []
    message = (
        f"The strength jumps from {below:.0f} to {above:.0f} kN as {name} reaches {step:.3g}, "
        f"and here it is {value:.3g}."
    )
    return [Notice(code=NEAR_DISCONTINUITY, field=field, message=message)]
