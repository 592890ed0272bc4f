"""Each specimen's estimate from a fit that never saw its programme."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from ...base.problems import InputError
from ...estimates.estimate import estimate
from ...estimates.model import Estimator, Family
from ...estimates.modes import likeliest_mode
from ...estimates.results import BestEstimate, Probabilities
from ...estimates.scope import FAMILY_OF
from ...members import FailureMode
from ...specimens.model import Specimen
from ..results import LeftOut
from ..sample import degenerate, enter, groups_of, sift, too_few
from ..statistics import varies
from .fit import Case, case_of, fit_family

LEAST_SPECIMENS = 15
LEAST_PROGRAMMES = 3
LEAST_DIFFERENT_MEMBERS = 5
# Folds × specimens. Past it, programmes share folds, so that time grows only linearly.
_MOST_WORK = 150_000
_LEAST_FOLDS = 5


class HeldOut(NamedTuple):
    specimen: Specimen
    estimate: BestEstimate
    # These two are None where there are no probabilities.
    probabilities: Probabilities | None
    mode: FailureMode | None


def held_out(specimens: Sequence[Specimen]) -> list[HeldOut]:
    """In the order given, less any that a fit leaves out."""
    families, _ = usable_families(specimens)
    found = {id(each.specimen): each for cases in families for each in cross_validate(cases)}
    return [found[id(specimen)] for specimen in specimens if id(specimen) in found]


def usable_families(specimens: Sequence[Specimen]) -> tuple[list[list[Case]], list[LeftOut]]:
    """The columns and the beams, where each are enough for a fit; `InputError` if neither are."""
    _, cases, left_out = sift(enter(specimens), case_of)
    by_family: dict[Family, list[Case]] = {}
    for case in cases:
        by_family.setdefault(FAMILY_OF[case.group], []).append(case)
    families, refusals = [], []
    for family, own in sorted(by_family.items(), key=lambda each: -len(each[1])):
        if refusal := _refusal(family, own, left_out):
            refusals.append((refusal.errors[0], own))
        else:
            families.append(own)
    if not families:
        if refusals:
            raise InputError.of([reason for reason, _ in refusals])
        raise too_few(0, LEAST_SPECIMENS, "A best estimate", left_out)
    for reason, own in refusals:
        left_out += [case.entry.left_out(reason) for case in own]
    return families, left_out


def _refusal(family: Family, cases: list[Case], left_out: list[LeftOut]) -> InputError | None:
    purpose = f"A best estimate for {family}"
    if len(cases) < LEAST_SPECIMENS:
        return too_few(len(cases), LEAST_SPECIMENS, purpose, left_out)
    named = {case.entry.programme for case in cases} - {None}
    if len(named) < LEAST_PROGRAMMES:
        message = (
            f"{purpose} needs at least {LEAST_PROGRAMMES} test programmes, but has {len(named)}: "
            "its interval comes from holding each out in turn. Name them in `test.programme`."
        )
        return InputError("too_few_programmes", "dataset", message)
    different = len({case.mechanics for case in cases})
    if different < LEAST_DIFFERENT_MEMBERS:
        return degenerate(
            f"{purpose} needs at least {LEAST_DIFFERENT_MEMBERS} different members, "
            f"but these are repeats of {different}."
        )
    if not varies(np.array([case.peak_kn for case in cases])):
        return degenerate(f"{purpose} needs results that differ, but all have the same peak.")
    return None


def cross_validate(cases: Sequence[Case], most_folds: int | None = None) -> list[HeldOut]:
    """Strength, interval and probabilities are all fitted again in each fold."""
    programmes = groups_of([case.entry for case in cases])
    count = min(programmes.size, most_folds or max(_MOST_WORK // len(cases), _LEAST_FOLDS))
    found = {}
    for fold in range(count):
        out = programmes.of % count == fold
        coefficients = fit_family(list(compress(cases, ~out)), programmes.of[~out])
        estimator = Estimator(id="held-out", coefficients=coefficients)
        for index in np.flatnonzero(out).tolist():
            specimen = cases[index].entry.specimen
            strength, chances = estimate(specimen, estimator)
            mode = likeliest_mode(chances) if chances else None
            found[index] = HeldOut(specimen, strength, chances, mode)
    return [found[index] for index in range(len(cases))]
