import numpy as np
import pytest
from pytest import approx
from scipy import stats

from app import local
from app.members import examples
from tests.builders import changed
from tests.calibration.builders import beams, codes, columns, refusal, run, scaled

MIYAKE = {"kind": "accuracy", "method": "miyake_modified"}
RATIOS = [0.8, 0.9, 1.0, 1.1, 1.2]
FIVE = scaled(columns(5), RATIOS)


def test_statistics_match_a_hand_calculation():
    result = run(FIVE, **MIYAKE, risk=0.01)
    assert (result.n, result.mean, result.sd) == (5, approx(1), approx(0.025**0.5))
    assert result.cov == approx(0.158114, abs=1e-6)
    assert result.strength_multiplier_5pct == approx(1 - 1.645 * 0.158114, abs=1e-4)
    assert result.strength_multiplier == approx(1 - 2.326 * 0.158114, abs=1e-4)
    assert [row.ratio for row in result.specimens] == approx(RATIOS)
    assert (result.min, result.max, result.share_below_multiplier) == approx((0.8, 1.2, 0))
    assert {"small_sample", "few_programmes"} <= codes(result.warnings)


def test_the_multiplier_of_satomichis_rounded_figures():
    result = run(scaled(columns(3), [0.806, 1, 1.194]), **MIYAKE)
    assert result.strength_multiplier_5pct == approx(0.68, abs=0.002)


def test_a_huge_scatter_gives_no_negative_multiplier():
    result = run(scaled(columns(4), [0.1, 0.2, 0.1, 5]), **MIYAKE)
    assert result.strength_multiplier_5pct == result.intervals.strength_multiplier.low == 0
    assert "no_safe_multiplier" in codes(result.warnings)


def test_intervals_agree_with_scipy_and_follow_the_seed():
    specimens = columns(200, noise=0.15, programmes=1)
    result = run(specimens, **MIYAKE)
    ratios = np.array([row.ratio for row in result.specimens])
    for ours, statistic in (
        (result.intervals.mean, np.mean),
        (result.intervals.cov, stats.variation),
    ):
        theirs = stats.bootstrap((ratios,), statistic, method="percentile", random_state=1)
        assert (ours.low, ours.high) == approx(tuple(theirs.confidence_interval), abs=0.003)
    assert run(specimens, **MIYAKE).intervals == result.intervals
    assert run(specimens, **MIYAKE, seed=1).intervals != result.intervals


def test_programmes_are_resampled_whole():
    specimens = scaled(columns(200, programmes=10), [0.8 + 0.04 * (i % 10) for i in range(200)])
    result = run(specimens, **MIYAKE)
    interval = result.intervals.mean
    # Ten programme means with an SD of 0.115; singly, 200 tests would give ±0.016.
    assert (interval.high - interval.low) / 2 == approx(1.96 * 0.115 / 10**0.5, rel=0.1)
    assert result.intervals.resampled_by == "programme"
    assert result.by_programme["p3"].mean == approx(0.92)


def test_trends_and_bins():
    plain = columns(40)
    specimens = scaled(plain, [0.6 + 0.01 * each["fc_mpa"] for each in plain])
    result = run(specimens, **MIYAKE, bins={"fc_mpa": [40]})
    trends = {each.variable: each for each in result.trends}
    fc = trends["fc_mpa"]
    assert (fc.slope, fc.intercept, fc.correlation) == approx((0.01, 0.6, 1))
    weak = [each["fc_mpa"] for each in plain if each["fc_mpa"] <= 40]
    assert [(b.above, b.up_to, b.n) for b in fc.bins] == [
        (None, 40, len(weak)),
        (40, None, 40 - len(weak)),
    ]
    assert fc.bins[0].mean == approx(0.6 + 0.01 * np.mean(weak))
    assert [each.up_to for each in trends["shear_span_ratio"].bins] == [1, 2, 2.5, 3]
    assert "depth_mm" not in trends


def test_a_bin_holds_its_upper_edge():
    specimens = columns(3, noise=0.1, fixed={"shear_span_mm": 1000}) + columns(5)[3:]
    trend = next(t for t in run(specimens, **MIYAKE).trends if t.variable == "shear_span_ratio")
    assert next(each.n for each in trend.bins if each.up_to == 2.5) >= 3


def test_who_was_left_out_and_why():
    others = [examples.CIRCULAR, examples.RECTANGULAR | {"test": {"peak_shear_kn": 300}}]
    result = run(FIVE + others, **MIYAKE)
    assert result.n == 5
    assert [(each.id, each.code) for each in result.left_out] == [
        ("C1", "needs_peak"),
        ("C2", "wrong_member_type"),
    ]


