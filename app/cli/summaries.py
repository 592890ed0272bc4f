"""A curve's main figures, for a terminal."""

from collections.abc import Iterable, Iterator, Mapping

from ..assessment.moment_curvature import MomentCurvature
from ..hysteresis.backbone import Backbone
from ..hysteresis.fitting import Fit
from ..hysteresis.response import TimeHistory
from ..hysteresis.spring import sides
from ..reports.quantities import caption
from ..texts import Wording
from .text import aligned

Figures = Mapping[str, object]
"""By the names of their fields, which end in their units."""

_RESPONSE = (
    *("peak_displacement_mm", "peak_force_kn", "residual_displacement_mm", "ductility"),
    *("initial_period_s", "yield_period_s"),
)


def summary(result: TimeHistory | Backbone | Fit | MomentCurvature, wording: Wording) -> list[str]:
    """In the reader's units, and in English."""
    wording = Wording(units=wording.units)
    match result:
        case TimeHistory():
            return list(_history(result, wording))
        case Backbone():
            return _backbone(result, wording)
        case Fit():
            return list(_fit(result, wording))
    return list(_section(result, wording))


def _history(history: TimeHistory, wording: Wording) -> Iterator[str]:
    if record := history.record:
        yield (
            f"Record: {record.title or record.format}; {record.sample_count:,} samples at "
            f"{record.time_step_s:g} s, in {record.unit}; peak "
            f"{wording.value('_m_s2', record.peak_m_s2):.4g} {wording.unit('_m_s2')}, "
            f"scaled by {record.scale:g}."
        )
    if history.collapsed:
        yield f"COLLAPSE at {history.collapse_time_s:.4g} s. Until then:"
    yield from _listed(wording, {"": {name: getattr(history, name) for name in _RESPONSE}})


def _backbone(backbone: Backbone, wording: Wording) -> list[str]:
    columns = {
        name: {
            "peak_force_kn": side.peak_force_kn,
            **side.bilinear.model_dump(exclude={"equal_area"}),
        }
        for name, side in backbone.sides().items()
    }
    return _listed(wording, columns)


def _fit(fit: Fit, wording: Wording) -> Iterator[str]:
    model = fit.model
    yield (
        f"Loop error {fit.error:.3f}; alpha {model.alpha:.3g}, beta {model.beta:.3g}, "
        f"gamma {model.gamma:.3g}, slip from {model.slip_from or 'nowhere'}."
    )
    points = ((each.point, each) for side in sides(model) for each in side)
    yield from _points(wording, points, "displacement_mm", "force_kn")


def _section(curve: MomentCurvature, wording: Wording) -> Iterator[str]:
    points = ((caption(name), point) for name, point in curve.key_points if point)
    yield from _points(wording, points, "curvature_per_mm", "moment_knm")
    if curve.bilinear:
        yield ""
        figures = curve.bilinear.model_dump(exclude={"stiffness_knm2", "equal_area"})
        yield from _listed(wording, {"bilinear": figures})


def _points(wording: Wording, points: Iterable[tuple[str, object]], *fields: str) -> list[str]:
    rows = [
        [name, *(_cell(wording, field, getattr(point, field)) for field in fields)]
        for name, point in points
    ]
    headings = ["", *(wording.heading(caption(field), field) for field in fields)]
    return aligned([headings, *rows], right=(1, 2))


def _listed(wording: Wording, columns: Mapping[str, Figures]) -> list[str]:
    rows = [
        [
            wording.heading(caption(field), field),
            *(_cell(wording, field, each[field]) for each in columns.values()),
        ]
        for field in next(iter(columns.values()))
    ]
    return aligned([["", *map(caption, columns)], *rows], right=(1, 2))


def _cell(wording: Wording, field: str, value: object) -> str:
    if isinstance(value, float):
        shown = wording.value(field, value)
        return f"{shown:.4g}" if abs(shown) < 1e3 else f"{shown:.0f}"
    return "-" if value is None else str(value).replace("_", " ")
