"""The main routes' example answers. They are worked out, so that they cannot go stale."""

from collections.abc import Callable
from typing import Any

from pydantic import BaseModel

from ..assessment.assess import assess
from ..assessment.moment_curvature import moment_curvature
from ..assessment.results import BatchResult
from ..assessment.surface import interaction_surface
from ..base.validation import Parser
from ..checks.diagrams import biaxial, interaction
from ..files.intake import collect
from ..hysteresis.response import respond
from ..hysteresis.simulation import simulate
from ..members import BEAM, COLUMN, MEMBER

_LONGEST_LIST = 6
_NOISE = 1e-9


def _batch(parser: Parser[Any]) -> Callable[[Any], BatchResult]:
    return lambda batch: collect([assess(parser.parse(each)) for each in batch.members])


# Not the routes that search for a fit: their digits differ from one processor to the next.
ANSWERS: dict[str, Callable[[Any], BaseModel]] = {
    "assess_column": assess,
    "assess_beam": assess,
    "assess_columns": _batch(COLUMN),
    "assess_beams": _batch(BEAM),
    "assess_members": _batch(MEMBER),
    "get_moment_curvature": moment_curvature,
    "get_interaction": interaction,
    "get_biaxial": biaxial,
    "get_interaction_surface": interaction_surface,
    "simulate_hysteresis": simulate,
    "respond_hysteresis": respond,
}
"""By operation id, what gives the answer to a parsed request."""


def example_answer(operation_id: str, request: object) -> dict[str, object]:
    """An OpenAPI example."""
    return {
        "summary": "The answer to the request of this name, rounded, with long lists cut short.",
        "value": _abridged(ANSWERS[operation_id](request).model_dump(mode="json")),
    }


def _abridged(value: object) -> object:
    if isinstance(value, dict):
        return {name: _abridged(each) for name, each in value.items()}
    if isinstance(value, list):
        return [_abridged(each) for each in value[:_LONGEST_LIST]]
    if isinstance(value, float):
        return float(f"{value:.4g}") if abs(value) > _NOISE else 0.0
    return value
