"""Puts a finished plot into its reader's language and units. Its data stay in SI."""

import re
from typing import TYPE_CHECKING

from ...base.units import convert
from ...texts import PLAIN_WORDING, Wording

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

_US_UNITS = {
    "kN": "kip",
    "kN·m": "kip·ft",
    "mm": "in",
    "MPa": "ksi",
    "1/m": "1/ft",
    "m/s²": "in/s²",
}
_WITH_UNIT = re.compile(rf"(.*) \(({'|'.join(_US_UNITS)}|s)\)(.*)")
_ROUND_STEPS = (1, 2, 2.5, 5, 10)


def relabel(axes: "Axes", wording: Wording) -> None:
    if wording == PLAIN_WORDING:
        return
    for axis in (axes.xaxis, axes.yaxis):
        _relabel_axis(axis, wording)
    for text in axes.texts:
        text.set_text(wording.message(text.get_text()))
    lines = axes.get_title("left").split("\n")
    axes.set_title("\n".join(map(wording.message, lines)), loc="left")


def _relabel_axis(axis: "Axis", wording: Wording) -> None:
    from matplotlib.ticker import FixedLocator

    match = _WITH_UNIT.fullmatch(axis.get_label_text())
    if match is None:
        axis.label.set_text(wording.message(axis.get_label_text()))
        if isinstance(axis.get_major_locator(), FixedLocator):
            names = [wording.message(each.get_text()) for each in axis.get_ticklabels()]
            axis.set_ticklabels(names)
        return
    name, unit, rest = match.groups()
    if wording.units == "us" and unit in _US_UNITS:
        _rescale_ticks(axis, convert(1, unit, _US_UNITS[unit]))
        unit = _US_UNITS[unit]
    axis.label.set_text(f"{wording.message(name + rest)} ({wording.message(unit)})")


def _rescale_ticks(axis: "Axis", factor: float) -> None:
    """Ticks at round values of the new unit."""
    from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator

    is_linear = axis.get_scale() == "linear"
    locator = MaxNLocator(6, steps=_ROUND_STEPS) if is_linear else axis.get_major_locator()
    least, most = sorted(factor * end for end in axis.get_view_interval())
    ticks = [each / factor for each in locator.tick_values(least, most)]
    axis.set_major_locator(FixedLocator(ticks))
    axis.set_major_formatter(FuncFormatter(lambda at, _: f"{at * factor:g}".replace("-", "−")))
