"""One-way shear by ACI 318, unfactored."""

import math
from typing import NamedTuple

from ..base.schema import Notice
from ..members import Beam, CircularColumn, FrameBeam, RcColumn
from .elementwise import Values, either, greater, lesser
from .method import Method, Working
from .ranges import BEAMS, FRAME_BEAMS, RC_SHEAR
from .steps import step_warnings

MOST_FYH = 420.0
_MOST_ROOT_FC = 8.3


class Shear2019(NamedTuple):
    """`concrete` and `web_steel` are stresses over b d; the rest is their working."""

    concrete: Values
    web_steel: Values
    root_fc: Values
    size_factor: Values
    concrete_factor: Values


def least_web_stress(fc: float) -> float:
    """The least Av fyt/(b s), table 9.6.3.4."""
    return max(0.062 * math.sqrt(fc), 0.35)


def shear_2019(
    fc: float, d: Values, rho: Values, pw: Values, fyh: float, sigma: Values, *, beam: bool
) -> Shear2019:
    """Table 22.5.5.1 and 22.5.8.5, without φ. `sigma` is N/Ag, compression positive."""
    web_stress, root_fc = pw * min(fyh, MOST_FYH), math.sqrt(fc)
    has_least = web_stress >= least_web_stress(fc)
    size_factor = lesser((2 / (1 + 0.004 * d)) ** 0.5, 1.0)
    steel_factor = 0.66 * rho ** (1 / 3)
    factor = either(has_least, greater(steel_factor, 0.17), size_factor * steel_factor)
    counted = either(has_least & beam, root_fc, min(root_fc, _MOST_ROOT_FC))
    stress = factor * counted + lesser(sigma / 6, 0.05 * fc)
    concrete = lesser(greater(stress, 0.0), 0.42 * counted)
    return Shear2019(concrete, lesser(web_stress, 0.66 * root_fc), counted, size_factor, factor)


def _effective_depth(column: RcColumn | FrameBeam) -> float:
    if column.type == "frame_beam":
        return column.bent().effective_depth
    if isinstance(column, CircularColumn):
        return 0.8 * column.diameter_mm
    return column.depth_mm - column.bar_inset


def _tension_third_area(column: RcColumn) -> float:
    """The area of the bars in the third of the depth nearest the tension face."""
    reach, limit = column.depth / 2 - column.bar_inset, column.depth / 6 * (1 - 1e-9)
    if isinstance(column, CircularColumn):
        count = column.bars.count
        inside = sum(reach * math.cos(2 * math.pi * i / count) >= limit for i in range(count))
        return max(inside, 1) * column.bars.area
    if column.bars is None:
        return 0.0
    gaps = column.bars.per_side + 1
    side_rows = sum(reach * (1 - 2 * row / gaps) >= limit for row in range(1, gaps))
    return column.bars.face_area + 2 * side_rows * column.bars.area


def column_2005(column: RcColumn | FrameBeam) -> Working:
    b, d, fc = column.width, _effective_depth(column), column.fc_mpa
    sigma0 = column.axial_load / column.gross_area
    fyh = column.hoops.fy_mpa if column.hoops else 0.0
    axial_factor = max(1 + sigma0 / (14 if sigma0 >= 0 else 3.5), 0.0)
    root_fc = math.sqrt(fc)
    if column.type != "frame_beam" or column.hoop_ratio * fyh < least_web_stress(fc):
        root_fc = min(root_fc, _MOST_ROOT_FC)
    concrete = 0.17 * axial_factor * root_fc * b * d / 1e3
    hoops = min(column.hoop_ratio * fyh, 0.66 * math.sqrt(fc)) * b * d / 1e3
    terms = {
        "b_mm": b,
        "d_mm": d,
        "fc_mpa": fc,
        "sigma0_mpa": sigma0,
        "pw": column.hoop_ratio,
        "fyh_mpa": fyh,
        "root_fc": root_fc,
        "axial_factor": axial_factor,
        "concrete_kn": concrete,
        "hoops_kn": hoops,
        "shear_kn": concrete + hoops,
    }
    if fyh <= MOST_FYH:
        return Working(terms)
    message = f"For design, ACI counts hoops up to {MOST_FYH:g} MPa; here {fyh:g} MPa is used."
    field = "stirrups.fy_mpa" if column.type == "frame_beam" else "hoops.fy_mpa"
    return Working(terms, [Notice(code="above_design_cap", field=field, message=message)])


