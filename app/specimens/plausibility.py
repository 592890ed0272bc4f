"""Warns of measured strengths that are probably slips: one such test spoils a calibration."""

from collections.abc import Sequence

from ..base.schema import Notice
from ..base.validation import shown
from ..members import Beam
from .model import Specimen

_IDS_SHOWN = 10
# The peak's mean shear stress, as a share of the concrete's strength.
_USUAL_STRESS = (0.001, 1.0)
_LOOP_TOLERANCE = 0.15


def peak_stress_mpa(specimen: Specimen) -> float | None:
    """Over a column's gross area, or a beam's width times effective depth."""
    member = specimen.as_simple_span() if specimen.type == "frame_beam" else specimen
    area = member.effective_area if isinstance(member, Beam) else member.gross_area
    peak = specimen.test.peak_shear_kn
    return None if peak is None else peak * 1e3 / area


def has_unusual_peak(specimen: Specimen) -> bool:
    stress, (least, most) = peak_stress_mpa(specimen), _USUAL_STRESS
    return stress is not None and not least <= stress / specimen.fc_mpa <= most


def unusual_peaks(ids: Sequence[str]) -> list[Notice]:
    if not ids:
        return []
    named = ", ".join(map(shown, ids[:_IDS_SHOWN]))
    more = f" and {len(ids) - _IDS_SHOWN} more" if len(ids) > _IDS_SHOWN else ""
    message = (
        f"The peak of {named}{more} is a shear stress outside {_USUAL_STRESS[0]:g} to "
        f"{_USUAL_STRESS[1]:g} times the concrete's strength. Check that it is in kN."
    )
    return [Notice(code="unusual_peak", field="test.peak_shear_kn", message=message)]


def loop_warnings(specimen: Specimen, loop_peak_kn: float) -> list[Notice]:
    peak = specimen.test.peak_shear_kn or loop_peak_kn
    if abs(loop_peak_kn / peak - 1) > _LOOP_TOLERANCE:
        message = (
            f"The loop peaks at {loop_peak_kn:.4g} kN, but the specimen's own peak, which stands, "
            f"is {peak:.4g} kN. Check the unit, and that this is the specimen's loop."
        )
        return [Notice(code="peak_differs", field="force_kn", message=message)]
    return unusual_peaks([str(specimen.id)] if has_unusual_peak(specimen) else [])
