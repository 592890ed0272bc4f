"""Exit codes, and the errors that end a command."""

import traceback
from collections.abc import Callable
from enum import IntEnum
from functools import wraps
from typing import ParamSpec

import typer

from .text import notice_text, say

P = ParamSpec("P")

_FIRST_SERVER_ERROR = 500


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    BAD_INPUT = 2
    """Typer's code for a bad option, too."""
    NOT_VERIFIED = 3
    UNAVAILABLE = 4
    FAULT = 5


class CommandError(Exception):
    def __init__(self, message: str, code: Exit = Exit.BAD_INPUT) -> None:
        super().__init__(message)
        self.code = code


def reporting(command: Callable[P, Exit]) -> Callable[P, None]:
    """Ends with the command's code, or with a message and the code of its error."""

    @wraps(command)
    def run(*args: P.args, **kwargs: P.kwargs) -> None:
        try:
            code = command(*args, **kwargs)
        except Exception as error:
            code = _report(error)
        raise typer.Exit(int(code))

    return run


def _report(error: Exception) -> Exit:
    from ..base.problems import ProblemError

    if isinstance(error, CommandError):
        say(f"Error: {error}")
        return error.code
    if isinstance(error, ProblemError):
        for line in dict.fromkeys(map(notice_text, error.errors)) or [str(error)]:
            say(f"Error: {line}")
        if error.status in (401, 403):
            say("Give the key with --key, or in RC_API_KEY.")
        return Exit.UNAVAILABLE if error.status >= _FIRST_SERVER_ERROR else Exit.BAD_INPUT
    # Python's own code for a crash is 1, which a pipeline would take for a failed check.
    traceback.print_exception(error)
    return Exit.FAULT
