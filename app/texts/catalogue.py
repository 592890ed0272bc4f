"""Japanese by English text, from the files in `ja/`. Terms follow the usage of the AIJ.

A label has named places, as in "Import {name}". A sentence of a message has numbered ones, as in
"The steel strain passes {0}.", and is recognised after its figures have been put in.
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

FOLDER = Path(__file__).parent / "ja"
NUMBERED_PLACE = re.compile(r"\{\d+\}")

_SENTENCE_END = re.compile(
    r"(?<=[.?])(?<!\beq\.)(?<!\beqs\.)(?<!\bal\.)(?<!\bNo\.)(?<!e\.g\.)(?<!i\.e\.) +"
)
_LIST_SEPARATORS = {"; ": "、", ", ": "、", " and ": "、", " or ": "または"}
_QUOTES = ("`", "'", '"')
# A sentence holds phrases, which may hold lists of names.
_DEEPEST = 4


@cache
def japanese() -> dict[str, str]:
    entries: dict[str, str] = {}
    for path in sorted(FOLDER.glob("*.toml")):
        entries |= tomllib.loads(path.read_text(encoding="utf-8"))
    return entries


def sentences(text: str) -> list[str]:
    return _SENTENCE_END.split(text.strip())


@lru_cache(maxsize=4096)
def in_japanese(message: str) -> str:
    """A finished message, with its figures kept. A sentence that is not known stays in English."""
    if whole := japanese().get(message):
        return whole
    return " ".join(_phrase(each, _DEEPEST) for each in sentences(message)).replace("。 ", "。")


def _phrase(text: str, depth: int) -> str:
    if exact := japanese().get(text):
        return exact
    if not depth or not re.search("[A-Za-z]{2}", text):
        return text
    for literals, translation in _patterns():
        values = _values(text, literals)
        if values is not None:
            # What stands in quotes is a name, perhaps the user's own.
            filled = [
                value if before.endswith(_QUOTES) else _phrase(value, depth - 1)
                for before, value in zip(literals, values, strict=False)
            ]
            return translation.format(*filled)
    if text.endswith("."):
        inner = _phrase(text[:-1], depth - 1)
        return text if inner == text[:-1] else f"{inner}。"
    for separator, joint in _LIST_SEPARATORS.items():
        if separator in text:
            items = text.split(separator)
            translated = [_phrase(item, depth - 1) for item in items]
            return text if translated == items else joint.join(translated)
    return text


@cache
def _patterns() -> list[tuple[list[str], str]]:
    """The words around each sentence's places. The wordiest comes first, as the surest match."""
    patterns = [
        (NUMBERED_PLACE.split(english), translation)
        for english, translation in japanese().items()
        if NUMBERED_PLACE.search(english)
    ]
    return sorted(patterns, key=lambda pattern: -sum(map(len, pattern[0])))


def _values(text: str, literals: list[str]) -> list[str] | None:
    """What stands between the literals, if the text has them all in order."""
    if not (text.startswith(literals[0]) and text.endswith(literals[-1])):
        return None
    values, start, end = [], len(literals[0]), len(text) - len(literals[-1])
    for literal in literals[1:-1]:
        found = text.find(literal, start, end)
        if found < 0:
            return None
        values.append(text[start:found])
        start = found + len(literal)
    return [*values, text[start:end]] if start <= end else None
