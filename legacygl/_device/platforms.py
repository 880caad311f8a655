"""EGL, GLX, WGL and CGL behind the same few operations: what is current, bind, unbind, and find a GL function."""

import ctypes
import os
import sys
from collections.abc import Callable
from ctypes import c_char_p, c_int, c_void_p
from functools import partial
from typing import NamedTuple

from .._native.calls import FUNCTION_TYPE
from . import egl

_CGL_FRAMEWORK = "/System/Library/Frameworks/OpenGL.framework/OpenGL"
_EGL_DRAW, _EGL_READ = 0x3059, 0x305A
Handle = int | None


class _Names(NamedTuple):
    """A platform's functions. `make_current` takes the display if there is one, the surfaces, and the context."""

    platform: str
    current_context: str
    make_current: str
    display: str | None = None
    surfaces: tuple[tuple[str, int | None], ...] = ()  # each is a function, and its argument if it has one
    find_function: str | None = None


_EGL = _Names(
    "EGL",
    "eglGetCurrentContext",
    "eglMakeCurrent",
    display="eglGetCurrentDisplay",
    surfaces=(("eglGetCurrentSurface", _EGL_DRAW), ("eglGetCurrentSurface", _EGL_READ)),
    find_function="eglGetProcAddress",
)
_GLX = _Names(
    "GLX",
    "glXGetCurrentContext",
    "glXMakeContextCurrent",
    display="glXGetCurrentDisplay",
    surfaces=(("glXGetCurrentDrawable", None), ("glXGetCurrentReadDrawable", None)),
    find_function="glXGetProcAddressARB",
)
_WGL = _Names(
    "WGL",
    "wglGetCurrentContext",
    "wglMakeCurrent",
    surfaces=(("wglGetCurrentDC", None),),
    find_function="wglGetProcAddress",
)
_CGL = _Names("CGL", "CGLGetCurrentContext", "CGLSetCurrentContext")


class Platform:
    def __init__(self, names: _Names, library: ctypes.CDLL) -> None:
        self.name = names.platform
        self._library = library
        # Asked before all driver work, and too quick to be worth letting go of the interpreter's lock.
        self.current_context: Callable[[], Handle] = ctypes.PYFUNCTYPE(c_void_p)(self._exported(names.current_context))
        self._has_display = names.display is not None
        queries = [(names.display, None), *names.surfaces] if names.display else names.surfaces
        self._queries = [
            self._function(name) if argument is None else partial(self._function(name, c_int), argument)
            for name, argument in queries
        ]
        self.make_current = self._function(names.make_current, *[c_void_p] * (len(queries) + 1))
        self._find = self._function(names.find_function, c_char_p) if names.find_function else None

    def _exported(self, name: str) -> int:
        return ctypes.cast(getattr(self._library, name, 0), c_void_p).value or 0

    def _function(self, name: str, *parameters: type) -> Callable[..., Handle]:
        function: Callable[..., Handle] = FUNCTION_TYPE(c_void_p, *parameters)(self._exported(name))
        return function

    def load(self, name: str) -> int:
        return self._exported(name) or (self._find and self._find(name.encode())) or 0

    def surroundings(self) -> tuple[Handle, ...]:
        """The current display and surfaces."""
        return tuple([query() for query in self._queries])

    def unbind(self) -> None:
        if not self._has_display:
            self.make_current(*[None] * len(self._queries), None)
        elif display := self._queries[0]():
            self.make_current(display, *[None] * len(self._queries))


class Binding(NamedTuple):
    """All that it takes to make a context current again."""

    platform: Platform
    context: int
    surroundings: tuple[Handle, ...]

    def bind(self) -> None:
        self.platform.make_current(*self.surroundings, self.context)


_loaded: dict[str, Platform] = {}


def _libraries() -> tuple[dict[str, _Names], int]:
    """The files that glcontext and applications use, and the mode to open them in."""
    if sys.platform == "win32":
        return {os.environ.get("GLCONTEXT_WIN_LIBGL", "opengl32.dll"): _WGL}, ctypes.DEFAULT_MODE
    if sys.platform == "darwin":
        return {_CGL_FRAMEWORK: _CGL}, ctypes.DEFAULT_MODE
    # A library that nobody has loaded has no current context.
    return {egl.library_name(): _EGL, "libEGL.so.1": _EGL, "libGLX.so.0": _GLX, "libGL.so.1": _GLX}, os.RTLD_NOLOAD


def _binding_of_loaded() -> Binding | None:
    for platform in list(_loaded.values()):
        if context := platform.current_context():
            return Binding(platform, context, platform.surroundings())
    return None


def current_binding() -> Binding | None:
    """What the driver has current on this thread, whoever made it so."""
    if binding := _binding_of_loaded():
        return binding
    libraries, mode = _libraries()
    for file, names in libraries.items():
        if file not in _loaded:
            try:
                library = ctypes.CDLL(file, mode)
            except OSError:
                continue
            _loaded.setdefault(file, Platform(names, library))
    return _binding_of_loaded()


def load_from_current(name: str) -> int:
    """For a toolkit that has no way of its own to find a GL function."""
    binding = current_binding()
    return binding.platform.load(name) if binding else 0
