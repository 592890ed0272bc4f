import math

import numpy as np
import pytest
import shapely

from app.mechanics import biaxial_kernels
from app.mechanics.biaxial import Reduction, StrengthSurface, parabola_rectangle, stress_block
from app.members import COLUMN
from app.members.layout import lay_out
from tests.mechanics.random_sections import KINDS, random_law, random_section, rings_of

ACI = Reduction(0.65, 0.9)
RECTANGLE = [np.array([(-150, -300), (150, -300), (150, 300), (-150, 300)], float)]
SQUARE = [np.array([(-200, -200), (200, -200), (200, 200), (-200, 200)], float)]
CORNERS = np.array([(x, y, 500, 400) for x in (-150, 150) for y in (-150, 150)], float)


def test_a_singly_reinforced_beam_by_hand():
    # a = 1500 × 400/(25.5 × 300) = 78.43, so M = 600 kN × (540 − 39.22) and c = a/0.8.
    surface = StrengthSurface(
        RECTANGLE, np.array([(0, -240, 1500, 400.0)]), stress_block(25.5, 0.8), ACI
    )
    ray = surface.on_rays([0, 100e6, 0])
    assert ray.utilisation == pytest.approx(100 / (0.9 * 300.47), rel=1e-4)
    assert ray.neutral_axis == pytest.approx(98.04, rel=1e-4)
    assert ray.bar_strain == pytest.approx(0.003 * (540 - 98.04) / 98.04, rel=1e-3)
    assert ray.angle == pytest.approx(0, abs=1e-6)


def test_the_poles_by_hand():
    block = StrengthSurface(SQUARE, CORNERS, stress_block(25.5, 0.8), ACI)
    squash = 25.5 * (160_000 - 2000) + 2000 * 400
    assert block.axial_range() == pytest.approx((-0.9 * 800e3, 0.65 * squash), rel=1e-5)
    # At a uniform 0.002, bars of 500 MPa have not yielded.
    strong = CORNERS * [1, 1, 1, 1.25]
    parabola = StrengthSurface(SQUARE, strong, parabola_rectangle(20, 0.002, 0.0035, 2))
    assert parabola.poles == pytest.approx((-1e6, 20 * 158_000 + 2000 * 400))


def test_signs_follow_the_axes():
    bottom_left = np.array([(-150, -150, 1000, 400.0)])
    surface = StrengthSurface(SQUARE, bottom_left, stress_block(25.5, 0.8))
    sagging, right, hogging, left = surface.on_rays(
        1e6 * np.array([[0, 1, 0], [0, 0, 1], [0, -1, 0], [0, 0, -1]])
    ).utilisation
    assert (sagging, hogging) == pytest.approx((right, left))
    assert hogging > 3 * sagging
    assert surface.on_rays([0, 1e6, 1e6]).angle == pytest.approx(math.pi / 4)


def test_no_demand_uses_nothing():
    ray = StrengthSurface(SQUARE, CORNERS, stress_block(25.5, 0.8)).on_rays([0, 0, 0])
    assert ray.converged.all() and ray.utilisation == 0


def test_what_cannot_be_found_is_said():
    surface = StrengthSurface(SQUARE, CORNERS, stress_block(25.5, 0.8))
    ray = surface.on_rays([math.nan, 1, 1])
    assert not ray.converged.any() and np.isnan(ray.utilisation).all()
    assert np.isnan(surface.at_axial(1.01 * surface.poles[1], [0, 1])).all()


def surfaces(kind, count):
    rng = np.random.default_rng(KINDS.index(kind))
    for _ in range(count):
        shape, bars = random_section(kind, rng)
        yield rng, StrengthSurface(rings_of(shape), bars, random_law(rng))


def failure_states(surface, angles, reaches):
    """Forces of given planes of strain, which need no search."""
    states = np.array(
        [
            biaxial_kernels.point_at(surface._body, math.sin(angle), math.cos(angle), reach)
            for angle, reach in zip(angles, reaches, strict=True)
        ]
    )
    return states[:, :3]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "reaches", [(1e-6, 0.02), (0.02, 0.6), (0.6, 0.999)], ids=["pulled", "bent", "squashed"]
)
def test_the_search_finds_known_states_of_random_sections(kind, reaches):
    found = []
    for rng, surface in surfaces(kind, 30):
        states = failure_states(surface, rng.uniform(-4, 4, 40), rng.uniform(*reaches, 40))
        found.append(surface.on_rays(3 * states).utilisation / 3)
    found = np.concatenate(found)
    # A ray can cross a folded surface twice, and then another state is as true as the given one.
    # The folds crowd round the squash load of a section whose bars all lie on one side.
    assert np.mean(abs(found - 1) < 2e-3) > (0.95 if reaches[1] > 0.9 else 0.98)
    assert np.isnan(found).mean() < (0.05 if reaches[1] > 0.9 else 0.002)
    assert np.nanmin(found) > 0.93


