"""The one way that kernels are compiled. numba is loaded only when the first of them is called."""

import logging
import threading
from collections.abc import Callable
from functools import cache, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., object])

log = logging.getLogger(__name__)

_PACKAGE = __name__.partition(".")[0]
_LOADING = threading.Lock()


def kernel(function: Function) -> Function:
    """Compile on first use, cache on disk, and release the GIL while running."""
    return cast(Function, _Kernel(function))


def summing_kernel(function: Function) -> Function:
    """As `kernel`, but sums may be reordered, which lets a loop over fibres be vectorised."""
    return cast(Function, _Kernel(function, fastmath={"reassoc", "contract", "nsz"}))


class _Kernel:
    """Stands for numba's dispatcher, in Python and inside other kernels."""

    def __init__(self, function: Callable[..., object], **options: object) -> None:
        self._function, self._options = function, options
        self._dispatcher: Any = None
        update_wrapper(self, function)

    def __call__(self, *arguments: object, **named: object) -> object:
        return (self._dispatcher or self._load())(*arguments, **named)

    def __getattr__(self, name: str) -> object:
        # Among them `_numba_type_`, by which numba lets one kernel call another.
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(self._load(), name)

    def _load(self) -> Any:
        with _LOADING:
            if self._dispatcher is None:
                self._dispatcher = _dispatcher(self._function, self._options)
        return self._dispatcher


def _dispatcher(function: Callable[..., object], options: dict[str, Any]) -> Any:
    from numba import njit

    if Path(__file__).parents[1].name != _PACKAGE:
        # A cache names its modules, so a checkout keeps another for its other import name.
        function.__qualname__ = f"{_PACKAGE}.{function.__qualname__}"
    options = {"nogil": True, "error_model": "numpy", **options}
    try:
        return njit(cache=True, **options)(function)
    except RuntimeError:
        _say_there_is_no_cache()
        return njit(**options)(function)


@cache
def _say_there_is_no_cache() -> None:
    log.warning(
        "rc-capacity has nowhere to keep its compiled solvers, so each start compiles them in "
        "memory. Set NUMBA_CACHE_DIR to a folder that can be written."
    )
