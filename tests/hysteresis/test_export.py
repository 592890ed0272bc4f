import shutil
import subprocess

import numpy as np
import pytest

from app.base.problems import InputError
from app.base.validation import Parser
from app.hysteresis.export import ExportRequest, export
from app.hysteresis.loop_error import loop_error
from app.hysteresis.spring import forces
from tests.hysteresis.models import model, random_model, rck5

MANY_POINTS = [(2, 60), *((x, 180 + 30 * np.sin(x / 9)) for x in range(12, 100, 6))]
MODELS = [
    rck5(),
    rck5(slip_from="Y"),
    model(),
    model([(2, 60), (12, 180)]),
    model([(2, 60), (12, 60)]),
    model([(2, 60), (12, 180), (30, 0)], beta=2.0, slip_from="C"),
    model(MANY_POINTS),
    *(random_model(np.random.default_rng(seed)) for seed in range(15)),
]


@pytest.fixture(scope="module")
def opensees():
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):  # It raises the second where its libraries are missing.
        pytest.skip("OpenSeesPy cannot be imported here")
    return ops


def opensees_forces(ops, script, path):
    ops.wipe()
    exec(script, {})
    ops.testUniaxialMaterial(1)
    found = []
    for displacement in path.tolist():
        ops.setStrain(displacement)
        found.append(ops.getStress())
    return np.array(found)


@pytest.mark.parametrize("spring", MODELS)
def test_the_reported_difference_is_what_opensees_gives(opensees, spring):
    result = export(ExportRequest(model=spring))
    path = result.difference.protocol.history(spring)
    ours, theirs = forces(spring, path), opensees_forces(opensees, result.script, path)
    assert result.difference.loop_error == pytest.approx(loop_error(path, theirs, ours), abs=1e-4)
    largest = np.abs(theirs - ours).max() / np.abs(ours).max()
    assert result.difference.largest_error == pytest.approx(largest, abs=1e-3)


@pytest.mark.parametrize("spring", MODELS[:6])
@pytest.mark.parametrize("sign", [1, -1])
def test_opensees_follows_the_skeleton_and_what_lies_beyond(opensees, spring, sign):
    push = sign * np.geomspace(0.1, 5000, 300)
    theirs = opensees_forces(opensees, export(ExportRequest(model=spring)).script, push)
    assert theirs == pytest.approx(forces(spring, push), abs=0.02)


@pytest.mark.skipif(not shutil.which("tclsh"), reason="tclsh is not installed")
def test_tcl_passes_the_same_arguments():
    result = export(ExportRequest(model=rck5(), tag=7), "tcl")
    script = f"proc uniaxialMaterial args {{puts $args}}\n{result.script}"
    printed = subprocess.run(["tclsh"], input=script, capture_output=True, text=True, check=True)
    in_python = export(ExportRequest(model=rck5(), tag=7)).arguments
    assert printed.stdout.split() == [str(each) for each in in_python]
    assert in_python[:5] == ["HystereticSM", 7, "-posEnv", 53.7, 0.357]


def test_a_predicted_model_is_said_to_be_one_cantilever():
    assert "twice as far" in export(ExportRequest(model=rck5(shear_span_mm=1150))).script.replace(
        "\n#", ""
    )


def test_dropped_points_are_warned_of():
    assert export(ExportRequest(model=model(MANY_POINTS))).warnings[0].code == "skeleton_simplified"
    assert export(ExportRequest(model=rck5())).warnings == []


# Each system's force in kN, and its length in mm.
SYSTEMS = {"kn_mm": (1, 1), "n_mm": (1e-3, 1), "kn_m": (1, 1000), "kip_in": (4.4482216153, 25.4)}
UNEQUAL = model(negative=[(1.5, 40), (9, 110), (40, 125), (70, 90)], beta=0.8, slip_from="Y")


@pytest.mark.parametrize("units", SYSTEMS)
@pytest.mark.parametrize("kind", ["shear", "hinge"])
@pytest.mark.parametrize("spring", [rck5(), UNEQUAL, MODELS[8]])
def test_every_system_and_kind_differs_as_reported(opensees, spring, kind, units):
    result = export(ExportRequest(model=spring, units=units, spring=kind, shear_span_mm=1500))
    path = result.difference.protocol.history(spring)
    force, length = SYSTEMS[units]
    if kind == "hinge":
        force, length = force * length / 1500, 1500
    found = force * opensees_forces(opensees, result.script, path / length)
    error = loop_error(path, found, forces(spring, path))
    assert error == pytest.approx(result.difference.loop_error, abs=1e-4)


@pytest.mark.parametrize(("reach", "shear"), [(0.03, 200), (-0.04, -125)])
def test_a_hinge_under_a_rigid_column_is_the_shear_spring(opensees, reach, shear):
    ops = opensees
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    request = ExportRequest(model=UNEQUAL, units="kn_m", spring="hinge", shear_span_mm=1500)
    exec(export(request).script, {})
    for node, height in ((1, 0.0), (2, 0.0), (3, 1.5)):
        ops.node(node, 0.0, height)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 1, 1, 0)
    # From the column to the ground, so that a push along x turns it the positive way.
    ops.element("zeroLength", 1, 2, 1, "-mat", 1, "-dir", 3)
    ops.geomTransf("Linear", 1)
    ops.element("elasticBeamColumn", 2, 2, 3, 1.0, 1e10, 1.0, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(3, 1.0, 0.0, 0.0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 3, 1, reach / 100)
    ops.analysis("Static")
    assert ops.analyze(100) == 0
    assert ops.getLoadFactor(1) == pytest.approx(shear, rel=1e-3)


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"model": rck5(), "spring": "hinge"}, "missing"),
        ({"model": rck5(shear_span_mm=1150), "shear_span_mm": 2300}, "conflicting_fields"),
    ],
)
def test_a_hinge_has_one_span(fields, code):
    with pytest.raises(InputError) as caught:
        Parser(ExportRequest).parse(fields)
    assert (caught.value.errors[0].code, caught.value.errors[0].field) == (code, "shear_span_mm")


@pytest.mark.parametrize("format", ["openseespy", "tcl"])
def test_the_models_warnings_stand_in_the_script_and_the_answer(format):
    warning = {"code": "may_collapse", "message": "It may collapse.\r\nexit(1) {\x1a\\"}
    result = export(ExportRequest(model=rck5(warnings=[warning])), format)
    assert [each.code for each in result.warnings] == ["may_collapse"]
    assert "# Warning (may_collapse): It may collapse.  exit(1) ( /\n" in result.script
    assert "OpenSees 3.5.1 or later" in result.script
    assert result.least_opensees_version == "3.5.1"
