import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FIRST_PAGE = "docs/examples.md"


def blocks(language, page="README.md"):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def shell(script, folder, exit_code=0):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "no_proxy": "127.0.0.1"}
    command = ["sh", "-e", "-c", script]
    done = subprocess.run(command, cwd=folder, env=environment, text=True, capture_output=True)
    assert done.returncode == exit_code, done.stderr
    return done.stdout


def assert_shows(shown, answer):
    if isinstance(shown, dict):
        for name, value in shown.items():
            assert_shows(value, answer[name])
    elif isinstance(shown, float):
        assert shown == float(f"{answer:.4g}")
    else:
        assert shown == answer


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_the_curl_call_gives_the_answer_shown(server_url, tmp_path):
    call = blocks("sh")[1].replace("http://127.0.0.1:8000", server_url)
    assert_shows(json.loads(blocks("json")[0]), json.loads(shell(call, tmp_path)))


def test_the_building_gets_its_sheets(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shell(blocks("sh")[2].replace(". .venv/bin/activate", ""), tmp_path, exit_code=1)
    assert "Story1/C1" in (tmp_path / "sheets.html").read_text(encoding="utf-8")


def test_the_first_page_prints_what_it_shows(server_url, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    printed = shell(blocks("sh", FIRST_PAGE)[0], ROOT, exit_code=1)
    exec("".join(blocks("python", FIRST_PAGE)).replace("http://127.0.0.1:8000", server_url), {})
    printed += capsys.readouterr().out
    shown = "".join(blocks("text", FIRST_PAGE)).splitlines()
    assert set(shown) <= set(printed.splitlines())
    assert "HystereticSM" in printed


def test_the_python_example_runs():
    names = {}
    exec(blocks("python")[0], names)
    # 1.4 × 110.24 kN by hand, and 90 over 0.66 of that
    assert names["result"].check.utilisation == pytest.approx(0.8835, abs=1e-3)
