"""Compiles the spring's kernels, so that no request has to."""

from . import examples
from .response import ResponseRequest, respond
from .simulation import SimulationRequest, simulate


def warm_up() -> None:
    """Python calls two kernels, each with one signature. Fit and export need nothing more."""
    simulate(SimulationRequest.model_validate(examples.SIMULATIONS["history"]))
    respond(ResponseRequest.model_validate(examples.RESPONSE))
