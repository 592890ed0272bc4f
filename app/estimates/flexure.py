"""A beam's flexural strength, and the most that its bars can carry. Moments are in N·mm."""

from ..base.problems import NotApplicableError
from ..mechanics import materials
from ..members import Beam, FrameBeam
from ..methods.sections import SteelLaw, lay_out

# The bars' tensile over their yield strength.
HARDENING_RATIO = 1.25
_HARDENING_STRAIN = 0.005
# At this top strain a section is as good as rigid-plastic.
_PLASTIC_STRAIN = 0.05


def section_moment(beam: Beam | FrameBeam) -> float:
    """By plane sections, with the hardening that the bars reach before the concrete crushes."""
    return _moment(beam, _hardening, materials.PARABOLA_END_STRAIN)


def hardened_moment(beam: Beam | FrameBeam) -> float:
    """With every bar at its tensile strength, and concrete that never crushes."""
    return _moment(beam, _hardened, _PLASTIC_STRAIN)


def no_flexure_left() -> NotApplicableError:
    message = "This axial load leaves the section no flexural strength to estimate."
    return NotApplicableError("axial_load_out_of_range", "axial_load_kn", message)


def _hardening(fy: float) -> materials.Material:
    return materials.hardening_steel(fy, HARDENING_RATIO, _HARDENING_STRAIN)


def _hardened(fy: float) -> materials.Material:
    return materials.elastic_plastic_steel(HARDENING_RATIO * fy)


def _moment(beam: Beam | FrameBeam, steel_law: SteelLaw, top_strain: float) -> float:
    concrete = materials.parabola_rectangle(beam.fc_mpa)
    axial = beam.axial_load if isinstance(beam, FrameBeam) else 0.0
    state = lay_out(beam, concrete, concrete, top_strain, steel_law).at_top_strain(
        axial, top_strain
    )
    if state is None or state.moment <= 0:
        if axial:
            raise no_flexure_left()
        message = "The section finds no equilibrium; check the steel areas and depths."
        raise NotApplicableError("no_equilibrium", "tension_steel", message)
    return state.moment
