"""Gives pygame's OpenGL window a legacygl context. Without a display, SDL's dummy driver serves."""

import functools
import sys
from typing import Any

from legacygl import GL
from legacygl._context import current_context
from legacygl._device.current import vacate
from legacygl._dropin.patching import followed_by, preceded_by, replace, snapshot
from legacygl._dropin.sdl import library, listening, pygame_delivery, pygame_repeatable, pygame_window_class
from legacygl._dropin.sdl.host import SdlHost
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.hosts import Size
from legacygl._windowing.input import Input
from legacygl._windowing.session import SCREEN_SIZE, current_session


def patch(pygame: Any) -> None:
    if not hasattr(pygame, "OPENGL"):  # some other module of that name
        return
    display = _Display(pygame)
    replace(
        pygame.display, display, "set_mode", "flip", "update", "get_surface", "gl_set_attribute", "gl_get_attribute"
    )
    for module in (pygame, pygame.display):
        module.init = preceded_by(library.choose_drivers, module.init)
        module.init = followed_by(module.init, lambda: listening.listen(display.sdl, is_pygame=True))
        module.quit = preceded_by(display.forget, module.quit)
    if current_session().offscreen:
        _pretend_to_have_a_screen(pygame)
    if current_session().offscreen or current_session().plays_input:
        pygame_delivery.answer_polls(pygame, display.main_input)
    if hasattr(pygame, "Window"):
        pygame_window_class.patch(pygame, display.sdl, display.attributes)
    if current_session().repeatable:
        pygame_repeatable.patch(pygame, display.deliver)
    for name in ("get", "peek", "poll", "pump", "wait", "clear"):
        setattr(
            pygame.event, name, followed_by(preceded_by(display.deliver, getattr(pygame.event, name)), display.polled)
        )


def _pretend_to_have_a_screen(pygame: Any) -> None:
    """The dummy driver refuses these, or answers as no desktop would."""
    library.choose_drivers()
    real_info = pygame.display.Info

    class Info:
        def __init__(self) -> None:
            self._real = real_info()
            if pygame.display.get_surface() is None:
                self.current_w, self.current_h = SCREEN_SIZE

        def __getattr__(self, name: str) -> Any:
            return getattr(self._real, name)

    pygame.display.Info = Info
    pygame.display.list_modes = pygame.display.get_desktop_sizes = lambda *args, **kwargs: [SCREEN_SIZE]
    pygame.display.toggle_fullscreen = lambda: 0
    pygame.mouse.get_focused = pygame.key.get_focused = lambda: True
    for name in ("set_cursor", "set_system_cursor", "set_relative_mode"):
        if hasattr(pygame.mouse, name):
            setattr(pygame.mouse, name, lambda *args, **kwargs: None)


