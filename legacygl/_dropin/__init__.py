"""Makes `import OpenGL` resolve to legacygl, and gives each toolkit's OpenGL windows a legacygl context."""

import functools
import importlib
import sys
import warnings
from pathlib import Path
from typing import Any

from legacygl._dropin.finder import OpenGLFinder
from legacygl._dropin.import_hooks import after_import

_QT_MODULES = ("QtCore", "QtGui", "QtWidgets", "QtOpenGL", "QtOpenGLWidgets", "QtTest")
# For each toolkit's package, the module whose `patch` adapts it.
ADAPTERS = {
    "glfw": "glfw_windows",
    "pygame": "sdl.pygame_windows",
    "sdl2": "sdl.pysdl2",
    "pyglet": "pyglet.adapter",
    **{f"{binding}.{module}": "qt.adapter" for binding in ("PyQt5", "PyQt6", "PySide6") for module in _QT_MODULES},
    **{f"PyQt5._QOpenGLFunctions_2_{minor}": "qt.adapter" for minor in (0, 1)},
    "tkinter": "tk",
    "vispy.gloo.gl._gl2": "vispy_binding",
    **dict.fromkeys(("vispy.ext.egl", "vispy.ext.osmesa"), "vispy_contexts"),
}


def install() -> None:
    """Make `OpenGL.GL`, `OpenGL.GLU`, `OpenGL.GLUT` and their neighbours resolve to legacygl, from now on.

    Call it before the program imports them or its toolkit. OpenGL windows of pygame, glfw, pyglet 1, Qt, PySDL2 and
    pyopengltk draw with legacygl too, unless they ask for a core profile themselves. The workers of `multiprocessing`
    get the same. Calling it again does nothing.
    """
    if any(isinstance(finder, OpenGLFinder) for finder in sys.meta_path):
        return
    if "OpenGL.GL" in sys.modules:
        warnings.warn("PyOpenGL was imported before legacygl.install(): names taken from it stay its own", stacklevel=2)
    flags = {name: value for name, value in vars(sys.modules.get("OpenGL", object)).items() if name.isupper()}
    for name in [name for name in sys.modules if name.partition(".")[0] == "OpenGL"]:
        del sys.modules[name]
    sys.meta_path.insert(0, OpenGLFinder(flags))
    for package, adapter in ADAPTERS.items():
        after_import(package, functools.partial(_adapt, adapter))
    after_import("multiprocessing.spawn", _pass_on_to_workers)


class _Installer:
    """Installs legacygl in the process that unpickles it, which has not yet been given its parent's sys.path."""

    def __reduce__(self) -> Any:
        root = str(Path(__file__).parents[2])
        return exec, (f"import sys; sys.path.append({root!r}); import legacygl; legacygl.install()", {})


def _pass_on_to_workers(spawn: Any) -> None:
    """They run the main script again, but not a notebook, nor what stands under `if __name__ == "__main__"`."""
    prepare = spawn.get_preparation_data

    def prepare_with_installer(name: str) -> dict[str, Any]:
        data = {**prepare(name), "legacygl": _Installer()}
        if name == "ignore":  # the fork server's, which from Python 3.14 would run the script with nothing installed
            data.pop("init_main_from_path", None)
        return data

    spawn.get_preparation_data = prepare_with_installer


def _adapt(adapter: str, package: Any) -> None:
    importlib.import_module(f"{__name__}.{adapter}").patch(package)
