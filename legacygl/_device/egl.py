"""What glcontext does not offer of EGL: its list of devices, and contexts on its surfaceless display."""

import ctypes
import functools
import os
from ctypes import CFUNCTYPE, byref, c_char_p, c_int, c_uint, c_void_p
from typing import Any, NamedTuple

_EXTENSIONS, _DRM_DEVICE_FILE, _RENDERER = 0x3055, 0x3233, 0x335F
_SURFACELESS, _OPENGL_API = 0x31DD, 0x30A2
_CORE_3_3 = (0x3098, 3, 0x30FB, 3, 0x30FD, 1, 0x3038)  # major version, minor version, profile, end


class EglDevice(NamedTuple):
    number: int
    name: str
    software: bool


def library_name() -> str:
    return os.environ.get("GLCONTEXT_LINUX_LIBEGL", "libEGL.so.1")


def _address(name: str) -> int:
    find = CFUNCTYPE(c_void_p, c_char_p)(("eglGetProcAddress", ctypes.CDLL(library_name())))
    return find(name.encode()) or 0


@functools.cache
def _function(name: str, result: Any, *parameters: Any) -> Any:
    address = _address(name)
    if not address:
        raise OSError(f"{library_name()} has no {name}")
    return CFUNCTYPE(result, *parameters)(address)


@functools.cache
def devices() -> list[EglDevice]:
    handles, count = (c_void_p * 64)(), c_int()
    _function("eglQueryDevicesEXT", c_uint, c_int, c_void_p, c_void_p)(len(handles), handles, byref(count))
    found = []
    for number, handle in enumerate(handles[: count.value]):
        describe = functools.partial(_function("eglQueryDeviceStringEXT", c_char_p, c_void_p, c_int), handle)
        extensions = describe(_EXTENSIONS) or b""
        software = b"EGL_MESA_device_software" in extensions
        name = describe(_RENDERER) if b"EGL_EXT_device_query_name" in extensions else None
        name = name or (describe(_DRM_DEVICE_FILE) if b"EGL_EXT_device_drm" in extensions else None)
        found.append(EglDevice(number, name.decode() if name else "Mesa" if software else "unnamed", software))
    return found


@functools.cache
def _surfaceless_display() -> int:
    display: int = _function("eglGetPlatformDisplayEXT", c_void_p, c_uint, c_void_p, c_void_p)(_SURFACELESS, None, None)
    if not _function("eglInitialize", c_uint, c_void_p, c_void_p, c_void_p)(display, None, None):
        raise OSError("it cannot be initialised")
    # At exit Mesa would wait for the threads of the parent's display, which it now mistakes for this one's.
    libc = ctypes.CDLL(None)
    if hasattr(libc, "on_exit"):
        libc.on_exit(libc._exit, None)
    return display


class SurfacelessContext:
    """For a forked child, in which the devices' displays are useless. It is current when made, as glcontext's are."""

    load = staticmethod(_address)

    def __init__(self, **settings: object) -> None:
        self._display = _surfaceless_display()
        _function("eglBindAPI", c_uint, c_uint)(_OPENGL_API)
        attributes = (c_int * len(_CORE_3_3))(*_CORE_3_3)
        self._handle = _function("eglCreateContext", *[c_void_p] * 5)(self._display, None, None, attributes)
        _function("eglMakeCurrent", c_uint, *[c_void_p] * 4)(self._display, None, None, self._handle)

    def release(self) -> None:
        _function("eglDestroyContext", c_uint, c_void_p, c_void_p)(self._display, self._handle)
