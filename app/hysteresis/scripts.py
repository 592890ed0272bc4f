"""Writes a command for OpenSees, below its notes."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import Literal

ExportFormat = Literal["openseespy", "tcl"]
Argument = str | int | float

# In Tcl a backslash continues a comment, and a brace counts even there.
_HARMLESS = str.maketrans("\\{}", "/()")


def script(format: ExportFormat, groups: Sequence[Sequence[Argument]], notes: Iterable[str]) -> str:
    """Notes may hold a sender's own text, which must stay a comment when the script is run."""
    comment = "".join(f"# {line}\n" for note in notes for line in textwrap.wrap(_inert(note), 90))
    if format == "tcl":
        command = " \\\n    ".join(" ".join(map(str, group)) for group in groups)
        return f"{comment}uniaxialMaterial {command}\n"
    lines = "".join(f"    {', '.join(map(repr, group))},\n" for group in groups)
    return f"{comment}import openseespy.opensees as ops\n\nops.uniaxialMaterial(\n{lines})\n"


def _inert(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text).translate(_HARMLESS)
