"""Turns what a real glfw window receives into input."""

import math
from typing import Any

from legacygl._windowing.glfw_host import BUTTONS, named_keys
from legacygl._windowing.input import MODIFIERS, Button, Close, Input, Key, Leave, Move, Scroll


def forward_input(glfw: Any, window: Any, input: Input) -> None:
    names = {number: name for name, number in named_keys(glfw).items()} | {glfw.KEY_KP_ENTER: "enter"}

    def modifiers(bits: int) -> frozenset[str]:
        return frozenset(name for place, name in enumerate(MODIFIERS) if bits >> place & 1)

    def on_key(_window: Any, key: int, scan_code: int, action: int, bits: int) -> None:
        name = names.get(key) or glfw.get_key_name(key, scan_code) or ""
        input.send(Key(name, action != glfw.RELEASE, "", action == glfw.REPEAT, modifiers(bits)))

    def on_character(_window: Any, code_point: int) -> None:
        """It follows the press that typed it, unless it was composed."""
        press = input.waiting[-1] if input.waiting else None
        if isinstance(press, Key) and press.down and not press.text:
            input.waiting[-1] = press._replace(text=chr(code_point))
        else:
            input.send(Key("", True, chr(code_point)))

    def on_button(_window: Any, button: int, action: int, bits: int) -> None:
        if button < len(BUTTONS):
            input.send(Button(BUTTONS[button], action == glfw.PRESS, modifiers(bits)))

    def on_scroll(_window: Any, *amounts: float) -> None:
        input.send(Scroll(*(int(math.copysign(math.ceil(abs(amount)), amount)) for amount in amounts)))

    glfw.set_key_callback(window, on_key)
    glfw.set_char_callback(window, on_character)
    glfw.set_mouse_button_callback(window, on_button)
    glfw.set_scroll_callback(window, on_scroll)
    glfw.set_cursor_pos_callback(window, lambda _, x, y: input.send(Move(int(x), int(y))))
    glfw.set_cursor_enter_callback(window, lambda _, entered: None if entered else input.send(Leave()))
    glfw.set_window_close_callback(window, lambda _: input.send(Close()))
