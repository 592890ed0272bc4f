"""Sane answers and trends, far outside the tests too."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given, settings
from pytest import approx

from app.assessment.assess import assess
from app.base.problems import InputError, NotApplicableError
from app.estimates.estimate import built_in, estimate
from app.members import MEMBER
from tests.builders import beam, beams, changed, circular, rc_columns, rectangular

# The section solver's fibres make steps about this small.
NOISE = 1e-3


def best(member):
    return estimate(member, built_in()).strength


def altered(member, **changes):
    try:
        return MEMBER.parse(changed(member.model_dump(exclude_unset=True), **changes))
    except InputError:
        assume(False)


def estimates(*members):
    try:
        return [estimate(member, built_in()) for member in members]
    except NotApplicableError:
        assume(False)


def does_not_fall(*members):
    strengths = [each.strength.shear_kn for each in estimates(*members)]
    return all(after >= before * (1 - NOISE) for before, after in pairwise(strengths))


def at_span(member, ratio):
    d = member.effective_depth_mm
    return altered(
        altered(member, load={"type": "point", "shear_span_mm": d, "plate_width_mm": d / 4})
        if member.load.type == "point"
        else member.model_copy(update={"load": beam().load}),
        load={"shear_span_mm": ratio * d},
    )


@settings(max_examples=400)
@given(rc_columns() | beams())
def test_there_is_an_ordered_interval_or_a_reason(member):
    try:
        found, chances = estimate(member, built_in())
    except NotApplicableError as error:
        assert error.errors[0].code in ("no_supporting_tests", "axial_load_out_of_range")
        return
    assert 0 < found.p05_kn < found.shear_kn < found.p95_kn < 3 * found.shear_kn
    if member.type != "beam":
        assert chances.flexure + chances.flexure_shear + chances.shear == approx(1)


@given(rc_columns())
def test_a_longer_column_is_no_stronger(column):
    assert does_not_fall(altered(column, shear_span_mm=1.3 * column.shear_span_mm), column)


@given(rc_columns(with_hoops=True))
def test_closer_hoops_never_weaken_a_column(column):
    closer = altered(column, hoops={"spacing_mm": 0.6 * column.hoops.spacing_mm})
    before, after = (each.strength for each in estimates(column, closer))
    assert after.shear_kn >= before.shear_kn * (1 - NOISE)
    assert after.terms["shear_strength_kn"] >= before.terms["shear_strength_kn"]


@given(rc_columns())
def test_better_materials_never_weaken_a_column(column):
    assert does_not_fall(column, altered(column, fc_mpa=1.2 * column.fc_mpa))
    assert does_not_fall(column, altered(column, bars={"fy_mpa": 1.2 * column.bars.fy_mpa}))


@given(rc_columns())
def test_a_low_margin_is_never_called_flexure(column):
    try:
        assessment = assess(column)
    except InputError:
        assume(False)
    assume(assessment.best_estimate)
    if assessment.best_estimate.terms["shear_margin"] < 1:
        assert assessment.failure_mode.mode != "flexure"


@pytest.mark.parametrize("build", [circular, rectangular])
def test_the_estimate_vanishes_at_both_ends_of_the_axial_range(build):
    least, most = build().axial_range
    for load in (least, most):
        assert best(build(axial_load_kn=0.99 * load / 1e3)).shear_kn < 0.05 * best(build()).shear_kn


def test_shear_grows_likelier_as_a_column_shortens():
    spans = range(3000, 300, -100)
    chances = [estimate(circular(shear_span_mm=a), built_in()).probabilities for a in spans]
    assert all(after.shear >= before.shear - 0.02 for before, after in pairwise(chances))
    assert chances[0].flexure > 0.95
    assert chances[-1].shear > 0.95


@settings(max_examples=40)
@given(beams())
def test_a_beam_is_continuous_and_never_rises_in_shear_span(member):
    ratios = np.arange(0.5, 4, 0.02)
    start = at_span(member, 1)
    loads = [
        start.load.model_copy(update={"shear_span_mm": ratio * start.effective_depth_mm})
        for ratio in ratios
    ]
    found = [best(start.model_copy(update={"load": load})) for load in loads]
    for before, after in pairwise(found):
        assert 0.8 * before.shear_kn < after.shear_kn <= before.shear_kn * (1 + 1e-9)


@pytest.mark.parametrize("ratio", [2.0, 2.4, 2.5, 3.0])
@pytest.mark.parametrize("area", [500, 3000])
def test_nothing_jumps_where_a_formula_or_the_tests_change(ratio, area):
    below, above = (
        best(beam(tension_steel={"area_mm2": area}, load={"shear_span_mm": 450 * ratio + step}))
        for step in (-0.01, 0.01)
    )
    for name in ("p05_kn", "shear_kn", "p95_kn"):
        assert getattr(above, name) == approx(getattr(below, name), rel=1e-3)


@pytest.mark.parametrize("ratio", [0.5, 1.5, 2.3, 2.55, 4])
@settings(max_examples=40)
@given(member=beams())
def test_more_material_never_weakens_a_beam(member, ratio):
    member = at_span(member, ratio)
    steel = {"area_mm2": 1.2 * member.tension_steel.area_mm2}
    assert does_not_fall(member, altered(member, tension_steel=steel))
    assert does_not_fall(member, altered(member, fc_mpa=1.2 * member.fc_mpa))
    stirrups = ({"ratio": each, "fy_mpa": 400} for each in (0, 1e-4, 1e-3, 0.01, 0.08))
    assert does_not_fall(*(altered(member, stirrups=each) for each in stirrups))


# The second estimate's interval widens only beyond its tests, which the last two depths are.
@pytest.mark.parametrize(("name", "widens_from"), [("best-estimate-1", 0), ("best-estimate-2", 2)])
@pytest.mark.parametrize("ratio", [1, 2.3, 4])
def test_a_larger_beam_carries_less_stress_with_a_wider_interval(ratio, name, widens_from):
    depths = (200, 600, 1200, 3000, 10_000)
    found = [
        estimate(
            beam(
                effective_depth_mm=d,
                depth_mm=None,
                tension_steel={"area_mm2": 6 * d, "fy_mpa": None},
                load={"shear_span_mm": ratio * d},
            ),
            built_in(name),
        ).strength
        for d in depths
    ]
    stresses = [each.shear_kn / d for each, d in zip(found, depths, strict=True)]
    assert stresses == sorted(stresses, reverse=True)
    # No size effect in fracture mechanics is steeper than the inverse square root.
    assert stresses[-1] / stresses[0] > (200 / 10_000) ** 0.5
    assert all(a.p95_kn / a.p05_kn < b.p95_kn / b.p05_kn for a, b in pairwise(found[widens_from:]))


@given(beams())
def test_a_slender_beam_is_limited_by_flexure(member):
    assume(member.tension_steel.fy_mpa)
    assessment = assess(at_span(altered(member, stirrups=None), 6))
    # Hardening adds a quarter at most.
    assert assessment.best_estimate.shear_kn <= 1.25 * assessment.flexure.shear_kn * (1 + NOISE)
