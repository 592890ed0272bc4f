"""What every basis shares. Above all, nothing passes by omission."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from app import local
from app.files.members import read_members
from app.mechanics import biaxial_kernels
from app.members import examples
from tests.checks.builders import (
    ACI,
    CODES,
    EUROCODE,
    FACTORED,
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

BASES = (*CODES, FACTORED | {"accept_outside_tested_range": True})
LIGHT = {"axial_load_kn": 200, "moment_knm": 30, "shear_kn": 20}
POLYGON = {
    "id": "P",
    "type": "polygon",
    "fc_mpa": 30,
    "outline_mm": [[0, 0], [500, 0], [500, 500], [0, 500]],
    "bars": [
        bars(25, x_mm=x, y_mm=y)
        for x in (62.5, 250, 437.5)
        for y in (62.5, 250, 437.5)
        if (x, y) != (250, 250)
    ],
}


def each(bases):
    return pytest.mark.parametrize("basis", bases, ids=lambda basis: basis["name"])


def outcome(result):
    return result.status, *codes(result.reasons)


@each(CODES)
def test_everyday_columns_get_a_verdict(basis):
    table = Path(__file__).parents[1] / "hard_inputs" / "ordinary-schedule.csv"
    members = [row.member for row in read_members(table.read_bytes()).all_rows]
    results = local.check(members, basis=basis).results
    assert len(results) == 8
    assert all(0.1 < each.utilisation < 0.4 for each in results)
    # The pier's hoops are 150 mm apart.
    failed = {each.id: broken(each) for each in results if each.status != "pass"}
    assert failed == ({"1200-pier": {"most_hoop_spacing": 100}} if basis is JAPAN else {})


@each(BASES)
def test_a_member_without_a_case_is_not_verified(basis):
    assert outcome(checked(basis, column(axial_load_kn=500))) == ("not_verified", "no_case")


@each(CODES)
@pytest.mark.parametrize(
    "member", [examples.ENCASED, examples.FILLED_TUBE, column(bars=None, hoops=None)]
)
def test_what_a_code_does_not_cover_is_pointed_to_factored(basis, member):
    result = checked(basis, member, LIGHT)
    assert outcome(result) == outcome(result.cases[0]) == ("not_verified", "member_not_covered")
    assert "`factored`" in result.reasons[0].message


@each(CODES)
def test_a_polygon_has_the_flexure_of_its_rectangle_and_no_shear(basis):
    bent = {"axial_load_kn": 900, "moment_knm": 150, "cross_moment_knm": -80}
    result = checked(basis, POLYGON, bent, bent | {"cross_shear_kn": 1})
    assert [case.status for case in result.cases] == ["pass", "not_verified"]
    assert (*outcome(result), result.cases[0].shear) == ("not_verified", "shear_not_covered", None)
    assert result.utilisation == approx(case_of(basis, column(), **bent).flexure.utilisation)
    assert outcome(checked(FACTORED, POLYGON, bent)) == ("not_verified", "member_not_covered")


@each(CODES)
@pytest.mark.parametrize("hinge", [False, True])
def test_a_ray_that_does_not_converge_never_passes(basis, hinge, monkeypatch):
    solve = biaxial_kernels.on_rays

    def losing_one(body, frame, demands):
        found = solve(body, frame, demands)
        found[np.flatnonzero(demands[:, 0] == 300e3)[:1]] = np.nan
        return found

    monkeypatch.setattr(biaxial_kernels, "on_rays", losing_one)
    result = checked(basis, column(), LIGHT, {"axial_load_kn": 300, "hinge": hinge}, working=True)
    assert outcome(result) == outcome(result.cases[1]) == ("not_verified", "not_converged")
    assert (result.cases[0].status, result.cases[1].flexure.utilisation) == ("pass", None)


@each(BASES)
def test_fail_outranks_not_verified(basis):
    result = checked(basis, column(), {"torsion_knm": 100}, {"moment_knm": 2000}, {"shear_kn": "x"})
    assert [case.status for case in result.cases] == ["not_verified", "fail", "not_verified"]
    assert (result.status, result.governing.index) == ("fail", 1)


@each(BASES)
@pytest.mark.parametrize(
    ("member", "axial", "threshold"),
    [
        # 0.75 × 0.083 √30 = 0.3410 MPa.
        (column(), 0, 0.3410 * 250_000**2 / 2000),
        (column(), -339, 0.3410 * 250_000**2 / 2000 / 2),
        # Each overhang counts up to four times its thickness.
        (beam(flange={"width_mm": 3000, "thickness_mm": 100}), 0, 0.3410 * 260_000**2 / 3400),
    ],
)
def test_torsion_is_negligible_up_to_a_threshold(basis, member, axial, threshold):
    cases = [{"axial_load_kn": axial, "torsion_knm": n * threshold / 1e6} for n in (0.99, -1.01)]
    found = [outcome(case) for case in checked(basis, member, *cases).cases]
    assert found == [("pass",), ("not_verified", "torsion")]


@each(BASES)
@pytest.mark.parametrize("action", ["cross_moment_knm", "cross_shear_kn"])
def test_a_beam_is_not_verified_sideways(basis, action):
    # Its own strengths are some 90 kN·m and 160 kN.
    found = [outcome(case) for case in checked(basis, beam(), {action: 3}, {action: -15}).cases]
    assert found == [("pass",), ("not_verified", "cross_action")]


@pytest.mark.parametrize(
    ("basis", "longest"),
    [
        # The least r is 115.5 mm, and N/(Ag fcd) is 0.25.
        (ACI, 22 * 115.47),
        (BASES[-1], 22 * 115.47),
        (EUROCODE, 21.6 * 115.47),
        (JAPAN, 15 * 400),
    ],
)
def test_a_slender_column_needs_second_order_actions(basis, longest):
    def result(share, **settings):
        member = column(width_mm=400, effective_length_mm=share * longest)
        return checked(basis | settings, member, LIGHT, {"axial_load_kn": 1000})

    assert outcome(result(0.99)) == outcome(result(2, second_order_included=True)) == ("pass",)
    assert outcome(result(1.01)) == ("not_verified", "slender")
    assert "slenderness" not in result(0.99).not_checked


@pytest.mark.parametrize(
    ("basis", "weakest", "strongest", "fy"),
    [(ACI, 17, None, 690), (EUROCODE, 12, 90, 600), (JAPAN, 18, 60, 490)],
)
def test_materials_outside_a_code_are_calculated_and_not_verified(basis, weakest, strongest, fy):
    for beyond, expected in ((0, ("pass",)), (1, ("not_verified", "outside_code_scope"))):
        members = [column(fc_mpa=weakest - beyond)]
        members += [column(bars=bars(25, per_face=3, per_side=1, fy_mpa=fy + beyond))]
        members += [column(fc_mpa=strongest + beyond)] if strongest else []
        for member in members:
            result = checked(basis, member, LIGHT)
            assert (outcome(result), result.utilisation > 0) == (expected, True)


def test_a_beam_that_is_bent_one_way_is_warned_of():
    assert codes(checked(ACI, beam(), {"moment_knm": 50}).warnings) == ["bent_one_way"]
    assert not checked(ACI, beam(), {"moment_knm": 50}, {"moment_knm": -50}).warnings


def test_a_members_own_demand_is_one_more_case():
    demand = {"shear_kn": 100, "resistance_factor": 0.5}
    member = column(axial_load_kn=900, shear_span_mm=1500, demand=demand)
    own = checked(ACI, member, LIGHT).cases[1]
    same = case_of(ACI, column(), axial_load_kn=900, shear_kn=100, moment_knm=150)
    assert (own.name, own.flexure, own.shear) == ("demand", same.flexure, same.shear)
    for lacking in ("axial_load_kn", "shear_span_mm"):
        result = checked(ACI, member | {lacking: None}, LIGHT)
        assert outcome(result) == ("not_verified", "unreadable_case", "missing")


def test_the_failure_mode_is_that_of_an_assessment_at_the_greatest_compression():
    member = column(shear_span_mm=700, hoops=hoops(200))
    expected = local.assess(member | {"axial_load_kn": 2000}).failure_mode
    assert checked(ACI, member, LIGHT, {"axial_load_kn": 2000}).failure_mode == expected
    assert checked(ACI, column(), LIGHT).failure_mode is None
    crushed = checked(ACI, member, {"axial_load_kn": 20_000})
    assert (crushed.status, codes(crushed.warnings)) == ("fail", ["no_failure_mode"])


@each(BASES)
def test_a_circle_takes_the_resultant_shear(basis):
    skew = case_of(basis, circle(), shear_kn=-60, cross_shear_kn=80).shear
    assert skew.utilisation == approx(case_of(basis, circle(), shear_kn=100).shear.utilisation)


UNFACTORED = EUROCODE | {"gamma_c": 1, "gamma_s": 1}
MILD = hoops(150, fy_mpa=295)


@pytest.mark.parametrize(
    ("basis", "member", "axial", "method", "factor"),
    [
        (ACI, column(), 1000, "aci_318_19", 0.75),
        (ACI, beam(), 0, "aci_318_19", 0.75),
        (UNFACTORED, beam(), 0, "ec2_2004", 1),
        (JAPAN, column(hoops=MILD), 1000, "ohno_arakawa", 1),
        (JAPAN, circle(hoops=MILD), 1000, "ohno_arakawa", 1),
        (JAPAN, beam(stirrups=MILD), 0, "ohno_arakawa", 1),
    ],
)
def test_a_code_shares_its_shear_with_the_catalogue(basis, member, axial, method, factor):
    member = member | {"shear_span_mm": 1500, "options": {"shear_method": method}}
    expected = local.assess(member | {"axial_load_kn": axial}).shear.shear_kn
    found = case_of(basis, member, axial_load_kn=axial, moment_knm=10, shear_kn=50).shear
    assert found.design_shear_kn == approx(factor * expected)
