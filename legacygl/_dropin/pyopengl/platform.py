"""OpenGL.platform: the current context, and C function pointers."""

import ctypes
import os
import sys
from typing import Any

import legacygl
from legacygl._dropin.pyopengl.strings import as_str

__all__ = ["GL", "PLATFORM", "CurrentContextIsValid", "GetCurrentContext", "OpenGL", "getExtensionProcedure"]


def GetCurrentContext() -> int:
    context = legacygl.current_context()
    return 0 if context is None else id(context)


def CurrentContextIsValid() -> int:
    return GetCurrentContext()


def getExtensionProcedure(name: str | bytes) -> int | None:
    return legacygl.get_proc_address(as_str(name)) or None


class _Library:
    """Stands for the driver's ctypes library: its functions take C's arguments."""

    def __getattr__(self, name: str) -> Any:
        address = getExtensionProcedure(name)
        if address is None:
            raise AttributeError(f"legacygl has no function {name}")
        function = ctypes.CFUNCTYPE(ctypes.c_int)(address)
        function.argtypes = None  # type: ignore[assignment]
        setattr(self, name, function)
        return function


GL = OpenGL = _Library()


class BasePlatform:
    def __getattr__(self, name: str) -> Any:
        return getattr(sys.modules[__name__], name)


# By the module that PyOpenGL keeps each in. Programs tell which is in use by its class.
CLASSES = {
    name.lower(): type(f"{name}Platform", (BasePlatform,), {}) for name in ("GLX", "EGL", "OSMesa", "Darwin", "Win32")
}


def _chosen() -> type:
    is_wayland = os.environ.get("XDG_SESSION_TYPE") == "wayland" or os.environ.get("WAYLAND_DISPLAY")
    usual = CLASSES.get(sys.platform) or CLASSES["egl" if is_wayland else "glx"]
    return CLASSES.get(os.environ.get("PYOPENGL_PLATFORM", ""), usual)


PLATFORM = _chosen()()
