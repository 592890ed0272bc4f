"""The running service: start, batches, single requests and memory: python -m benchmarks.service"""

import json
import selectors
import socket
import statistics
import tempfile
import time
import timeit
from collections.abc import Iterator
from contextlib import contextmanager

import httpx
import psutil

from app.members import examples
from benchmarks.curves import opensees
from benchmarks.load import columns
from tests.live import Server, running_server

BATCH, CONNECTIONS, REQUESTS, ROUNDS = 2000, 8, 4000, 7
# The peer runs for about as long as a batch does, and both are averaged over that time.
CURVES = 250


def seconds_a_column(url: str, seed: int) -> float:
    """From sending a batch to having all of its answer."""
    body = json.dumps({"members": list(columns(BATCH, seed))}).encode()
    with httpx.Client(trust_env=False, timeout=120) as client:
        start = time.perf_counter()
        answer = client.post(f"{url}/v1/columns/assess-batch", content=body).raise_for_status()
        seconds = time.perf_counter() - start
    if not all(each["best_estimate"] and each["hysteresis"] for each in answer.json()["results"]):
        raise RuntimeError("Some assessments are not whole.")
    return seconds / BATCH


def request_rate(url: str, path: str, seed: int) -> float:
    """Over plain sockets, since an HTTP library would be slower than the server."""
    head = f"POST {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: application/json\r\n".encode()
    bodies = [json.dumps(column).encode() for column in columns(REQUESTS, seed)]
    waiting = [head + b"Content-Length: %d\r\n\r\n%b" % (len(body), body) for body in bodies]
    with selectors.DefaultSelector() as selector:
        start = time.perf_counter()
        for _ in range(CONNECTIONS):
            connection = socket.create_connection(("127.0.0.1", httpx.URL(url).port))
            connection.sendall(waiting.pop())
            selector.register(connection, selectors.EVENT_READ, (connection, bytearray()))
        while selector.get_map():
            ready = selector.select(10)
            if not ready:
                raise RuntimeError("The server stopped answering.")
            for key, _ in ready:
                connection, answer = key.data
                if not _read_answer(connection, answer):
                    continue
                if waiting:
                    connection.sendall(waiting.pop())
                else:
                    selector.unregister(connection)
                    connection.close()
        return REQUESTS / (time.perf_counter() - start)


def _read_answer(connection: socket.socket, answer: bytearray) -> bool:
    """Whether the answer is now whole; it is then cleared."""
    answer += connection.recv(1 << 16)
    if not answer.startswith(b"HTTP/1.1 200"):
        raise RuntimeError(f"A request failed: {bytes(answer[:200])!r}")
    head, _, body = answer.partition(b"\r\n\r\n")
    if len(body) < int(head.partition(b"content-length: ")[2].partition(b"\r")[0]):
        return False
    answer.clear()
    return True


@contextmanager
def _timed_start(what: str, folder: str) -> Iterator[Server]:
    start = time.perf_counter()
    with running_server(f"sqlite:///{folder}/store.sqlite3", NUMBA_CACHE_DIR=folder) as server:
        ready = time.perf_counter() - start
        with httpx.Client(base_url=server.url, trust_env=False) as client:
            first = client.post("/v1/columns/assess", json=examples.CIRCULAR).raise_for_status()
        print(
            f"{what}: ready in {ready:.1f} s, holding {_megabytes(server):.0f} MB; "
            f"the first assessment takes {first.elapsed.total_seconds() * 1e3:.1f} ms"
        )
        yield server


def _megabytes(server: Server) -> float:
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


def report() -> None:
    with tempfile.TemporaryDirectory() as folder:
        with _timed_start("First start, compiling", folder):
            pass
        with _timed_start("Later start", folder) as server:
            # Each side runs in every round, so that both meet the same machine.
            rounds = [
                (
                    seconds_a_column(server.url, seed),
                    timeit.timeit(opensees, number=CURVES) / CURVES,
                    request_rate(server.url, "/v1/columns/assess", ROUNDS + seed),
                )
                for seed in range(ROUNDS)
            ]
            column, curve, rate = map(statistics.median, zip(*rounds, strict=True))
            print(
                f"A whole assessment in a batch of {BATCH:,}: {column * 1e3:.3f} ms, "
                f"1/{curve / column:.1f} of OpenSeesPy's curve ({curve * 1e3:.2f} ms)\n"
                f"Single assessments: {rate:,.0f} a second\n"
                f"The worker then holds {_megabytes(server):.0f} MB"
            )


if __name__ == "__main__":
    report()
