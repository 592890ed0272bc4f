"""Connections to SQLite and PostgreSQL, and all that differs between them."""

import selectors
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import sqlalchemy
from sqlalchemy import URL, Connection, Engine, event, exc

CONNECT_SECONDS = 2
LOCK_SECONDS = 60
MAX_CONNECTIONS = 16

_POOL = {"pool_size": 4, "max_overflow": MAX_CONNECTIONS - 4, "pool_timeout": 5}
# A URL's own parameters override these. The last four notice a host that vanishes in mid-query.
_POSTGRESQL_PARAMETERS = {
    "application_name": "rc-capacity",
    "client_encoding": "utf8",
    "connect_timeout": str(CONNECT_SECONDS),
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "keepalives_count": "3",
    "tcp_user_timeout": "15000",
}
_ACCEPTED = (
    "RC_DATABASE_URL must be sqlite:///path/to/file or postgresql://user:password@host/database, "
    "with any @, / or % in the password percent-encoded."
)


class DatabaseUrlError(ValueError):
    """Its message never holds the URL, which may hold a password."""


def create_engine(text: str) -> Engine:
    """Connects to nothing yet."""
    try:
        url = sqlalchemy.make_url(text.strip())
    except (exc.ArgumentError, ValueError):
        raise DatabaseUrlError(_ACCEPTED) from None
    backend = url.get_backend_name()
    # After a bare @ in a password, the rest of it would be logged as the host.
    has_bare_at = text.partition("//")[2].partition(":")[2].count("@") > 1
    if backend in ("postgresql", "postgres") and not has_bare_at:
        return _postgresql_engine(url)
    if backend == "sqlite":
        return _sqlite_engine(url)
    raise DatabaseUrlError(_ACCEPTED)


def location(engine: Engine) -> str:
    """Where the database is, without any password."""
    return engine.url.set(query={}).render_as_string(hide_password=True)


@contextmanager
def transaction(connection: Connection, *, writes: bool) -> Iterator[Connection]:
    """A reader sees one moment throughout. A writer must lock the dataset that it changes."""
    is_sqlite = connection.dialect.name == "sqlite"
    with connection.begin():
        if is_sqlite:
            # Taking the write lock late would fail at once, instead of waiting for it.
            connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
        elif writes:
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{LOCK_SECONDS}s'")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        yield connection


def _sqlite_engine(url: URL) -> Engine:
    arguments = {"timeout": LOCK_SECONDS, "isolation_level": None, "check_same_thread": False}
    in_memory = url.database in (None, "", ":memory:")
    if not in_memory:
        url = url.set(database=str(Path(url.database or "").expanduser().absolute()))
    engine = sqlalchemy.create_engine(
        url.set(drivername="sqlite"),
        connect_args=arguments,
        hide_parameters=True,
        poolclass=sqlalchemy.QueuePool,
        # A database in memory belongs to its one connection.
        **({"pool_size": 1, "max_overflow": 0} if in_memory else _POOL),
    )

    @event.listens_for(engine, "do_connect")
    def make_folder(*_: object) -> None:
        if not in_memory:
            Path(url.database or "").parent.mkdir(parents=True, exist_ok=True)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _record: object) -> None:
        _use_write_ahead_log(connection)
        connection.execute("PRAGMA foreign_keys = ON")

    return engine


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    # Of two processes that switch a new file at once, SQLite refuses one without waiting.
    deadline = time.monotonic() + CONNECT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def _postgresql_engine(url: URL) -> Engine:
    url = url.set(drivername="postgresql+psycopg", query={**_POSTGRESQL_PARAMETERS, **url.query})
    engine = sqlalchemy.create_engine(
        url,
        # A plan kept from when a table was small is ruinous once it is large.
        connect_args={"prepare_threshold": None},
        hide_parameters=True,
        isolation_level="READ COMMITTED",
        **_POOL,
    )

    @event.listens_for(engine, "checkout")
    def replace_if_dead(connection: Any, *_: object) -> None:
        if not _is_alive(connection.pgconn):
            raise exc.InvalidatePoolError

    return engine


def _is_alive(connection: Any) -> bool:
    """A ping with a deadline: the pool's own would wait for ever on a frozen server."""
    import psycopg

    try:
        connection.send_query(b"")
        with selectors.DefaultSelector() as selector:
            selector.register(connection.socket, selectors.EVENT_READ)
            while True:
                if connection.is_busy():
                    if not selector.select(CONNECT_SECONDS):
                        return False
                    connection.consume_input()
                elif (result := connection.get_result()) is None:
                    return True
                elif result.status != psycopg.pq.ExecStatus.EMPTY_QUERY:
                    return False
    except psycopg.Error:
        return False
