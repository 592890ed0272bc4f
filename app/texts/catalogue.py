"""Japanese by English text, from the files in `ja/`. Terms follow the usage of the AIJ.

A label has named places, as in "Import {name}". A sentence of a message has numbered ones, as in
"The steel strain passes {0}.", and is recognised after its figures have been put in.
What fills a place is translated in turn, unless it is quoted or the Japanese writes `{0!s}`.
"""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

FOLDER = Path(__file__).parent / "ja"
NUMBERED_PLACE = re.compile(r"\{\d+\}")

_SENTENCE_END = re.compile(
    r"(?<=[.?])(?<!\beq\.)(?<!\beqs\.)(?<!\bal\.)(?<!\bart\.)(?<!\bNo\.)(?<!e\.g\.)(?<!i\.e\.) +"
)
_LIST_SEPARATORS = {"; ": "、", ", ": "、", " and ": "、", " or ": "または"}
_QUOTES = ("`", "'", '"')
_QUOTED = re.compile(r"`[^`]*`|(?<![A-Za-z])'[^']*'")
_TWO_WORDS = re.compile(r"[A-Za-z]{2} [a-z]{3}|[A-Za-z]{3} [a-z]{2}\b(?<! mm| fc| fy| in)")
# In letters of a pattern's own.
_SURE_MATCH = 20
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
    entries = japanese()
    if known := entries.get(text) or entries.get(text[:1].swapcase() + text[1:]):
        return known
    if not depth or not re.search("[A-Za-z]{2}", text):
        return text
    if filled := _by_pattern(text, depth):
        return filled
    if text.endswith("."):
        inner = _phrase(text[:-1], depth - 1)
        return text if inner == text[:-1] else f"{inner}。"
    for separator, joint in _LIST_SEPARATORS.items():
        if separator in text:
            items = text.split(separator)
            translated = [_phrase(item, depth - 1) for item in items]
            if translated != items and not any(map(has_english, translated)):
                return joint.join(translated)
    return text


def _by_pattern(text: str, depth: int) -> str | None:
    """A short pattern fits many an unknown sentence, so it counts only if it leaves no English."""
    partial = None
    for literals, translation in _patterns():
        values = _values(text, literals)
        if values is None:
            continue
        is_whole = True
        for place, (before, value) in enumerate(zip(literals, values, strict=False)):
            if not before.endswith(_QUOTES) and f"{{{place}!s}}" not in translation:
                values[place] = _phrase(value, depth - 1)
                is_whole &= not has_english(values[place])
        if is_whole:
            return translation.format(*values)
        if partial is None and sum(map(len, literals)) >= _SURE_MATCH:
            partial = translation.format(*values)
    return partial


def has_english(text: str) -> bool:
    """Whether two words stand together outside quotes. One alone may be a name or a unit."""
    return bool(_TWO_WORDS.search(_QUOTED.sub("", text)))


@cache
def _patterns() -> list[tuple[list[str], str]]:
    """The words around each sentence's places. The surest match comes first.

    That is a lead-in such as "Row {0}: {1}", and otherwise the wordiest.
    """
    patterns = [
        (NUMBERED_PLACE.split(english), translation)
        for english, translation in japanese().items()
        if NUMBERED_PLACE.search(english)
    ]

    def sureness(pattern: tuple[list[str], str]) -> tuple[bool, int]:
        literals = pattern[0]
        return literals[0] != "" and literals[-2:] == [": ", ""], sum(map(len, literals))

    return sorted(patterns, key=sureness, reverse=True)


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
