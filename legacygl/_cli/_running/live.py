"""The repeatable rules in a real window, so that what is played there can be played again without one."""

from time import monotonic as real_seconds
from time import sleep as real_sleep

from legacygl._cli._running.destination import Destination
from legacygl._cli._running.input_log import InputLog
from legacygl._cli._running.recording import FAILED, Recording
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.input import Event

_LONGEST_WAIT = 10  # milliseconds without a look for input


class LiveRecording(Recording):
    """Holds the program back, so that its clock runs no faster than a real one."""

    def __init__(self, out: Destination | None, limit: int | None, log: InputLog | None) -> None:
        super().__init__(out, limit, repeatable=True)
        self.records_input = log is not None
        self._log = log
        self._paced = (0, real_seconds())

    @property
    def offscreen(self) -> bool:
        return self._is_child

    def become_child(self) -> None:
        super().become_child()
        self._log = None

    def heard(self, event: Event) -> None:
        if self._log and not self._finished:
            self._log.add(event)

    def _frame_counted(self) -> None:
        if self._log and isinstance(self.recorded, Canvas):
            self._log.presented(self.recorded.context.size)
        self._keep_pace()

    def polled(self) -> None:
        super().polled()
        self._keep_pace()

    def slept(self) -> None:
        super().slept()
        self._keep_pace()

    def skip_timers_to(self, millis: int) -> None:
        super().skip_timers_to(min(millis, self.timer_millis() + _LONGEST_WAIT))
        self._keep_pace()

    def waits_for_ever(self) -> None:
        if self.plays_input or self._is_child:
            super().waits_for_ever()
        else:
            real_sleep(_LONGEST_WAIT / 1000)
            self.clock.restart_watch()

    def _keep_pace(self) -> None:
        (before, then), millis = self._paced, self.timer_millis()
        if millis > before:
            due = max(then + (millis - before) / 1000, now := real_seconds())
            real_sleep(due - now)
            self._paced = millis, due

    def finish(self, status: int) -> int:
        status = super().finish(status)
        log, self._log = self._log, None
        try:
            if log:
                log.close()
        except OSError as error:
            self._say(f"cannot write {error.filename}: {error.strerror}")
            return status or FAILED
        return status
