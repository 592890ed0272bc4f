"""Five minutes of mixed load on loopback: python -m benchmarks.soak

Fails on any error, or if the worker's memory grows once it is warm.
"""

import argparse
import random
import statistics
import sys
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from app.hysteresis.examples import RESPONSE, SIMULATIONS
from app.members import examples
from benchmarks.load import BATCH, Service, columns, measured_loop, new_service, stream
from benchmarks.store import made_up_table

# What the allocator may add without any leak.
MOST_GROWTH_MB = 10
_PARTS = 5

Step = Callable[[dict[str, Any]], object]
"""Takes a column that no step has seen."""


def users(service: Service) -> list[dict[str, Step]]:
    """Each user repeats its steps in turn, beside the others."""

    def call(method: str, path: str, status: int = 200, accept: str = "*/*", **body: Any) -> None:
        answer = service.client.request(method, path, headers={"Accept": accept}, **body)
        if answer.status_code != status:
            raise RuntimeError(f"{answer.status_code} {answer.text[:200]}")

    def post(path: str, body: object, status: int = 200, accept: str = "*/*") -> None:
        call("POST", path, status, accept, json=body)

    loop, table, members = measured_loop(service), made_up_table(1000), [*columns(2000)]
    assess, dataset = "/v1/columns/assess", "/v1/datasets/soak"
    accuracy = {"kind": "accuracy", "dataset": "soak", "method": "miyake_modified"}
    design_program: dict[str, Step] = {
        "column": lambda column: post(assess, column),
        "beam": lambda _: post("/v1/beams/assess?methods=all", examples.BEAM),
        "bad input": lambda column: post(assess, {**column, "fc_mpa": 4000}, 422),
        "unknown path": lambda column: call("GET", f"/{column['axial_load_kn']}", 404),
        "health": lambda _: call("GET", "/healthz"),
    }
    engineer: dict[str, Step] = {
        "curve": lambda column: post("/v1/columns/moment-curvature", {"member": column}),
        "plot": lambda column: post(
            "/v1/columns/interaction", {"member": column}, accept="image/svg+xml"
        ),
        "sheet": lambda column: post(assess, column, accept="text/html"),
        "similar": lambda column: post("/v1/specimens/similar", {"member": column}),
        "simulation": lambda _: post("/v1/hysteresis/simulate", SIMULATIONS["protocol"]),
        "time history": lambda _: post("/v1/hysteresis/respond", RESPONSE),
        "fit": lambda _: post("/v1/hysteresis/fit", loop),
    }
    pipeline: dict[str, Step] = {
        "batch": lambda _: post(BATCH, {"members": members}),
        "table": lambda _: call("POST", BATCH, accept="text/csv", content=table),
        "stream": lambda _: stream(service, 1000),
        "too large": lambda _: call("POST", assess, 413, content=b" " * 300_000),
    }
    researcher: dict[str, Step] = {
        "import": lambda _: call("POST", f"{dataset}/specimens", content=table),
        "export": lambda _: call("GET", f"{dataset}/specimens", accept="text/csv"),
        "calibration": lambda _: post("/v1/calibrations", accuracy, 201),
        "deletion": lambda _: call("DELETE", dataset, 204),
        "readiness": lambda _: call("GET", "/readyz"),
        "metrics": lambda _: call("GET", "/metrics"),
    }
    return [design_program, engineer, pipeline, researcher]


def run(steps: dict[str, Step], deadline: float) -> tuple[Counter[str], Counter[str]]:
    """How often each step was taken, and the errors."""
    taken: Counter[str] = Counter()
    errors: Counter[str] = Counter()
    seeds = random.Random(0)
    while time.monotonic() < deadline:
        for (name, step), column in zip(
            steps.items(), columns(len(steps), seeds.getrandbits(32)), strict=True
        ):
            taken[name] += 1
            try:
                step(column)
            except Exception as error:
                errors[f"{name}: {error!r}"] += 1
            time.sleep(0.005)
    return taken, errors


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=300)
    seconds = parser.parse_args().seconds
    with new_service() as service:
        everyone, deadline = users(service), time.monotonic() + seconds
        with service.watching_memory() as megabytes, ThreadPoolExecutor(len(everyone)) as pool:
            outcomes = list(pool.map(lambda steps: run(steps, deadline), everyone))
    taken, errors = (sum(each, Counter[str]()) for each in zip(*outcomes, strict=True))
    size = len(megabytes) // _PARTS
    medians = [statistics.median(megabytes[n * size : (n + 1) * size]) for n in range(_PARTS)]
    # The first part loads the libraries that plots and fits need.
    growth = medians[-1] - medians[1]
    print(f"{taken.total():,} requests in {seconds:g} s, {errors.total()} errors")
    print(", ".join(f"{name} {count:,}" for name, count in taken.items()))
    print(f"Median MB in each fifth: {', '.join(f'{each:.0f}' for each in medians)}")
    print(
        f"Growth from the second fifth to the last: {growth:+.1f} MB; peak {max(megabytes):.0f} MB"
    )
    for error, count in errors.most_common(10):
        print(f"{count} x {error}")
    sys.exit(bool(errors) or growth > MOST_GROWTH_MB)


if __name__ == "__main__":
    main()
