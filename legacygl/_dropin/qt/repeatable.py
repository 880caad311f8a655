"""Qt's timers and loop in a repeatable session."""

import itertools
import sys
import threading
import weakref
from collections.abc import Callable
from typing import Any

from legacygl._dropin.qt import clocks
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.context import QtCanvas
from legacygl._dropin.qt.delivery import deliver
from legacygl._dropin.qt.listening import listen
from legacygl._windowing.canvas import open_canvases
from legacygl._windowing.session import current_session
from legacygl._windowing.timers import Timer, Timers

_FIRST_ID = 1 << 24  # above Qt's own
_ABOVE_REPAINTS = 1  # a priority


def _is_main_thread() -> bool:
    """Other threads' timers stay Qt's own."""
    return threading.get_ident() == threading.main_thread().ident


class Loop:
    def __init__(self, qt: Binding) -> None:
        self._qt, self._core = qt, qt.core
        self._timers = Timers()
        self._application: Callable[[], Any] = lambda: None
        self._by_id: dict[int, Timer] = {}
        self._ids = itertools.count(_FIRST_ID)
        self._start_real_timer = qt.core.QTimer.start
        self._patch_timer(qt.core.QTimer)
        self._patch_timer_events(qt.core.QObject)
        clocks.patch(qt.core)
        if sys.excepthook is sys.__excepthook__:  # or PyQt would abort, with the last frame unsaved
            sys.excepthook = lambda kind, error, trace: current_session().callback_failed(error)

    def start(self, application: Any) -> None:
        if self._application() is application:  # its bases' constructors have come here too
            return
        self._application = weakref.ref(application)
        self._rounds = self._core.QTimer(application)
        self._rounds.timeout.connect(self._round)
        self._start_real_timer(self._rounds, 0)
        if current_session().has_input:
            kind = type("Courier", (self._core.QObject,), {"customEvent": lambda *_: self._exchange_input()})
            self._courier = kind(application)
            QtCanvas.after_frame = self._hurry_input

    def _round(self) -> None:
        frames, application = current_session().frames, self._core.QCoreApplication
        application.sendPostedEvents()
        if current_session().frames == frames:
            self._exchange_input()
            self._timers.run_due()
            application.sendPostedEvents()
        self._timers.end_round(self._core.QThread.currentThread().loopLevel() > 0)

    def _exchange_input(self) -> None:
        for canvas in list(open_canvases):
            surface = canvas.surface() if isinstance(canvas, QtCanvas) else None
            if hasattr(surface, "width") and canvas.input.waiting:  # an offscreen surface has none
                deliver(self._qt, surface, canvas.input)
            if hasattr(surface, "width") and current_session().records_input and canvas is current_session().recorded:
                listen(self._qt, surface)

    def _hurry_input(self) -> None:
        """A program that asks for each frame as it paints the last leaves the rounds no turn."""
        event = self._core.QEvent(self._core.QEvent.Type.User)
        self._core.QCoreApplication.postEvent(self._courier, event, _ABOVE_REPAINTS)

    def _start(self, owner: Any, interval: int, fire: Callable[[Any], object], shots: int = 0) -> Timer:
        """It ends with its owner, as Qt's do."""
        reference = weakref.ref(owner)

        def fire_if_alive() -> None:
            try:
                self._core.QObject.objectName(living := reference())
            except (RuntimeError, TypeError):
                self._timers.stop(timer)
            else:
                fire(living)

        timer = self._timers.start(interval, fire_if_alive, shots)
        return timer

    def _patch_timer(self, kind: Any) -> None:
        timers, set_interval, single_shot = self._timers, kind.setInterval, kind.singleShot
        start, stop, is_active, remaining = kind.start, kind.stop, kind.isActive, kind.remainingTime

        def ours(timer: Any) -> Timer | None:
            running = vars(timer).get("_legacygl_timer")
            return running if running in timers.running else None

        def start_timer(timer: Any, msec: Any = None) -> None:
            timers.stop(ours(timer))
            if msec is not None and not isinstance(msec, bool):  # which a signal such as `clicked` passes
                set_interval(timer, msec)
            if _is_main_thread():
                shots = int(timer.isSingleShot())
                timer._legacygl_timer = self._start(timer, timer.interval(), lambda each: each.timeout.emit(), shots)
            else:
                start(timer)

        def stop_timer(timer: Any) -> None:
            timers.stop(ours(timer))
            stop(timer)

        def change_interval(timer: Any, msec: int) -> None:
            set_interval(timer, msec)
            if ours(timer):
                start_timer(timer)

        def remaining_time(timer: Any) -> Any:
            running = ours(timer)
            return max(running.due - current_session().timer_millis(), 0) if running else remaining(timer)

        def shoot_once(msec: int, *rest: Any) -> None:
            if msec > 0 and callable(rest[-1]) and _is_main_thread():
                timers.start(msec, getattr(rest[-1], "emit", rest[-1]), shots=1)
            else:
                single_shot(msec, *rest)

        kind.start, kind.stop, kind.setInterval = start_timer, stop_timer, change_interval
        kind.isActive = lambda timer: ours(timer) is not None or is_active(timer)
        kind.remainingTime, kind.singleShot = remaining_time, staticmethod(shoot_once)

    def _patch_timer_events(self, kind: Any) -> None:
        start, kill, core = kind.startTimer, kind.killTimer, self._core

        def start_timer(owner: Any, interval: int, *args: Any, **kwargs: Any) -> Any:
            if not _is_main_thread():
                return start(owner, interval, *args, **kwargs)
            number = next(self._ids)
            self._by_id[number] = self._start(
                owner, interval, lambda each: core.QCoreApplication.sendEvent(each, core.QTimerEvent(number))
            )
            return number

        def kill_timer(owner: Any, id: int) -> None:
            self._timers.stop(self._by_id.pop(id)) if id in self._by_id else kill(owner, id)

        class QBasicTimer:
            _id = 0
            _owner: Any = None

            def start(self, msec: int, *rest: Any) -> None:
                self.stop()
                self._id, self._owner = start_timer(rest[-1], msec), weakref.ref(rest[-1])

            def stop(self) -> None:
                if self._id and (owner := self._owner()) is not None:
                    kill_timer(owner, self._id)
                self._id = 0

            def isActive(self) -> bool:
                return bool(self._id)

            def timerId(self) -> int:
                return self._id

        kind.startTimer, kind.killTimer, core.QBasicTimer = start_timer, kill_timer, QBasicTimer

    def patch_test(self, module: Any) -> None:
        def wait(ms: int) -> None:
            loop = self._core.QEventLoop()
            self._timers.start(max(int(ms), 1), loop.quit, shots=1)
            loop.exec()

        module.QTest.qWait = staticmethod(wait)
