import numpy as np
import pytest

from app.base.problems import InputError, TooLargeError
from app.base.validation import Parser
from app.hysteresis.simulation import MAX_CYCLES, SimulationRequest, simulate
from tests.hysteresis.models import divided, model, random_corners, random_model

PARSER = Parser(SimulationRequest)


def run(spring=None, **fields):
    return simulate(PARSER.parse({"model": spring or model(alpha=0), **fields}))


@pytest.mark.parametrize("step", [100, 0.3])
def test_a_steady_cycle_matches_its_parallelogram(step):
    path = divided([0, 30, -30, 30, -30, 0], step).tolist()
    cycle = run(displacement_mm=path).cycles[1]
    residual = 30 - 200 / (240 / 14)
    assert cycle.energy_knm == pytest.approx(2 * residual * 200 / 1000)
    assert cycle.stiffness_kn_per_mm == pytest.approx(200 / 30)
    assert cycle.equivalent_damping_ratio == pytest.approx(residual / 30 / np.pi)


def test_elastic_cycles_dissipate_nothing():
    result = run(displacement_mm=[1, -1, 2, -2, 0])
    assert [(each.energy_knm, each.equivalent_damping_ratio) for each in result.cycles] == [
        (0, 0)
    ] * 2


def test_noise_makes_no_half_cycles():
    for seed in range(20):
        path = divided([0, 10, -10, 20, -20, 0], 0.05)
        result = run(
            displacement_mm=(path + np.random.default_rng(seed).normal(0, 0.05, len(path))).tolist()
        )
        assert (result.half_cycle_count, len(result.cycles)) == (5, 2)


@pytest.mark.parametrize(
    ("path", "count"),
    [
        ([5], 0),
        ([0, 0], 0),
        ([30, -30], 0),
        ([30, -30, 35], 1),
        ([20, 0, 30, 0], 2),
        ([-9, 9, 0], 1),
    ],
)
def test_only_whole_cycles_are_listed(path, count):
    result = run(displacement_mm=path)
    assert (len(result.force_kn), len(result.cycles)) == (len(path), count)


def test_any_history_gives_finite_cycles_within_its_total_energy():
    rng = np.random.default_rng(6)
    for _ in range(200):
        result = run(random_model(rng), displacement_mm=random_corners(rng).tolist())
        assert all(each.stiffness_kn_per_mm >= 0 for each in result.cycles)
        assert sum(each.energy_knm for each in result.cycles) <= 1.02 * result.energy_knm + 1e-9


@pytest.mark.parametrize(
    ("protocol", "peaks"),
    [
        ("iguchi", [12, 24, 48, 72, 80]),
        ({"name": "aci_374", "max_displacement_mm": 36}, [6, 6, 12, 12, 24, 24, 36, 36]),
        ({"name": "fema_461", "cycles_per_amplitude": 1}, 80 / 1.4 ** np.arange(9, -1, -1)),
        ({"amplitudes_mm": [5, 40, 10]}, [5, 40, 10]),
    ],
)
def test_protocols(protocol, peaks):
    result = run(protocol=protocol)
    assert [each.max_displacement_mm for each in result.cycles] == pytest.approx(peaks)
    assert [-each.min_displacement_mm for each in result.cycles] == pytest.approx(peaks)
    assert sum(each.energy_knm for each in result.cycles) == pytest.approx(result.energy_knm)
    assert result.warnings == []


def test_past_all_strength_there_is_a_warning_and_no_damping_ratio():
    result = run(displacement_mm=[100, -100, 0])
    assert [each.code for each in result.warnings] == ["beyond_skeleton"] * 2
    assert result.cycles[0].equivalent_damping_ratio is None


def test_the_list_of_cycles_is_bounded():
    result = run(displacement_mm=[20, -20] * (MAX_CYCLES + 5))
    assert len(result.cycles) == MAX_CYCLES
    assert [each.code for each in result.warnings] == ["cycles_cut_short"]


@pytest.mark.parametrize(
    "fields",
    [
        {},
        {"displacement_mm": []},
        {"displacement_mm": [1], "protocol": "iguchi"},
        {"protocol": "custom"},
        {"protocol": "sine"},
        {"protocol": {"name": "iguchi", "amplitudes_mm": [1]}},
        {"protocol": {"name": "aci_374", "max_displacement_mm": 1e6}},
    ],
)
def test_an_unclear_path_is_refused(fields):
    with pytest.raises(InputError, match=r"protocol|displacement_mm"):
        run(**fields)


def test_too_long_a_protocol_is_refused_before_it_is_built():
    with pytest.raises(TooLargeError):
        run(protocol={"amplitudes_mm": [1] * 1000, "cycles_per_amplitude": 1000})
