"""A row of expected values for every method. Each comes from a source or a hand calculation."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004

from app.base.problems import NotApplicableError
from app.members import COLUMN, MEMBER
from app.methods import aci, eurocode, ohno_arakawa
from app.methods.catalogue import METHODS
from app.methods.evaluation import evaluate
from tests.builders import beam, circular, rectangular

EXAMPLES = json.loads(Path(__file__).with_name("circular.json").read_text())["cases"]
# These have tests of their own, in test_wakabayashi_minami.py.
PLASTIC_THEORY = {"wakabayashi_minami", "superposed_strength"}


def box(depth, inset, bar_area, pw, shear_span, **changes):
    """400 wide, with fc 24 and four bars a face whose centres lie `inset` from it."""
    bars = {"size": None, "diameter_mm": 20, "area_mm2": bar_area, "per_face": 4, "per_side": 0}
    hoops = {"size": None, "diameter_mm": 10, "area_mm2": 80, "spacing_mm": 0.4 / pw, "fy_mpa": 295}
    fields = {"depth_mm": depth, "cover_mm": inset - 20, "fc_mpa": 24, "axial_load_kn": 0}
    fields |= {"shear_span_mm": shear_span, "bars": bars | {"fy_mpa": 400}, "hoops": hoops}
    return rectangular(**fields | changes)


def pier(**changes):
    hoops = {"diameter_mm": 10, "spacing_mm": 150, "fy_mpa": 420}
    fields = {"diameter_mm": 600, "fc_mpa": 25, "axial_load_kn": 0, "shear_span_mm": 1200}
    return circular(**fields | {"hoops": hoops} | changes)


def girder(span_ratio, **changes):
    """b 200, d 400, fc 30 and pt 0.02, so that Sc = 0.82 × 1.5^⅓ × 80 = 75.09 kN."""
    load = {"shear_span_mm": 400 * span_ratio, "plate_width_mm": 80, "support_width_mm": 120}
    fields = {"width_mm": 200, "effective_depth_mm": 400, "tension_steel": {"area_mm2": 1600}}
    return beam(**fields | {"load": load} | changes)


def scanned_popovics_peak():
    """The example column's peak in kN·m, by a plain scan over planes of strain."""
    y = np.arange(0.25, 400, 0.5)
    area, bars = np.sqrt(y * (400 - y)), 200 + 171 * np.cos(np.arange(20) * np.pi / 10)
    modulus, n, k, ft = 25_084, 2.5647, 1.1539, 1.7541

    def forces(top, curvature):
        strain, steel = top - curvature * y, top - curvature * bars
        x = np.maximum(strain, 0) / 0.0019603
        concrete = 30 * n * x / (n - 1 + x ** np.where(x > 1, n * k, n))
        concrete += np.interp(strain, [-0.002, -ft / modulus, 0], [0, -ft, 0])
        hardening = np.clip((abs(steel) - 0.007) / 0.093, 0, 1)
        stress = np.minimum(2e5 * abs(steel), 436) + 218 * hardening * (2 - hardening)
        parts = np.concatenate([concrete * area, np.sign(steel) * stress * 201.06])
        return parts.sum(), parts @ (200 - np.concatenate([y, bars]))

    moments = [
        forces(top, brentq(lambda c, top=top: forces(top, c)[0] - 750e3, 1e-5, 1e-4))[1]
        for top in np.linspace(0.0025, 0.0058, 60)
    ]
    return max(moments) / 1e6


ARAKAWA = box(700, 60, 512, 0.004, 1280)
TRUSS = box(600, 70, 400, 0.002, 1500)
STIRRUPS = {"ratio": 0.002, "fy_mpa": 345}
SLENDER = {
    "width_mm": 300,
    "effective_depth_mm": 450,
    "tension_steel": {"area_mm2": 2000},
    "load": {"shear_span_mm": 1350},
}

