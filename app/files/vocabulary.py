"""What a header may say: a field's path or another name for it, and a unit."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal

from ..base.units import Unit, split_field, split_header
from .fields import INDEX, Steps, TableField, key
from .grid import Cell
from .stated_units import is_unitless

LONGEST_HEADER = 200
# One letter more makes a symbol another quantity: fcu, fcm and fcd are not fc.
_LONGEST_SYMBOL = 3
_POSITION = re.compile(r"(?<=[.\[_ ．])\d{1,3}(?=[.\]_ ．]|$)")
_LAST_WORD = re.compile(r"(.+?)\s*[(\[【〔]([^(\[【〔]*)[)\]】〕]|(.+)[\s_]([^\s_]+)", re.DOTALL)


@dataclass(frozen=True)
class Meaning:
    """What one header says."""

    field: TableField
    steps: Steps
    is_path: bool = False
    """It is the field's own name, which ends in the field's unit."""
    unit: Unit | None = None
    """Stated in words. It may not suit the field."""


class Vocabulary:
    """The headers of one kind of table."""

    def __init__(
        self,
        table: Literal["members", "cases"],
        fields: Mapping[str, TableField],
        other_names: Mapping[str, str],
        essentials: Sequence[Collection[str]] = (),
    ) -> None:
        """`other_names` are parted by bars. A header has one path from each of `essentials`."""
        self.table, self.fields, self._essentials = table, fields, essentials
        self._paths = {key(path): field for path, field in fields.items()}
        self._stems = {key(split_field(path)[0]): field for path, field in fields.items()}
        self._other_names = {
            _other_key(name): self._numbered(path, self._paths)
            for path, names in other_names.items()
            for name in names.split("|")
        }
        self._meaning_of = lru_cache(maxsize=4096)(self._read)

    def meaning(self, cell: Cell) -> Meaning | None:
        is_name = isinstance(cell, str) and 0 < len(cell) <= LONGEST_HEADER
        return self._meaning_of(str(cell).strip()) if is_name else None

    def is_complete(self, meanings: Iterable[Meaning]) -> bool:
        paths = {each.field.path for each in meanings}
        return all(paths.intersection(group) for group in self._essentials)

    def choices(self) -> list[str]:
        """The fields to which a column can be mapped."""
        return [
            path
            for path, field in self.fields.items()
            if field.kind != "json" or field.notation or field.unit
        ]

    def unknown_unit(self, header: str) -> str | None:
        """What follows the name of a quantity in a header that is not understood."""
        if found := _LAST_WORD.fullmatch(unicodedata.normalize("NFKC", header)):
            meaning = self._named(found[1] or found[3])
            if meaning and meaning.field.unit:
                return found[2] or found[4]
        return None

    def nearest(self, header: str) -> list[TableField]:
        """The fields that a header may be meant for, whatever its unit."""
        name, unit = next(split_header(header), (header, None))
        fields = [
            self.fields[path]
            for path in self.choices()
            if unit is None or self.fields[path].takes(unit)
        ]
        stems = {split_field(field.path)[0]: field for field in fields}
        typed = name.lower()
        ends = [stem for stem in stems if stem.endswith(f".{typed}")]
        if not ends and len(typed) <= _LONGEST_SYMBOL:
            return []
        return [stems[stem] for stem in ends or get_close_matches(typed, stems, n=1, cutoff=0.7)]

    def _read(self, header: str) -> Meaning | None:
        if (whole := self._named(header)) and _is_spelt_as(header, whole.field.path):
            return whole
        found = [*self._with_units(header)]
        fitting = (each for each in found if each.unit and each.field.takes(each.unit))
        return next(fitting, None) or self._plain(header, whole, found)

    def _plain(self, header: str, whole: Meaning | None, unfit: list[Meaning]) -> Meaning | None:
        """Without a unit that suits it. Punctuation aside, `kN/m` would pass for `kNm`."""
        if unfit and (whole is None or "/" in header):
            return unfit[0]
        last = _LAST_WORD.fullmatch(unicodedata.normalize("NFKC", header))
        if whole is None and last and last[1] and is_unitless(last[2]):
            return self._named(last[1])
        return whole

    def _with_units(self, header: str) -> Iterator[Meaning]:
        for name, unit in split_header(header):
            if meaning := self._named(name):
                yield replace(meaning, unit=unit, is_path=False)

    def _named(self, name: str) -> Meaning | None:
        if meaning := self._numbered(name, self._paths):
            return replace(meaning, is_path=True)
        return self._other_names.get(_other_key(name)) or self._numbered(name, self._stems)

    @staticmethod
    def _numbered(name: str, fields: Mapping[str, TableField]) -> Meaning | None:
        field = fields.get(key(_POSITION.sub(INDEX, name)))
        positions = [*map(int, _POSITION.findall(name))]
        if field is None or field.path.split(".").count(INDEX) != len(positions):
            return None
        steps = (positions.pop(0) if step == INDEX else step for step in field.path.split("."))
        return Meaning(field, tuple(steps))


def _other_key(name: str) -> str:
    """A symbol keeps its case: D is the overall depth, and d is not."""
    symbol = unicodedata.normalize("NFKC", name).strip()
    return symbol if len(symbol) == 1 else key(name)


def _is_spelt_as(header: str, path: str) -> bool:
    return _POSITION.sub(INDEX, unicodedata.normalize("NFKC", header)).casefold() == path
