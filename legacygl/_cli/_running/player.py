"""Hands a program its input a step at a time, and tells when a step is over."""

import sys
import threading
from collections import deque
from collections.abc import Iterable
from time import monotonic as real_seconds
from time import sleep as real_sleep

from legacygl._windowing.actions import Step
from legacygl._windowing.canvas import open_canvases
from legacygl._windowing.input import Event
from legacygl._windowing.session import current_session

# A program is idle once it has looked for input this often, while its timers moved on this far, without a frame.
_IDLE_POLLS, _IDLE_MILLISECONDS = 500, 10_000
# It gets this many real seconds as well if it may be waiting for another thread, or for its window.
_PATIENCE = 1.0


class Player:
    def __init__(self, steps: Iterable[Step]) -> None:
        self._steps = iter(steps)
        self._waiting: deque[Event] = deque()
        self._sent = self.frames_left = 0
        self._poller: int | None = None  # the thread that last looked for input
        self.polls = 0  # since the last frame or input
        self._since_millis, self._since_seconds = 0, real_seconds()

    def next_step(self) -> bool:
        """False if there is none."""
        for step in self._steps:
            self._waiting.extend(step.events)
            self._sent, self.frames_left = len(self._waiting), step.frames
            self._restart_watch(current_session().timer_millis())
            if step.frames:
                self.aim()
                self._let_poller_take_input()
                return True
        return False

    def _let_poller_take_input(self) -> None:
        """If one thread looks for input while another draws, the next frame must not get ahead of it."""
        if self._waiting and self._poller not in (None, threading.get_ident()):
            deadline = real_seconds() + _PATIENCE
            while self._waiting and real_seconds() < deadline:
                real_sleep(0.001)
            polls = self.polls
            while self.polls == polls and real_seconds() < deadline:  # until it has handled the last event too
                real_sleep(0.001)

    def aim(self) -> None:
        """Input is for the window whose frames count. Until there is one, it is for the first that looks."""
        main = current_session().recorded
        for canvas in open_canvases:
            if canvas is main or main not in open_canvases:
                self._waiting.extend(() if canvas.input.waiting is self._waiting else canvas.input.waiting)
                canvas.input.waiting = self._waiting
            elif canvas.input.waiting is self._waiting:
                canvas.input.waiting = deque()

    def ends_step_with_frame(self) -> bool:
        """Not in the middle of its input, which a program that draws in its handlers would leave half done."""
        self.aim()
        self._restart_watch(current_session().timer_millis())
        self.frames_left -= 1
        return self.frames_left <= 0 and not 0 < len(self._waiting) < self._sent

    def is_idle_after_poll(self) -> bool:
        self.polls, self._poller = self.polls + 1, threading.get_ident()
        if self.polls < _IDLE_POLLS or self.polls % 100:
            return False
        session = current_session()
        may_be_waiting = not session.frames or len(sys._current_frames()) > 1
        if may_be_waiting and real_seconds() - self._since_seconds < _PATIENCE:
            return False
        return session.timer_millis() - self._since_millis >= _IDLE_MILLISECONDS

    def _restart_watch(self, millis: int) -> None:
        self.polls = 0
        self._since_millis, self._since_seconds = millis, real_seconds()
