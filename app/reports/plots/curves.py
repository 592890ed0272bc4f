"""A section's moment-curvature curve, interaction curve, biaxial contour and m-n-q surface."""

from itertools import cycle, pairwise
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from ...assessment.interaction import Interaction
from ...assessment.moment_curvature import MomentCurvature
from ...assessment.plastic_curves import ZoneBoundary
from ...assessment.surface import InteractionSurface
from ...checks.bases import describe_bases
from ...checks.diagrams import Biaxial
from ...methods.catalogue import METHODS
from ..quantities import axis_label, caption, number, words
from ..style import BLUE, FAINT, INK, MUTED
from .figure import (
    BILINEAR,
    DASHES,
    FULL,
    GUIDE,
    OWN_POINT,
    SERIES,
    Size,
    as_shown,
    new_plot,
    titled,
    with_warnings,
    zero_lines,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

T = TypeVar("T")

_MM_PER_M = 1e3
_MOST_CURVES = 8
# A zone narrower than this share of the curve has no room for its letter.
_NARROWEST_ZONE = 0.035
_KEY_MARKERS = {"cracking": "v", "first_yield": "s", "peak": "o", "end": "x"}


def moment_curvature_plot(curve: MomentCurvature, size: Size = FULL) -> str:
    note = f"Concrete model {curve.concrete_model}; end of the curve: {words(curve.end_reason)}"
    note = with_warnings(note, curve.warnings)
    with new_plot(titled("Moment-curvature", curve.id), note, size, heading=size == FULL) as plot:
        axes = plot.axes("Curvature (1/m)", axis_label("moment_knm"))
        points = list(zip(curve.curvature_per_mm, curve.moment_knm, strict=True))
        points += [(each.curvature_per_mm, each.moment_knm) for _, each in curve.key_points if each]
        curvatures, moments = np.transpose(sorted(points))
        axes.plot(curvatures * _MM_PER_M, moments, color=BLUE)
        if lines := curve.bilinear:
            corners = np.array([0, lines.yield_curvature_per_mm, lines.ultimate_curvature_per_mm])
            levels = 0, lines.yield_moment_knm, lines.yield_moment_knm
            label = f"Bilinear, μ = {number(lines.ductility, 3)}"
            axes.plot(corners * _MM_PER_M, levels, label=label, **BILINEAR)
        for name, point in curve.key_points:
            if point:
                style: dict[str, Any] = {**OWN_POINT, "marker": _KEY_MARKERS.get(name, "D")}
                label = f"{caption(name)}, {number(as_shown('_knm', point.moment_knm))}"
                axes.plot(
                    point.curvature_per_mm * _MM_PER_M, point.moment_knm, label=label, **style
                )
        axes.set_xlim(left=0)
        axes.set_ylim(bottom=min(0, *curve.moment_knm))
        plot.legend()
        return plot.svg()


def interaction_plot(curve: Interaction, axial_load_kn: float, size: Size = FULL) -> str:
    """Moment for a flexure method, otherwise shear; under plastic theory, with parts and zones."""
    method = METHODS.get(curve.method)
    name = "shear_kn" if method and method.quantity != "flexure" else "moment_knm"
    note = method.title if method else _strength_note(curve.basis)
    note += f", h/D = {number(curve.length_ratio)}" if curve.length_ratio else ""
    note += f"\nMoment at {curve.angle_deg:g}° from the top" if curve.angle_deg else ""
    note = with_warnings(note, curve.warnings)
    with new_plot(titled("Interaction", curve.id), note, size, heading=size == FULL) as plot:
        axes = plot.axes(axis_label(name), "Axial load (kN), compression positive")
        parts = curve.parts if curve.parts and len(curve.parts) > 1 else {}
        # The corners between zones seldom fall on the curve's even steps.
        points = list(zip(curve.axial_load_kn, getattr(curve, name), strict=True))
        points += [
            (each.axial_load_kn, getattr(each, name)) for each in curve.zone_boundaries or ()
        ]
        # A design curve runs level at its cap on compression, so it keeps its own order.
        loads, strengths = zip(*(sorted(points) if method else points), strict=True)
        axes.plot(strengths, loads, color=BLUE, linewidth=2, label="Member", zorder=3)
        for (part, forces), colour, dash in zip(
            parts.items(), SERIES[1:], cycle(DASHES[1:]), strict=False
        ):
            style: dict[str, Any] = {"color": colour, "linestyle": dash, "linewidth": 1.2}
            # The cover carries no shear, and so lies on the axis.
            style |= {"clip_on": False, "zorder": 2.6}
            axes.plot(getattr(forces, name), forces.axial_load_kn, label=caption(part), **style)
        axes.axhline(0, **GUIDE)
        label = f"N = {number(axial_load_kn)} kN"
        axes.axhline(axial_load_kn, color=INK, linewidth=0.9, linestyle=(0, (6, 3)), label=label)
        axes.set_xlim(0, 1.08 * max(strengths) or 1)
        if curve.zone_boundaries:
            _zones(axes, curve.zone_boundaries)
        plot.legend()
        return plot.svg()


def biaxial_plot(contour: Biaxial, size: Size = FULL) -> str:
    note = _strength_note(contour.basis.name if contour.basis else None)
    note = with_warnings(note, contour.warnings)
    with new_plot(titled("Biaxial strength", contour.id), note, size) as plot:
        axes = plot.axes(axis_label("cross_moment_knm"), axis_label("moment_knm"))
        label = f"N = {number(contour.axial_load_kn)} kN"
        axes.plot(contour.cross_moment_knm, contour.moment_knm, color=BLUE, label=label)
        zero_lines(axes)
        plot.legend()
        return plot.svg()


def _strength_note(basis: str | None) -> str:
    titles: dict[str, str] = {each.name: each.title for each in describe_bases()}
    return f"Design strength\n{titles[basis]}" if basis else "Nominal strength"


def _zones(axes: "Axes", boundaries: list[ZoneBoundary]) -> None:
    whole = boundaries[-1].axial_load_kn - boundaries[0].axial_load_kn
    zones = [
        (low.zone_above or "", low.axial_load_kn, high.axial_load_kn)
        for low, high in pairwise(boundaries)
        if high.axial_load_kn - low.axial_load_kn > 1e-9 * whole
    ]
    axes.grid(False, axis="y")
    across = axes.get_yaxis_transform()
    for index, (letter, low, high) in enumerate(zones):
        if index % 2 == 0:
            axes.axhspan(low, high, color=FAINT, alpha=0.6, linewidth=0, zorder=0)
        if high - low > _NARROWEST_ZONE * whole:
            middle = (low + high) / 2
            axes.text(1.01, middle, f"zone {letter}", transform=across, va="center", color=MUTED)


def surface_plot(surface: InteractionSurface) -> str:
    """The surface in perspective, and its cuts at constant length and constant axial force."""
    curves = sorted(surface.curves, key=lambda each: each.length_ratio)
    note = "n = N/(b D fc), q = Q/(b D fc), m = M/(b D² fc), η = h/D"
    if len(curves) > _MOST_CURVES:
        note += f"; {_MOST_CURVES} of {len(curves)} lengths are drawn"
    note = with_warnings(note, surface.warnings)
    with new_plot(titled("m-n-q surface", surface.id), note, (9.6, 4.8)) as plot:
        from matplotlib import colormaps

        grid = plot.figure.add_gridspec(1, 3, width_ratios=(1.45, 1, 1))
        solid: Any = plot.figure.add_subplot(grid[0], projection="3d")
        solid.set(xlabel="m", ylabel="q", zlabel="n")
        solid.view_init(22, 28)
        solid.set_box_aspect((1, 1, 1.25), zoom=0.9)
        solid.locator_params(nbins=3)
        solid.tick_params(pad=0)
        for axis in (solid.xaxis, solid.yaxis, solid.zaxis):
            axis.set_pane_color("white")
            axis.labelpad = 0
        by_length = plot.figure.add_subplot(grid[1], xlabel="q", ylabel="n")
        by_length.set_title("At constant length")
        by_length.axhline(0, **GUIDE)
        shown = _spread(curves)
        for curve, shade in zip(shown, np.linspace(0, 0.85, len(shown)), strict=True):
            style: dict[str, Any] = {"color": colormaps["viridis"](shade), "linewidth": 1.3}
            solid.plot(curve.m, curve.q, curve.n, **style)
            by_length.plot(curve.q, curve.n, label=f"η = {number(curve.length_ratio)}", **style)
        by_length.set_xlim(left=0)
        if len(shown) > 1:
            mesh = (np.array([getattr(each, name) for each in shown]) for name in "mqn")
            solid.plot_surface(*mesh, ccount=16, color=BLUE, alpha=0.1, shade=False, linewidth=0)
        _axial_cuts(plot.figure.add_subplot(grid[2], xlabel="m", ylabel="q"), solid, surface)
        plot.legend()
        return plot.svg()


def _axial_cuts(axes: "Axes", solid: Any, surface: InteractionSurface) -> None:
    axes.set_title("At constant axial force")
    for cut, colour, dash in zip(
        _spread(surface.m_q_curves), cycle(SERIES), cycle(DASHES), strict=False
    ):
        m, q = [*cut.m, cut.flexural_m], [*cut.q, 0]
        solid.plot(m, q, [cut.n] * len(m), color=MUTED, linewidth=0.6)
        label = f"n = {number(cut.n, 3)}"
        axes.plot(m, q, color=colour, linestyle=dash, linewidth=1.3, label=label)
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)


def _spread(items: list[T]) -> list[T]:
    """As many as can be told apart, from the first to the last."""
    count = min(len(items), _MOST_CURVES)
    return [items[round(index)] for index in np.linspace(0, len(items) - 1, count)]
