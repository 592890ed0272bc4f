import json
import re
import subprocess
import sys
from decimal import Decimal
from itertools import count, islice
from pathlib import Path

import numpy as np
import pytest

from app import client as client_module
from app import local
from app.members.examples import BEAM, BEAMS, CIRCULAR, COLUMNS
from tests.builders import changed, circular

PAGE = (Path(__file__).parents[1] / "docs" / "python.md").read_text(encoding="utf-8")
TABLE = (
    "id;type;diameter_mm;cover_mm;fc_mpa;bars.count;bars.size;bars.fy_mpa;shear_span_mm;"
    "axial_load_kn;Étage\n"
    "A;circular;400;15;30,5;20;D16;345;800;750;1\n"
    "B;circular;400;15;4000;20;D16;345;800;750;2\n"
).encode("cp1252")


def over_http(client, member, query=""):
    route = "columns" if "axial_load_kn" in member else "beams"
    return client.post(f"/v1/{route}/assess{query}", content=json.dumps(member)).json()


@pytest.mark.parametrize("name", COLUMNS | BEAMS)
def test_results_are_those_of_the_service(client, name):
    member = (COLUMNS | BEAMS)[name]
    result = local.assess(member, methods="all", hinges=True)
    assert result.model_dump(mode="json") == over_http(client, member, "?methods=all&hinges=true")


@pytest.mark.parametrize(
    "member",
    [
        changed(CIRCULAR, fc_mpa=float("nan")),
        changed(CIRCULAR, diameter_mm=0.4),
        changed(CIRCULAR, axial_load_kn=6000),
        changed(CIRCULAR, type=None),
        changed(BEAM, type="Beam"),
        changed(BEAM, widht_mm=3),
    ],
)
def test_errors_are_those_of_the_service(client, member):
    with pytest.raises(local.ProblemError) as caught:
        local.assess(member)
    assert caught.value.status == 422
    assert caught.value.problem.model_dump() == over_http(client, member)


def test_a_table_gives_what_the_service_gives(client, tmp_path):
    (tmp_path / "t.csv").write_bytes(TABLE)
    batch = local.assess_file(tmp_path / "t.csv", ignore_columns="Étage")
    answer = client.post("/v1/columns/assess-batch?ignore_columns=Étage", content=TABLE).json()
    assert batch.model_dump(mode="json") == answer
    assert (batch.summary.errors, len(batch.warnings)) == (1, 1)


def test_a_misspelt_table_option_is_refused():
    with pytest.raises(local.ProblemError, match="Did you mean `ignore_columns`"):
        local.assess_file(TABLE, ignore_column="Étage")


def test_models_and_other_kinds_of_number_are_taken():
    member = changed(CIRCULAR, fc_mpa=Decimal(30), bars={"count": np.int64(20)})
    assert local.assess(member) == local.assess(circular()) == local.assess(CIRCULAR)


def test_a_model_that_was_changed_without_validation_is_refused():
    with pytest.raises(local.ProblemError, match="fc_mpa"):
        local.assess(circular().model_copy(update={"fc_mpa": 4000.0}))


def test_an_endless_iterator_is_read_only_as_far_as_is_asked():
    results = local.assess_each(changed(BEAM, id=str(number)) for number in count())
    assert [each.id for each in islice(results, 3)] == ["0", "1", "2"]


def test_one_member_is_not_taken_for_many():
    with pytest.raises(TypeError):
        local.assess_many(CIRCULAR)


def test_a_calibration_is_applied_without_its_database(client):
    request = {"kind": "hysteresis_regression", "dataset": "inner-spiral"}
    calibration = client.post("/v1/calibrations", json=request).json()
    member = COLUMNS["inner_spiral"]
    result = local.assess(member, calibration=calibration)
    assert result.hysteresis.beta != local.assess(member).hysteresis.beta
    expected = over_http(client, member, f"?calibration={calibration['id']}")
    assert result.model_dump(mode="json") == expected
    with pytest.raises(local.ProblemError, match="the calibration itself"):
        local.assess(member, calibration=calibration["id"])


def test_a_sheet_is_a_page_about_the_member():
    assert "Modified Miyake" in local.calculation_sheet(CIRCULAR)


def test_neither_way_in_loads_the_server_or_the_database():
    script = (
        "import sys, app.client, app.local, app.members.examples;"
        "app.local.assess(app.members.examples.BEAM);"
        "print({'app.api', 'app.store', 'fastapi', 'sqlalchemy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def documented(subject):
    return set(
        re.findall(r"`(\w+)`", re.search(rf"^\| [^|]*`{subject}`[^|]*\|(.*)", PAGE, re.M)[1])
    )


def test_the_page_lists_exactly_the_public_names():
    assert documented("rc_capacity.local") == set(local.__all__)
    assert documented("rc_capacity.client") == set(client_module.__all__)
    assert documented("local.hysteresis") == set(local.hysteresis.__all__)
    with client_module.Client("http://127.0.0.1") as client:
        parts = {f"client.{name}": part for name, part in vars(client).items() if name[0] != "_"}
        for subject, part in {"client": client, **parts}.items():
            assert documented(subject) == {name for name in vars(type(part)) if name[0] != "_"}


def test_the_pages_examples_run(server_url, capsys):
    examples = re.findall(r"```python\n(.*?)```", PAGE, re.S)
    exec("\n".join(examples).replace("http://127.0.0.1:8000", server_url), {})
    assert len(capsys.readouterr().out.splitlines()) > 1
