"""`rc_capacity` in a checkout, whose source is in `app/`. A wheel holds the source by this name."""

import sys
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path

_SOURCE = Path(__file__).resolve().parents[1] / "app" / "__init__.py"


def _app_is_ours():
    spec = sys.modules["app"].__spec__ if "app" in sys.modules else find_spec("app")
    return spec and spec.origin and Path(spec.origin).resolve() == _SOURCE


if _app_is_ours():
    from app.base.aliasing import also_import_as

    also_import_as(__name__)
else:
    _spec = spec_from_file_location(__name__, _SOURCE)
    sys.modules[__name__] = _package = module_from_spec(_spec)
    _spec.loader.exec_module(_package)