class _Display:
    """Has the names and parameters of the pygame.display functions that it replaces."""

    def __init__(self, pygame: Any) -> None:
        self._pygame = pygame
        self._real = snapshot(pygame.display)
        # A look-up in pygame's own extension module reaches the libraries that it was linked with.
        self.sdl = library.load("SDL2.dll" if sys.platform == "win32" else pygame.display.__file__)
        self.attributes = library.Attributes()
        self._canvas: Canvas | None = None
        self._surface: Any = None
        self._flags = 0

    def gl_set_attribute(self, flag: int, value: int) -> None:
        self._real.gl_set_attribute(flag, value)
        self.attributes[flag] = value

    def gl_get_attribute(self, flag: int) -> Any:
        canvas = self._main_canvas()
        if canvas is None:
            return self._real.gl_get_attribute(flag)
        return self.attributes.answer(flag, canvas.buffers)

    def set_mode(self, size: Any = (0, 0), flags: int = 0, depth: int = 0, display: int = 0, vsync: int = 0) -> Any:
        pygame = self._pygame
        if not self._real.get_init():
            pygame.display.init()
        offscreen = self._real.get_driver() in library.WINDOWLESS_DRIVERS
        if offscreen:
            flags, display, vsync = flags & ~(pygame.FULLSCREEN | pygame.SCALED), 0, 0
            size = size if all(size) else SCREEN_SIZE
        else:
            vacate()
        has_own_context = self.attributes.asks_for_core
        if not flags & pygame.OPENGL or (has_own_context and not offscreen):
            self._close()
            return self._real.set_mode(size, flags, depth, display, vsync)
        if offscreen:
            self._surface = self._open_offscreen(size, flags)
        else:
            self._surface = self._open_window(size, flags, display, vsync)
        if self._canvas is None or self._canvas.context.closed:  # by fork()
            host = None if offscreen else SdlHost(self.sdl)
            self._canvas = Canvas(
                self._real.get_window_size(), self.attributes.buffers(bool(flags & pygame.DOUBLEBUF)), host
            )
        self._flags = flags
        self._canvas.make_current()
        self._follow_size()
        return self._surface

    def _open_window(self, size: Any, flags: int, display: int, vsync: int) -> Any:
        with library.opening_host(self.sdl, self.attributes):
            surface = self._real.set_mode(size, flags | self._pygame.DOUBLEBUF, 0, display, vsync)
        if self._canvas and isinstance(self._canvas.host, SdlHost) and not self._canvas.host.follow_window():
            self._close()
        return surface

    def _open_offscreen(self, size: Any, flags: int) -> Any:
        pygame = self._pygame
        screen = self._real.set_mode(size, flags & ~(pygame.OPENGL | pygame.DOUBLEBUF))
        self._post_opening_events()
        reported = flags & (pygame.OPENGL | pygame.RESIZABLE | pygame.NOFRAME)
        kind = type("Surface", (pygame.Surface,), {"get_flags": lambda surface: reported})
        return kind(screen.get_size(), 0, screen)

    def _post_opening_events(self) -> None:
        """A desktop sends these to a new or resized window, and some programs draw only when they come."""
        pygame = self._pygame
        for kind, fields in (
            (pygame.VIDEOEXPOSE, {}),
            (pygame.WINDOWEXPOSED, {"window": None}),
            (pygame.ACTIVEEVENT, {"gain": 1, "state": 2}),
            (pygame.WINDOWFOCUSGAINED, {"window": None}),
        ):
            pygame.event.post(pygame.event.Event(kind, fields))

    def get_surface(self) -> Any:
        return self._surface if self._canvas else self._real.get_surface()

    def flip(self) -> None:
        if self._canvas:
            self._canvas.present()
            self._follow_size()
        else:
            self._real.flip()
            current_session().polled()

    def update(self, *args: Any, **kwargs: Any) -> None:
        if self._canvas:
            self.flip()
        else:
            self._real.update(*args, **kwargs)

    def _main_canvas(self) -> Canvas | None:
        return self._canvas or next(iter(pygame_window_class.canvases.values()), None)

    def main_input(self) -> Input:
        canvas = self._main_canvas()
        return canvas.input if canvas else Input()

    def deliver(self) -> None:
        pygame_delivery.forget_last_events()
        if self._canvas and self._canvas.input.waiting:
            pygame_delivery.deliver(self._pygame, self.sdl, self._canvas.input, None, self._resize)
        for window, canvas in list(pygame_window_class.canvases.items()):
            resize = functools.partial(setattr, window, "size")
            pygame_delivery.deliver(self._pygame, self.sdl, canvas.input, window, resize)

    def _resize(self, size: Size) -> None:
        self.set_mode(size, self._flags)

    def polled(self) -> None:
        for window, canvas in list(pygame_window_class.canvases.items()):
            if canvas.context is current_context():
                canvas.resize(tuple(window.size))
                canvas.polled()
        if self._canvas and self._canvas.context is current_context():
            self._follow_size()
            self._canvas.polled()
        current_session().polled()

    def _follow_size(self) -> None:
        size = self._real.get_window_size()
        if self._canvas and size != self._canvas.context.size:
            self._canvas.resize(size)
            if self._flags & self._pygame.RESIZABLE:  # pygame does this itself for a resizable window
                GL.glViewport(0, 0, *size)

    def _close(self) -> None:
        canvas, self._canvas = self._canvas, None
        if canvas:
            canvas.close()

    def forget(self) -> None:
        self._close()
        while pygame_window_class.canvases:
            pygame_window_class.canvases.popitem()[1].close()
        self.attributes.clear()
