"""Hands a display's events to the right window's callbacks."""

from legacygl.GLUT import _constants as c
from legacygl.GLUT._calling import notify
from legacygl.GLUT._desktop import Desktop
from legacygl.GLUT._keys import Keyboard, Stroke
from legacygl.GLUT._lifetime import destroy_window
from legacygl.GLUT._popup import Popup
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Window

_BUTTONS = {0: c.GLUT_LEFT_BUTTON, 1: c.GLUT_RIGHT_BUTTON, 2: c.GLUT_MIDDLE_BUTTON}
_FIRST_WHEEL_BUTTON = 3  # X reports a wheel as buttons: up, down, left, right
_MODIFIER_BITS = 0xF  # glfw's bits for shift, control, alt and super are GLUT's


class Input:
    """Has one method for each of the desktop's events."""

    def __init__(self, desktop: Desktop) -> None:
        self.desktop = desktop
        self._keyboard = Keyboard(desktop.glfw)
        self._pointer = (0, 0)
        self._buttons: set[int] = set()
        self._dragged: Window | None = None
        self._entered: Window | None = None
        self._popup: Popup | None = None

    def dispatch(self) -> None:
        self.desktop.glfw.poll_events()
        while self.desktop.events and not state.leaving:
            name, window, args = self.desktop.events.popleft()
            if window.number in state.windows:
                getattr(self, f"_on_{name}")(window, *args)

    def _target(self, root: Window) -> Window:
        return self._dragged or root.window_at(*self._pointer)

    def _notify_at_pointer(self, window: Window, event: str, *args: object) -> bool:
        left, top = window.origin()
        return notify(window, event, *args, self._pointer[0] - left, self._pointer[1] - top)

    def _on_key(self, root: Window, key: int, scan_code: int, action: int, modifiers: int) -> None:
        state.modifiers = modifiers & _MODIFIER_BITS
        self._strike(root, self._keyboard.key(key, scan_code, action, modifiers))

    def _on_char(self, root: Window, code_point: int) -> None:
        self._strike(root, self._keyboard.character(code_point))

    def _strike(self, root: Window, stroke: Stroke | None) -> None:
        window = self._target(root)
        if stroke is None or (stroke.repeated and (window.ignores_key_repeat or not state.key_repeat)):
            return
        while stroke.event not in window.callbacks and window.parent:
            window = window.parent
        self._notify_at_pointer(window, stroke.event, stroke.key)

    def _on_mouse_button(self, root: Window, glfw_button: int, action: int, modifiers: int) -> None:
        state.modifiers = modifiers & _MODIFIER_BITS
        button = int(_BUTTONS.get(glfw_button, glfw_button + 4))
        pressed = action == self.desktop.glfw.PRESS
        window = self._target(root)
        if self._popup:
            self._popup = self._popup.click(self._pointer, pressed)
        elif pressed and window.menus.get(button) in state.menus:
            self._popup = Popup(window, state.menus[window.menus[button]], self._pointer)
        elif pressed or button in self._buttons:
            (self._buttons.add if pressed else self._buttons.discard)(button)
            self._dragged = window if self._buttons else None
            self._notify_at_pointer(window, "mouse", button, int(c.GLUT_DOWN if pressed else c.GLUT_UP))

    def _on_cursor_pos(self, root: Window, x: float, y: float) -> None:
        self._pointer = (int(x), int(y))
        if self._popup:
            self._popup.hover(self._pointer)
            return
        window = self._target(root)
        self._enter(window)
        self._notify_at_pointer(window, "motion" if self._buttons else "passive motion")

    def _on_cursor_enter(self, root: Window, entered: int) -> None:
        if not entered:  # entering comes with a position
            self._enter(None)

    def _enter(self, window: Window | None) -> None:
        previous, self._entered = self._entered, window
        if previous is not window:
            if previous:
                notify(previous, "entry", int(c.GLUT_LEFT))
            if window:
                notify(window, "entry", int(c.GLUT_ENTERED))

    def _on_scroll(self, root: Window, sideways: float, upwards: float) -> None:
        window = self._target(root)
        for wheel, amount in enumerate((upwards, sideways)):
            if amount and not self._notify_at_pointer(window, "wheel", wheel, 1 if amount > 0 else -1):
                for action in (c.GLUT_DOWN, c.GLUT_UP):
                    self._notify_at_pointer(
                        window, "mouse", _FIRST_WHEEL_BUTTON + 2 * wheel + (amount < 0), int(action)
                    )

    def _on_window_size(self, root: Window, width: int, height: int) -> None:
        root.set_size(tuple(self.desktop.glfw.get_window_size(root.handle)))  # the event's own may be out of date

    def _on_window_refresh(self, root: Window) -> None:
        root.redraw()  # the picture is kept, so uncovering a window needs nothing of the program

    def _on_window_iconify(self, root: Window, iconified: int) -> None:
        root.set_visible(not iconified)

    def _on_window_close(self, root: Window) -> None:
        destroy_window(root)
        if state.options[c.GLUT_ACTION_ON_WINDOW_CLOSE] != c.GLUT_ACTION_CONTINUE_EXECUTION:
            state.leaving = True
