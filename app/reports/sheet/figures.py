"""The plots on a sheet. One that the member cannot have is left out."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ...assessment.interaction import method_interaction
from ...assessment.moment_curvature import MomentCurvatureRequest, moment_curvature
from ...assessment.results import Assessment
from ...base.problems import InputError
from ...hysteresis.model import HysteresisModel
from ...hysteresis.simulation import SimulationRequest, simulate
from ...hysteresis.spring import sides
from ...members import Beam, Column, FrameBeam, Member
from ...members.beams import PointLoad, SeveralLoads
from ...methods.evaluation import evaluate
from ...methods.method import Method
from ..plots.curves import interaction_plot, moment_curvature_plot
from ..plots.figure import HALF, WIDE
from ..plots.loops import simulation_plot
from ..plots.strengths import sweep_plot

_POINTS = 61
_SPAN_FACTORS = np.geomspace(0.5, 2, _POINTS).tolist()
_LOOP_AMPLITUDES = 6
_UNTESTED = "Parts of the curves may lie outside the methods' tested ranges."
_OTHER_SPANS = f"The same section on shorter and longer spans. {_UNTESTED}"


class Figure(NamedTuple):
    svg: Markup
    caption: str


def curve_figures(member: Member, assessment: Assessment, used: Sequence[Method]) -> list[Figure]:
    """`used` holds the flexure method, if there is a flexural strength, and the shear method."""
    if isinstance(member, Beam):
        return [_against_span(member, assessment, used)]
    if member.type == "frame_beam":
        return [_against_shear_span(member, assessment, used)]
    return list(_column_figures(member, assessment, *used))


def loop_peaks(model: HysteresisModel) -> list[float]:
    """Each side goes to its own end: a beam's two may differ many times over."""
    push, pull = (abs(side[-1].displacement_mm) for side in sides(model))
    shares = np.linspace(0, 1, _LOOP_AMPLITUDES + 1)[1:].tolist()
    return [share * end for share in shares for end in (push, -pull)]


def loop_figure(model: HysteresisModel) -> Figure:
    swings = pairwise([0, *loop_peaks(model), 0])
    path = np.concatenate([np.linspace(*swing, _POINTS) for swing in swings])
    loops = simulate(SimulationRequest(model=model, displacement_mm=path.tolist()))
    caption = "The skeleton, and one cycle at each of six amplitudes."
    return Figure(Markup(simulation_plot(loops, model, HALF)), caption)


def _column_figures(
    column: Column, assessment: Assessment, flexure: Method, shear: Method
) -> Iterator[Figure]:
    combined = shear.quantity == "combined"
    method = shear if combined else flexure
    with suppress(InputError):
        curve = method_interaction(column, method.id, _POINTS)
        if combined:
            svg = interaction_plot(curve, column.axial_load_kn, HALF)
            caption = f"Interaction by {shear.title}, with the curve of each part on its own."
        else:
            loads = curve.axial_load_kn
            columns = [column.model_copy(update={"axial_load_kn": load}) for load in loads]
            strengths = {"flexure": curve.shear_kn, "shear": _strengths(shear, columns)}
            own = column.axial_load_kn, assessment.capacity.shear_kn
            svg = sweep_plot(("Axial load (kN)", "Shear force (kN)"), loads, strengths, own, HALF)
            caption = f"Strength against axial load; the lower curve governs. {_UNTESTED}"
        yield Figure(Markup(svg), caption)
    with suppress(InputError):
        bending = moment_curvature(MomentCurvatureRequest(member=column))
        caption = (
            "Moment-curvature under this axial load, by section analysis with Sakino-Sun concrete."
        )
        if flexure.id != "fiber":
            caption += " It is a separate analysis, whose peak is not the strength above."
        yield Figure(Markup(moment_curvature_plot(bending, HALF)), caption)


def _against_span(beam: Beam, assessment: Assessment, used: Sequence[Method]) -> Figure:
    load = beam.load
    name, label = "span_mm", "Span (mm)"
    if isinstance(load, PointLoad):
        name, label = "shear_span_mm", "Shear span (mm)"
    span, beams = getattr(load, name), []
    for factor in _SPAN_FACTORS:
        changes = {name: factor * span}
        if isinstance(load, SeveralLoads):
            changes["points"] = [
                each.model_copy(update={"position_mm": factor * each.position_mm})
                for each in load.points
            ]
        beams.append(beam.model_copy(update={"load": load.model_copy(update=changes)}))
    svg = sweep_plot(
        (label, "Support reaction (kN)"),
        [factor * span for factor in _SPAN_FACTORS],
        {method.quantity: _strengths(method, beams) for method in used},
        (span, assessment.capacity.shear_kn),
        WIDE,
    )
    return Figure(Markup(svg), _OTHER_SPANS)


def _against_shear_span(beam: FrameBeam, assessment: Assessment, used: Sequence[Method]) -> Figure:
    spans = [factor * beam.shear_span_mm for factor in _SPAN_FACTORS]
    beams = [beam.model_copy(update={"shear_span_mm": span}) for span in spans]
    svg = sweep_plot(
        ("Shear span (mm)", "Shear force (kN)"),
        spans,
        {method.quantity: _strengths(method, beams) for method in used},
        (beam.shear_span_mm, assessment.capacity.shear_kn),
        WIDE,
    )
    return Figure(Markup(svg), _OTHER_SPANS)


def _strengths(method: Method, members: Sequence[Member]) -> list[float]:
    strengths = [math.nan] * len(members)
    for index, member in enumerate(members):
        with suppress(InputError):
            strengths[index] = evaluate(method, member).shear_kn
    return strengths
