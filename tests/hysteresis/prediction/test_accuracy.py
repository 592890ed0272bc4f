"""The shipped coefficients, and the fits that make them."""

import numpy as np
import pytest

from app.assessment.assess import assess
from app.assessment.verdicts import verdict_of
from app.hysteresis.prediction.cantilever import column_cantilever
from app.hysteresis.prediction.formulas import LATEST, quantities
from app.hysteresis.spring import forces
from studies.skeletons import spiral_fit, validation
from studies.skeletons.command import read_tests
from studies.skeletons.drift_capacity import Capacity, measured_capacity, quantiles
from studies.skeletons.loop_fit import Case, ThinLoop
from tests.builders import circular
from tests.shared_data import DATA, needs_data


def test_each_inner_spiral_specimen_left_out():
    tested = spiral_fit.specimens()
    errors = spiral_fit.mean_errors(tested, spiral_fit.left_out(tested))
    assert max(errors["Y"]["force"], errors["M"]["force"]) <= 0.10
    assert max(errors["L"]["force"], errors["K"]["force"]) <= 0.20
    assert max(each["displacement"] for each in errors.values()) <= 0.25


def test_the_shipped_spiral_formulas_are_the_fit():
    for name, formula in spiral_fit.fit_spiral(spiral_fit.specimens()).items():
        assert LATEST["inner_spiral"]["formulas"][name] == pytest.approx(formula, abs=0.02)


def test_the_fit_drives_the_spring_that_users_get():
    column = circular()
    assessment = assess(column)
    path = np.linspace(0, 150, 2000) * np.sin(np.linspace(0, 60, 2000))
    loop = ThinLoop(path, forces(assessment.hysteresis, path))
    case = Case("made", loop, column_cantilever(column), verdict_of(assessment, column))
    fitted = quantities(LATEST["ordinary"]["formulas"], case.variables)
    assert np.linalg.norm(case.misfit(fitted)) < 1e-3


def test_a_test_that_stops_early_gives_only_a_bound_on_drift_capacity():
    path = np.array([0, 10, -20, 30, -40])
    assert measured_capacity(path, np.array([0, 100, -90, 70, -40])) == (20, True)
    assert measured_capacity(path, np.array([0, 100, -90, 90, -85])) == (40, False)
    # Survival is 3/4 after 1, and 3/8 after 3.
    values = [Capacity(1, True), Capacity(2, False), Capacity(3, True), Capacity(4, False)]
    assert quantiles(values, (0.2, 0.5, 0.9)) == [1, 3, None]


@needs_data
def test_assessments_still_match_the_loops_that_they_were_fitted_to():
    """Not an accuracy: it shows that the coefficients are not stale."""
    tests = read_tests(DATA)
    errors = [validation.outcome(each, assess(each.specimen).hysteresis).error for each in tests]
    assert len(errors) == 227
    assert np.median(errors) <= 0.12
