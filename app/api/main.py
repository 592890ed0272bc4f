"""Puts the service together."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from functools import cache, partial

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline
from starlette.middleware.cors import CORSMiddleware

from .. import __version__
from ..settings import Settings, read_settings
from .contract import build_contract
from .errors import handle_errors
from .routes import (
    assessments,
    batches,
    calibrations,
    checks,
    curves,
    datasets,
    health,
    hoop_sizing,
    hysteresis,
    methods,
    monitoring,
    pages,
    texts,
)
from .serving.access import Access
from .serving.lanes import Lanes
from .serving.metrics import Metrics
from .serving.tracking import RequestTracking
from .serving.warm_up import warm_up
from .store import open_store

DESCRIPTION = """\
Ultimate capacities, likely failure mode and hysteresis models of concrete columns and beams.

Every quantity carries its unit in its name. Ratios are fractions, compression is positive, and
strengths are unfactored. Results support an engineer's judgement; they are not a code check.
"""

_ROUTES = (
    *(assessments, batches, checks, health, curves, hoop_sizing, hysteresis),
    *(methods, datasets, calibrations, texts, monitoring, pages),
)


def create_app(
    settings: Settings | None = None,
    host: str = "127.0.0.1",
    when_ready: Callable[[], None] = lambda: None,
) -> FastAPI:
    """`host` is the address that the service listens on, which decides who may change the store."""
    settings = settings or read_settings()
    metrics = Metrics()

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        warm_up()
        with open_store(app, settings):
            when_ready()
            yield

    # Serves Swagger UI's files itself, so that /docs needs no internet.
    app = FastAPIOffline(
        title="rc-capacity",
        version=__version__,
        description=DESCRIPTION,
        lifespan=lifespan,
        swagger_ui_parameters={"validatorUrl": None},
        redoc_url=None,
        telemetry={"tracing": False, "metrics": False, "logs": False},
    )
    app.state.settings, app.state.metrics = settings, metrics
    app.state.lanes = Lanes(metrics.admitted)
    app.openapi = cache(partial(build_contract, app))  # type: ignore[method-assign]
    handle_errors(app)
    _add_routes(app)
    # The last to be added is the outermost.
    app.add_middleware(Access, settings=settings, host=host)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=("GET", "HEAD", "POST", "PUT", "DELETE"),
            allow_headers=("Authorization", "X-Request-ID"),
            expose_headers=("Content-Disposition", "Location", "Retry-After", "X-Request-ID"),
        )
    app.add_middleware(RequestTracking, metrics=metrics)
    return app


def _add_routes(app: FastAPI) -> None:
    routes = app.router.routes
    routes[:] = [route for route in routes if getattr(route, "path", None) != app.openapi_url]
    app.add_route("/openapi.json", monitoring.get_contract, include_in_schema=False)
    for module in _ROUTES:
        app.include_router(module.router)
