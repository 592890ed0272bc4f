"""A frame beam's web, as the beam on a simple span that has the same shear span."""

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import Beam, FrameBeam
from ..methods import ohno_arakawa

# ACI 318-14's rule: this much axial tension leaves the concrete no shear strength.
_SEVERING_TENSION_MPA = 3.5
# As in a column, dowels and the compression zone remain.
_LEAST_CONCRETE_SHARE = 0.2


def simple_span(beam: Beam | FrameBeam) -> Beam:
    """For shear only: it has no flange or axial load."""
    if isinstance(beam, Beam):
        return beam
    bent = beam.bent()
    if not bent.tension.area:
        message = f"A best estimate in {bent.bending} needs `{bent.tension_field}`."
        raise NotApplicableError("needs_bars", bent.tension_field, message)
    return beam.as_simple_span()


def in_own_fields(beam: FrameBeam, warnings: list[Notice]) -> list[Notice]:
    """Warnings about its `simple_span`, pointing at what the caller sent."""
    own: dict[str | None, str] = {
        "effective_depth_mm": "depth_mm",
        "load.shear_span_mm": "shear_span_mm",
        "tension_steel": beam.bent().tension_field,
        "tension_steel.area_mm2": beam.bent().tension_field,
    }
    return [each.model_copy(update={"field": own.get(each.field, each.field)}) for each in warnings]


def concrete_share(beam: Beam | FrameBeam) -> float:
    """What axial tension leaves of the concrete's shear strength. Compression adds nothing."""
    if isinstance(beam, Beam):
        return 1.0
    stress = min(beam.axial_load / beam.gross_area, 0.0)
    return max(1 + stress / _SEVERING_TENSION_MPA, _LEAST_CONCRETE_SHARE)


def cyclic_shear_kn(beam: FrameBeam, most_fc: float) -> float:
    """The shear strength that outlasts reversed yielding, by the equation that judges columns.

    The test beams were loaded one way, and their stirrups count for more than under cycles.
    """
    counted = beam.model_copy(update={"fc_mpa": min(beam.fc_mpa, most_fc)})
    return float(ohno_arakawa.strength(counted, ohno_arakawa.MEAN_K).terms["shear_kn"])
