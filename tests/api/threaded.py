"""A real server inside the test's process, so that a test can change its limits."""

import re
import socket
import threading
import time
from contextlib import contextmanager

import httpx
import uvicorn

from app.api.main import create_app
from app.api.serving.protocol import BoundedProtocol
from app.settings import Settings


@contextmanager
def threaded_service(folder):
    app = create_app(Settings(database_url=f"sqlite:///{folder}/store.sqlite3"))
    server = uvicorn.Server(uvicorn.Config(app, http=BoundedProtocol, ws="none", log_config=None))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread.start()
        try:
            with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
                client.get("/healthz")
                yield client
        finally:
            server.should_exit = True
            thread.join(30)


def begin_post(client, path, *headers):
    """A connection on which only the headers have been sent."""
    connection = socket.create_connection((client.base_url.host, client.base_url.port), timeout=60)
    lines = [f"POST {path} HTTP/1.1", "Host: 127.0.0.1", *headers, "", ""]
    connection.sendall("\r\n".join(lines).encode())
    return connection


def read_until(connection, text):
    received = b""
    while text not in received:
        block = connection.recv(1 << 16)
        assert block, received
        received += block
    return received


def wait_for_jobs(client, lane, count):
    deadline = time.monotonic() + 60
    pattern = rf'rc_jobs{{lane="{lane}"}} (\d+)'
    while (found := int(re.search(pattern, client.get("/metrics").text)[1])) != count:
        assert time.monotonic() < deadline, f"{found} jobs in the {lane} lane, not {count}"
        time.sleep(0.01)
