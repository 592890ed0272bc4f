"""A command's input and output."""

import os
import re
import sys
from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import TypeVar

from .exits import CommandError
from .text import plain

F = TypeVar("F", bound=StrEnum)

STANDARD = "-"


def read_input(name: str) -> bytes:
    if name == STANDARD and (sys.stdin is None or sys.stdin.isatty()):
        raise CommandError("Nothing is piped into standard input. Name a file.")
    try:
        return sys.stdin.buffer.read() if name == STANDARD else Path(name).read_bytes()
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.") from None


class Output:
    """A file, or standard output. It is checked before the work, and written after it."""

    def __init__(self, name: str | None, *sources: str) -> None:
        self.path = None if name in (None, STANDARD) else Path(str(name))
        self.is_terminal = self.path is None and sys.stdout.isatty()
        try:
            if self.path and (reason := _why_unwritable(self.path, sources)):
                raise CommandError(f"Cannot write {self.path}: {reason}.")
        except OSError as error:
            raise self._failed(error) from None

    def format(self, given: F | None, default: F) -> F:
        """As given, or else as the file's extension says."""
        suffix = self.path.suffix.lower()[1:] if self.path else ""
        chosen = given or next((each for each in type(default) if each == suffix), None)
        if chosen is None and suffix not in ("", "txt"):
            choices = ", ".join(type(default))
            raise CommandError(f"No format is called .{suffix}. Give --format: {choices}.")
        if chosen == "xlsx" and self.is_terminal:
            raise CommandError("A workbook cannot be shown in a terminal. Give --output FILE.")
        return chosen or default

    def write_lines(self, lines: Iterable[str]) -> None:
        """Lines for people, each made safe here."""
        self.write("".join(f"{plain(line)}\n" for line in lines).encode(errors="replace"))

    def write(self, content: bytes) -> None:
        try:
            if self.path:
                self.path.write_bytes(content)
            elif self.is_terminal:
                text = "\n".join(map(plain, re.split(r"\r?\n", content.decode("utf-8-sig"))))
                encoding = sys.stdout.encoding
                print(text.encode(encoding, "replace").decode(encoding), end="", flush=True)
            else:
                sys.stdout.buffer.write(content)
                sys.stdout.buffer.flush()
        except OSError as error:
            if self.path is None:
                # Or Python would try again as it exits, and change the exit code.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            # A reader such as `head` may stop early; the verdict still stands.
            if not isinstance(error, BrokenPipeError):
                raise self._failed(error) from None

    def _failed(self, error: OSError) -> CommandError:
        return CommandError(f"Cannot write {self.path or 'standard output'}: {error.strerror}.")


def _why_unwritable(path: Path, sources: Iterable[str]) -> str | None:
    if path.is_dir():
        return "it is a folder"
    if not path.parent.is_dir():
        return "its folder does not exist"
    inputs = [Path(source) for source in sources if source != STANDARD]
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        return "it is the input"
    return None if os.access(path if path.exists() else path.parent, os.W_OK) else "not permitted"
