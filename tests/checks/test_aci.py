"""ACI 318-19 against hand calculations."""

import pytest
from pytest import approx

from tests.checks.builders import ACI, bars, beam, broken, case_of, checked, circle, column, hoops

ROOT_30 = 5.4772
SPIRAL = hoops(60, spiral=True)


def test_a_beam_has_nine_tenths_of_its_block_moment():
    # T = 395.8 kN; a = 51.74 mm; Mn = T (540 - a/2) = 203.5 kN·m.
    flexure = case_of(ACI, beam(top_bars=[]), moment_knm=100).flexure
    assert (flexure.design_moment_knm, flexure.phi) == approx((0.9 * 203.5, 0.9), rel=1e-3)
    assert flexure.neutral_axis_mm == approx(51.74 / 0.8357, rel=1e-3)


def test_a_flange_counts_in_sagging_only():
    flange = {"width_mm": 1200, "thickness_mm": 120}
    sagging = case_of(ACI, beam(top_bars=[], flange=flange), moment_knm=100)
    hogging = case_of(ACI, beam(bottom_bars=[], flange=flange), moment_knm=-100)
    assert sagging.flexure.design_moment_knm == approx(0.9 * 395.8 * 0.53353, rel=1e-3)
    assert hogging.flexure.design_moment_knm == approx(-0.9 * 527.8 * 0.50550, rel=1e-3)


def test_the_balanced_point_of_a_column():
    # c = 257.4 and a = 215.1 mm. The block is 2,742 kN; the rows 581.0, 16.8 and -618.5 kN.
    moment = 2742.2 * 0.14246 + (581.0 + 618.5) * 0.1875
    flexure = case_of(ACI, column(), axial_load_kn=2721.5, moment_knm=moment).flexure
    assert (flexure.utilisation, flexure.phi) == approx((1 / 0.65, 0.65), rel=1e-3)


@pytest.mark.parametrize(
    ("member", "axial", "strength"),
    [
        (column(), 1000, 0.8 * 0.65 * (25.5 * 246_073 + 3927 * 420)),
        (
            column(bars=bars(25, per_face=3, per_side=1, fy_mpa=690)),
            1000,
            0.8 * 0.65 * (25.5 * 246_073 + 3927 * 550),
        ),
        (circle(hoops=SPIRAL), 1000, 0.85 * 0.75 * (25.5 * 276_853 + 5890 * 420)),
        (column(), -1000, -0.9 * 3927 * 420),
    ],
)
def test_axial_strength(member, axial, strength):
    found = case_of(ACI, member, axial_load_kn=axial).flexure
    assert found.design_axial_kn == approx(strength / 1e3, rel=1e-3)


@pytest.mark.parametrize(
    ("member", "axial", "stress", "area"),
    [
        (column(), 0, 0.17 * ROOT_30 + 1.3195, 500 * 437.5),
        (column(), 1500, 0.17 * ROOT_30 + 1 + 1.3195, 500 * 437.5),
        (column(), 5000, 0.42 * ROOT_30 + 1.3195, 500 * 437.5),
        (column(), -1500, 1.3195, 500 * 437.5),
        (column(fc_mpa=80), 0, 0.17 * 8.3 + 1.3195, 500 * 437.5),
        (column(hoops=hoops(100, fy_mpa=600)), 0, 0.17 * ROOT_30 + 1.3195, 500 * 437.5),
        (column(hoops=hoops(30)), 0, (0.17 + 0.66) * ROOT_30, 500 * 437.5),
        # Below the least hoops: λs = 0.8528, and ρ = 0.006732.
        (column(hoops=hoops(400)), 0, 0.66 * 0.8528 * 0.18882 * ROOT_30 + 0.3299, 500 * 437.5),
        (beam(fc_mpa=80), 0, 0.17 * 8.944 + 1.0996, 300 * 540),
        (circle(), 0, 0.17 * ROOT_30 + 1.0996, 600 * 480),
    ],
)
def test_shear_strength(member, axial, stress, area):
    found = case_of(ACI, member, axial_load_kn=axial, shear_kn=50).shear
    assert found.design_shear_kn == approx(0.75 * stress * area / 1e3, rel=1e-3)


