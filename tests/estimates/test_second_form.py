"""Form 2 against hand calculations, and what it promises of every beam and column."""

import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from pytest import approx

from app.base.problems import NotApplicableError
from app.estimates.estimate import built_in, estimate
from app.estimates.flexure import hardened_moment
from app.estimates.modes import likeliest_mode
from app.members import ANY_MEMBER, examples
from app.methods.loads import moment_arm
from tests.builders import beam, beams, changed, rectangular
from tests.estimates.test_formulas import FORM_1, simple_beam

STIRRUPS = {"ratio": 0.0025, "fy_mpa": 400}
FORM_2 = FORM_1.model_copy(deep=True)
FORM_2.coefficients.form = 2
FORM_2.coefficients.beams.strength = FORM_1.coefficients.beams.strength.model_copy(
    update={"truss": 0.7, "arch_overstrength": 0, "cage_overstrength": 0}
)


def terms(member, estimator=None):
    return estimate(member, estimator or built_in()).strength.terms


def frame_beam(**changes):
    return ANY_MEMBER.parse(
        changed(examples.FRAME_BEAM, **{"options": {"bending": "sagging"}} | changes)
    )


def numbers(member):
    best, chances = estimate(member, built_in())
    logarithms = np.log([best.p05_kn, best.shear_kn, best.p95_kn])
    return np.array([*logarithms, chances.flexure, chances.shear])


def test_a_slender_beam_with_stirrups():
    # The stirrups' 1 MPa counts 1.5 times in opening the crack: v (1 + 0.5189 (v + 1.5)) = 2
    # gives v = 0.8923. The truss adds 0.7, and 8.4077 × (1 − exp(−0.08)) = 0.6464 follows.
    found = terms(simple_beam(900, stirrups=STIRRUPS), FORM_2)
    assert found["critical_crack_kn"] == approx(0.8923 * 60, rel=1e-3)
    assert found["shear_strength_kn"] == approx(2.2387 * 60, rel=1e-3)


def test_a_tied_arch_reaches_its_hardened_bars_and_no_more():
    # 900 mm² at 500 MPa balance 75 mm of concrete at 30 MPa.
    member, moment = simple_beam(300, 400), 450e3 * (300 - 75 / 2)
    assert hardened_moment(member) == approx(moment, rel=1e-3)
    assert terms(member)["flexural_strength_kn"] == approx(moment / 300e3, rel=1e-3)


@given(beams())
def test_no_beam_carries_more_than_its_hardened_bars(member):
    steel = member.tension_steel
    assume(steel.fy_mpa and not member.web_bars and not member.compression_steel)
    bound = 1.25 * steel.fy_mpa * steel.area_mm2 * member.effective_depth_mm / moment_arm(member)
    best = estimate(member, built_in()).strength
    assert best.shear_kn * 1e3 <= bound
    assert best.p95_kn * 1e3 <= 1.2 * bound


def test_a_beams_probabilities_follow_its_margin():
    best, chances = estimate(beam(stirrups=STIRRUPS), built_in())
    margin = best.terms["shear_margin"]
    assert chances.shear == approx(1 / (1 + margin**8))
    assert chances.flexure / chances.flexure_shear == approx((margin / 1.25) ** 8, rel=1e-3)


def test_one_load_at_midspan_is_the_same_however_it_is_given():
    load = {"type": "points", "shear_span_mm": None, "span_mm": 2700}
    several = beam(load=load | {"points": [{"position_mm": 1350}]})
    assert terms(several) == approx(terms(beam(load={"shear_span_mm": 1350})))


@pytest.mark.parametrize("procedure", ["satomichi", "iguro", "shirato"])
@pytest.mark.parametrize("span", [1500, 5000])
def test_a_uniform_load_is_many_small_ones(span, procedure):
    load = {"shear_span_mm": None, "span_mm": span}
    points = [{"position_mm": span * (each + 0.5) / 100} for each in range(100)]
    uniform = terms(beam(load=load | {"type": "uniform", "procedure": procedure}))
    several = terms(beam(load=load | {"type": "points", "points": points}))
    for name in ("shear_strength_kn", "flexural_strength_kn"):
        assert uniform[name] == approx(several[name], rel=0.05)


