"""The modified Ohno-Arakawa shear equation."""

from functools import partial
from typing import NamedTuple

from ..base.schema import Notice
from ..members import FrameBeam, RcColumn
from .elementwise import Values, greater, lesser
from .method import Method, Working
from .ranges import FRAME_BEAMS, RC_SHEAR
from .substitution import as_rectangle

MEAN_K = 0.068
LOWER_BOUND_K = 0.053
PRACTICE_HOOP_RATIO = 0.012
PRACTICE_AXIAL_RATIO = 0.4


class Stresses(NamedTuple):
    """`concrete` and `web_steel` are stresses over b j, with j = 7d/8."""

    concrete: Values
    web_steel: Values
    # M/(Q d) as it was counted, and the concrete's share before the axial term.
    span_ratio: Values
    tau_c: Values


def stresses(
    k: float, fc: float, pt: Values, span_ratio: Values, pw: Values, fyh: float, sigma: Values
) -> Stresses:
    """`pt` and `pw` are fractions. Design caps on pw, fyh and `sigma` are the caller's."""
    span_ratio = lesser(greater(span_ratio, 1.0), 3.0)
    tau = k * (100 * pt) ** 0.23 * (fc + 18) / (span_ratio + 0.12)
    return Stresses(greater(tau + 0.1 * sigma, 0.0), 0.85 * (pw * fyh) ** 0.5, span_ratio, tau)


def strength(column: RcColumn | FrameBeam, k: float) -> Working:
    b, depth, inset, tension_area, pw, fyh, substitution = as_rectangle(column)
    fc, d = column.fc_mpa, depth - inset
    j, pt = 7 * d / 8, tension_area / (b * d)
    sigma0 = column.axial_load / column.gross_area
    shear = stresses(k, fc, pt, column.shear_span_mm / d, pw, fyh, sigma0)
    concrete, hoops = shear.concrete * b * j / 1e3, shear.web_steel * b * j / 1e3
    terms = {
        **substitution,
        "b_mm": b,
        "d_mm": d,
        "shear_span_mm": column.shear_span_mm,
        "fc_mpa": fc,
        "pt": pt,
        "pw": pw,
        "fyh_mpa": fyh,
        "sigma0_mpa": sigma0,
        "j_mm": j,
        "a_over_d": shear.span_ratio,
        "tau_c_mpa": shear.tau_c,
        "concrete_kn": concrete,
        "hoops_kn": hoops,
        "shear_kn": concrete + hoops,
    }
    warnings = []
    if pw > PRACTICE_HOOP_RATIO:
        web_steel = "stirrups" if column.type == "frame_beam" else "hoops"
        warnings.append(_uncapped(web_steel, f"pw at {PRACTICE_HOOP_RATIO}", f"{pw:.4f}"))
    if sigma0 > PRACTICE_AXIAL_RATIO * fc:
        cap = f"the axial stress at {PRACTICE_AXIAL_RATIO} fc"
        warnings.append(_uncapped("axial_load_kn", cap, f"{sigma0 / fc:.2f} fc"))
    return Working(terms, warnings)


def _uncapped(field: str, cap: str, value: str) -> Notice:
    message = f"Design practice caps {cap} in the Ohno-Arakawa equation; here {value} is used."
    return Notice(code="above_design_cap", field=field, message=message)


def _method(method_id: str, title: str, k: float) -> Method:
    return Method(
        id=method_id,
        title=title,
        quantity="shear",
        source="Ohno and Arakawa, with Hirosawa and Goto's (1971) axial term",
        provenance="secondary_source",
        tested={**RC_SHEAR, "frame_beam": FRAME_BEAMS},
        equation=(
            "j_mm = 7 * d_mm / 8",
            "a_over_d = min(max(shear_span_mm / d_mm, 1), 3)",
            f"tau_c_mpa = {k} * (100 * pt)**0.23 * (fc_mpa + 18) / (a_over_d + 0.12)",
            "concrete_kn = max(tau_c_mpa + 0.1 * sigma0_mpa, 0) * b_mm * j_mm / 1000",
            "hoops_kn = 0.85 * sqrt(pw * fyh_mpa) * b_mm * j_mm / 1000",
            "shear_kn = concrete_kn + hoops_kn",
        ),
        notes=(
            "A circle is replaced by a rectangle, with count/4 + 1 of its bars in tension. "
            "A frame beam counts its web, and all the layers on its tension face."
        ),
        column=partial(strength, k=k),
        frame_beam=partial(strength, k=k),
    )


OHNO_ARAKAWA = _method("ohno_arakawa", "Ohno-Arakawa, mean", MEAN_K)
OHNO_ARAKAWA_MIN = _method("ohno_arakawa_min", "Ohno-Arakawa, lower bound", LOWER_BOUND_K)
