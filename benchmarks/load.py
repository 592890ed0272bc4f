"""What the scale and soak benchmarks share: a server to load, and made-up work for it."""

import json
import random
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import httpx
import psutil

from app.hysteresis.examples import MODEL
from app.members import examples
from tests.live import running_server

BATCH = "/v1/columns/assess-batch"
NDJSON = {"Content-Type": "application/x-ndjson"}


@dataclass
class Service:
    client: httpx.Client
    process: psutil.Process

    def megabytes(self) -> float:
        """Resident, shared libraries included."""
        return float(self.process.memory_info().rss / 1e6)

    def cpu_seconds(self) -> float:
        return float(sum(self.process.cpu_times()[:2]))

    @contextmanager
    def watching_memory(self) -> Iterator[list[float]]:
        """Its megabytes, every 20 ms."""
        samples, done = [self.megabytes()], threading.Event()

        def sample() -> None:
            while not done.wait(0.02):
                samples.append(self.megabytes())

        watcher = threading.Thread(target=sample)
        watcher.start()
        try:
            yield samples
        finally:
            done.set()
            watcher.join()


@contextmanager
def new_service() -> Iterator[Service]:
    """One worker on loopback, with a new SQLite store."""
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(f"sqlite:///{folder}/store.sqlite3") as server,
        httpx.Client(base_url=server.url, timeout=600, trust_env=False) as client,
    ):
        yield Service(client, psutil.Process(server.process.pid))


def columns(count: int, seed: int = 0) -> Iterator[dict[str, Any]]:
    """Distinct columns, circular and rectangular in turn."""
    draw = random.Random(seed).uniform
    for number in range(count):
        base = examples.RECTANGULAR if number % 2 else examples.CIRCULAR
        size = round(draw(400, 600))
        yield {
            **base,
            **dict.fromkeys(("width_mm", "depth_mm") if number % 2 else ("diameter_mm",), size),
            "id": f"c{number}",
            "fc_mpa": round(draw(24, 48), 1),
            "shear_span_mm": round(size * draw(1.5, 4)),
            "axial_load_kn": round(draw(0, 1500)),
            "hoops": base["hoops"] | {"spacing_mm": round(draw(50, 150))},
        }


def stream(service: Service, count: int) -> None:
    """Sends the whole body before it reads anything, as most clients do."""
    lines = (json.dumps(member).encode() + b"\n" for member in columns(count))
    answered, end = 0, b""
    with service.client.stream("POST", BATCH, content=lines, headers=NDJSON) as answer:
        for block in answer.raise_for_status().iter_raw():
            answered += block.count(b"\n")
            end = (end + block)[-1000:]
    summary = json.loads(end.splitlines()[-1])["summary"]
    if (answered - 1, summary["members"], summary["errors"]) != (count, count, 0):
        raise RuntimeError(f"{count} members gave {answered - 1} results: {summary}")


def measured_loop(service: Service) -> dict[str, list[float]]:
    """A record to fit, of some 5,000 samples."""
    protocol = {"name": "aci_374", "max_displacement_mm": 72, "steps_per_quarter_cycle": 90}
    body = {"model": MODEL, "protocol": protocol}
    loop = service.client.post("/v1/hysteresis/simulate", json=body).raise_for_status().json()
    return {name: loop[name] for name in ("displacement_mm", "force_kn")}
