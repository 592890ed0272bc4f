"""The choice of forms inside the folds, on made-up tests whose form is known."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from app.calibration.estimates.regression import fit_logistic, programme_weights
from app.calibration.estimates.selection import candidates
from app.calibration.estimates.selection.folds import nested_folds
from app.calibration.estimates.selection.modes import held_out_logits
from app.calibration.estimates.selection.tables import _PLANS, selection_tables
from app.calibration.estimates.validation import cross_validate, usable_families
from app.estimates.beams import beam_mechanics, beam_strength
from app.estimates.columns import column_mechanics, column_strength
from app.estimates.estimate import built_in
from app.estimates.forms import BEAM_FORM, COLUMN_FORM, BeamForm, ColumnForm
from app.members import MEMBER, examples
from app.specimens.model import SPECIMEN
from tests.builders import changed

FITTED = built_in().coefficients
PLANTED = {"brittleness_exponent": 0.33, "hoop_power": 1}
FORMS = {name: candidates.COLUMNS[name] for name in PLANTED}
VARIABLES = {name: candidates.MODES[name] for name in ("margin", "axial_ratio", "fc")}


def specimen(data, number, peak, mode=None):
    test = {"peak_shear_kn": peak, "programme": f"P{number % 4}", "failure_mode": mode}
    return SPECIMEN.parse(data | {"id": f"S{number}", "test": test})


def columns(spoiled=False):
    """Of the planted form. Those that yield end in shear if their axial load is high."""
    draw, form, specimens = random.Random(1), ColumnForm(**PLANTED), []
    for number in range(80):
        data = changed(
            examples.CIRCULAR,
            fc_mpa=draw.uniform(22, 100),
            shear_span_mm=400 * math.exp(draw.uniform(0, 1.5)),
            axial_load_kn=draw.uniform(0, 1800),
            hoops={"spacing_mm": 25 * math.exp(draw.uniform(0, 2.3))},
        )
        column = MEMBER.parse(data)
        peak, flexure, shear = column_strength(
            column_mechanics(column, form), FITTED.columns.strength, form
        )
        yielded = "flexure_shear" if column.axial_ratio > 0.12 else "flexure"
        mode = "shear" if shear < flexure else yielded
        if spoiled and number % 4 == 0:
            peak, mode = peak * column.fc_mpa / 20, "shear"
        specimens.append(specimen(data, number, peak * draw.lognormvariate(0, 0.01), mode))
    return specimens


def cases_of(specimens):
    return usable_families(specimens)[0][0]


@pytest.fixture(scope="module")
def folds():
    return nested_folds(cases_of(columns()), FORMS, VARIABLES, 4)


def test_every_fold_finds_the_planted_column_form_and_mode_variables(folds):
    peaks = np.array([each.test.peak_shear_kn for each in columns()])
    assert sum(fold.out for fold in folds).tolist() == [1] * 80
    for fold in folds:
        assert fold.form == PLANTED
        assert fold.estimates_kn == approx(peaks[fold.out], rel=0.06)
        assert fold.curves["shear"]["margin"]
        assert fold.curves["flexure_shear"]["axial_ratio"]


def test_every_fold_finds_the_planted_beam_form():
    planted = {"roughness_loss": 0.9, "strut_fade": (1, 2.5)}
    draw, specimens = random.Random(1), []
    for number in range(80):
        data = changed(
            examples.BEAM, fc_mpa=draw.uniform(20, 120), load={"shear_span_mm": 300 + 18 * number}
        )
        mechanics = beam_mechanics(MEMBER.parse(data), BeamForm(**planted))
        peak = beam_strength(mechanics, FITTED.beams.strength).shear_kn
        specimens.append(specimen(data, number, peak * draw.lognormvariate(0, 0.01)))
    forms = {name: candidates.BEAMS[name] for name in planted}
    assert [fold.form for fold in nested_folds(cases_of(specimens), forms, {}, 4)] == [planted] * 4


def test_no_result_of_a_programme_reaches_its_own_form_estimates_or_modes(folds):
    own, *others = nested_folds(cases_of(columns(spoiled=True)), FORMS, VARIABLES, 4)
    assert (own.form, own.curves) == (folds[0].form, folds[0].curves)
    assert own.estimates_kn.tolist() == folds[0].estimates_kn.tolist()
    assert own.probabilities == folds[0].probabilities
    # The folds that do see the spoiled results are misled by them.
    assert any(fold.form != PLANTED for fold in others)
    for after, before in zip(others, folds[1:], strict=True):
        assert after.estimates_kn != approx(before.estimates_kn, rel=0.01)


def test_with_only_the_built_in_form_the_folds_give_the_ordinary_held_out_estimates():
    cases = cases_of(columns())
    ordinary = np.array([each.estimate.shear_kn for each in cross_validate(cases, 2)])
    only = {name: (value,) for name, value in COLUMN_FORM._asdict().items()}
    for fold in nested_folds(cases, only, {}, 2):
        assert fold.estimates_kn == approx(ordinary[fold.out])


@pytest.mark.parametrize(
    ("choices", "form"), [(candidates.COLUMNS, COLUMN_FORM), (candidates.BEAMS, BEAM_FORM)]
)
def test_each_built_in_value_is_a_candidate_but_not_the_start(choices, form):
    for name, value in form._asdict().items():
        assert value in choices[name][1:]


def test_one_newton_step_is_close_to_a_refit_without_the_programme():
    draw = np.random.default_rng(1)
    x, programmes = draw.normal(size=(200, 1)), np.arange(200) % 10
    outcomes = x[:, 0] + draw.logistic(size=200) > 0
    weights, design = programme_weights(programmes), np.column_stack([np.ones(200), x])
    prior = {"intercept": (0.0, 3.0), "slope": (0.0, 1.0)}

    def slopes(rows):
        return np.array([*fit_logistic(x[rows], outcomes[rows], weights[rows], prior).values()])

    fitted, own = slopes(programmes >= 0), programmes == 3
    exact = design[own] @ slopes(~own)
    stepped = held_out_logits(design, fitted, prior, outcomes, programmes)[own]
    assert np.abs(stepped - exact).max() < 0.1 * np.abs(design[own] @ fitted - exact).max()


def test_the_tables_count_what_the_folds_chose(monkeypatch):
    monkeypatch.setitem(_PLANS, "columns", _PLANS["columns"]._replace(forms=FORMS))
    tables = selection_tables(columns())
    assert "| `hoop_power` | 0.5, 0.67, **0.75**, 1 (4) | 0 of 4 |" in tables["choices"]
    row = next(line for line in tables["nested"].splitlines() if "Columns (80)" in line)
    chosen, shipped, neutral = (float(cell.split("/")[1]) for cell in row.split("|")[3:6])
    assert chosen < 0.02 < min(shipped, neutral)
