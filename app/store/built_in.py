"""Keeps the built-in dataset as the package has it."""

from sqlalchemy import Connection, delete, select

from ..specimens import content, inner_spiral
from .datasets import BUILT_IN, Description, changing
from .engines import transaction
from .specimens import merge
from .tables import datasets, specimens


def seed(connection: Connection) -> None:
    """Writes only if something differs, so that a start never waits for another's import."""
    description = Description(
        title=inner_spiral.TITLE,
        source=inner_spiral.SOURCE,
        credit=inner_spiral.CREDIT,
        licence=inner_spiral.LICENCE,
    )
    contents = {str(each.id): content.dump(each) for each in inner_spiral.specimens()}
    expected = [(text, *dict(description).values()) for text in contents.values()]
    stored = (
        select(specimens.c.content, *(datasets.c[name] for name in Description.model_fields))
        .join_from(specimens, datasets)
        .where(datasets.c.name == BUILT_IN)
        .order_by(specimens.c.position)
    )
    with transaction(connection, writes=False):
        if list(map(tuple, connection.execute(stored))) == expected:
            return
    with transaction(connection, writes=True), changing(connection, BUILT_IN, create=True) as it:
        if list(map(tuple, connection.execute(stored))) != expected:
            connection.execute(delete(specimens).where(specimens.c.dataset == it.row.number))
            it.describe(description)
            merge(it, contents)
            it.set(specimen_count=len(contents))
