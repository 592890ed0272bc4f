"""The specimens of one calibration: who is in, who is out and why, and their programmes."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..base.problems import InputError
from ..base.schema import Notice
from ..members import Beam, FailureMode
from ..methods.descriptions import TestedRange
from ..specimens import content
from ..specimens.model import Specimen
from .labelling import label_by_rule
from .results import Grouping, LeftOut

T = TypeVar("T")
Mask = NDArray[np.bool_]

MOST_FOLDS = 20
_REASONS_SHOWN = 3


class Entry(NamedTuple):
    """A specimen, and which of Kim's rules gave its failure mode, if one did."""

    id: str
    type: str
    programme: str | None
    peak_kn: float | None
    failure_mode: FailureMode | None
    rule: int | None
    given: Specimen | str
    """Without a rule's label, which is a result. As JSON it takes a tenth of the memory."""

    @property
    def specimen(self) -> Specimen:
        specimen = content.load(self.given) if isinstance(self.given, str) else self.given
        if self.rule is None:
            return specimen
        test = specimen.test.model_copy(update={"failure_mode": self.failure_mode})
        return specimen.model_copy(update={"test": test})

    def given_json(self) -> str:
        return self.given if isinstance(self.given, str) else content.dump(self.given)

    def row(self) -> dict[str, Any]:
        """The fields of a `SpecimenRow`."""
        return {
            "id": self.id,
            "programme": self.programme,
            "failure_mode": self.failure_mode,
            "labelled_by_rule": self.rule,
        }

    def peak(self) -> float:
        if self.peak_kn is None:
            raise InputError("needs_peak", "test.peak_shear_kn", "It has no `test.peak_shear_kn`.")
        return self.peak_kn

    def left_out(self, reason: Notice) -> LeftOut:
        return LeftOut(id=self.id, code=reason.code, message=reason.message)


def enter(specimens: Iterable[Specimen], label_modes: bool = False) -> Iterator[Entry]:
    for number, specimen in enumerate(specimens, 1):
        test = specimen.test
        mode, rule = test.failure_mode, None
        if label_modes and mode is None and not isinstance(specimen, Beam):
            mode, rule = label_by_rule(test) or (None, None)
        name = specimen.id or str(number)
        yield Entry(name, specimen.type, test.programme, test.peak_shear_kn, mode, rule, specimen)


def sift(
    entries: Iterable[Entry], measure: Callable[[Entry], T]
) -> tuple[list[Entry], list[T], list[LeftOut]]:
    """The entries that `measure` takes, what it gives for them, and those that it refuses."""
    used, values, left_out = [], [], []
    for entry in entries:
        try:
            values.append(measure(entry))
            used.append(entry)
        except InputError as error:
            left_out.append(entry.left_out(error.errors[0]))
    return used, values, left_out


def too_few(count: int, least: int, purpose: str, left_out: Sequence[LeftOut]) -> InputError:
    message = f"{purpose} needs at least {least} usable specimens, but has {count}."
    example = {each.code: each for each in left_out}
    for code, times in Counter(each.code for each in left_out).most_common(_REASONS_SHOWN):
        message += f" {times} left out, such as {example[code].id}: {example[code].message}"
    if not left_out:
        message += " Import more, or widen `where`."
    return InputError("too_few_specimens", "dataset", message)


def degenerate(message: str) -> InputError:
    return InputError("degenerate_specimens", "dataset", message)


class Groups(NamedTuple):
    """Specimens that stay together when resampled or held out, numbered from zero."""

    of: NDArray[np.intp]
    size: int
    by: Grouping

    def folds(self) -> list[Mask]:
        """Each group by itself; past `MOST_FOLDS` they are dealt in turn, to keep time linear."""
        count = min(self.size, MOST_FOLDS)
        return [self.of % count == fold for fold in range(count)]


def groups_of(entries: Sequence[Entry], least_programmes: int = 2) -> Groups:
    """Programmes if there are enough, else specimens. One without a programme stands alone."""
    programmes = [entry.programme for entry in entries]
    number = {name: index for index, name in enumerate(sorted(set(filter(None, programmes))))}
    if len(number) < least_programmes:
        return Groups(np.arange(len(entries)), len(entries), "specimen")
    of = np.array([number.get(name or "", -1) for name in programmes], dtype=np.intp)
    alone = np.flatnonzero(of < 0)
    of[alone] = len(number) + np.arange(len(alone))
    return Groups(of, len(number) + len(alone), "programme")


def holding_out_warnings(entries: Sequence[Entry], groups: Groups) -> list[Notice]:
    unnamed = sum(entry.programme is None for entry in entries)
    if groups.by == "specimen":
        cause = "Fewer than two programmes are named, so specimens are held out instead."
    elif unnamed:
        cause = f"{unnamed} specimens name no programme, and each is held out as one of its own."
    else:
        return []
    message = f"{cause} Tests of one programme resemble each other: the true error is larger."
    return [Notice(code="programmes_unknown", field="test.programme", message=message)]


def columns_of(rows: Sequence[dict[str, float]]) -> dict[str, NDArray[np.float64]]:
    """Each variable as an array, with NaN where a specimen lacks it."""
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: np.array([row.get(name, np.nan) for row in rows]) for name in names}


def ranges_of(rows: Sequence[dict[str, float]]) -> dict[str, TestedRange]:
    return {
        name: TestedRange(min=np.nanmin(values), max=np.nanmax(values))
        for name, values in columns_of(rows).items()
    }
