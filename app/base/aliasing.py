"""Gives the package a second import name, under which its modules are the very same objects."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

_PACKAGE = __name__.partition(".")[0]


def also_import_as(alias: str) -> None:
    sys.meta_path.insert(0, _Alias(alias))
    sys.modules[alias] = sys.modules[_PACKAGE]


class _Alias(MetaPathFinder, Loader):
    def __init__(self, alias: str) -> None:
        self._alias = alias

    def find_spec(self, fullname: str, *_: object, **__: object) -> ModuleSpec | None:
        is_ours = sys.modules.get(self._alias) is sys.modules[_PACKAGE]
        # `python -m` needs the file of `__main__`, which the ordinary finder gives.
        if not (is_ours and fullname.startswith(f"{self._alias}.")) or "__main__" in fullname:
            return None
        return ModuleSpec(fullname, self) if find_spec(self._real_name(fullname)) else None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._real_name(module.__name__))

    def _real_name(self, name: str) -> str:
        return _PACKAGE + name.removeprefix(self._alias)
