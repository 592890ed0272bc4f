"""Markdown tables, and their places in the manual's pages."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def percent(share: float) -> str:
    return f"{100 * share:.1f} %"


def write_tables(path: Path, tables: Mapping[str, str]) -> None:
    """Each table replaces what lies between `<!-- name -->` and `<!-- end -->` in the page."""
    page = path.read_text(encoding="utf-8")
    for name, table in tables.items():
        before, start, rest = page.partition(f"<!-- {name} -->\n")
        if start:
            page = f"{before}{start}{table}\n{rest[rest.index('<!-- end -->') :]}"
    path.write_text(page, encoding="utf-8")
