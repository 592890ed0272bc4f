import csv
import io
import json
import os
import subprocess
import sys

import openpyxl
import pytest

from app import local
from app.files.templates import write_members
from app.members import MEMBER
from app.members.examples import BEAM, CIRCULAR
from tests.builders import changed
from tests.live import free_port, running_server

PASSES = changed(CIRCULAR, demand={"shear_kn": 100, "resistance_factor": 0.75})
FAILS = changed(BEAM, demand={"support_reaction_kn": 5000, "resistance_factor": 0.75})
UNVERIFIED = changed(CIRCULAR, demand={"moment_knm": 10, "resistance_factor": 0.75})
BAD = changed(PASSES, fc_mpa=4000)
COMMAND = [sys.executable, "-m", "app"]


@pytest.mark.parametrize(
    ("members", "options", "code", "said"),
    [
        (PASSES, ["--require-demand"], 0, "1 member: 1 passed"),
        ({"members": [PASSES, PASSES]}, [], 0, "2 passed"),
        ([PASSES, FAILS, UNVERIFIED, BEAM], [], 1, "#2 B1: fail"),
        ([PASSES, UNVERIFIED], [], 3, "The demand has no shear force"),
        ([PASSES, BEAM], [], 3, "from #2 B1, are not verified"),
        ([CIRCULAR, BEAM], [], 0, "Nothing was checked"),
        ([CIRCULAR, BEAM], ["--require-demand"], 3, "Nothing was checked"),
        ([FAILS, BAD, PASSES], [], 2, "#2 C1: refused: fc_mpa"),
        ([PASSES, None], [], 2, "#2: refused"),
        ([], [], 2, "empty"),
        ({"members": []}, [], 2, "empty"),
        ({"members": [PASSES], "demand": {}}, [], 2, "no field 'demand'"),
        (PASSES, ["--methods", "miyaki"], 2, "Did you mean `miyake`"),
        (PASSES, ["--calibration", "none"], 2, "No calibration"),
    ],
)
def test_exit_codes(run, place, members, options, code, said):
    result = run("assess", "-", *place, *options, input=json.dumps(members))
    assert result.exit_code == code
    assert said in result.stderr


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_table_of_columns_and_beams_gives_the_results_of_its_json(run, place, folder, format):
    members = [PASSES, FAILS, CIRCULAR]
    (folder / "in").write_bytes(write_members(map(MEMBER.parse, members), format))
    result = run("assess", "in", "-f", "json", "--methods", "miyake", "--methods", "jsce", *place)
    expected = local.assess_many(members, methods=["miyake", "jsce"])
    assert json.loads(result.stdout) == expected.model_dump(mode="json")


def test_tables_out_keep_rows_and_keep_text_as_text(run, folder):
    members = json.dumps([changed(PASSES, id="=1+1"), BAD])
    printed = run("assess", "-", "-f", "csv", input=members).stdout_bytes.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(printed)))
    assert [(row["id"], row["check.status"]) for row in rows] == [("'=1+1", "pass"), ("C1", "")]
    assert run("assess", "-", "-o", "out.XLSX", input=members).stdout == ""
    cell = openpyxl.load_workbook(folder / "out.XLSX").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_the_table_shows_reasons_and_warnings_and_no_escapes(run):
    members = [
        changed(UNVERIFIED, id="[red]柱[/red]"),
        changed(CIRCULAR, id="a\x9b2J\u202e", fc_mpa=90),
        changed(BEAM, id="\x1b[2J\nok"),
    ]
    result = run("assess", "-", input=json.dumps(members))
    for text in (result.stdout, result.stderr):
        assert "[red]柱[/red]" in text
        assert "not verified: demand: The demand has no shear force" in text
        assert "warning: fc_mpa" in text
        assert "\\u001b[2J\\u000aok" in text
        assert not set(text) & set("\x1b\x9b\u202e")


def test_a_bare_failure_does_not_read_as_one(run):
    strength = local.assess(CIRCULAR).capacity.shear_kn
    member = changed(CIRCULAR, demand={"shear_kn": strength * 1.00001, "resistance_factor": 1})
    assert "1.001" in run("assess", "-", input=json.dumps(member)).stdout


