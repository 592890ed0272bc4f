import json
import math
import statistics
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.base.problems import NotApplicableError
from app.members import COLUMN
from app.members.examples import ENCASED, FILLED_TUBE
from app.methods.evaluation import evaluate
from app.methods.plastic_parts import axial_range
from app.methods.superposed import SUPERPOSED_STRENGTH
from app.methods.wakabayashi_minami import WAKABAYASHI_MINAMI
from tests.builders import changed, spread
from tests.methods.test_properties import lines_that_apply
from tests.shared_data import needs_data, rows

CASES = json.loads(Path(__file__).with_name("plastic.json").read_text())["cases"]
METHODS = (WAKABAYASHI_MINAMI, SUPERPOSED_STRENGTH)
PLAIN = {
    "type": "rectangular",
    "width_mm": 500,
    "depth_mm": 500,
    "fc_mpa": 20,
    "shear_span_mm": 500,
    "axial_load_kn": 2500,
}
# b D fc = 5000 kN, μt = 0.2, μw = 0.05, D1 = 0.8 and η = 2.
PAPERS = PLAIN | {
    "cover_mm": 27.5,
    "bars": {"per_face": 5, "diameter_mm": 25, "area_mm2": 500, "fy_mpa": 400},
    "hoops": {"diameter_mm": 10, "area_mm2": 80, "spacing_mm": 96, "fy_mpa": 300},
}


def combined(base, **changes):
    return evaluate(WAKABAYASHI_MINAMI, COLUMN.parse(changed(base, **changes)))


def flexure(base, **changes):
    return evaluate(SUPERPOSED_STRENGTH, COLUMN.parse(changed(base, **changes)))


def codes(strength):
    return [each.code for each in strength.warnings]


@pytest.mark.parametrize("case", CASES)
def test_examples_from_a_direct_search(case):
    expected = case["wakabayashi_minami_kn"]
    assert combined(case["member"]).shear_kn == pytest.approx(expected, rel=1e-4)


def test_the_plateau_by_hand():
    terms = combined(PAPERS).terms
    assert (terms["zone"], terms["failure_mode"]) == ("d", "shear")
    assert terms["truss_shear_kn"] == pytest.approx(0.05 * 0.8 * 5000)
    assert terms["arch_shear_kn"] == pytest.approx(0.45 * (math.sqrt(5) - 2) * 5000)
    assert (terms["truss_axial_kn"], terms["arch_axial_kn"]) == pytest.approx((250, 2250))
    assert terms["mu_w0"] == pytest.approx(0.2)
    assert terms["pw_for_flexure"] == pytest.approx(0.2 * 20 / 300)


def test_the_zones_and_modes_from_tension_to_compression():
    # n1 to n6 are −0.191, −0.071, 0.19, 0.79, 1.015 and 1.150, by eqs. 2.51 to 2.63.
    found = [
        combined(PAPERS, axial_load_kn=5000 * n).terms for n in (-0.3, -0.1, 0, 0.5, 0.9, 1.1, 1.3)
    ]
    assert "".join(each["zone"] for each in found) == "abcdefg"
    assert [each["failure_mode"] == "shear" for each in found] == [0, 0, 1, 1, 1, 0, 0]


@pytest.mark.parametrize(("spacing", "mode"), [(24.1, "shear"), (23.9, "flexure")])
def test_flexure_takes_over_at_the_stated_hoop_ratio(spacing, mode):
    terms = combined(PAPERS, hoops={"spacing_mm": spacing}).terms
    assert terms["failure_mode"] == mode
    assert (terms["pw"] > terms["pw_for_flexure"]) == (mode == "flexure")


@pytest.mark.parametrize(("span", "cause"), [(150, "struts"), (25, "too short")])
def test_no_amount_of_hoops_makes_a_squat_column_flexural(span, cause):
    hoops = {"spacing_mm": 10, "legs": 20}
    terms = combined(PAPERS, shear_span_mm=span, hoops=hoops, axial_load_kn=2000).terms
    assert terms["mu_w"] > terms["mu_w0"]
    assert terms["failure_mode"] == "shear"
    assert cause in terms["failure_mode_basis"]
    assert "pw_for_flexure" not in terms


def test_without_hoops_the_arch_carries_all():
    terms = combined(PAPERS, hoops=None).terms
    assert terms["shear_kn"] == pytest.approx((math.sqrt(5) - 2) / 2 * 5000)
    assert terms["failure_mode"] == "shear"


def test_plain_concrete():
    strength = combined(PLAIN)
    assert strength.shear_kn == pytest.approx((math.sqrt(5) - 2) / 2 * 5000)
    assert strength.terms["failure_mode"] == "flexure"
    assert flexure(PLAIN).moment_knm == pytest.approx(2500 * 0.125)
    unloaded = combined(PLAIN, axial_load_kn=0)
    assert unloaded.shear_kn == 0
    assert "no_strength" in codes(unloaded)


@pytest.mark.parametrize(("span", "mode"), [(150, "shear"), (1500, "flexure")])
def test_a_tube_fails_in_shear_when_its_walls_near_their_plastic_shear(span, mode):
    assert combined(FILLED_TUBE, shear_span_mm=span).terms["failure_mode"] == mode


