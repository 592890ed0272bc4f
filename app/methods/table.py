"""The catalogue as a table. `python -m app.methods.table` rewrites it in docs/methods.md."""

import re
from pathlib import Path

from .catalogue import METHODS

_TABLE = re.compile(r"(<!-- catalogue[^>]*-->\n).*?(<!-- end -->)", re.DOTALL)


def with_current_table(page: str) -> str:
    rows = ["| Id | Method | Gives | Members | Provenance |", "| --- | --- | --- | --- | --- |"]
    rows += [
        f"| `{each.id}` | {each.title} | {each.quantity} | {', '.join(each.tested)} "
        f"| {each.provenance} |"
        for each in METHODS.values()
    ]
    return _TABLE.sub(lambda found: found[1] + "\n".join(rows) + "\n" + found[2], page)


if __name__ == "__main__":
    path = Path("docs/methods.md")
    path.write_text(with_current_table(path.read_text(encoding="utf-8")), encoding="utf-8")
