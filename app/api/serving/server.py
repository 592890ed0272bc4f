"""Runs the service. Nothing here imports numba before its cache folder has been chosen."""

import logging
import logging.config
import multiprocessing
import os
import signal
import sys
import threading
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import uvicorn
from platformdirs import user_cache_path
from starlette.types import ASGIApp

from ...settings import Settings, SettingsError, read_settings
from . import interpreter
from .logs import log_config

log = logging.getLogger(__name__)

# Workers are new processes, and learn the address from their environment.
_HOST = "RC_CAPACITY_LISTENS_ON"
# Longer than a load balancer's 60 s, so that it never sends into a connection being closed.
_KEEP_ALIVE_SECONDS = 75
_LEAST_KEY_LENGTH = 16


def serve(host: str, port: int, workers: int) -> None:
    os.environ[_HOST] = host
    # The arrays are small: a pool of threads would only compete with the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if threading.current_thread() is threading.main_thread():
        # uvicorn raises the signal again once it has shut down, which would skip the clean-up.
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with ExitStack() as folders:
        _choose_cache(folders)
        settings = _checked_settings()
        logging.config.dictConfig(log_config(settings))
        if any(len(key) < _LEAST_KEY_LENGTH for key in settings.api_keys + settings.read_keys):
            log.warning("A key is short enough to guess. Use `openssl rand -hex 24`.")
        if workers > 1:
            os.environ["PROMETHEUS_MULTIPROC_DIR"] = _temporary(folders)
        else:
            os.environ.pop("PROMETHEUS_MULTIPROC_DIR", None)
        if workers > 1 or not _has_compiled():
            _prepare_once(is_shared=workers > 1)
        else:
            _check_database_url(is_shared=False)
        uvicorn.run(
            f"{__name__}:worker_app",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            http=f"{__package__}.protocol:BoundedProtocol",
            ws="none",
            lifespan="on",
            log_config=log_config(settings),
            access_log=False,
            server_header=False,
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_graceful_shutdown=settings.shutdown_seconds,
            # A worker that is loading on a busy machine is not a hung one.
            timeout_worker_healthcheck=60,
        )


def worker_app() -> ASGIApp:
    from ..main import create_app
    from .access import is_loopback

    settings, host = read_settings(), os.environ[_HOST]
    if settings.open_store:
        log.warning("RC_OPEN_STORE is set: anyone who reaches the service can change the store.")
    elif not settings.has_keys and not is_loopback(host):
        log.warning("There are no keys, so the store is read-only. Set RC_API_KEYS to change it.")
    return create_app(settings, host, when_ready=interpreter.tune)


def _checked_settings() -> Settings:
    """Ends the process with a message, before any worker can fail with a traceback."""
    try:
        return read_settings()
    except SettingsError as error:
        sys.exit(str(error))


def _check_database_url(is_shared: bool) -> None:
    from ...store.engines import DatabaseUrlError, create_engine

    try:
        url = create_engine(read_settings().database_url).url
    except DatabaseUrlError as error:
        sys.exit(str(error))
    if is_shared and url.drivername == "sqlite" and url.database in (None, "", ":memory:"):
        sys.exit("RC_DATABASE_URL: workers cannot share a database in memory. Name a file.")


def _choose_cache(folders: ExitStack) -> None:
    """Even a temporary folder lets the workers share one compilation."""
    if "NUMBA_CACHE_DIR" in os.environ or _is_writable(Path(__file__).parents[2] / "__pycache__"):
        return
    own = user_cache_path("rc-capacity", appauthor=False)
    os.environ["NUMBA_CACHE_DIR"] = str(own) if _is_writable(own) else _temporary(folders)


def _is_writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=folder).close()
        return True
    return False


def _temporary(folders: ExitStack) -> str:
    return folders.enter_context(TemporaryDirectory(prefix="rc-capacity-"))


def _has_compiled() -> bool:
    folder = os.environ.get("NUMBA_CACHE_DIR") or Path(__file__).parents[2] / "mechanics"
    return any(Path(folder).rglob("equilibrium.peak-*.nbi"))


def _prepare_once(is_shared: bool) -> None:
    """In a process of its own, so that no server keeps the compiler's memory."""
    spawn = multiprocessing.get_context("spawn")
    preparing = spawn.Process(target=_prepare, args=(is_shared,), daemon=True)
    preparing.start()
    preparing.join()
    if preparing.exitcode:
        sys.exit(1)


def _prepare(is_shared: bool) -> None:
    _check_database_url(is_shared)
    from .warm_up import warm_up

    warm_up()
