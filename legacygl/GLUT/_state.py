"""Everything that GLUT remembers between calls."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from legacygl._errors import ContextError
from legacygl._windowing.session import current_session
from legacygl.GLUT import _constants as c
from legacygl.GLUT._desktop import Desktop
from legacygl.GLUT._window import Callback, Window


class Timer(NamedTuple):
    due: int
    function: Callback
    value: object


class MenuItem(NamedTuple):
    label: str
    value: Any = None
    submenu: int = 0


@dataclass
class Menu:
    number: int
    callback: Callback | None
    items: list[MenuItem] = field(default_factory=list)
    on_destroy: Callback | None = None
    data: object = None


def _initial_options() -> dict[int, int]:
    return {
        c.GLUT_INIT_WINDOW_X: -1,
        c.GLUT_INIT_WINDOW_Y: -1,
        c.GLUT_INIT_WINDOW_WIDTH: 300,
        c.GLUT_INIT_WINDOW_HEIGHT: 300,
        c.GLUT_INIT_DISPLAY_MODE: int(c.GLUT_DEPTH),
        c.GLUT_INIT_MAJOR_VERSION: 1,
        c.GLUT_INIT_MINOR_VERSION: 0,
        c.GLUT_INIT_FLAGS: 0,
        c.GLUT_INIT_PROFILE: 0,
        c.GLUT_INIT_STATE: 0,
        c.GLUT_ACTION_ON_WINDOW_CLOSE: int(c.GLUT_ACTION_EXIT),
        c.GLUT_RENDERING_CONTEXT: int(c.GLUT_CREATE_NEW_CONTEXT),
        c.GLUT_DIRECT_RENDERING: int(c.GLUT_TRY_DIRECT_CONTEXT),
        c.GLUT_MULTISAMPLE: 4,
    }


class State:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self.options = _initial_options()
        self.start_millis: int | None = None
        self.desktop: Desktop | None = None
        self.windows: dict[int, Window] = {}
        self.destroyed: list[Window] = []
        self.window: Window | None = None
        self.windows_made = 0
        self.game_size: tuple[int, int] | None = None
        self.game_window: Window | None = None
        self.menus: dict[int, Menu] = {}
        self.menu: Menu | None = None
        self.menus_made = 0
        self.menu_status: Callback | None = None
        self.idle: Callback | None = None
        self.timers: list[Timer] = []
        self.modifiers = 0
        self.key_repeat = True
        self.callbacks_running = 0
        self.leaving = False

    def elapsed(self) -> int:
        session = current_session()
        if self.start_millis is None:
            self.start_millis = 0 if session.repeatable else session.millis()
        return session.millis() - self.start_millis

    def timer_now(self) -> int:
        return current_session().timer_millis() if current_session().repeatable else self.elapsed()

    def current_window(self, caller: str) -> Window:
        if self.window is None:
            raise ContextError(f"{caller} needs a current window: call glutCreateWindow first")
        return self.window

    def numbered_window(self, number: int, caller: str) -> Window:
        if number not in self.windows:
            raise ValueError(f"{caller}: there is no window {number}")
        return self.windows[number]

    def add(self, window: Window) -> None:
        self.windows[window.number] = window
        self.windows_made = window.number

    def is_main(self, window: Window) -> bool:
        """The main window is the one in game mode, or else the oldest that is open."""
        return window is (self.game_window or next(iter(self.windows.values()), window))

    def select(self, window: Window) -> None:
        self.window = window
        window.make_current()


state = State()
