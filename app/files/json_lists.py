"""Reads `{"members": [...]}` an item at a time.

Parsed whole, a long list takes up to 30 times its bytes, and holds up every thread meanwhile.
"""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from pydantic_core import from_json

from ..base.problems import InputError, ProblemError, TooLargeError
from ..base.validation import Parser

MAX_ITEM_BYTES = 250_000
MAX_ITEM_DEPTH = 20

_TEXT = rb'"(?:[^"\\]++|\\.)*+"'
SPACE = rb"[ \t\r\n]*+"


def _nested(depth: int) -> bytes:
    inner = b"|" + _nested(depth - 1) if depth > 1 else b""
    return rb'[\[{](?:[^"\[\]{}]++|%b%b)*+[\]}]' % (_TEXT, inner)


# It only finds where an item ends. The item itself is then parsed as any JSON is.
VALUE = rb"%b|%b|[\w.+-]++" % (_nested(MAX_ITEM_DEPTH), _TEXT)
_ITEM = re.compile(rb"%b(%b)%b([,\]])" % (SPACE, VALUE, SPACE))
_OPENING = re.compile(rb"\[%b(\])?" % SPACE)
_END = re.compile(rb"%b\}%b\Z" % (SPACE, SPACE))


def read_items(
    content: bytes, whole: Parser[Any], name: str, most: int, code: str
) -> Iterator[object]:
    """The items of the list `name`, the one field of `whole`.

    More than `most` are refused with `code`, before any is given.
    """
    message = f"A request holds {most:,} {name} at most. Send it in parts."
    if len(content) <= MAX_ITEM_BYTES:
        items: list[object] = getattr(whole.parse_json(content), name)
        if len(items) > most:
            raise TooLargeError(code, name, message)
        return iter(items)
    content = as_utf8(content)
    tokens = (rb"(?:\xef\xbb\xbf)?", rb"\{", b'"%b"' % name.encode(), b":", rb"(?=\[)")
    start = re.match(SPACE.join(tokens), content)
    if start is None:
        raise _not_a_list(name)
    ends = list(islice(item_ends(content, name, start.end()), most + 2))
    if len(ends) - 1 > most:
        raise TooLargeError(code, name, message)
    if not _END.match(content, ends[-1]):
        raise _not_a_list(name)
    return items_of(content, name, ends)


def as_utf8(content: bytes) -> bytes:
    """UTF-16 that cannot be decoded is left as it is, to be refused as unreadable."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        with suppress(UnicodeError):
            return content.decode("utf-16").encode()
    return content


def item_ends(content: bytes, name: str, bracket: int) -> Iterator[int]:
    """Where the list at `bracket` starts, and where each item's comma or bracket ends."""
    start = _OPENING.match(content, bracket)
    assert start is not None
    index, end, is_closed = 0, start.end(), bool(start[1])
    yield end
    while not is_closed:
        item = _ITEM.match(content, end, end + MAX_ITEM_BYTES)
        if item is None:
            limits = f"{MAX_ITEM_BYTES:,} bytes or {MAX_ITEM_DEPTH} levels"
            reason = f"the item lacks a bracket or comma, or has over {limits}"
            raise _unreadable(content, name, index, end, reason)
        index, end, is_closed = index + 1, item.end(), item[2] == b"]"
        yield end


def items_of(content: bytes, name: str, ends: list[int]) -> Iterator[object]:
    return (_item(content, name, index, ends) for index in range(len(ends) - 1))


def _item(content: bytes, name: str, index: int, ends: list[int]) -> object:
    try:
        return from_json(content[ends[index] : ends[index + 1] - 1].lstrip())
    except ValueError as error:
        reason = str(error).partition(" at line")[0]
        raise _unreadable(content, name, index, ends[index], reason) from None


def _unreadable(content: bytes, name: str, index: int, start: int, reason: str) -> ProblemError:
    line = content.count(b"\n", 0, start) + 1
    message = f"From line {line} on, this is not readable JSON ({reason}). Send JSON in UTF-8."
    return InputError("invalid_json", f"{name}.{index}", message)


def _not_a_list(name: str) -> ProblemError:
    message = f'Send one JSON object, {{"{name}": [...]}}, with no other field, in UTF-8.'
    return InputError("invalid_json", None, message)
