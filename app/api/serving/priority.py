"""Lets light work, which someone is waiting for, go ahead of bulk work in the same interpreter.

Threads share the interpreter evenly, so a sheet beside three batches would take four times as long.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Bulk work keeps a tenth of the time, so that no run of sheets can stop it.
WORK_SECONDS, PAUSE_SECONDS = 0.01, 0.09

_is_light = ContextVar("is_light", default=False)
_changed = threading.Condition()
_light_jobs = 0
_thread = threading.local()


@contextmanager
def ahead_of_bulk() -> Iterator[None]:
    _count(1)
    token = _is_light.set(True)
    try:
        yield
    finally:
        _is_light.reset(token)
        _count(-1)


def give_way() -> None:
    """Call it often from a working thread. It pauses bulk work while light work runs."""
    if _light_jobs and not _is_light.get() and time.thread_time() > getattr(_thread, "until", 0):
        with _changed:
            _changed.wait_for(lambda: not _light_jobs, PAUSE_SECONDS)
        _thread.until = time.thread_time() + WORK_SECONDS


def _count(change: int) -> None:
    global _light_jobs
    with _changed:
        _light_jobs += change
        _changed.notify_all()
