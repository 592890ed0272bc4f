"""One style for every plot, and SVG that is the same each time and can go inside a page."""

import hashlib
import io
import math
import re
import threading
import unicodedata
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from html import escape
from typing import TYPE_CHECKING, Any

from ...base.schema import Notice
from ...texts import PLAIN_WORDING, Wording
from ..quantities import words
from ..style import (
    BLUE,
    FAINT,
    FONTS,
    GREEN,
    INK,
    MUTED,
    ORANGE,
    PURPLE,
    RULE,
    SKY,
    VERMILION,
    printable,
)
from .relabelling import relabel

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Size = tuple[float, float]

# In inches. One of WIDE, or two of HALF, fill the width of a sheet.
FULL: Size = (7.2, 4.5)
HALF: Size = (3.9, 3.2)
WIDE: Size = (7.8, 2.7)
SERIES = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY)
DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)))
# Colour is never the only cue.
MODES: dict[str | None, tuple[str, str]] = {
    "flexure": (BLUE, "o"),
    "flexure_shear": (ORANGE, "s"),
    "shear": (VERMILION, "^"),
    None: (MUTED, "D"),
}
GUIDE: dict[str, Any] = {"color": MUTED, "linewidth": 0.8, "zorder": 1.8}
BILINEAR: dict[str, Any] = {"color": VERMILION, "linestyle": "--", "linewidth": 1.2}
OWN_POINT: dict[str, Any] = {"color": INK, "marker": "o", "linestyle": "", "zorder": 5}

# matplotlib's own font lays the text out, so that output does not depend on the machine.
_LAYOUT_FONT = "DejaVu Sans"
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "rc-capacity",
    "text.parse_math": False,
    "text.color": INK,
    "font.family": _LAYOUT_FONT,
    "font.size": 9,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.7,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": FAINT,
    "grid.linewidth": 0.7,
    "xtick.color": RULE,
    "ytick.color": RULE,
    "xtick.labelcolor": MUTED,
    "ytick.labelcolor": MUTED,
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
    "lines.linewidth": 1.6,
    "lines.markersize": 5,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "legend.columnspacing": 1.0,
    "legend.handletextpad": 0.5,
}
_HEADING_LINE = 0.21
_LETTERS_PER_INCH = 15
_LEGEND_KEY = 0.45
_MOST_NAME_WIDTH = 36

# matplotlib's settings and font cache belong to the process.
_ONE_AT_A_TIME = threading.Lock()
_WORDING = ContextVar("wording", default=PLAIN_WORDING)


@contextmanager
def plots_in(wording: Wording) -> Iterator[None]:
    """Plots are drawn in English and SI. Inside this block they come out in the reader's own."""
    token = _WORDING.set(wording)
    try:
        yield
    finally:
        _WORDING.reset(token)


class Plot:
    def __init__(self, figure: "Figure", title: str) -> None:
        self.figure, self.title = figure, title

    def axes(self, x_label: str, y_label: str, place: tuple[int, int, int] = (1, 1, 1)) -> "Axes":
        axes = self.figure.add_subplot(*place)
        axes.set(xlabel=x_label, ylabel=y_label)
        return axes

    def legend(self) -> None:
        """Below the axes, where it hides nothing. Each label is listed once."""
        entries: dict[str, Any] = {}
        for axes in self.figure.axes:
            handles, labels = axes.get_legend_handles_labels()
            entries.update(zip(map(_worded, labels), handles, strict=True))
        if not entries:
            return
        needed = sum(_LEGEND_KEY + _width(label) / _LETTERS_PER_INCH for label in entries)
        rows = math.ceil(needed / self.figure.get_figwidth())
        columns = math.ceil(len(entries) / rows)
        self.figure.legend(
            entries.values(), entries.keys(), loc="outside lower center", ncols=columns
        )

    def svg(self) -> str:
        for axes in self.figure.axes:
            relabel(axes, _WORDING.get())
        file = io.StringIO()
        self.figure.savefig(
            file, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
        )
        return _embeddable(file.getvalue(), self.title)


@contextmanager
def new_plot(
    title: str, note: str = "", size: Size = FULL, *, heading: bool = True
) -> Iterator[Plot]:
    """Draw, and call `svg`, inside the block. Without `heading`, the title is not drawn."""
    with _ONE_AT_A_TIME:
        from matplotlib import style
        from matplotlib.figure import Figure
        from matplotlib.layout_engine import ConstrainedLayoutEngine

        # The viewer's fonts draw the text, Japanese included.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        with style.context(["default", _STYLE]):
            width, height = size
            # After the colon comes a name of the user's, unless the whole is a label.
            title = _WORDING.get().text(title)
            subject, colon, name = title.partition(": ")
            title = _worded(subject) + colon + name
            lines = [title, *map(_worded, filter(None, note.split("\n")))] if heading else []
            taken = _HEADING_LINE * (len(lines) + 0.6) if lines else 0
            layout = ConstrainedLayoutEngine(rect=(0, 0, 1, 1 - taken / height), w_pad=0.08)
            figure = Figure(size, layout=layout)
            for index, line in enumerate(lines):
                place = 0.1 / width, 1 - _HEADING_LINE * (index + 1.1) / height
                font = {"color": MUTED} if index else {"size": 11, "weight": "bold"}
                text = shortened(line, int(width * _LETTERS_PER_INCH * (1.15 if index else 0.85)))
                figure.text(*place, text, font)
            yield Plot(figure, title)


def shortened(text: str, most: int = _MOST_NAME_WIDTH) -> str:
    """At most so many letters wide, a Japanese character counting as two."""
    width = 0
    for index, letter in enumerate(text):
        width += _width(letter)
        if width > most:
            return printable(text[:index]) + "…"
    return printable(text)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def as_shown(field: str, value: float) -> float:
    """A figure for a label that leaves its unit to the axis."""
    return _WORDING.get().value(field, value)


def _worded(english: str) -> str:
    return _WORDING.get().message(english)


def titled(subject: str, name: str | None) -> str:
    return f"{subject}: {shortened(name)}" if name else subject


def with_warnings(note: str, notices: Sequence[Notice]) -> str:
    """A plot travels without its JSON, so it names the warnings itself."""
    kinds = dict.fromkeys(words(each.code) for each in notices)
    return f"{note}\nWarnings: {'; '.join(kinds)}" if kinds else note


def zero_lines(axes: "Axes") -> None:
    axes.axhline(0, **GUIDE)
    axes.axvline(0, **GUIDE)


def _embeddable(svg: str, title: str) -> str:
    """Without a prolog or a style sheet, and with ids that no other plot has."""
    svg = re.sub(r"<defs>\s*<style.*?</defs>", "", svg[svg.index("<svg") :], count=1, flags=re.S)
    prefix = "p" + hashlib.sha256(svg.encode()).hexdigest()[:8]

    def mend(tag: re.Match[str]) -> str:
        markup = re.sub(r'^<g id="[^"]*"', "<g", tag[0])
        markup = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", markup)
        return re.sub(r"\s+", " ", markup).replace(f"'{_LAYOUT_FONT}'", FONTS)

    # Only tags are changed: a user's text, in which < is escaped, stays as it is.
    svg = re.sub(r">\s+<", "><", re.sub(r"<[^>]+>", mend, svg))
    start, rest = svg.split(">", 1)
    return f'{start} role="img" stroke-linejoin="round"><title>{escape(title)}</title>{rest}'
