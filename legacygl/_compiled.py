"""Which modules Cython compiles, and the switch that runs them from source instead."""

import os
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_file_location
from types import ModuleType

_PACKAGE = os.path.dirname(__file__)


class _SourceFirst:
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, *parts = name.split(".")
        source = os.path.join(_PACKAGE, *parts) + ".py"
        return spec_from_file_location(name, source) if package == "legacygl" and os.path.isfile(source) else None


def honour_interpreted_setting() -> None:
    if os.environ.get("LEGACYGL_INTERPRETED", "0") not in ("", "0"):
        sys.meta_path.insert(0, _SourceFirst())