@pytest.mark.parametrize("kind", KINDS)
def test_random_demands_are_answered_or_said_not_to_be(kind):
    lost = 0
    for rng, surface in surfaces(kind, 20):
        demands = np.vstack([rng.normal(size=(100, 3)) * [1, 400, 400], np.eye(3), -np.eye(3)])
        rays = surface.on_rays(1e5 * demands)
        assert (np.isfinite(rays.utilisation) & (rays.utilisation > 0) == rays.converged).all()
        lost += np.count_nonzero(~rays.converged)
    assert lost <= 2


@pytest.mark.parametrize("shape", ["rectangular", "circular"])
def test_ordinary_columns_always_converge_even_beside_the_poles(shape):
    rng = np.random.default_rng(7)
    for _ in range(60):
        bars = {"diameter_mm": int(rng.integers(12, 36)), "fy_mpa": int(rng.integers(235, 690))}
        width, depth = rng.integers(400, 1500, 2).tolist()
        if shape == "circular":
            section = {"diameter_mm": width, "bars": bars | {"count": int(rng.integers(5, 20))}}
        else:
            counts = {"per_face": int(rng.integers(2, 7)), "per_side": int(rng.integers(0, 5))}
            section = {"width_mm": width, "depth_mm": depth, "bars": bars | counts}
        common = {"cover_mm": 40, "fc_mpa": 30, "shear_span_mm": 1500, "axial_load_kn": 0}
        layout = lay_out(COLUMN.parse({"type": shape, **section, **common}))
        surface = StrengthSurface(layout.rings(), layout.bar_table(), random_law(rng), ACI)
        levers = rng.normal(size=(200, 2)) * 10 ** rng.uniform(-5, 4, (200, 1))
        assert surface.on_rays(np.c_[rng.choice([-1, 1], 200), levers]).converged.all()


def test_utilisation_is_continuous_from_pole_to_pole():
    tee = shapely.box(-800, 150, 800, 300) | shapely.box(-200, -400, 200, 150)
    tee = shapely.orient_polygons(shapely.transform(tee, lambda xy: xy - tee.centroid.coords[0]))
    bars = [(x, y, area, 420) for y, area in ((-420, 800), (170, 130)) for x in (-140, 0, 140)]
    surface = StrengthSurface(rings_of(tee), np.array(bars, float), stress_block(25.5, 0.8), ACI)

    def largest_step(count):
        turn = np.linspace(0, 2 * np.pi, count)
        demands = np.column_stack([np.cos(turn), 300 * np.sin(turn), 30 * np.sin(turn)])
        rays = surface.on_rays(demands)
        assert rays.converged.mean() > 0.999
        return abs(np.diff(np.log(rays.utilisation[rays.converged]))).max()

    assert largest_step(20_000) < 0.15 * largest_step(2000)


def test_curves_lie_on_the_surface():
    surface = StrengthSurface(SQUARE, CORNERS, stress_block(25.5, 0.8), ACI)
    directions = np.linspace(0, 6, 13)
    contour = surface.at_axial(1e6, directions)
    assert surface.on_rays(np.c_[np.full(13, 1e6), contour]).utilisation == pytest.approx(1)
    assert np.arctan2(contour[:, 1], contour[:, 0]) % math.tau == pytest.approx(directions)

    axial, moment = surface.meridian(0.5, 40, most_axial=2.5e6).T
    assert (axial[0], axial.max(), moment[0], moment[-1]) == pytest.approx((-720e3, 2.5e6, 0, 0))
    below = axial < 2.499e6
    demands = np.c_[axial, moment * math.cos(0.5), moment * math.sin(0.5)][below]
    assert surface.on_rays(demands).utilisation == pytest.approx(1)
