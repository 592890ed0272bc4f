import json
from pathlib import Path

import pytest

from app import local
from app.client import Client
from app.hysteresis.examples import LOOP, MODEL
from app.members.examples import COLUMNS
from tests.files.samples import text
from tests.files.test_ground_motions import ROWS, at2

HARD = Path(__file__).parents[1] / "hard_inputs"
PUSHOVER, DRIFT = str(HARD / "pushover.csv"), str(HARD / "loop-drift.csv")


@pytest.fixture
def saved(tmp_path):
    def save(name, content):
        (tmp_path / name).write_text(content if isinstance(content, str) else json.dumps(content))
        return str(tmp_path / name)

    return save


def test_the_client_and_local_give_the_same(server_url):
    shaking = {"mass_t": 100, "damping_ratio": 0.05, "scale": 2, "unit": "g", "decimal": "point"}
    record = text(ROWS).encode()

    def answers(place):
        return [
            place.hysteresis.respond(MODEL, record, **shaking),
            place.hysteresis.table("respond", MODEL, record=record, units="us", **shaking),
            place.hysteresis.simulate(MODEL, displacement_mm=[0, 10]),
            place.hysteresis.backbone(LOOP),
            place.hysteresis.plot("backbone", DRIFT, height_mm=1500, units="us"),
            place.hysteresis.export(MODEL, "tcl", units="kn_m", spring="hinge", shear_span_mm=900),
            place.moment_curvature(COLUMNS["circular"], points=5),
        ]

    with Client(server_url) as client:
        assert answers(client) == answers(local)
        assert b"\nbilinear," in client.table("moment_curvature", COLUMNS["circular"])
        for place in (client, local):
            with pytest.raises(local.ProblemError) as caught:
                place.hysteresis.backbone(PUSHOVER, height=3)
            assert caught.value.errors[0].field == "height"


def test_respond_reports_the_record_and_a_collapse(run, place, saved):
    arguments = "respond", saved("model.json", MODEL), saved("a.AT2", at2()), "--mass-t", "100"
    result = run(*arguments, *place)
    assert result.exit_code == 0
    assert "Made up, 90; 12 samples at 0.02 s, in g; peak 2.942 m/s²" in result.stdout
    fallen = run(
        *arguments, *place, "--scale", "5", "--collapse-displacement-mm", "0.5", "-f", "csv"
    )
    assert (fallen.exit_code, fallen.stdout[:7]) == (1, "time_s,")
    assert "collapses" in fallen.stderr


def test_a_refused_record_is_bad_input(run, saved):
    result = run("respond", saved("model.json", MODEL), "-", "--mass-t", "9", input=text(ROWS))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "Give --unit" in result.stderr


def test_backbone(run, place, tmp_path):
    lines = run("backbone", PUSHOVER, *place).stdout.splitlines()
    assert ["Yield", "force", "(kN)", "180.4"] in [line.split() for line in lines]
    for name, start in (("a.svg", b"<svg"), ("a.xlsx", b"PK"), ("a.csv", b"side,curve")):
        assert run("backbone", PUSHOVER, "-o", str(tmp_path / name), *place).exit_code == 0
        assert (tmp_path / name).read_bytes().startswith(start)


def test_a_fit_an_assessment_and_a_member_each_serve_as_a_model(run, saved):
    member = saved("member.json", COLUMNS["circular"])
    assessed = saved("assessed.json", run("assess", member, "-f", "json").stdout)
    options = "--spring", "hinge", "--units", "kip_in", "-f", "tcl"
    script = run("export", member, *options).stdout
    assert "(kip-in)" in script
    assert run("export", assessed, *options).stdout == script
    fitted = saved("fit.json", run("fit", DRIFT, "--height-mm", "1500", "-f", "json").stdout)
    assert "ops.uniaxialMaterial" in run("export", fitted).stdout


def test_moment_curvature(run, place, saved):
    member = saved("member.json", COLUMNS["circular"])
    level = local.moment_curvature(COLUMNS["circular"]).bilinear.yield_moment_knm
    assert (
        f"{level / 1.355818:.4g}" in run("moment-curvature", member, "--units", "us", *place).stdout
    )
    assert (
        f",{level},\r\n".encode()
        in run("moment-curvature", member, "-f", "csv", *place).stdout_bytes
    )
