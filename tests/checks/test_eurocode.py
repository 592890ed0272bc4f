"""EN 1992-1-1:2004 against hand calculations."""

import math

import pytest
from pytest import approx

from tests.checks.builders import (
    EUROCODE,
    bars,
    beam,
    broken,
    case_of,
    checked,
    circle,
    codes,
    column,
    hoops,
)

FYD = 420 / 1.15


@pytest.mark.parametrize(
    ("settings", "fc", "fcd", "fyd", "fill", "centroid"),
    [
        ({}, 30, 20, FYD, 0.8095, 0.4160),
        ({"alpha_cc": 0.85, "gamma_c": 1.2, "gamma_s": 1.0}, 30, 21.25, 420, 0.8095, 0.4160),
        # n = 1.4, and the parabola ends at its peak.
        ({}, 90, 60, FYD, 0.5833, 0.3529),
    ],
)
def test_a_beam_has_the_moment_of_its_parabola(settings, fc, fcd, fyd, fill, centroid):
    axis = 942.5 * fyd / (fill * fcd * 300)
    found = case_of(EUROCODE | settings, beam(top_bars=[], fc_mpa=fc), moment_knm=100).flexure
    moment = 942.5 * fyd * (540 - centroid * axis) / 1e6
    assert (found.neutral_axis_mm, found.design_moment_knm) == approx((axis, moment), rel=2e-3)


def test_a_small_moment_is_raised_in_one_direction_at_a_time():
    member = column(depth_mm=900)
    found = case_of(EUROCODE, member, axial_load_kn=4000, moment_knm=5).flexure
    # The least eccentricities are 30 mm along the depth, and 20 mm across, which governs.
    assert found.design_cross_moment_knm / found.design_axial_kn == approx(0.020)
    assert found.design_moment_knm / found.design_axial_kn == approx(5 / 4000)
    found = case_of(EUROCODE, member, axial_load_kn=4000, cross_moment_knm=300).flexure
    assert found.design_moment_knm / found.design_axial_kn == approx(0.030)
    pulled = case_of(EUROCODE, member, axial_load_kn=-1000).flexure
    assert (pulled.design_axial_kn, pulled.design_moment_knm) == approx((-3.927 * FYD, 0), rel=1e-3)


@pytest.mark.parametrize(
    ("member", "axial", "newtons"),
    [
        # k = 1.6761, and 100 ρ fc = 20.20.
        (column(hoops=None, cover_mm=50), 0, 0.12 * 1.6761 * 2.7233 * 218_750),
        (column(hoops=None, cover_mm=50), 3000, (0.5477 + 0.15 * 4) * 218_750),
        (beam(stirrups=None, bottom_bars=[bars(10, count=2)]), 0, 0.035 * 2.0244 * 5.477 * 166_500),
        (beam(), 0, 157.08 / 200 * FYD * 486 * 2.5),
        # ν fcd = 10.56 MPa. The struts and the stirrups fail together at cot θ = 1.327.
        (beam(stirrups=hoops(50)), 0, 157.08 / 50 * FYD * 486 * 1.327),
        (beam(stirrups=hoops(30)), 0, 10.56 / 2 * 300 * 486),
        (circle(), 0, math.pi / 4 * 157.08 / 100 * FYD * 432 * 2.5),
    ],
)
def test_shear_strength(member, axial, newtons):
    found = case_of(EUROCODE, member, axial_load_kn=axial, shear_kn=50).shear
    assert found.design_shear_kn == approx(newtons / 1e3, rel=1e-3)


def test_a_shear_on_no_strength_fails_without_a_number():
    result = checked(EUROCODE, column(hoops=None), {"axial_load_kn": -1200, "shear_kn": 1})
    assert (result.status, result.utilisation) == ("fail", None)
    assert result.governing.limit_state == "shear"
    assert result.cases[0].shear.design_shear_kn == 0


def test_shear_pulls_on_the_tension_bars():
    # z = 486 mm. At cot θ = 1 the stirrups carry 139.4 kN.
    actions = [(150, 100), (20, 200), (130, 200), (-10, 300)]
    cases = [{"moment_knm": moment, "shear_kn": shear} for moment, shear in actions]
    found = [case.shear_tension for case in checked(EUROCODE, beam(), *cases).cases]
    tensions = [150 / 0.486, 20 / 0.486 + 100 * 200 / 139.4, 150 / 0.486, 150 * 300 / 139.4]
    assert [each.tension_kn for each in found] == approx(tensions, rel=1e-3)
    strengths = [0.9425 * FYD] * 3 + [1.2566 * FYD]
    assert [each.design_tension_kn for each in found] == approx(strengths, rel=1e-3)


@pytest.mark.parametrize(
    ("member", "actions", "limits"),
    [
        (column(), {}, {}),
        (column(bars=bars(12, per_face=2)), {}, {"least_bar_area": 500}),
        (
            column(bars=bars(16, per_face=2)),
            {"axial_load_kn": 3500},
            {"least_bar_area": 35e4 / FYD},
        ),
        (
            column(bars=bars(44, per_face=3, per_side=1)),
            {},
            {"most_bar_area": 10_000, "least_hoop_diameter": 11},
        ),
        (column(hoops=hoops(250)), {}, {"most_hoop_spacing": 240}),
        (column(hoops=hoops(200), width_mm=300), {}, {"most_hoop_spacing": 180}),
        (column(hoops=hoops(200), bars=bars(16, per_face=3)), {}, {"most_hoop_spacing": 192}),
        (
            beam(bottom_bars=[bars(12, count=2)]),
            {"moment_knm": 10},
            {"least_bottom_bars": 0.26 * 2.8965 / 420 * 300 * 544},
        ),
        (
            beam(bottom_bars=[bars(12, count=2)], fc_mpa=70),
            {"moment_knm": 10},
            {"least_bottom_bars": 0.26 * 4.610 / 420 * 300 * 544},
        ),
        (beam(top_bars=[bars(40, count=3)] * 2), {}, {"most_bar_area": 7200}),
        (beam(stirrups=hoops(200, 6)), {}, {"least_hoop_ratio": 0.08 * 5.477 / 420}),
        (beam(stirrups=hoops(410)), {}, {"most_hoop_spacing": 405}),
        (beam(width_mm=500), {}, {"most_leg_spacing": 405}),
    ],
)
def test_detailing(member, actions, limits):
    result = checked(EUROCODE, member, actions)
    assert broken(result) == approx(limits, rel=2e-3)
    assert result.status == ("fail" if limits else "pass")


def test_weak_steel_is_warned_of_and_passes():
    result = checked(EUROCODE, column(hoops=hoops(100, fy_mpa=295)), {})
    assert (result.status, codes(result.warnings)) == ("pass", ["below_code_scope"])
