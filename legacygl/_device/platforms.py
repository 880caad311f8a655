"""The window-system interfaces, reduced to two questions: which context is current, and where is a GL function."""

import ctypes
import os
import sys
from collections.abc import Callable
from typing import Any, NamedTuple

LIBEGL = "libEGL.so.1"


class Platform(NamedTuple):
    name: str
    current_context: Callable[[], int | None]
    load: Callable[[str], int]


def _pointer_function(library: ctypes.CDLL, name: str, *parameters: Any) -> Any:
    function = library[name]
    function.restype, function.argtypes = ctypes.c_void_p, parameters
    return function


def _exported(library: ctypes.CDLL, name: str) -> int:
    return ctypes.cast(getattr(library, name, None), ctypes.c_void_p).value or 0  # type: ignore[arg-type]


def _platform(name: str, library: ctypes.CDLL, current: str, find: str | None) -> Platform:
    lookup = _pointer_function(library, find, ctypes.c_char_p) if find else None

    def load(function: str) -> int:
        return (lookup and lookup(function.encode())) or _exported(library, function)

    return Platform(name, _pointer_function(library, current), load)


def _loaded_platforms() -> list[Platform]:
    if sys.platform == "win32":
        return [_platform("WGL", ctypes.WinDLL("opengl32"), "wglGetCurrentContext", "wglGetProcAddress")]
    if sys.platform == "darwin":
        framework = ctypes.CDLL("/System/Library/Frameworks/OpenGL.framework/OpenGL")
        return [_platform("CGL", framework, "CGLGetCurrentContext", None)]
    platforms = []
    for name, file, current, find in (
        ("EGL", os.environ.get("GLCONTEXT_LINUX_LIBEGL", LIBEGL), "eglGetCurrentContext", "eglGetProcAddress"),
        ("GLX", "libGLX.so.0", "glXGetCurrentContext", "glXGetProcAddressARB"),
        ("GLX", "libGL.so.1", "glXGetCurrentContext", "glXGetProcAddressARB"),
    ):
        try:
            platforms.append(_platform(name, ctypes.CDLL(file, os.RTLD_NOLOAD), current, find))
        except OSError:
            continue  # a library that is not loaded has no current context
    return platforms


def current_platform() -> Platform | None:
    return next((platform for platform in _loaded_platforms() if platform.current_context()), None)
