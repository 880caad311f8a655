"""pyglet's window, where there is no display. It sends the events that X would."""

from typing import Any

import pyglet
from pyglet.event import EventDispatcher
from pyglet.window import BaseWindow, DefaultMouseCursor

from legacygl._windowing.hosts import Size


class OffscreenWindow(BaseWindow):
    _location = (0, 0)
    _visible: bool

    def _create(self) -> None:
        self.canvas = pyglet.canvas.Canvas(self.display)
        self.context.attach(self.canvas)
        if pyglet.options.get("headless"):  # there, even a hidden window gets one
            self.dispatch_event("on_resize", *self.get_size())

    def _recreate(self, changes: object) -> None:
        self.dispatch_event("on_resize", *self.get_size())

    def _set_fullscreen_mode(self, mode: Any, width: int | None, height: int | None) -> Size:
        """Full screen is ignored, as in the other toolkits."""
        return width or self._width or self.screen.width, height or self._height or self.screen.height

    def switch_to(self) -> None:
        if self.context:
            self.context.set_current()

    def flip(self) -> None:
        if self.context:
            self.draw_mouse_cursor()
            self.context.flip()

    def dispatch_pending_events(self) -> None:
        while self._event_queue:
            EventDispatcher.dispatch_event(self, *self._event_queue.pop(0))

    def dispatch_events(self) -> None:
        self.dispatch_pending_events()

    def get_size(self) -> Size:
        return self._width, self._height

    def set_size(self, width: int, height: int) -> None:
        self._width, self._height = width, height
        self.dispatch_event("on_resize", width, height)

    def get_location(self) -> tuple[int, int]:
        return self._location

    def set_location(self, x: int, y: int) -> None:
        self._location = x, y

    def set_visible(self, visible: bool = True) -> None:
        was_visible, self._visible = self._visible, visible
        if visible and not was_visible:
            self.dispatch_event("on_resize", *self.get_size())
            self.dispatch_event("on_show")
            self.dispatch_event("on_expose")
        elif was_visible and not visible:
            self.dispatch_event("on_hide")

    def set_caption(self, caption: str) -> None:
        self._caption = caption

    def set_vsync(self, vsync: bool) -> None:
        self._vsync = vsync

    def set_exclusive_mouse(self, exclusive: bool = True) -> None:
        self._mouse_exclusive = exclusive

    def get_system_mouse_cursor(self, name: str) -> Any:
        return DefaultMouseCursor()

    def _ask_the_desktop(self, *args: object, **kwargs: object) -> None:
        """There is none to grant it."""

    activate = minimize = maximize = set_minimum_size = set_maximum_size = _ask_the_desktop
    set_mouse_position = set_mouse_platform_visible = set_exclusive_keyboard = _ask_the_desktop
