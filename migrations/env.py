"""Runs migrations on the service's connection, or for the alembic command on RC_DATABASE_URL."""

from alembic import context
from sqlalchemy import Connection, MetaData


def run(connection: Connection, metadata: MetaData) -> None:
    # The metadata names the constraints, which later migrations must find in every store.
    context.configure(connection, target_metadata=metadata, render_as_batch=True)
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    run(given, context.config.attributes["metadata"])
else:
    from rc_capacity.settings import Settings
    from rc_capacity.store.engines import create_engine
    from rc_capacity.store.migrate import exclusively
    from rc_capacity.store.tables import metadata

    with exclusively(create_engine(Settings().database_url)) as own:
        run(own, metadata)