# Method, member, and its shear in kN or its moment in kN·m.
VALUES = [
    ("ohno_arakawa_min", ARAKAWA, 430.3),
    # (0.068 × 0.95 × 42/2.12 + 0.85 × 1.0863) × 224
    ("ohno_arakawa", ARAKAWA, 493.5),
    ("aij_b", TRUSS, 259.9),
    # cot φ = 2: 217.12 + 0.09902 × (1 − 0.2119) × 1670.4
    ("aij_a", TRUSS, 347.5),
    # Rp = 0.01: ν = 0.493 and cot φ = 1.5: 162.84 + 0.09902 × (1 − 0.1621) × 1419.8
    ("aij_a", box(600, 70, 400, 0.002, 1500, options={"hinge_rotation": 0.01}), 280.6),
    # Rp = 0.06: ν = 0.145 and cot φ = 1: 108.56 + 0.09902 × (1 − 0.3391) × 417.6
    ("aij_a", box(600, 70, 400, 0.002, 1500, options={"hinge_rotation": 0.06}), 135.9),
    ("aij_b", box(600, 70, 400, 0.002, 1500, options={"hinge_rotation": 0.06}), 135.9),
    # ν = 0.5894: 217.12 + 0.09902 × (1 − 0.2086) × 1697.4
    ("newrc_a", TRUSS, 350.1),
    # ag fy = 1280 kN and g1 D = 460: 294.4, plus 0.5 × 1000 × 0.6 × (1 − 1000/5760)
    ("aij_approximate", box(600, 70, 400, 0.002, 1500, axial_load_kn=1000), 542.3),
    ("aij_approximate", box(600, 70, 400, 0.002, 1500, axial_load_kn=-640), 147.2),
    # Nb = 2238.7 and Nmax = 7040: (294.4 + 415.18) × 3040/4801.3
    ("aij_approximate", box(600, 70, 400, 0.002, 1500, axial_load_kn=4000), 449.3),
    ("aci_318_05", pier(), 244.8 + 211.1),
    # N/Ag = 3.537: 244.8 × 1.2526 + 211.1
    ("aci_318_05", pier(axial_load_kn=1000), 517.8),
    # (0.85 + 0.5895) × 288 + 211.1
    ("aci_318_19", pier(axial_load_kn=1000), 625.7),
    # √fc counts as 8.3: 0.17 × 8.3 × 288 + 211.1
    ("aci_318_05", pier(fc_mpa=100), 617.5),
    ("aci_318_19", pier(fc_mpa=100), 617.5),
    # A beam with the least stirrups keeps √fc = 10: (0.66 × 0.02^⅓ × 10 + 0.69) × 80
    ("aci_318_19", girder(3, fc_mpa=100, stirrups=STIRRUPS), 198.5),
    # Seven bars in the tension third: 0.66 × 0.8276 × 0.004887^⅓ × 5 × 288
    ("aci_318_19", pier(hoops=None), 133.5),
    # 0.66 × 0.8771 × 0.02^⅓ × √30 × 80
    ("aci_318_19", girder(3), 68.85),
    # 211.1 + 2.5/2.5 × 0.8 × 282.74, and 0.85 of that at a ductility of 4
    ("asce_41_17", pier(), 437.3),
    ("asce_41_17", pier(options={"displacement_ductility": 4}), 371.7),
    # Without hoops or axial force: 1 × 0.7844 × 0.29 × 5 × 0.8 × 282.74
    ("kowalsky_priestley", pier(hoops=None), 257.3),
    ("miyake_modified", circular(), 327.27),
    ("miyake", circular(), 354.02),
    ("sakino_sun", circular(), 307.6),
    ("fiber", circular(), 300.4),
    # The block is 0.8095 fc c, at 0.416 c: c = 113.65, and 552 × (400 − 47.27)
    ("fiber", girder(3), 194.7),
    ("fiber_popovics", circular(), scanned_popovics_peak()),
    ("satomichi", girder(1), 386.7),
    ("satomichi", girder(2.5), 106.7),
    ("satomichi", girder(3), 105.1),
    ("satomichi", girder(7), 75.09),
    # The stirrups add 0.69 × 80/1.15 = 48, times a/2.5d on a short span.
    ("satomichi", girder(3, stirrups=STIRRUPS), 153.1),
    ("satomichi", girder(1, stirrups=STIRRUPS), 405.9),
    # Web crushing: 1.25 × √30 × 80
    ("satomichi", girder(3, stirrups={"ratio": 0.03, "fy_mpa": 345}), 547.7),
    ("satomichi_5pct", girder(3), 69.39),
    ("shirato", girder(1), 525.7),
    ("shirato", girder(3), 75.09),
    ("shirato_5pct", girder(1), 346.9),
    # 0.37 × 1.3429 × 1.5 × 80 = 59.62, times 3.25 or 9.24/2.5625
    ("jra", girder(1.25), 193.8),
    ("jra_shirato", girder(1.25), 215.0),
    # 0.2 × 3.1072 × 1.1 × (1 + 0.4142 + 0.2574) × 80
    ("okamura_higai", girder(4), 91.42),
    # 0.2 × 3.9149 × 1.2574 × 1.1 × 80
    ("niwa_slender", girder(4), 86.64),
    # 0.244 × 9.655 × 2.4142 × 1.8325/2 × 80
    ("niwa_deep", girder(1), 416.9),
    ("jsce", girder(1), 315.9),
    (
        "jsce",
        girder(1.8, tension_steel={"area_mm2": 2400}, stirrups=STIRRUPS | {"ratio": 0.012}),
        283.3,
    ),
    # Below pw = 0.002 a deep beam's stirrups count for nothing.
    ("jsce", girder(1, stirrups=STIRRUPS | {"ratio": 0.0019}), 315.9),
    # 1.2574 × 1.2599 × 0.6214 × 80
    ("jsce", girder(3), 78.76),
    # 0.18 × 1.7071 × 3.9149 × 80, over β = 300/800 on the short span
    ("ec2_2004", girder(3), 96.24),
    ("ec2_2004", girder(1), 256.6),
    ("mcft", beam(**SLENDER), 133.3),
    ("mcft", beam(**SLENDER, stirrups={"ratio": 0.002, "fy_mpa": 400}), 240.2),
    # The load keeps εx at zero: (0.4 × 5 + 0.7330 × cot 29°) × 600 × 432
    ("mcft", pier(axial_load_kn=6000), 861.2),
    # Crushing: 0.25 × 30 × 300 × 405
    ("mcft", beam(**SLENDER, stirrups={"ratio": 0.04, "fy_mpa": 400}), 911.25),
    ("ec2_2023", beam(**SLENDER), 136.1),
    # The least strength, with fy 345: 11 × √(30 × 35/(345 × 400)) × 72
    ("ec2_2023", girder(6, tension_steel={"area_mm2": 160, "fy_mpa": 345}), 69.08),
    # 0.69 × 2.5 × 72
    ("ec2_2023", girder(4, stirrups=STIRRUPS), 124.2),
]


