"""One-way shear by ACI 318, unfactored."""

import math

from ..base.schema import Notice
from ..members import Beam, CircularColumn, RcColumn
from .method import Method, Terms, Working
from .variables import AMERICAN_SHEAR, BEAMS, RC_SHEAR

_MOST_FYH = 420.0
_MOST_ROOT_FC = 8.3


def _effective_depth(column: RcColumn) -> float:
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
    return (column.bars.per_face + 2 * side_rows) * column.bars.area


def _web_steel_kn(b: float, d: float, fc: float, pw: float, fyh: float) -> float:
    return min(pw * fyh, 0.66 * math.sqrt(fc)) * b * d / 1e3


def column_2005(column: RcColumn) -> Working:
    b, d, fc = column.width, _effective_depth(column), column.fc_mpa
    sigma0 = column.axial_load / column.gross_area
    fyh = column.hoops.fy_mpa if column.hoops else 0.0
    axial_factor = max(1 + sigma0 / (14 if sigma0 >= 0 else 3.5), 0.0)
    concrete = 0.17 * axial_factor * math.sqrt(fc) * b * d / 1e3
    hoops = _web_steel_kn(b, d, fc, column.hoop_ratio, fyh)
    terms = {
        "b_mm": b,
        "d_mm": d,
        "fc_mpa": fc,
        "sigma0_mpa": sigma0,
        "pw": column.hoop_ratio,
        "fyh_mpa": fyh,
        "axial_factor": axial_factor,
        "concrete_kn": concrete,
        "hoops_kn": hoops,
        "shear_kn": concrete + hoops,
    }
    if fyh <= _MOST_FYH:
        return Working(terms)
    message = f"For design, ACI counts hoops up to {_MOST_FYH:g} MPa; here {fyh:g} MPa is used."
    return Working(terms, [Notice(code="above_design_cap", field="hoops.fy_mpa", message=message)])


def _edition_2019(
    b: float, d: float, fc: float, *, rho: float, pw: float, fyh: float, sigma0: float | None
) -> tuple[Terms, float]:
    """The terms, and the web steel's share in kN. A beam has no `sigma0`."""
    fyh, root_fc = min(fyh, _MOST_FYH), math.sqrt(fc)
    least_stress = max(0.062 * root_fc, 0.35)
    size_factor = min(math.sqrt(2 / (1 + 0.004 * d)), 1.0)
    if pw * fyh >= least_stress:
        factor = max(0.17, 0.66 * math.cbrt(rho))
    else:
        factor = 0.66 * size_factor * math.cbrt(rho)
        if sigma0 is None:
            root_fc = min(root_fc, _MOST_ROOT_FC)
    axial_stress = min((sigma0 or 0.0) / 6, 0.05 * fc)
    stress = min(max(factor * root_fc + axial_stress, 0.0), 0.42 * root_fc)
    terms = {
        "b_mm": b,
        "d_mm": d,
        "fc_mpa": fc,
        "root_fc": root_fc,
        "rho_w": rho,
        "sigma0_mpa": sigma0 or 0.0,
        "pw": pw,
        "fyh_mpa": fyh,
        "least_web_stress_mpa": least_stress,
        "lambda_s": size_factor,
        "concrete_factor": factor,
        "concrete_kn": stress * b * d / 1e3,
    }
    return terms, _web_steel_kn(b, d, fc, pw, fyh)


def column_2019(column: RcColumn) -> Working:
    b, d = column.width, _effective_depth(column)
    terms, hoops = _edition_2019(
        b,
        d,
        column.fc_mpa,
        rho=_tension_third_area(column) / (b * d),
        pw=column.hoop_ratio,
        fyh=column.hoops.fy_mpa if column.hoops else 0.0,
        sigma0=column.axial_load / column.gross_area,
    )
    return Working(terms | {"hoops_kn": hoops, "shear_kn": terms["concrete_kn"] + hoops})


def beam_2019(beam: Beam, _shear_span: float) -> Working:
    terms, stirrups = _edition_2019(
        beam.width_mm,
        beam.effective_depth_mm,
        beam.fc_mpa,
        rho=beam.tension_ratio,
        pw=beam.stirrup_ratio,
        fyh=beam.stirrups.fy_mpa if beam.stirrups else 0.0,
        sigma0=None,
    )
    total = terms["concrete_kn"] + stirrups
    return Working(terms | {"stirrups_kn": stirrups, "section_shear_kn": total})


_WEB_STEEL = "min(pw * fyh_mpa, 0.66 * sqrt(fc_mpa)) * b_mm * d_mm / 1000"
_COLUMN_SUM = (f"hoops_kn = {_WEB_STEEL}", "shear_kn = concrete_kn + hoops_kn")
_CIRCLE = "A circle has b = D and d = 0.8 D."

ACI_318_05 = Method(
    id="aci_318_05",
    title="ACI 318-05",
    quantity="shear",
    source="ACI Committee 318, Building Code Requirements for Structural Concrete (2005)",
    provenance="secondary_source",
    tested=AMERICAN_SHEAR,
    equation=(
        "axial_factor = max(1 + sigma0_mpa / (14 if sigma0_mpa >= 0 else 3.5), 0)",
        "concrete_kn = 0.17 * axial_factor * sqrt(fc_mpa) * b_mm * d_mm / 1000",
        *_COLUMN_SUM,
    ),
    notes=_CIRCLE,
    column=column_2005,
)
ACI_318_19 = Method(
    id="aci_318_19",
    title="ACI 318-19",
    quantity="shear",
    source="ACI Committee 318, Building Code Requirements for Structural Concrete (2019)",
    provenance="secondary_source",
    tested={**RC_SHEAR, "beam": BEAMS},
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
        "counts up to 420 MPa. In a beam with less than the least web steel, √fc counts up to 8.3. "
        "The code's strut-and-tie rules for deep beams are not applied."
    ),
    column=column_2019,
    beam=beam_2019,
)
