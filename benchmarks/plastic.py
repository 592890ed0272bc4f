"""CPU time of the plastic theory. One strength of a composite should take under 1 ms."""

import time
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from app.assessment import surface
from app.checks.diagrams import InteractionRequest, interaction
from app.members import COLUMN, examples
from app.methods.evaluation import evaluate
from app.methods.wakabayashi_minami import WAKABAYASHI_MINAMI

_ROUND_TUBE = examples.FILLED_TUBE["steel"] | {"shape": "circular_tube", "filled": True}
_MEMBERS = {
    "rectangular column": examples.RECTANGULAR,
    "encased H": examples.ENCASED,
    "encased filled round tube": examples.ENCASED | {"steel": _ROUND_TUBE},
    "filled square tube": examples.FILLED_TUBE,
}


def _seconds(work: Callable[[], object], number: int) -> float:
    return min(timeit.repeat(work, timer=time.process_time, number=number, repeat=3)) / number


def _slowest_strength(member: dict[str, Any]) -> float:
    """Over the whole range of axial force, since the curved zones take longer than the others."""
    column = COLUMN.parse(member)
    request = InteractionRequest(member=column, method=WAKABAYASHI_MINAMI.id, points=25)
    loads = interaction(request).axial_load_kn
    loaded = [column.model_copy(update={"axial_load_kn": load}) for load in loads]
    return max(_seconds(partial(evaluate, WAKABAYASHI_MINAMI, each), 10) for each in loaded)


def measure() -> dict[str, float]:
    """What was timed and our seconds. We know of no other program to time against."""
    times = {
        f"Plastic strength, {name}, at its slowest axial load": _slowest_strength(member)
        for name, member in _MEMBERS.items()
    }
    column = COLUMN.parse(_MEMBERS["encased filled round tube"])
    curve = partial(interaction, InteractionRequest(member=column))
    times["Plastic interaction curve of a composite, 100 points"] = _seconds(curve, 1)
    largest = surface.SurfaceRequest(
        member=column,
        length_ratios=np.linspace(1, 12, surface.MAX_LENGTH_RATIOS).tolist(),
        points=surface.MAX_SURFACE_POINTS // surface.MAX_LENGTH_RATIOS,
        axial_ratios=np.linspace(-0.2, 1.2, surface.MAX_AXIAL_RATIOS).tolist(),
    )
    started = time.process_time()
    surface.interaction_surface(largest)
    times["Largest m-n-q surface allowed"] = time.process_time() - started
    return times


def report() -> None:
    for what, seconds in measure().items():
        print(f"{what}: {seconds * 1e3:.3f} ms")


if __name__ == "__main__":
    report()
