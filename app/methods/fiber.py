"""Flexural strength as the peak of a section analysis."""

import math
from collections.abc import Callable
from functools import partial

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..mechanics import materials
from ..mechanics.section import Section, State
from ..members import Beam, CircularColumn, Column, DrawnMember, FilledTube, FrameBeam
from ..members.columns import ReinforcedColumn
from . import confinement
from .method import Method, Ranges, Terms, Working
from .ranges import CIRCULAR_FLEXURE, MATERIAL_LAWS
from .sections import ConcreteModel, beam_section, column_section, lay_out, sakino_sun_end_strain
from .sources import KIM
from .variables import OUTSIDE_TESTED_RANGE

DEEP_BEAM_RATIO = 2.5
# In PEER's circular columns: cover over diameter, and `sakino_sun` over `fiber`.
_THICKEST_TESTED_COVER = 0.085
_MOST_TESTED_COVER_GAIN = 1.25


def axial_limit_error(column: DrawnMember, limits: tuple[float, float]) -> NotApplicableError:
    least, most = limits
    message = (
        f"By this method the section carries from {least / 1e3 + 0:.0f} to {most / 1e3:.0f} kN, "
        f"but the axial load is {column.axial_load_kn:g} kN."
    )
    if column.type in ("frame_beam", "polygon") and least <= column.axial_load <= most:
        message = "With its unequal steel, this axial load leaves the section no strength this way."
    return NotApplicableError("axial_load_out_of_range", "axial_load_kn", message)


def peak_state(column: DrawnMember, section: Section) -> State:
    state = section.peak(column.axial_load)
    if state is None or state.moment < 0:
        raise axial_limit_error(column, section.axial_range())
    return state


def steep_curve_warnings(column: DrawnMember) -> list[Notice]:
    """For every use of the Sakino-Sun curve."""
    fp = (
        confinement.plain_strength(column)
        if isinstance(column, ReinforcedColumn)
        else column.fc_mpa
    )
    if fp <= materials.SAKINO_SUN_STEEP_MPA:
        return []
    message = (
        f"Above {materials.SAKINO_SUN_STEEP_MPA:g} MPa the Sakino-Sun curve drops almost "
        "vertically after its peak, and is cut off where it reaches zero."
    )
    return [Notice(code="high_strength_concrete", field="fc_mpa", message=message)]


def _state_terms(state: State) -> Terms:
    terms = {"top_strain": state.top_strain, "curvature_per_mm": state.curvature}
    if math.isfinite(state.neutral_axis):
        terms["neutral_axis_mm"] = state.neutral_axis
    terms["moment_knm"] = state.moment / 1e6
    return terms


def _confined_peak(column: Column, section: Section) -> Working:
    core = section.materials[0]
    terms: Terms = {"fc_mpa": column.fc_mpa, "axial_load_kn": column.axial_load_kn}
    if not isinstance(column, FilledTube):
        terms["fp_mpa"] = confinement.plain_strength(column)
        terms["confinement_k"] = core.strength / terms["fp_mpa"]
        circular = isinstance(column, CircularColumn)
        if circular:
            terms["diameter_mm"] = column.depth
        if hoops := column.hoops:
            width, depth = confinement.core_size(column)
            terms["rho_h"] = confinement.volumetric_ratio(column)
            terms["fyh_mpa"] = min(hoops.fy_mpa, confinement.MOST_HOOP_FY)
            terms["spacing_mm"] = hoops.spacing_mm
            terms["core_diameter_mm" if circular else "core_side_mm"] = min(width, depth)
            if not circular:
                terms["hoop_over_leg_spacing"] = hoops.diameter * (hoops.legs - 1) / width
    terms["fcc_mpa"], terms["peak_strain"] = core.strength, core.peak_strain
    terms.update(_state_terms(peak_state(column, section)))
    return Working(terms, steep_curve_warnings(column))


def fiber_section(column: DrawnMember) -> Section:
    model: ConcreteModel = "parabola_rectangle" if column.type == "frame_beam" else "sakino_sun"
    return column_section(column, model)


