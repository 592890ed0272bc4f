"""Turns a file's bytes into text, and refuses to guess between two likely code pages."""

import codecs
import re
from contextlib import suppress

from ..base.problems import InputError
from ..base.schema import Notice
from ..base.validation import shown

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CHARACTER_SET = re.compile(r"utf-(8|16|32)|cp\d|iso|euc|gb|big5|mac-|koi8|ascii|shift_jis|tis-")
# Windows saves these supersets under the narrower names.
_SUPERSETS = {"shift_jis": "cp932", "iso8859-1": "cp1252", "gb2312": "gbk", "euc_kr": "cp949"}
_SAMPLE = 20_000
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
# What other code pages, and broken UTF-8, look like when read as Windows-1252.
_NOT_WESTERN = re.compile(r"[‚ƒ†‡ˆ‹˜¤¦¨¬¯¸]|[^\x00-\x7f\xa0]{4}|[ÂÃ][\x80-\xbf]|[^\x00-\x7f][ŒŠŽ‰]")
# Accented letters stand side by side in few ways: in one case, as in çã, and not beside a sign.
_ODD_PAIR = re.compile(
    r"[À-Þ](?:[à-ÿ](?<![ÄÖÉ][äöé])|[¡-©¼-¾])|[à-ÿ][À-Ö¡-©¼-¾]|[¢-©¹º¼-¾][À-Öà-ÿ]"
)
_FIX = "Save it as CSV UTF-8 or xlsx, or give `encoding`, such as shift_jis or gbk."


def decode(content: bytes, encoding: str | None = None) -> tuple[str, list[Notice]]:
    """A file's text, and a warning if its code page had to be inferred."""
    named = _codec(encoding) if encoding else None
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    name = marked or named or _unmarked_utf16(content)
    try:
        return content.decode(name or "utf-8").lstrip("\ufeff"), []
    except UnicodeError as error:
        if name is None:
            return _decode_code_page(content)
        message = f"The file is not valid {name} at byte {getattr(error, 'start', 0)}. {_FIX}"
        raise InputError("invalid_encoding", "encoding", message) from None


def _codec(encoding: str) -> str:
    try:
        name = codecs.lookup(encoding.strip().lower().replace("windows-31j", "cp932")).name
    except (LookupError, ValueError):
        name = ""
    if not _CHARACTER_SET.match(name):
        message = (
            f"There is no encoding {shown(encoding)}. "
            "Give one such as utf-8, utf-16, shift_jis, windows-1252 or gbk."
        )
        raise InputError("invalid_value", "encoding", message)
    return _SUPERSETS.get(name, name)


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:_SAMPLE]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if abs(even - odd) <= len(start) / 8:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decode_code_page(content: bytes) -> tuple[str, list[Notice]]:
    readings = {}
    for name, is_likely in (("shift_jis", _is_japanese), ("windows-1252", _is_western)):
        try:
            text = content.decode(_codec(name))
        except UnicodeError:
            continue
        if is_likely(text):
            readings[name] = text
    if "windows-1252" not in readings:
        with suppress(UnicodeError):
            readings["gbk"] = content.decode("gb2312")
    samples = " or ".join(f"{_sample(text)} in {name}" for name, text in readings.items())
    # Korean reads as Chinese too, so that is offered and never inferred.
    if len(readings) == 1 and "gbk" not in readings:
        message = f"The file is not UTF-8, and was read as {samples}. If wrong, give `encoding`."
        warning = Notice(code="encoding_inferred", field="encoding", message=message)
        return readings.popitem()[1], [warning]
    if readings:
        message = f"The file is not UTF-8, and could read {samples}. {_FIX}"
    else:
        text = content.decode("latin-1")
        message = f"The file is not UTF-8, Shift_JIS or Windows-1252: see {_sample(text)}. {_FIX}"
    raise InputError("ambiguous_encoding", "encoding", message)


def _is_western(text: str) -> bool:
    return not (_NOT_WESTERN.search(text) or _ODD_PAIR.search(text))


def _is_japanese(text: str) -> bool:
    """Accented letters read as rare kanji; real Japanese is mostly kana and common ones."""
    runs = _NOT_ASCII.findall(text, 0, _first_not_ascii(text) + _SAMPLE)
    letters = "".join(runs)
    common = sum(b"\x81" <= letter.encode("cp932") < b"\x98\x73" for letter in letters)
    half_width_words = sum(len(run) for run in runs if re.fullmatch("[ｦ-ﾟ]{3,}", run))
    has_rare = common + half_width_words < len(letters)
    return common * 2 >= len(letters) or not has_rare


def _first_not_ascii(text: str) -> int:
    found = _NOT_ASCII.search(text)
    return found.start() if found else 0


def _sample(text: str) -> str:
    start = _first_not_ascii(text)
    line = text.count("\n", 0, start) + 1
    before = re.split(r"[\r\n,;\t]", text[max(start - 10, 0) : start])[-1]
    after = re.split(r"[\r\n,;\t]", text[start : start + 10])[0]
    return f"{shown(before + after)} (line {line})"
