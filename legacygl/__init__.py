"""Fixed-function OpenGL on a core profile, with or without a display."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

from ._compiled import honour_interpreted_setting as _honour_interpreted_setting

__version__ = "0.1.0"
__all__ = [
    "App",
    "AppError",
    "Context",
    "ContextError",
    "GLError",
    "RenderError",
    "current_context",
    "get_proc_address",
    "install",
    "render_many",
]

_honour_interpreted_setting()

if _TYPE_CHECKING:
    from ._context import Context, current_context
    from ._dropin import install
    from ._errors import ContextError, GLError
    from ._faces.c_pointers import get_proc_address
    from ._pool import RenderError, render_many
    from ._testing.app import App, AppError
else:
    # Imported on first use: pytest loads this package in every run, for the plugin.
    _HOMES = {
        "App": "._testing.app",
        "AppError": "._testing.app",
        "Context": "._context",
        "current_context": "._context",
        "install": "._dropin",
        "ContextError": "._errors",
        "GLError": "._errors",
        "get_proc_address": "._faces.c_pointers",
        "RenderError": "._pool",
        "render_many": "._pool",
    }

    def __getattr__(name: str) -> object:
        if name in ("GL", "GLU", "GLUT"):
            return _import_module(f".{name}", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module 'legacygl' has no attribute {name!r}")
        value = globals()[name] = getattr(_import_module(_HOMES[name], __name__), name)
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
