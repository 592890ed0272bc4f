"""The basis `factored` against the assessments whose methods it uses."""

import math

import pytest
from pytest import approx

from app import local
from app.members import examples
from tests.checks.builders import FACTORED, bars, beam, case_of, checked, codes, column, hoops

ANY_RANGE = FACTORED | {"accept_outside_tested_range": True}


def assessed(member, axial, **changes):
    return local.assess(member | {"axial_load_kn": axial} | changes)


@pytest.mark.parametrize(
    ("member", "axial"),
    [
        (column(shear_span_mm=1000), 500),
        (column(shear_span_mm=1000), 4000),
        (examples.CIRCULAR | {"id": "C"}, 750),
        (examples.ENCASED, 2500),
        (examples.FILLED_TUBE, 600),
    ],
)
def test_strengths_are_those_of_an_assessment_with_the_factors(member, axial):
    at_load, raised = assessed(member, axial), assessed(member, axial / 0.8)
    found = case_of(ANY_RANGE, member, axial_load_kn=axial, moment_knm=10, shear_kn=100)
    moment = 0.8 * min(at_load.flexure.moment_knm, raised.flexure.moment_knm)
    assert found.flexure.utilisation == approx(10 / moment)
    # Plastic theory's shear strength falls with the axial load, as flexure does.
    shear = at_load.shear.shear_kn
    if member["type"] in ("encased", "filled_tube"):
        shear = min(shear, assessed(member, axial / 0.75).shear.shear_kn)
    assert found.shear.design_shear_kn == approx(0.75 * shear)


def test_cross_actions_meet_the_turned_section_and_moments_add():
    member = column(depth_mm=700, bars=bars(25, per_face=3, per_side=2), hoops=hoops(100, legs=3))
    turned = column(width_mm=700, bars=bars(25, per_face=4, per_side=1))
    along, across = (assessed(each, 0, shear_span_mm=1500) for each in (member, turned))
    actions = {"moment_knm": 150, "shear_kn": 100, "cross_moment_knm": -90, "cross_shear_kn": 60}
    found = case_of(ANY_RANGE, member, **actions)
    flexure = 150 / along.flexure.moment_knm + 90 / across.flexure.moment_knm
    shear = math.hypot(100 / along.shear.shear_kn, 60 / across.shear.shear_kn)
    assert (found.flexure.utilisation, found.shear.utilisation) == approx(
        (flexure / 0.8, shear / 0.75)
    )


@pytest.mark.parametrize(("moment", "bending"), [(100, "sagging"), (-100, "hogging")])
def test_a_beam_is_bent_by_the_sign_of_its_moment(moment, bending):
    expected = assessed(beam(), 0, shear_span_mm=2000, options={"bending": bending})
    found = case_of(ANY_RANGE, beam(), moment_knm=moment, shear_kn=50)
    assert found.flexure.utilisation == approx(100 / (0.8 * abs(expected.flexure.moment_knm)))
    assert found.shear.design_shear_kn == approx(0.75 * expected.shear.shear_kn)


@pytest.mark.parametrize(
    ("member", "axial"),
    [
        (column(), 8000),
        (column(), -1400),
        (examples.ENCASED, 30_000),
        (examples.FILLED_TUBE, 5500),
        (examples.FILLED_TUBE, -3000),
    ],
)
def test_a_load_outside_the_factored_range_fails_without_a_moment(member, axial):
    result = checked(ANY_RANGE, member, {"axial_load_kn": axial})
    assert (result.status, result.utilisation) == ("fail", None)
    assert "axial_load_exceeded" in codes(result.reasons)


def test_the_tested_range_can_be_waived_and_the_answer_says_so():
    member, case = column(fc_mpa=200), {"axial_load_kn": 500, "moment_knm": 50, "shear_kn": 40}
    result = checked(FACTORED, member, case)
    assert (result.status, set(codes(result.reasons))) == ("not_verified", {"outside_tested_range"})
    result = checked(ANY_RANGE, member, case)
    assert result.status == "pass"
    assert "outside_tested_range_accepted" in codes(result.assumptions)


def test_sparse_hoops_cannot_be_waived():
    result = checked(ANY_RANGE, column(hoops=hoops(450)), {"shear_kn": 10})
    assert (result.status, codes(result.reasons)) == ("not_verified", ["sparse_web_steel"])