def value_of(method_id, member):
    strength = evaluate(METHODS[method_id], member)
    return strength.shear_kn if strength.moment_knm is None else strength.moment_knm


@pytest.mark.parametrize(("method_id", "member", "expected"), VALUES, ids=[v[0] for v in VALUES])
def test_value(method_id, member, expected):
    assert value_of(method_id, member) == pytest.approx(expected, rel=0.001)


def test_every_method_has_a_row():
    assert {row[0] for row in VALUES} | PLASTIC_THEORY >= set(METHODS)


@pytest.mark.parametrize("case", EXAMPLES)
def test_circular_examples(case):
    column = COLUMN.parse(case["member"])
    for method_id in ("miyake", "miyake_modified"):
        assert value_of(method_id, column) == pytest.approx(case[f"{method_id}_kn"], rel=0.001)
    for method_id in ("fiber", "sakino_sun"):
        assert value_of(method_id, column) == pytest.approx(case[f"{method_id}_knm"], rel=0.002)


def test_kowalsky_priestley_truss_and_strut():
    terms = evaluate(METHODS["kowalsky_priestley"], pier(axial_load_kn=1000)).terms
    c = evaluate(METHODS["fiber"], pier(axial_load_kn=1000)).terms["neutral_axis_mm"]
    # π/2 × 78.54 × 420 × 1.732/150 = 598.3 N for each mm that the crack crosses
    assert terms["hoops_kn"] == pytest.approx(0.5983 * (600 - c - 20), rel=0.001)
    assert terms["axial_kn"] == pytest.approx(1000 * (600 - c) / 2400)


