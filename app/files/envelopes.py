"""Turns a force table's rows into load cases. An envelope's `Max` and `Min` are not concurrent."""

import re
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

from ..base.schema import Notice
from .fields import key
from .records import Record

_EXTREMES = ("max", "min")
# Until version 17, ETABS wrote the step after the case's name.
_STEP_IN_NAME = re.compile(r"(.+) (Max|Min)")
_OF_LATER_VERSIONS = ("case_type", "step_type")
_SECTION = ("member", "storey", "name", "station", "location")
_COMBINED = {
    "axial_tension_kn": "P",
    "axial_load_kn": "N",
    "cross_moment_knm": "M2",
    "moment_knm": "M3",
}
_GREATEST = ("shear_kn", "cross_shear_kn", "torsion_knm")


def combine_envelopes(records: Iterable[Record]) -> Iterator[Record]:
    """Each pair of rows gives every combination of its extremes, marked `is_envelope`."""
    # Where two elements meet, a station has two rows of each kind, in the same order.
    waiting: defaultdict[tuple[object, ...], deque[Record]] = defaultdict(deque)
    for record in records:
        name, step = _name_and_step(record)
        if step not in _EXTREMES or record.errors:
            yield record
            continue
        section = (name, *(record.data.get(each) for each in _SECTION if each != "name"))
        others = waiting[section]
        if others and _name_and_step(others[0])[1] != step:
            yield from _combinations(others.popleft(), record, name)
        else:
            others.append(record)
        if not others:
            del waiting[section]
    for others in waiting.values():
        for record in others:
            yield from _alone(record)


def _name_and_step(record: Record) -> tuple[str | None, str]:
    data = record.data
    name = data.get("name")
    is_old = "from_program" in data and record.index_of.keys().isdisjoint(_OF_LATER_VERSIONS)
    if is_old and (found := _STEP_IN_NAME.fullmatch(name or "")):
        return found[1], found[2].lower()
    return name, data.get("step_type", "").casefold()


def _combinations(one: Record, other: Record, name: str | None) -> Iterator[Record]:
    shared = {**one.data, "name": name, "is_envelope": True}
    for path in _GREATEST:
        shared[path] = max(one.data.get(path, 0.0), other.data.get(path, 0.0), key=abs)
    choices = []
    for path, symbol in _COMBINED.items():
        low, high = sorted((one.data.get(path, 0.0), other.data.get(path, 0.0)))
        if low != high:
            choices.append([(path, high, f"{symbol} max"), (path, low, f"{symbol} min")])
    for corner in product(*choices):
        values = {path: value for path, value, _ in corner}
        step = ", ".join(label for _, _, label in corner)
        yield replace(one, data={**shared, **values, "step_type": step})


def _alone(record: Record) -> Iterator[Record]:
    data = record.data
    if "respspec" in key(data.get("case_type", "")):
        # A response spectrum gives magnitudes.
        reverse = {path: -data[path] for path in _COMBINED if path in data}
        yield from _combinations(record, replace(record, data=data | reverse), data.get("name"))
        return
    yield record
    message = "An envelope needs a Max and a Min row, but this has no partner. Export both."
    yield replace(record, data={**data}, errors=[Notice(code="missing", message=message)])