def _edition_2019(
    b: float, d: float, fc: float, *, rho: float, pw: float, fyh: float, sigma0: float, beam: bool
) -> Working:
    fyh, least, kn_per_mpa = min(fyh, MOST_FYH), least_web_stress(fc), b * d / 1e3
    web_steel, total = ("stirrups", "section_shear_kn") if beam else ("hoops", "shear_kn")
    shear = shear_2019(fc, d, rho, pw, fyh, sigma0, beam=beam)
    terms = {
        "b_mm": b,
        "d_mm": d,
        "fc_mpa": fc,
        "root_fc": shear.root_fc,
        "rho_w": rho,
        "sigma0_mpa": sigma0,
        "pw": pw,
        "fyh_mpa": fyh,
        "least_web_stress_mpa": least,
        "lambda_s": shear.size_factor,
        "concrete_factor": shear.concrete_factor,
        "concrete_kn": shear.concrete * kn_per_mpa,
        f"{web_steel}_kn": shear.web_steel * kn_per_mpa,
        total: (shear.concrete + shear.web_steel) * kn_per_mpa,
    }

    def strength_at(web_stress: float) -> float:
        other = shear_2019(fc, d, rho, web_stress / fyh, fyh, sigma0, beam=beam)
        return float(other.concrete + other.web_steel) * kn_per_mpa

    return Working(terms, step_warnings("pw fyh", pw * fyh, least, strength_at, web_steel))


def column_2019(column: RcColumn) -> Working:
    b, d = column.width, _effective_depth(column)
    return _edition_2019(
        b,
        d,
        column.fc_mpa,
        rho=_tension_third_area(column) / (b * d),
        pw=column.hoop_ratio,
        fyh=column.hoops.fy_mpa if column.hoops else 0.0,
        sigma0=column.axial_load / column.gross_area,
        beam=False,
    )


def beam_2019(beam: Beam, _shear_span: float) -> Working:
    return _edition_2019(
        beam.width_mm,
        beam.effective_depth_mm,
        beam.fc_mpa,
        rho=beam.tension_ratio,
        pw=beam.stirrup_ratio,
        fyh=beam.stirrups.fy_mpa if beam.stirrups else 0.0,
        sigma0=0.0,
        beam=True,
    )


def frame_beam_2019(beam: FrameBeam) -> Working:
    bent = beam.bent()
    return _edition_2019(
        bent.width,
        bent.effective_depth,
        beam.fc_mpa,
        rho=bent.tension_ratio,
        pw=beam.hoop_ratio,
        fyh=beam.stirrups.fy_mpa if beam.stirrups else 0.0,
        sigma0=beam.axial_load / beam.gross_area,
        beam=True,
    )


_WEB_STEEL = "min(pw * fyh_mpa, 0.66 * sqrt(fc_mpa)) * b_mm * d_mm / 1000"
_COLUMN_SUM = (f"hoops_kn = {_WEB_STEEL}", "shear_kn = concrete_kn + hoops_kn")
_CIRCLE = "A circle has b = D and d = 0.8 D."
_ROOT_FC = (
    "In the concrete's share √fc counts up to 8.3, except in a beam with the least web steel."
)

ACI_318_05 = Method(
    id="aci_318_05",
    title="ACI 318-05",
    quantity="shear",
    source="ACI Committee 318, Building Code Requirements for Structural Concrete (2005)",
    provenance="secondary_source",
    tested={**RC_SHEAR, "frame_beam": FRAME_BEAMS},
    equation=(
        "axial_factor = max(1 + sigma0_mpa / (14 if sigma0_mpa >= 0 else 3.5), 0)",
        "concrete_kn = 0.17 * axial_factor * root_fc * b_mm * d_mm / 1000",
        *_COLUMN_SUM,
    ),
    notes=f"{_CIRCLE} {_ROOT_FC}",
    column=column_2005,
    frame_beam=column_2005,
)
ACI_318_19 = Method(
    id="aci_318_19",
    title="ACI 318-19",
    quantity="shear",
    source="ACI Committee 318, Building Code Requirements for Structural Concrete (2019)",
    provenance="secondary_source",
    tested={**RC_SHEAR, "beam": BEAMS, "frame_beam": FRAME_BEAMS},
    equation=(
        "least_web_stress_mpa = max(0.062 * sqrt(fc_mpa), 0.35)",
        "lambda_s = min(sqrt(2 / (1 + 0.004 * d_mm)), 1)",
        "concrete_factor = max(0.17, 0.66 * rho_w**(1 / 3))"
        " if pw * fyh_mpa >= least_web_stress_mpa else 0.66 * lambda_s * rho_w**(1 / 3)",
        "concrete_kn = min(max(concrete_factor * root_fc + min(sigma0_mpa / 6, 0.05 * fc_mpa), 0),"
        " 0.42 * root_fc) * b_mm * d_mm / 1000",
        *_COLUMN_SUM,
        f"stirrups_kn = {_WEB_STEEL}",
        "section_shear_kn = concrete_kn + stirrups_kn",
    ),
    notes=(
        f"{_CIRCLE} A column's ρw counts the bars in the tension third of its depth. Web steel "
        f"counts up to 420 MPa. {_ROOT_FC} The code's strut-and-tie rules for deep beams are not "
        "applied."
    ),
    column=column_2019,
    beam=beam_2019,
    frame_beam=frame_beam_2019,
)
