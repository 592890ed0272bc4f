"""Prometheus metrics. Several workers share theirs through files in a folder."""

import os
from pathlib import Path

from prometheus_client import (
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    generate_latest,
    multiprocess,
)
from starlette.types import Scope

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"

_METHODS = frozenset(("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"))
_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 30, 120)


class Metrics:
    def __init__(self) -> None:
        self._registry = registry = CollectorRegistry()
        self._requests = Counter(
            "rc_requests", "Requests answered.", ("method", "route", "status"), registry=registry
        )
        self._durations = Histogram(
            "rc_request_duration_seconds",
            "From a request's headers to the end of its answer.",
            ("method", "route"),
            buckets=_SECONDS,
            registry=registry,
        )
        self.admitted = Gauge(
            "rc_jobs",
            "Requests that are running or waiting in a lane.",
            ("lane",),
            multiprocess_mode="livesum",
            registry=registry,
        )

    def count(self, scope: Scope, status: int, seconds: float) -> None:
        method, route = scope["method"] if scope["method"] in _METHODS else "other", _route(scope)
        self._requests.labels(method, route, status).inc()
        self._durations.labels(method, route).observe(seconds)

    def exposition(self) -> bytes:
        folder = os.environ.get("PROMETHEUS_MULTIPROC_DIR")
        if not folder:
            return generate_latest(self._registry)
        _forget_dead_workers(Path(folder))
        registry = CollectorRegistry()
        multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
        return generate_latest(registry)


def _route(scope: Scope) -> str:
    """The route's template, never a text of the caller's choosing."""
    route = scope.get("route")
    if route is None:
        return "other"
    # A route's own template lacks the prefix of a router that includes its router.
    is_fixed = hasattr(route, "methods") and not scope.get("path_params")
    return str(scope["path"] if is_fixed else route.path_format)


def _forget_dead_workers(folder: Path) -> None:
    """Their counts stay, but their jobs are gone."""
    # Only there does signal 0 merely ask whether a process lives.
    for file in folder.glob("gauge_live*.db") if os.name == "posix" else ():
        try:
            os.kill(int(file.stem.rpartition("_")[2]), 0)
        except OSError:
            file.unlink(missing_ok=True)
