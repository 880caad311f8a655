"""Tells the session what glfw's real windows receive, GLUT's too. glfw keeps one callback, so ours calls theirs."""

import ctypes
import functools
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

from legacygl._dropin.patching import snapshot
from legacygl._windowing.glfw_input import forward_input
from legacygl._windowing.input import Event, Input
from legacygl._windowing.session import current_session

_EVENTS = ("key", "char", "mouse_button", "scroll", "cursor_pos", "cursor_enter", "window_close")


class _Heard(Input):
    def __init__(self, polled: Input) -> None:
        super().__init__()
        self._polled = polled

    def send(self, *events: Event) -> None:
        self._polled.send(*events)
        for event in self._polled.take():
            current_session().heard(event)


def patch(glfw: Any, input_of: Callable[[Any], Input]) -> None:
    real = snapshot(glfw)
    theirs: dict[tuple[int | None, str], Any] = {}

    def key(window: Any, setter: str) -> tuple[int | None, str]:
        return ctypes.cast(window, ctypes.c_void_p).value, setter

    def set_theirs(setter: str, window: Any, cbfun: Any) -> Any:
        previous, theirs[key(window, setter)] = theirs.get(key(window, setter)), cbfun
        return previous

    def set_ours(setter: str, window: Any, listener: Callable[..., object]) -> None:
        def call_both(*args: Any) -> None:
            listener(*args)
            if callback := theirs[key(window, setter)]:
                callback(*args)

        theirs[key(window, setter)] = None
        getattr(real, setter)(window, call_both)

    def create_window(*args: Any, **kwargs: Any) -> Any:
        if window := real.create_window(*args, **kwargs):
            forward_input(SimpleNamespace(**{**vars(real), **ours}), window, _Heard(input_of(window)))
        return window

    setters = [f"set_{event}_callback" for event in _EVENTS]
    ours = {setter: functools.partial(set_ours, setter) for setter in setters}
    vars(glfw).update(
        {setter: functools.partial(set_theirs, setter) for setter in setters}, create_window=create_window
    )
