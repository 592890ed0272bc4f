"""Answers that the first release gave, for made-up members. They must never change."""

import json
from pathlib import Path

import pytest
from pytest import approx

from app import local
from app.assessment.assess import AssessmentQuery, assess, built_in_calibration
from app.base.problems import InputError
from app.calibration import kinds
from app.members import MEMBER, examples

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))
STORED = json.dumps(RELEASED["stored_result"])
CALIBRATIONS = {
    "best-estimate-1": built_in_calibration("best-estimate-1"),
    "stored": kinds.applied("stored", "best_estimate", STORED),
}


@pytest.mark.parametrize("name", CALIBRATIONS)
@pytest.mark.parametrize("answer", RELEASED["answers"])
def test_a_released_calibration_keeps_its_numbers(answer, name):
    member, expected = MEMBER.parse(answer["member"]), answer[name]
    query = AssessmentQuery(calibration=CALIBRATIONS[name])
    if isinstance(expected, str):
        with pytest.raises(InputError) as refusal:
            assess(member, query)
        assert refusal.value.errors[0].code == "calibration_does_not_fit"
        return
    found = assess(member, query)
    best, chances = found.best_estimate, found.failure_mode.probabilities
    assert [best.p05_kn, best.shear_kn, best.p95_kn] == approx(expected["kn"], rel=1e-6)
    assert [each.code for each in best.warnings] == expected["warnings"]
    assert (chances and [value for _, value in chances]) == approx(expected["chances"], abs=1e-6)
    assert found.failure_mode.mode == expected["mode"]


def test_a_stored_result_is_shown_as_it_was_stored():
    assert kinds.RESULT.validate_json(STORED).model_dump(mode="json") == RELEASED["stored_result"]


@pytest.mark.parametrize("name", ["best-estimate-1", "best-estimate-2"])
def test_a_built_in_id_needs_no_store(client, name):
    answer = client.post(f"/v1/columns/assess?calibration={name}", json=examples.CIRCULAR).json()
    here = local.assess(examples.CIRCULAR, calibration=name).best_estimate
    assert answer["best_estimate"]["calibration"] == here.calibration == name
    assert answer["best_estimate"]["shear_kn"] == approx(here.shear_kn)
