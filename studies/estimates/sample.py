"""The public tests behind the built-in best estimate, and how much each table weighs."""

from collections.abc import Mapping
from pathlib import Path

from app.calibration.estimates.fit import Case, case_of
from app.calibration.estimates.regression import programme_weights
from app.calibration.sample import enter, groups_of
from app.specimens.model import Specimen

from ..specimens import read_specimens

COLUMNS = ("columns-circular", "columns-rectangular", "columns-aci369", "columns-short")
BEAMS = ("beams-deep", "beams-slender", "beams-slender-more", "beams-stirrups", "beams-flexure")
# Compiled as shear failures, with no mode for a row.
SHEARED = ("columns-short", "beams-deep", "beams-slender")
# No table weighs more than this many independent tests.
_MOST_WEIGHT = 40


def read_cases(folder: Path, tables: tuple[str, ...]) -> dict[str, list[Case]]:
    return {name: _weighed(name, read_specimens(folder / f"{name}.csv")) for name in tables}


def pooled(tables: Mapping[str, list[Case]]) -> list[Case]:
    return [case for cases in tables.values() for case in cases]


def _weighed(name: str, specimens: list[Specimen]) -> list[Case]:
    entries = list(enter(specimens))
    weight = min(_MOST_WEIGHT / programme_weights(groups_of(entries).of).sum(), 1.0)
    return [case_of(entry)._replace(weight=weight, sheared=name in SHEARED) for entry in entries]