def test_the_options_for_reading_a_table(run):
    table = (
        "id;type;diameter_mm;cover_mm;fc_mpa;bars.count;bars.size;bars.fy_mpa;shear_span_mm;"
        "axial_load_kn;楼层;Remarks\n柱;circular;400;15;30;20;D16;345;1,200;750;1;x\n"
    ).encode("gbk")
    command = ["assess", "-", "-f", "json", "--encoding", "gbk"]
    assert "--ignore-columns" in run(*command, input=table).stderr
    command += ["--ignore-columns", "楼层,Remarks"]
    assert "--decimal" in run(*command, input=table).stderr
    (result,) = json.loads(run(*command, "--decimal", "point", input=table).stdout)["results"]
    assert result["id"] == "柱"
    assert result["flexure"]["moment_knm"] == pytest.approx(1.2 * result["flexure"]["shear_kn"])


@pytest.mark.parametrize(
    ("arguments", "input", "said"),
    [
        (["missing.json"], None, "Cannot read missing.json"),
        (["."], None, "Cannot read"),
        (["-"], "", "empty"),
        (["-"], "id,type,fc_mpa\n", "no member below"),
        (["-"], '{"type": ', "not readable JSON"),
        (["-"], "[" * 5000, "not readable JSON"),
        (["-"], b"%PDF-1.7", "a PDF"),
        (["in.json", "-o", "no/folder.csv"], None, "folder does not exist"),
        (["in.json", "-o", "."], None, "is a folder"),
        (["in.json", "-o", "x" * 5000], None, "Cannot write"),
        (["in.json", "-o", "./in.json"], None, "it is the input"),
        (["in.json", "-o", "out.pdf"], None, "Give --format"),
        (["in.json", "--url", ""], None, "address"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_users_slip_gets_a_message(run, folder, arguments, input, said):
    (folder / "in.json").write_text(json.dumps(PASSES))
    result = run("assess", *arguments, input=input)
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in result.stderr


def test_a_file_that_is_called_json_is_never_read_as_a_table(run, folder):
    (folder / "in.JSON").write_text(f"// Level 2\n{json.dumps(PASSES)}\n")
    assert "not readable JSON" in run("assess", "in.JSON").stderr


def test_a_dead_service_has_its_own_code_and_writes_nothing(run, folder):
    url = f"http://127.0.0.1:{free_port()}"
    result = run("assess", "-", "--url", url, "-o", "out.csv", input=json.dumps(PASSES))
    assert (result.exit_code, (folder / "out.csv").exists()) == (4, False)
    assert "cannot be reached" in result.stderr


def test_a_fault_is_not_taken_for_a_failed_check(run, monkeypatch):
    monkeypatch.setattr(local, "assess_each", lambda *_, **__: 1 / 0)
    assert run("assess", "-", input=json.dumps(PASSES)).exit_code == 5


def test_the_key_comes_from_an_option_or_the_environment(run, folder, monkeypatch):
    key, member = "k" * 20, json.dumps(PASSES)
    with running_server(f"sqlite:///{folder / 'keyed.sqlite3'}", RC_API_KEYS=key) as server:
        command = ["assess", "-", "--url", server.url]
        refused = run(*command, input=member)
        assert (refused.exit_code, "RC_API_KEY." in refused.stderr) == (2, True)
        assert run(*command, "--key", key, input=member).exit_code == 0
        monkeypatch.setenv("RC_API_KEY", key)
        assert run(*command, input=member).exit_code == 0


def test_progress_is_shown_on_a_terminal_and_a_closed_pipe_keeps_the_verdict(run, folder):
    (folder / "in.json").write_text(json.dumps([UNVERIFIED] * 5))
    assert "Assessing" not in run("assess", "in.json").stderr
    screen, terminal = os.openpty()
    reader, writer = os.pipe()
    os.close(reader)
    environment = {**os.environ, "TERM": "xterm"}
    process = subprocess.Popen(
        [*COMMAND, "assess", "in.json"], stdout=writer, stderr=terminal, env=environment
    )
    shown = b""
    while b"5 not verified" not in shown and b"Traceback" not in shown:
        shown += os.read(screen, 1 << 16)
    assert process.wait() == 3
    assert b"Assessing" in shown
    for descriptor in (screen, terminal, writer):
        os.close(descriptor)


@pytest.mark.parametrize("arguments", [["--version"], ["--help"], ["assess", "--help"]])
def test_help_loads_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "rc-capacity" in result.stdout
    assert "typer" in loaded
    assert not loaded & {"app.base.schema", "numpy", "httpx", "sqlalchemy", "fastapi"}
