"""What a set of tests covers: ranges and histograms of each variable, by failure mode."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import get_args

import numpy as np

from ..base.schema import Result
from ..members import MemberType
from ..methods.variables import VARIABLES
from .filters import QUANTITIES, ReportedMode, quantities, reported_mode
from .model import Specimen

DEFAULT_BINS = 10
MAX_BINS = 100
_ROUND_WIDTHS = (1, 2, 2.5, 5, 10)
# A ratio that is 2.5 on paper may be 2.4999999999999996 here, and still belongs above that edge.
_ROUNDING = 1e-9


class Spread(Result):
    """The values of one variable, among the specimens that have it."""

    n: int
    """How many specimens."""
    min: float
    """The least value."""
    max: float
    """The greatest value."""
    mean: float
    """The mean value."""
    median: float
    """The middle value."""
    counts: list[int]
    """The histogram: how many lie in each of the variable's bins."""


class VariableSummary(Spread):
    description: str
    """What the variable is."""
    bin_edges: list[float]
    """Shared by all failure modes. A bin holds its lower edge; the last holds its upper too."""
    by_failure_mode: dict[ReportedMode, Spread]
    """The same figures for each reported mode."""


class Coverage(Result):
    specimen_count: int
    """How many specimens were selected."""
    programme_count: int
    """How many test programmes they name."""
    types: dict[MemberType, int]
    """Counts by member type."""
    failure_modes: dict[ReportedMode, int]
    """Counts by reported failure mode."""
    variables: dict[str, VariableSummary]
    """By the names that filters take."""


def summarise(specimens: Iterable[Specimen], bins: int = DEFAULT_BINS) -> Coverage:
    """Histograms get round edges, and about `bins` bins."""
    types: Counter[MemberType] = Counter()
    modes: dict[ReportedMode, int] = dict.fromkeys(get_args(ReportedMode), 0)
    programmes = set()
    values: dict[str, dict[ReportedMode, list[float]]] = defaultdict(lambda: defaultdict(list))
    for specimen in specimens:
        mode = reported_mode(specimen)
        types[specimen.type] += 1
        modes[mode] += 1
        programmes.add(specimen.test.programme)
        for name, value in quantities(specimen).items():
            values[name][mode].append(value)
    return Coverage(
        specimen_count=types.total(),
        programme_count=len(programmes - {None}),
        types=types,
        failure_modes={mode: count for mode, count in modes.items() if count},
        variables={
            name: _variable(name, values[name], bins) for name in QUANTITIES if name in values
        },
    )


def _variable(name: str, by_mode: dict[ReportedMode, list[float]], bins: int) -> VariableSummary:
    everything = list(chain.from_iterable(by_mode.values()))
    edges = _round_edges(min(everything), max(everything), bins)
    modes = [mode for mode in get_args(ReportedMode) if mode in by_mode]
    return VariableSummary(
        **dict(_spread(everything, edges)),
        description=VARIABLES[name][0] if name in VARIABLES else "The measured peak shear",
        bin_edges=edges,
        by_failure_mode={mode: _spread(by_mode[mode], edges) for mode in modes},
    )


def _round_edges(least: float, most: float, bins: int) -> list[float]:
    is_constant = math.isclose(least, most, rel_tol=1e-6, abs_tol=_ROUNDING)
    rough = (max(abs(most), 1e-3) if is_constant else most - least) / bins
    power = 10.0 ** math.floor(math.log10(rough))
    width = next(each * power for each in _ROUND_WIDTHS if each * power >= rough * (1 - _ROUNDING))
    first = math.floor(least / width + _ROUNDING)
    last = max(math.ceil(most / width - _ROUNDING), first + 1)
    return [float(f"{step * width:.12g}") for step in range(first, last + 1)]


def _spread(values: list[float], edges: list[float]) -> Spread:
    array, count = np.array(values), len(edges) - 1
    places = np.searchsorted(edges, array + _ROUNDING * (edges[1] - edges[0]), side="right") - 1
    return Spread(
        n=len(values),
        min=float(array.min()),
        max=float(array.max()),
        mean=float(array.mean()),
        median=float(np.median(array)),
        counts=np.bincount(places.clip(0, count - 1), minlength=count).tolist(),
    )
