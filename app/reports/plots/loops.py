"""Hysteresis loops: a model's own, over a test, and in a time history."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from ...hysteresis.backbone import Backbone
from ...hysteresis.fitting import Fit
from ...hysteresis.ground_motion import GroundMotion
from ...hysteresis.model import HysteresisModel
from ...hysteresis.response import TimeHistory
from ...hysteresis.simulation import Simulation
from ...hysteresis.spring import forces, sides
from ..quantities import axis_label, number
from ..style import BLUE, MUTED, VERMILION
from .figure import (
    BILINEAR,
    FULL,
    GUIDE,
    Size,
    new_plot,
    shortened,
    with_warnings,
    zero_lines,
)
from .thinning import thin_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LOOP_AXES = axis_label("displacement_mm"), axis_label("force_kn")
_MOST_NAMED_POINTS = 8
# The skeleton is drawn this far beyond the loops, so that small loops still fill the plot.
_SKELETON_REACH = 1.5


def simulation_plot(simulation: Simulation, model: HysteresisModel, size: Size = FULL) -> str:
    note = f"{_coefficients(model)}; {number(simulation.energy_knm)} kN·m dissipated"
    note = with_warnings(note, simulation.warnings)
    with new_plot("Hysteresis loops", note, size, heading=size == FULL) as plot:
        axes = plot.axes(*_LOOP_AXES)
        path = thin_line(simulation.displacement_mm, simulation.force_kn)
        axes.plot(*path, color=BLUE, linewidth=1, label="Model")
        _skeleton(axes, model, path[0])
        plot.legend()
        return plot.svg()


def fit_plot(fit: Fit, displacement_mm: ArrayLike, force_kn: ArrayLike) -> str:
    """The model over the test, from which any offset is taken first."""
    offset = fit.offset
    displacement = np.asarray(displacement_mm, float) - offset.displacement_mm
    force = np.asarray(force_kn, float) - offset.force_kn
    note = f"{_coefficients(fit.model)}; loop error {fit.error:.3f}"
    if offset.displacement_mm or offset.force_kn:
        note += (
            f"\nDrawn without an offset of {number(offset.displacement_mm, 3)} mm and "
            f"{number(offset.force_kn, 3)} kN, which leaves {fit.error_without_offset:.3f}"
        )
    with new_plot("Fitted loops over the test", with_warnings(note, fit.warnings)) as plot:
        axes = plot.axes(*_LOOP_AXES)
        test = thin_line(displacement, force)
        axes.plot(*test, color=MUTED, alpha=0.5, linewidth=1.8, label="Test")
        fitted = thin_line(displacement, forces(fit.model, displacement))
        axes.plot(*fitted, color=BLUE, linewidth=0.9, label="Model")
        _skeleton(axes, fit.model, displacement)
        plot.legend()
        return plot.svg()


def backbone_plot(backbone: Backbone, displacement_mm: ArrayLike, force_kn: ArrayLike) -> str:
    loaded = backbone.sides()
    note = "\n".join(
        f"{name.capitalize()} side: yield at {number(side.bilinear.yield_displacement_mm, 3)} mm "
        f"and {number(side.bilinear.yield_force_kn)} kN, "
        f"ultimate at {number(side.bilinear.ultimate_displacement_mm, 3)} mm, "
        f"ductility {number(side.bilinear.ductility, 3)}"
        for name, side in loaded.items()
    )
    with new_plot("Backbone", with_warnings(note, backbone.warnings)) as plot:
        axes = plot.axes(*_LOOP_AXES)
        zero_lines(axes)
        for side in loaded.values():
            envelope = side.envelope.displacement_mm, side.envelope.force_kn
            axes.plot(*envelope, color=BLUE, label="Envelope", zorder=3)
            axes.plot(
                *zip(*side.bilinear.corners(), strict=True), label="Bilinear", zorder=4, **BILINEAR
            )
        displacement = np.asarray(displacement_mm, float) - backbone.offset_mm
        # A stray reading must not set the scale.
        has_strays = any(each.code == "stray_samples" for each in backbone.warnings)
        axes.margins(0.07)
        axes.autoscale_view()
        axes.autoscale(not has_strays)
        record = thin_line(displacement, force_kn)
        axes.plot(*record, color=MUTED, alpha=0.6, linewidth=0.7, label="Record")
        plot.legend()
        return plot.svg()


def time_history_plot(history: TimeHistory, model: HysteresisModel, motion: GroundMotion) -> str:
    note = f"Peak {number(history.peak_displacement_mm)} mm, ductility {history.ductility:.2f}"
    if history.residual_displacement_mm is not None:
        note += f", residual {number(round(history.residual_displacement_mm, 3), 3)} mm"
    if history.collapse_time_s is not None:
        note = f"Collapse at {number(history.collapse_time_s)} s. Until then: {note.lower()}"
    scale = history.record.scale if history.record else 1
    if motion.title:
        note += f"\n{motion.title}" + ("" if scale == 1 else f" × {number(scale)}")
    ground = motion.in_m_s2(scale)
    times = motion.time_step_s * np.arange(len(ground))
    title = "Time history: collapse" if history.collapsed else "Time history"
    with new_plot(title, with_warnings(note, history.warnings), (9.6, 4.5)) as plot:
        panels = plot.figure.subplot_mosaic("gl;dl", width_ratios=(3, 2), height_ratios=(2, 3))
        shaking, moving, loops = panels["g"], panels["d"], panels["l"]
        shaking.sharex(moving)
        shaking.set(ylabel="Ground (m/s²)")
        shaking.tick_params(labelbottom=False)
        shaking.plot(*thin_line(times, ground), color=MUTED, linewidth=0.7)
        moving.set(xlabel="Time (s)", ylabel=_LOOP_AXES[0], xlim=(0, times[-1]))
        moving.axhline(0, **GUIDE)
        moved = history.displacement_mm
        moving.plot(*thin_line(times[: len(moved)], moved), color=BLUE, linewidth=1)
        if history.collapse_time_s is not None and history.collapse_time_s <= times[-1]:
            moving.axvline(history.collapse_time_s, color=VERMILION, linewidth=1, label="Collapse")
        loops.set(xlabel=_LOOP_AXES[0], ylabel=_LOOP_AXES[1])
        loops.plot(*thin_line(moved, history.force_kn), color=BLUE, linewidth=0.8, label="Response")
        _skeleton(loops, model, moved)
        plot.legend()
        return plot.svg()


def _coefficients(model: HysteresisModel) -> str:
    alpha = f"α = {number(model.alpha, 3)}"
    if model.slip_from is None:
        return f"{alpha}, no slip"
    return f"{alpha}, β = {number(model.beta, 3)}, γ = {number(model.gamma, 3)}"


def _skeleton(axes: "Axes", model: HysteresisModel, path: ArrayLike) -> None:
    reach = _SKELETON_REACH * np.abs(np.asarray(path)).max(initial=0)
    zero_lines(axes)
    for sign, side in zip((1, -1), sides(model), strict=True):
        x = [0, *(abs(each.displacement_mm) for each in side)]
        y = [0, *(abs(each.force_kn) for each in side)]
        end = min(max(reach, x[1]), x[-1])
        within = sum(each <= end for each in x)
        line = np.array([[*x[:within], end], [*y[:within], np.interp(end, x, y)]])
        axes.plot(
            *(sign * line),
            "o--",
            markevery=list(range(1, within)),
            color=VERMILION,
            linewidth=1,
            markersize=3.5,
            label="Skeleton",
        )
        if sign > 0 and within <= _MOST_NAMED_POINTS + 1:
            for point, across, up in zip(side[: within - 1], x[1:], y[1:], strict=False):
                name = shortened(point.point, 12)
                # Names go outside the loops: left of the rise, and right of the fall.
                shift, align = (3, "left") if across > x[y.index(max(y))] else (-3, "right")
                axes.annotate(name, (across, up), (shift, 4), textcoords="offset points", ha=align)
    axes.margins(0.07)
