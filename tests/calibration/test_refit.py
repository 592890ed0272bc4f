import numpy as np
import pytest
from pytest import approx

from app.base.problems import InputError
from app.calibration.refit.applied import refitted_method
from app.members import MEMBER, examples
from app.methods.catalogue import METHODS
from app.methods.evaluation import evaluate
from tests.builders import beam, changed
from tests.calibration.builders import (
    beams,
    codes,
    columns,
    refusal,
    run,
    scaled,
    uniform_beams,
)
from tests.methods.test_properties import lines_that_apply

NU = {"kind": "refit", "method": "miyake_modified"}
BEAM = {"kind": "refit", "method": "satomichi"}


def values(result):
    return [each.value for each in result.coefficients.values()]


def test_nu_is_recovered():
    specimens = columns(intercept=1.2, slope=0.3, decay_mpa=80)
    result = run(specimens, **NU)
    assert values(result) == approx([1.2, 0.3, 1 / 80], rel=1e-5)
    assert result.held_out.after.cov < 1e-6 < 0.01 < result.held_out.before.cov
    assert (result.held_out.held_out_by, result.held_out.folds) == ("programme", 5)
    first = specimens[0]
    nu = (1.2 - 0.3 * min(first["shear_span_mm"] / 400, 2.5)) * np.exp(-first["fc_mpa"] / 80)
    assert result.specimens[0].back_calculated == approx(nu)
    assert result.tested_range["fc_mpa"].max == max(each["fc_mpa"] for each in specimens)
    assert result.warnings == []


def test_a_scale_is_the_mean_ratio_and_is_held_out_by_programme():
    # Five programmes in turn: the first lies at 0.7, the others at 0.9.
    result = run(scaled(columns(10), [0.7, 0.9, 0.9, 0.9, 0.9] * 2), **NU, target="scale")
    assert values(result) == approx([0.86])
    first = result.specimens[0]
    assert first.held_out_kn == approx(0.9 * first.before_kn)


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_any_method_is_rescaled_and_still_shows_true_working(method):
    plates = {"plate_width_mm": 100, "support_width_mm": 100}
    bases = {
        "circular": examples.CIRCULAR,
        "rectangular": examples.RECTANGULAR,
        "beam": changed(examples.BEAM, load=plates),
        "frame_beam": examples.FRAME_BEAM,
    }
    for base in (bases[kind] for kind in method.tested if kind in bases):
        members = [changed(base, id=f"t{fc}", fc_mpa=fc) for fc in range(24, 42, 3)]
        if base is examples.FRAME_BEAM:
            # Some of its equations do not depend on fc.
            members = [each | {"depth_mm": 25 * each["fc_mpa"]} for each in members]
        published = [evaluate(method, MEMBER.parse(each)).shear_kn for each in members]
        specimens = [
            each | {"test": {"peak_shear_kn": 0.8 * strength}}
            for each, strength in zip(members, published, strict=True)
        ]
        result = run(specimens, kind="refit", method=method.id, target="scale")
        rescaled = refitted_method("mine", result)
        assert list(rescaled.tested) == [MEMBER.parse(base).type]
        strength = evaluate(rescaled, MEMBER.parse(members[2]))
        assert strength.shear_kn == approx(0.8 * published[2])
        for line, term, printed in lines_that_apply(strength, rescaled):
            assert term == approx(printed, rel=1e-6, abs=1e-6), line


def test_a_refitted_method_drops_the_warning_that_the_published_one_earned():
    result, strong = run(beams(), **BEAM, target="scale"), beam(fc_mpa=80)
    assert "unsafe_on_tests" in codes(evaluate(METHODS["satomichi"], strong).warnings)
    assert "unsafe_on_tests" not in codes(
        evaluate(refitted_method("mine", result), strong).warnings
    )


