"""The constants that set one version of the equations apart from another.

Coefficients name the form that they belong to, and a released form never changes.
"""

from typing import Final, NamedTuple

from .model import ModeCoefficients


class Form(NamedTuple):
    # Whether it takes frame beams, any load, and stirrups at any a/d.
    every_beam: bool
    # Whether stirrups keep a slender beam's direct strut whole, in place of forming a truss.
    stirrups_keep_strut: bool
    # Whether a beam is limited to what its bars carry at their tensile strength.
    hardened_limit: bool
    # Whether sparse or very strong stirrups count for less.
    discounts_stirrups: bool
    # Whether a crack's roughness follows `aggregate_mm`.
    reads_aggregate: bool
    # Concrete stronger than this adds nothing to the shear strength that outlasts yielding.
    lasting_fc_mpa: float
    beam_modes: ModeCoefficients | None


# Beam tests are compiled by their mode, so their counts cannot set these. The odds are even at
# the published rule's margins, 1 and 1.25, and the slope is that of a scatter of about 20 %.
_BEAM_MODES = ModeCoefficients(
    shear_intercept=0,
    shear_margin=-8,
    flexure_shear_intercept=1.785,
    flexure_shear_margin=-8,
    flexure_shear_spacing=0,
    flexure_shear_fc=0,
)

FORMS = {
    1: Form(
        every_beam=False,
        stirrups_keep_strut=True,
        hardened_limit=False,
        discounts_stirrups=False,
        reads_aggregate=False,
        lasting_fc_mpa=120,
        beam_modes=None,
    ),
    2: Form(
        every_beam=True,
        stirrups_keep_strut=False,
        hardened_limit=True,
        discounts_stirrups=True,
        reads_aggregate=True,
        lasting_fc_mpa=30,
        beam_modes=_BEAM_MODES,
    ),
}
# The form of every new fit.
LATEST: Final = 2
FORM = FORMS[LATEST]