def test_web_and_flanges_have_their_own_strengths():
    # The flanges can carry this moment, so the web, 268 × 9, yields in pure shear.
    for web_fy in (235, 325):
        terms = combined(ENCASED, shear_span_mm=300, steel={"web_fy_mpa": web_fy}).terms
        assert terms["steel_shear_kn"] == pytest.approx(2412 * web_fy / math.sqrt(3) / 1e3)
        assert terms["mu_flange"] == pytest.approx(3200 * 325 / (600 * 600 * 30))


def test_superposed_strength_by_hand():
    # Bars 1000 kN × 0.4 m, and a stress block: 1000 × (0.25 − 0.05).
    assert flexure(PAPERS, axial_load_kn=1000).moment_knm == pytest.approx(600)
    # At the peak the tube has its plastic moment, 1.5 t d² fy, and the core b d² fc/8.
    peak = flexure(FILLED_TUBE, axial_load_kn=282**2 * 30 / 2e3)
    assert peak.moment_knm == pytest.approx((1.5 * 9 * 291**2 * 325 + 282**3 * 30 / 8) / 1e6)
    round_peak = flexure(
        FILLED_TUBE, steel={"shape": "circular_tube"}, axial_load_kn=math.pi * 141**2 * 30 / 2e3
    )
    assert round_peak.terms["steel_moment_knm"] == pytest.approx(9 * 291**2 * 325 / 1e6)


@pytest.mark.parametrize("shape", ["h_strong", "h_weak", "square_tube", "circular_tube"])
@pytest.mark.parametrize("load", [-1500, 0, 2500, 6000])
def test_the_curve_becomes_the_plain_one_as_the_steel_shrinks(shape, load):
    column = COLUMN.parse(PAPERS | {"axial_load_kn": load})
    plain = evaluate(WAKABAYASHI_MINAMI, column).shear_kn
    tube = {"size_mm": 200, "thickness_mm": 9, "fy_mpa": 325, "filled": False}
    steel = (tube if "tube" in shape else ENCASED["steel"]) | {"shape": shape}
    encased = COLUMN.parse(PAPERS | {"axial_load_kn": load, "type": "encased", "steel": steel})
    for scale in (1e-2, 1e-4, 1e-6):
        # Smaller than any shape that a user may send.
        sizes = {name: size * scale for name, size in steel.items() if name.endswith("_mm")}
        shrunk = encased.model_copy(update={"steel": encased.steel.model_copy(update=sizes)})
        assert evaluate(WAKABAYASHI_MINAMI, shrunk).shear_kn == pytest.approx(plain, rel=scale)


@pytest.mark.parametrize("strength", [combined, flexure])
def test_side_bars_are_left_out_with_a_warning(strength):
    without, with_side_bars = strength(PAPERS), strength(PAPERS, bars={"per_side": 3})
    assert with_side_bars.shear_kn == without.shear_kn
    assert "side_bars_ignored" in codes(with_side_bars)
    assert "side_bars_ignored" not in codes(without)
    with pytest.raises(NotApplicableError, match="from -2000 to 7000 kN"):
        strength(PAPERS, bars={"per_side": 3}, axial_load_kn=7500)


@st.composite
def columns(draw):
    member = draw(st.sampled_from([PLAIN, PAPERS, *(case["member"] for case in CASES)]))
    changes = {"shear_span_mm": draw(spread(20, 200_000)), "fc_mpa": draw(spread(5, 250))}
    if "hoops" in member:
        changes["hoops"] = draw(st.sampled_from([None, {}, {"legs": 30}]))
    if "steel" in member:
        changes["steel"] = {"fy_mpa": draw(spread(120, 2300))}
    column = COLUMN.parse(changed(member, axial_load_kn=0, **changes))
    least, most = axial_range(column)
    load = (least + (most - least) * draw(st.floats(0, 1))) / 1e3
    return column.model_copy(update={"axial_load_kn": load})


@settings(max_examples=300)
@given(columns())
def test_the_printed_equations_give_the_terms(column):
    for method in METHODS:
        strength = evaluate(method, column)
        for line, term, printed in lines_that_apply(strength):
            assert term == pytest.approx(printed, rel=1e-6, abs=1e-4), line


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.id)
def test_every_printed_line_is_used(method):
    strengths = [evaluate(method, COLUMN.parse(case["member"])) for case in CASES]
    used = {line for strength in strengths for line, _, _ in lines_that_apply(strength)}
    assert used == set(method.equation)


@needs_data
def test_the_rectangular_columns_match_a_separate_implementation():
    ratios = []
    for row in rows("columns-rectangular"):
        measured = row.pop("test")["peak_shear_kn"]
        strength = combined(row)
        assert "outside_tested_range" not in codes(strength)
        ratios.append(measured / strength.shear_kn)
    mean = statistics.mean(ratios)
    assert (mean, statistics.stdev(ratios) / mean) == pytest.approx((1.228, 0.199), abs=0.001)