def test_a_flexural_scale_leaves_shear_failures_out():
    specimens = columns(8)
    specimens[0] = changed(specimens[0], test={"failure_mode": "shear"})
    result = run(specimens, kind="refit", method="fiber")
    assert (result.target, codes(result.left_out)) == ("scale", {"not_a_flexural_failure"})


def test_cdc_is_recovered():
    result = run(beams(deep=12, intercept=0.7, slope=2), **BEAM)
    assert (result.target, values(result)) == ("cdc", approx([12, 0.7, 2], rel=1e-5))
    assert [each.up_to for each in result.bins] == [1, 2, 2.5, 3, 4, None]


@pytest.mark.parametrize(("section", "share"), [(1.2, 0.25), (0.8, 0.36), (1.0, 0.15)])
def test_the_virtual_shear_span_is_recovered(section, share):
    result = run(uniform_beams(section=section, share=share), **BEAM)
    assert (result.target, values(result)) == ("virtual_shear_span", approx([section, share]))
    assert result.after.cov < 1e-6
    found = [row.back_calculated for row in result.specimens]
    assert found == approx([share] * 20, rel=0.01)


@pytest.mark.parametrize(
    ("specimens", "request_", "truth"),
    [
        (columns(300, 0.1, intercept=1.2, slope=0.3, decay_mpa=80), NU, [1.2, 0.3, 1 / 80]),
        (beams(300, 0.1, deep=12, intercept=0.7, slope=2), BEAM, [12, 0.7, 2]),
        (uniform_beams(200, 0.1, 1.1, 0.22), BEAM, [1.1, 0.22]),
    ],
)
def test_noisy_tests_give_the_truth_within_the_standard_errors(specimens, request_, truth):
    result = run(specimens, **request_)
    for found, true in zip(result.coefficients.values(), truth, strict=True):
        assert abs(found.value - true) <= 3 * found.standard_error + 1e-9
        assert found.standard_error < 0.15 * true
    assert (result.held_out.after.mean, result.held_out.after.cov) == approx((1, 0.1), abs=0.02)
    assert result.strength_multiplier_5pct == approx(0.835, abs=0.04)


def test_a_held_out_prediction_has_not_seen_its_programme():
    specimens = scaled(beams(60), [1.5 if index % 5 == 0 else 1 for index in range(60)])
    odd = [row for row in run(specimens, **BEAM).specimens if row.programme == "p0"]
    assert [row.test_kn / row.held_out_kn for row in odd] == approx([1.5] * 12, rel=1e-5)
    assert all(row.after_kn > row.held_out_kn for row in odd)


def test_one_programme_is_held_out_by_specimen_with_a_warning():
    result = run(beams(60, 0.05, programmes=1), **BEAM)
    assert (result.held_out.held_out_by, result.held_out.folds) == ("specimen", 20)
    assert {"programmes_unknown", "no_improvement"} <= codes(result.warnings)
    applied = evaluate(refitted_method("c", result), beam())
    assert {"refitted", "no_improvement"} <= codes(applied.warnings)


def test_a_branch_without_enough_tests_keeps_the_papers_coefficients():
    stray = [each | {"id": "stray"} for each in beams(1, ratios=(4, 4))]
    result = run(beams(12, ratios=(0.5, 2), deep=13) + stray, **BEAM)
    assert values(result) == approx([13, 0.4, 3])
    assert [each.fitted for each in result.coefficients.values()] == [True, False, False]
    assert [(each.id, each.code) for each in result.left_out] == [("stray", "not_refitted")]
    assert result.tested_range["shear_span_ratio"].max < 2


def test_holding_a_coefficient_that_the_tests_cannot_give():
    specimens = columns(fixed={"fc_mpa": 30}, intercept=1.1)
    assert '"hold": ["decay_per_mpa"]' in refusal(specimens, **NU).message
    assert values(run(specimens, **NU, hold=["decay_per_mpa"])) == approx([1.1, 0.25, 0.01])


