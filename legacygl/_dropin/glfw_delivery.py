"""Tells a glfw program of input that did not come from glfw."""

from collections.abc import Callable
from typing import Any

from legacygl._windowing.glfw_host import BUTTONS, modifier_bits, named_keys
from legacygl._windowing.input import Button, Close, Input, Key, Leave, Move, Resize, Scroll
from legacygl._windowing.session import current_session


def call_back(glfw: Any, window: Any, event: str, *args: object) -> None:
    set_callback = getattr(glfw, f"set_{event}_callback")
    # This is the only way to learn which it is. Given None, pyGLFW would install one that raises.
    if callback := set_callback(window, lambda *args: None):
        set_callback(window, callback)
        callback(window, *args)


def deliver(glfw: Any, window: Any, input: Input) -> None:
    for event in input.take():
        bits = modifier_bits(input.modifiers)
        match event:
            case Key(name, down, text, repeated):
                action = glfw.REPEAT if repeated else int(down)
                call_back(glfw, window, "key", _number(glfw, name), 0, action, bits)
                for character in text:
                    call_back(glfw, window, "char", ord(character))
            case Button(name, down):
                call_back(glfw, window, "mouse_button", BUTTONS.index(name), int(down), bits)
            case Move(x, y):
                call_back(glfw, window, "cursor_pos", float(x), float(y))
            case Scroll(right, up):
                call_back(glfw, window, "scroll", float(right), float(up))
            case Resize(width, height):
                glfw.set_window_size(window, width, height)
                call_back(glfw, window, "window_refresh")
            case Leave():
                call_back(glfw, window, "cursor_enter", 0)
            case Close():
                glfw.set_window_should_close(window, True)
                call_back(glfw, window, "window_close")


def _number(glfw: Any, name: str) -> int:
    is_ascii = len(name) == 1 and name.isascii()
    return named_keys(glfw).get(name, ord(name.upper()) if is_ascii else glfw.KEY_UNKNOWN)


def answer_polls(glfw: Any, input_of: Callable[[Any], Input]) -> None:
    """From our own input: glfw knows nothing of what is played, and more than is recorded."""

    def get_key(window: Any, key: int) -> int:
        return int(any(_number(glfw, name) == key for name in input_of(window).keys))

    def get_mouse_button(window: Any, button: int) -> int:
        return int(any(BUTTONS.index(name) == button for name in input_of(window).buttons))

    def get_cursor_pos(window: Any) -> tuple[float, ...]:
        return tuple(map(float, input_of(window).pointer))

    def set_cursor_pos(window: Any, xpos: float, ypos: float) -> None:
        input_of(window).warp(xpos, ypos)
        if current_session().records_input:
            move_real_pointer(window, xpos, ypos)

    move_real_pointer = glfw.set_cursor_pos
    for function in (get_key, get_mouse_button, get_cursor_pos, set_cursor_pos):
        setattr(glfw, function.__name__, function)
