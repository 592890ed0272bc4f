"""A beam's skeleton: an ordinary column's, with each direction bending its own bars."""

from ...mechanics.materials import PARABOLA_END_STRAIN
from ...members import Beam
from ...members.beams import CompressionSteel, TensionSteel
from ...methods.sections import beam_section
from . import ordinary
from .cantilever import Cantilever, Corner, Verdict, beam_cantilever
from .formulas import Formulas, Values, quantities


def beam_side(
    member: Cantilever, verdict: Verdict, formulas: Formulas
) -> tuple[list[Corner], Values]:
    fitted = quantities(formulas, ordinary.variables(member, verdict))
    corners = ordinary.corners(member, verdict, fitted)
    if verdict.mode == "shear" and not member.hoop_ratio:
        # Nothing crosses the diagonal crack, and no axial load holds it shut.
        to_peak = corners[2][1]
        corners[3:] = (("N", 1.05 * to_peak, corners[3][2]), ("R", 1.2 * to_peak, corners[4][2]))
    return corners, fitted


def reverse_side(
    beam: Beam, sagging: Cantilever, verdict: Verdict, shear_kn: float, formulas: Formulas
) -> list[Corner]:
    """The side that stretches the compression face. It is never more ductile than the mode."""
    depth, span, top = sagging.depth, sagging.span, beam.compression_steel
    fy = top.fy_mpa if top else sagging.fy
    # Built without validation: there may be no top bars at all.
    upturned = beam.model_copy(
        update={
            "effective_depth_mm": depth - top.depth_mm if top else depth,
            "tension_steel": TensionSteel.model_construct(area_mm2=top.area_mm2 if top else 0.0),
            "compression_steel": CompressionSteel.model_construct(
                area_mm2=beam.tension_steel.area_mm2,
                depth_mm=depth - beam.effective_depth_mm,
                fy_mpa=sagging.fy,
            ),
        }
    )
    member = beam_cantilever(upturned, depth, span, fy)
    most = verdict.peak_kn if verdict.mode == "shear" else shear_kn
    state = top and beam_section(upturned, fy).at_top_strain(0.0, PARABOLA_END_STRAIN)
    if not state or state.moment <= 0:
        force = min(member.cracking_force / 1e3, most)
        cracking = force * 1e3 / member.stiffness
        return [
            ("C", cracking, force),
            ("Y", 1.2 * cracking, force),
            ("R", 2 * cracking, ordinary.RESIDUAL * force),
        ]
    flexure = state.moment / span / 1e3
    if flexure > most:
        verdict = Verdict(most, flexure, "shear", 1.0, 0.0)
    else:
        verdict = verdict._replace(peak_kn=flexure, flexure_kn=flexure)
    return beam_side(member, verdict, formulas)[0]
