"""EGL, GLX, WGL and CGL behind the same few operations: what is current, bind, unbind, and find a GL function."""

import ctypes
import os
import sys
from collections.abc import Callable
from ctypes import c_char_p, c_int, c_void_p
from typing import Any, NamedTuple

from . import egl
from .driver import FUNCTION_TYPE

_CGL_FRAMEWORK = "/System/Library/Frameworks/OpenGL.framework/OpenGL"
_EGL_DRAW, _EGL_READ = 0x3059, 0x305A
Handle = int | None


class Binding(NamedTuple):
    """All that it takes to make a context current again."""

    platform: "Platform"
    context: int
    surroundings: tuple[Handle, ...]  # the display and the surfaces, as the platform's make-current call takes them

    def bind(self) -> None:
        self.platform.make_current(*self.surroundings, self.context)


class Platform:
    name: str
    make_current: Callable[..., object]

    def __init__(self, library: ctypes.CDLL, current_context: str, find_function: str | None = None) -> None:
        self._library = library
        # Asked before all driver work, and too quick to be worth letting go of the interpreter's lock.
        self.current_context: Callable[[], Handle] = ctypes.PYFUNCTYPE(c_void_p)(self._exported(current_context))
        self._find = self._function(find_function, c_char_p) if find_function else None

    def _exported(self, name: str) -> int:
        return ctypes.cast(getattr(self._library, name, 0), c_void_p).value or 0

    def _function(self, name: str, *parameters: Any) -> Callable[..., Handle]:
        function: Callable[..., Handle] = FUNCTION_TYPE(c_void_p, *parameters)(self._exported(name))
        return function

    def load(self, name: str) -> int:
        return self._exported(name) or (self._find and self._find(name.encode())) or 0

    def surroundings(self) -> tuple[Handle, ...]:
        raise NotImplementedError

    def unbind(self) -> None:
        raise NotImplementedError


class Egl(Platform):
    name = "EGL"

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library, "eglGetCurrentContext", "eglGetProcAddress")
        self.make_current = self._function("eglMakeCurrent", *[c_void_p] * 4)
        self._display = self._function("eglGetCurrentDisplay")
        self._surface = self._function("eglGetCurrentSurface", c_int)

    def surroundings(self) -> tuple[Handle, ...]:
        return self._display(), self._surface(_EGL_DRAW), self._surface(_EGL_READ)

    def unbind(self) -> None:
        if display := self._display():
            self.make_current(display, None, None, None)


class Glx(Platform):
    name = "GLX"

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library, "glXGetCurrentContext", "glXGetProcAddressARB")
        self.make_current = self._function("glXMakeContextCurrent", *[c_void_p] * 4)
        self._display = self._function("glXGetCurrentDisplay")
        self._draw = self._function("glXGetCurrentDrawable")
        self._read = self._function("glXGetCurrentReadDrawable")

    def surroundings(self) -> tuple[Handle, ...]:
        return self._display(), self._draw(), self._read()

    def unbind(self) -> None:
        if display := self._display():
            self.make_current(display, None, None, None)


class Wgl(Platform):
    name = "WGL"

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library, "wglGetCurrentContext", "wglGetProcAddress")
        self.make_current = self._function("wglMakeCurrent", c_void_p, c_void_p)
        self._device_context = self._function("wglGetCurrentDC")

    def surroundings(self) -> tuple[Handle, ...]:
        return (self._device_context(),)

    def unbind(self) -> None:
        self.make_current(None, None)


class Cgl(Platform):
    name = "CGL"

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library, "CGLGetCurrentContext")
        self.make_current = self._function("CGLSetCurrentContext", c_void_p)

    def surroundings(self) -> tuple[Handle, ...]:
        return ()

    def unbind(self) -> None:
        self.make_current(None)


_loaded: dict[str, Platform] = {}


def _libraries() -> tuple[dict[str, Callable[[ctypes.CDLL], Platform]], int]:
    """The files that glcontext and applications use, and the mode to open them in."""
    if sys.platform == "win32":
        return {os.environ.get("GLCONTEXT_WIN_LIBGL", "opengl32.dll"): Wgl}, ctypes.DEFAULT_MODE
    if sys.platform == "darwin":
        return {_CGL_FRAMEWORK: Cgl}, ctypes.DEFAULT_MODE
    # A library that nobody has loaded has no current context.
    return {egl.library_name(): Egl, "libEGL.so.1": Egl, "libGLX.so.0": Glx, "libGL.so.1": Glx}, os.RTLD_NOLOAD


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
    for file, platform in libraries.items():
        if file not in _loaded:
            try:
                library = ctypes.CDLL(file, mode)
            except OSError:
                continue
            _loaded.setdefault(file, platform(library))
    return _binding_of_loaded()
