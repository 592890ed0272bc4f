"""Shear by the modified compression field theory, in its sectional form."""

import math
from typing import NamedTuple

from ..base.schema import Notice
from ..mechanics.bounds import within
from ..members import Beam, CircularColumn, FrameBeam, RcColumn
from ..members.reinforcement import Bar
from .method import Method, Working
from .ranges import BEAMS, FRAME_BEAMS, RC_SHEAR
from .steps import step_warnings

USUAL_AGGREGATE_MM = 19.0

_STEEL_MODULUS = 200_000.0
_MOST_STRAIN = 0.003
_LEAST_SPAN_RATIO = 2.0
_HALVINGS = 36


class Field(NamedTuple):
    """The web at failure. Forces are in N."""

    shear: float
    concrete: float
    web_steel: float
    crushing: float
    strain: float
    beta: float
    cot_theta: float
    crack_spacing: float


def least_web_stress(fc: float) -> float:
    """From this pw fyh the web steel controls the cracks' spacing."""
    return 0.06 * math.sqrt(fc)


def solve(
    b: float,
    d: float,
    shear_span: float,
    fc: float,
    steel_area: float,
    web_stress: float = 0.0,
    axial_load: float = 0.0,
    aggregate: float | None = None,
) -> Field:
    """`steel_area` is that on the tension half, and `web_stress` is pw fyh."""
    dv, spacing = 0.9 * d, 300.0
    if web_stress < least_web_stress(fc):
        # Cracks run through the aggregate of strong concrete.
        interlock = (aggregate or USUAL_AGGREGATE_MM) * within((70 - fc) / 10, 0, 1)
        spacing = max(35 / (15 + interlock), 0.85) * dv
    size_factor, area = 1300 / (1000 + spacing), b * dv
    root_fc, crushing = min(math.sqrt(fc), 8.0), 0.25 * fc * area
    pull, stiffness = max(shear_span - dv, dv) / dv + 1, 2 * _STEEL_MODULUS * steel_area

    # Strength falls as the strain grows, and the strain grows with the shear: they meet once.
    least, most = 0.0, _MOST_STRAIN
    for _ in range(_HALVINGS):
        strain = (least + most) / 2
        beta = 0.4 / (1 + 1500 * strain) * size_factor
        cot = 1 / math.tan(math.radians(29 + 7000 * strain))
        shear = (beta * root_fc + web_stress * cot) * area
        shear = shear if shear < crushing else crushing
        if pull * shear - axial_load / 2 > stiffness * strain:
            least = strain
        else:
            most = strain
    concrete, web_steel = beta * root_fc * area, web_stress * cot * area
    return Field(shear, concrete, web_steel, crushing, strain, beta, cot, spacing)


def _working(
    member: RcColumn | Beam | FrameBeam, b: float, d: float, shear_span: float, steel_area: float
) -> Working:
    web: Bar | None
    if isinstance(member, Beam):
        web, pw, axial_load = member.stirrups, member.stirrup_ratio, 0.0
        web_name, total, span_field = "stirrups", "section_shear_kn", "load"
    else:
        web, pw, axial_load = member.hoops, member.hoop_ratio, member.axial_load
        web_name, total, span_field = "hoops", "shear_kn", "shear_span_mm"
        if member.type == "frame_beam":
            web_name, total = "stirrups", "section_shear_kn"
    fc, fyh = member.fc_mpa, web.fy_mpa if web else 0.0
    aggregate = member.aggregate_mm or USUAL_AGGREGATE_MM

    def field_at(web_stress: float) -> Field:
        return solve(b, d, shear_span, fc, steel_area, web_stress, axial_load, aggregate)

    field = field_at(pw * fyh)
    terms = {
        "b_mm": b,
        "d_mm": d,
        "dv_mm": 0.9 * d,
        "shear_span_mm": shear_span,
        "fc_mpa": fc,
        "at_mm2": steel_area,
        "axial_load_kn": axial_load / 1e3,
        "pw": pw,
        "fyh_mpa": fyh,
        "aggregate_mm": aggregate,
        "sze_mm": field.crack_spacing,
        "epsilon_x": field.strain,
        "beta": field.beta,
        "theta_deg": 29 + 7000 * field.strain,
        "cot_theta": field.cot_theta,
        "concrete_kn": field.concrete / 1e3,
        f"{web_name}_kn": field.web_steel / 1e3,
        "crushing_kn": field.crushing / 1e3,
        total: field.shear / 1e3,
    }
    warnings = step_warnings(
        "pw fyh", pw * fyh, least_web_stress(fc), lambda at: field_at(at).shear / 1e3, web_name
    )
    if shear_span < _LEAST_SPAN_RATIO * d:
        message = "Below a/d = 2 mcft ignores the direct strut, and so underestimates shear."
        warnings.append(Notice(code="shear_underestimated", field=span_field, message=message))
    return Working(terms, warnings)


