"""pygame's window with a core-profile context, reached through the SDL library that pygame has loaded."""

import ctypes
import sys
from collections.abc import Callable
from typing import Any

from legacygl._windowing.canvas import Size


class SdlHost:
    def __init__(self, pygame: Any, flip: Callable[[], None]) -> None:
        # A look-up in pygame's own extension module reaches the libraries that it was linked with.
        sdl = self._sdl = ctypes.CDLL("SDL2.dll" if sys.platform == "win32" else pygame.display.__file__)
        for function in (sdl.SDL_GL_GetProcAddress, sdl.SDL_GL_GetCurrentWindow, sdl.SDL_GL_GetCurrentContext):
            function.restype = ctypes.c_void_p
        self._flip = flip
        self._window = ctypes.c_void_p(sdl.SDL_GL_GetCurrentWindow())
        self._context = ctypes.c_void_p(sdl.SDL_GL_GetCurrentContext())

    def follow_window(self) -> bool:
        """After set_mode, which may have replaced the window: say whether the context is still the same."""
        same = bool(self._context.value == self._sdl.SDL_GL_GetCurrentContext())
        self._window = ctypes.c_void_p(self._sdl.SDL_GL_GetCurrentWindow())
        self._context = ctypes.c_void_p(self._sdl.SDL_GL_GetCurrentContext())
        return same

    def load(self, name: str) -> int:
        return int(self._sdl.SDL_GL_GetProcAddress(name.encode()) or 0)

    def make_current(self) -> None:
        self._sdl.SDL_GL_MakeCurrent(self._window, self._context)

    def release(self) -> None:
        self._sdl.SDL_GL_MakeCurrent(self._window, None)

    def pixel_size(self) -> Size:
        width, height = ctypes.c_int(), ctypes.c_int()
        self._sdl.SDL_GL_GetDrawableSize(self._window, ctypes.byref(width), ctypes.byref(height))
        return width.value, height.value

    def swap(self) -> None:
        self._flip()
