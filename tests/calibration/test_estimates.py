"""The fit behind best estimates, on made-up tests whose truth is known."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from app.assessment.assess import AssessmentQuery, assess
from app.base.problems import InputError
from app.calibration.estimates import held_out
from app.calibration.estimates.kind import BestEstimateFit, applied, fit_and_validate
from app.calibration.estimates.regression import (
    fit_logistic,
    fit_spread,
    fit_strength,
    programme_weights,
)
from app.members import MEMBER, examples
from app.specimens.model import SPECIMEN
from tests.builders import beam, changed, circular, rectangular


def fit_best_estimate(specimens):
    return fit_and_validate(specimens)[0]


def made_up(base, vary, count, programmes, factor=1.0, modes=True):
    """Members that carry `factor` times the built-in estimate, with a scatter of 5 %."""
    draw, specimens = random.Random(1), []
    for number in range(count):
        data = changed(base, id=f"{base['id']}-{number}", **vary(draw))
        assessment = assess(MEMBER.parse(data))
        test = {
            "peak_shear_kn": factor
            * assessment.best_estimate.shear_kn
            * draw.lognormvariate(0, 0.05),
            "programme": f"P{number % programmes}",
            "failure_mode": assessment.failure_mode.mode if modes else None,
        }
        specimens.append(SPECIMEN.parse(data | {"test": test}))
    return specimens


def columns(count=60, programmes=6, **more):
    def vary(draw):
        return {
            "fc_mpa": draw.uniform(22, 50),
            "shear_span_mm": 400 * math.exp(draw.uniform(0, 1.8)),
            "axial_load_kn": draw.uniform(0, 1200),
        }

    return made_up(examples.CIRCULAR, vary, count, programmes, **more)


def slender_beams(count=40, programmes=5, **more):
    def vary(draw):
        return {
            "fc_mpa": draw.uniform(22, 50),
            "tension_steel": {"area_mm2": draw.uniform(1200, 4000), "fy_mpa": None},
            "load": {"shear_span_mm": draw.uniform(1200, 2500)},
        }

    return made_up(examples.BEAM, vary, count, programmes, **more)


def with_test(specimen, **changes):
    return specimen.model_copy(update={"test": specimen.test.model_copy(update=changes)})


def using(fit):
    stored = BestEstimateFit.model_validate_json(fit.model_dump_json())
    return AssessmentQuery(calibration=applied("mine", stored))


@pytest.fixture(scope="module")
def stronger():
    return fit_best_estimate([*columns(factor=1.3), *slender_beams(factor=1.3)])


@pytest.mark.parametrize(
    "member", [circular(), circular(shear_span_mm=2000), beam(tension_steel={"fy_mpa": None})]
)
def test_a_stored_fit_follows_its_specimens(stronger, member):
    built_in, mine = assess(member), assess(member, using(stronger))
    assert mine.best_estimate.shear_kn / built_in.best_estimate.shear_kn == approx(1.3, rel=0.05)
    assert mine.best_estimate.calibration == mine.calibration == "mine"
    assert mine.capacity == built_in.capacity


def test_held_out_statistics_find_the_scatter(stronger):
    for name, n in (("columns", 60), ("slender_beams", 40)):
        found = stronger.held_out.strength[name]
        assert (found.n, found.mean, found.cov) == (
            n,
            approx(1, abs=0.02),
            approx(0.055, abs=0.015),
        )
    assert stronger.held_out.failure_mode.accuracy > 0.75


@pytest.mark.parametrize(
    "member", [rectangular(), beam(load={"shear_span_mm": 500}), MEMBER.parse(examples.ENCASED)]
)
def test_a_fit_refuses_members_that_it_does_not_cover(stronger, member):
    with pytest.raises(InputError, match="covers circular columns and slender beams") as refusal:
        assess(member, using(stronger))
    assert refusal.value.errors[0].code == "calibration_does_not_fit"


def test_no_result_of_a_programme_reaches_its_own_estimate_interval_or_mode():
    specimens = columns()
    spoiled = [
        with_test(each, peak_shear_kn=2 * each.test.peak_shear_kn, failure_mode="shear")
        if each.test.programme == "P0"
        else each
        for each in specimens
    ]
    for before, after in zip(held_out(specimens), held_out(spoiled), strict=True):
        assert (before[1:] == after[1:]) == (before.specimen.test.programme == "P0")


def test_who_is_left_out_and_why():
    usable = columns()
    others = [
        with_test(usable[0], peak_shear_kn=None),
        with_test(usable[1], peak_shear_kn=300_000),
        SPECIMEN.parse(examples.ENCASED | {"test": {"peak_shear_kn": 900}}),
        *slender_beams(2),
    ]
    fit = fit_best_estimate([*others, *usable])
    assert [each.code for each in fit.left_out] == [
        "needs_peak",
        "unit_slip",
        "no_supporting_tests",
        "too_few_specimens",
        "too_few_specimens",
    ]
    assert (fit.n, fit.coefficients.beams) == (60, None)
    assert [each.specimen for each in held_out([*others, *usable])] == usable


@pytest.mark.parametrize(
    ("specimens", "code"),
    [
        (lambda: [], "too_few_specimens"),
        (lambda: columns(14), "too_few_specimens"),
        (lambda: columns(programmes=2), "too_few_programmes"),
        (lambda: [with_test(each, programme=None) for each in columns()], "too_few_programmes"),
        (lambda: columns(4, 4) * 5, "degenerate_specimens"),
        (
            lambda: [with_test(each, peak_shear_kn=300) for each in columns()],
            "degenerate_specimens",
        ),
    ],
)
def test_too_little_is_refused(specimens, code):
    with pytest.raises(InputError) as refusal:
        fit_best_estimate(specimens())
    assert refusal.value.errors[0].code == code


def test_the_least_that_is_accepted_works_even_if_lopsided():
    specimens = columns(15, 1)
    specimens[:2] = with_test(specimens[0], programme="A"), with_test(specimens[1], programme="B")
    best = assess(circular(), using(fit_best_estimate(specimens))).best_estimate
    assert best.p05_kn < best.shear_kn == approx(assess(circular()).best_estimate.shear_kn, rel=0.1)


def test_without_failure_modes_the_published_rule_stands():
    fit = fit_best_estimate(columns(modes=False))
    assert [each.code for each in fit.warnings] == ["too_few_failure_modes"]
    mode = assess(circular(), using(fit)).failure_mode
    assert (mode.probabilities, mode.mode) == (None, mode.by_margin)


def test_the_strength_regression_recovers_a_power_law_despite_an_outlier():
    x = np.geomspace(0.2, 5, 200)
    peaks = 3 * x**0.7
    peaks[0] *= 8
    priors = {"factor": (1.0, 1.0), "power": (0.5, 1.0)}
    fit = fit_strength(
        lambda c: c.factor * x**c.power, priors, peaks, np.arange(200) % 20, np.ones(200)
    )
    assert fit.coefficients == approx({"factor": 3, "power": 0.7}, rel=0.01)
    assert fit.held_out_errors[0] == approx(math.log(8), abs=0.01)


def test_inner_errors_are_held_out_too():
    # One constant and two programmes: each is predicted by the other, and misses by ln 1.05.
    peaks, programmes = np.repeat([100.0, 105.0], 30), np.repeat([0, 1], 30)
    ones = np.ones(60)
    fit = fit_strength(lambda c: c.level * ones, {"level": (100, 5)}, peaks, programmes, ones)
    assert fit.held_out_errors[[0, -1]] == approx([-math.log(1.05), math.log(1.05)], rel=0.05)


def test_the_spread_is_that_of_normal_errors():
    trait = np.arange(20_000) % 2
    errors = np.random.default_rng(1).normal(0, 0.1 + 0.1 * trait)
    spread = fit_spread(errors, {"odd": trait}, np.arange(20_000), np.ones(20_000))
    assert spread.below * spread.base == approx(0.1645, rel=0.04)
    assert spread.above * (spread.base + spread.traits["odd"]) == approx(0.329, rel=0.04)


def test_the_spread_holds_the_scatter_between_programmes_however_large_one_is():
    # 400 laboratories lie 0.12 apart, and their tests 0.09; one more has 4,000 identical results.
    draw, small = np.random.default_rng(1), np.arange(2000) % 400
    errors = np.pad(draw.normal(0, 0.12, 400)[small] + draw.normal(0, 0.09, 2000), (0, 4000))
    programmes = np.pad(small, (0, 4000), constant_values=400)
    spread = fit_spread(errors, {}, programmes, programme_weights(programmes))
    assert spread.below * spread.base == approx(1.645 * 0.15, rel=0.07)
    assert spread.between_programmes == approx(0.64, abs=0.06)


def test_assumed_values_set_no_tested_range():
    def with_assumed_bars(specimen):
        bars = specimen.bars.model_copy(update={"fy_mpa": 900})
        return with_test(specimen.model_copy(update={"bars": bars}), assumed=["bars"])

    specimens = columns(20, 4)
    fit = fit_best_estimate([*specimens, with_assumed_bars(specimens[0])])
    assert fit.n == 21
    assert fit.coefficients.columns.tested["circular_columns"]["bar_fy_mpa"][1] < 900


def test_a_logistic_slope_is_recovered_but_never_reversed():
    draw = np.random.default_rng(1)
    x = draw.normal(size=(5000, 1))
    outcomes = draw.random(5000) < 1 / (1 + np.exp(-1 + 2 * x[:, 0]))
    priors = {"intercept": (0.0, 3.0), "slope": (-1.0, 3.0)}
    found = fit_logistic(x, outcomes, np.ones(5000), priors)
    assert found == approx({"intercept": 1, "slope": -2}, abs=0.15)
    assert fit_logistic(-x, outcomes, np.ones(5000), priors)["slope"] == approx(0, abs=1e-9)
