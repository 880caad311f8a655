"""Hands input to the right window's callbacks."""

from legacygl._windowing.glfw_host import modifier_bits
from legacygl._windowing.input import Button, Close, Event, Key, Leave, Move, Resize, Scroll
from legacygl.GLUT import _constants as c
from legacygl.GLUT._calling import notify
from legacygl.GLUT._keys import Keyboard
from legacygl.GLUT._lifetime import destroy_window
from legacygl.GLUT._popup import Popup
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Window

_FIRST_WHEEL_BUTTON = 3  # X reports a wheel as buttons: up, down, left, right
_BUTTONS = {
    **{"left": c.GLUT_LEFT_BUTTON, "middle": c.GLUT_MIDDLE_BUTTON, "right": c.GLUT_RIGHT_BUTTON},
    **{"back": _FIRST_WHEEL_BUTTON + 4, "forward": _FIRST_WHEEL_BUTTON + 5},
}


class Dispatcher:
    def __init__(self) -> None:
        self.reset()

    def reset(self) -> None:
        self._keyboard = Keyboard()
        self._pointer = (0, 0)
        self._buttons: set[int] = set()
        self._dragged: Window | None = None
        self._entered: Window | None = None
        self._popup: Popup | None = None

    def dispatch(self) -> None:
        if state.desktop:
            state.desktop.poll()
        for window in list(state.windows.values()):
            for event in window.input.take():
                if state.leaving or window.number not in state.windows:
                    break
                self._handle(window, event)

    def _handle(self, root: Window, event: Event) -> None:
        if isinstance(event, Key | Button):
            state.modifiers = modifier_bits(root.input.modifiers)
        match event:
            case Key():
                self._on_key(root, event)
            case Button(name, down):
                self._on_button(root, int(_BUTTONS[name]), down)
            case Move(x, y):
                self._on_move(root, x, y)
            case Scroll(right, up):
                self._on_scroll(root, right, up)
            case Resize(width, height):
                root.set_size((width, height))
                if state.desktop:
                    state.desktop.glfw.set_window_size(root.handle, width, height)
            case Leave():
                self._enter(None)
            case Close():
                self._on_close(root)

    def _target(self, root: Window) -> Window:
        return self._dragged or root.window_at(*self._pointer)

    def _notify_at_pointer(self, window: Window, event: str, *args: object) -> bool:
        left, top = window.origin()
        return notify(window, event, *args, self._pointer[0] - left, self._pointer[1] - top)

    def _on_key(self, root: Window, key: Key) -> None:
        window, stroke = self._target(root), self._keyboard.stroke(key, root.input.modifiers)
        if stroke is None or (key.repeated and (window.ignores_key_repeat or not state.key_repeat)):
            return
        while stroke.event not in window.callbacks and window.parent:
            window = window.parent
        self._notify_at_pointer(window, stroke.event, stroke.key)

    def _on_button(self, root: Window, button: int, pressed: bool) -> None:
        window = self._target(root)
        if self._popup:
            self._popup = self._popup.click(self._pointer, pressed)
        elif pressed and window.menus.get(button) in state.menus:
            self._popup = Popup(window, state.menus[window.menus[button]], self._pointer)
        elif pressed or button in self._buttons:
            (self._buttons.add if pressed else self._buttons.discard)(button)
            self._dragged = window if self._buttons else None
            self._notify_at_pointer(window, "mouse", button, int(c.GLUT_DOWN if pressed else c.GLUT_UP))

    def _on_move(self, root: Window, x: int, y: int) -> None:
        self._pointer = (x, y)
        if self._popup:
            self._popup.hover(self._pointer)
            return
        window = self._target(root)
        self._enter(window)
        self._notify_at_pointer(window, "motion" if self._buttons else "passive motion")

    def _enter(self, window: Window | None) -> None:
        previous, self._entered = self._entered, window
        if previous is not window:
            if previous:
                notify(previous, "entry", int(c.GLUT_LEFT))
            if window:
                notify(window, "entry", int(c.GLUT_ENTERED))

    def _on_scroll(self, root: Window, sideways: int, upwards: int) -> None:
        window = self._target(root)
        for wheel, amount in enumerate((upwards, sideways)):
            for _ in range(abs(amount)):
                if not self._notify_at_pointer(window, "wheel", wheel, 1 if amount > 0 else -1):
                    button = _FIRST_WHEEL_BUTTON + 2 * wheel + (amount < 0)
                    for action in (c.GLUT_DOWN, c.GLUT_UP):
                        self._notify_at_pointer(window, "mouse", button, int(action))

    def _on_close(self, root: Window) -> None:
        destroy_window(root)
        if state.options[c.GLUT_ACTION_ON_WINDOW_CLOSE] != c.GLUT_ACTION_CONTINUE_EXECUTION:
            state.leaving = True
