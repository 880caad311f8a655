"""pygame's clocks, timers and pointer in a repeatable session."""

from dataclasses import dataclass
from typing import Any

from legacygl._dropin.patching import preceded_by, replace, snapshot
from legacygl._windowing.session import FRAME_RATE, current_session


def patch(pygame: Any) -> None:
    events = _Events(pygame)
    pygame.time.Clock = pygame.Clock = Clock
    pygame.time.get_ticks = lambda: current_session().millis()
    pygame.time.wait = pygame.time.delay = _wait
    pygame.mouse.get_pos = pygame.mouse.get_rel = lambda *args, **kwargs: (0, 0)
    replace(pygame.time, events, "set_timer")
    replace(pygame.event, events, "wait")
    for name in ("get", "peek", "poll", "pump"):
        setattr(pygame.event, name, preceded_by(events.post_due, getattr(pygame.event, name)))


def _wait(milliseconds: int) -> int:
    current_session().polled()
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


@dataclass
class _Timer:
    event: Any
    interval: int
    due: int
    loops: int  # 0 is for ever


class _Events:
    def __init__(self, pygame: Any) -> None:
        self._no_event = pygame.NOEVENT
        self._real = snapshot(pygame.event)
        self._timers: dict[int, _Timer] = {}
        self._timer_clock = 0  # runs ahead of the clock while the program waits for an event

    def _now(self) -> int:
        return max(current_session().millis(), self._timer_clock)

    def set_timer(self, event: Any, millis: int, loops: int = 0) -> None:
        event = self._real.Event(event) if isinstance(event, int) else event
        self._timers.pop(event.type, None)
        if millis > 0:
            self._timers[event.type] = _Timer(event, millis, self._now() + millis, int(loops))

    def post_due(self) -> None:
        for timer in list(self._timers.values()):
            while timer.event.type in self._timers and timer.due <= self._now():
                self._real.post(timer.event)
                timer.due += timer.interval
                timer.loops -= 1
                if timer.loops == 0:
                    del self._timers[timer.event.type]

    def wait(self, timeout: int = 0) -> Any:
        self.post_due()
        event = self._real.poll()
        if event.type != self._no_event or timeout > 0:
            return event
        if not self._timers:
            current_session().waits_for_ever()
            return event
        self._timer_clock = min(timer.due for timer in self._timers.values())
        self.post_due()
        return self._real.poll()