def test_the_wrong_failure_mode_counts_but_is_flagged():
    specimens = [changed(FIVE[0], test={"failure_mode": "flexure"}), *FIVE[1:]]
    result = run(specimens, **MIYAKE)
    assert (result.n, result.by_failure_mode["flexure"].sd) == (5, None)
    assert "other_failure_mode" in codes(result.warnings)


def test_all_methods_are_ranked_and_the_true_one_wins():
    result = run(columns(20, noise=0.01), kind="accuracy", method="all")
    assert result.method == result.ranking[0].method == "miyake_modified"
    flexure = [each for each in result.ranking if each.quantity == "flexure"]
    shear = [each for each in result.ranking if each.quantity != "flexure"]
    assert result.ranking == shear + flexure
    for ranking in (flexure, shear):
        assert [each.cov for each in ranking] == sorted(each.cov for each in ranking)
        assert [each.rank for each in ranking] == list(range(1, len(ranking) + 1))
    assert result.specimens[0].ratio_by_method.keys() == {each.method for each in result.ranking}
    assert {"sakino_sun", "ohno_arakawa"} < result.specimens[0].ratio_by_method.keys()


def test_the_kind_of_method_that_suits_the_failures_leads_the_ranking():
    bent = [changed(each, test={"failure_mode": "flexure"}) for each in columns(20, noise=0.01)]
    result = run(bent, kind="accuracy")
    assert (result.ranking[0].quantity, result.ranking[0].method) == ("flexure", result.method)


def test_a_method_that_takes_few_specimens_does_not_win():
    specimens = beams(20, noise=0.2)
    plates = {"plate_width_mm": 100, "support_width_mm": 100}
    specimens[:3] = [
        changed(specimens[0], id=f"twin{i}", load=plates, test={"peak_shear_kn": 500 + i})
        for i in range(3)
    ]
    result = run(specimens, kind="accuracy")
    last = result.ranking[-1]
    assert (last.method, last.partial, last.cov < result.cov) == ("niwa_deep", True, True)
    assert result.not_ranked["fiber"].code == "too_few_specimens"


def test_substitutions_match_the_same_options_given_outright():
    request = {"kind": "accuracy", "method": "ohno_arakawa"}
    table = run(FIVE, **request, substitutions=True).substitutions
    means = {(each.substitution, each.hoop_ratio): each.mean for each in table}
    square = run(FIVE, **request, options={"substitution": "square", "hoop_ratio": "pw3"})
    assert len(means) == 10
    assert means["square", "pw3"] == approx(square.mean)
    # Kim, 4.1: pw5 equals pw1, and pw4 gives the highest strength.
    assert means["rectangle", "pw5"] == approx(means["rectangle", "pw1"])
    assert min(means, key=means.get) == ("rectangle", "pw4")


@pytest.mark.parametrize(
    ("specimens", "fields", "code", "field"),
    [
        ([], {"method": "all"}, "too_few_specimens", "dataset"),
        (FIVE[:2], {}, "too_few_specimens", "dataset"),
        (FIVE, {"method": "satomichi"}, "too_few_specimens", "dataset"),
        (FIVE, {"where": {"fc_mpa": {"min": 100}}}, "too_few_specimens", "where"),
        ([FIVE[0] | {"id": name} for name in "abc"], {}, "degenerate_specimens", "dataset"),
        (FIVE, {"method": "miyak"}, "unknown_method", "method"),
        (FIVE, {"risk": 5}, "out_of_range", "risk"),
        (FIVE, {"substitutions": True}, "nothing_to_substitute", "substitutions"),
        (FIVE, {"bins": {"fc": [30]}}, "unknown_variable", "bins"),
        (FIVE, {"bins": {"fc_mpa": [40, 30]}}, "invalid_value", "bins.fc_mpa"),
        (FIVE, {"options": {"shear_method": "aij_a"}}, "invalid_value", "options.shear_method"),
        (
            FIVE,
            {"method": "capacity", "options": {"shear_method": "x"}},
            "unknown_method",
            "options.shear_method",
        ),
    ],
)
def test_refusals(specimens, fields, code, field):
    error = refusal(specimens, **MIYAKE | fields)
    assert (error.code, error.field) == (code, field)


def test_capacity_is_the_assessments_under_plastic_theory_too():
    changes = {"shear_span_mm": 2400, "axial_load_kn": 3500, "options": {"flexure_method": "fiber"}}
    member = examples.FILLED_TUBE | changes
    answer = local.assess(member)
    assert answer.capacity.shear_kn < answer.shear.shear_kn
    tests = [{"peak_shear_kn": ratio * answer.capacity.shear_kn} for ratio in RATIOS]
    specimens = [member | {"id": f"t{n}", "test": test} for n, test in enumerate(tests)]
    assert run(specimens, kind="accuracy", method="capacity").mean == approx(1)
