"""Turns the search's best candidate into a model with named points."""

import numpy as np

from ..model import SMALLEST_POINT, HysteresisModel, Skeleton, SkeletonPoint
from .parameters import COEFFICIENTS, POINTS
from .search import FROM_CRACKING, NO_SLIP, Candidate, Onset, Search

Side = dict[str, tuple[float, float]]

# M is the strongest of the three points after Y, wherever that falls.
_LATER_NAMES = (("M", "L", "K"), ("Y2", "M", "K"), ("Y2", "Y3", "M"))
_SLIP_POINT = "S"
_JUST_PAST = 1.001
_BASIS = "Fitted to a measured loop."


def model_of(search: Search, best: Candidate) -> HysteresisModel:
    corners = search.skeletons(best.values[None])[0, :, 1 : POINTS + 1]
    sides: list[Side] = []
    for side in corners:
        names = ("C", "Y", *_LATER_NAMES[side[2:, 1].argmax()])
        sides.append({name: (x, y) for name, (x, y) in zip(names, side.tolist(), strict=True)})
    alpha, beta, gamma = best.values[COEFFICIENTS].tolist()
    slips = best.onset is not NO_SLIP
    slip_from = _place_slip(sides, best.onset) if slips else None
    return HysteresisModel(
        skeleton=Skeleton(
            positive=_points(sides[0], 1),
            negative=None if search.mirrored else _points(sides[1], -1),
        ),
        alpha=alpha,
        beta=beta if slips else 0.0,
        gamma=gamma if slips else 1.0,
        slip_from=slip_from,
        basis=_BASIS,
    )


def _place_slip(sides: list[Side], onset: Onset) -> str:
    """The name of a point at the onset on both sides; one is added on the skeleton if need be."""
    if onset is FROM_CRACKING:
        return "C"
    gaps = list(zip(sides, onset.after, onset.before, strict=True))
    if all(at <= side["Y"][0] for side, at in zip(sides, onset.middle, strict=True)):
        return "Y"
    for name in list(sides[0])[1:]:
        if all(name in side and low <= side[name][0] < high for side, low, high in gaps):
            return name
    for side, middle in zip(sides, onset.middle.tolist(), strict=True):
        displacement, force = np.array(list(side.values())).T
        at = max(middle, _JUST_PAST * side["Y"][0])
        # Past the last point, S must keep a falling branch falling.
        fall = min((force[-1] - force[-2]) / (displacement[-1] - displacement[-2]), 0.0)
        beyond = max(at - displacement[-1], 0.0)
        side[_SLIP_POINT] = (at, float(np.interp(at, displacement, force) + fall * beyond))
    return _SLIP_POINT


def _points(side: Side, sign: int) -> list[SkeletonPoint]:
    points, last = [], 0.0
    for name, (displacement, force) in sorted(side.items(), key=lambda item: item[1]):
        last = max(displacement, last + 2 * SMALLEST_POINT)
        size = max(force, 2 * SMALLEST_POINT)
        points.append(SkeletonPoint(point=name, displacement_mm=sign * last, force_kn=sign * size))
    return points
