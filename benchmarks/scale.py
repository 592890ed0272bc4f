"""Streams long batches, and times light requests beside heavy work: python -m benchmarks.scale"""

import argparse
import json
import statistics
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from app.members import examples
from benchmarks.load import BATCH, Service, columns, measured_loop, new_service, stream
from benchmarks.store import made_up_table

Job = Callable[[], object]


def report_stream(count: int) -> None:
    with new_service() as service, service.watching_memory() as megabytes:
        start, cpu_start = time.perf_counter(), service.cpu_seconds()
        stream(service, count)
        seconds, cpu = time.perf_counter() - start, service.cpu_seconds() - cpu_start
    print(
        f"NDJSON, {count:,} members: {seconds:.1f} s, {cpu / count * 1e6:.0f} µs of server CPU a "
        f"member, {megabytes[0]:.0f} MB before and {max(megabytes):.0f} MB at the peak"
    )


def heavy_work(service: Service, count: int) -> dict[str, list[Job]]:
    def post(path: str, content: bytes) -> Job:
        def job() -> None:
            with service.client.stream("POST", path, content=content) as answer:
                for _ in answer.raise_for_status().iter_raw():
                    pass

        return job

    accuracy = {"kind": "accuracy", "dataset": "bench", "method": "miyake_modified"}
    jobs = {
        f"an import of {count:,}": post("/v1/datasets/bench/specimens", made_up_table(count)),
        f"a JSON batch of {count:,}": post(
            BATCH, json.dumps({"members": [*columns(count)]}).encode()
        ),
        f"a stream of {count:,}": lambda: stream(service, count),
        "fits": post("/v1/hysteresis/fit", json.dumps(measured_loop(service)).encode()),
        f"calibrations on {count:,}": post("/v1/calibrations", json.dumps(accuracy).encode()),
    }
    # Small enough for the short lane, which sheets use too.
    table = post(f"{BATCH}?methods=all", made_up_table(2500))
    return {
        "nothing": [],
        **{name: [job] for name, job in jobs.items()},
        "three CSV batches under all methods": [table] * 3,
        "all": [*jobs.values()],
    }


def report_latency(service: Service, name: str, jobs: list[Job], seconds: float) -> None:
    """Each job is repeated for at least `seconds`."""
    deadline = time.monotonic() + seconds

    def repeat(job: Job) -> None:
        while time.monotonic() < deadline:
            job()

    probes = {
        "/healthz": lambda: service.client.get("/healthz"),
        "assess": lambda: service.client.post("/v1/columns/assess", json=examples.CIRCULAR),
        "sheet": lambda: service.client.post(
            "/v1/columns/assess", json=examples.CIRCULAR, headers={"Accept": "text/html"}
        ),
    }
    waits: dict[str, list[float]] = {probe: [] for probe in probes}
    with service.watching_memory() as megabytes, ThreadPoolExecutor(len(jobs) or 1) as pool:
        running = [pool.submit(repeat, job) for job in jobs]
        while time.monotonic() < deadline or not all(each.done() for each in running):
            for probe, call in probes.items():
                start = time.perf_counter()
                call().raise_for_status()
                waits[probe].append((time.perf_counter() - start) * 1000)
                time.sleep(0.01)
        for each in running:
            each.result()
    figures = "; ".join(f"{probe} {_spread(each)}" for probe, each in waits.items())
    print(f"Beside {name}: {figures}; peak {max(megabytes):.0f} MB")


def _spread(waits: list[float]) -> str:
    p99 = statistics.quantiles(waits, n=100, method="inclusive")[-1]
    return f"{statistics.median(waits):.1f} / {p99:.0f} / {max(waits):.0f} ms"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--streams", type=int, nargs="*", default=[20_000, 200_000])
    parser.add_argument("--members", type=int, default=20_000, help="in each heavy job")
    parser.add_argument("--seconds", type=float, default=5, help="of each kind of heavy work")
    arguments = parser.parse_args()
    for count in arguments.streams:
        report_stream(count)
    print("Waits are the median / 99th percentile / longest.")
    with new_service() as service:
        for name, jobs in heavy_work(service, arguments.members).items():
            report_latency(service, name, jobs, arguments.seconds)


if __name__ == "__main__":
    main()
