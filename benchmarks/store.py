"""Times imports, calibrations and paging, on a new SQLite store: python -m benchmarks.store"""

import random
import tempfile
import time
from collections.abc import Iterator
from typing import NamedTuple

import httpx
import psutil

from tests.live import running_server

SIZES = (10_000, 100_000)
_SPECIMENS_PER_PROGRAMME = 10
_HEADER = (
    "id,type,diameter_mm,cover_mm,fc_mpa,bars.count,bars.diameter_mm,bars.fy_mpa,"
    "hoops.diameter_mm,hoops.spacing_mm,hoops.fy_mpa,shear_span_mm,axial_load_kn,"
    "test.peak_shear_kn,test.failure_mode,test.programme"
)


class Timing(NamedTuple):
    what: str
    seconds: float
    server_cpu_seconds: float
    server_mb: float


def made_up_table(count: int) -> bytes:
    """Distinct circular columns."""
    draw = random.Random(count).uniform
    rows = (
        f"c{n},circular,{draw(400, 600):.0f},20,{draw(22, 48):.1f},20,16,{draw(350, 500):.0f},"
        f"6,{draw(50, 150):.0f},330,{draw(700, 1000):.0f},{draw(0, 1500):.0f},"
        f"{draw(300, 600):.1f},shear,p{n // _SPECIMENS_PER_PROGRAMME}"
        for n in range(count)
    )
    return "\n".join([_HEADER, *rows]).encode()


def timings(count: int) -> Iterator[Timing]:
    accuracy = {"kind": "accuracy", "dataset": "bench", "method": "miyake_modified"}
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(f"sqlite:///{folder}/store.sqlite3") as server,
        httpx.Client(base_url=server.url, timeout=None, trust_env=False) as client,
    ):
        process, table = psutil.Process(server.process.pid), made_up_table(count)
        steps = {
            "Import of": client.build_request(
                "POST", "/v1/datasets/bench/specimens", content=table
            ),
            "Accuracy calibration on": client.build_request(
                "POST", "/v1/calibrations", json=accuracy
            ),
        }
        for what, request in steps.items():
            start, cpu_start = time.perf_counter(), sum(process.cpu_times()[:2])
            answer = client.send(request).raise_for_status()
            seconds, cpu = time.perf_counter() - start, sum(process.cpu_times()[:2]) - cpu_start
            if answer.json()["specimen_count"] != count:
                raise RuntimeError(f"{what} {count} specimens left some out.")
            yield Timing(
                f"{what} {count:,} specimens", seconds, cpu, process.memory_info().rss / 1e6
            )
        start, cpu_start = time.perf_counter(), sum(process.cpu_times()[:2])
        query: dict[str, str] = {}
        while cursor := client.get(f"{answer.headers['location']}/specimens", params=query).json()[
            "next_cursor"
        ]:
            query = {"cursor": cursor}
        seconds, cpu = time.perf_counter() - start, sum(process.cpu_times()[:2]) - cpu_start
        yield Timing(
            f"Paging its {count:,} specimens", seconds, cpu, process.memory_info().rss / 1e6
        )


def report() -> None:
    for size in SIZES:
        for timing in timings(size):
            print(
                f"{timing.what}: {timing.seconds:.2f} s. The server used "
                f"{timing.server_cpu_seconds:.2f} s of CPU, and holds {timing.server_mb:.0f} MB."
            )


if __name__ == "__main__":
    report()
