"""One member's load cases, as arrays in kN and kN·m."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.schema import Notice
from ..members import FrameBeam, Polygon
from .building import UNREAD, CaseList
from .members import BuildingMember

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

OWN_CASE = "demand"

_NO_AXIAL_LOAD = Notice(
    code="missing",
    field="axial_load_kn",
    message="A column's own `demand` needs its `axial_load_kn`. Send 0 for none.",
)
_HALF_A_DEMAND = Notice(
    code="missing",
    field="demand",
    message="Give the `demand` both a moment and a shear, or give the member a `shear_span_mm`.",
)
_DEMAND_COMPLETED = Notice(
    code="demand_completed",
    field="demand",
    message="The `demand` lacks its moment or its shear, which is taken from `shear_span_mm`.",
)
_AXIAL_LOAD_UNUSED = Notice(
    code="axial_load_unused",
    field="axial_load_kn",
    message="The member's own axial load lies outside those of its cases, and is not checked.",
)


class Cases(NamedTuple):
    """Those that could be read."""

    names: list[str]
    axial: Floats
    moment: Floats
    cross_moment: Floats
    shear: Floats
    cross_shear: Floats
    torsion: Floats
    hinge: Mask

    def shear_spans(self, moment: Floats, shear: Floats, least: float | None) -> Floats:
        """M/Q in mm, from the greatest of each among the cases of one name. Inf if unknown."""
        numbers: dict[str, int] = {}
        groups = np.array([numbers.setdefault(name, len(numbers)) for name in self.names])
        moments, shears = np.zeros((2, len(numbers)))
        np.maximum.at(moments, groups, abs(moment))
        np.maximum.at(shears, groups, abs(shear))
        spans = np.where(moments > 0, 1e3 * moments / shears, 0.0 if least else np.inf)
        by_case: Floats = np.maximum(spans, least or 0.0)[groups]
        return by_case


def readable_cases(listed: CaseList) -> tuple[Cases, NDArray[np.intp]]:
    """With the place of each among all that are listed."""
    is_read = np.ones(len(listed.names), bool)
    is_read[list(listed.unreadable)] = False
    (places,) = is_read.nonzero()
    columns = np.array(listed.numbers).reshape(-1, len(UNREAD))[places].T.copy()
    names = [listed.names[each] for each in places] if listed.unreadable else listed.names
    axial, moment, cross_moment, shear, cross_shear, torsion, hinge = columns
    return Cases(names, axial, moment, cross_moment, shear, cross_shear, torsion, hinge > 0), places


def with_own_case(member: BuildingMember, listed: CaseList) -> CaseList:
    """The member's own `demand` and axial load come last."""
    demand, span = member.demand, member.given_span
    has_axial_load = "axial_load_kn" in member.model_fields_set
    if demand is None and not member.axial_load_kn:
        return listed
    listed = listed.copy()
    if demand is None:
        loads = listed.numbers[:: len(UNREAD)]
        if loads and not min(loads) <= member.axial_load_kn <= max(loads):
            listed.warnings.append(_AXIAL_LOAD_UNUSED)
        return listed

    moment, shear = demand.moment_knm, demand.shear_kn
    errors = [] if has_axial_load or isinstance(member, FrameBeam) else [_NO_AXIAL_LOAD]
    if isinstance(member, Polygon) and shear is None:
        shear = 0.0
    if moment is None or shear is None:
        if span is None:
            errors.append(_HALF_A_DEMAND)
        else:
            listed.warnings.append(_DEMAND_COMPLETED)
            is_hogging = isinstance(member, FrameBeam) and member.options.bending == "hogging"
            if moment is None:
                moment = abs(shear or 0.0) * span / 1e3 * (-1 if is_hogging else 1)
            else:
                shear = abs(moment) * 1e3 / span
    if errors:
        listed.unreadable[len(listed.names)] = errors
    listed.append(OWN_CASE, None, (member.axial_load_kn, moment or 0, 0, shear or 0, 0, 0, 0))
    return listed