def test_a_wrong_sign_that_chance_explains_is_held():
    plain = beams(8, ratios=(3, 4.5))
    ratios = [each["load"]["shear_span_mm"] / each["effective_depth_mm"] for each in plain]
    factors = [(r / 3.7) ** 1.2 * (0.6 if i % 2 else 1.4) for i, r in enumerate(sorted(ratios))]
    ordered = [each for _, each in sorted(zip(ratios, plain, strict=True))]
    result = run(scaled(ordered, factors), **BEAM)
    assert (result.coefficients["slope"].value, result.coefficients["slope"].fitted) == (3, False)
    assert any("chance" in each.message for each in result.warnings)


def test_without_failure_sections_only_the_span_is_fitted():
    specimens = [changed(b, test={"failure_section_mm": None}) for b in uniform_beams(share=0.2)]
    result = run(specimens, **BEAM)
    assert values(result) == approx([1, 0.2])
    assert "coefficient_held" in codes(result.warnings)


def test_tests_that_say_nothing_of_the_concrete_are_left_out():
    specimens = beams()
    specimens[0] = changed(specimens[0], stirrups={"ratio": 0.002, "fy_mpa": 300})
    specimens[1] = changed(specimens[1], test={"failure_mode": "flexure"})
    specimens[2] = uniform_beams(3)[2]
    reasons = [each.code for each in run(specimens, **BEAM).left_out]
    assert reasons == ["has_web_steel", "not_a_shear_failure", "needs_point_load"]


def test_beams_with_stirrups_are_pointed_to_the_target_that_takes_them():
    specimens = [changed(each, stirrups={"ratio": 0.002, "fy_mpa": 300}) for each in beams()]
    with pytest.raises(InputError, match="The target `scale` takes such beams"):
        run(specimens, **BEAM)
    assert run(specimens, **BEAM, target="scale").n == len(specimens)


@pytest.mark.parametrize(
    ("specimens", "fields", "code"),
    [
        (columns(5), NU, "too_few_specimens"),
        (beams(), NU, "too_few_specimens"),
        (columns(fixed={"shear_span_mm": 800}), NU, "degenerate_specimens"),
        (columns(fixed={"shear_span_mm": 1500}), NU, "degenerate_specimens"),
        (beams(ratios=(5, 8)), BEAM, "degenerate_specimens"),
        (
            [beams(1, ratios=(1, 1))[0] | {"id": n} for n in "abcdefgh"],
            BEAM,
            "degenerate_specimens",
        ),
        (uniform_beams(slenderness=(30, 40)), BEAM, "degenerate_specimens"),
        (columns(slope=-0.1), NU, "non_physical_fit"),
        (columns(decay_mpa=-100), NU, "non_physical_fit"),
        (columns(decay_mpa=15), NU, "non_physical_fit"),
        (columns(intercept=8), NU, "non_physical_fit"),
        (beams(intercept=2, slope=-2), BEAM, "non_physical_fit"),
        (scaled(beams(), [1000] * 40), BEAM, "non_physical_fit"),
        (uniform_beams(share=0.6, slenderness=(4.5, 7)), BEAM, "non_physical_fit"),
        (uniform_beams(section=2), BEAM, "non_physical_fit"),
        (beams(), BEAM | {"method": "jcse"}, "unknown_method"),
        (beams(), BEAM | {"method": "jsce", "target": "cdc"}, "invalid_value"),
        (scaled(columns(6), [1000] * 6), NU | {"target": "scale"}, "non_physical_fit"),
        (beams(), BEAM | {"target": "nu"}, "invalid_value"),
        (beams(), BEAM | {"hold": ["slop"]}, "unknown_coefficient"),
        (beams(), BEAM | {"hold": ["deep", "slope", "intercept"]}, "nothing_to_fit"),
    ],
)
def test_refusals(specimens, fields, code):
    assert refusal(specimens, **fields).code == code
