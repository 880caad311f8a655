"""The session of `legacygl run`: counts and saves frames, and ends the program when there are enough."""

import atexit
import contextlib
import gc
import io
import os
import sys
import threading
from collections.abc import Callable, Iterable
from os import _exit as exit_at_once
from time import sleep as real_sleep
from typing import NoReturn

from legacygl._cli._running import script
from legacygl._cli._running.clock import Clock
from legacygl._cli._running.destination import Destination
from legacygl._cli._running.observer import Observer
from legacygl._cli._running.player import Player
from legacygl._cli._running.progress import Progress
from legacygl._cli._running.writers import writer_for
from legacygl._context import Context
from legacygl._errors import Error
from legacygl._windowing.actions import Step
from legacygl._windowing.canvas import Canvas, open_canvases
from legacygl._windowing.session import FRAME_RATE, MOST_FAILURES, Picture, WindowSession

FAILED, NO_FRAME = 1, 2
_CHILD_WAIT = 0.001  # seconds


class Recording(WindowSession):
    command = "run"

    def __init__(self, out: Destination | None, limit: int | None, repeatable: bool) -> None:
        super().__init__()
        self.repeatable = repeatable
        self.clock = Clock(self._stalled)
        self.player: Player | None = None
        self._out, self._limit = out, limit
        self.observer: Observer | None = None
        self._writer = writer_for(out) if out else None
        self._stderr = sys.stderr  # the program may put something else there
        self._progress = Progress(limit, self._stderr) if repeatable and limit else None
        self._is_child = False
        self._status = 0
        self._windows = 0
        self._recording = True
        self._shown_failures: set[tuple[type, str]] = set()
        self._finishing = threading.RLock()
        self._stepping = threading.Lock()
        self._finished = False
        self._ending = False  # a leftover frame may reach the limit when there is no script left to stop
        self._stopped_because: str | None = None
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self.become_child)

    def become_child(self) -> None:
        """A child keeps the rules, but saves nothing and is never stopped."""
        self._is_child = True
        self._finishing = threading.RLock()
        self._writer = self._limit = self._progress = self.observer = self.player = None

    def play(self, steps: Iterable[Step]) -> None:
        """Without a limit, the run ends with the last step."""
        self.plays_input, self.player = True, Player(steps)
        self.player.next_step()

    def warn(self, message: str) -> None:
        script.warn_once(message)

    def seconds(self) -> float:
        return self.clock.seconds() if self.repeatable else super().seconds()

    def millis(self) -> int:
        return self.clock.ticks() * 1000 // FRAME_RATE if self.repeatable else super().millis()

    def opened(self, context: Context) -> None:
        self._windows += 1
        self.clock.restart_watch()
        if self.player:
            self.player.aim()
        if self.observer:
            self.observer.watch(context)

    def presented(self, canvas: object, take_picture: Callable[[], Picture]) -> None:
        if self._finished or (self.frames and not self._recording):
            return
        picture = take_picture() if self._writer or self.observer else None  # which also draws what is waiting
        self.frames += 1
        if self.observer and picture is not None and isinstance(canvas, Canvas):
            self.observer.presented(canvas, picture)
        if self._writer and picture is not None:
            try:
                self._writer.add(self.frames, picture)
            except OSError as error:
                self._cannot_write(error)
                self.stop()
        if self._progress:
            self._progress.update(self.frames)
        self._frame_counted()
        if self.frames == self._limit:
            self._cut_short(f"after frame {self.frames}; --frames N chooses another")
        self.clock.tick()
        if self.player and not self._ending and self.player.ends_step_with_frame():
            self._end_step(self.player)

    def _frame_counted(self) -> None:
        """For subclasses."""

    def _end_step(self, player: Player) -> None:
        if self._stepping.acquire(blocking=False):  # or another thread is waiting for the next step already
            if not player.next_step():
                self.player = None
                if self._limit is None:
                    self._cut_short(f"after frame {self.frames}, where its input ends; --frames N chooses another")
            self._stepping.release()
        self.clock.restart_watch()

    def polled(self) -> None:
        if self.repeatable:
            self.clock.polled()
        if self.player and self.player.is_idle_after_poll():
            self.waits_for_ever()

    def slept(self) -> None:
        if self.repeatable:
            self.clock.polled()

    def _stalled(self) -> None:
        self.waits_for_ever()

    def waits_for_ever(self) -> None:
        if self._is_child:
            real_sleep(_CHILD_WAIT)
        elif self.player and self.failed_callbacks < MOST_FAILURES:
            self.clock.catch_up(self.timer_millis())  # or the timers would stand still until the frames had
            self._end_step(self.player)
        elif self.repeatable:
            self._cut_short("because no more frames were coming")

    def _cut_short(self, reason: str) -> NoReturn:
        if self.repeatable and not self._ending:
            self._stopped_because = reason
        self.stop()

    def stop_recording(self) -> None:
        self._recording = not self.repeatable

    def callback_failed(self, error: BaseException) -> None:
        """Under PyOpenGL not even sys.exit() ends the loop. With input we let it, since a user has asked to quit."""
        if isinstance(error, SystemExit) and self.has_input:
            self.stop(script.exit_status(error))
        if isinstance(error, KeyboardInterrupt) or (isinstance(error, SystemExit) and not self.repeatable):
            raise error
        self.failed_callbacks += 1
        if isinstance(error, SystemExit):
            self._status = self._status or script.exit_status(error)
            return
        self._status = FAILED
        if (failure := (type(error), str(error))) not in self._shown_failures:
            self._shown_failures.add(failure)
            script.print_traceback(error)

    def program_failed(self, error: BaseException) -> None:
        if sys.excepthook is sys.__excepthook__:
            script.print_traceback(error)
        else:
            sys.excepthook(type(error), error, error.__traceback__)

    def stop(self, status: int = 0) -> NoReturn:
        """End from the middle of the program. An exception would not get past its bare `except:`."""
        if not self._is_child:
            status = self.finish(status)
            if threading.current_thread() is threading.main_thread() and threading.active_count() == 1:
                atexit._run_exitfuncs()
            _flush_open_files()
        exit_at_once(status)

    def finish(self, status: int) -> int:
        """Write what there is, and return the exit status."""
        with self._finishing:
            if self._finished or self._is_child:
                return status or self._status
            self._ending = True
            for canvas in list(open_canvases):
                with contextlib.suppress(Error):  # it may be another thread's, or inside an open block
                    canvas.present_leftover()
            self._finished = True
            self._status = status or self._status
            if self._progress:
                self._progress.close(self.frames)
            try:
                if self._writer:
                    self._writer.close()
            except OSError as error:
                self._cannot_write(error)
            try:
                if self.observer:
                    self.observer.finish(self.frames)
            except OSError as error:
                self._say(f"cannot write {error.filename}: {error.strerror or error}")
                self._status = self._status or FAILED
            if self._stopped_because:
                option = "--out" if self._out else self.observer.asked_by if self.observer else "the run"
                self._say(f"{option} stopped the script {self._stopped_because}")
            # Otherwise nothing is missing: the script may save its own pictures.
            if self._out or (self.observer and not self.observer.has_picture):
                self._tell_of_missing_frames()
            return self._status

    def _tell_of_missing_frames(self) -> None:
        if not self.frames:
            reason = (
                "it never called glutSwapBuffers, glFlush, flip or swap_buffers for its window, nor showed a widget"
                if self._windows
                else "it opened no OpenGL window with a toolkit that legacygl covers"
            )
            saved = ", so nothing was saved" if self._out else ""
            self._say(f"the script never presented a frame{saved}" + ("" if self._status else f": {reason}"))
            self._status = self._status or NO_FRAME
        elif self._out and self._limit and self.frames < self._limit and self._out.default_frames > 3:
            self._say(f"the script presented only {self.frames} of {self._limit} frames")

    def _cannot_write(self, error: OSError) -> None:
        self._say(f"cannot write {self._out.name if self._out else ''}: {error.strerror or error}")
        self._status = self._status or FAILED
        self._writer = None

    def _say(self, message: str) -> None:
        print(f"legacygl {self.command}: {message}", file=self._stderr)


def _flush_open_files() -> None:
    files = [each for each in gc.get_objects() if issubclass(type(each), io.TextIOWrapper | io.BufferedWriter)]
    for file in (*files, sys.stdout, sys.stderr):
        with contextlib.suppress(OSError, ValueError, AttributeError):
            file.flush()
