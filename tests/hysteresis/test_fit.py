import numpy as np
import pytest

from app.base.problems import InputError, ProblemError
from app.hysteresis.examples import LOOP
from app.hysteresis.fitting import fit
from app.hysteresis.loop_error import loop_error
from app.hysteresis.spring import forces
from tests.hysteresis.models import cyclic, divided, model, random_corners, random_model, rck5
from tests.shared_data import DATA, needs_data

LARGE = cyclic([3, 6, 12, 24, 36, 60, 72, 90, 100, 108])
SMALL = cyclic([5, 10, 20, 20, 28, 40, 40, 55, 65, 75])


def measured(spring, path, seed=0):
    """With 1.5 % of noise in force, 0.05 mm in displacement, and a third of the samples lost."""
    rng = np.random.default_rng(seed)
    force = forces(spring, path)
    kept = np.union1d(0, np.flatnonzero(rng.random(len(path)) > 1 / 3))
    force = force + rng.normal(0, 0.015 * np.abs(force).max(), len(path))
    return (path + rng.normal(0, 0.05, len(path)))[kept], force[kept]


def coefficients(spring):
    return spring.alpha, spring.beta, spring.gamma


def codes(result):
    return [each.code for each in result.warnings]


@pytest.mark.parametrize(
    ("spring", "path"),
    [
        (rck5(), LARGE),
        (rck5(alpha=0.42, beta=0.41, gamma=0.85), LARGE),
        (rck5(alpha=0.3, beta=0.5, gamma=1.2, slip_from="Y"), LARGE),
        (model(alpha=0.55, beta=1.0, gamma=1.1, slip_from="M"), SMALL),
        (model(alpha=0.25, beta=0.3, gamma=0.95, slip_from="C"), SMALL),
        (model(alpha=0.4), SMALL),
        (rck5(slip_from="M"), cyclic(np.repeat([10, 30, 60, 100], 50), 1.0)),
    ],
)
def test_coefficients_are_recovered_from_noisy_uneven_loops(spring, path):
    displacement, force = measured(spring, path)
    result = fit(displacement, force)
    assert coefficients(result.model) == pytest.approx(coefficients(spring), abs=0.03)
    assert (result.model.slip_from is None) == (spring.slip_from is None)
    push = np.linspace(10, path.max(), 30)
    assert forces(result.model, push) == pytest.approx(forces(spring, push), abs=8)
    assert result.error == loop_error(displacement, forces(result.model, displacement), force)
    assert result.warnings == []


@pytest.mark.parametrize("offset", [(3, -15), (-2, 0), (0, 20), (1, 40)])
def test_an_offset_is_noticed_and_left_out_of_the_model(offset):
    displacement, force = measured(rck5(), LARGE)
    displacement, force = displacement + offset[0], force + offset[1]
    result = fit(displacement, force)
    assert result.offset.displacement_mm == pytest.approx(offset[0], abs=0.2)
    assert result.offset.force_kn == pytest.approx(offset[1], abs=1.5)
    assert coefficients(result.model) == pytest.approx((0.47, 0.82, 1.05), abs=0.03)
    assert result.error == loop_error(displacement, forces(result.model, displacement), force)
    assert result.error_without_offset < 0.02
    assert codes(result) == ["zero_offset"]


def test_a_record_that_starts_under_load_has_no_offset():
    result = fit(SMALL[3:], forces(model(), SMALL)[3:])
    assert (result.offset.displacement_mm, result.offset.force_kn) == (0, 0)
    assert codes(result) == ["starts_off_zero"]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_one_sided_record_gets_a_mirrored_skeleton(sign):
    path = sign * divided([0, 8, 0, 20, 0, 35, 0, 50, 0, 70, 0], 0.2)
    result = fit(*measured(model(), path))
    assert result.model.skeleton.negative is None
    assert result.model.alpha == pytest.approx(0.4, abs=0.03)
    assert codes(result) == ["one_sided"]


def test_symmetric_on_request():
    result = fit(*measured(rck5(), LARGE), symmetric=True)
    assert result.model.skeleton.negative is None
    assert result.error < 0.03


def test_noise_makes_no_half_cycles():
    assert len(fit(*measured(model(), divided([0, 10, -10, 20, -20, 0], 0.05))).half_cycles) == 5


def test_each_half_cycle_gives_the_papers_stiffnesses():
    path = divided([0, 100, -100, 105], 0.1)
    first, _, last = fit(path, forces(rck5(), path)).half_cycles
    assert (first.kr_kn_per_mm, first.ks_kn_per_mm) == (None, None)
    # The example's corners: (−100, −224.368), (−80.885, 0), (45.783, 101.272), (100, 235.123)
    assert (last.kr_kn_per_mm, last.ks_kn_per_mm, last.kp_kn_per_mm) == pytest.approx(
        (224.368 / 19.115, 101.272 / 126.668, 133.851 / 54.217), rel=0.02
    )


def test_an_elastic_record_is_said_not_to_show_yield():
    path = cyclic([1, 2, 3], 0.1)
    result = fit(path, 20 * path)
    assert result.error < 0.01
    assert codes(result) == ["no_clear_yield"]


@pytest.mark.parametrize(
    ("displacement", "force", "code"),
    [
        (SMALL, SMALL[1:], "unequal_lengths"),
        ([], [], "no_cycles"),
        (np.arange(99), np.arange(99), "no_cycles"),
        (
            np.arange(999) / 20 + np.random.default_rng(0).normal(0, 0.1, 999),
            range(999),
            "no_cycles",
        ),
        (np.ones(99), np.arange(99), "no_cycles"),
        (SMALL, 0 * SMALL, "no_cycles"),
        (SMALL, -SMALL, "wrong_sign"),
    ],
)
def test_what_is_no_loop_is_refused(displacement, force, code):
    with pytest.raises(InputError) as refusal:
        fit(displacement, force)
    assert refusal.value.errors[0].code == code


def test_wild_records_get_a_valid_model_or_a_refusal():
    rng, fitted = np.random.default_rng(8), 0
    for _ in range(12):
        path = random_corners(rng, 20)
        force = forces(random_model(rng), path) + rng.choice([0, 300]) * rng.normal(size=21)
        try:
            result = fit(path + rng.choice([0, 500]), force * 10 ** rng.uniform(-3, 6))
        except ProblemError:
            continue
        fitted += 1
        assert result.error_without_offset < 0.12 or "poor_fit" in codes(result)
    assert fitted >= 8


@needs_data
def test_measured_loops_are_followed_closely():
    """A guard on every tenth loop; benchmarks/loop_fit.py measures them all."""
    files = sorted((DATA / "loops").glob("*.csv"))[::10]
    errors = [fit(*np.loadtxt(each, delimiter=",", skiprows=1).T).error for each in files]
    assert np.median(errors) < 0.065


def test_a_mark_for_a_missing_reading_is_refused():
    with pytest.raises(InputError, match="missing reading"):
        fit(LOOP["displacement_mm"], [-9999999999.0, *LOOP["force_kn"][1:]])
