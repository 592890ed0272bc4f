"""`rc-capacity check`, and what it shares with `assess`."""

import json
from pathlib import Path

import pytest

from tests.api.test_check_files import CASES, COLUMN, FORCES, MEMBERS

BUILDING = (str(MEMBERS), str(FORCES), "--basis", "aci_318_19")


def request(name="check.json", **changes):
    body = {"basis": {"name": "aci_318_19"}, "members": [COLUMN], "cases": CASES[:1]}
    Path(name).write_text(json.dumps(body | changes))
    return name


def test_the_example_building_fails_and_says_where(run, place):
    result = run("check", *BUILDING, *place)
    assert result.exit_code == 1
    failed = [line.split()[0] for line in result.stdout.splitlines() if " FAIL " in line]
    assert failed == ["Story2/B2", "Story1/C1"]
    assert "Envelope rows" in result.stdout
    assert result.stderr.splitlines()[-1] == "16 members under 174 cases: 14 passed, 2 failed."


@pytest.mark.parametrize(
    ("cases", "code"),
    [
        (CASES[:1], 0),
        ([{**CASES[0], "moment_knm": 5000}], 1),
        ([], 3),
        ([CASES[0], {**CASES[0], "member": "C9"}], 2),
        ([CASES[0], {**CASES[0], "moment_knm": "x"}], 2),
    ],
)
def test_exit_codes(run, cases, code):
    assert run("check", request(cases=cases)).exit_code == code


def test_tables_need_a_basis(run):
    result = run("check", *BUILDING[:2])
    assert result.exit_code == 2
    assert "with --basis" in result.stderr


def test_settings_reach_the_basis_and_json_lists_every_case(run, place):
    options = ["--basis", "en_1992_2004", "--set", "gamma_c=1.4", "-f", "json"]
    answer = json.loads(run("check", request(cases=CASES * 2), *options, *place).stdout)
    assert (answer["basis"]["gamma_c"], len(answer["results"][0]["cases"])) == (1.4, 4)


def test_the_outputs_extension_chooses_sheets_or_tables(run, place):
    options = ["--project", "name=Quay Street", "--language", "ja", *place]
    assert run("check", request(), "-o", "sheets.html", *options).exit_code == 0
    page = Path("sheets.html").read_text("utf-8")
    assert "Quay Street" in page
    assert "検定比" in page
    run("check", *BUILDING, "-o", "cases.csv", "--table", "cases", *options)
    assert len(Path("cases.csv").read_text("utf-8-sig").splitlines()) == 1 + 174


def test_neither_input_is_overwritten(run):
    Path("forces.csv").write_bytes(FORCES.read_bytes())
    result = run("check", str(MEMBERS), "forces.csv", *BUILDING[2:], "-o", "forces.csv")
    assert (result.exit_code, Path("forces.csv").read_bytes()) == (2, FORCES.read_bytes())


@pytest.mark.parametrize("command", ["check", "assess"])
def test_a_long_run_that_fails_prints_its_failures(run, command):
    shears = {"C41": 900, "C7": 2000}
    members = [
        {
            **COLUMN,
            "id": f"C{n}",
            "axial_load_kn": 900,
            "demand": {"shear_kn": shears.get(f"C{n}", 50), "resistance_factor": 0.75},
        }
        for n in range(60)
    ]
    name = request(members=members, cases=[]) if command == "check" else "members.json"
    Path("members.json").write_text(json.dumps(members))
    result = run(command, name)
    rows = [line for line in result.stdout.splitlines() if " FAIL " in line]
    assert [next(word for word in row.split() if word[0] == "C") for row in rows] == ["C7", "C41"]
    assert (result.exit_code, " pass " in result.stdout) == (1, False)
    assert "Give --all" in result.stdout
    assert "C59" in run(command, name, "--all").stdout


def test_assess_writes_a_sheet_for_each_member(run, place):
    members = [{**COLUMN, "id": name, "axial_load_kn": 900} for name in ("North", "South")]
    Path("members.json").write_text(json.dumps([*members, {"id": "Broken"}]))
    result = run("assess", "members.json", "-o", "sheets.html", *place)
    page = Path("sheets.html").read_text("utf-8")
    assert (result.exit_code, page.count("<html")) == (2, 1)
    assert "North" in page
    assert "South" in page
    assert "Broken: refused" in result.stderr
