"""A file never gives a different number without a word."""

import random

import pytest

from app.base.problems import ProblemError
from app.files.building import read_building
from tests.files.samples import workbook

# Each unit in the first of its kind.
UNITS = {
    "mm": {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, "ft": 304.8},
    "mpa": {"MPa": 1, "N/mm2": 1, "psi": 0.006894757293, "ksi": 6.894757293, "kgf/cm2": 0.0980665},
    "kn": {"kN": 1, "N": 0.001, "MN": 1000, "tf": 9.80665, "kip": 4.448221615},
    "knm": {"kN-m": 1, "N-mm": 1e-6, "tf-m": 9.80665, "kip-ft": 1.355817948, "kip-in": 0.112984829},
}
MEMBERS = {
    "width_mm": (300, 900),
    "depth_mm": (300, 900),
    "shear_span_mm": (900, 3000),
    "fc_mpa": (21, 60),
}
CASES = {"axial_load_kn": (150, 3000), "shear_kn": (10, 400), "moment_knm": (10, 900)}
ALWAYS_READ = ("header", "cells", "above", "below")
PLACES = (*ALWAYS_READ, "labels", "title", "note", "nowhere")


def block(rng, ranges, texts, place):
    """A header and a row, with the units in `place`; the row's true values; whether any differs."""
    truth = {path: rng.uniform(*bounds) for path, bounds in ranges.items()}
    unit_of = {ending: rng.choice([*units]) for ending, units in UNITS.items()}
    columns, differs = [(header, "", header, cell) for header, cell in texts.items()], False
    is_path = place not in ("header", "nowhere") and rng.random() < 0.5
    for path, value in truth.items():
        stem, ending = path.rsplit("_", 1)
        unit = unit_of[ending]
        size = UNITS[ending][unit]
        differs |= size != 1
        header = f"{stem} ({unit})" if place == "header" else path if is_path else stem
        cell = f"{value / size:.9f} {unit}" if place == "cells" else value / size
        columns.append((header, unit, f"Value [{unit}]", cell))
    rng.shuffle(columns)
    header, units, labels, row = map(list, zip(*columns, strict=True))
    sentence = f"Units: {', '.join(dict.fromkeys(filter(None, units)))}"
    sentence = sentence.split(", ") if rng.random() < 0.5 else [sentence]
    above = {"above": [units], "labels": [labels], "title": [sentence]}.get(place, [])
    rows = [*above, header, *[units] * (place == "below"), row, *[sentence] * (place == "note")]
    return rows, truth, differs


def saved(rng, rows):
    delimiter = rng.choice([",", ";", "\t", "xlsx"])
    if delimiter == "xlsx":
        return workbook(rows)
    mark = rng.choice(".,") if delimiter != "," else "."

    def cell(value):
        text = f"{value:.9f}" if isinstance(value, float) else value
        return f'"{text}"' if "," in text else text.replace(".", mark)

    lines = (delimiter.join(map(cell, row)) + rng.choice(["\n", "\r\n", "\n\n"]) for row in rows)
    return "".join(lines).encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))


def values_read(rng, table, rows):
    if table == "members":
        building = read_building(saved(rng, rows))
        found = {each.member.id: dict(each.member) for each in building if hasattr(each, "member")}
        return found, building.warnings
    members = b"id,type,width_mm,depth_mm,fc_mpa\nC1,rectangular,600,600,27"
    building = read_building(members, [saved(rng, rows)])
    cases = next(iter(building)).cases
    found = {
        name: dict(
            zip(
                ("axial_load_kn", "moment_knm", "", "shear_kn"),
                cases.numbers[7 * index :],
                strict=False,
            )
        )
        for index, name in enumerate(cases.names)
        if index not in cases.unreadable
    }
    return found, building.warnings


@pytest.mark.parametrize("table", ["members", "cases"])
@pytest.mark.parametrize("place", PLACES)
def test_a_value_is_read_rightly_and_its_conversion_said_or_else_refused(table, place):
    read = 0
    for seed in range(40):
        rng = random.Random(f"{table} {place} {seed}")
        rows, truths = [], {}
        for name in ["A", "B"][: rng.choice([1, 2])]:
            texts = (
                {"id": name, "type": "rectangular"}
                if table == "members"
                else {"member": "C1", "name": name}
            )
            more, *truths[name] = block(rng, MEMBERS if table == "members" else CASES, texts, place)
            rows += more
        try:
            found, warnings = values_read(rng, table, rows)
        except ProblemError:
            assert place not in ALWAYS_READ, (seed, rows)
            continue
        for name in found.keys() & truths.keys():
            truth, differs = truths[name]
            assert {path: found[name][path] for path in truth} == pytest.approx(truth, rel=1e-6), (
                seed,
                rows,
            )
            assert not differs or "units_converted" in [each.code for each in warnings], seed
        assert place not in ALWAYS_READ or found.keys() >= truths.keys(), (seed, rows)
        read += found.keys() >= truths.keys()
    assert (read == 0) == (place == "nowhere")
