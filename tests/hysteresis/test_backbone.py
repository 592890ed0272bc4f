from itertools import product

import numpy as np
import pytest

from app.base.problems import InputError
from app.hysteresis.backbone import backbone
from app.hysteresis.spring import forces
from tests.hysteresis.models import model
from tests.shared_data import DATA, needs_data

CORNERS = [(0, 0), (2, 60), (12, 180), (30, 200), (80, 140)]
# By hand: 80 kN is reached at 3.667 mm, and 160 kN again at 63.33 mm. The area up to there is
# 60 + 1200 + 3420 + 6000 kN·mm, so Py = K (Δu − √(Δu² − 2A/K)) with K = 21.82 kN/mm.
EXPECTED = np.array([8.268, 180.41, 63.333, 7.660])


def push(count=81):
    displacement = np.linspace(0, 80, count)
    return displacement, np.interp(displacement, *zip(*CORNERS, strict=True))


def cycles(amplitudes=(1.5, 6, 12, 20, 30, 45, 60, 80), repeats=2):
    turns = [0, *(sign * each for each in amplitudes for sign in (1, -1) * repeats), 0]
    steps = np.linspace(0, len(turns) - 1, 120 * (len(turns) - 1) + 1)
    displacement = np.interp(steps, range(len(turns)), turns)
    return displacement, forces(model(CORNERS[1:]), displacement)


def figures(side):
    lines = side.bilinear
    names = "yield_displacement_mm", "yield_force_kn", "ultimate_displacement_mm", "ductility"
    return np.array([getattr(lines, name) for name in names])


def codes(result):
    return [each.code for each in result.warnings]


@pytest.mark.parametrize("record", [push(), push(200_001), np.transpose(CORNERS)])
def test_a_push_by_hand(record):
    result = backbone(*record)
    assert figures(result.positive) == pytest.approx(EXPECTED, rel=1e-3)
    assert result.positive.bilinear.ultimate_by == "strength_loss"
    assert len(result.positive.envelope.force_kn) < 2100
    assert (result.negative, result.warnings) == (None, [])


def test_a_pull_has_negative_values():
    result = backbone(*-np.array(push()))
    assert result.positive is None
    assert figures(result.negative) == pytest.approx(EXPECTED * [-1, -1, -1, 1], rel=1e-3)


def test_cycles_give_the_skeleton_that_made_them():
    result = backbone(*cycles())
    for side in (result.positive, result.negative):
        assert abs(figures(side)) == pytest.approx(EXPECTED, rel=2e-3)
    assert result.warnings == []


def test_weaker_repeats_and_reloading_are_not_on_the_envelope():
    displacement, force = cycles()
    is_old = np.abs(displacement) <= np.maximum.accumulate(np.append(0, np.abs(displacement)))[:-1]
    is_repeat = is_old & (displacement > 0)
    result = backbone(
        np.where(is_repeat, 1.02, 1) * displacement, np.where(is_repeat, 0.7, 1) * force
    )
    assert figures(result.positive) == pytest.approx(EXPECTED, rel=0.02)


@pytest.mark.parametrize("record", [push(801), cycles()], ids=["push", "cycles"])
@pytest.mark.parametrize("seed", range(10))
def test_noise_does_not_move_it(record, seed):
    rng = np.random.default_rng(seed)
    result = backbone(
        *(each + rng.normal(0, s, len(each)) for each, s in zip(record, (0.05, 3), strict=True))
    )
    assert (abs(figures(result.positive) / EXPECTED - 1) < [0.05, 0.01, 0.05, 0.07]).all()
    assert (result.negative is None) == (record[0].min() == 0)


@pytest.mark.parametrize("last", [(0, 0), (51, 0), (51, 900), (500, 176), (-9999, -9999), (70, 0)])
@pytest.mark.parametrize("times", [1, 2])
def test_a_bad_last_point_does_not_move_it(last, times):
    record = np.array(push())[:, :51]
    result = backbone(*np.column_stack([record, *[last] * times]))
    assert result.positive == backbone(*record).positive
    assert (result.negative, codes(result)) == (None, ["stray_samples"])
    assert result.positive.bilinear.ultimate_by == "end_of_record"


@pytest.mark.parametrize(("channel", "value"), [(1, 0), (1, 400), (0, 300), (0, -50)])
def test_a_spike_does_not_move_it(channel, value):
    record = np.array(push())
    record[channel, 40] = value
    assert figures(backbone(*record).positive) == pytest.approx(EXPECTED, rel=1e-3)


@pytest.mark.parametrize("after", [50, 47])
def test_a_sudden_failure_is_the_ultimate(after):
    result = backbone([0, 10, 50, after, 80], [0, 100, 100, 20, 20]).positive
    assert figures(result) == pytest.approx([10, 100, 50, 5])


def test_a_pause_in_which_the_force_relaxes_is_no_failure():
    displacement, force = push(801)
    force[400:404] = 150
    assert figures(backbone(displacement, force).positive) == pytest.approx(EXPECTED, rel=3e-3)


