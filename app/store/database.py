"""Transactions on a database that may be down, at the start or at any time after."""

import logging
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager

from sqlalchemy import Connection, exc, select

from ..base.problems import UnavailableError
from .engines import create_engine, location, transaction
from .migrate import migrate
from .tables import datasets

log = logging.getLogger(__name__)

# These are faults of ours, which no retry would mend.
_BUGS = (exc.IntegrityError, exc.DataError)
_FAILURES = (exc.DBAPIError, exc.TimeoutError, exc.InvalidRequestError, sqlite3.Error, OSError)
_WAIT_FOR_PROBE_SECONDS = 1


class Database:
    """Prepares the database on first use, and again after each failure: it may come back empty."""

    def __init__(self, url: str, seed: Callable[[Connection], None] = lambda _: None) -> None:
        self.engine = create_engine(url)
        self._seed = seed
        self._is_prepared = False
        self._failure: str | None = None
        self._preparing = threading.Lock()

    def reading(self) -> AbstractContextManager[Connection]:
        return self._transaction(writes=False)

    def writing(self) -> AbstractContextManager[Connection]:
        return self._transaction(writes=True)

    def check(self) -> None:
        """Raises `UnavailableError` unless the tables can be read."""
        with self.reading() as connection:
            connection.execute(select(datasets.c.number).limit(1)).all()

    def close(self) -> None:
        self.engine.dispose()

    @contextmanager
    def _transaction(self, writes: bool) -> Iterator[Connection]:
        try:
            if not self._is_prepared:
                self._prepare()
            with self.engine.connect() as connection, transaction(connection, writes=writes):
                yield connection
        except _BUGS:
            raise
        except _FAILURES as error:
            self._note_failure(error)
            raise unavailable() from None

    def _prepare(self) -> None:
        # One thread at a time tries a database that is down, so that the others do not pile up.
        if not self._preparing.acquire(timeout=_WAIT_FOR_PROBE_SECONDS):
            raise unavailable()
        try:
            if not self._is_prepared:
                migrate(self.engine)
                with self.engine.connect() as connection:
                    self._seed(connection)
                if self._failure:
                    log.warning("The database %s is available again.", location(self.engine))
                self._is_prepared, self._failure = True, None
        except UnavailableError as error:
            self._note_failure(error)
            raise
        finally:
            self._preparing.release()

    def _note_failure(self, error: Exception) -> None:
        cause = " ".join(str(getattr(error, "orig", error)).split())
        if cause != self._failure:
            log.error("The database %s is unavailable: %s", location(self.engine), cause)
        self._is_prepared, self._failure = False, cause


def unavailable() -> UnavailableError:
    message = "The database is down or busy; the service's log says why. Try again shortly."
    return UnavailableError("database_unavailable", None, message)