@pytest.mark.parametrize(("fc", "area"), [(20, 200), (30, 1600), (80, 3000)])
def test_eurocode_concrete_matches_structuralcodes(fc, area):
    expected = ec2_2004.VRdc(fc, 400, area, 200, 0, 90_000, fc, gamma_c=1)
    member = girder(4, fc_mpa=fc, tension_steel={"area_mm2": area})
    assert value_of("ec2_2004", member) == pytest.approx(expected / 1e3, rel=1e-6)


@pytest.mark.parametrize("axial", [-4e5, 0, 2e5, 2e6])
def test_factored_eurocode_concrete_matches_structuralcodes(axial):
    expected = ec2_2004.VRdc(30, 400, 1600, 200, axial, 90_000, 0.85 * 20, gamma_c=1.5)
    stress = eurocode.concrete_stress(30, 400, 0.02, axial / 90_000, gamma_c=1.5, alpha_cc=0.85)
    assert stress * 80_000 == pytest.approx(max(expected, 0), rel=1e-6)


@pytest.mark.parametrize(
    "equation",
    [
        lambda d, rho, pw, sigma: aci.shear_2019(90, d, rho, pw, 500, sigma, beam=True),
        lambda d, rho, pw, sigma: (eurocode.concrete_stress(30, d, rho, sigma, gamma_c=1.5),),
        lambda d, rho, pw, sigma: eurocode.truss(30, pw, 500, gamma_c=1.5, gamma_s=1.15),
        lambda d, rho, pw, sigma: ohno_arakawa.stresses(0.068, 30, rho, d / 300, pw, 295, sigma),
    ],
)
def test_code_equations_take_arrays_of_load_cases(equation):
    cases = [(150.0, 0.002, 0.0, -30.0), (500.0, 0.01, 0.002, 0.0), (1500.0, 0.04, 0.03, 20.0)]
    together = np.transpose(equation(*np.transpose(cases)))
    assert together == pytest.approx(np.array([equation(*case) for case in cases]))


@pytest.mark.parametrize("ratio", [0.003, 0.012, 0.04])
def test_eurocode_stirrups_match_structuralcodes_at_the_best_angle(ratio):
    expected = max(
        min(
            ec2_2004.VRds(ratio * 200 * 100, 100, 360, angle, 345, gamma_s=1),
            ec2_2004.VRdmax(200, 360, 30, angle, 0, 90_000, 30),
        )
        for angle in (21.8 + step * 0.01 for step in range(2320))
    )
    member = girder(4, stirrups={"ratio": ratio, "fy_mpa": 345})
    assert value_of("ec2_2004", member) == pytest.approx(expected / 1e3, rel=0.001)


@pytest.mark.parametrize(
    ("options", "width", "pw"),
    [
        # Two legs give 56.55 mm² every 60 mm.
        ({}, 314.16, 0.003),
        ({"substitution": "square"}, 354.49, 0.002659),
        ({"hoop_ratio": "pw1"}, 314.16, 0.002356),
        ({"substitution": "square", "hoop_ratio": "pw3"}, 354.49, 0.002088),
        ({"hoop_ratio": "pw5"}, 314.16, 0.002356),
    ],
)
def test_substitution(options, width, pw):
    terms = evaluate(METHODS["ohno_arakawa"], circular(options=options)).terms
    assert (terms["b_mm"], terms["pw"]) == pytest.approx((width, pw), rel=0.001)
    assert terms["pt"] * terms["b_mm"] * terms["d_mm"] == pytest.approx(6 * 201.06, rel=0.001)


