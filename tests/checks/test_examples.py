"""Utilisations from a separate implementation of the three codes."""

import json
from pathlib import Path

import pytest

from tests.checks.builders import checked

EXAMPLES = json.loads((Path(__file__).parent / "examples.json").read_text())


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda each: each["member"]["id"])
def test_utilisations_match(example):
    for name, expected in example["utilisation"].items():
        result = checked({"name": name}, example["member"], *example["cases"])
        for case, by_state in zip(result.cases, expected, strict=True):
            given = {state: value for state, value in by_state.items() if value is not None}
            found = {state: getattr(case, state).utilisation for state in given}
            assert found == pytest.approx(given, rel=0.005), (name, case.name)
