"""Importing this makes legacygl take its macOS route, to a CGL and a `glcontext.darwin` that are made of EGL.

It keeps the habits of glcontext 3.3's darwin.cpp, and notes in `misuses` whatever would go wrong on a Mac.
"""

import ctypes
import platform
import sys
import types

import glcontext

from legacygl._device import creation, platforms

misuses = []
alive = {}  # glcontext's EGL objects, by handle
_handles = {}  # by EGL's handle. A free one is given out again at once, as an allocator may do.
best_version = 330  # darwin.cpp cannot be asked for one, and settles for a legacy context if there is no other
_egl = ctypes.CDLL("libEGL.so.1")
_egl.eglGetCurrentContext.restype = _egl.eglGetProcAddress.restype = ctypes.c_void_p


def _get_current():
    return _handles.get(_egl.eglGetCurrentContext())


def _set_current(handle):
    if handle in alive:
        alive[handle].__enter__()
    elif handle:
        misuses.append("a destroyed context was made current")
    elif _get_current():
        alive[_get_current()].__exit__()
    if _get_current() != handle:
        misuses.append("a context was made current on two threads")
    return 0


class _Framework:
    CGLGetCurrentContext = ctypes.CFUNCTYPE(ctypes.c_void_p)(_get_current)
    CGLSetCurrentContext = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)(_set_current)

    def __getattr__(self, name):
        if not name.startswith("gl") or name.endswith("MESA"):
            raise AttributeError(name)
        return _egl.eglGetProcAddress(name.encode())


class _Context:
    def __init__(self, mode="detect"):
        assert mode == "standalone"
        libraries = {"libgl": "libEGL.so.1", "libegl": "libEGL.so.1"}
        real = glcontext.get_backend_by_name("egl")(mode=mode, glversion=best_version, **libraries)
        self._handle = _handles[_egl.eglGetCurrentContext()] = min({*range(1, len(alive) + 2)} - {*alive})
        alive[self._handle] = real
        self.load = self.load_opengl_function = real.load

    def __enter__(self):
        self._before = _get_current()
        _set_current(self._handle)

    def __exit__(self, *exception):
        _set_current(self._before)  # one slot, which creation leaves unset

    def release(self):
        _set_current(None)  # whichever context that is
        alive.pop(self._handle).release()


def _open_library(name, *arguments):
    if name != "/System/Library/Frameworks/OpenGL.framework/OpenGL":
        raise OSError(f"macOS has no {name}")
    return _Framework()


def pytest_runtest_teardown():
    assert not misuses


platform.system = lambda: "Darwin"
glcontext.darwin = types.SimpleNamespace(create_context=_Context)
platforms.sys = creation.sys = types.SimpleNamespace(**vars(sys) | {"platform": "darwin"})
platforms.ctypes = types.SimpleNamespace(**vars(ctypes) | {"CDLL": _open_library})
