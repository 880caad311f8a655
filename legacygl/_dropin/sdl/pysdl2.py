"""Gives each context that a program makes with PySDL2 a legacygl one. With no display, SDL's dummy driver serves."""

import ctypes
import itertools
import sys
from dataclasses import dataclass
from typing import Any

from legacygl._context import current_context
from legacygl._device.current import vacate
from legacygl._dropin.patching import followed_by, preceded_by, snapshot
from legacygl._dropin.pointers import address, store
from legacygl._dropin.pyopengl.extensions import hasGLExtension
from legacygl._dropin.sdl import library, listening, pysdl2_events
from legacygl._dropin.sdl.host import SdlHost
from legacygl._faces.c_pointers import get_proc_address
from legacygl._windowing.canvas import Canvas, release_current
from legacygl._windowing.session import current_session

_STARTERS = ("SDL_Init", "SDL_InitSubSystem")


def patch(sdl2: Any) -> None:
    if not hasattr(sdl2, "SDL_GL_CreateContext"):  # some other module of that name
        return
    real, sdl = snapshot(sdl2), library.load(sdl2.get_dll_file())
    video = _Video(real, sdl)
    events = pysdl2_events.Events(real, sdl, video.inputs, video.polled)
    functions = {
        **{name: getattr(video, name) for name in vars(_Video) if name.startswith("SDL_")},
        **events.functions(),
        **{name: preceded_by(library.choose_drivers, getattr(real, name)) for name in _STARTERS},
        "SDL_SetWindowSize": followed_by(real.SDL_SetWindowSize, video.follow_size),
        "SDL_Quit": preceded_by(video.close_all, real.SDL_Quit),
    }
    library.choose_drivers()
    for module in [module for name, module in sys.modules.items() if name.partition(".")[0] == "sdl2"]:
        vars(module).update({name: function for name, function in functions.items() if name in vars(module)})


def _place_of(window: Any) -> int:
    """sdl2.ext keeps the SDL_Window itself, which ctypes takes in place of a pointer to it."""
    return ctypes.addressof(window) if type(window).__name__ == "SDL_Window" else address(window)


@dataclass
class _Context:
    canvas: Canvas
    window: Any


