"""Says so when a program reaches the driver's legacy OpenGL by a route that legacygl does not cover."""

import ctypes
import functools
import mmap
import re
import sys
from importlib.machinery import ExtensionFileLoader
from typing import Any

from legacygl._cli._running.script import warn_once
from legacygl._context import current_context
from legacygl._dropin import registry
from legacygl._dropin.import_hooks import after_import

_TOOLKITS = {
    **{"wx.glcanvas": "wx.glcanvas", "fltk": "pyFLTK", "sdl3": "PySDL3", "sfml": "pySFML"},
    **{"PySide2.QtGui": "PySide2", "PyQt4.QtOpenGL": "PyQt4", "gi.repository.GdkGLExt": "GtkGLExt"},
}
# They reach the driver only for core profiles, or through us.
_COVERED = ("legacygl", "pyglet", "vispy", "glfw", "sdl2", "pygame", "PyQt5", "PyQt6", "PySide6")
_COMMAND = re.compile(r"glu?[A-Z]\w+")
_MAKES_CONTEXT = re.compile(r"(glX|egl|wgl|OSMesa|CGL)Create(New)?Context\w*|glutCreateWindow")
_LEGACY_SYMBOL = re.compile(rb"\0gl(Begin|MatrixMode|VertexPointer|CallList)\0")
_LIBRARIES_OF_GL = re.compile(r"lib(GL|OpenGL|OSMesa|glut|glapi|EGL)|opengl32", re.IGNORECASE)


def watch_other_routes() -> None:
    for module, toolkit in _TOOLKITS.items():
        after_import(module, functools.partial(_tell_of_toolkit, toolkit))
    _watch_ctypes()
    _watch_extensions()


def _tell_of_toolkit(toolkit: str, module: object) -> None:
    warn_once(f"legacygl does not cover {toolkit}: its contexts are the driver's, and OpenGL.GL cannot draw in them")


def _watch_ctypes() -> None:
    load, find = ctypes.CDLL.__init__, ctypes.CDLL.__getitem__

    @functools.wraps(load)
    def load_and_check(library: ctypes.CDLL, name: Any, *args: Any, **kwargs: Any) -> None:
        load(library, name, *args, **kwargs)
        if name and not _LIBRARIES_OF_GL.search(str(name)) and not _is_called_by_covered():
            _check_linking(str(name), library)

    def find_and_watch(library: Any, name: Any) -> Any:
        is_gl = isinstance(name, str) and (_COMMAND.fullmatch(name) or _MAKES_CONTEXT.fullmatch(name))
        if not is_gl or name.startswith("glGet") or _is_called_by_covered():
            return find(library, name)

        class Watched(library._FuncPtr):
            _flags_, _restype_ = library._FuncPtr._flags_, library._FuncPtr._restype_

            def __call__(self, *args: Any) -> Any:
                _tell_of_call(name, library._name)
                return super().__call__(*args)

        function = Watched((name, library))
        function.__name__ = name
        return function

    ctypes.CDLL.__init__, ctypes.CDLL.__getitem__ = load_and_check, find_and_watch  # type: ignore[assignment,method-assign]


def _is_called_by_covered() -> bool:
    frame: Any = sys._getframe(2)
    while frame.f_back and frame.f_globals.get("__name__") == "ctypes":
        frame = frame.f_back
    return frame.f_globals.get("__name__", "").partition(".")[0] in _COVERED


@functools.cache
def _legacy_commands() -> set[str]:
    return registry.removed_from_core()


def _tell_of_call(name: str, library: str) -> None:
    if _MAKES_CONTEXT.fullmatch(name):
        warn_once(f"{name} of {library}, called through ctypes, makes a context that legacygl does not cover")
    elif name in _legacy_commands() or name.startswith("glu") or (_COMMAND.fullmatch(name) and current_context()):
        warn_once(f"OpenGL calls to {library} through ctypes go past legacygl, to the driver")


def _watch_extensions() -> None:
    create = ExtensionFileLoader.create_module

    def create_and_check(loader: ExtensionFileLoader, spec: Any) -> Any:
        module = create(loader, spec)
        if spec.name.partition(".")[0] not in _COVERED:
            _check_linking(spec.origin, ctypes.CDLL(spec.origin), spec.name)
        return module

    ExtensionFileLoader.create_module = create_and_check  # type: ignore[assignment,method-assign]


def _check_linking(file: str, library: ctypes.CDLL, name: str = "") -> None:
    """A look-up in a library reaches those that it links to, and is much cheaper than reading it."""
    try:
        library["glBegin"]
        with open(file, "rb") as opened, mmap.mmap(opened.fileno(), 0, access=mmap.ACCESS_READ) as contents:
            is_legacy = _LEGACY_SYMBOL.search(contents) is not None
    except (AttributeError, OSError):
        return
    if is_legacy:
        warn_once(f"{name or file} links to the driver's OpenGL, so its calls go past legacygl")
