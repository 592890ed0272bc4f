"""Starts the real service on a free loopback port."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

import httpx

START_SECONDS = 180
COMMAND = (sys.executable, "-m", "app")


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    output: IO[bytes]

    def log(self):
        return os.pread(self.output.fileno(), 1 << 26, 0).decode(errors="replace")

    def wait_until_up(self, path="/healthz"):
        deadline = time.monotonic() + START_SECONDS
        while time.monotonic() < deadline and self.process.poll() is None:
            try:
                httpx.get(f"{self.url}{path}", trust_env=False).raise_for_status()
                return
            except httpx.TransportError:
                time.sleep(0.05)
        raise RuntimeError(f"The server did not start:\n{self.log()}")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running_server(database_url, *arguments, wait=True, command=COMMAND, **variables):
    """`arguments` go to `rc-capacity serve`, and `variables` into its environment."""
    port = free_port()
    command = [*command, "serve", "--port", str(port), *arguments]
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("RC_")}
    environment = {**inherited, "RC_DATABASE_URL": database_url, **variables}
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
        server = Server(f"http://127.0.0.1:{port}", process, output)
        try:
            if wait:
                server.wait_until_up()
            yield server
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
