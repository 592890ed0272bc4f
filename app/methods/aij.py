"""The Architectural Institute of Japan's flexure and truss-and-arch equations, and NewRC's."""

import math
from functools import partial

from ..base.problems import NotApplicableError
from ..base.schema import Notice
from ..members import CircularColumn, FrameBeam, RcColumn
from .loads import require_no_axial_load
from .method import Method, Working
from .ranges import FRAME_BEAMS, RC_FLEXURE, RC_SHEAR
from .substitution import as_rectangle
from .variables import OUTSIDE_TESTED_RANGE

# Past this net steel force over b d fc, the lever arm is clearly less than 0.9 d.
_MOST_STEEL_INDEX = 0.25
_NO_HINGE = Notice(
    code="no_hinge_assumed",
    field="options.hinge_rotation",
    message=(
        "This is the truss-and-arch form without a hinge. A member that yields in flexure is "
        "weaker in its hinge: give `options.hinge_rotation`."
    ),
)


def approximate_flexure(column: RcColumn) -> Working:
    rectangle = as_rectangle(column)
    b, depth, fc = rectangle.width, rectangle.depth, column.fc_mpa
    lever = depth - 2 * rectangle.bar_inset
    if isinstance(column, CircularColumn):
        # The distance between the centroids of two half rings.
        lever = 2 / math.pi * column.bar_circle
    g1, steel, axial = lever / depth, column.bar_yield_force, column.axial_load
    concrete = b * depth * fc
    balanced, squash = 0.22 * (1 + g1) * concrete, concrete + steel
    if axial < 0:
        moment = 0.5 * (steel + axial) * lever
    elif axial <= balanced:
        moment = 0.5 * steel * lever + 0.5 * axial * depth * (1 - axial / concrete)
    else:
        at_balance = 0.5 * steel * lever + 0.024 * (1 + g1) * (3.6 - g1) * concrete * depth
        moment = at_balance * (squash - axial) / (squash - balanced)
    terms = {
        **rectangle.terms,
        "b_mm": b,
        "depth_mm": depth,
        "fc_mpa": fc,
        "g1": g1,
        "bars_kn": steel / 1e3,
        "axial_load_kn": column.axial_load_kn,
        "concrete_kn": concrete / 1e3,
        "balanced_kn": balanced / 1e3,
        "squash_kn": squash / 1e3,
        "moment_knm": max(moment, 0.0) / 1e6,
    }
    return Working(terms)


def approximate_beam_flexure(beam: FrameBeam) -> Working:
    require_no_axial_load(beam)
    bent = beam.bent()
    steel, d = bent.tension, bent.effective_depth
    terms = {"at_mm2": steel.area, "fy_mpa": steel.fy, "d_mm": d}
    terms["moment_knm"] = 0.9 * steel.yield_force * d / 1e6
    surplus = steel.yield_force - bent.compression.yield_force
    if surplus <= _MOST_STEEL_INDEX * bent.width * d * beam.fc_mpa:
        return Working(terms)
    message = "With this much tension steel the lever arm may be less than 0.9 d; use `fiber`."
    heavy = Notice(code=OUTSIDE_TESTED_RANGE, field=bent.tension_field, message=message)
    return Working(terms, [heavy])


