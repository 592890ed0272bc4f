"""The Japanese ultimate check against hand calculations."""

import math

import pytest
from pytest import approx

from tests.checks.builders import (
    JAPAN,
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

AT_MECHANISM = JAPAN | {"mechanism": True}


def qsu(b=500, d=437.5, steel=1472.6, pw=0.0031416, ratio=3, sigma=0, fyh=390, k=0.068):
    concrete = k * (100 * steel / (b * d)) ** 0.23 * 48 / (ratio + 0.12) + 0.1 * sigma
    return (max(concrete, 0) + 0.85 * math.sqrt(pw * fyh)) * b * 7 * d / 8 / 1e3


@pytest.mark.parametrize(
    ("settings", "fy", "counted"),
    [({}, 390, 429), ({}, 420, 420), ({"bar_overstrength": False}, 345, 345)],
)
def test_bars_up_to_390_count_a_tenth_higher(settings, fy, counted):
    member = beam(top_bars=[], bottom_bars=[bars(20, count=3, fy_mpa=fy)])
    tension = 942.5 * counted
    found = case_of(JAPAN | settings, member, moment_knm=100).flexure
    assert found.design_moment_knm == approx(tension * (540 - tension / 15_300) / 1e6, rel=1e-3)


BEAM = {"b": 300, "d": 540, "steel": 942.5, "pw": 0.002618}


@pytest.mark.parametrize(
    ("settings", "member", "actions", "strength"),
    [
        ({}, column(), {}, qsu()),
        ({"shear_equation": "min"}, column(), {}, qsu(k=0.053)),
        ({}, column(), {"moment_knm": 87.5}, qsu(ratio=2)),
        ({}, column(), {"moment_knm": 10}, qsu(ratio=1)),
        ({}, column(shear_span_mm=875), {"moment_knm": 10}, qsu(ratio=2)),
        ({}, column(shear_span_mm=875), {}, qsu(ratio=2)),
        ({}, column(shear_span_mm=875), {"moment_knm": 200}, qsu(ratio=3)),
        ({}, column(), {"axial_load_kn": 1000}, qsu(sigma=4)),
        ({}, column(), {"axial_load_kn": 5000}, qsu(sigma=12)),
        ({}, column(), {"axial_load_kn": -3000}, qsu(sigma=-12)),
        ({}, column(hoops=hoops(20)), {}, qsu(pw=0.012)),
        ({"most_hoop_fy_mpa": 785}, column(hoops=hoops(100, fy_mpa=1275)), {}, qsu(fyh=785)),
        ({}, beam(), {"axial_load_kn": 180}, qsu(**BEAM)),
        ({}, beam(), {"axial_load_kn": -180}, qsu(**BEAM, sigma=-1)),
        # Kim's rectangle: πD/4 wide, with a quarter of the bars and one more.
        ({}, circle(), {}, qsu(b=471.24, d=537.5, steel=4 * 490.87, pw=157.08 / 47_124)),
    ],
)
def test_shear_strength(settings, member, actions, strength):
    found = case_of(JAPAN | settings, member, shear_kn=100, **actions).shear
    assert found.design_shear_kn == approx(strength, rel=1e-3)


def test_the_sections_of_one_combination_share_their_shear_span():
    foot, middle = {"moment_knm": 87.5, "shear_kn": 100}, {"moment_knm": 1, "shear_kn": 100}
    cases = foot | {"name": "X"}, middle | {"name": "X"}, middle | {"name": "Y"}
    strengths = [case.shear.design_shear_kn for case in checked(JAPAN, column(), *cases).cases]
    assert strengths == approx([qsu(ratio=2), qsu(ratio=2), qsu(ratio=1)], rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "member", "margin"),
    [
        ({}, column(), 1.25),
        ({}, beam(), 1.2),
        ({"shear_margin": 1.4}, beam(), 1.4),
        ({"shear_margin": 1.4}, column(shear_margin=1.1), 1.1),
    ],
)
def test_shear_margins(settings, member, margin):
    found = case_of(JAPAN | settings, member, shear_kn=100).shear
    assert found.utilisation == approx(margin * 100 / found.design_shear_kn)


def test_a_hinge_is_not_failed_by_its_flexure():
    # Mu is 204 kN·m.
    member, actions = beam(top_bars=[]), {"moment_knm": 220, "shear_kn": 100}
    assert checked(JAPAN, member, actions).status == "fail"
    result = checked(JAPAN, member, actions | {"hinge": True})
    assert (result.status, result.governing.limit_state) == ("pass", "shear")
    assert result.cases[0].flexure.utilisation == approx(220 / 203.5, rel=1e-3)
    far_above = checked(JAPAN, member, {"moment_knm": 400, "hinge": True})
    assert "hinge_above_strength" in codes(far_above.warnings)


@pytest.mark.parametrize("axial", [9000, -2000])
def test_a_hinge_cannot_excuse_too_great_an_axial_load(axial):
    result = checked(JAPAN, column(), {"axial_load_kn": axial, "hinge": True})
    assert (result.status, result.cases[0].hinge) == ("fail", False)


STOUT = beam(shear_span_mm=540, stirrups=hoops(40), shear_margin=1, bottom_bars=[bars(20, count=5)])


def ranked(span=625, **changes):
    return column(shear_span_mm=span, hoops=hoops(50, legs=4), **changes)


# Of the column, Ag fc is 7,500 kN and b j fc 5,742 kN; of the beam, b j fc is 4,252 kN.
@pytest.mark.parametrize(
    ("member", "axial", "shear", "rank"),
    [
        (ranked(), 2620, 570, "FA"),
        (ranked(620), 0, 100, "FB"),
        (ranked(495), 0, 100, "FC"),
        (ranked(), 2630, 100, "FB"),
        (ranked(), 3380, 100, "FC"),
        (ranked(), 4130, 100, "FD"),
        (ranked(bars=bars(25, per_face=4)), 0, 100, "FB"),
        (ranked(bars=bars(25, per_face=5)), 0, 100, "FC"),
        (ranked(), 2600, 580, "FB"),
        (ranked(), 2600, 720, "FC"),
        (column(shear_span_mm=1250), 0, 400, "FD"),
        (column(), 0, 100, None),
        (STOUT, 0, 630, "FA"),
        (STOUT, 0, 645, "FB"),
        (beam(), 0, 400, "FD"),
    ],
)
def test_ranks(member, axial, shear, rank):
    basis = AT_MECHANISM | {"column_shear_margin": 1}
    cases = {"axial_load_kn": axial, "shear_kn": shear}, {"shear_kn": 1}
    assert checked(basis, member, *cases).rank == rank
    assert checked(JAPAN, member, *cases).rank is None


@pytest.mark.parametrize(
    ("member", "limits"),
    [
        (column(), {}),
        (column(bars=bars(25, per_face=2)), {"least_bar_ratio": 0.008}),
        (column(hoops=hoops(110)), {"most_hoop_spacing": 100}),
        (column(hoops=hoops(100, 7, legs=3)), {"least_cross_hoop_ratio": 0.002}),
        (beam(stirrups=hoops(270)), {"least_hoop_ratio": 0.002}),
        (beam(stirrups=hoops(460, 16)), {"most_hoop_spacing": 450}),
    ],
)
def test_detailing(member, limits):
    result = checked(JAPAN, member, {})
    assert broken(result) == approx(limits)
    assert result.status == ("fail" if limits else "pass")


def test_a_beam_with_bars_in_one_face_is_warned_of():
    assert codes(checked(JAPAN, beam(top_bars=[]), {}).warnings) == ["singly_reinforced"]
