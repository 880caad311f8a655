"""PySDL2's events, clocks and screen."""

import functools
from collections.abc import Callable
from typing import Any

from legacygl._dropin.patching import followed_by, preceded_by
from legacygl._dropin.pointers import store, target
from legacygl._dropin.sdl import library
from legacygl._windowing.input import Button, Close, Event, Input, Key, Leave, Move, Resize, Scroll
from legacygl._windowing.session import FRAME_RATE, SCREEN_SIZE, current_session
from legacygl._windowing.timers import Timer, Timers

WindowInput = tuple[Any, Input]
_COUNTS_A_SECOND = 10**9


def _post(real: Any, window: Any, kind: int, part: str, **fields: object) -> None:
    event = real.SDL_Event(kind)
    for name, value in {"windowID": real.SDL_GetWindowID(window), **fields}.items():
        setattr(getattr(event, part), name, value)
    real.SDL_PushEvent(event)


def post_window_event(real: Any, window: Any, event: int) -> None:
    _post(real, window, real.SDL_WINDOWEVENT, "window", event=event)


def _button_bits(input: Input) -> int:
    return sum(1 << library.BUTTONS[name] - 1 for name in input.buttons)


class Events:
    def __init__(self, real: Any, sdl: Any, inputs: Callable[[], list[WindowInput]], polled: Callable[[], None]):
        self._real, self._sdl, self._inputs, self._polled = real, sdl, inputs, polled
        self._timers = Timers(makes_up_for_lost_time=True)
        self._timers_by_id: list[Timer | None] = [None]
        self._pointer = (0, 0)

    def functions(self) -> dict[str, Callable[..., Any]]:
        """Those to put in the place of PySDL2's."""
        session, real = current_session(), self._real
        functions = {name: getattr(real, name) for name in ("SDL_PollEvent", "SDL_PumpEvents")}
        functions |= {name: getattr(real, name) for name in ("SDL_WaitEvent", "SDL_WaitEventTimeout")}
        if session.repeatable:
            functions["SDL_WaitEvent"] = self._wait
            functions["SDL_WaitEventTimeout"] = lambda event, timeout: real.SDL_PollEvent(event)
        functions = {
            name: followed_by(preceded_by(self._gather, each), self._polled) for name, each in functions.items()
        }
        if session.offscreen or session.plays_input:
            functions["SDL_GetMouseState"] = self._mouse_state
            functions["SDL_GetRelativeMouseState"] = self._relative_mouse_state
        if session.offscreen:
            for name in ("SDL_GetDesktopDisplayMode", "SDL_GetCurrentDisplayMode", "SDL_GetDisplayBounds"):
                functions[name] = functools.partial(_with_screen_size, getattr(real, name))
        if session.repeatable:
            functions |= {
                **dict.fromkeys(("SDL_GetTicks", "SDL_GetTicks64"), lambda: current_session().millis()),
                "SDL_GetPerformanceFrequency": lambda: _COUNTS_A_SECOND,
                "SDL_GetPerformanceCounter": lambda: int(current_session().seconds() * _COUNTS_A_SECOND),
                "SDL_Delay": lambda milliseconds: current_session().slept(),
                "SDL_AddTimer": self._add_timer,
                "SDL_RemoveTimer": self._remove_timer,
            }
        return functions

    def _gather(self) -> None:
        self._timers.run_due()
        for window, input in self._inputs():
            for event in input.take():
                self._deliver(window, input, event)

    def _deliver(self, window: Any, input: Input, event: Event) -> None:
        real, post, (x, y) = self._real, functools.partial(_post, self._real, window), input.pointer
        match event:
            case Key(name, down, text, repeated):
                code, scan_code, bits = library.press(self._sdl, name, down, input.modifiers)
                key = real.SDL_Keysym(scan_code, code, bits)
                post(real.SDL_KEYDOWN if down else real.SDL_KEYUP, "key", state=down, repeat=repeated, keysym=key)
                if text:
                    post(real.SDL_TEXTINPUT, "text", text=text.encode())
            case Button(name, down):
                kind = real.SDL_MOUSEBUTTONDOWN if down else real.SDL_MOUSEBUTTONUP
                post(kind, "button", button=library.BUTTONS[name], state=down, clicks=1, x=x, y=y)
            case Move():
                across, along = input.motion
                post(real.SDL_MOUSEMOTION, "motion", state=_button_bits(input), x=x, y=y, xrel=across, yrel=along)
            case Scroll(right, up):
                post(real.SDL_MOUSEWHEEL, "wheel", x=right, y=up, preciseX=right, preciseY=up)
            case Resize(width, height):
                real.SDL_SetWindowSize(window, width, height)
                post(real.SDL_WINDOWEVENT, "window", event=real.SDL_WINDOWEVENT_RESIZED, data1=width, data2=height)
            case Leave():
                post_window_event(real, window, real.SDL_WINDOWEVENT_LEAVE)
            case Close():
                post_window_event(real, window, real.SDL_WINDOWEVENT_CLOSE)
                real.SDL_PushEvent(real.SDL_Event(real.SDL_QUIT))

    def _mouse_state(self, x: Any, y: Any) -> int:
        input = next((input for _, input in self._inputs()), Input())
        store(x, input.pointer[0])
        store(y, input.pointer[1])
        return _button_bits(input)

    def _relative_mouse_state(self, x: Any, y: Any) -> int:
        input = next((input for _, input in self._inputs()), Input())
        before, self._pointer = self._pointer, input.pointer
        store(x, input.pointer[0] - before[0])
        store(y, input.pointer[1] - before[1])
        return _button_bits(input)

    def _wait(self, event: Any) -> int:
        while not self._real.SDL_PollEvent(event):
            if not self._timers.skip_to_next():
                current_session().waits_for_ever()
            current_session().polled()
            self._gather()
        return 1

    def _add_timer(self, interval: int, callback: Callable[[int, Any], int], parameter: Any) -> int:
        def fire() -> None:
            following = callback(timer.interval, parameter)
            timer.due, timer.interval = timer.due - timer.interval + following, following
            if not following:
                self._timers.stop(timer)

        timer = self._timers.start(interval, fire)
        self._timers_by_id.append(timer)
        return len(self._timers_by_id) - 1

    def _remove_timer(self, number: int) -> int:
        timer = self._timers_by_id[number] if 0 <= number < len(self._timers_by_id) else None
        was_running = timer in self._timers.running
        self._timers.stop(timer)
        return int(was_running)


def _with_screen_size(query: Callable[[int, Any], int], display: int, result: Any) -> int:
    status, answer = query(display, result), target(result)
    answer.w, answer.h = SCREEN_SIZE
    if hasattr(answer, "refresh_rate"):
        answer.refresh_rate = FRAME_RATE
    return status
