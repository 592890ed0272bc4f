"""What the rest of an assessment says of a member, in a form that has no steps."""

import math
from typing import NamedTuple

from ...mechanics.bounds import ramp
from ...members import FailureMode

# How far to each side of a rule's limit the next mode takes over.
_MARGIN_DOUBT = 0.15
# A mode with less than this chance sets no limit.
_UNLIKELY = 0.1


class Chances(NamedTuple):
    """Of shear before yielding, and of shear after it."""

    shear: float
    flexure_shear: float

    @property
    def flexure(self) -> float:
        return 1 - self.shear - self.flexure_shear

    def weights(self) -> "Chances":
        """For blending the modes' limits: a member whose mode is clear gets that mode's alone."""
        shear, flexure_shear, flexure = (
            max(each - _UNLIKELY, 0.0) for each in (*self, self.flexure)
        )
        total = shear + flexure_shear + flexure
        return Chances(shear / total, flexure_shear / total)

    def worse(self, other: "Chances") -> "Chances":
        shear = max(self.shear, other.shear)
        return Chances(shear, max(sum(self), sum(other)) - shear)


class Verdict(NamedTuple):
    peak_kn: float
    flexure_kn: float
    """The expected flexural strength, with hardening."""
    shear_kn: float
    chances: Chances
    mode: FailureMode
    """For words only: a number that followed it would jump."""
    most_yield_kn: float = math.inf


def chance_below(margin: float, limit: float) -> float:
    """A rule's `margin < limit` as a chance, which is a half at the limit."""
    return ramp(margin, limit + _MARGIN_DOUBT, limit - _MARGIN_DOUBT)


def chances_by_margin(margin: float) -> Chances:
    """The rule that gives shear below a margin of 1, and flexure-shear below 1.25."""
    shear = chance_below(margin, 1.0)
    return Chances(shear, chance_below(margin, 1.25) - shear)
