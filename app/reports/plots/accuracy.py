"""Tests against predictions: of a method as published, of a refit, and of loop coefficients."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...calibration import statistics
from ...calibration.best_estimate import BestEstimateResult
from ...calibration.results import (
    AccuracyResult,
    HysteresisResult,
    RefitResult,
    Scatter,
    SpecimenRow,
)
from ..style import BLUE, INK, MUTED
from .figure import GUIDE, MODES, new_plot, titled, with_warnings
from .specimens import panel, panels_size, scatter_by_mode, stack_by_mode

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_RATIO = "Test / predicted"
_FORCES = "Predicted (kN)", "Test (kN)"
# Strengths that differ by more than this factor go on logarithmic axes.
_WIDE_RANGE = 30
_COEFFICIENTS = {"alpha": "α", "beta": "β", "gamma": "γ"}


class _Comparison(NamedTuple):
    rows: Sequence[SpecimenRow]
    tests: list[float]
    predicted: list[float]
    note: str
    # The factor on the prediction that a small share of tests falls below, and its name.
    fractile: tuple[float, str] | None = None


def predicted_plot(result: AccuracyResult | BestEstimateResult, dataset: str) -> str:
    rows, tests, predicted, note, fractile = _comparison(result)
    with new_plot(titled("Test against predicted", dataset), note, (6.4, 6.4)) as plot:
        axes = plot.axes(*_FORCES)
        ends = _equal_axes(axes, tests + predicted)
        scatter_by_mode(axes, rows, predicted, tests)
        if fractile:
            factor, name = fractile
            label = f"{name}: {factor:.2f}"
            axes.plot(ends, np.multiply(ends, factor), "--", label=label, **GUIDE)
        plot.legend()
        return plot.svg()


def trends_plot(result: AccuracyResult, dataset: str) -> str:
    rows, count = result.specimens, len(result.trends)
    with new_plot(titled("Trends", dataset), _note(result), panels_size(count)) as plot:
        for index, trend in enumerate(result.trends):
            axes = panel(plot, index, count, trend.variable, _RATIO)
            values = np.array([row.variables.get(trend.variable) for row in rows], float)
            scatter_by_mode(axes, rows, values, [row.ratio for row in rows], size=4)
            ends = np.array([trend.min, trend.max])
            line = trend.intercept + trend.slope * ends
            axes.plot(ends, line, color=INK, linewidth=1.2, label="Least squares")
            axes.axhline(1, **GUIDE)
            axes.set_ylim(0, 1.08 * max(result.max, 1))
            if trend.correlation is not None:
                axes.set_title(f"r = {trend.correlation:.2f}".replace("-", "−"), color=MUTED)
        if not count:
            plot.figure.text(0.5, 0.45, "No variable varies.", ha="center", color=MUTED)
        plot.legend()
        return plot.svg()


def histogram_plot(result: AccuracyResult | BestEstimateResult, dataset: str) -> str:
    rows, tests, predicted, note, fractile = _comparison(result)
    ratios = np.divide(tests, predicted)
    modes = np.array([row.failure_mode for row in rows], object)
    bins = int(np.clip(2 * np.sqrt(len(ratios)), 8, 40))
    edges = np.linspace(ratios.min(initial=0.9), ratios.max(initial=1.1), bins + 1)
    counts: dict[str | None, ArrayLike] = {
        mode: np.histogram(ratios[modes == mode], edges)[0] for mode in MODES if mode in modes
    }
    with new_plot(titled("Scatter", dataset), note) as plot:
        axes = plot.axes(_RATIO, "Specimens")
        stack_by_mode(axes, edges, counts)
        axes.axvline(ratios.mean(), color=INK, linewidth=1.2, label="Mean")
        if fractile:
            axes.axvline(fractile[0], color=INK, linewidth=1.2, linestyle="--", label=fractile[1])
        plot.legend()
        return plot.svg()


def ranking_plot(result: AccuracyResult, dataset: str) -> str:
    ranking = result.ranking or []
    note = "Test over predicted, by COV. A method that takes far fewer of the tests ranks last."
    note = with_warnings(note, result.warnings)
    with new_plot(
        titled("Methods ranked", dataset), note, (8.0, 1.7 + 0.25 * len(ranking))
    ) as plot:
        means, covs = plot.axes("Mean ± SD", "", (1, 2, 1)), plot.axes("COV", "", (1, 2, 2))
        places = range(len(ranking))
        for place, each in enumerate(ranking):
            colour = MUTED if each.partial else BLUE
            means.errorbar(each.mean, place, xerr=each.sd, fmt="o", color=colour, linewidth=1.2)
            covs.barh(place, each.cov, 0.62, color=colour, alpha=0.45)
            interval = each.intervals.cov
            label = f"{100 * each.intervals.confidence:g} % bootstrap interval"
            covs.plot((interval.low, interval.high), (place, place), color=INK, lw=1, label=label)
            end = max(interval.high, each.cov), place
            covs.annotate(f"{each.cov:.3f}", end, (4, 0), textcoords="offset points", va="center")
        means.axvline(1, **GUIDE)
        means.set_yticks(places, [f"{each.method} (n = {each.n})" for each in ranking], color=INK)
        covs.set_yticks([])
        covs.margins(x=0.16)
        for axes in (means, covs):
            axes.set_ylim(len(ranking) - 0.4, -0.6)
            # Flexure and shear methods are ranked apart.
            for place in (place for place in places[1:] if ranking[place].rank == 1):
                axes.axhline(place - 0.5, **GUIDE)
        plot.legend()
        return plot.svg()


def before_after_plot(result: RefitResult, dataset: str) -> str:
    """The held-out panel is the fair measure of a refit, so it is there whenever it can be."""
    rows = result.specimens
    tests = [row.test_kn for row in rows]
    panels: list[tuple[str, Scatter, Sequence[float | None]]] = [
        ("Published", result.before, [row.before_kn for row in rows]),
        ("Refitted, on its own tests", result.after, [row.after_kn for row in rows]),
    ]
    note = f"{result.method}, refitting {result.target}"
    if held_out := result.held_out:
        name = f"Refitted, each {held_out.held_out_by} held out"
        panels.append((name, held_out.after, [row.held_out_kn for row in rows]))
    else:
        note += ". No tests could be held out, so the gain is overstated."
    strengths = tests + [value for *_, values in panels for value in values if value is not None]
    note = with_warnings(note, result.warnings)
    with new_plot(titled("Before and after", dataset), note, (3.3 * len(panels), 4.5)) as plot:
        for index, (name, scatter, predicted) in enumerate(panels):
            axes = plot.axes(_FORCES[0], "" if index else _FORCES[1], (1, len(panels), index + 1))
            axes.set_title(f"{name}\n{_figures(scatter)}")
            _equal_axes(axes, strengths)
            scatter_by_mode(axes, rows, np.array(predicted, float), tests)
        plot.legend()
        return plot.svg()


def coefficients_plot(result: HysteresisResult, dataset: str) -> str:
    rows: Sequence[SpecimenRow] = result.specimens
    count = len(result.regressions)
    note = with_warnings("Measured against calculated, on the fitted tests", result.warnings)
    with new_plot(titled("Loop coefficients", dataset), note, (max(3.3 * count, 6), 4.4)) as plot:
        for index, (name, regression) in enumerate(result.regressions.items()):
            letter = _COEFFICIENTS[name]
            axes = plot.axes(f"Calculated {letter}", f"Measured {letter}", (1, count, index + 1))
            values = np.array(
                [
                    (getattr(row.calculated, name), getattr(row.measured, name))
                    for row in result.specimens
                ],
                float,
            )
            least, most = np.nanmin(values), np.nanmax(values)
            margin = 0.1 * (most - least) or 0.1
            _diagonal(axes, (least - margin, most + margin))
            scatter_by_mode(axes, rows, values[:, 0], values[:, 1])
            fit = "a constant"
            if regression.correlation is not None:
                fit = f"r = {regression.correlation:.2f}"
            axes.set_title(f"n = {regression.n}, {fit}")
        plot.legend()
        return plot.svg()


def _comparison(result: AccuracyResult | BestEstimateResult) -> _Comparison:
    tests = [row.test_kn for row in result.specimens]
    if isinstance(result, AccuracyResult):
        predicted = [row.predicted_kn for row in result.specimens]
        factor, name = result.strength_multiplier, f"{100 * result.risk:g} % fractile"
        fractile = (factor, name) if factor else None
        return _Comparison(result.specimens, tests, predicted, _note(result), fractile)
    predicted = [row.held_out_kn for row in result.specimens]
    inside = np.mean([row.p05_kn <= row.test_kn <= row.p95_kn for row in result.specimens])
    note = (
        f"Best estimates, held out: {_figures(statistics.scatter(np.divide(tests, predicted)))}; "
        f"{100 * inside:.0f} % within their interval"
    )
    return _Comparison(result.specimens, tests, predicted, with_warnings(note, result.warnings))


def _figures(scatter: Scatter) -> str:
    return f"n = {scatter.n:,}, mean {scatter.mean:.3f}, COV {scatter.cov:.3f}"


def _note(result: AccuracyResult) -> str:
    note = f"{result.method}; test over predicted: {_figures(result)}"
    return with_warnings(note, result.warnings)


def _equal_axes(axes: "Axes", strengths: Sequence[float]) -> tuple[float, float]:
    """Sets both axes to hold the strengths, and gives their ends."""
    least, most = min(strengths), max(strengths)
    ends = 0.0, 1.06 * most
    if 0 < _WIDE_RANGE * least < most:
        from matplotlib.ticker import LogLocator

        ends = least / 1.3, most * 1.3
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if most < 300 * least else (1,)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter("")
    _diagonal(axes, ends)
    return ends


def _diagonal(axes: "Axes", ends: tuple[float, float]) -> None:
    axes.plot(ends, ends, **GUIDE)
    axes.set(xlim=ends, ylim=ends)
