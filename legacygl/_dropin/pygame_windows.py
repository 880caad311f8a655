"""Gives pygame's OpenGL window a legacygl context. Without a display, SDL's dummy driver serves."""

import os
from typing import Any

from legacygl import GL
from legacygl._context import current_context
from legacygl._device.current import vacate
from legacygl._dropin import pygame_repeatable
from legacygl._dropin.patching import followed_by, preceded_by, replace, snapshot
from legacygl._dropin.sdl_host import SdlHost
from legacygl._windowing.canvas import Buffers, Canvas
from legacygl._windowing.session import SCREEN_SIZE, current_session

_WINDOWLESS_DRIVERS = ("dummy", "offscreen")


def patch(pygame: Any) -> None:
    if not hasattr(pygame, "OPENGL"):  # some other module of that name
        return
    display = _Display(pygame)
    replace(
        pygame.display, display, "set_mode", "flip", "update", "get_surface", "gl_set_attribute", "gl_get_attribute"
    )
    for module in (pygame, pygame.display):
        module.init = preceded_by(_choose_drivers, module.init)
        module.quit = preceded_by(display.forget, module.quit)
    if current_session().offscreen:
        _pretend_to_have_a_screen(pygame)
    if current_session().repeatable:
        pygame_repeatable.patch(pygame)
    for name in ("get", "peek", "poll", "pump", "wait"):
        setattr(pygame.event, name, followed_by(getattr(pygame.event, name), display.polled))


def _choose_drivers() -> None:
    if current_session().offscreen:
        os.environ["SDL_VIDEODRIVER"] = "dummy"
    if current_session().repeatable:
        os.environ["SDL_AUDIODRIVER"] = "dummy"


def _pretend_to_have_a_screen(pygame: Any) -> None:
    """The dummy driver refuses these, or answers as no desktop would."""
    _choose_drivers()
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
    for name in ("set_cursor", "set_system_cursor", "set_pos", "set_relative_mode"):
        if hasattr(pygame.mouse, name):
            setattr(pygame.mouse, name, lambda *args, **kwargs: None)


class _Display:
    """Has the names and parameters of the pygame.display functions that it replaces."""

    def __init__(self, pygame: Any) -> None:
        self._pygame = pygame
        self._real = snapshot(pygame.display)
        self._attributes: dict[int, int] = {}
        self._canvas: Canvas | None = None
        self._surface: Any = None
        self._resizable = False

    def gl_set_attribute(self, flag: int, value: int) -> None:
        self._real.gl_set_attribute(flag, value)
        self._attributes[flag] = value

    def gl_get_attribute(self, flag: int) -> Any:
        if self._canvas is None:
            return self._real.gl_get_attribute(flag)
        pygame, options = self._pygame, self._canvas.buffers.context_options()
        answers = {
            **dict.fromkeys((pygame.GL_RED_SIZE, pygame.GL_GREEN_SIZE, pygame.GL_BLUE_SIZE), 8),
            pygame.GL_ALPHA_SIZE: options["alpha"],
            pygame.GL_BUFFER_SIZE: 24 + options["alpha"],
            pygame.GL_DEPTH_SIZE: options["depth"],
            pygame.GL_STENCIL_SIZE: options["stencil"],
            pygame.GL_DOUBLEBUFFER: int(options["double_buffer"]),
            pygame.GL_MULTISAMPLEBUFFERS: int(options["samples"] > 0),
            pygame.GL_MULTISAMPLESAMPLES: options["samples"],
        }
        return answers.get(flag, self._attributes.get(flag, 0))

    def set_mode(self, size: Any = (0, 0), flags: int = 0, depth: int = 0, display: int = 0, vsync: int = 0) -> Any:
        pygame = self._pygame
        if not self._real.get_init():
            pygame.display.init()
        offscreen = self._real.get_driver() in _WINDOWLESS_DRIVERS
        if offscreen:
            flags, display, vsync = flags & ~(pygame.FULLSCREEN | pygame.SCALED), 0, 0
            size = size if all(size) else SCREEN_SIZE
        else:
            vacate()
        has_own_context = self._attributes.get(pygame.GL_CONTEXT_PROFILE_MASK) == pygame.GL_CONTEXT_PROFILE_CORE
        if not flags & pygame.OPENGL or (has_own_context and not offscreen):
            self._close()
            return self._real.set_mode(size, flags, depth, display, vsync)
        if offscreen:
            self._surface = self._open_offscreen(size, flags)
        else:
            self._surface = self._open_window(size, flags, display, vsync)
        if self._canvas is None:
            host = None if offscreen else SdlHost(pygame, self._real.flip)
            self._canvas = Canvas(self._real.get_window_size(), self._buffers(flags), host)
        self._resizable = bool(flags & pygame.RESIZABLE)
        self._canvas.make_current()
        self._follow_size()
        return self._surface

    def _buffers(self, flags: int) -> Buffers:
        pygame, asked = self._pygame, self._attributes.get
        return Buffers(
            depth=asked(pygame.GL_DEPTH_SIZE, 16) > 0,
            stencil=asked(pygame.GL_STENCIL_SIZE, 0) > 0,
            alpha=asked(pygame.GL_ALPHA_SIZE, 0) > 0,
            samples=asked(pygame.GL_MULTISAMPLESAMPLES) or asked(pygame.GL_MULTISAMPLEBUFFERS, 0),
            double=bool(flags & pygame.DOUBLEBUF),
        )

    def _open_window(self, size: Any, flags: int, display: int, vsync: int) -> Any:
        pygame = self._pygame
        core = {
            pygame.GL_CONTEXT_MAJOR_VERSION: 3,
            pygame.GL_CONTEXT_MINOR_VERSION: 3,
            pygame.GL_CONTEXT_PROFILE_MASK: pygame.GL_CONTEXT_PROFILE_CORE,
            pygame.GL_CONTEXT_FLAGS: pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG,
            **dict.fromkeys((pygame.GL_MULTISAMPLEBUFFERS, pygame.GL_MULTISAMPLESAMPLES), 0),
        }
        for flag, value in core.items():
            self._real.gl_set_attribute(flag, value)
        surface = self._real.set_mode(size, flags | pygame.DOUBLEBUF, 0, display, vsync)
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

    def polled(self) -> None:
        if self._canvas and self._canvas.context is current_context():
            self._follow_size()
            self._canvas.polled()
        current_session().polled()

    def _follow_size(self) -> None:
        size = self._real.get_window_size()
        if self._canvas and size != self._canvas.context.size:
            self._canvas.resize(size)
            if self._resizable:  # pygame does this itself for a resizable window
                GL.glViewport(0, 0, *size)

    def _close(self) -> None:
        canvas, self._canvas = self._canvas, None
        if canvas:
            canvas.close()

    def forget(self) -> None:
        self._close()
        self._attributes.clear()
