import numpy as np
import pytest

from app.assessment.assess import assess
from app.hysteresis.spring import forces
from app.members import MEMBER, examples
from tests.builders import beam, circular, rectangular


def points(member, side="positive"):
    return {each.point: each for each in getattr(assess(member).hysteresis.skeleton, side)}


def codes(model):
    return [each.code for each in model.warnings]


def test_a_ductile_column_peaks_at_its_best_estimate():
    assessment = assess(rectangular())
    model, found = assessment.hysteresis, points(rectangular())
    assert list(found) == ["C", "Y", "M", "N", "R"]
    assert found["M"].force_kn == assessment.best_estimate.shear_kn
    assert found["N"].force_kn == found["Y"].force_kn
    assert found["N"].displacement_mm > 5 * found["Y"].displacement_mm
    assert (model.shear_span_mm, model.checked_against_tests, model.warnings) == (1150, True, [])
    assert (model.calibration, model.hinges) == ("skeleton-2", None)
    for each in found.values():
        assert each.rotation_rad == pytest.approx(each.displacement_mm / 1150)
        assert each.moment_knm == pytest.approx(each.force_kn * 1.15)


def test_cracking_matches_a_hand_calculation():
    # Ec 25,084; Is = 286.5 (10 × 159.75² + 4 × 79.875²); I = 2.1333e9 + 6.973 Is = 2.6942e9;
    # fb = 0.75 √30 × 0.8143 = 3.345; N/A = 157,000/191,965 = 0.818.
    cracking = points(rectangular())["C"]
    assert cracking.force_kn == pytest.approx(4.163 * 2.6942e9 / 200 / 1150e3, rel=1e-3)
    flexibility = (1150**3 / (3 * 2.6942e9) + 2.9 * 1150 / 160_000) / 25_084
    assert cracking.displacement_mm == pytest.approx(48_765 * flexibility, rel=1e-3)


def test_a_shear_critical_column_is_brittle_and_pinched():
    brittle, ductile = (
        assess(circular(shear_span_mm=600, hoops={"spacing_mm": 200})),
        assess(circular(shear_span_mm=1600, hoops={"diameter_mm": 10})),
    )
    assert (brittle.failure_mode.mode, ductile.failure_mode.mode) == ("shear", "flexure")

    def cycle_at_2_percent(model):
        """Force at the tip and on the way back through zero, over the peak."""
        tip = 0.02 * model.shear_span_mm
        return forces(model, [tip, -tip, 0])[::2] / model.skeleton.positive[2].force_kn

    brittle_tip, brittle_waist = cycle_at_2_percent(brittle.hysteresis)
    ductile_tip, ductile_waist = cycle_at_2_percent(ductile.hysteresis)
    assert brittle_tip < 0.6 < 0.8 < ductile_tip
    assert brittle_waist / brittle_tip < 2 / 3 * ductile_waist / ductile_tip
    assert "fails in shear" in brittle.hysteresis.basis


@pytest.mark.parametrize(
    "worsening",
    [
        [{"axial_load_kn": load} for load in (0, 1000, 2500, 4000, 5500)],
        [{"hoops": {"spacing_mm": spacing}} for spacing in (50, 100, 200, 400, 2000)],
        [{"shear_span_mm": span} for span in (1600, 1000, 600, 300, 100)],
    ],
    ids=["axial load", "hoop spacing", "squatness"],
)
def test_drift_capacity_falls_with(worsening):
    drifts = [points(rectangular(**changes))["N"].rotation_rad for changes in worsening]
    # The most ductile may share the limit on plastic drift, and differ only in Y.
    assert np.all(np.diff(drifts) < 1e-3)
    assert drifts[-1] < 0.6 * drifts[0]


def test_a_squat_tube_stays_below_its_elastic_line():
    squat = examples.FILLED_TUBE | {"shear_span_mm": 40, "fc_mpa": 5}
    cracking, *later = points(MEMBER.parse(squat)).values()
    stiffness = cracking.force_kn / cracking.displacement_mm
    assert all(each.force_kn < stiffness * each.displacement_mm for each in later)


def test_a_column_outside_the_tests_is_warned_of():
    warnings = assess(rectangular(fc_mpa=180)).hysteresis.warnings
    assert [(each.code, each.field) for each in warnings] == [("outside_tested_range", "fc_mpa")]


@pytest.mark.parametrize("example", [examples.ENCASED, examples.FILLED_TUBE])
def test_a_composite_is_marked_as_unchecked(example):
    assessment = assess(MEMBER.parse(example))
    model = assessment.hysteresis
    assert model.skeleton.positive[2].force_kn == assessment.capacity.shear_kn
    assert (model.checked_against_tests, codes(model)) == (False, ["not_checked_against_tests"])


def test_each_side_of_a_beam_bends_its_own_bars():
    member = beam(
        stirrups={"ratio": 0.006, "fy_mpa": 345},
        compression_steel={"area_mm2": 600, "depth_mm": 50, "fy_mpa": 345},
    )
    assessment = assess(member)
    assert points(member)["M"].force_kn == assessment.best_estimate.shear_kn
    # x = 46 mm: 207 kN × 450 + 125 kN × 50 − 332 kN × 19.
    reverse = points(member, "negative")
    assert 0.9 * 93.1 < -reverse["Y"].moment_knm < 93.1 < -reverse["M"].moment_knm < 1.25 * 93.1
    assert assessment.hysteresis.checked_against_tests is False


def test_a_beam_with_equal_faces_has_equal_sides():
    bars = {"area_mm2": 900, "fy_mpa": 345}
    member = beam(
        depth_mm=500,
        effective_depth_mm=450,
        tension_steel=bars,
        compression_steel=bars | {"depth_mm": 50},
        stirrups={"ratio": 0.004, "fy_mpa": 345},
    )
    for push, pull in zip(
        points(member).values(), points(member, "negative").values(), strict=True
    ):
        assert -pull.force_kn == pytest.approx(push.force_kn)
        assert -pull.displacement_mm == pytest.approx(push.displacement_mm)


def test_a_beam_without_stirrups_or_top_bars_is_brittle_both_ways():
    assessment, found = assess(beam()), points(beam())
    assert assessment.failure_mode.mode == "shear"
    assert found["R"].displacement_mm < 1.25 * found["M"].displacement_mm
    assert list(points(beam(), "negative")) == ["C", "Y", "R"]
    assert "no_reverse_strength" in codes(assessment.hysteresis)


@pytest.mark.parametrize(
    ("member", "code"),
    [
        (beam(depth_mm=None), "needs_depth"),
        (beam(tension_steel={"fy_mpa": None}), "needs_yield_strength"),
        (rectangular(bars=None, hoops=None), "needs_bars"),
        (rectangular(shear_span_mm=200_000), "too_slender"),
    ],
)
def test_no_model_comes_with_a_reason(member, code):
    assessment = assess(member)
    assert assessment.hysteresis is None
    assert assessment.skipped["hysteresis"].code == code
