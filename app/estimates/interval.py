"""How far a test may fall from its estimate."""

import math

from .model import ErrorScale, FamilyModel, Ranges

# These are judgement, as no test can measure them. They are standard deviations of ln(strength).
_SD_PER_STEP_OUTSIDE = 0.15
_MOST_ADDED_SD = 0.5
# A step outside is a factor of e, or for a variable that can be zero, this much.
_LINEAR_STEPS = {"axial_ratio": 0.3, "hoop_ratio": 0.02, "stirrup_ratio": 0.02}
_NORMAL_95 = 1.645


def scale_of(spread: ErrorScale, traits: dict[str, float]) -> float:
    scale = spread.base
    for name, weight in spread.traits.items():
        scale += weight * traits[name]
    return scale


def steps_outside(values: dict[str, float], tested: Ranges | None) -> float:
    """How far a member lies from the tests; one step if there are none of its kind."""
    if tested is None:
        return 1.0
    squares = 0.0
    for name, (least, most) in tested.items():
        value = values.get(name)
        if value is not None and not least <= value <= most:
            edge = least if value < least else most
            step = _LINEAR_STEPS.get(name)
            squares += ((value - edge) / step if step else math.log(value / edge)) ** 2
    return math.sqrt(squares)


def interval_factors(
    model: FamilyModel, traits: dict[str, float], outside: float, unknown_sd: float = 0.0
) -> tuple[float, float]:
    """p05 and p95 over the estimate. `unknown_sd` is for input that had to be assumed."""
    scale = scale_of(model.spread, traits)
    added = _NORMAL_95 * min(math.hypot(_SD_PER_STEP_OUTSIDE * outside, unknown_sd), _MOST_ADDED_SD)
    return (
        math.exp(-math.hypot(model.spread.below * scale, added)),
        math.exp(math.hypot(model.spread.above * scale, added)),
    )
