"""A predicted spring has no step in any input."""

from random import Random

import numpy as np
import pytest

from app.assessment.assess import assess
from app.assessment.failure_mode import FLEXURE_SHEAR_MARGIN
from app.hysteresis.prediction.verdict import chances_by_margin
from app.members import MEMBER, examples
from tests.builders import changed
from tests.hysteresis.prediction.sweeps import (
    KINDS,
    STEP,
    largest_step,
    shape_of,
    steps,
    with_value,
)

TOP_BARS = {"area_mm2": 600, "depth_mm": 50, "fy_mpa": 345}
BEAM = changed(examples.BEAM, compression_steel=TOP_BARS, stirrups={"ratio": 0, "fy_mpa": 345})


def test_the_search_tells_a_step_from_a_steep_slope():
    values = np.linspace(0, 1, 8)
    size, at = largest_step(lambda x: np.array([0.1 * x + 0.02 * (x > 0.3)]), values)
    assert (size, at) == pytest.approx((0.02, 0.3), abs=1e-6)
    assert largest_step(lambda x: np.tanh([1000 * (x - 0.3)]), values)[0] < STEP


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", KINDS)
def test_no_input_of_a_random_member_has_a_step(kind, seed):
    data = kind(Random(seed))
    assert shape_of(data) is not None
    assert list(steps(data)) == []


@pytest.mark.parametrize(
    ("data", "path", "least", "most"),
    [
        (BEAM, ("stirrups", "ratio"), 0, 0.002),
        (BEAM, ("compression_steel", "area_mm2"), 1, 6000),
        (examples.INNER_SPIRAL, ("inner_spiral", "spacing_mm"), 10, 300),
        (examples.INNER_SPIRAL, ("axial_load_kn",), -1500, 4500),
        (examples.INNER_SPIRAL, ("shear_span_mm",), 250, 1200),
        (examples.ENCASED, ("hoops", "spacing_mm"), 30, 1000),
        (examples.FILLED_TUBE, ("shear_span_mm",), 60, 900),
    ],
    ids=lambda each: ".".join(each) if isinstance(each, tuple) else "",
)
def test_nor_is_there_one_where_the_kind_of_skeleton_changes(data, path, least, most):
    values = np.linspace(least, most, 60).tolist()
    assert all(shape_of(with_value(data, path, each)) is not None for each in (least, most))
    size, at = largest_step(lambda each: shape_of(with_value(data, path, each)), values)
    assert size < STEP, at


def test_a_token_spiral_is_as_good_as_none():
    token = changed(examples.INNER_SPIRAL, inner_spiral={"diameter_mm": 1, "spacing_mm": 300})
    none = changed(examples.INNER_SPIRAL, inner_spiral=None)
    assert shape_of(token) == pytest.approx(shape_of(none), abs=0.02)


def test_a_blend_says_that_it_is_one():
    light = changed(examples.INNER_SPIRAL, inner_spiral={"spacing_mm": 100})
    model = assess(MEMBER.parse(light)).hysteresis
    # ω = 0.001998 × 300/30 × 0.3931 = 0.00786: 57 % of the way from 0.005 to 0.01.
    assert "57 % of the way" in model.warnings[0].message
    assert (model.warnings[0].code, model.checked_against_tests) == ("ordinary_skeleton", False)


def test_the_margin_rules_limits_are_even_chances():
    assert chances_by_margin(0.8) == (1, 0)
    assert chances_by_margin(1) == pytest.approx((0.5, 0.5))
    assert chances_by_margin(FLEXURE_SHEAR_MARGIN) == pytest.approx((0, 0.5))
    assert chances_by_margin(1.5).flexure == 1