def test_a_typed_plateau_is_no_stray_point():
    result = backbone([0, 2, 4, 6, 8, 10, 100], [0, 20, 40, 60, 80, 100, 100])
    assert figures(result.positive) == pytest.approx([10, 100, 100, 10])


def test_without_an_equal_area_it_yields_at_85_percent():
    result = backbone([0, 8, 9, 10], [0, 40, 100, 100])
    assert (result.positive.bilinear.yield_force_kn, codes(result)) == (85, ["no_clear_yield"])


def test_an_elastic_record_has_no_ductility():
    result = backbone(np.arange(30) * 0.1, np.arange(30) * 0.7)
    assert result.positive.bilinear.ductility == pytest.approx(1)
    assert codes(result) == ["no_clear_yield"]


def test_a_displacement_at_rest_is_taken_off():
    displacement, force = push()
    result = backbone(displacement + 3, force)
    assert figures(result.positive) == pytest.approx(EXPECTED, rel=1e-3)
    assert (result.offset_mm, codes(result)) == (3, ["zero_offset"])


def test_a_side_that_starts_loaded_takes_the_others_stiffness():
    result = backbone([0, 10, 50, 30, 0, -50], [0, 100, 100, -100, -100, -100])
    assert result.negative.bilinear.stiffness_kn_per_mm == pytest.approx(10)
    assert codes(result) == ["side_preloaded"]


def test_a_preloaded_sides_stiffness_has_no_step():
    def stiffness(preload):
        pull = np.array([0, 1, 10, 50])
        force = np.interp(pull, [0, 10], [preload, 100])
        result = backbone([0, 10, 50, 30, *-pull], [0, 100, 100, 0, *-force])
        return result.negative.bilinear.stiffness_kn_per_mm

    found = np.array([stiffness(each) for each in np.arange(15, 36, 0.5)])
    assert np.abs(np.diff(np.log(found))).max() < 0.1
    # By hand: from 20 kN, 40 kN is reached at 2.5 mm.
    assert (stiffness(20), stiffness(30)) == pytest.approx((16, 10))


@pytest.mark.parametrize("shelf", [79, 81])
def test_an_envelope_that_lingers_at_80_percent_says_so(shelf):
    result = backbone([0, 10, 20, 30, 70, 80], [0, 100, 100, shelf, shelf, 50])
    assert codes(result) == ["no_clear_ultimate"]


def test_a_dip_that_is_passed_over_says_so():
    result = backbone([0, 10, 20, 21, 22, 70], [0, 100, 100, 75, 90, 90])
    assert result.positive.bilinear.ultimate_displacement_mm == 70
    assert codes(result) == ["no_clear_ultimate"]


@pytest.mark.parametrize("signs", [(1,), (1, -1)], ids=["one way", "both ways"])
def test_a_list_of_peaks_and_zeros_of_force(signs):
    corners = [(0, 0)]
    for reach in (5, 10, 20, 30, 40, 50, 60, 70):
        peak = np.interp(reach, [0, 10, 50, 70], [0, 100, 100, 60])
        for force, sign in product((peak, 0.9 * peak), signs):
            corners += [(sign * reach, sign * force), (sign * (reach - force / 10), 0)]
    # By hand: K = 10 kN/mm, and the area up to 60 mm is 500 + 4000 + 900 kN·mm.
    result = backbone(*np.transpose(corners))
    assert figures(result.positive) == pytest.approx([9.8, 98, 60, 6.122], rel=1e-3)


@pytest.mark.parametrize(
    ("record", "code"),
    [
        ((push()[0], -push()[1]), "wrong_sign"),
        ((cycles()[0], -cycles()[1]), "wrong_sign"),
        (([], []), "no_strength"),
        (([0, 1, 2], [0, 0, 0]), "no_strength"),
        (([5, 5, 5], [0, 1, 2]), "no_strength"),
        (([0, 1, 2], [0, 1]), "unequal_lengths"),
    ],
)
def test_refusals(record, code):
    with pytest.raises(InputError) as caught:
        backbone(*record)
    assert caught.value.errors[0].code == code


def test_any_numbers_give_an_answer_or_a_refusal():
    rng = np.random.default_rng(0)
    answered = 0
    for count in rng.integers(3, 60, 500):
        record = rng.integers(-3, 4, (2, count))
        try:
            result = backbone(*(record.cumsum(axis=1) if count % 2 else record))
        except InputError:
            continue
        answered += 1
        assert all(side.bilinear.ductility > 0 for side in result.sides().values())
    assert answered > 200


@needs_data
def test_measured_loops_keep_their_peak_and_ignore_a_bad_last_point():
    for path in sorted((DATA / "loops").glob("*.csv"))[::8]:
        record = np.loadtxt(path, delimiter=",", skiprows=1).T
        result = backbone(*record)
        assert result.positive.peak_force_kn == pytest.approx(record[1].max(), rel=0.05)
        spoilt = backbone(*np.column_stack([record, [2 * record[0].max(), 0]]))
        assert figures(spoilt.positive) == pytest.approx(figures(result.positive), rel=0.01)
