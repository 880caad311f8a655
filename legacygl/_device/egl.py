"""EGL's list of devices, which glcontext does not offer."""

import ctypes
import functools
import os
from ctypes import CFUNCTYPE, byref, c_char_p, c_int, c_uint, c_void_p
from typing import Any, NamedTuple

_EXTENSIONS, _DRM_DEVICE_FILE, _RENDERER = 0x3055, 0x3233, 0x335F


class EglDevice(NamedTuple):
    number: int
    name: str
    software: bool


def library_name() -> str:
    return os.environ.get("GLCONTEXT_LINUX_LIBEGL", "libEGL.so.1")


@functools.cache
def _function(name: str, result: Any, *parameters: Any) -> Any:
    find = CFUNCTYPE(c_void_p, c_char_p)(("eglGetProcAddress", ctypes.CDLL(library_name())))
    address = find(name.encode())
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
