"""Kim's rules for the failure mode of a column test that reports none."""

from typing import NamedTuple

from ..members import FailureMode
from ..specimens.model import Observations

_FLEXURE_REACHED = 0.95
_BRITTLE_DRIFT = 1 / 250


class Label(NamedTuple):
    mode: FailureMode
    rule: int


def label_by_rule(test: Observations) -> Label | None:
    """None unless the observations can tell a shear failure from the others.

    Rule 4 calls every remaining test flexure, which would be a guess for a test without any.
    """
    ultimate, at_yield = test.reported_flexural_strength_kn, test.reported_yield_strength_kn
    if ultimate or at_yield:
        if test.peak_shear_kn is None:
            return None
        if test.peak_shear_kn < max(_FLEXURE_REACHED * (ultimate or 0), at_yield or 0):
            return Label("shear", 1)
    elif not test.bars_yielded:
        if test.drift_at_peak is None:
            return None
        if test.drift_at_peak <= _BRITTLE_DRIFT:
            return Label("shear", 2)
    return Label("flexure_shear", 3) if test.shear_degradation else Label("flexure", 4)
