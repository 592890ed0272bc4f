import pytest
from pytest import approx

from app.members import examples
from app.specimens import inner_spiral
from tests.builders import changed
from tests.calibration.builders import codes, refusal, run, spiral_columns

KIND = {"kind": "hysteresis_regression"}


def values(regression):
    return [each.value for each in regression.coefficients.values()]


def test_iguchis_specimens_give_the_papers_figures():
    result = run([each.model_dump() for each in inner_spiral.specimens()], **KIND)
    figures = result.alpha, result.beta_correlation, result.gamma_correlation
    assert [round(each, 2) for each in figures] == [0.47, 0.80, 0.71]
    assert [each.n for each in result.regressions.values()] == [11, 9, 9]
    assert values(result.regressions["beta"]) == approx([-77.3, 16.3, -0.08, 1.18], rel=0.06)
    assert values(result.regressions["gamma"]) == approx([-44.8, 9.05, 1.245], rel=0.03)
    assert "programmes_unknown" in codes(result.warnings)
    # RCK10, at 9.8 MPa, did not slip.
    assert result.tested_range["axial_stress_mpa"].max == approx(4.9, abs=0.01)


def test_known_coefficients_are_recovered():
    result = run([*spiral_columns(), examples.RECTANGULAR, examples.INNER_SPIRAL], **KIND)
    assert result.equation == (
        "alpha = 0.4\n"
        "beta = -50 * pt + 10 * pwi - 0.05 * axial_stress_mpa + 1\n"
        "gamma = -30 * pt + 5 * pwi + 1.1"
    )
    held_out = result.regressions["alpha"].held_out
    assert (held_out.before, held_out.after) == approx((0.07, 0))
    assert codes(result.left_out) == {"needs_inner_spiral", "needs_loop_coefficients"}


def test_a_held_equation_stays_as_published():
    specimens = [each | {"axial_load_kn": 160} for each in spiral_columns()]
    assert refusal(specimens, **KIND).code == "degenerate_specimens"
    result = run(specimens, **KIND, hold=["beta"])
    assert "beta = -78.6 * pt + 16.1 * pwi - 0.1 * axial_stress_mpa + 1.2" in result.equation
    assert (result.beta_correlation, result.gamma_correlation) == (None, approx(1))


@pytest.mark.parametrize(
    ("specimens", "fields", "code"),
    [
        (spiral_columns(5), {}, "too_few_specimens"),
        ([changed(c, test={"alpha": 47}) for c in spiral_columns()], {}, "too_few_specimens"),
        (spiral_columns(), {"hold": ["alpha", "beta", "gamma"]}, "nothing_to_fit"),
    ],
)
def test_refusals(specimens, fields, code):
    assert refusal(specimens, **KIND, **fields).code == code
