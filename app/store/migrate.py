"""Brings a database's tables up to this release."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Connection, Engine, func, inspect, select, text

from ..base.problems import UnavailableError
from .engines import transaction
from .tables import SCHEMA_REVISION, metadata

_PACKED = Path(__file__).parent / "migrations"
MIGRATIONS = _PACKED if _PACKED.is_dir() else Path(__file__).parents[2] / "migrations"

_ADVISORY_LOCK = int.from_bytes(b"rc-cap")


def migrate(engine: Engine) -> None:
    """All or nothing. Of several servers that start at once, one does it and the rest wait."""
    with engine.connect() as connection, transaction(connection, writes=False):
        if _is_current(connection):
            return
    # Imported only now, since most starts have nothing to migrate.
    from alembic import command
    from alembic.config import Config

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    with exclusively(engine) as connection:
        if not _is_current(connection):
            config.attributes.update(connection=connection, metadata=metadata)
            command.upgrade(config, SCHEMA_REVISION)


@contextmanager
def exclusively(engine: Engine) -> Iterator[Connection]:
    """A transaction beside which no other migration runs."""
    with engine.connect() as connection, transaction(connection, writes=True):
        if engine.dialect.name == "postgresql":
            connection.execute(select(func.pg_advisory_xact_lock(_ADVISORY_LOCK)))
        yield connection


def _is_current(connection: Connection) -> bool:
    if not inspect(connection).has_table("alembic_version"):
        return False
    revision = connection.scalar(text("SELECT version_num FROM alembic_version"))
    if revision in (None, SCHEMA_REVISION):
        return revision is not None
    if not any((MIGRATIONS / "versions").glob(f"{revision}_*.py")):
        message = (
            f"The database has schema {revision}, from a later release or another program; this "
            f"release knows up to {SCHEMA_REVISION}. Upgrade rc-capacity, or restore a backup."
        )
        raise UnavailableError("unknown_schema", None, message)
    return False
