"""pygame's clocks and timers in a repeatable session."""

from collections.abc import Callable
from typing import Any

from legacygl._dropin.patching import preceded_by, replace, snapshot
from legacygl._windowing.session import FRAME_RATE, current_session
from legacygl._windowing.timers import Timer, Timers


def patch(pygame: Any, deliver: Callable[[], None]) -> None:
    events = _Events(pygame, deliver)
    pygame.time.Clock = pygame.Clock = Clock
    pygame.time.get_ticks = lambda: current_session().millis()
    pygame.time.wait = pygame.time.delay = _wait
    replace(pygame.time, events, "set_timer")
    replace(pygame.event, events, "wait")
    for name in ("get", "peek", "poll", "pump"):
        setattr(pygame.event, name, preceded_by(events.timers.run_due, getattr(pygame.event, name)))


def _wait(milliseconds: int) -> int:
    current_session().slept()
    return milliseconds


class Clock:
    def __init__(self) -> None:
        self._last, self._step = current_session().millis(), 0

    def tick(self, framerate: float = 0) -> int:
        now = current_session().millis()
        self._last, self._step = now, now - self._last
        return self._step

    def get_time(self) -> int:
        return self._step

    def get_fps(self) -> float:
        return float(FRAME_RATE)

    tick_busy_loop, get_rawtime = tick, get_time


class _Events:
    def __init__(self, pygame: Any, deliver: Callable[[], None]) -> None:
        self._deliver = deliver
        self._no_event = pygame.NOEVENT
        self._real = snapshot(pygame.event)
        self.timers = Timers(makes_up_for_lost_time=True)
        self._timer_of_type: dict[int, Timer] = {}

    def set_timer(self, event: Any, millis: int, loops: int = 0) -> None:
        event = self._real.Event(event) if isinstance(event, int) else event
        self.timers.stop(self._timer_of_type.pop(event.type, None))
        if millis > 0:
            self._timer_of_type[event.type] = self.timers.start(millis, lambda: self._real.post(event), int(loops))

    def wait(self, timeout: int = 0) -> Any:
        while True:
            self.timers.run_due()
            event = self._real.poll()
            if event.type != self._no_event or timeout > 0:
                return event
            if not self.timers.skip_to_next():
                current_session().waits_for_ever()
            current_session().polled()
            self._deliver()