def column_strength(column: RcColumn) -> Working:
    circular = isinstance(column, CircularColumn)
    d = 0.8 * column.depth if circular else column.depth - column.bar_inset
    return _working(column, column.width, d, column.shear_span_mm, column.bar_area / 2)


def beam_strength(beam: Beam, shear_span: float) -> Working:
    d, steel_area = beam.effective_depth_mm, beam.tension_steel.area_mm2
    return _working(beam, beam.width_mm, d, shear_span, steel_area)


def frame_beam_strength(beam: FrameBeam) -> Working:
    bent = beam.bent()
    return _working(beam, bent.width, bent.effective_depth, beam.shear_span_mm, bent.tension.area)


def _strain_line(shear: str) -> str:
    return (
        f"epsilon_x = min(max(1000 * ({shear} * (max(shear_span_mm - dv_mm, dv_mm) / dv_mm + 1)"
        " - axial_load_kn / 2) / (2 * 200000 * at_mm2), 0), 0.003)"
    )


_WEB_STEEL = "pw * fyh_mpa * cot_theta * b_mm * dv_mm / 1000"

MCFT = Method(
    id="mcft",
    title="Simplified modified compression field theory",
    quantity="shear",
    source="Bentz, Vecchio and Collins (2006), in the sectional form of CSA A23.3",
    provenance="secondary_source",
    tested={**RC_SHEAR, "beam": BEAMS, "frame_beam": FRAME_BEAMS},
    equation=(
        "dv_mm = 0.9 * d_mm",
        "sze_mm = 300 if pw * fyh_mpa >= 0.06 * sqrt(fc_mpa) else dv_mm"
        " * max(35 / (15 + aggregate_mm * min(max((70 - fc_mpa) / 10, 0), 1)), 0.85)",
        _strain_line("shear_kn"),
        _strain_line("section_shear_kn"),
        "beta = 0.4 / (1 + 1500 * epsilon_x) * 1300 / (1000 + sze_mm)",
        "theta_deg = 29 + 7000 * epsilon_x",
        "concrete_kn = beta * min(sqrt(fc_mpa), 8) * b_mm * dv_mm / 1000",
        f"hoops_kn = {_WEB_STEEL}",
        f"stirrups_kn = {_WEB_STEEL}",
        "crushing_kn = 0.25 * fc_mpa * b_mm * dv_mm / 1000",
        "shear_kn = min(concrete_kn + hoops_kn, crushing_kn)",
        "section_shear_kn = min(concrete_kn + stirrups_kn, crushing_kn)",
    ),
    notes=(
        "The strain depends on the strength, so the two are solved together. A column counts half "
        "of its bars and a beam its tension steel; a circle has b = D and d = 0.8 D. The aggregate "
        "is 19 mm unless given. It is not the program Response-2000."
    ),
    column=column_strength,
    beam=beam_strength,
    frame_beam=frame_beam_strength,
)