def _truss_and_arch(
    column: RcColumn | FrameBeam, nu0: float, most_fyh: float, most_cot: float | None
) -> Working:
    """With `most_cot` None, the truss lies at 45 degrees."""
    b, depth, inset, _, pw, fyh, substitution = as_rectangle(column)
    rotation = column.options.hinge_rotation
    rp = rotation or 0.0
    nu = nu0 * max(1 - 15 * rp, 0.25)
    effective_fc, jt = nu * column.fc_mpa, depth - 2 * inset
    if column.type == "frame_beam":
        jt = depth - inset - column.bent().compression.inset
    if jt <= 0:
        message = "The bars do not fit the substitute square; use the rectangle."
        raise NotApplicableError("does_not_fit", "options.substitution", message)
    fyh = min(fyh, most_fyh)
    hoop_stress = min(pw * fyh, effective_fc / 2)
    slenderness = 2 * column.shear_span_mm / depth
    tan_theta = 1 / (math.hypot(slenderness, 1) + slenderness)
    cot_phi = 1.0
    if most_cot is not None:
        crushing = math.sqrt(effective_fc / hoop_stress - 1) if hoop_stress else math.inf
        cot_phi = min(max(most_cot - 50 * rp, 1.0), jt / (depth * tan_theta), crushing)
    beta = min((1 + cot_phi**2) * hoop_stress / effective_fc, 1.0)
    truss = b * jt * hoop_stress * cot_phi / 1e3
    arch = tan_theta * (1 - beta) * b * depth * effective_fc / 2e3
    terms = {
        **substitution,
        "b_mm": b,
        "depth_mm": depth,
        "jt_mm": jt,
        "length_mm": 2 * column.shear_span_mm,
        "fc_mpa": column.fc_mpa,
        "axial_ratio": column.axial_ratio,
        "pw": pw,
        "fyh_mpa": fyh,
        "form": "without a hinge" if rotation is None else "with a hinge",
        "hinge_rotation": rp,
        "nu0": nu0,
        "nu": nu,
        "hoop_stress_mpa": hoop_stress,
        "tan_theta": tan_theta,
        "cot_phi": cot_phi,
        "beta": beta,
        "truss_kn": truss,
        "arch_kn": arch,
        "shear_kn": truss + arch,
    }
    return Working(terms, [_NO_HINGE] if rotation is None else [])


def guideline_shear(column: RcColumn | FrameBeam, most_cot: float | None) -> Working:
    nu = 0.7 - column.fc_mpa / 200
    if nu <= 0:
        message = "Its ν = 0.7 − fc/200 holds only below 140 MPa."
        raise NotApplicableError("concrete_too_strong", "fc_mpa", message)
    return _truss_and_arch(column, nu, 25 * column.fc_mpa, most_cot)


def newrc_shear(column: RcColumn | FrameBeam) -> Working:
    if column.hoops is None:
        field = "stirrups" if column.type == "frame_beam" else "hoops"
        raise NotApplicableError("needs_hoops", field, "The NewRC equation needs hoops.")
    n, fc = column.axial_ratio, column.fc_mpa
    nu = min(1.7 * (1 + 2 * n) / math.cbrt(fc), 1.0)
    if nu <= 0:
        message = "Its ν holds only for an axial load ratio above −0.5."
        raise NotApplicableError("axial_load_out_of_range", "axial_load_kn", message)
    return _truss_and_arch(column, nu, 125 * math.sqrt(nu * fc), 2 - 3 * n)


def _shear_equation(nu: str, most_cot: str | None) -> tuple[str, ...]:
    cot_phi = (
        f"min(max({most_cot} - 50 * hinge_rotation, 1), jt_mm / (depth_mm * tan_theta),"
        " sqrt(nu * fc_mpa / hoop_stress_mpa - 1) if hoop_stress_mpa > 0 else 4)"
    )
    return (
        f"nu0 = {nu}",
        "nu = nu0 * max(1 - 15 * hinge_rotation, 0.25)",
        "hoop_stress_mpa = min(pw * fyh_mpa, nu * fc_mpa / 2)",
        "tan_theta = sqrt((length_mm / depth_mm)**2 + 1) - length_mm / depth_mm",
        f"cot_phi = {cot_phi if most_cot else 1}",
        "beta = (1 + cot_phi**2) * hoop_stress_mpa / (nu * fc_mpa)",
        "truss_kn = b_mm * jt_mm * hoop_stress_mpa * cot_phi / 1000",
        "arch_kn = tan_theta * (1 - beta) * b_mm * depth_mm * nu * fc_mpa / 2 / 1000",
        "shear_kn = truss_kn + arch_kn",
    )