def fiber(column: Column) -> Working:
    return _confined_peak(column, fiber_section(column))


def _wholly_confined_section(column: CircularColumn) -> Section:
    fp = confinement.plain_strength(column)
    core = materials.sakino_sun(fp, confinement.strength_gain(column))
    return lay_out(column, core, core, sakino_sun_end_strain(core))


def sakino_sun(column: CircularColumn) -> Working:
    terms, warnings = _confined_peak(column, _wholly_confined_section(column))
    if column.cover_mm > _THICKEST_TESTED_COVER * column.diameter_mm:
        spalled = fiber_section(column).peak(column.axial_load)
        moment = spalled.moment / 1e6 if spalled else 0.0
        if terms["moment_knm"] > _MOST_TESTED_COVER_GAIN * moment:
            message = (
                "`sakino_sun` takes the cover as confined, and this cover is thicker than in any "
                f"test. With plain cover, `fiber` gives only {moment:.4g} kN·m."
            )
            thick = Notice(code=OUTSIDE_TESTED_RANGE, field="cover_mm", message=message)
            warnings = [*warnings, thick]
    return Working(terms, warnings)


_popovics_section = partial(column_section, model="popovics")


def fiber_popovics(column: Column | FrameBeam) -> Working:
    section = _popovics_section(column)
    concrete = section.materials[0]
    terms = {
        "fc_mpa": column.fc_mpa,
        "axial_load_kn": column.axial_load_kn,
        "exponent": concrete.a,
        "peak_strain": concrete.peak_strain,
        "ft_mpa": concrete.d,
    }
    return Working(terms | _state_terms(peak_state(column, section)))


def beam_flexure(beam: Beam, shear_span: float) -> Working:
    fy = beam.tension_steel.fy_mpa
    if fy is None:
        message = "Flexure needs the yield strength of the tension steel."
        raise NotApplicableError("needs_yield_strength", "tension_steel.fy_mpa", message)
    state = beam_section(beam, fy).at_top_strain(0.0, materials.PARABOLA_END_STRAIN)
    if state is None:
        message = "The section finds no equilibrium; check the steel areas and depths."
        raise NotApplicableError("no_equilibrium", "tension_steel", message)
    terms = {
        "fc_mpa": beam.fc_mpa,
        "fy_mpa": fy,
        "d_mm": beam.effective_depth_mm,
        "steel_strain": state.curvature * beam.effective_depth_mm - state.top_strain,
    }
    warnings = []
    if shear_span < DEEP_BEAM_RATIO * beam.effective_depth_mm:
        message = (
            "Below a/d = 2.5 plane sections underestimate flexure: about 40 % of deep test "
            "beams carried more than this."
        )
        warnings.append(Notice(code="flexure_underestimated", field="load", message=message))
    return Working(terms | _state_terms(state), warnings)


def frame_beam_flexure(beam: FrameBeam) -> Working:
    section, bent = fiber_section(beam), beam.bent()
    state = section.at_top_strain(beam.axial_load, materials.PARABOLA_END_STRAIN)
    if state is None or state.moment < 0:
        raise axial_limit_error(beam, section.axial_range())
    terms = {
        "fc_mpa": beam.fc_mpa,
        "axial_load_kn": beam.axial_load_kn,
        "at_mm2": bent.tension.area,
        "fy_mpa": bent.tension.fy,
        "d_mm": bent.effective_depth,
        "steel_strain": state.curvature * bent.effective_depth - state.top_strain,
    }
    return Working(terms | _state_terms(state))


def _range_of(section_of: Callable[..., Section]) -> Callable[[Column], tuple[float, float]]:
    return lambda column: section_of(column).axial_range()


def _laws(*variables: str) -> Ranges:
    return {name: MATERIAL_LAWS[name] for name in ("fc_mpa", *variables)}


