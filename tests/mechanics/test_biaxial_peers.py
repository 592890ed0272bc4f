"""Other programs find a failure state at a skew neutral axis; it must lie on our surface."""

import math
import os

import numpy as np
import pytest
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from app.mechanics.biaxial import StrengthSurface, parabola_rectangle, stress_block
from tests.mechanics.random_sections import KINDS, random_section, rings_of

SHAPES = [kind for kind in KINDS if kind != "wall"]


def trials(kind):
    rng = np.random.default_rng(100 + KINDS.index(kind))
    shape, bars = random_section(kind, rng, fewest_bars=6)
    loads = (-0.5 * bars[:, 2] @ bars[:, 3], 0.0, 4 * shape.area)
    return shape, bars, [(rng.uniform(-math.pi, math.pi), load) for load in loads]


@pytest.mark.parametrize("kind", SHAPES)
def test_parabola_against_structuralcodes(kind):
    shape, bars, loads = trials(kind)
    geometry = SurfaceGeometry(shape, GenericMaterial(2400, ParabolaRectangle(20)), concrete=True)
    for x, y, area, fy in bars:
        steel = GenericMaterial(7850, ElasticPlastic(200_000, fy, eps_su=10))
        geometry = add_reinforcement(geometry, (x, y), math.sqrt(4 * area / math.pi), steel)
    calculator = BeamSection(geometry).section_calculator
    # Its bars displace no concrete, so ours is given back as a square round each bar.
    patches = [
        (x, y) + math.sqrt(area) / 2 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
        for x, y, area, _ in bars
    ]
    law = parabola_rectangle(20, 0.002, 0.0035, 2)
    surface = StrengthSurface(rings_of(shape) + patches, bars, law)
    for angle, axial in loads:
        state = calculator.calculate_bending_strength(theta=angle, n=-axial)
        ray = surface.on_rays([-state.n, -state.m_y, state.m_z])
        assert ray.utilisation == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize("kind", SHAPES)
def test_stress_block_against_concreteproperties(kind):
    if not os.environ.get("CI"):
        pytest.importorskip("concreteproperties", reason="run make peers")
    from concreteproperties import stress_strain_profile as laws
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.geometry import Geometry

    shape, bars, loads = trials(kind)
    block = laws.RectangularStressBlock(30, 0.85, 0.8, 0.003)
    concrete = Concrete("concrete", 0, laws.ConcreteLinear(30_000), "grey", block, 3)
    geometry = Geometry(shape, concrete)
    for x, y, area, fy in bars:
        steel = SteelBar("steel", 0, laws.SteelElasticPlastic(fy, 200_000, 10), "black")
        geometry = add_bar(geometry, area, steel, x, y, n=8)
    section = ConcreteSection(geometry, moment_centroid=(0, 0))
    surface = StrengthSurface(rings_of(shape), bars, stress_block(25.5, 0.8))
    for angle, axial in loads:
        state = section.ultimate_bending_capacity(theta=angle, n=axial)
        ray = surface.on_rays([state.n, state.m_x, state.m_y])
        assert ray.utilisation == pytest.approx(1, abs=0.002)
