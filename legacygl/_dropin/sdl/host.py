"""An SDL window with a core-profile context."""

import ctypes
from typing import Any

from legacygl._windowing.hosts import Size


class SdlHost:
    def __init__(self, sdl: Any) -> None:
        """Of the window and the context that are current."""
        self._sdl = sdl
        self._context = ctypes.c_void_p()
        self.follow_window()

    def follow_window(self) -> bool:
        """After the window may have been replaced: say whether the context is still the same."""
        same = bool(self._context.value == self._sdl.SDL_GL_GetCurrentContext())
        self._window = ctypes.c_void_p(self._sdl.SDL_GL_GetCurrentWindow())
        self._context = ctypes.c_void_p(self._sdl.SDL_GL_GetCurrentContext())
        return same

    def move_to(self, window: int) -> None:
        self._window = ctypes.c_void_p(window)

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
        self.make_current()  # the context may be current already, but on another window
        self._sdl.SDL_GL_SwapWindow(self._window)
