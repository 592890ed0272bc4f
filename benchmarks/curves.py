"""One moment-curvature curve, set-up included, against three peers: python -m benchmarks.curves

All four describe the example circular column in parabola-rectangle concrete, under 750 kN.
"""

import time
import timeit
import warnings
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from app.assessment.moment_curvature import MomentCurvatureRequest, moment_curvature
from app.members import examples

POINTS, STRIPS = 100, 100
RADIUS, FC, FY, BAR, AXIAL = 200.0, 30.0, 436.0, 16.0, 750e3
BAR_AREA = np.pi / 4 * BAR**2
_ANGLES = np.arange(20) * np.pi / 10
BARS = list(zip((171 * np.sin(_ANGLES)).tolist(), (171 * np.cos(_ANGLES)).tolist(), strict=True))
LAST_CURVATURE = 2.2114e-5

# Curvatures, and moments in N·mm.
Curve = tuple[ArrayLike, ArrayLike]


class Timing(NamedTuple):
    program: str
    seconds: float
    # The largest difference from the exact curve, over its peak.
    error: float


def ours() -> Curve:
    request = {"member": examples.CIRCULAR, "concrete_model": "parabola_rectangle"}
    curve = moment_curvature(MomentCurvatureRequest.model_validate(request | {"points": POINTS}))
    return curve.curvature_per_mm, np.multiply(curve.moment_knm, 1e6)


def opensees() -> Curve:
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Concrete01", 1, -FC, -0.002, -FC, -0.0035)
    ops.uniaxialMaterial("ElasticPP", 2, 200_000, FY / 200_000)
    ops.section("Fiber", 1)
    for y, area in zip(*_strips(STRIPS).tolist(), strict=True):
        ops.fiber(y, 0.0, area, 1)
    for _, y in BARS:
        ops.fiber(y, 0.0, BAR_AREA, 2)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -AXIAL, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-2, 20)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    ops.analyze(1)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, 1.0)
    ops.integrator("DisplacementControl", 2, 3, LAST_CURVATURE / (POINTS - 1))
    moments = [0.0]
    for _ in range(POINTS - 1):
        if ops.analyze(1):
            raise RuntimeError("OpenSees did not converge.")
        moments.append(ops.getLoadFactor(2))
    return np.linspace(0, LAST_CURVATURE, POINTS), moments


def structural_codes() -> Curve:
    from structuralcodes.geometry import CircularGeometry, add_reinforcement
    from structuralcodes.materials.basic import GenericMaterial
    from structuralcodes.materials.constitutive_laws import ElasticPlastic, ParabolaRectangle
    from structuralcodes.sections import BeamSection

    steel = GenericMaterial(7850, ElasticPlastic(200_000, FY, eps_su=1))
    geometry = CircularGeometry(2 * RADIUS, GenericMaterial(2400, ParabolaRectangle(FC)), 100)
    for place in BARS:
        geometry = add_reinforcement(geometry, place, BAR, steel)
    calculator = BeamSection(geometry, integrator="fiber", mesh_size=0.001).section_calculator
    curvatures = np.linspace(0, LAST_CURVATURE, POINTS + 1)[1:]
    result = calculator.calculate_moment_curvature(n=-AXIAL, chi=-curvatures)
    return np.abs(result.chi_y), np.abs(result.m_y)


def concrete_properties() -> Curve:
    """It chooses its own steps, and its bars displace concrete."""
    from concreteproperties import stress_strain_profile as laws
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import circular_section_by_area

    strains = [-0.01, *np.linspace(0, 0.002, 9).tolist(), 0.0035]
    law = laws.ConcreteServiceProfile(strains, _concrete(np.array(strains)).tolist(), 0.0035)
    block = laws.RectangularStressBlock(FC, 0.85, 0.8, 0.0035)
    concrete = Concrete("concrete", 2.4e-6, law, "grey", block, 0)
    steel = SteelBar("bars", 7.85e-6, laws.SteelElasticPlastic(FY, 200_000, 1), "black")
    geometry = circular_section_by_area(np.pi * RADIUS**2, 24, concrete)
    for x, y in BARS:
        geometry = add_bar(geometry, BAR_AREA, steel, x, y)
    step = LAST_CURVATURE / POINTS
    result = ConcreteSection(geometry).moment_curvature_analysis(
        n=AXIAL, kappa_inc=step, kappa_inc_max=10 * step, progress_bar=False
    )
    return result.kappa, result.m_xy


def _strips(count: int) -> np.ndarray:
    y = RADIUS * ((2 * np.arange(count) + 1) / count - 1)
    return np.array([y, 4 * RADIUS / count * np.sqrt(RADIUS**2 - y**2)])


def _concrete(strain: np.ndarray) -> np.ndarray:
    x = np.clip(strain / 0.002, 0, 1)
    return FC * x * (2 - x)


def _error(curve: Curve) -> float:
    """Against 4,000 strips, solved here by bisection."""
    from scipy.optimize import brentq

    (y, area), bars = _strips(4000), np.array(BARS)[:, 1]

    def forces(strain: float, curvature: float) -> tuple[float, float]:
        concrete = _concrete(strain + curvature * y) * area
        steel = np.clip(200_000 * (strain + curvature * bars), -FY, FY) * BAR_AREA
        return concrete.sum() + steel.sum(), concrete @ y + steel @ bars

    def moment(curvature: float) -> float:
        strain = brentq(lambda strain: forces(strain, curvature)[0] - AXIAL, -0.01, 0.01)
        return forces(strain, curvature)[1]

    exact = np.array([moment(curvature) for curvature in np.asarray(curve[0])])
    return float(np.abs(np.asarray(curve[1]) - exact).max() / exact.max())


def least_seconds(work: Callable[[], object], repeat: int) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=repeat))


def timings() -> list[Timing]:
    """Ours first, then OpenSeesPy's."""
    # So that its single run does not pay for the import.
    import concreteproperties.concrete_section  # noqa: F401

    programs = {"rc-capacity": (ours, 300), "OpenSeesPy": (opensees, 100)}
    programs |= {
        "structuralcodes": (structural_codes, 3),
        "concreteproperties": (concrete_properties, 1),
    }
    found = []
    with warnings.catch_warnings(action="ignore"):
        for name, (work, repeat) in programs.items():
            curves: list[Curve] = []
            seconds = least_seconds(lambda work=work, to=curves: to.append(work()), repeat)
            found.append(Timing(name, seconds, _error(curves[-1])))
    return found


def report() -> None:
    found = timings()
    for program, seconds, error in found:
        ratio = seconds / found[0].seconds
        print(f"{program}: {seconds * 1e3:.3f} ms, {ratio:.1f} times ours, error {error:.3%}")


if __name__ == "__main__":
    report()
