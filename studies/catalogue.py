"""The catalogue as a table. `python -m studies.catalogue` rewrites it in docs/methods.md."""

from itertools import groupby
from pathlib import Path

from app.methods.catalogue import METHODS
from app.methods.method import Method

from .markdown import markdown_table, write_tables

PAGE = Path(__file__).parents[1] / "docs" / "methods.md"


def catalogue_table() -> str:
    def traits(method: Method) -> tuple[str, ...]:
        return method.quantity, ", ".join(method.tested), method.provenance

    return markdown_table(
        ("Ids", "Gives", "Members", "Provenance"),
        (
            (", ".join(f"`{each.id}`" for each in alike), *shared)
            for shared, alike in groupby(METHODS.values(), traits)
        ),
    )


if __name__ == "__main__":
    write_tables(PAGE, {"catalogue": catalogue_table()})
