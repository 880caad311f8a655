"""The process of an `App`: a repeatable run that takes its steps from standard input."""

import contextlib
import faulthandler
import io
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from typing import IO, Any

import numpy as np

from legacygl._cli._running import runner, script
from legacygl._cli._running.program import Program
from legacygl._cli._running.recording import FAILED, Recording
from legacygl._context import Context
from legacygl._testing import messages
from legacygl._windowing.actions import Step
from legacygl._windowing.session import Picture


class _Remote(Recording):
    def __init__(self, requests: IO[bytes], replies: IO[bytes]) -> None:
        super().__init__(None, None, repeatable=True)
        self.plays_input = True
        self._requests, self._replies = requests, replies
        self._picture: Picture | None = None  # that has not been sent yet
        self._renderer: str | None = None
        self._error: str | None = None
        self._is_awaited = False

    def become_child(self) -> None:
        super().become_child()
        self._is_awaited = False
        with open(os.devnull, "r+b") as nowhere:  # or the App would not notice the end of this one's parent
            for pipe in (self._requests, self._replies):
                os.dup2(nowhere.fileno(), pipe.fileno(), inheritable=False)

    def steps(self) -> Iterator[Step]:
        while (step := messages.receive(self._requests)) is not None:
            self._is_awaited = True
            yield step
            self._notice_printed_exception()
            self._reply(has_ended=False)
        self.stop()

    def _reply(self, has_ended: bool) -> None:
        picture, self._picture, self._is_awaited = self._picture, None, False
        shape, data = (None, b"") if picture is None else (picture.shape, np.ascontiguousarray(picture).data)
        outcome = messages.Outcome(self.frames, shape, self._renderer, has_ended, self._error)
        with contextlib.suppress(OSError):  # the App has gone, as the next request will show
            messages.send(self._replies, outcome, data)

    def opened(self, context: Context) -> None:
        self._renderer = context.renderer
        super().opened(context)

    def presented(self, canvas: object, take_picture: Callable[[], Picture]) -> None:
        if self._is_awaited and (self._recording or not self.frames):
            self._picture = take_picture()
            if self.player and self.player.frames_left > 1:
                messages.send(self._replies, messages.Alive())
        super().presented(canvas, take_picture)

    def _stalled(self) -> None:
        """One that only sleeps, and never looks for input, is not idle: it hangs."""
        if self._is_child or (self.player and self.player.polls):
            self.waits_for_ever()

    def callback_failed(self, error: BaseException) -> None:
        if self._is_child or isinstance(error, SystemExit):
            super().callback_failed(error)
        else:
            self.program_failed(error)
            self.stop(FAILED)

    def program_failed(self, error: BaseException) -> None:
        with contextlib.redirect_stderr(io.StringIO()) as text:
            script.print_traceback(error)
        self._error = self._error or text.getvalue()
        if self._is_child:
            super().program_failed(error)

    def _notice_printed_exception(self) -> None:
        """A toolkit has passed it to the program's own sys.excepthook, and gone on."""
        if isinstance(error := getattr(sys, "last_value", None), Exception):
            self.callback_failed(error)

    def catch_stray_exceptions(self) -> None:
        """Python only prints those of threads, and of functions that C calls through ctypes."""
        in_thread, unraisable = threading.excepthook, sys.unraisablehook

        def on_thread_exception(details: Any) -> None:
            is_failure = isinstance(details.exc_value, Exception)
            self.callback_failed(details.exc_value) if is_failure else in_thread(details)

        def on_unraisable(details: Any) -> None:
            is_callback = "ctypes callback" in (details.err_msg or "")
            self.callback_failed(details.exc_value) if is_callback else unraisable(details)

        threading.excepthook, sys.unraisablehook = on_thread_exception, on_unraisable

    def finish(self, status: int) -> int:
        with self._finishing:
            is_news = not (self._finished or self._is_child)
            status = super().finish(status)
            if is_news:
                if isinstance(error := getattr(sys, "last_value", None), Exception):
                    self.program_failed(error)
                self._reply(has_ended=True)
                while os.read(self._requests.fileno(), 4096):  # until the App has noted our children
                    pass
            return status


def _take_over_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Standard input and output lead to the App. The program gets no input, and a file for its output."""
    requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb")  # noqa: SIM115 - for the life of the process
    for number, path, mode in ((0, os.devnull, "rb"), (1, sys.argv[1], "ab")):
        with open(path, mode) as file:
            os.dup2(file.fileno(), number)
    replies.write(b"\n" + messages.GREETING)
    replies.flush()
    return requests, replies


def main() -> int:
    requests, replies = _take_over_pipes()
    faulthandler.enable()
    if sys.platform != "win32":
        faulthandler.register(signal.SIGUSR2)  # the App asks where a program hangs
    if (start := messages.receive(requests)) is None:
        return 0
    if start.kind:
        program = Program("module", start.target) if start.kind == "-m" else Program("command", "-c", start.target)
    else:
        program = Program.at(start.target)
    session = _Remote(requests, replies)
    runner.prepare(session, start.seed)
    session.catch_stray_exceptions()
    session.play(session.steps())
    return runner.run_to_the_end(session, program, start.arguments)
