"""pyglet's events, its main loop and its clock."""

import math
import sys
from typing import Any

from legacygl._windowing.input import MODIFIERS, Button, Close, Event, Input, Key, Leave, Move, Resize, Scroll
from legacygl._windowing.session import current_session

_KEY_NAMES = {
    **{"super": "lwindows", "right_super": "rwindows"},
    **{name: f"l{name}" for name in MODIFIERS[:3]},
    **{f"right_{name}": f"r{name}" for name in MODIFIERS[:3]},
}
_MODIFIER_BITS = {"shift": 1, "ctrl": 2, "alt": 4, "super": 32}
BUTTON_BITS = {"left": 1, "middle": 2, "right": 4, "back": 8, "forward": 16}
_MOTIONS = {
    **{name: name for name in ("left", "right", "up", "down", "backspace", "delete")},
    **{"home": "beginning_of_line", "end": "end_of_line", "page_up": "previous_page", "page_down": "next_page"},
}


def patch_windows(module: Any) -> None:
    dispatch_event, dispatch_events = module.BaseWindow.dispatch_event, module.Window.dispatch_events

    def resize_and_dispatch(window: Any, event: str, *args: object) -> Any:
        if event == "on_resize" and hasattr(window.context, "drawing"):
            window.context.follow_size()
        return dispatch_event(window, event, *args)

    def dispatch_and_deliver(window: Any) -> None:
        dispatch_events(window)
        _deliver(window)
        if hasattr(window.context, "drawing"):
            window.context.drawing.polled()
        current_session().polled()

    module.BaseWindow.dispatch_event, module.Window.dispatch_events = resize_and_dispatch, dispatch_and_deliver


def patch_loop(app: Any) -> None:
    platform_step = app.PlatformEventLoop.step

    def step(loop: Any, timeout: float | None = None) -> Any:
        session = current_session()
        if [window for window in list(app.windows) if _deliver(window)] or app.event_loop.has_exit:
            timeout = 0
        if not session.repeatable:
            return platform_step(loop, timeout)
        busy = platform_step(loop, 0)
        if not busy and timeout != 0 and session.frames == frames_seen[0]:
            _wait(timeout)
        frames_seen[0] = session.frames
        session.polled()
        return busy

    frames_seen = [0]
    app.PlatformEventLoop.step = step


def _wait(seconds: float | None) -> None:
    session = current_session()
    if seconds is not None:
        session.skip_timers_to(math.ceil((_timer_seconds() + seconds) * 1000))
    elif len(sys._current_frames()) == 1:  # another thread might yet post an event
        session.waits_for_ever()


def _timer_seconds() -> float:
    session = current_session()
    return max(session.seconds(), session.timer_millis() / 1000)


def patch_clock(clock: Any) -> None:
    clock.Clock.__init__.__defaults__ = (_timer_seconds,)
    clock.get_default().time = _timer_seconds


def _deliver(window: Any) -> bool:
    if not (hasattr(window.context, "drawing") and window.context.drawing.input.waiting):
        return False
    input = window.context.drawing.input
    window.switch_to()
    allowed, window._allow_dispatch_event = window._allow_dispatch_event, True
    try:
        for event in input.take():
            _dispatch(window, input, event)
    finally:
        window._allow_dispatch_event = allowed
    return True


def _dispatch(window: Any, input: Input, event: Event) -> None:
    modifiers = sum(_MODIFIER_BITS[name] for name in input.modifiers)
    window._mouse_x, window._mouse_y = place = input.pointer[0], window.height - input.pointer[1]
    match event:
        case Key():
            _strike(window, event, modifiers)
        case Button(name, down):
            window.dispatch_event(f"on_mouse_{'press' if down else 'release'}", *place, BUTTON_BITS[name], modifiers)
        case Move():
            if not window._mouse_in_window:
                window._mouse_in_window = True
                window.dispatch_event("on_mouse_enter", *place)
            motion = input.motion[0], -input.motion[1]
            if buttons := sum(BUTTON_BITS[name] for name in input.buttons):
                window.dispatch_event("on_mouse_drag", *place, *motion, buttons, modifiers)
            else:
                window.dispatch_event("on_mouse_motion", *place, *motion)
        case Scroll(right, up):
            window.dispatch_event("on_mouse_scroll", *place, right, up)
        case Resize(width, height):
            window.set_size(width, height)
        case Leave():
            window._mouse_in_window = False
            window.dispatch_event("on_mouse_leave", *place)
        case Close():
            window.dispatch_event("on_close")


def key_symbol(name: str) -> int:
    spelling = _KEY_NAMES.get(name, name).replace("_", "").upper()
    return ord(name) if len(name) == 1 else getattr(sys.modules["pyglet.window.key"], spelling, 0)


def _strike(window: Any, key: Key, modifiers: int) -> None:
    symbols, symbol = sys.modules["pyglet.window.key"], key_symbol(key.name)
    if not key.repeated:
        window.dispatch_event("on_key_press" if key.down else "on_key_release", symbol, modifiers)
    if key.down and key.name in _MOTIONS:
        event = "on_text_motion_select" if modifiers & _MODIFIER_BITS["shift"] else "on_text_motion"
        window.dispatch_event(event, getattr(symbols, f"MOTION_{_MOTIONS[key.name].upper()}"))
    elif key.down and (text := "\r" if key.name == "enter" else key.text):
        window.dispatch_event("on_text", text)
