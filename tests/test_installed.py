"""Both import names, from a wheel in an environment of its own, and from the checkout."""

import json
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import httpx
import pytest

from app.members import examples
from tests.live import running_server

ROOT = Path(__file__).parents[1]
USERS_APPS = ["app.py", "app/__init__.py", "app/main.py"]
# The kernels run as Python: compiling them for a new folder would take half a minute.
ENVIRONMENT = {"PYTHONPATH": "", "NUMBA_DISABLE_JIT": "1"}

SAME_UNDER_BOTH_NAMES = """
import app.local, app.client, rc_capacity.local, rc_capacity.client
from app.client import Client
from app.local import Assessment
assert app.__version__ == rc_capacity.__version__
assert Client is rc_capacity.client.Client
assert Assessment is rc_capacity.local.Assessment is rc_capacity.client.Assessment
"""


def run(command, folder, **variables):
    environment = {**os.environ, **ENVIRONMENT, **variables}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def write_users_app(folder, name):
    """Gives a script that fails unless `app` is that one."""
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text("OWNER = 'user'\n")
    module = name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
    return f"from {module} import OWNER\nimport app\nassert not hasattr(app, '__version__')\n"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The `bin` of an environment that has the wheel, and borrows only our dependencies."""
    folder = tmp_path_factory.mktemp("installed")
    run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], ROOT)
    venv.create(folder / "venv", symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", folder / "venv/bin/python"]
    run([*pip, "install", "--no-deps", "--no-index", *folder.glob("*.whl")], folder)
    for entry in Path(sysconfig.get_path("purelib")).iterdir():
        if entry.stem not in ("app", "__pycache__") and "rc_capacity" not in entry.name:
            (site_packages(folder / "venv/bin") / entry.name).symlink_to(entry)
    return folder / "venv/bin"


def site_packages(bin):
    return next(bin.parent.glob("lib/*/site-packages"))


def test_the_released_names_are_the_same_objects(installed, tmp_path):
    # As an upgrade leaves it: with numba's cache, and no code.
    (tmp_path / "app" / "__pycache__").mkdir(parents=True)
    run([installed / "python", "-c", SAME_UNDER_BOTH_NAMES], tmp_path)
    assert "rc-capacity" in run([installed / "python", "-m", "app", "--version"], tmp_path)


@pytest.mark.parametrize("name", USERS_APPS)
def test_it_works_beside_a_users_app(installed, tmp_path, name):
    script = write_users_app(tmp_path, name) + (
        "from rc_capacity import local\n"
        "from rc_capacity.client import Client\n"
        f"assert local.assess({examples.BEAM}).capacity.shear_kn > 0\n"
    )
    run([installed / "python", "-c", script], tmp_path)


@pytest.mark.parametrize("name", USERS_APPS)
def test_it_hides_no_app_that_comes_later_on_the_path(installed, tmp_path, name):
    script = f"import sys; sys.path.append({str(tmp_path)!r})\n{write_users_app(tmp_path, name)}"
    run([installed / "python", "-c", script], installed)


def test_the_client_loads_nothing_heavy(installed, tmp_path):
    script = "import sys; from rc_capacity.client import Client; print(*sys.modules)"
    loaded = set(run([installed / "python", "-c", script], tmp_path).split())
    assert "httpx" in loaded
    assert not loaded & {"numba", "scipy", "matplotlib", "sqlalchemy", "fastapi"}


def test_the_command_serves_beside_a_users_app(installed, tmp_path):
    (tmp_path / "app.py").write_text("raise RuntimeError('This is not ours.')")
    with running_server(
        f"sqlite:///{tmp_path}/store.sqlite3",
        *("--workers", "2"),
        command=[installed / "rc-capacity"],
        **ENVIRONMENT | {"PYTHONPATH": str(tmp_path)},
    ) as server:
        with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client:
            html = {"Accept": "text/html"}
            sheet = client.post("/v1/beams/assess?language=ja", json=examples.BEAM, headers=html)
            paths = "/", "/v1/datasets/inner-spiral", "/v1/bases", "/v1/methods"
            others = [client.get(path) for path in paths]
        assert {each.status_code for each in (sheet, *others)} == {200}
        assert "せん断" in sheet.text
        server.process.terminate()
        server.process.wait()
        lines = [json.loads(line) for line in server.log().splitlines()]
    assert "/v1/beams/assess" in {line.get("path") for line in lines}


def test_the_wheel_carries_every_file_of_the_source(installed):
    def files(folder):
        found = (each.relative_to(folder) for each in folder.rglob("*") if each.is_file())
        return {each for each in found if not any(p.startswith((".", "__pyc")) for p in each.parts)}

    package = site_packages(installed) / "rc_capacity"
    assert {".toml", ".txt", ".json", ".html", ".js"} <= {each.suffix for each in files(package)}
    assert files(ROOT / "app") - files(package) == set()
    assert files(ROOT / "migrations") == files(package / "store" / "migrations")
    assert not (site_packages(installed) / "studies").exists()


def test_type_checkers_see_the_wheel(installed):
    assert (site_packages(installed) / "rc_capacity" / "py.typed").exists()
    assert (site_packages(installed) / "rc_capacity" / "local.py").exists()


def test_a_checkout_has_both_names(tmp_path):
    script = f"import rc_capacity{SAME_UNDER_BOTH_NAMES}"
    run([sys.executable, "-c", script], tmp_path, PYTHONPATH=str(ROOT))


def test_a_checkout_works_beside_a_users_app(tmp_path):
    script = f"from rc_capacity import local, client\n{write_users_app(tmp_path, 'app.py')}"
    run([sys.executable, "-c", script], tmp_path, PYTHONPATH=str(ROOT))
