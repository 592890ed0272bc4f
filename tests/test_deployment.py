"""The container's files, as far as they can be tested without an engine."""

import json
import os
import re
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from pathlib import Path

import pytest
import yaml

from app.api.serving import limits, server
from app.settings import Settings
from tests.live import free_port

ROOT = Path(__file__).parents[1]
DOCKERFILE = (ROOT / "Dockerfile").read_text().replace("\\\n", " ")
SERVICES = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]
VARIABLES = {f"RC_{name.upper()}" for name in Settings.model_fields}


def test_the_build_gets_all_that_the_wheel_needs():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = {project["project"]["readme"], *wheel["only-include"]}
    copies = re.findall(r"^COPY (?!--)(.+) \S+$", DOCKERFILE, re.MULTILINE)
    let_in = re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE)
    assert needed < set(" ".join(copies).split()) == set(let_in)


def test_the_health_check_tells_a_live_service_from_none(server_url):
    _, flag, script = json.loads(re.search(r"^HEALTHCHECK .*CMD (.+)", DOCKERFILE, re.MULTILINE)[1])

    def check(port):
        command = [sys.executable, flag, script.replace("8000", str(port))]
        return subprocess.run(command, capture_output=True).returncode

    assert (check(server_url.rpartition(":")[2]), check(free_port())) == (0, 1)


def test_compose_holds_no_secret_and_only_real_settings():
    for service in SERVICES.values():
        for name, value in service["environment"].items():
            assert name in VARIABLES or not name.startswith("RC_")
            if re.search("PASSWORD|KEYS", name):
                assert re.fullmatch(r"\$\{\w+:(\?.+|-)\}", value)
    url = SERVICES["service"]["environment"]["RC_DATABASE_URL"]
    assert Settings(database_url=url).secrets == set()


def test_the_manual_has_every_setting_and_body_limit():
    page = (ROOT / "docs" / "deployment.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^- `(RC_\w+)`", page, re.MULTILINE)) == VARIABLES
    for limit in (*limits.LARGER_BODIES.values(), limits.STREAM):
        assert f"| {limit.most_bytes // 10**6} MB" in page


@pytest.mark.parametrize("has_home", [True, False])
def test_kernels_find_a_cache_when_the_package_is_read_only(monkeypatch, tmp_path, has_home):
    # Nobody can make a folder inside a file, not even root.
    (blocked := tmp_path / "file").touch()
    home = (tmp_path if has_home else blocked) / "cache"
    monkeypatch.setattr(server, "__file__", str(blocked / "api" / "serving" / "server.py"))
    monkeypatch.setattr(server, "user_cache_path", lambda *_, **__: home)
    monkeypatch.setattr(os, "environ", {})
    with ExitStack() as folders:
        server._choose_cache(folders)
        chosen = Path(os.environ["NUMBA_CACHE_DIR"])
        assert (chosen.is_dir(), chosen == home) == (True, has_home)
    assert chosen.exists() == has_home
