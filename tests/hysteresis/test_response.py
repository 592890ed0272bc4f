import numpy as np
import pytest
from scipy import signal

from app.base.problems import InputError
from app.hysteresis.response import ResponseRequest, respond
from app.hysteresis.spring import forces
from tests.hysteresis.models import model, random_model, rck5

STIFFNESS = 30
ELASTIC = model([(1e5, STIFFNESS * 1e5), (2e5, STIFFNESS * 2e5)])


def run(spring, ground, mass_t=100, damping_ratio=0.05, time_step_s=0.01, **fields):
    return respond(
        ResponseRequest(
            model=spring,
            mass_t=mass_t,
            damping_ratio=damping_ratio,
            time_step_s=time_step_s,
            ground_acceleration_m_s2=list(ground),
            **fields,
        )
    )


def quake(peak, seed=0, count=1500):
    shaking = signal.lfilter([1], [1, -0.9], np.random.default_rng(seed).normal(size=count))
    shaking *= np.hanning(count)
    return peak * shaking / np.abs(shaking).max()


def exact(ground, time_step, mass_t, stiffness, damping):
    """SciPy's matrix exponential is exact for a record that is linear between samples."""
    mass = mass_t / 1000
    system = ([-1000.0], [1, damping / mass, stiffness / mass])
    return signal.lsim(system, ground, time_step * np.arange(len(ground)))[1]


@pytest.mark.parametrize("damping_ratio", [0, 0.02, 0.05, 0.4])
@pytest.mark.parametrize("period", [0.03, 0.2, 1, 8])
@pytest.mark.parametrize("shape", ["noise", "step", "resonance", "rapid"])
def test_elastic_response_is_exact_to_half_a_percent_even_on_a_coarse_record(
    shape, period, damping_ratio
):
    time = 0.02 * np.arange(600)
    ground = {
        "noise": np.random.default_rng(1).normal(size=600),
        "step": np.ones(600),
        "resonance": np.sin(2 * np.pi * time / period),
        "rapid": np.cos(2 * np.pi * time / 0.08),
    }[shape]
    mass = STIFFNESS * (period / 2 / np.pi) ** 2
    damping = 2 * damping_ratio * np.sqrt(STIFFNESS * mass)
    expected = exact(ground, 0.02, 1000 * mass, STIFFNESS, damping)
    result = run(ELASTIC, ground, 1000 * mass, damping_ratio, 0.02)
    assert np.abs(result.displacement_mm - expected).max() <= 0.005 * np.abs(expected).max()
    assert result.initial_period_s == pytest.approx(period)
    assert abs(result.residual_displacement_mm) <= 0.005 * result.peak_displacement_mm


def test_p_delta_softens_an_elastic_column():
    result = run(ELASTIC, quake(3), p_delta={"axial_load_kn": 20_000, "height_mm": 2000})
    expected = exact(quake(3), 0.01, 100, STIFFNESS - 10, 0.1 * np.sqrt(STIFFNESS * 0.1))
    assert np.abs(result.displacement_mm - expected).max() <= 0.005 * np.abs(expected).max()


def test_a_sudden_push_stops_where_the_work_balances():
    # 150 kN × δ equals the area under the skeleton: 1260 kN·mm to Y, then 180 kN a millimetre.
    result = run(model([(2, 60), (12, 180)]), [-1.5] * 100, damping_ratio=0)
    assert result.peak_displacement_mm == pytest.approx(30, rel=1e-3)
    assert result.ductility == pytest.approx(2.5, rel=1e-3)


