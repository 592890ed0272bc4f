"""Temporary files on a disk that may be full."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager

from .problems import UnavailableError

log = logging.getLogger(__name__)


@contextmanager
def using_temporary_files(*other_failures: type[Exception]) -> Iterator[None]:
    """Raises `UnavailableError` for an `OSError`, or for what a library raises in its place."""
    failures: tuple[type[Exception], ...] = (OSError, *other_failures)
    try:
        yield
    except failures as error:
        log.error("A temporary file cannot be written: %s", error)
        message = "There is no room for temporary files. Try again shortly."
        raise UnavailableError("no_space", None, message) from None
