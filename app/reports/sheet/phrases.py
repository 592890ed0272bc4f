"""Texts and figures as a sheet prints them: in the reader's words, with no internal names."""

import re

from markupsafe import Markup

from ...base.schema import Notice
from ...methods.catalogue import METHODS
from ...texts import Wording
from .. import quantities
from .symbols import plain_symbol

NO_VALUE = "–"
MEMBER_KINDS = {
    "circular": "Circular reinforced-concrete column",
    "rectangular": "Rectangular concrete column",
    "encased": "Concrete-encased steel column",
    "filled_tube": "Concrete-filled steel tube",
    "beam": "Reinforced-concrete beam",
    "frame_beam": "Reinforced-concrete beam of a frame",
    "polygon": "Reinforced-concrete section of any outline",
}

# A user's own text in quotes, a name in backticks, or a bare word that may be a name.
_NAME = re.compile(
    r"(?<![A-Za-z])'[^']*'|`(?P<marked>[^`]*)`"
    r"|(?<![A-Za-z\d_./-])(?P<bare>[a-z][a-z\d_]*)(?![A-Za-z\d_/-])"
)
_SPACE_IN_JAPANESE = re.compile(r"(?<=[\u3000-\u9fff]) (?=[\u3000-\u9fff])")
_WORDS_RUN_TOGETHER = ("flexure_shear", "frame_beam", "filled_tube")
_FIELD = re.compile(r"[a-z][a-z\d_.]*")


class Phrases:
    def __init__(self, wording: Wording) -> None:
        self.wording = wording

    def text(self, english: str, **values: object) -> Markup:
        """A label of the catalogue. The values are escaped, unless they are markup."""
        return Markup.escape(self.wording.text(english)).format(**values)

    def message(self, english: str) -> str:
        return _SPACE_IN_JAPANESE.sub("", _NAME.sub(self._in_words, self.wording.message(english)))

    def notice(self, notice: Notice) -> str:
        """An error, after the name of its field."""
        text = self.message(notice.message)
        if not notice.field or notice.code == "unknown_member":
            return text
        path = re.sub(r"^cases\.\d+\.", "", notice.field)
        field = self._field(path) if _FIELD.fullmatch(path) else path
        return f"{field[:1].upper()}{field[1:]}: {text}"

    def words(self, name: str) -> str:
        """A field, term, code or choice, as in "shear span"."""
        if name in METHODS:
            return self.wording.message(METHODS[name].title)
        return self.wording.message(quantities.words(name))

    def caption(self, name: str) -> str:
        return self.wording.message(quantities.caption(name))

    def figure(self, field: str, value: float | None, digits: int = quantities.DIGITS) -> str:
        if value is None:
            return NO_VALUE
        return quantities.number(self.wording.value(field, value), digits)

    def fixed(self, field: str, value: float | None) -> str:
        """To one place, for a column of forces."""
        if value is None:
            return NO_VALUE
        return f"{round(self.wording.value(field, value), 1) + 0:.1f}".replace("-", "−")

    def amount(self, field: str, value: float | None, digits: int = quantities.DIGITS) -> str:
        return f"{self.figure(field, value, digits)} {self.wording.unit(field)}".rstrip()

    def listed(self, items: list[str], separator: str = ", ") -> str:
        return ("、" if self.wording.language == "ja" else separator).join(items)

    def _field(self, path: str) -> str:
        if path.startswith("options."):
            return self.wording.text("the option “{name}”", name=self.words(path.split(".")[1]))
        parts = [self.words(each) for each in path.split(".") if not each.isdigit()]
        return ("の" if self.wording.language == "ja" else " ").join(parts)

    def _in_words(self, match: re.Match[str]) -> str:
        marked, bare = match["marked"], match["bare"]
        if marked is not None:
            if not _FIELD.fullmatch(marked):
                return marked
            if marked in METHODS:
                return self.words(marked)
            return self._field(marked)
        if bare in METHODS or bare in _WORDS_RUN_TOGETHER:
            return self.words(bare)
        return (bare and "_" in bare and plain_symbol(bare)) or match[0]