def test_a_yielding_response_obeys_the_spring_and_balances_its_energy():
    step, coarse = 0.0005, quake(7)
    ground = np.interp(np.arange(0, 1499, 0.05), np.arange(1500), coarse)
    fields = {"p_delta": {"axial_load_kn": 500}}
    spring = rck5(slip_from="Y", shear_span_mm=1150)
    result = run(spring, ground, time_step_s=step, **fields)
    displacement, force = np.array(result.displacement_mm), np.array(result.force_kn)
    assert result.ductility > 5
    assert force == pytest.approx(forces(spring, displacement), abs=0.1)

    # Each energy again, from the answer's own arrays.
    moved, energy = np.diff(displacement), result.energy
    given = -100 * (ground[1:] + ground[:-1]) / 2 @ moved / 1000
    damped = 0.1 * np.sqrt(0.1 * 53.7 / 0.357) * moved @ moved / step / 1000
    absorbed = (force[1:] + force[:-1]) / 2 @ moved / 1000
    assert (energy.input_knm, energy.damping_knm) == pytest.approx((given, damped), rel=1e-3)
    assert energy.hysteretic_knm + energy.strain_knm == pytest.approx(absorbed, rel=1e-3)
    spent = damped + absorbed + energy.kinetic_knm
    assert given + energy.p_delta_knm == pytest.approx(spent, rel=1e-3)

    on_own_step = run(spring, coarse, **fields).displacement_mm[:-1]
    assert on_own_step == pytest.approx(displacement[::20], abs=0.005 * result.peak_displacement_mm)


def test_energy_balances_for_any_model():
    rng = np.random.default_rng(7)
    for seed in range(150):
        result = run(
            random_model(rng),
            quake(rng.uniform(0.5, 10), seed, 400),
            mass_t=10 ** rng.uniform(1, 3),
            damping_ratio=float(rng.choice([0, 0.05])),
            time_step_s=0.02,
            p_delta={"axial_load_kn": float(rng.choice([0, 1500])), "height_mm": 2000},
        )
        assert result.energy.balance_error < 0.01


@pytest.mark.parametrize("damping_ratio", [0, 0.05])
def test_the_residual_is_where_it_comes_to_rest(damping_ratio):
    pulse = [-6.0] * 15
    short = run(rck5(), [*pulse, 0], damping_ratio=damping_ratio)
    long = run(rck5(), [*pulse, *[0] * 8000], damping_ratio=damping_ratio)
    rest = np.mean(long.displacement_mm[-1000:])
    assert abs(rest) > 1
    assert short.residual_displacement_mm == pytest.approx(rest, abs=0.2)
    assert [each.code for each in short.warnings] == ["peak_after_record"]


@pytest.mark.parametrize(
    ("fields", "at"),
    [
        ({}, 90),  # The falling branch, 4 kN/mm from (80, 40), reaches zero.
        ({"p_delta": {"axial_load_kn": 2000, "height_mm": 2000}}, 72),  # 360 − 4 δ = δ
        ({"collapse_displacement_mm": 40}, 40),
    ],
)
def test_collapse_is_reported_as_collapse(fields, at):
    result = run(model(), [3.0] * 300, **fields)
    assert result.collapsed
    assert result.peak_displacement_mm == pytest.approx(at)
    assert result.residual_displacement_mm is None
    assert len(result.displacement_mm) == np.ceil(result.collapse_time_s / 0.01 - 1e-9) < 300
    assert result.warnings[0].code == "collapse"


def test_collapse_just_after_the_record_is_not_missed():
    result = run(model(), [30.0] * 5)
    assert result.collapsed
    assert result.collapse_time_s > 0.04
    assert len(result.displacement_mm) == 5


def test_a_sheer_drop_in_the_skeleton_is_passed():
    result = run(model([(2, 60), (12, 180), (12.00001, 90), (500, 90)]), quake(4))
    assert result.peak_displacement_mm > 12
    assert result.energy.balance_error < 0.01


def test_still_ground_moves_nothing():
    result = run(model(), [0, 0, 0])
    assert (result.displacement_mm, result.residual_displacement_mm) == ([0, 0, 0], 0)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"p_delta": {"axial_load_kn": 61_000, "height_mm": 2000}}, "unstable"),
        ({"mass_t": 1e-6, "time_step_s": 1}, "period_too_short"),
    ],
)
def test_impossible_systems_are_refused(fields, code):
    with pytest.raises(InputError) as refusal:
        run(model(), quake(1), **fields)
    assert refusal.value.errors[0].code == code
