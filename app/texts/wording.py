"""A reader's language and units."""

from dataclasses import dataclass
from typing import Literal, get_args

from ..base.problems import InputError
from ..base.units import UnitSystem, unit_in, value_in
from ..base.validation import shown
from .catalogue import in_japanese, japanese
from .figures import in_us_units

Language = Literal["en", "ja"]


@dataclass(frozen=True)
class Wording:
    """Turns English texts and SI values into the reader's own."""

    language: Language = "en"
    units: UnitSystem = "si"

    def __post_init__(self) -> None:
        for name, choices in (("language", get_args(Language)), ("units", get_args(UnitSystem))):
            if (value := getattr(self, name)) not in choices:
                message = f"`{name}` cannot be {shown(value)}. Accepted: {', '.join(choices)}."
                raise InputError("invalid_value", name, message)

    def text(self, english: str, **values: object) -> str:
        """A label of the catalogue, with `values` in its named places."""
        text = japanese().get(english, english) if self.language == "ja" else english
        return text.format(**values) if values else text

    def message(self, english: str) -> str:
        """A finished warning, reason, error or title, with its figures in the reader's units."""
        text = in_japanese(english) if self.language == "ja" else english
        if self.units == "us":
            text = in_us_units(text)
        return text.replace("MPa", "N/mm²") if self.language == "ja" else text

    def unit(self, field: str) -> str:
        """The unit in which a field such as `fc_mpa` is shown; empty for a count or a ratio."""
        unit = unit_in(field, self.units)
        symbol = unit.symbol if unit else ""
        return "N/mm²" if symbol == "MPa" and self.language == "ja" else symbol

    def value(self, field: str, value: float) -> float:
        """A field's value in that unit."""
        return value_in(field, value, self.units)

    def heading(self, english: str, field: str) -> str:
        """A label with its field's unit, as in "Shear force (kN)"."""
        unit = self.unit(field)
        return f"{self.text(english)} ({unit})" if unit else self.text(english)


PLAIN_WORDING = Wording()