_GUIDELINE = "AIJ, Design guidelines for earthquake resistant RC buildings (ultimate strength)"
_HINGE = "It takes the form without a hinge unless `options.hinge_rotation` is given."
_GUIDELINE_NOTES = (
    f"{_HINGE} The hoops' yield strength counts up to 25 fc. Axial force has no effect."
)

AIJ_APPROXIMATE = Method(
    id="aij_approximate",
    title="AIJ approximate flexure",
    quantity="flexure",
    source="AIJ, Ultimate strength and deformation capacity of buildings in seismic design (1990)",
    provenance="unconfirmed",
    tested={**RC_FLEXURE, "frame_beam": FRAME_BEAMS},
    equation=(
        "concrete_kn = b_mm * depth_mm * fc_mpa / 1000",
        "balanced_kn = 0.22 * (1 + g1) * concrete_kn",
        "squash_kn = concrete_kn + bars_kn",
        "moment_knm = depth_mm / 1000 * (0.5 * (bars_kn + axial_load_kn) * g1"
        " if axial_load_kn < 0"
        " else 0.5 * bars_kn * g1 + 0.5 * axial_load_kn * (1 - axial_load_kn / concrete_kn)"
        " if axial_load_kn <= balanced_kn"
        " else (0.5 * bars_kn * g1 + 0.024 * (1 + g1) * (3.6 - g1) * concrete_kn)"
        " * (squash_kn - axial_load_kn) / (squash_kn - balanced_kn))",
        "moment_knm = 0.9 * at_mm2 * fy_mpa * d_mm / 1000 / 1000",
    ),
    notes=(
        "g1 is the distance between the outer bars over the depth. For a circle that distance is "
        "2/π of the bar circle's diameter; the full diameter would be unsafe. A frame beam has "
        "a lever arm of 0.9 d."
    ),
    column=approximate_flexure,
    frame_beam=approximate_beam_flexure,
)
AIJ_A = Method(
    id="aij_a",
    title="AIJ method A",
    quantity="shear",
    source=_GUIDELINE,
    provenance="unconfirmed",
    tested={**RC_SHEAR, "frame_beam": FRAME_BEAMS},
    equation=_shear_equation("0.7 - fc_mpa / 200", "2"),
    notes=_GUIDELINE_NOTES,
    column=partial(guideline_shear, most_cot=2.0),
    frame_beam=partial(guideline_shear, most_cot=2.0),
)
AIJ_B = Method(
    id="aij_b",
    title="AIJ method B",
    quantity="shear",
    source=_GUIDELINE,
    provenance="unconfirmed",
    tested={**RC_SHEAR, "frame_beam": FRAME_BEAMS},
    equation=_shear_equation("0.7 - fc_mpa / 200", None),
    notes=(
        f"{_GUIDELINE_NOTES} Kim's NewRC2 is missing from this catalogue, since no source for it "
        "was found; this is its nearest relative."
    ),
    column=partial(guideline_shear, most_cot=None),
    frame_beam=partial(guideline_shear, most_cot=None),
)
NEWRC_A = Method(
    id="newrc_a",
    title="NewRC method A",
    quantity="shear",
    source="The NewRC project's shear equation; probably the NewRC1 of Kim, Zhu, Tani and Sun",
    provenance="unconfirmed",
    tested={**RC_SHEAR, "frame_beam": FRAME_BEAMS},
    equation=_shear_equation(
        "min(1.7 * (1 + 2 * axial_ratio) * fc_mpa**(-1 / 3), 1)", "2 - 3 * axial_ratio"
    ),
    notes=f"{_HINGE} Needs hoops. Their yield strength counts up to 125 √(ν0 fc).",
    column=newrc_shear,
    frame_beam=newrc_shear,
)
