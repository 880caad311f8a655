"""The repeatable clock: a sixtieth of a second passes with each frame, and none between."""

import ctypes
import datetime
import gc
import sys
import threading
import time
from collections.abc import Callable
from time import monotonic as real_seconds
from time import sleep as real_sleep
from typing import Any

from legacygl._context import current_context
from legacygl._windowing.session import FRAME_RATE, current_session

EPOCH = 1_700_000_000
_WITH_TIME_OUTS = ("asyncio", "concurrent", "multiprocessing")

# A program that waits for the clock before it draws would wait for ever. So its looks at the clock and for input are
# added up, and when it has evidently been spinning, the clock moves on by a frame.
_COST_OF_READING, _COST_OF_POLLING = 1, 50
_FIRST_SPIN, _LATER_SPIN = 1_000_000, 10_000
_HASTE = 10  # after a second of that, it moves on this many times as soon
# It has stopped drawing when it has polled this often, over this many real seconds, without a frame.
_PATIENCE = ((2000, 5.0), (100, 30.0))


class Clock:
    def __init__(self, on_stall: Callable[[], None]) -> None:
        self._on_stall = on_stall
        self._ticks = 0
        self._spin_limit = _FIRST_SPIN
        self.restart_watch()

    def restart_watch(self) -> None:
        self._spin = self._spins = self._polls = 0
        self._watched_since = real_seconds()

    def tick(self) -> None:
        self._ticks += 1
        self.restart_watch()

    def catch_up(self, millis: int) -> None:
        self._ticks = max(self._ticks, millis * FRAME_RATE // 1000)
        self.restart_watch()

    def ticks(self) -> int:
        if self._is_drawing_thread():
            self._spun(_COST_OF_READING)
        return self._ticks

    def seconds(self) -> float:
        return self.ticks() / FRAME_RATE

    def polled(self) -> None:
        if not self._is_drawing_thread():
            real_sleep(0.0005)  # leave the processor to the thread that draws
            return
        self._spun(_COST_OF_POLLING)
        self._polls += 1
        waited = real_seconds() - self._watched_since
        if any(self._polls >= polls and waited >= seconds for polls, seconds in _PATIENCE):
            self._on_stall()

    def _spun(self, cost: int) -> None:
        self._spin += cost if self._spins < FRAME_RATE else cost * _HASTE
        if self._spin >= self._spin_limit:
            self._ticks += 1
            self._spin, self._spins, self._spin_limit = 0, self._spins + 1, _LATER_SPIN

    @staticmethod
    def _is_drawing_thread() -> bool:
        return current_context() is not None or threading.active_count() == 1


def replace_standard_clocks(clock: Clock) -> None:
    def seconds_from(start: int) -> Callable[[], float]:
        return lambda: start + clock.seconds()

    def nanoseconds_from(start: int) -> Callable[[], int]:
        return lambda: start * 10**9 + clock.ticks() * 10**9 // FRAME_RATE

    for name, start in (("time", EPOCH), ("perf_counter", 0), ("monotonic", 0), ("process_time", 0)):
        setattr(time, name, seconds_from(start))
        setattr(time, f"{name}_ns", nanoseconds_from(start))

    def monotonic() -> float:
        """The standard library's time-outs would never run out on our clock."""
        caller = sys._getframe(1).f_globals.get("__name__", "")
        return real_seconds() if caller.partition(".")[0] in _WITH_TIME_OUTS else clock.seconds()

    replacements: dict[str, Callable[..., Any]] = {
        "monotonic": monotonic,
        "sleep": lambda seconds: current_session().slept(),
        **{name: _now_by_default(getattr(time, name), time.time) for name in ("localtime", "gmtime", "ctime")},
        "asctime": lambda moment=None, asctime=time.asctime: asctime(moment or time.localtime()),
        "strftime": lambda form, moment=None, strftime=time.strftime: strftime(form, moment or time.localtime()),
    }
    vars(time).update(replacements)
    _replace_datetime_now(time.time)


def _now_by_default(convert: Callable[[float], Any], now: Callable[[], float]) -> Callable[..., Any]:
    return lambda seconds=None: convert(now() if seconds is None else seconds)


def _replace_datetime_now(now: Callable[[], float]) -> None:
    """The class is closed to changes, and a subclass in its place would break isinstance and compiled modules."""

    def local_now(cls: type[datetime.datetime], tz: datetime.tzinfo | None = None) -> datetime.datetime:
        return cls.fromtimestamp(now(), tz)

    methods: dict[str, Callable[..., Any]] = {
        "now": local_now,
        "utcnow": lambda cls: local_now(cls, datetime.timezone.utc).replace(tzinfo=None),
    }
    (attributes,) = gc.get_referents(vars(datetime.datetime))
    attributes.update({name: classmethod(method) for name, method in methods.items()})
    ctypes.pythonapi.PyType_Modified(ctypes.py_object(datetime.datetime))
