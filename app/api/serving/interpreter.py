"""Tunes a worker's interpreter for short waits and steady memory."""

import ctypes
import gc
import platform
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

# The event loop waits this long for a busy thread, a dozen times a request. The default is 5 ms.
_SWITCH_SECONDS = 0.0005
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8
_OWN_MAPPING_BYTES = 1 << 20
_YOUNG_RARER, _OLD_RARER = 20, 2


def tune() -> None:
    """Call it once everything is loaded."""
    sys.setswitchinterval(_SWITCH_SECONDS)
    # A full collection stops every thread, for 150 ms if it must visit all that is loaded.
    gc.freeze()
    if glibc := _glibc():
        # Otherwise each thread keeps a heap as large as its largest job.
        glibc.mallopt(_M_ARENA_MAX, 1)
        glibc.mallopt(_M_MMAP_THRESHOLD, _OWN_MAPPING_BYTES)


@contextmanager
def rare_full_collections() -> Iterator[None]:
    """For a job that may hold a million objects: a visit to them all stops every thread."""
    young, middle, old = gc.get_threshold()
    gc.set_threshold(young * _YOUNG_RARER, middle, old * _OLD_RARER)
    try:
        yield
    finally:
        gc.set_threshold(young, middle, old)


def release_memory() -> None:
    """Gives freed memory back to the system, where the C library would keep it."""
    # Long jobs that follow each other closely leave no other moment for a full collection.
    if gc.get_count()[2] > _OLD_RARER:
        gc.collect()
    if glibc := _glibc():
        glibc.malloc_trim(0)


@cache
def _glibc() -> ctypes.CDLL | None:
    return ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None
