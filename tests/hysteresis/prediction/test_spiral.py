import pytest

from app.assessment.assess import AppliedCalibration, AssessmentQuery, assess
from app.base.problems import InputError
from app.hysteresis.prediction.loop_rule import LoopRule
from app.members import MEMBER, examples
from app.specimens.inner_spiral import specimens
from tests.builders import beam, changed, rectangular

RULE = AssessmentQuery(
    calibration=AppliedCalibration(id="mine", loop_rule=LoopRule(0.4, (0, 10, 0, 0.3), (0, 0, 1.1)))
)


def column(**changes):
    return MEMBER.parse(changed(examples.INNER_SPIRAL, **changes))


def names(model):
    return "".join(each.point for each in model.skeleton.positive)


def warned(result):
    return {(each.code, each.field) for each in result.warnings}


@pytest.mark.parametrize("specimen", specimens(), ids=lambda each: each.id)
def test_the_papers_specimens_get_five_points_and_lie_within_its_tests(specimen):
    model = assess(specimen).hysteresis
    assert (names(model), model.slip_from, model.alpha) == ("CYMLK", "L", 0.47)
    assert {each.code for each in model.warnings} <= {"no_slip"}


def test_beta_and_gamma_are_the_papers():
    # pt = 1432.5/(400 × 359.75) = 0.009955; pwi = 56.55/2830 = 0.01998; σN = 0.981.
    model = assess(column()).hysteresis
    assert (model.beta, model.gamma) == pytest.approx((0.641, 1.023), abs=1e-3)


def test_beta_below_zero_means_no_slip():
    assessment = assess(column(axial_load_kn=1400))
    assert assessment.hysteresis.beta == pytest.approx(-0.136, abs=1e-3)
    assert ("no_slip", "inner_spiral") in warned(assessment.hysteresis) & warned(assessment)


def test_a_column_outside_the_tests_is_warned_of():
    assessment = assess(column(shear_span_mm=2000))
    assert names(assessment.hysteresis) == "CYMLK"
    assert warned(assessment.hysteresis) == {("outside_tested_range", "shear_span_mm")}
    assert warned(assessment.hysteresis) <= warned(assessment)


def test_a_heavier_spiral_keeps_more_strength():
    models = [assess(column(inner_spiral={"spacing_mm": s})).hysteresis for s in (10, 25, 50)]
    heavy, medium, light = (each.skeleton.positive[3].force_kn for each in models)
    assert heavy > medium > light


@pytest.mark.parametrize(
    "changes",
    [
        {"shear_span_mm": 500, "inner_spiral": {"spacing_mm": 100}},
        {"inner_spiral": {"diameter_mm": 2, "spacing_mm": 200}},
        {"inner_spiral": {"core_diameter_mm": 40, "spacing_mm": 50}},
        {"axial_load_kn": 4000},
    ],
    ids=["shear first", "token spiral", "token core", "crushing"],
)
def test_a_spiral_does_not_make_a_brittle_column_ductile(changes):
    assessment = assess(column(**changes))
    assert names(assessment.hysteresis) == "CYMNR"
    assert ("ordinary_skeleton", "inner_spiral") in warned(assessment)


def test_a_calibration_replaces_the_rule_and_is_named():
    model = assess(column(), RULE).hysteresis
    assert (model.alpha, model.beta, model.gamma) == pytest.approx((0.4, 0.4998, 1.1), abs=1e-4)
    assert model.calibration == "mine"


@pytest.mark.parametrize("member", [rectangular(), beam()], ids=["column", "beam"])
def test_it_does_not_fit_a_member_without_a_spiral(member):
    with pytest.raises(InputError) as caught:
        assess(member, RULE)
    (error,) = caught.value.errors
    assert (error.code, error.field) == ("calibration_does_not_fit", "calibration")
