import json
import re
import shlex
import shutil
from pathlib import Path
from statistics import mean
from typing import get_args

import pytest

from app import __version__, local
from app.calibration.requests import Kind
from app.members import MemberType
from app.members.examples import CIRCULAR, INNER_SPIRAL
from tests.builders import changed

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
MEMBERS = [changed(CIRCULAR, id=f"T{fc}", fc_mpa=fc) for fc in (24, 27, 30, 45)]
SPECIMENS = [
    changed(each, test={"peak_shear_kn": 350, "failure_mode": "shear"}) for each in MEMBERS
]


def test_import_then_calibrate(run, place):
    content = json.dumps({"specimens": [*SPECIMENS, {"id": "bad"}]})
    refused = run("import", "cli", "-", *place, input=content)
    assert (refused.exit_code, "--on-error skip" in refused.stderr) == (2, True)
    command = ["import", "cli", "-", "--on-error", "skip", *place]
    imported = run(*command, input=content)
    assert (imported.exit_code, "Skipped bad" in imported.stderr) == (0, True)
    assert imported.stdout.startswith("4 added")
    assert json.loads(run(*command, "-f", "json", input=content).stdout)["unchanged"] == 4

    options = "--where failure_mode=shear,flexure --where fc_mpa.max=40 --set risk=0.01 -f json"
    calibrated = run("calibrate", "cli", "--method", "miyake_modified", *options.split(), *place)
    result = json.loads(calibrated.stdout)["result"]
    ratios = [350 / local.assess(each).shear.shear_kn for each in MEMBERS[:3]]
    assert (result["n"], result["risk"], result["mean"]) == (3, 0.01, pytest.approx(mean(ratios)))


def test_a_printed_id_can_be_applied(run, place):
    printed = run("calibrate", "inner-spiral", "--kind", "hysteresis_regression", *place).stdout
    id = re.match(r"id +(\S+)", printed)[1]
    member = json.dumps(INNER_SPIRAL)
    result = run("assess", "-", "--calibration", id, "-f", "json", *place, input=member)
    assert json.loads(result.stdout)["results"][0]["calibration"] == id


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("calibrate nothing", "no dataset"),
        ("calibrate inner-spiral --kind acuracy", "Accepted: accuracy"),
        ("calibrate inner-spiral --where shear", "NAME=VALUE"),
        ("calibrate inner-spiral --where fc_mpa=30", "fc_mpa.min=30"),
        ("calibrate inner-spiral --where fc.max=30", "Did you mean `fc_mpa`"),
        ("calibrate inner-spiral --set kind=refit", "given twice"),
        ("calibrate inner-spiral --set self=1", "no field 'self'"),
        ("calibrate inner-spiral --set risk=NaN", "finite number"),
        ("import inner-spiral -", "built in"),
        ("methods miyaki", "Did you mean"),
    ],
)
def test_a_users_slip_gets_a_message(run, place, command, said):
    result = run(*command.split(), *place, input=json.dumps({"specimens": SPECIMENS}))
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in result.stderr


def test_a_bad_or_unusable_database_gets_a_message(run, folder, monkeypatch):
    (folder / "text").write_text("This is no database." * 100)
    for url, code in (("nonsense", 2), (f"sqlite:///{folder / 'text'}", 4)):
        monkeypatch.setenv("RC_DATABASE_URL", url)
        result = run("calibrate", "inner-spiral")
        assert (result.exit_code, "RC_DATABASE_URL" in result.stderr) == (code, True)


def test_methods(run, place, client):
    listed = json.loads(run("methods", "-f", "json", *place).stdout)
    assert listed == client.get("/v1/methods").json()
    assert re.search(r"^miyake_modified +shear .*circular\*", run("methods", *place).stdout, re.M)
    assert "Tested range" in run("methods", "miyake", *place).stdout


@pytest.mark.parametrize("member_type", get_args(MemberType))
def test_templates_are_the_services(run, client, member_type):
    assert (
        run("template", member_type).stdout_bytes
        == client.get(f"/v1/templates/{member_type}").content
    )
    assert member_type in run("template", "--help").stdout


def test_help_and_version(run):
    assert run("--version").stdout == f"rc-capacity {__version__}\n"
    assert all(kind in run("calibrate", "--help").stdout for kind in get_args(Kind))


def test_the_pages_examples_run(run, folder):
    change_folder, *lines = "".join(re.findall(r"```sh\n(.*?)```", PAGE, re.S)).splitlines()
    shutil.copytree(ROOT / change_folder.removeprefix("cd "), folder, dirs_exist_ok=True)
    results = []
    for line in lines:
        results.append(run(*shlex.split(line, comments=True)[1:]))
        assert results[-1].exit_code == int(line.partition("# exits with ")[2] or 0), line
    assert results[0].stdout.startswith(re.search(r"```text\n(.*?)```", PAGE, re.S)[1])
