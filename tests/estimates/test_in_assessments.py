"""What an assessment says of its best estimate."""

import pytest
from pytest import approx

from app.assessment.assess import assess
from app.members import MEMBER, examples
from app.specimens import inner_spiral
from tests.builders import beam, circular, rectangular

STIRRUPS = {"ratio": 0.003, "fy_mpa": 300}
SPIRAL = examples.INNER_SPIRAL["inner_spiral"]
POINTS = {
    "type": "points",
    "shear_span_mm": None,
    "span_mm": 5000,
    "points": [{"position_mm": 900}],
}


def codes(result):
    return [each.code for each in result.warnings]


def test_over_http(client):
    answer = client.post("/v1/columns/assess", json=examples.CIRCULAR).json()
    best, mode = answer["best_estimate"], answer["failure_mode"]
    assert best["calibration"] == "best-estimate-2"
    assert best["p05_kn"] < best["shear_kn"] < best["p95_kn"]
    assert mode["mode"] == max(mode["probabilities"], key=mode["probabilities"].get)
    assert "probabilities" in mode["basis"]


@pytest.mark.parametrize(
    ("member", "field"),
    [
        (MEMBER.parse(examples.ENCASED), "type"),
        (MEMBER.parse(examples.FILLED_TUBE), "type"),
        (rectangular(bars=None, hoops=None, cover_mm=None), "bars"),
    ],
)
def test_it_is_null_with_a_reason_where_no_tests_support_it(member, field):
    assessment = assess(member)
    reason = assessment.skipped["best_estimate"]
    assert (reason.code, reason.field) == ("no_supporting_tests", field)
    assert assessment.best_estimate is assessment.failure_mode.probabilities is None


@pytest.mark.parametrize(
    "member",
    [
        MEMBER.parse(examples.UNIFORMLY_LOADED_BEAM),
        beam(load=POINTS),
        MEMBER.parse(examples.FRAME_BEAM),
        beam(stirrups=STIRRUPS, load={"shear_span_mm": 2500}),
    ],
)
def test_every_beam_has_an_estimate_probabilities_and_its_mechanism(member):
    assessment = assess(member)
    best, mode = assessment.best_estimate, assessment.failure_mode
    assert best.p05_kn < best.shear_kn < best.p95_kn
    assert sum(chance for _, chance in mode.probabilities) == approx(1)
    assert mode.mechanism


def test_a_beam_without_fy_has_its_shear_strength_and_no_probabilities():
    unknown, known = assess(beam(tension_steel={"fy_mpa": None})), assess(beam())
    assert unknown.best_estimate.shear_kn == approx(known.best_estimate.terms["shear_strength_kn"])
    assert unknown.failure_mode.probabilities is None


def test_a_stirrup_ratio_of_zero_is_none():
    zero = assess(beam(stirrups={**STIRRUPS, "ratio": 0}))
    assert zero.best_estimate == assess(beam()).best_estimate


def test_an_axial_load_past_its_own_limit_leaves_the_assessment_standing():
    assessment = assess(rectangular(fc_mpa=100, hoops=None, axial_load_kn=16_800))
    assert assessment.best_estimate is None
    assert assessment.skipped["best_estimate"].code == "axial_load_out_of_range"
    assert assessment.failure_mode.mode == assessment.failure_mode.by_margin


@pytest.mark.parametrize(
    "options",
    [
        {"flexure_method": "aij_approximate", "shear_method": "aci_318_05"},
        {"substitution": "square", "hoop_ratio": "pw1", "displacement_ductility": 6},
    ],
)
def test_options_change_neither_estimate_nor_probabilities(options):
    plain, chosen = assess(circular()), assess(circular(options=options))
    assert chosen.best_estimate == plain.best_estimate
    assert chosen.failure_mode.probabilities == plain.failure_mode.probabilities


def test_a_warning_says_when_mode_is_not_the_published_verdict():
    agreed = assess(circular(shear_span_mm=3000))
    assert agreed.failure_mode.by_margin == agreed.failure_mode.mode == "flexure"
    assert "failure_mode_differs" not in codes(agreed)
    spiralled = assess(MEMBER.parse(examples.INNER_SPIRAL))
    assert (spiralled.failure_mode.by_margin, spiralled.failure_mode.mode) == ("shear", "flexure")
    assert "failure_mode_differs" in codes(spiralled)


def test_an_inner_spiral_counts_as_hoops_and_a_token_one_hardly_at_all():
    brittle = {"shear_span_mm": 600, "hoops": {"spacing_mm": 200, "size": "D10"}}
    token = {**SPIRAL, "diameter_mm": 1, "spacing_mm": 100}
    without, little, much = (
        assess(rectangular(**brittle, inner_spiral=each)) for each in (None, token, SPIRAL)
    )
    assert much.best_estimate.shear_kn > 1.25 * without.best_estimate.shear_kn
    assert much.failure_mode.probabilities.shear < 0.5 < without.failure_mode.probabilities.shear
    assert little.best_estimate.shear_kn == approx(without.best_estimate.shear_kn, rel=0.01)
    assert little.failure_mode.mode == "shear"
    assert "inner_spiral_as_hoops" in codes(much.best_estimate)


def test_iguchis_columns_which_no_fit_has_seen_yield_near_their_estimates():
    for specimen in inner_spiral.specimens():
        assessment = assess(specimen)
        best = assessment.best_estimate
        assert best.p05_kn < specimen.test.peak_shear_kn < best.p95_kn
        assert assessment.failure_mode.mode != "shear"


@pytest.mark.parametrize(
    ("member", "code", "field"),
    [
        (circular(diameter_mm=2000, shear_span_mm=8000), "outside_tested_range", "diameter_mm"),
        (circular(fc_mpa=100, shear_span_mm=500), "outside_tested_range", "fc_mpa"),
        (circular(bars={"fy_mpa": 550}, shear_span_mm=500), "outside_tested_range", "bars.fy_mpa"),
        (beam(load=POINTS), "load_not_tested", "load.type"),
        (beam(fc_mpa=150), "outside_tested_range", "fc_mpa"),
        (beam(load={"shear_span_mm": 500}), "plate_widths_assumed", "load.plate_width_mm"),
        (beam(tension_steel={"fy_mpa": None}), "needs_yield_strength", "tension_steel.fy_mpa"),
        (
            beam(tension_steel={"area_mm2": 600}, load={"shear_span_mm": 500}),
            "estimate_above_flexure",
            "tension_steel",
        ),
    ],
)
def test_its_warnings_stand_in_the_assessment_once(member, code, field):
    assessment = assess(member)
    (warning,) = (
        w for w in assessment.best_estimate.warnings if (w.code, w.field) == (code, field)
    )
    assert assessment.warnings.count(warning) == 1


def test_ordinary_members_have_no_warnings():
    for member in (circular(), rectangular(), beam(), circular(fc_mpa=70, shear_span_mm=3000)):
        assert assess(member).best_estimate.warnings == []


def test_assumed_plates_widen_the_interval_only():
    strong = {"tension_steel": {"fy_mpa": 600}}
    assumed = assess(beam(load={"shear_span_mm": 500}, **strong)).best_estimate
    given = assess(beam(load={"shear_span_mm": 500, "plate_width_mm": 135}, **strong)).best_estimate
    assert assumed.shear_kn == approx(given.shear_kn)
    assert assumed.p05_kn < given.p05_kn
    assert assumed.p95_kn > given.p95_kn
