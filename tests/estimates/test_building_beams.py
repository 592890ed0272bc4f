"""The best estimate of everyday beams, against hand calculations."""

import math

import pytest
from pytest import approx

from app.assessment.assess import assess
from app.members import MEMBER
from tests.builders import beam, changed

# d = 540 mm. The top bars yield at 528 kN, and the bottom ones at 396 kN.
GIRDER = {
    "type": "frame_beam",
    "width_mm": 300,
    "depth_mm": 600,
    "cover_mm": 40,
    "fc_mpa": 30,
    "flange": {"width_mm": 1500, "thickness_mm": 150},
    "top_bars": [{"count": 4, "diameter_mm": 20, "fy_mpa": 420}],
    "bottom_bars": [{"count": 3, "diameter_mm": 20, "fy_mpa": 420}],
    "stirrups": {"diameter_mm": 10, "spacing_mm": 150, "fy_mpa": 420},
    "shear_span_mm": 3000,
}
HOGGING = {"bending": "hogging"}
HEAVY_BARS = [{"count": 4, "diameter_mm": 32, "fy_mpa": 500}]


def girder(**changes):
    return assess(MEMBER.parse(changed(GIRDER, **changes)))


def uniformly_loaded(span, **changes):
    section = {"width_mm": 300, "effective_depth_mm": 540, "depth_mm": 600, "fc_mpa": 30}
    steel = {"area_mm2": 1500, "fy_mpa": 420}
    load = {"type": "uniform", "shear_span_mm": None, "span_mm": span}
    return assess(beam(**section | {"tension_steel": steel, "load": load} | changes))


def test_a_girder_yields_and_hardens():
    found = girder(options=HOGGING)
    # A stress block 69 mm deep leaves a lever arm of 505 mm.
    at_yield, best = 528 * 505 / 3000, found.best_estimate
    assert best.p05_kn < at_yield < best.shear_kn < 1.25 * at_yield
    assert best.warnings == []
    assert found.failure_mode.probabilities.flexure > 0.95


@pytest.mark.parametrize("shear_span", [400, 800, 1500, 3000])
def test_a_girder_never_carries_more_than_its_hardened_bars(shear_span):
    # At most, the top bars pull too, 60 mm below the slab's top.
    moment = 1.25 * (396 * 540 + 528 * 60)
    assert girder(shear_span_mm=shear_span).best_estimate.shear_kn < moment / shear_span


def test_fewer_stirrups_lead_from_flexure_to_shear():
    # Ohno and Arakawa give about 500, 360 and 215 kN, and the bars yield at 315 kN.
    heavy = {"top_bars": HEAVY_BARS, "width_mm": 400, "shear_span_mm": 2400, "options": HOGGING}
    found = [
        girder(**heavy, stirrups=stirrups).failure_mode
        for stirrups in ({"spacing_mm": 50}, {"spacing_mm": 200}, None)
    ]
    assert [each.mode for each in found] == ["flexure", "flexure_shear", "shear"]


def test_a_frame_beams_ductility_is_judged_as_under_cycles():
    found = girder(options=HOGGING, shear_span_mm=1080)
    # Ohno and Arakawa: 0.068 × 0.776^0.23 × 48 / 2.12 + 0.85 √1.466 = 2.482 MPa, on 300 × 472.5.
    terms, chances = found.best_estimate.terms, found.failure_mode.probabilities
    margin = 351.8 / terms["section_kn"]
    assert terms["cyclic_shear_margin"] == approx(margin, rel=1e-3)
    assert chances.flexure / chances.flexure_shear == approx((margin / 1.25) ** 8, rel=0.01)


def test_strong_concrete_alone_does_not_make_a_short_frame_beam_ductile():
    short = {"options": HOGGING, "shear_span_mm": 700}
    assert "flexure" not in [girder(**short, fc_mpa=fc).failure_mode.mode for fc in (30, 60, 100)]


def test_a_short_frame_beam_is_told_that_it_has_no_bearing():
    def fields(shear_span):
        warnings = girder(shear_span_mm=shear_span).best_estimate.warnings
        return [each.field for each in warnings if each.code == "load_not_tested"]

    assert (fields(1000), fields(1100)) == (["shear_span_mm"], [])


def test_tension_that_leaves_the_concrete_nothing_still_gives_probabilities():
    pulled = {"top_bars": HEAVY_BARS, "bottom_bars": HEAVY_BARS, "axial_load_kn": -2800}
    found = girder(**pulled, width_mm=400, depth_mm=400, flange=None, stirrups=None, fc_mpa=18)
    assert found.shear.shear_kn == 0
    assert math.fsum(chance for _, chance in found.failure_mode.probabilities) == approx(1)
    assert found.failure_mode.mode != "flexure"


@pytest.mark.parametrize("span", [6000, 9000])
def test_a_uniform_load_on_a_beam_with_stirrups_is_limited_by_wl2_over_8(span):
    found = uniformly_loaded(span, stirrups={"diameter_mm": 10, "spacing_mm": 200, "fy_mpa": 420})
    # 630 kN on a lever arm of 499 mm; the reaction is 4 M / L.
    at_yield = 4 * 630 * 499 / span
    assert at_yield < found.best_estimate.shear_kn < 1.15 * at_yield
    assert found.failure_mode.mode == "flexure"


def test_a_uniform_load_shears_a_heavily_reinforced_beam_without_stirrups():
    found = uniformly_loaded(6000, tension_steel={"area_mm2": 4000, "fy_mpa": 420})
    # Niwa's equation at Iguro's section, L/8 with a = L/4, is 199 kN, or a reaction of 266 kN.
    assert found.best_estimate.p05_kn < 266 < found.best_estimate.p95_kn
    assert found.failure_mode.probabilities.shear > 0.9
