"""The fitted part of a prediction: a few log-linear formulas, shipped in coefficients.json."""

import json
import math
from collections.abc import Mapping
from importlib import resources
from typing import Any

# For each quantity, its coefficient on each variable. The variable `constant` is 1.
Formulas = Mapping[str, Mapping[str, float]]
Values = Mapping[str, float]
# One calibration, as `python -m studies.skeletons` writes it.
Coefficients = Mapping[str, Any]

COEFFICIENTS_FILE = resources.files(__package__) / "coefficients.json"
# By id, oldest first.
BUILT_IN: dict[str, Coefficients] = {
    each["id"]: each for each in json.loads(COEFFICIENTS_FILE.read_text(encoding="utf-8"))
}
LATEST = list(BUILT_IN.values())[-1]


def quantities(formulas: Formulas, variables: Values) -> dict[str, float]:
    """Each quantity is exp(Σ coefficient × variable), and so always positive."""
    found = {}
    for name, formula in formulas.items():
        total = 0.0
        for variable, coefficient in formula.items():
            total += coefficient * variables[variable]
        found[name] = math.exp(total)
    return found