@pytest.mark.parametrize("method_id", ["aci_318_05", "aci_318_19", "miyake", "ohno_arakawa"])
def test_tension_drives_the_concrete_term_to_zero_and_no_lower(method_id):
    column = circular(axial_load_kn=-5000, bars={"count": 30, "diameter_mm": 25, "fy_mpa": 490})
    strength = evaluate(METHODS[method_id], column)
    assert strength.terms["concrete_kn"] == 0
    assert strength.shear_kn == strength.terms["hoops_kn"] > 0


@pytest.mark.parametrize(
    ("method_id", "member", "code"),
    [
        ("miyake", circular(diameter_mm=1036), "diameter_too_large"),
        ("miyake", rectangular(), "wrong_member_type"),
        ("newrc_a", circular(hoops=None), "needs_hoops"),
        ("aij_a", circular(fc_mpa=150), "concrete_too_strong"),
        ("niwa_deep", beam(), "needs_plate_widths"),
        ("ohno_arakawa", rectangular(bars=None, hoops=None), "needs_bars"),
    ],
)
def test_a_method_that_cannot_apply_gives_no_number(method_id, member, code):
    with pytest.raises(NotApplicableError) as refusal:
        evaluate(METHODS[method_id], member)
    assert refusal.value.errors[0].code == code


@pytest.mark.parametrize(
    ("method_id", "member", "code", "field"),
    [
        ("miyake_modified", circular(shear_span_mm=1600), "outside_tested_range", "shear_span_mm"),
        ("miyake_modified", circular(diameter_mm=900), "outside_tested_range", "diameter_mm"),
        ("fiber", rectangular(fc_mpa=140), "outside_tested_range", "fc_mpa"),
        ("fiber", rectangular(fc_mpa=100), "high_strength_concrete", "fc_mpa"),
        ("ohno_arakawa", rectangular(axial_load_kn=2400), "above_design_cap", "axial_load_kn"),
        ("satomichi", girder(3, fc_mpa=130), "outside_tested_range", "fc_mpa"),
        (
            "satomichi",
            girder(3, stirrups={"ratio": 0.03, "fy_mpa": 345}),
            "outside_tested_range",
            "stirrups",
        ),
        ("satomichi", girder(2.45), "near_discontinuity", "load"),
        ("jsce", girder(1.95), "near_discontinuity", "load"),
        ("jsce", girder(1.5, stirrups=STIRRUPS), "near_discontinuity", "stirrups"),
        ("mcft", girder(1.5), "shear_underestimated", "load"),
        ("aij_a", TRUSS, "no_hinge_assumed", "options.hinge_rotation"),
        (
            "miyake",
            circular(options={"hinge_rotation": 0.02}),
            "ductility_ignored",
            "options.hinge_rotation",
        ),
        (
            "jsce",
            girder(3, options={"displacement_ductility": 4}),
            "ductility_ignored",
            "options.displacement_ductility",
        ),
        ("jra", girder(3, fc_mpa=70), "held_at_table_end", "fc_mpa"),
        ("fiber", girder(2), "flexure_underestimated", "load"),
    ],
)
def test_warnings(method_id, member, code, field):
    warnings = evaluate(METHODS[method_id], member).warnings
    assert (code, field) in [(each.code, each.field) for each in warnings]


@pytest.mark.parametrize(("spacing", "root_fc"), [(100, 10), (300, 8.3)])
def test_aci_2005_lifts_its_cap_for_a_beam_with_the_least_stirrups(spacing, root_fc):
    # pw fyh is 1.2 or 0.4 MPa, and the least is 0.062 √100 = 0.62.
    stirrups = {"area_mm2": 80, "diameter_mm": 10, "spacing_mm": spacing, "fy_mpa": 300}
    bars = [{"count": 4, "diameter_mm": 25, "fy_mpa": 400, "inset_mm": 70}]
    section = {"width_mm": 400, "depth_mm": 700, "cover_mm": 40, "shear_span_mm": 3000}
    member = MEMBER.parse(
        {"type": "frame_beam", "fc_mpa": 100, "bottom_bars": bars, "stirrups": stirrups, **section}
    )
    terms = evaluate(METHODS["aci_318_05"], member).terms
    assert terms["concrete_kn"] == pytest.approx(0.17 * root_fc * 400 * 0.63)
