"""A toolkit's timers in a repeatable session. When a program can only wait, the earliest becomes due at once."""

import sys
from collections.abc import Callable
from dataclasses import dataclass

from legacygl._windowing.session import MOST_FAILURES, current_session

_QUIET_ROUNDS = 3  # a toolkit needs a round or two to turn a request for a repaint into a frame


@dataclass(eq=False)
class Timer:
    action: Callable[[], object]
    interval: int  # milliseconds
    due: int
    shots: int  # 0 is for ever


class Timers:
    def __init__(self, makes_up_for_lost_time: bool = False) -> None:
        self.running: list[Timer] = []
        self._makes_up_for_lost_time = makes_up_for_lost_time
        self._frames = self._quiet_rounds = 0

    def start(self, interval: int, action: Callable[[], object], shots: int = 0) -> Timer:
        timer = Timer(action, interval, current_session().timer_millis() + interval, shots)
        self.running.append(timer)
        return timer

    def stop(self, timer: Timer | None) -> None:
        if timer in self.running:
            self.running.remove(timer)

    def run_due(self) -> None:
        now = current_session().timer_millis()
        for timer in sorted(self.running, key=lambda each: each.due):
            while timer in self.running and timer.due <= now:
                timer.due += timer.interval
                if timer.due <= now and not self._makes_up_for_lost_time:
                    timer.due = now + timer.interval
                timer.shots -= 1
                if timer.shots == 0:
                    self.stop(timer)
                timer.action()
                if not timer.interval:
                    break

    def skip_to_next(self) -> bool:
        """False if there is none. One with no interval runs in every round, so nobody waits for it."""
        dues = [timer.due for timer in self.running if timer.interval]
        if dues:
            current_session().skip_timers_to(min(dues))
        return bool(self.running)

    def end_round(self, program_waits: bool) -> None:
        """For a toolkit with a loop of its own, which tells of nothing but that another round has passed."""
        session = current_session()
        self._quiet_rounds = self._quiet_rounds + 1 if session.frames == self._frames else 0
        self._frames = session.frames
        if session.failed_callbacks >= MOST_FAILURES:
            session.waits_for_ever()
        if not self._quiet_rounds:
            return
        if program_waits and self._quiet_rounds >= _QUIET_ROUNDS:
            if self.skip_to_next():
                self._quiet_rounds = 1
            elif len(sys._current_frames()) == 1:  # another thread might yet ask for a frame
                session.waits_for_ever()
                self._quiet_rounds = 0
        session.polled()
