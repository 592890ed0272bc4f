"""Says each warning once."""

import re
from collections.abc import Iterable

from .schema import Notice

_BETWEEN_SENTENCES = re.compile(r"(?<=\.) ")


def once(notices: Iterable[Notice]) -> list[Notice]:
    """One notice for each code and field, with every sentence that was said of them."""
    merged: dict[tuple[str, str | None], Notice] = {}
    for notice in notices:
        key = notice.code, notice.field
        first = merged.setdefault(key, notice)
        if first.message != notice.message:
            sentences = _BETWEEN_SENTENCES.split(f"{first.message} {notice.message}")
            message = " ".join(dict.fromkeys(sentences))
            merged[key] = Notice(code=notice.code, field=notice.field, message=message)
    return list(merged.values())
