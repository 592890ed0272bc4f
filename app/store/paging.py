"""Pages whose cursors hold their place while rows come and go."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ..base.problems import InputError
from ..base.validation import shown

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Page(Generic[T]):
    items: list[T]
    next_cursor: str | None

    def map(self, convert: Callable[[T], U]) -> "Page[U]":
        return Page([convert(item) for item in self.items], self.next_cursor)


def page_of(numbered: Iterable[tuple[int, T]], limit: int | None) -> Page[T]:
    """Reads one item past `limit`, so that the last page has no cursor."""
    items: list[T] = []
    last = 0
    for number, item in numbered:
        if len(items) == limit:
            return Page(items, f"p{last}")
        items.append(item)
        last = number
    return Page(items, None)


def position_of(cursor: str | None) -> int:
    """The number of the last item seen; 0 before the first."""
    if not cursor:
        return 0
    if not re.fullmatch(r"p[0-9]{1,9}", cursor):
        message = f"{shown(cursor)} is no cursor. Send a page's `next_cursor` as it is, or none."
        raise InputError("invalid_cursor", "cursor", message)
    return int(cursor[1:])


def one_past(limit: int | None) -> int | None:
    return None if limit is None else limit + 1
