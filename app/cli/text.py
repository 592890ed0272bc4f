"""Text for people. Whatever a user or a service wrote stays text, and cannot drive a terminal."""

import re
import sys
from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..base.schema import Notice

NONE = "-"
MOST_LINES = 20
MOST_ROWS = 20

# Controls, line separators, and the marks that reverse the direction of text.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
# The service's messages speak of its parameters and routes.
_IN_OUR_WORDS = {
    "send `?on_error=skip`": "give --on-error skip",
    "`ignore_columns`": "--ignore-columns",
    "`map_columns`": "--map-columns",
    "`keep_columns`": "--keep-columns",
    "in `basis`": "with --basis",
    "`encoding`": "--encoding",
    "`sheet`": "--sheet",
    "`decimal`": "--decimal",
    "`unit`": "--unit",
    "`scale`": "--scale",
    "`time_step_s`": "--time-step-s",
    "`height_mm`": "--height-mm",
    " With curl, use --data-binary: -d removes the line breaks.": "",
}


def plain(text: str) -> str:
    """One line, with anything unsafe written as JSON would escape it."""
    return _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def say(line: str) -> None:
    """To standard error, so that standard output holds only the result."""
    with suppress(BrokenPipeError):
        print(plain(line), file=sys.stderr)


def notice_text(notice: "Notice") -> str:
    message = notice.message
    for theirs, ours in _IN_OUR_WORDS.items():
        message = message.replace(theirs, ours)
    return f"{notice.field}: {message}" if notice.field else message


def warn(notices: Iterable["Notice"]) -> None:
    for notice in notices:
        say(f"Warning: {notice_text(notice)}")


def ratio_text(utilisation: float | None) -> str:
    if utilisation is None:
        return NONE
    # A failure never reads 1.000.
    shown = max(utilisation, 1.001) if utilisation > 1 else utilisation
    return f"{shown:.3f}" if shown < 1000 else f"{shown:.3g}"


def left_out(troubled: int, others: int) -> str:
    """The line below a table that lists only the worst members."""
    parts = {"more that did not pass": troubled, "others": others}
    counts = " and ".join(f"{count:,} {name}" for name, count in parts.items() if count)
    return f"Not listed: {counts}. Give --all to list every member."


def aligned(rows: Sequence[Sequence[str]], right: Container[int] = ()) -> list[str]:
    """Rows in columns. Unlike Rich's tables, it never cuts a number short to fit a window."""
    from rich.cells import cell_len

    cells = [[plain(cell) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]

    def padded(index: int, cell: str) -> str:
        gap = " " * (widths[index] - cell_len(cell))
        return gap + cell if index in right else cell + gap

    return ["  ".join(padded(*each) for each in enumerate(row)).rstrip() for row in cells]
