"""Decides whether windows are real, how time passes, and what becomes of a presented frame."""

import os
import sys
import time
import traceback
import warnings
from collections.abc import Callable
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from legacygl._context import Context
from legacygl._windowing.input import Event

Picture = NDArray[np.uint8]

# What a program without a display is told when it asks about the screen.
SCREEN_SIZE = (1280, 1024)
FRAME_RATE = 60
MOST_FAILURES = 20  # of callbacks, in a repeatable session


def has_display() -> bool:
    return sys.platform in ("win32", "darwin") or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


class WindowSession:
    """The session of a program started by plain `python`. `legacygl run` puts one of its own in place."""

    # A repeatable session has a clock that moves only when a frame is presented, and no input unless it says so.
    repeatable = False
    plays_input = False
    records_input = False  # if so, adapters pass what their real windows receive to `heard`

    def __init__(self) -> None:
        self.errors: Literal["raise", "record"] = "raise"
        self.frames = 0
        self.failed_callbacks = 0
        self.recorded: object = None  # the canvas whose frames count
        self._timers_reached = 0

    @property
    def has_input(self) -> bool:
        return self.plays_input or self.records_input

    @property
    def offscreen(self) -> bool:
        return self.repeatable or not has_display()

    def seconds(self) -> float:
        return time.monotonic()

    def millis(self) -> int:
        return int(self.seconds() * 1000)

    def timer_millis(self) -> int:
        """Runs ahead of a repeatable clock, which stands still while a program waits for a timer."""
        return max(self.millis(), self._timers_reached)

    def skip_timers_to(self, millis: int) -> None:
        self._timers_reached = max(self._timers_reached, millis)

    def opened(self, context: Context) -> None:
        """A window got its context."""

    def presented(self, canvas: object, take_picture: Callable[[], Picture]) -> None:
        self.frames += 1

    def polled(self) -> None:
        """The program looked for input."""

    def slept(self) -> None:
        """The program asked for time to pass."""

    def heard(self, event: Event) -> None:
        """A real window received input."""

    def waits_for_ever(self) -> None:
        """Only input could make the program go on. A repeatable session returns only if some may have come."""

    def warn(self, message: str) -> None:
        warnings.warn(message, stacklevel=3)

    def stop_recording(self) -> None:
        """The program has asked to end, so what it presents from now on is no longer its picture."""

    def callback_failed(self, error: BaseException) -> None:
        """A callback raised. The loop goes on unless this raises too."""
        if not isinstance(error, Exception):
            raise error
        self.failed_callbacks += 1
        traceback.print_exception(error)


_current = WindowSession()


def current_session() -> WindowSession:
    return _current


def use_session(session: WindowSession) -> None:
    global _current
    _current = session
