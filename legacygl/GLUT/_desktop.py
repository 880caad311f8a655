"""GLUT's windows on a real display, through glfw."""

import importlib
import warnings
from collections import deque
from collections.abc import Callable
from typing import Any

from legacygl._errors import ContextError
from legacygl._windowing.glfw_host import GlfwHost, set_hints
from legacygl._windowing.glfw_input import forward_input
from legacygl._windowing.hosts import Size
from legacygl.GLUT import _constants as c
from legacygl.GLUT._window import Window

_CURSORS: dict[int, str] = {
    c.GLUT_CURSOR_INFO: "HAND",
    c.GLUT_CURSOR_TEXT: "IBEAM",
    **dict.fromkeys((c.GLUT_CURSOR_CROSSHAIR, c.GLUT_CURSOR_FULL_CROSSHAIR), "CROSSHAIR"),
    **dict.fromkeys((c.GLUT_CURSOR_UP_DOWN, c.GLUT_CURSOR_TOP_SIDE, c.GLUT_CURSOR_BOTTOM_SIDE), "VRESIZE"),
    **dict.fromkeys((c.GLUT_CURSOR_LEFT_RIGHT, c.GLUT_CURSOR_LEFT_SIDE, c.GLUT_CURSOR_RIGHT_SIDE), "HRESIZE"),
}


class Desktop:
    def __init__(self) -> None:
        self.glfw: Any = importlib.import_module("glfw")
        self._chores: deque[tuple[Window, Callable[[], object]]] = deque()  # glfw may call back at any time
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
        glfw, handle = self.glfw, window.handle

        def later(chore: Callable[..., object]) -> Callable[..., None]:
            return lambda _handle, *args: self._chores.append((window, lambda: chore(*args)))

        forward_input(glfw, handle, window.input)
        # The event's own size may be out of date.
        glfw.set_window_size_callback(handle, later(lambda *_: window.set_size(tuple(glfw.get_window_size(handle)))))
        glfw.set_window_refresh_callback(handle, later(window.redraw))  # the picture is kept
        glfw.set_window_iconify_callback(handle, later(lambda iconified: window.set_visible(not iconified)))

    def poll(self) -> None:
        self.glfw.poll_events()
        while self._chores:
            window, chore = self._chores.popleft()
            if not window.context.closed:
                chore()

    def wait(self, seconds: float) -> None:
        if not self._chores:
            self.glfw.wait_events_timeout(seconds)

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
