"""Tells the session what pyglet's real windows receive."""

import functools
from typing import Any

from legacygl._dropin.pyglet import loop
from legacygl._windowing.input import NAMED_KEYS, Button, Close, Event, Key, Move, Scroll
from legacygl._windowing.session import current_session

_BUTTONS = {bit: name for name, bit in loop.BUTTON_BITS.items()}


def patch(module: Any) -> None:
    dispatch = module.BaseWindow.dispatch_event

    def hear_and_dispatch(window: Any, kind: str, *args: Any) -> Any:
        if kind.startswith(("on_key", "on_text", "on_mouse", "on_close")):
            for event in _translate(window, kind, args):
                current_session().heard(event)
        return dispatch(window, kind, *args)

    module.BaseWindow.dispatch_event = hear_and_dispatch


@functools.cache
def _key_names() -> dict[int, str]:
    return {loop.key_symbol(name): name for name in NAMED_KEYS}


def _translate(window: Any, kind: str, args: tuple[Any, ...]) -> list[Event]:
    if kind in ("on_key_press", "on_key_release"):
        return [Key(_key_names().get(args[0], chr(args[0]).lower() if args[0] < 0x100 else ""), kind == "on_key_press")]
    if kind == "on_text" and args[0].isprintable():
        return [Key("", True, args[0])]
    if kind == "on_close":
        return [Close()]
    if not kind.startswith("on_mouse") or kind in ("on_mouse_enter", "on_mouse_leave"):
        return []
    move = Move(int(args[0]), window.height - int(args[1]))
    if kind in ("on_mouse_press", "on_mouse_release") and args[2] in _BUTTONS:
        return [move, Button(_BUTTONS[args[2]], kind == "on_mouse_press")]
    return [move, Scroll(round(args[2]), round(args[3]))] if kind == "on_mouse_scroll" else [move]
