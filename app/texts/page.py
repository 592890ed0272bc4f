"""The catalogue and the units as a JavaScript module, so that the workbench copies neither."""

import json
from functools import cache
from typing import get_args

from ..base.units import FIELD_ENDINGS, UnitSystem, convert, value_in
from .catalogue import NUMBERED_PLACE, japanese
from .wording import Language, Wording


@cache
def page_module() -> str:
    """Sentences with numbered places are left out: only the service can recognise them."""
    labels = {key: text for key, text in japanese().items() if not NUMBERED_PLACE.search(key)}
    exports = {"JAPANESE": labels, "UNITS": [*map(_units_of, FIELD_ENDINGS), _mass_units()]}
    return "".join(
        f"export const {name} = {json.dumps(value, ensure_ascii=False)};\n"
        for name, value in exports.items()
    )


def _units_of(ending: str) -> dict[str, object]:
    """In each system, the symbol by language, and what an SI value is multiplied by."""
    return {"ending": ending} | {
        system: {
            "symbol": {each: Wording(each, system).unit(ending) for each in get_args(Language)},
            "factor": value_in(ending, 1.0, system),
        }
        for system in get_args(UnitSystem)
    }


def _mass_units() -> dict[str, object]:
    """US practice gives a mass by its weight."""
    return {
        "ending": "_mass_t",
        "si": {"symbol": dict.fromkeys(get_args(Language), "t"), "factor": 1.0},
        "us": {
            "symbol": dict.fromkeys(get_args(Language), "kip"),
            "factor": convert(1, "tf", "kip"),
        },
    }