class _Video:
    """Has the names and parameters of the functions that it replaces."""

    def __init__(self, real: Any, sdl: Any) -> None:
        self._real, self._sdl = real, sdl
        self._attributes = library.Attributes()
        self._windows: set[int] = set()  # those that are ours to give contexts to
        self._contexts: dict[int, _Context] = {}
        self._offscreen_handles = itertools.count(1)
        self._swap_interval = 0

    def _is_offscreen(self) -> bool:
        driver = self._real.SDL_GetCurrentVideoDriver()
        return driver.decode() in library.WINDOWLESS_DRIVERS if driver else current_session().offscreen

    def _current(self) -> _Context | None:
        return next((each for each in self._contexts.values() if each.canvas.context is current_context()), None)

    def _of_window(self, window: Any) -> _Context | None:
        candidates = [self._current(), *self._contexts.values()]
        return next((each for each in candidates if each and _place_of(each.window) == _place_of(window)), None)

    def inputs(self) -> list[pysdl2_events.WindowInput]:
        return [(each.window, each.canvas.input) for each in self._contexts.values() if each.window]

    def follow_size(self) -> None:
        if (current := self._current()) and current.window:
            width, height = ctypes.c_int(), ctypes.c_int()
            self._real.SDL_GL_GetDrawableSize(current.window, width, height)
            current.canvas.resize((width.value, height.value))

    def polled(self) -> None:
        self.follow_size()
        if current := self._current():
            current.canvas.polled()
        current_session().polled()

    def close_all(self) -> None:
        while self._contexts:
            self._contexts.popitem()[1].canvas.close()
        self._windows.clear()
        self._attributes.clear()

    def SDL_GL_SetAttribute(self, attribute: int, value: int) -> Any:
        self._attributes[attribute] = int(value)
        return self._real.SDL_GL_SetAttribute(attribute, value)

    def SDL_GL_ResetAttributes(self) -> None:
        self._attributes.clear()
        self._real.SDL_GL_ResetAttributes()

    def SDL_GL_GetAttribute(self, attribute: int, value: Any) -> Any:
        if (current := self._current()) is None:
            return self._real.SDL_GL_GetAttribute(attribute, value)
        store(value, self._attributes.answer(attribute, current.canvas.buffers))
        return 0

    def SDL_CreateWindow(self, title: bytes, x: int, y: int, w: int, h: int, flags: int) -> Any:
        real, offscreen = self._real, self._is_offscreen()
        if not flags & real.SDL_WINDOW_OPENGL or (self._attributes.asks_for_core and not offscreen):
            return real.SDL_CreateWindow(title, x, y, w, h, flags)
        if offscreen:
            flags &= ~(real.SDL_WINDOW_OPENGL | real.SDL_WINDOW_FULLSCREEN_DESKTOP)
            window = real.SDL_CreateWindow(title, x, y, w, h, flags)
            pysdl2_events.post_window_event(real, window, real.SDL_WINDOWEVENT_EXPOSED)
        else:
            with library.opening_host(self._sdl, self._attributes):
                window = real.SDL_CreateWindow(title, x, y, w, h, flags)
        listening.listen(self._sdl, is_pygame=False)
        self._windows.add(_place_of(window))
        return window

    def SDL_GetWindowFlags(self, window: Any) -> Any:
        return self._real.SDL_GetWindowFlags(window) | self._real.SDL_WINDOW_OPENGL * (
            _place_of(window) in self._windows
        )

    def SDL_SetWindowFullscreen(self, window: Any, flags: int) -> Any:
        return 0 if self._is_offscreen() else self._real.SDL_SetWindowFullscreen(window, flags)

    def SDL_DestroyWindow(self, window: Any) -> None:
        self._windows.discard(_place_of(window))
        for each in self._contexts.values():
            if _place_of(each.window) == _place_of(window):
                each.window = None
                if each.canvas.host:  # its driver context is of no use without a window
                    each.canvas.close()
        self._real.SDL_DestroyWindow(window)

    def SDL_GL_CreateContext(self, window: Any) -> Any:
        offscreen, current = self._is_offscreen(), self._current()
        if _place_of(window) not in self._windows or (self._attributes.asks_for_core and not offscreen):
            self._leave()
            return self._real.SDL_GL_CreateContext(window)
        if offscreen:
            handle, host = next(self._offscreen_handles), None
        else:
            with library.opening_host(self._sdl, self._attributes):
                handle = self._real.SDL_GL_CreateContext(window)
            if not handle:
                return handle
            host = SdlHost(self._sdl)
        share = current.canvas if current and self._attributes[library.SHARE_WITH_CURRENT] else None
        self._contexts[handle] = _Context(Canvas(None, self._attributes.buffers(), host, share), window)
        self.SDL_GL_MakeCurrent(window, handle)
        return handle

    def _leave(self) -> None:
        release_current()
        vacate()

    def SDL_GL_MakeCurrent(self, window: Any, context: Any) -> Any:
        ours = self._contexts.get(address(context))
        if ours is None:
            self._leave()
            return 0 if self._is_offscreen() and not context else self._real.SDL_GL_MakeCurrent(window, context)
        if ours is not self._current():
            release_current()  # as in SDL, another thread may now have it
        ours.window = window or ours.window
        if isinstance(ours.canvas.host, SdlHost):
            ours.canvas.host.move_to(_place_of(ours.window))
        ours.canvas.make_current()
        self.follow_size()
        return 0

    def SDL_GL_DeleteContext(self, context: Any) -> None:
        ours = self._contexts.pop(address(context), None)
        if ours:
            ours.canvas.close()
            if not ours.canvas.host or ours.canvas.outlives_closing(lambda: self._real.SDL_GL_DeleteContext(context)):
                return
        self._real.SDL_GL_DeleteContext(context)

    def SDL_GL_GetCurrentContext(self) -> Any:
        current = self._current()
        handles = (handle for handle, each in self._contexts.items() if each is current)
        return next(handles) if current else self._real.SDL_GL_GetCurrentContext()

    def SDL_GL_GetCurrentWindow(self) -> Any:
        current = self._current()
        return current.window if current else self._real.SDL_GL_GetCurrentWindow()

    def SDL_GL_SwapWindow(self, window: Any) -> None:
        if ours := self._of_window(window):
            ours.canvas.present()
            self.follow_size()
        else:
            self._real.SDL_GL_SwapWindow(window)

    def SDL_GL_SetSwapInterval(self, interval: int) -> Any:
        self._swap_interval = interval
        return 0 if self._is_offscreen() else self._real.SDL_GL_SetSwapInterval(interval)

    def SDL_GL_GetSwapInterval(self) -> Any:
        return self._swap_interval if self._is_offscreen() else self._real.SDL_GL_GetSwapInterval()

    def SDL_GL_LoadLibrary(self, path: bytes | None) -> Any:
        return 0 if self._is_offscreen() else self._real.SDL_GL_LoadLibrary(path)

    def SDL_GL_GetProcAddress(self, name: bytes) -> Any:
        return (get_proc_address(name) or None) if self._current() else self._real.SDL_GL_GetProcAddress(name)

    def SDL_GL_ExtensionSupported(self, name: bytes) -> Any:
        return int(hasGLExtension(name)) if self._current() else self._real.SDL_GL_ExtensionSupported(name)
