"""`app`, the other import name of an installed `rc_capacity`. It yields to any other `app`.

Python alone would prefer this file to a folder without `__init__.py`, and to whatever comes later
on the path. It is a module, not a package, so that a user's package can be installed beside it.
"""

import sys
from importlib.machinery import ModuleSpec
from importlib.util import module_from_spec
from pathlib import Path

_HERE = Path(__file__).resolve().parent


def _another() -> ModuleSpec | None:
    elsewhere = [entry for entry in sys.path if Path(entry).resolve() != _HERE]
    folders = [str(_HERE / "app")]
    for finder in sys.meta_path:
        spec = finder.find_spec("app", elsewhere) if hasattr(finder, "find_spec") else None
        if spec and spec.origin:
            return spec
        if spec:
            folders = [*(spec.submodule_search_locations or ()), *folders]
    # A folder without code is nobody's package: an upgrade leaves one, with numba's old cache.
    spec = ModuleSpec("app", None, is_package=True)
    spec.submodule_search_locations = [each for each in folders if any(Path(each).rglob("*.py"))]
    return spec if spec.submodule_search_locations else None


if __name__ == "__main__":
    from rc_capacity.cli import main

    main()
elif _spec := _another():
    sys.modules["app"] = _module = module_from_spec(_spec)
    if _spec.loader:
        _spec.loader.exec_module(_module)
else:
    from rc_capacity.base.aliasing import also_import_as

    also_import_as("app")
