"""Seismic shear equations whose strength falls with ductility: ASCE 41 and Kowalsky-Priestley."""

import math

from ..mechanics.bounds import within
from ..members import CircularColumn, RcColumn
from .fiber import fiber_section, peak_state
from .method import Method, Working
from .ranges import CIRCULAR_SHEAR, RC_SHEAR

_LEAST_K = 0.7
_LEAST_GAMMA = 0.05


def asce_41(column: RcColumn) -> Working:
    d, area, root_fc = 0.8 * column.depth, column.gross_area, math.sqrt(column.fc_mpa)
    ductility = column.options.displacement_ductility
    span_ratio = within(column.shear_span_mm / d, 2, 4)
    compression = max(column.axial_load, 0.0)
    axial_factor = math.sqrt(1 + compression / (0.5 * root_fc * area))
    concrete = 0.5 * root_fc / span_ratio * axial_factor * 0.8 * area / 1e3
    k = within(1 - 0.075 * (ductility - 2), _LEAST_K, 1)
    terms = {
        "d_mm": d,
        "shear_span_mm": column.shear_span_mm,
        "ag_mm2": area,
        "fc_mpa": column.fc_mpa,
        "compression_kn": compression / 1e3,
        "displacement_ductility": ductility,
        "a_over_d": span_ratio,
        "k": k,
        "concrete_kn": concrete,
    }
    steel = 0.0
    if hoops := column.hoops:
        alpha = within(4 * (1 - hoops.spacing_mm / d), 0, 1)
        steel = alpha * hoops.set_area * hoops.fy_mpa * d / hoops.spacing_mm / 1e3
        terms.update(
            av_mm2=hoops.set_area, fyh_mpa=hoops.fy_mpa, spacing_mm=hoops.spacing_mm, alpha=alpha
        )
    total = concrete + steel
    terms.update(hoops_kn=steel, fully_degraded_kn=_LEAST_K * total, shear_kn=k * total)
    return Working(terms)


def kowalsky_priestley(column: CircularColumn) -> Working:
    diameter, span, area = column.diameter_mm, column.shear_span_mm, column.gross_area
    ductility = column.options.displacement_ductility
    c = within(peak_state(column, fiber_section(column)).neutral_axis, 0, diameter)
    alpha = within(3 - span / diameter, 1, 1.5)
    beta = min(0.5 + 20 * column.bar_area / area, 1.0)
    gamma = within(0.37 - 0.04 * ductility, _LEAST_GAMMA, 0.29)
    concrete = alpha * beta * gamma * math.sqrt(column.fc_mpa) * 0.8 * area / 1e3
    axial = max(column.axial_load_kn, 0.0) * (diameter - c) / (2 * span)
    terms = {
        "diameter_mm": diameter,
        "shear_span_mm": span,
        "ag_mm2": area,
        "fc_mpa": column.fc_mpa,
        "rho_l": column.bar_area / area,
        "axial_load_kn": column.axial_load_kn,
        "displacement_ductility": ductility,
        "neutral_axis_mm": c,
        "alpha": alpha,
        "beta": beta,
        "gamma": gamma,
        "concrete_kn": concrete,
        "axial_kn": axial,
    }
    steel = 0.0
    if hoops := column.hoops:
        leg, crossed = hoops.set_area / 2, max(diameter - c - column.hoop_inset, 0.0)
        steel = math.pi / 2 * leg * hoops.fy_mpa * crossed * math.sqrt(3) / hoops.spacing_mm / 1e3
        terms.update(
            ah_mm2=leg, fyh_mpa=hoops.fy_mpa, spacing_mm=hoops.spacing_mm, cov_mm=column.hoop_inset
        )
    degraded = concrete * _LEAST_GAMMA / gamma + steel + axial
    terms.update(hoops_kn=steel, fully_degraded_kn=degraded, shear_kn=concrete + steel + axial)
    return Working(terms)


ASCE_41_17 = Method(
    id="asce_41_17",
    title="ASCE 41-17",
    quantity="shear",
    source="ASCE/SEI 41-17, Seismic Evaluation and Retrofit of Existing Buildings",
    provenance="secondary_source",
    tested=RC_SHEAR,
    equation=(
        "a_over_d = min(max(shear_span_mm / d_mm, 2), 4)",
        "k = min(max(1 - 0.075 * (displacement_ductility - 2), 0.7), 1)",
        "concrete_kn = 0.5 * sqrt(fc_mpa) / a_over_d"
        " * sqrt(1 + 1000 * compression_kn / (0.5 * sqrt(fc_mpa) * ag_mm2)) * 0.8 * ag_mm2 / 1000",
        "alpha = min(max(4 * (1 - spacing_mm / d_mm), 0), 1)",
        "hoops_kn = alpha * av_mm2 * fyh_mpa * d_mm / spacing_mm / 1000",
        "fully_degraded_kn = 0.7 * (concrete_kn + hoops_kn)",
        "shear_kn = k * (concrete_kn + hoops_kn)",
    ),
    notes="d is 0.8 of the depth. Axial tension counts as no axial force.",
    column=asce_41,
)
KOWALSKY_PRIESTLEY = Method(
    id="kowalsky_priestley",
    title="Kowalsky-Priestley",
    quantity="shear",
    source=(
        "Kowalsky and Priestley (2000), Improved analytical model for shear strength of circular "
        "reinforced concrete columns in seismic regions"
    ),
    provenance="secondary_source",
    tested={"circular": CIRCULAR_SHEAR},
    equation=(
        "alpha = min(max(3 - shear_span_mm / diameter_mm, 1), 1.5)",
        "beta = min(0.5 + 20 * rho_l, 1)",
        "gamma = min(max(0.37 - 0.04 * displacement_ductility, 0.05), 0.29)",
        "concrete_kn = alpha * beta * gamma * sqrt(fc_mpa) * 0.8 * ag_mm2 / 1000",
        "hoops_kn = pi / 2 * ah_mm2 * fyh_mpa * max(diameter_mm - neutral_axis_mm - cov_mm, 0)"
        " * sqrt(3) / spacing_mm / 1000",
        "axial_kn = max(axial_load_kn, 0) * (diameter_mm - neutral_axis_mm) / (2 * shear_span_mm)",
        "fully_degraded_kn = concrete_kn * 0.05 / gamma + hoops_kn + axial_kn",
        "shear_kn = concrete_kn + hoops_kn + axial_kn",
    ),
    notes="The neutral axis is that of `fiber` at its peak, within the section. √3 is cot 30°.",
    column=kowalsky_priestley,
)
