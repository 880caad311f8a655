"""A driver context that an application made for itself, on the platform that legacygl is using."""

import ctypes
import functools
import itertools

import glcontext

import legacygl
from legacygl._native.calls import FUNCTION_TYPE

_marks = itertools.count(1)


class _Function(ctypes._CFuncPtr):
    """Takes whatever arguments it is given."""

    _flags_, _restype_ = FUNCTION_TYPE(None)._flags_, ctypes.c_int


@functools.cache
def platform_name():
    with legacygl.Context((1, 1)) as gl:
        return gl._core.device.backend


class ForeignContext:
    """It is current from the start. It knows itself by its viewport, and so asks nothing of legacygl."""

    def __init__(self):
        self._on_egl = platform_name() == "EGL"
        create = glcontext.get_backend_by_name("egl") if self._on_egl else glcontext.default_backend()
        libraries = {"EGL": {"libgl": "libEGL.so.1", "libegl": "libEGL.so.1"}}
        libraries["GLX"] = {"libgl": "libGL.so.1", "libx11": "libX11.so.6"}
        self.backend = create(mode="standalone", glversion=330, **libraries.get(platform_name(), {}))
        self._viewport = [0, 0, 1000 + next(_marks) % 1000, 1]
        self.call("Viewport", *self._viewport)

    def call(self, name, *arguments):
        return _Function(self.backend.load(f"gl{name}"))(*arguments)

    def is_current(self):
        viewport = (ctypes.c_int * 4)()
        self.call("GetIntegerv", legacygl.Context.VIEWPORT, viewport)
        return viewport[:] == self._viewport

    def close(self):
        if self._on_egl:
            self.backend.__exit__()  # the other platforms unbind in release()
        self.backend.release()
