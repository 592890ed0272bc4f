import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from structuralcodes.geometry import CircularGeometry, RectangularGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from app.mechanics import materials
from app.mechanics.section import Section, polygon
from app.methods.sections import column_section
from tests.builders import circular, rc_columns, rectangular

MODELS = ("sakino_sun", "mander", "popovics", "parabola_rectangle")


@pytest.fixture(scope="module")
def section():
    return column_section(circular(), "parabola_rectangle")


@pytest.mark.parametrize(
    ("axial_kn", "moment_knm"), [(-1500, 43.89), (0, 246.07), (750, 301.05), (4500, 129.15)]
)
def test_moments_with_every_point_in_equilibrium(section, axial_kn, moment_knm):
    curve = section.moment_curvature(axial_kn * 1e3, 100)
    assert curve.peak.moment / 1e6 == pytest.approx(moment_knm, rel=0.002)
    assert len(curve.states) == 100
    for top_strain, curvature, moment in curve.states:
        assert section.forces(top_strain, curvature) == pytest.approx(
            (axial_kn * 1e3, moment), abs=1
        )


def test_moment_falls_smoothly_once_the_neutral_axis_leaves_the_section(section):
    states = [section.peak(load) for load in np.linspace(4500e3, 5520e3, 52)]
    assert states[25].neutral_axis > 400
    drops = -np.diff([state.moment for state in states])
    assert drops.min() > 0
    assert drops.max() < 2 * drops.min()
    assert 0 < states[-1].moment < 1e6


@pytest.mark.parametrize("points", [2, 10, 1000])
def test_the_last_curvature_does_not_depend_on_the_points(section, points):
    curve = section.moment_curvature(750e3, points)
    assert curve.states[-1, 1] == pytest.approx(2.2115e-5, rel=0.002)
    assert curve.end_reason == "strain_limit"


@pytest.mark.parametrize("axial_kn", [-1754, 5524])
def test_no_state_outside_the_axial_range(section, axial_kn):
    assert section.peak(axial_kn * 1e3) is None
    assert section.moment_curvature(axial_kn * 1e3, 10) is None
    assert section.axial_range() == pytest.approx((-1753.3e3, 5523.2e3), rel=1e-4)


def test_a_softening_law_at_high_load_ends_early_and_says_why():
    curve = column_section(circular(), "sakino_sun").moment_curvature(5000e3, 100)
    assert curve.end_reason in ("axial_capacity_lost", "moment_lost")
    assert curve.states[-1, 0] < 0.02


def _stress(material, strain):
    square = polygon([(0, 0), (1, 0), (1, 1), (0, 1)])
    return Section(square, 1, [(material, [square])]).forces(strain, 0)[0]


@pytest.mark.parametrize(
    ("material", "strain", "stress"),
    [
        # By hand: ε0 = 0.0022, A = 1.8394, D = 0.987; X = 2 gives 3.6268/4.6268.
        (materials.sakino_sun(30), 0.0044, 23.52),
        (materials.sakino_sun(100), 0.02, 0),
        (materials.sakino_sun(30), -0.001, 0),
        (materials.parabola_rectangle(30), 0.001, 22.5),
        # Mander's chart: a pressure of 0.1 fc gives 1.565 fc, at a strain of 0.00765.
        (materials.mander(30, 3), 0.00765, 46.95),
        (materials.mander(30), 0.0061, 0),
        # Collins and Mitchell: n = 2.565 and ε0 = 0.00196; the initial modulus is 25,084.
        (materials.popovics(30), 0.00196, 30),
        (materials.popovics(30), -0.00005, -1.254),
        (materials.elastic_plastic_steel(400), -0.5, -400),
        (materials.hardening_steel(400), 0.0535, 550),
    ],
)
def test_material_laws(material, strain, stress):
    assert _stress(material, strain) == pytest.approx(stress, rel=0.002, abs=1e-9)


@settings(max_examples=300)
@given(rc_columns(), st.sampled_from(MODELS))
def test_no_point_is_out_of_equilibrium(column, model):
    section = column_section(column, model)
    least, most = section.axial_range()
    curve = section.moment_curvature(column.axial_load, 25)
    if curve is None:
        assert column.axial_load > 0.99 * most
        return
    for top_strain, curvature, moment in (*curve.states, curve.peak):
        force, _ = section.forces(top_strain, curvature)
        assert force == pytest.approx(column.axial_load, abs=1e-8 * (most - least))
        assert moment >= 0
    assert np.all(np.diff(curve.states[:, 1]) > 0)


@settings(max_examples=200)
@given(rc_columns().filter(lambda column: column.fc_mpa < 80), st.sampled_from(MODELS))
def test_the_quick_peak_is_that_of_a_dense_curve(column, model):
    section = column_section(column, model)
    if curve := section.moment_curvature(column.axial_load, 400):
        dense = curve.states[:, 2].max()
        assert section.peak(column.axial_load).moment >= 0.997 * dense


def _peer_section(column):
    concrete = GenericMaterial(2400, ParabolaRectangle(column.fc_mpa))
    steel = GenericMaterial(7850, ElasticPlastic(200_000, column.bars.fy_mpa, eps_su=10))
    reach = column.depth / 2 - column.bar_inset
    if column.type == "circular":
        geometry = CircularGeometry(column.depth, concrete, n_points=200)
        angles = np.arange(column.bars.count) * 2 * np.pi / column.bars.count
        places = list(zip(reach * np.sin(angles), reach * np.cos(angles), strict=True))
    else:
        geometry = RectangularGeometry(column.width, column.depth, concrete)
        rows = np.linspace(-reach, reach, column.bars.per_side + 2)
        places = [(x, y) for y in rows[1:-1] for x in (-reach, reach)]
        across = np.linspace(-reach, reach, column.bars.per_face)
        places += [(x, y) for y in (-reach, reach) for x in across]
    for place in places:
        geometry = add_reinforcement(geometry, place, np.sqrt(4 * column.bars.area / np.pi), steel)
    return BeamSection(geometry).section_calculator


@pytest.mark.parametrize("column", [circular(), rectangular()], ids=["circle", "rectangle"])
def test_agrees_with_structuralcodes_from_tension_to_near_the_squash_load(column):
    section, peer = column_section(column, "parabola_rectangle"), _peer_section(column)
    least, most = column.axial_range
    for share in (0.005, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99):
        axial = least + share * (most - least)
        state = section.peak(axial)
        # The peer takes tension as positive, and strain at mid-depth.
        middle = state.top_strain - state.curvature * column.depth / 2
        forces = peer.integrate_strain_profile([-middle, state.curvature, 0])
        assert -forces.n == pytest.approx(axial, abs=0.001 * (most - least))
        assert abs(forces.m_y) == pytest.approx(state.moment, rel=0.005)
        if share < 0.8:
            # Past this the peer lowers its strain limit, as Eurocode 2 does.
            strength = peer.calculate_bending_strength(n=-axial).m_y
            assert abs(strength) == pytest.approx(state.moment, rel=0.005)
