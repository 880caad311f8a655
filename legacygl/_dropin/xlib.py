"""The little of Xlib that it takes to show pictures in somebody else's window."""

import ctypes
import functools
from ctypes import POINTER, byref, c_int, c_uint, c_ulong, c_void_p
from typing import Any

import numpy as np

from legacygl._errors import ContextError
from legacygl._windowing.hosts import Size
from legacygl._windowing.session import Picture

_Z_PIXMAP, _VISUAL_ID_MASK = 2, 1
_IGNORE_ERROR = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p)(lambda display, event: 0)


class Display(ctypes.Structure):
    """Opaque."""


class Visual(ctypes.Structure):
    """Opaque."""


class XVisualInfo(ctypes.Structure):
    _fields_ = (
        *(("visual", POINTER(Visual)), ("visualid", c_ulong), ("screen", c_int), ("depth", c_int), ("class", c_int)),
        *(("red_mask", c_ulong), ("green_mask", c_ulong), ("blue_mask", c_ulong)),
        *(("colormap_size", c_int), ("bits_per_rgb", c_int)),
    )


@functools.cache
def _library() -> Any:
    x11 = ctypes.CDLL("libX11.so.6")
    for name, result, parameters in (
        ("XDefaultVisual", c_void_p, (c_void_p, c_int)),
        ("XVisualIDFromVisual", c_ulong, (c_void_p,)),
        ("XGetVisualInfo", POINTER(XVisualInfo), (c_void_p, ctypes.c_long, c_void_p, c_void_p)),
        ("XGetGeometry", c_int, (c_void_p, c_ulong, *[c_void_p] * 7)),
        ("XCreateGC", c_void_p, (c_void_p, c_ulong, c_ulong, c_void_p)),
        ("XFreeGC", c_int, (c_void_p, c_void_p)),
        ("XCreateImage", c_void_p, (c_void_p, c_void_p, c_uint, c_int, c_int, c_void_p, *[c_int] * 4)),
        ("XPutImage", c_int, (c_void_p, c_ulong, c_void_p, c_void_p, *[c_int] * 6)),
        ("XSync", c_int, (c_void_p, c_int)),
        ("XFree", c_int, (c_void_p,)),
        ("XSetErrorHandler", c_void_p, (c_void_p,)),
    ):
        function = getattr(x11, name)
        function.restype, function.argtypes = result, parameters
    return x11


def default_visual(display: int, screen: int) -> Any:
    """A pointer to an XVisualInfo, which the caller may give to XFree."""
    x11 = _library()
    wanted = XVisualInfo(visualid=x11.XVisualIDFromVisual(x11.XDefaultVisual(display, screen)))
    return x11.XGetVisualInfo(display, _VISUAL_ID_MASK, byref(wanted), byref(c_int()))


def allocated_copy(array: Any, kind: Any) -> Any:
    """A pointer to a copy, which the caller may give to XFree."""
    allocate = ctypes.CFUNCTYPE(c_void_p, ctypes.c_size_t)(("malloc", ctypes.CDLL(None)))
    memory = allocate(ctypes.sizeof(array))
    ctypes.memmove(memory, array, ctypes.sizeof(array))
    return ctypes.cast(memory, POINTER(kind))


class Drawable:
    def __init__(self, display: int, number: int) -> None:
        self.display, self.number = display, number

    def _geometry(self) -> tuple[int, int, int]:
        """Zeros if the window does not exist, which would otherwise end the process."""
        x11, (x, y, width, height, border, depth) = _library(), (c_uint() for _ in range(6))
        handler = x11.XSetErrorHandler(_IGNORE_ERROR)
        x11.XGetGeometry(self.display, self.number, *map(byref, (c_ulong(), x, y, width, height, border, depth)))
        x11.XSetErrorHandler(handler)
        return width.value, height.value, depth.value

    def size(self) -> Size:
        return self._geometry()[:2]

    def show(self, picture: Picture) -> None:
        x11, depth, (height, width) = _library(), self._geometry()[2], picture.shape[:2]
        if not depth:
            return
        if depth not in (24, 32):
            raise ContextError(f"legacygl shows pictures in X windows of 24 or 32 bits, and this one has {depth}")
        pixels = np.ascontiguousarray(picture[..., [2, 1, 0, 3]])
        image = x11.XCreateImage(self.display, None, depth, _Z_PIXMAP, 0, pixels.ctypes.data, width, height, 32, 0)
        pen = x11.XCreateGC(self.display, self.number, 0, None)
        x11.XPutImage(self.display, self.number, pen, image, 0, 0, 0, 0, width, height)
        x11.XFreeGC(self.display, pen)
        x11.XSync(self.display, False)
        x11.XFree(image)

    def close(self) -> None:
        """The window is the program's."""
