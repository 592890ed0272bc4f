"""A column's hinge parameters by ASCE 41-17 and by Haselton, for use in other programs."""

import math

from ...mechanics.bounds import within
from ...mechanics.materials import concrete_modulus
from ...members import CircularColumn, RcColumn
from ...methods.degrading import asce_41
from .cantilever import gross_inertia

Hinge = dict[str, float | str]

_ASCE_HOOP_RATIOS = (0.0005, 0.0175)
_HASELTON_MOST_AXIAL_RATIO = 0.7
_HASELTON_HOOP_RATIOS = (0.002, 0.02)


def hinge_parameters(column: RcColumn, moment_knm: float, in_shear: bool) -> dict[str, Hinge]:
    """`moment_knm` is the flexural strength, which both models take for the yield moment."""
    return {
        "asce_41_17": _asce_41(column, moment_knm),
        "haselton": _haselton(column, moment_knm, in_shear),
    }


def _asce_41(column: RcColumn, moment_knm: float) -> Hinge:
    circular = isinstance(column, CircularColumn)
    terms = asce_41(column).terms
    shear_strength, yield_shear = (
        terms["concrete_kn"] + terms["hoops_kn"],
        moment_knm * 1e3 / column.shear_span_mm,
    )
    n, hoop_ratio = max(column.axial_ratio, 0.0), min(column.hoop_ratio, _ASCE_HOOP_RATIOS[1])
    shear_ratio = max(yield_shear / shear_strength, 0.2)
    hinge: Hinge = {
        "source": f"ASCE/SEI 41-17, table {'10-9' if circular else '10-8'}",
        "provenance": "unconfirmed" if circular else "secondary_source",
        "axial_ratio": n,
        "hoop_ratio": hoop_ratio,
        "shear_ratio": shear_ratio,
        "moment_knm": moment_knm / max(shear_ratio, 1.0),
        "effective_stiffness_ratio": within(n + 0.2, 0.3, 0.7),
    }
    if column.hoops is None or hoop_ratio < _ASCE_HOOP_RATIOS[0]:
        hinge["note"] = (
            f"The table gives no rotations below a hoop ratio of {_ASCE_HOOP_RATIOS[0]}."
        )
        return hinge
    hoop_index = hoop_ratio * column.hoops.fy_mpa / column.fc_mpa

    def rotations(n: float) -> tuple[float, float]:
        if circular:
            a = max(0.06 - 0.06 * n + 1.3 * hoop_ratio - 0.037 * shear_ratio, 0.0)
        else:
            a = max(0.042 - 0.043 * n + 0.63 * hoop_ratio - 0.023 * shear_ratio, 0.0)
        b = (0.65 if circular else 0.5) / (5 + min(n, 0.5) / (0.8 * hoop_index)) - 0.01
        return a, max(max(b, a) * within((0.7 - n) / 0.2, 0.0, 1.0), a)

    a, b = rotations(n)
    _, accepted = rotations(max(n, 0.1))
    return hinge | {
        "a_rad": a,
        "b_rad": b,
        "c": max(0.24 - 0.4 * n, 0.0),
        "immediate_occupancy_rad": min(0.15 * a, 0.005),
        "life_safety_rad": 0.5 * accepted,
        "collapse_prevention_rad": 0.7 * accepted,
        "note": (
            "Plastic rotations, for well-anchored hoops and bars without short splices. "
            "The moment is the flexural strength, or less if the standard's shear governs. "
            "The stiffness ratio is unconfirmed."
        ),
    }


def _haselton(column: RcColumn, moment_knm: float, in_shear: bool) -> Hinge:
    n, fc, span = max(column.axial_ratio, 0.0), column.fc_mpa, column.shear_span_mm
    hoops = 0.02 + 40 * min(column.hoop_ratio, _HASELTON_HOOP_RATIOS[1])
    stiffness_ratio = within(-0.07 + 0.59 * n + 0.07 * span / column.depth, 0.2, 0.6)
    rigidity = stiffness_ratio * concrete_modulus(fc) * gross_inertia(column)
    notes = ["A monotonic backbone, with bar slip; cyclic loss of strength comes from lambda."]
    if in_shear:
        notes.append("It was calibrated on columns that yield, but this one fails in shear first.")
    if isinstance(column, CircularColumn):
        notes.append("It was calibrated on rectangular columns only.")
    least, most = _HASELTON_HOOP_RATIOS
    if not (
        least <= column.hoop_ratio <= most and 0 <= column.axial_ratio <= _HASELTON_MOST_AXIAL_RATIO
    ):
        notes.append(
            f"Its tests have axial ratios from 0 to {_HASELTON_MOST_AXIAL_RATIO} and hoop ratios "
            f"from {least} to {most}; this column lies outside. Further hoops are not counted."
        )
    hinge: Hinge = {
        "source": "Haselton, Liel, Taylor Lange and Deierlein (2008), PEER report 2007/03",
        "provenance": "secondary_source",
        "yield_moment_knm": moment_knm,
        "yield_rotation_rad": moment_knm * 1e6 * span / (3 * rigidity),
        "effective_stiffness_ratio": stiffness_ratio,
        "capping_moment_ratio": max(1.25 * math.pow(0.89, n) * math.pow(0.91, 0.01 * fc), 1.0),
        "plastic_rotation_rad": (
            0.13 * 1.55 * math.pow(0.13, n) * math.pow(hoops, 0.65) * math.pow(0.57, 0.01 * fc)
        ),
        "post_capping_rotation_rad": min(0.76 * math.pow(0.031, n) * math.pow(hoops, 1.02), 0.1),
    }
    if column.hoops:
        spacing_ratio = column.hoops.spacing_mm / (column.depth - column.bar_inset)
        hinge["lambda"] = 170.7 * math.pow(0.27, n) * math.pow(0.1, spacing_ratio)
    hinge["note"] = " ".join(notes)
    return hinge