_PLAIN = _laws("bar_fy_mpa")
_CONFINED = _laws("bar_fy_mpa", "hoop_ratio")
# Confined cover is an approximation, which grows with the axial load and the hoops.
_CONFINED_COVER = {"axial_ratio": CIRCULAR_FLEXURE["axial_ratio"], "hoop_ratio": (0, 0.0162)}

_NEUTRAL_AXIS = "neutral_axis_mm = top_strain / curvature_per_mm"
_CONFINEMENT = (
    "fp_mpa = 1.61 * diameter_mm**-0.103 * fc_mpa",
    "confinement_k = 1 + 2.05 * rho_h * fyh_mpa / fp_mpa"
    " * max(1 - spacing_mm / (2 * core_diameter_mm), 0)**2",
)
_PEAK = (
    "fcc_mpa = confinement_k * fp_mpa",
    "peak_strain = 0.00094 * fp_mpa**0.25"
    " * (1 + 4.7 * (confinement_k - 1) if confinement_k <= 1.5"
    " else 3.35 + 20 * (confinement_k - 1.5))",
    _NEUTRAL_AXIS,
)

SAKINO_SUN = Method(
    id="sakino_sun",
    title="Sakino-Sun flexure (reconstructed)",
    quantity="flexure",
    source=f"Sun and Sakino (1997), as used in {KIM}",
    provenance="unconfirmed",
    tested={"circular": {**_PLAIN, **_CONFINED_COVER}},
    equation=(*_CONFINEMENT, *_PEAK),
    notes=(
        "A reconstruction: the paper names this formula without printing its stress block. The "
        "moment is the peak of a section analysis with the confined curve over the whole circle."
    ),
    column=sakino_sun,
    axial_range=_range_of(_wholly_confined_section),
)
FIBER = Method(
    id="fiber",
    title="Fibre section analysis",
    quantity="flexure",
    source=f"Plane-section analysis; for circular columns, as in {KIM}, table 2",
    provenance="paper",
    tested={
        "circular": _CONFINED,
        "rectangular": _CONFINED,
        "encased": MATERIAL_LAWS,
        "filled_tube": _laws("steel_fy_mpa"),
        "beam": _PLAIN,
        "frame_beam": _PLAIN,
    },
    equation=(
        *_CONFINEMENT,
        "confinement_k = 1 + 11.5 * rho_h * fyh_mpa / fp_mpa * hoop_over_leg_spacing"
        " * max(1 - spacing_mm / (2 * core_side_mm), 0)",
        *_PEAK,
        "steel_strain = curvature_per_mm * d_mm - top_strain",
    ),
    notes=(
        "The moment is the peak of a moment-curvature analysis: Sakino-Sun concrete with a "
        "confined core and plain cover, and elastic-perfectly-plastic steel. A beam has "
        "parabola-rectangle concrete, to a strain of 0.0035. The analysis holds at any size, and "
        "only its material laws have a range. The paper does not print the formulas for "
        "confinement: they rest on their agreement with tests."
    ),
    column=fiber,
    axial_range=_range_of(fiber_section),
    beam=beam_flexure,
    frame_beam=frame_beam_flexure,
)
FIBER_POPOVICS = Method(
    id="fiber_popovics",
    title="Fibre section analysis, Popovics concrete",
    quantity="flexure",
    source=f"{KIM}, table 2 (its Response-2000 settings)",
    provenance="paper",
    tested={"circular": _PLAIN, "rectangular": _PLAIN, "frame_beam": _PLAIN},
    equation=(
        "exponent = 0.8 + fc_mpa / 17",
        "peak_strain = fc_mpa / (6900 + 3320 * sqrt(fc_mpa)) * exponent / (exponent - 1)",
        "ft_mpa = 0.45 * fc_mpa**0.4",
        _NEUTRAL_AXIS,
    ),
    notes=(
        "The moment is the peak of a moment-curvature analysis with unconfined Popovics concrete, "
        "tensile strength and strain-hardening bars. It is not the program Response-2000, and "
        "its constants are the usual ones, not the paper's."
    ),
    column=fiber_popovics,
    frame_beam=fiber_popovics,
    axial_range=_range_of(_popovics_section),
)
