"""Each method's accuracy on named sets of tests, and the manual's table of it."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from app.calibration.statistics import scatter
from app.members import Beam, FilledTube
from app.methods.catalogue import METHODS, default_ids
from app.methods.measured import MeasuredAccuracy

from ..markdown import markdown_table
from .sample import CAPACITY, CREDITS, Test

_LEAST_TESTS = 10
# A method that takes less than this share of a set is not compared with the others on it.
_FULL_COVERAGE = 0.9


class Subset(NamedTuple):
    title: str
    tables: tuple[str, ...]
    quantities: tuple[str, ...]
    holds: Callable[[Test], bool] = lambda _: True
    as_frame_beams: bool = False
    in_manual: bool = True
    # All of one table, and so comparable with the best estimate's figures for that table.
    is_whole: bool = False

    def of(self, tests: Sequence[Test]) -> list[Test]:
        return [
            each
            for each in tests
            if each.table in self.tables
            and (each.member.type == "frame_beam") == self.as_frame_beams
            and self.holds(each)
        ]


def _whole(title: str, table: str, *quantities: str) -> Subset:
    return Subset(title, (table,), quantities, is_whole=True)


def _by_mode(shape: str) -> list[Subset]:
    table = f"columns-{shape}"

    def failed(mode: str, *quantities: str) -> Subset:
        title = f"{shape.capitalize()} columns that failed in {mode.replace('_', '-')}"
        in_manual = mode != "flexure_shear"
        return Subset(title, (table,), quantities, lambda each: each.mode == mode, False, in_manual)

    return [
        _whole(f"All {shape} columns", table, "combined"),
        failed("flexure", "flexure"),
        failed("flexure_shear", "flexure"),
        failed("shear", "shear", "combined"),
    ]


def _tubes(shape: str) -> Subset:
    def holds(test: Test) -> bool:
        return isinstance(test.member, FilledTube) and test.member.steel.shape == f"{shape}_tube"

    return Subset(f"Filled {shape} tubes in bending", ("tubes-bending",), ("flexure",), holds)


def _is_plain(test: Test) -> bool:
    beam = test.member
    assert isinstance(beam, Beam)
    has_web_bars = beam.web_bars and beam.web_bars.ratio
    return beam.fc_mpa <= 40 and not beam.stirrup_ratio and not has_web_bars


def _has_stirrups(test: Test) -> bool:
    return test.variables["stirrup_ratio"] > 0


_ACI = ("columns-aci369",)
_SHEARED_BEAMS = ("beams-slender", "beams-slender-more", "beams-stirrups", "beams-deep")
SUBSETS = (
    *_by_mode("circular"),
    *_by_mode("rectangular"),
    _whole("ACI 369 columns", "columns-aci369", "combined"),
    Subset("ACI 369 columns that yielded", _ACI, ("flexure",), in_manual=False),
    Subset("ACI 369 columns that failed in shear", _ACI, ("shear",), in_manual=False),
    _whole("Short columns, capped by flexure", "columns-short", "shear", "combined"),
    _whole("All slender beams", "beams-slender", "shear"),
    _whole("Further slender beams", "beams-slender-more", "shear"),
    _whole("Slender beams with stirrups", "beams-stirrups", "shear"),
    _whole("All deep beams", "beams-deep", "shear"),
    _whole("Beams that failed in flexure", "beams-flexure", "flexure"),
    Subset(
        "Beams without web steel, fc up to 40 MPa",
        ("beams-slender", "beams-deep"),
        ("shear",),
        _is_plain,
        in_manual=False,
    ),
    Subset("As frame beams, with stirrups", _SHEARED_BEAMS, ("shear",), _has_stirrups, True),
    Subset(
        "As frame beams, without stirrups",
        _SHEARED_BEAMS,
        ("shear",),
        lambda each: not _has_stirrups(each),
        as_frame_beams=True,
    ),
    Subset(
        "As frame beams, in flexure",
        ("beams-flexure",),
        ("flexure",),
        as_frame_beams=True,
        in_manual=False,
    ),
    _tubes("circular"),
    _tubes("square"),
)


def accuracy_on(title: str, tests: Sequence[Test], method_id: str) -> MeasuredAccuracy | None:
    """None if the method takes too few of the tests."""
    taken = [each for each in tests if method_id in each.ratios]
    if len(taken) < _LEAST_TESTS:
        return None
    found = scatter(np.array([each.ratios[method_id] for each in taken]))
    credits = (part for each in taken for part in CREDITS[each.table].split("; "))
    return MeasuredAccuracy(
        **{name: round(value, 3) for name, value in found},
        tests=title,
        members=sorted({each.member.type for each in taken}),
        credit="; ".join(dict.fromkeys(credits)),
    )


def _by_method(subset: Subset, tests: Sequence[Test]) -> dict[str, MeasuredAccuracy]:
    ids = [each.id for each in METHODS.values() if each.quantity in subset.quantities]
    return {each: found for each in ids if (found := accuracy_on(subset.title, tests, each))}


def measure_methods(tests: Sequence[Test]) -> dict[str, list[MeasuredAccuracy]]:
    measured: dict[str, list[MeasuredAccuracy]] = {each: [] for each in sorted(METHODS)}
    for subset in SUBSETS:
        for method_id, found in _by_method(subset, subset.of(tests)).items():
            measured[method_id].append(found)
    return measured


def accuracy_table(tests: Sequence[Test], held_out: Mapping[str, Mapping[str, float]]) -> str:
    """`held_out` has the best estimate's figures, by table."""
    header = ("Tests", "n", "Default", "Least scatter", "Best estimate", "Below p05", "p95/p05")
    return markdown_table(
        header, (_row(each, each.of(tests), held_out) for each in SUBSETS if each.in_manual)
    )


def _row(
    subset: Subset, tests: Sequence[Test], held_out: Mapping[str, Mapping[str, float]]
) -> list[object]:
    def cell(method_id: str) -> str:
        found = accuracy_on(subset.title, tests, method_id)
        assert found is not None
        return f"`{method_id}` {found.mean:.2f}/{found.cov:.3f}"

    flexure, shear = default_ids(tests[0].member)
    if subset.quantities == ("combined",):
        published = [cell(CAPACITY), ""]
    else:
        default = flexure if "flexure" in subset.quantities else shear
        rivals = _by_method(subset, tests)
        full = (each for each in rivals if rivals[each].n >= _FULL_COVERAGE * len(tests))
        closest = min(full, key=lambda each: (rivals[each].cov, abs(rivals[each].mean - 1)))
        published = [cell(default), "Same" if closest == default else cell(closest)]
    estimated = ["", "", ""]
    if best := subset.is_whole and held_out.get(subset.tables[0]):
        estimated = [
            f"{best['mean']:.2f}/{best['cov']:.3f}",
            f"{best['below_p05']:.1%}",
            f"{best['median_p95_over_p05']:.2f}",
        ]
    return [subset.title.replace(" that failed in", " in"), len(tests), *published, *estimated]
