"""The public tests, each with its ratio of test over predicted by every method that suits it."""

import math
from pathlib import Path
from typing import NamedTuple

from app.base.problems import NotApplicableError
from app.members import MEMBER, Beam, FailureMode, Member
from app.members.beams import PointLoad
from app.methods.catalogue import METHODS, default_ids, methods_for
from app.methods.evaluation import evaluate
from app.methods.variables import method_variables
from app.specimens.model import Specimen

from ..specimens import read_specimens

_PEER = "Berry, Parrish and Eberhard (2004), PEER Structural Performance Database"
_SALEH = "Saleh, Tarawneh and Naser"
_FURTHER_BEAMS = f"Bentz (2000); Davoudi, Miller and Kutz; {_SALEH}"
CREDITS = {
    "columns-circular": _PEER,
    "columns-rectangular": _PEER,
    "columns-aci369": "The ACI 369 column databases (NEEShub)",
    "columns-short": "Guiqian Li (2025)",
    "beams-slender": "Sarkhosh (2014), mostly from the ACI-DAfStb database (Reineck and others)",
    "beams-slender-more": f"{_FURTHER_BEAMS}; ipmlab-ugr's ShearbyXAI",
    "beams-stirrups": _FURTHER_BEAMS,
    "beams-deep": "Megahed (2024), Scientific Reports 14:14590",
    "beams-flexure": _SALEH,
    "tubes-bending": "Denavit, Zhou and Jenkins, Steel-Concrete Composite Column Database",
}
CAPACITY = "capacity"

# Shear failures before and after yielding, with no mode for a row.
_MIXED = "columns-short"
# Below this a/d a test beam leans on a strut to its bearing, which a frame beam lacks.
_LEAST_FRAME_SPAN_RATIO = 2.0


class Test(NamedTuple):
    table: str
    member: Member
    programme: str | None
    mode: FailureMode | None
    variables: dict[str, float]
    ratios: dict[str, float]
    """By `CAPACITY`, and by each method that describes the way in which it failed."""


def read_tests(folder: Path) -> list[Test]:
    tests = []
    for table in CREDITS:
        for specimen in read_specimens(folder / f"{table}.csv"):
            tests.append(_measure(table, specimen, specimen))
            if isinstance(specimen, Beam) and (frame_beam := _as_frame_beam(specimen)):
                tests.append(_measure(table, specimen, frame_beam))
    return tests


def _measure(table: str, specimen: Specimen, member: Member) -> Test:
    peak, mode = specimen.test.peak_shear_kn, specimen.test.failure_mode
    assert peak is not None
    if mode is None and isinstance(specimen, Beam):
        mode = "shear"
    strengths = {}
    for method in methods_for(member):
        try:
            strengths[method.id] = evaluate(method, member).shear_kn
        except NotApplicableError:
            continue
    flexure, shear = (strengths.get(each, math.inf) for each in default_ids(member))
    # A tube's shear span is nominal: only its moment was measured.
    in_bending = member.type == "filled_tube"
    ratios = {} if in_bending else {CAPACITY: peak / min(flexure, shear)}
    for method_id, strength in strengths.items():
        quantity = METHODS[method_id].quantity
        if quantity == "shear" and table == _MIXED:
            ratios[method_id] = peak / min(strength, flexure)
        elif strength and _describes(quantity, mode) and not (in_bending and quantity != "flexure"):
            ratios[method_id] = peak / strength
    return Test(table, member, specimen.test.programme, mode, method_variables(member), ratios)


def _describes(quantity: str, mode: FailureMode | None) -> bool:
    if quantity == "flexure":
        return mode in ("flexure", "flexure_shear")
    return quantity == "combined" or mode == "shear"


def _as_frame_beam(beam: Beam) -> Member | None:
    """With the same web, steel areas and M/V.

    The bars' sizes are made up, as are a missing depth and fy, which only shear failures lack.
    """
    assert isinstance(beam.load, PointLoad)
    d, steel = beam.effective_depth_mm, beam.tension_steel
    if beam.load.shear_span_mm < _LEAST_FRAME_SPAN_RATIO * d or beam.web_bars:
        return None

    def bar(area: float, fy: float) -> dict[str, float]:
        return {"area_mm2": area, "diameter_mm": max(math.sqrt(area / 2), 1), "fy_mpa": fy}

    depth, spacing, stirrups = beam.depth_mm or d / 0.9, d / 2, None
    if beam.stirrups and beam.stirrup_ratio:
        leg = beam.stirrup_ratio * beam.width_mm * spacing / 2
        stirrups = bar(leg, beam.stirrups.fy_mpa) | {"spacing_mm": spacing}
    layer = bar(steel.area_mm2 / 3, steel.fy_mpa or 500) | {"count": 3, "inset_mm": depth - d}
    # Too small to add strength, they give the truss equations a top chord.
    hangers = layer | bar(steel.area_mm2 / 300, layer["fy_mpa"])
    return MEMBER.parse(
        {
            "type": "frame_beam",
            "width_mm": beam.width_mm,
            "depth_mm": depth,
            "cover_mm": 0,
            "fc_mpa": beam.fc_mpa,
            "top_bars": [hangers],
            "bottom_bars": [layer],
            "stirrups": stirrups,
            "shear_span_mm": beam.load.shear_span_mm,
        }
    )