def test_sparse_or_very_strong_stirrups_count_for_less():
    def shear(**stirrups):
        return terms(beam(stirrups=stirrups or None))["shear_strength_kn"]

    assert shear(size="D13", spacing_mm=700, fy_mpa=400) == approx(shear())
    assert shear(ratio=0.002, fy_mpa=1275) == approx(shear(ratio=0.002, fy_mpa=687))


def test_fine_aggregate_weakens_a_slender_beam():
    fine, usual = (terms(beam(aggregate_mm=each))["shear_strength_kn"] for each in (10, 19))
    assert fine < usual == approx(terms(beam())["shear_strength_kn"])


def test_a_frame_beam_is_the_beam_with_its_section():
    bars = {"count": 4, "diameter_mm": 25, "area_mm2": 500, "fy_mpa": 400, "inset_mm": 70}
    hoops = {"size": None, "diameter_mm": 10, "area_mm2": 80, "spacing_mm": 200, "fy_mpa": 300}
    framed = frame_beam(flange=None, top_bars=[], bottom_bars=[bars], stirrups=hoops)
    simple = beam(
        width_mm=400,
        effective_depth_mm=630,
        depth_mm=700,
        tension_steel={"area_mm2": 2000, "fy_mpa": 400},
        stirrups={"ratio": 0.002, "fy_mpa": 300},
        load={"shear_span_mm": 3000},
    )
    found = terms(framed)
    assert found.pop("cyclic_shear_margin") <= found["shear_margin"]
    assert found == approx(terms(simple), rel=2e-3)
    with pytest.raises(NotApplicableError, match="top_bars"):
        terms(framed.with_bending("hogging"))


def test_a_frame_beam_is_bent_as_asked_and_weakened_by_tension():
    sagging, pulled = terms(frame_beam()), terms(frame_beam(axial_load_kn=-500))
    hogging = terms(frame_beam(options={"bending": "hogging"}))
    assert hogging["flexural_strength_kn"] > sagging["flexural_strength_kn"]
    for name in ("shear_strength_kn", "flexural_strength_kn"):
        assert pulled[name] < sagging[name]


def test_a_frame_beams_warnings_name_its_own_fields():
    best = estimate(frame_beam(shear_span_mm=9000, axial_load_kn=100), built_in()).strength
    assert [each.field for each in best.warnings] == ["shear_span_mm", "axial_load_kn"]


def two_loads(position):
    points = [{"position_mm": 1000}, {"position_mm": position}]
    return {"type": "points", "shear_span_mm": None, "span_mm": 4000, "points": points}


@pytest.mark.parametrize(
    ("build", "least", "most"),
    [
        (lambda x: beam(stirrups=STIRRUPS, load={"shear_span_mm": x}), 300, 2000),
        (lambda x: beam(load={"type": "uniform", "shear_span_mm": None, "span_mm": x}), 1500, 9000),
        (lambda x: beam(load=two_loads(x)), 500, 3500),
        (lambda x: beam(stirrups={"size": "D10", "spacing_mm": x, "fy_mpa": 400}), 100, 800),
        (lambda x: frame_beam(shear_span_mm=x), 600, 4000),
        (lambda x: rectangular(shear_span_mm=x), 400, 3000),
        (lambda x: rectangular(shear_span_mm=700, fc_mpa=x), 18, 130),
    ],
)
def test_the_estimate_its_interval_and_the_probabilities_never_jump(build, least, most):
    low, high = math.log(least), math.log(most)
    # Closing in on the largest step leaves a jump as large as it was.
    for count in (120, 12, 12):
        places = np.linspace(low, high, count)
        steps = np.abs(np.diff([numbers(build(math.exp(x))) for x in places], axis=0)).max(axis=1)
        low, high = places[steps.argmax()], places[steps.argmax() + 1]
    assert steps.max() < 0.002


@pytest.mark.parametrize("axial_load_kn", [0, 800])
def test_strong_concrete_alone_does_not_make_a_short_column_ductile(axial_load_kn):
    short = {"shear_span_mm": 600, "axial_load_kn": axial_load_kn, "hoops": {"spacing_mm": 100}}
    found = [estimate(rectangular(**short, fc_mpa=fc), built_in())[1] for fc in (30, 50, 80, 120)]
    assert "flexure" not in map(likeliest_mode, found)
    odds = [each.flexure / each.flexure_shear for each in found]
    assert all(after <= before for before, after in pairwise(odds))
