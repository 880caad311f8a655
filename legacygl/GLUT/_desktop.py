"""GLUT's windows on a real display, through glfw."""

import importlib
import warnings
from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

from legacygl._errors import ContextError
from legacygl._windowing.canvas import Size
from legacygl._windowing.glfw_host import GlfwHost, set_hints
from legacygl.GLUT import _constants as c
from legacygl.GLUT._window import Window

_EVENTS = (
    *("key", "char", "mouse_button", "cursor_pos", "cursor_enter", "scroll"),
    *("window_size", "window_refresh", "window_iconify", "window_close"),
)
_CURSORS: dict[int, str] = {
    c.GLUT_CURSOR_INFO: "HAND",
    c.GLUT_CURSOR_TEXT: "IBEAM",
    **dict.fromkeys((c.GLUT_CURSOR_CROSSHAIR, c.GLUT_CURSOR_FULL_CROSSHAIR), "CROSSHAIR"),
    **dict.fromkeys((c.GLUT_CURSOR_UP_DOWN, c.GLUT_CURSOR_TOP_SIDE, c.GLUT_CURSOR_BOTTOM_SIDE), "VRESIZE"),
    **dict.fromkeys((c.GLUT_CURSOR_LEFT_RIGHT, c.GLUT_CURSOR_LEFT_SIDE, c.GLUT_CURSOR_RIGHT_SIDE), "HRESIZE"),
}


class Event(NamedTuple):
    name: str
    window: Window
    args: tuple[Any, ...]


class Desktop:
    def __init__(self) -> None:
        self.glfw: Any = importlib.import_module("glfw")
        self.events: deque[Event] = deque()  # queued, so that the program's callbacks never run inside glfw's
        self._cursors: dict[str, Any] = {}
        with warnings.catch_warnings(record=True) as complaints:
            warnings.simplefilter("always")
            started = self.glfw.init()
        if not started:
            reason = "; ".join(str(complaint.message) for complaint in complaints)
            raise ContextError(f"glfw cannot use the display ({reason}); `legacygl run --out` needs none")

    def screen_size(self) -> Size:
        width, height = self.glfw.get_video_mode(self.glfw.get_primary_monitor()).size
        return width, height

    def open(self, title: str, position: tuple[int, int], size: Size, mode: int, hidden: bool) -> GlfwHost:
        glfw = self.glfw
        glfw.default_window_hints()
        set_hints(glfw, {glfw.VISIBLE: 0, glfw.DECORATED: not mode & (c.GLUT_BORDERLESS | c.GLUT_CAPTIONLESS)})
        host = GlfwHost(glfw, size, title)
        glfw.default_window_hints()
        glfw.swap_interval(1 if mode & c.GLUT_DOUBLE else 0)  # a single-buffered program may flush after each line
        if not hidden:
            if min(position) >= 0:
                glfw.set_window_pos(host.window, *position)
            glfw.show_window(host.window)
        return host

    def listen(self, window: Window) -> None:
        def queue(name: str) -> Callable[..., None]:
            return lambda _handle, *args: self.events.append(Event(name, window, args))

        for name in _EVENTS:
            getattr(self.glfw, f"set_{name}_callback")(window.handle, queue(name))

    def close(self, window: Window) -> None:
        if isinstance(window.host, GlfwHost):
            handle = window.host.window
            if window.outlives_closing(lambda: self.glfw.destroy_window(handle)):
                self.glfw.hide_window(handle)
            else:
                self.glfw.destroy_window(handle)

    def set_cursor(self, window: Window) -> None:
        glfw, handle = self.glfw, window.root.handle
        hidden = window.cursor == c.GLUT_CURSOR_NONE
        glfw.set_input_mode(handle, glfw.CURSOR, glfw.CURSOR_HIDDEN if hidden else glfw.CURSOR_NORMAL)
        shape = _CURSORS.get(window.cursor, "ARROW")
        if shape not in self._cursors:
            self._cursors[shape] = glfw.create_standard_cursor(getattr(glfw, f"{shape}_CURSOR"))
        glfw.set_cursor(handle, self._cursors[shape])

    def enter_full_screen(self, window: Window) -> None:
        glfw = self.glfw
        if window.before_full_screen is None:
            left, top = glfw.get_window_pos(window.handle)
            window.before_full_screen = (left, top, *window.size)
            glfw.set_window_monitor(
                window.handle, glfw.get_primary_monitor(), 0, 0, *self.screen_size(), glfw.DONT_CARE
            )

    def leave_full_screen(self, window: Window) -> None:
        if window.before_full_screen is not None:
            self.glfw.set_window_monitor(window.handle, None, *window.before_full_screen, self.glfw.DONT_CARE)
            window.before_full_screen = None
