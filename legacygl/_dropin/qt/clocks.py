"""Qt's clocks in a repeatable session."""

import time
from typing import Any

from legacygl._windowing.session import current_session


class QElapsedTimer:
    _started: int | None = None

    def start(self) -> None:
        self._started = current_session().millis()

    def restart(self) -> int:
        elapsed = self.elapsed()
        self.start()
        return elapsed

    def elapsed(self) -> int:
        return current_session().millis() - (self._started or 0)

    def nsecsElapsed(self) -> int:
        return self.elapsed() * 10**6

    def hasExpired(self, timeout: int) -> bool:
        return 0 <= timeout < self.elapsed()

    def isValid(self) -> bool:
        return self._started is not None

    def invalidate(self) -> None:
        self._started = None


def patch(core: Any) -> None:
    moment = core.QDateTime

    def now() -> Any:
        return moment.fromMSecsSinceEpoch(moment.currentMSecsSinceEpoch())

    def start(watch: Any) -> None:
        current = now().time()
        watch.setHMS(current.hour(), current.minute(), current.second(), current.msec())

    def restart(watch: Any) -> Any:
        elapsed = watch.elapsed()
        start(watch)
        return elapsed

    core.QElapsedTimer = QElapsedTimer
    moment.currentMSecsSinceEpoch = staticmethod(lambda: time.time_ns() // 10**6)
    moment.currentSecsSinceEpoch = staticmethod(lambda: int(time.time()))
    moment.currentDateTime, moment.currentDateTimeUtc = staticmethod(now), staticmethod(lambda: now().toUTC())
    core.QTime.currentTime = staticmethod(lambda: now().time())
    core.QDate.currentDate = staticmethod(lambda: now().date())
    if hasattr(core.QTime, "elapsed"):  # Qt 5's stopwatch
        core.QTime.start, core.QTime.elapsed = start, lambda watch: watch.msecsTo(now().time())
        core.QTime.restart = restart
