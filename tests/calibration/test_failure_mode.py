import pytest
from pytest import approx

from app.calibration.labelling import label_by_rule
from app.members import examples
from app.specimens.model import Observations
from tests.builders import changed
from tests.calibration.builders import codes, miyake_kn, refusal, run

PEAK = {"peak_shear_kn": 100}


@pytest.mark.parametrize(
    ("observed", "label"),
    [
        (PEAK | {"reported_flexural_strength_kn": 106}, ("shear", 1)),
        (PEAK | {"reported_flexural_strength_kn": 105}, ("flexure", 4)),
        (PEAK | {"reported_yield_strength_kn": 101, "shear_degradation": True}, ("shear", 1)),
        (PEAK | {"reported_yield_strength_kn": 90, "drift_at_peak": 0.001}, ("flexure", 4)),
        (
            PEAK | {"reported_yield_strength_kn": 90, "shear_degradation": True},
            ("flexure_shear", 3),
        ),
        ({"drift_at_peak": 0.004}, ("shear", 2)),
        ({"drift_at_peak": 0.004, "bars_yielded": True}, ("flexure", 4)),
        ({"drift_at_peak": 0.0041, "bars_yielded": False}, ("flexure", 4)),
        ({"bars_yielded": True, "shear_degradation": True}, ("flexure_shear", 3)),
        (PEAK, None),
        ({"shear_degradation": True}, None),
        ({"reported_flexural_strength_kn": 100}, None),
    ],
)
def test_kims_rules(observed, label):
    assert label_by_rule(Observations(**observed)) == label


def column(margin, programme="a", **test):
    """With `aij_approximate`, by hand: M = 0.5 ag fy g1 D without axial load."""
    moment_knm = 0.5 * 20 * 201.06 * 436 * (2 / 3.14159 * 342) / 1e6
    base = changed(examples.CIRCULAR, id=None, axial_load_kn=0, shear_span_mm=1000)
    # From a/D = 2.5 on, the shear strength does not depend on the span.
    span = margin * moment_knm * 1e3 / miyake_kn(base | {"hoops": HOOPS})
    assert span >= 1000
    return changed(base, shear_span_mm=span, hoops=HOOPS, test={"programme": programme, **test})


HOOPS = {"diameter_mm": 6, "spacing_mm": 400, "fy_mpa": 200}
PAIR = {"kind": "failure_mode", "method": "aij_approximate"}
TESTS = [
    column(0.9, failure_mode="shear"),
    column(0.95, "b", failure_mode="shear"),
    column(1.12, failure_mode="shear"),
    column(0.98, "b", failure_mode="flexure_shear"),
    column(1.17, failure_mode="flexure_shear"),
    column(1.35, "b", failure_mode="flexure_shear"),
    column(1.45, failure_mode="flexure"),
    column(2, "b", failure_mode="flexure"),
]


def test_confusion_matrix():
    result = run(TESTS, **PAIR)
    assert result.specimens[0].shear_margin == approx(0.9, rel=1e-3)
    assert result.confusion == {
        "flexure": {"flexure": 2, "flexure_shear": 0, "shear": 0},
        "flexure_shear": {"flexure": 1, "flexure_shear": 1, "shear": 1},
        "shear": {"flexure": 0, "flexure_shear": 1, "shear": 2},
    }
    assert (result.accuracy, result.mean_recall) == approx((5 / 8, 2 / 3))
    assert [each.misjudged for each in result.misjudged.values()] == [0, 1, 1]
    assert run(TESTS, **PAIR, flexure_shear_margin=1.4).accuracy == 6 / 8


def test_the_band_is_chosen_without_each_programme():
    band = run(TESTS, **PAIR).band
    # Programme a is judged with b's best, 1.4, and b with a's, 1.2: then 1.35 is missed.
    assert (band.best, band.chosen) == (1.4, {"1.2": 1, "1.4": 1})
    assert band.held_out.accuracy == 5 / 8


def test_unreported_modes_are_labelled_by_rule_and_marked():
    tests = [*TESTS, column(0.9, drift_at_peak=0.003), column(0.9)]
    result = run(tests, **PAIR)
    row = result.specimens[-1]
    assert (result.n, result.labelled_by_rule) == (9, 1)
    assert (row.failure_mode, row.labelled_by_rule) == ("shear", 2)
    assert codes(result.left_out) == {"needs_failure_mode"}
    assert run(tests, **PAIR, label_modes=False).n == 8
    shear_only = run(tests, **PAIR, where={"failure_mode": ["shear"]})
    assert (shear_only.n, shear_only.band) == (4, None)
    assert "mode_not_observed" in codes(shear_only.warnings)


def test_a_reported_mode_is_never_relabelled():
    tests = [changed(each, test={"drift_at_peak": 0.001}) for each in TESTS]
    assert run(tests, **PAIR).confusion == run(TESTS, **PAIR).confusion


def test_composites_are_judged_by_their_own_test():
    tubes = [changed(examples.FILLED_TUBE, id=n, test={"failure_mode": "shear"}) for n in "abc"]
    assert [row.shear_margin for row in run(tubes, kind="failure_mode").specimens] == [None] * 3


def test_refusals():
    assert refusal(TESTS[:2], **PAIR).code == "too_few_specimens"
    assert refusal(TESTS, **PAIR, options={"flexure_method": "fiber"}).field == "method"
