"""Programs written against a release keep working, and what it stored opens whole."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import get_args

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from fastapi.testclient import TestClient

from app import local
from app.api.main import create_app
from app.calibration.requests import Kind
from app.calibration.stored import Calibration
from app.settings import Settings
from app.store.tables import metadata
from tests.released.compatibility import breaks
from tests.released.interface import facts

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/store.sql"))


@pytest.fixture(scope="module", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def answers(release):
    return json.loads((release / "answers.json").read_text())


@pytest.fixture(scope="module")
def upgraded(release, tmp_path_factory):
    """Today's service on the release's store."""
    path = tmp_path_factory.mktemp("released") / "store.sqlite3"
    with closing(sqlite3.connect(path)) as database:
        database.executescript((release / "store.sql").read_text("utf-8"))
    app = create_app(Settings(database_url=f"sqlite:///{path}"))
    with TestClient(app, base_url="http://127.0.0.1") as client:
        yield client


def assert_holds(now, then, where, rel=0):
    """Fields may have been added."""
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), where
        for name in then:
            assert_holds(now[name], then[name], f"{where}.{name}", rel)
    elif isinstance(then, list):
        for index, pair in enumerate(zip(now, then, strict=True)):
            assert_holds(*pair, f"{where}.{index}", rel)
    else:
        assert now == pytest.approx(then, rel=rel, abs=0), where


def test_the_released_contract_is_a_subset_of_todays(release, upgraded):
    assert breaks(json.loads((release / "openapi.json").read_text()), upgraded.app.openapi()) == []


def test_the_released_names_arguments_and_flags_remain(release):
    assert set((release / "interface.txt").read_text().splitlines()) - set(facts()) == set()


def test_the_first_manuals_example_of_a_sheet_runs():
    from app import examples
    from app.members import MEMBER
    from app.reports.drawing import member_drawing
    from app.reports.sheet import calculation_sheet

    member = MEMBER.parse(examples.CIRCULAR)
    assert "</html>" in calculation_sheet(member)
    assert "</svg>" in member_drawing(member)


def test_a_released_store_opens_whole(upgraded, answers):
    for path, then in answers["read"].items():
        assert_holds(upgraded.get(path).raise_for_status().json(), then, path)


def test_it_then_has_todays_tables(upgraded):
    with upgraded.app.state.store.database.reading() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


def test_its_calibrations_can_be_read_plotted_and_paged(upgraded, answers):
    listed = answers["read"]["/v1/calibrations"]["items"]
    assert len({each["kind"] for each in listed} & set(get_args(Kind))) >= 5
    for each in listed:
        path = f"/v1/calibrations/{each['id']}"
        assert Calibration.model_validate_json(upgraded.get(path).content).kind == each["kind"]
        assert "<svg" in upgraded.get(path, headers={"Accept": "image/svg+xml"}).text
        assert len(upgraded.get(f"{path}/specimens").json()["items"]) == each["specimen_count"]


def test_its_calibrations_give_the_released_numbers(upgraded, answers):
    for each in answers["applied"]:
        answer = upgraded.post(each["path"], json=each["member"]).raise_for_status().json()
        assert_holds(answer, each["numbers"], each["kind"], rel=1e-6)
        saved = answers["read"][f"/v1/calibrations/{answer['calibration']}"]
        in_process = local.assess(each["member"], calibration=saved).model_dump()
        assert_holds(in_process, each["numbers"], each["kind"], rel=1e-6)


@pytest.mark.parametrize(
    ("place", "value", "found"),
    [
        ("paths|/v1/methods", {}, "get /v1/methods is gone"),
        ("paths|/v1/beams/assess|post|parameters", [], "hinges is gone"),
        ("paths|/v1/beams/assess|post|responses|200|content", {}, "text/html is gone"),
        ("components|schemas|Capacity|properties", {}, ".capacity.shear_kn is gone"),
        ("components|schemas|Capacity|required", [], ".shear_kn may now be left out"),
        ("components|schemas|Capacity|properties|shear_kn|type", "null", "may now be null"),
        ("components|schemas|Beam|required", ["id"], ".id is newly required"),
        ("components|schemas|Beam|properties|width_mm|maximum", 99, "narrower bound"),
        ("components|schemas|Beam|properties|width_mm|exclusiveMinimum", 15, "narrower bound"),
        ("components|schemas|Hoops|properties|legs|default", 3, ".legs has another default"),
        ("components|schemas|UniformLoad|properties|procedure|enum", ["iguro"], "lost 'shirato'"),
    ],
)
def test_the_comparison_finds_each_kind_of_break(place, value, found):
    old, new = (json.loads((RELEASES[0] / "openapi.json").read_text()) for _ in range(2))
    *parents, name = place.split("|")
    node = new
    for parent in parents:
        node = node[parent]
    node[name] = value
    assert any(each.endswith(found) for each in breaks(old, new))