@pytest.mark.parametrize(("along", "across", "both"), [(0.9, 0.4, 0.9), (0.9, 0.75, 1.1)])
def test_shear_in_two_directions(along, across, both):
    found = case_of(ACI, column(), shear_kn=369.24 * along, cross_shear_kn=-369.24 * across)
    assert found.shear.utilisation == approx(both, rel=1e-3)


def test_a_beam_without_stirrups_is_weaker_on_its_lighter_face():
    sagging, hogging, neither = (
        case_of(ACI, beam(stirrups=None), moment_knm=moment, shear_kn=20).shear.design_shear_kn
        for moment in (10, -10, 0)
    )
    # d = 550, λs = 0.7906, and ρ = 0.005712.
    assert sagging == approx(0.75 * 0.66 * 0.7906 * 0.17876 * ROOT_30 * 165, rel=1e-3)
    assert (hogging, neither) == approx((sagging * (4 / 3) ** (1 / 3), sagging))


LIGHT = [bars(12, count=2)]


@pytest.mark.parametrize(
    ("member", "actions", "limits"),
    [
        (column(), {}, {}),
        (column(bars=bars(25, per_face=2)), {}, {"least_bar_ratio": 0.01}),
        (
            column(bars=bars(43, per_face=5, per_side=3)),
            {},
            {"most_bar_ratio": 0.08, "least_hoop_diameter": 12.7},
        ),
        (column(hoops=hoops(410)), {}, {"most_hoop_spacing": 400}),
        (column(hoops=hoops(390, 8)), {}, {"most_hoop_spacing": 384, "least_hoop_diameter": 9.5}),
        (column(hoops=None), {}, {"least_hoop_diameter": 9.5}),
        # Half of φVc is 76.4 kN with the least hoops, and 47.8 kN without.
        (column(hoops=hoops(300)), {"shear_kn": 76}, {}),
        (column(hoops=hoops(300)), {"shear_kn": 77}, {"most_spacing_for_shear": 218.75}),
        (
            column(hoops=hoops(390)),
            {"cross_shear_kn": 48},
            {"least_cross_hoop_ratio": 0.35 / 420, "most_spacing_for_cross_shear": 218.75},
        ),
        (circle(diameter_mm=400, bars=bars(25, count=3)), {}, {"least_bar_count": 4}),
        (circle(hoops=hoops(55, spiral=True)), {}, {}),
        (circle(hoops=SPIRAL), {}, {"least_spiral_ratio": 0.45 * 0.33136 * 30 / 420}),
        (circle(hoops=hoops(30, spiral=True)), {}, {"least_clear_pitch": 25}),
        (circle(hoops=hoops(95, 16, spiral=True)), {}, {"most_clear_pitch": 75}),
        # 226 mm² carry 45.9 kN·m. For 40 kN·m, 197 mm² are needed.
        (beam(top_bars=[], bottom_bars=LIGHT), {"moment_knm": 30}, {}),
        (beam(top_bars=[], bottom_bars=LIGHT), {"moment_knm": 40}, {"least_bottom_bars": 262.7}),
        (beam(top_bars=[]), {"moment_knm": -5}, {"least_top_bars": 1.4 * 300 * 550 / 420}),
        (
            beam(top_bars=[], bottom_bars=[bars(32, count=5)]),
            {"moment_knm": 100},
            {"least_bottom_bars_strain": 0.0051},
        ),
        # Stirrups are called for above 56.3 kN, and their spacing halves above 332.7 kN.
        (beam(stirrups=None), {"shear_kn": 56}, {}),
        (beam(stirrups=None), {"shear_kn": 57}, {"least_hoop_ratio": 0.35 / 420}),
        (beam(stirrups=hoops(280)), {"shear_kn": 100}, {"most_spacing_for_shear": 270}),
        (beam(stirrups=hoops(140, legs=4)), {"shear_kn": 330}, {}),
        (beam(stirrups=hoops(140, legs=4)), {"shear_kn": 335}, {"most_spacing_for_shear": 135}),
        (beam(width_mm=700), {"shear_kn": 200}, {"most_leg_spacing": 540}),
    ],
)
def test_detailing(member, actions, limits):
    result = checked(ACI, member, actions)
    assert broken(result) == approx(limits, rel=2e-3)
    assert result.status == ("fail" if limits else "pass")
