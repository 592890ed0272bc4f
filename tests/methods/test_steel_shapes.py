"""Steel shapes in the section solver, against hand calculations and structuralcodes."""

import math

import numpy as np
import pytest
from shapely import Point, box
from structuralcodes.geometry import CompoundGeometry, SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
from structuralcodes.sections import BeamSection

from app.assessment.moment_curvature import MomentCurvatureRequest, moment_curvature
from app.members import COLUMN
from app.members.examples import ENCASED, FILLED_TUBE
from app.methods.sections import column_section

H_SHAPE = ENCASED["steel"] | {"web_fy_mpa": 235}
TUBES = {name: FILLED_TUBE["steel"] | {"shape": name} for name in ("square_tube", "circular_tube")}
MEMBERS = {
    "h_strong": ENCASED | {"steel": H_SHAPE},
    "h_weak": ENCASED | {"steel": H_SHAPE | {"shape": "h_weak"}},
    **{f"hollow {name}": ENCASED | {"steel": t | {"filled": False}} for name, t in TUBES.items()},
    **{f"filled {name}": ENCASED | {"steel": t | {"filled": True}} for name, t in TUBES.items()},
    **{f"bare {name}": FILLED_TUBE | {"steel": tube} for name, tube in TUBES.items()},
}
each_member = pytest.mark.parametrize("name", MEMBERS)


def centred(width, height):
    return box(-width / 2, -height / 2, width / 2, height / 2)


def drawn(name):
    """The concrete, and each plate with its yield strength, as polygons."""
    whole = centred(600, 600)
    if name == "h_strong":
        plates = [(centred(9, 268), 235), (box(-100, 134, 100, 150), 325)]
        plates.append((box(-100, -150, 100, -134), 325))
    elif name == "h_weak":
        plates = [(centred(268, 9), 235), (box(134, -100, 150, 100), 325)]
        plates.append((box(-150, -100, -134, 100), 325))
    else:
        outer, inner = (
            centred(size, size) if "square" in name else Point(0, 0).buffer(size / 2, 24)
            for size in (300, 282)
        )
        concrete = {"hollow": [whole - outer], "filled": [whole - outer, inner], "bare": [inner]}
        return concrete[name.split()[0]], [(outer - inner, 325)]
    return [whole - plates[0][0] - plates[1][0] - plates[2][0]], plates


def steel(fy):
    return GenericMaterial(7850, ElasticPlastic(200_000, fy, eps_su=1))


def peer_section(name):
    concrete, plates = drawn(name)
    plain = GenericMaterial(2400, ParabolaRectangle(30))
    geometry = CompoundGeometry(
        [SurfaceGeometry(each, plain, concrete=True) for each in concrete]
        + [SurfaceGeometry(each, steel(fy)) for each, fy in plates]
    )
    if not name.startswith("bare"):
        for x in np.linspace(-234.6, 234.6, 4):
            for y in (-234.6, 234.6):
                geometry = add_reinforcement(geometry, (x, y), 25.4, steel(345))
    return BeamSection(geometry).section_calculator


@each_member
def test_moment_curvature_agrees_with_structuralcodes(name):
    member = COLUMN.parse(MEMBERS[name])
    request = MomentCurvatureRequest(member=member, points=5, concrete_model="parabola_rectangle")
    ours = moment_curvature(request)
    # Just short of the end, past which the peer's concrete would drop to nothing.
    curvatures = -0.9999 * np.array(ours.curvature_per_mm[1:])
    theirs = peer_section(name).calculate_moment_curvature(n=-member.axial_load, chi=curvatures)
    assert ours.moment_knm[1:] == pytest.approx(abs(theirs.m_y) / 1e6, rel=0.003)


@pytest.mark.parametrize(
    ("name", "steel_kn", "concrete_mm2"),
    [
        ("h_strong", 2412 * 0.235 + 6400 * 0.325, 360_000 - 8812),
        ("h_weak", 2412 * 0.235 + 6400 * 0.325, 360_000 - 8812),
        ("hollow square_tube", 10_476 * 0.325, 360_000 - 300**2),
        ("filled square_tube", 10_476 * 0.325, 360_000 - 10_476),
        ("bare square_tube", 10_476 * 0.325, 282**2),
        ("hollow circular_tube", math.pi * 2619 * 0.325, 360_000 - math.pi * 150**2),
        ("filled circular_tube", math.pi * 2619 * 0.325, 360_000 - math.pi * 2619),
        ("bare circular_tube", math.pi * 2619 * 0.325, math.pi * 141**2),
    ],
)
def test_axial_range_by_hand(name, steel_kn, concrete_mm2):
    steel_kn += 0 if name.startswith("bare") else 8 * 506.7 * 0.345
    least, most = column_section(COLUMN.parse(MEMBERS[name]), "parabola_rectangle").axial_range()
    assert (least / 1e3, most / 1e3) == pytest.approx((-steel_kn, steel_kn + 0.03 * concrete_mm2))


@each_member
@pytest.mark.parametrize("model", ["sakino_sun", "mander", "popovics"])
def test_every_concrete_model_gives_a_peak_near_the_plain_one(name, model):
    member = COLUMN.parse(MEMBERS[name])
    plain, peak = (
        moment_curvature(MomentCurvatureRequest(member=member, concrete_model=each)).key_points.peak
        for each in ("parabola_rectangle", model)
    )
    assert peak.moment_knm == pytest.approx(plain.moment_knm, rel=0.08)
