"""A progress bar that stays away from short runs."""

from collections.abc import Callable
from time import monotonic
from typing import TextIO

_WIDTH = 30
_FEWEST_FRAMES = 10
_QUIET_SECONDS = 1.0


class Progress:
    """Redraws one line on a terminal. A log gets a line every few seconds."""

    def __init__(self, total: int, stream: TextIO, clock: Callable[[], float] = monotonic) -> None:
        self._total = total
        self._stream = stream
        self._clock = clock
        self._in_place = stream.isatty()
        self._started = clock()
        self._next_time = self._started + _QUIET_SECONDS
        self._shown = 0

    def update(self, done: int) -> None:
        now = self._clock()
        if now >= self._next_time and self._total >= _FEWEST_FRAMES:
            self._next_time = now + (0.1 if self._in_place else 5.0)
            self._draw(done, f", {(now - self._started) * (self._total - done) / done:.0f} s left")

    def close(self, done: int) -> None:
        if self._shown:
            self._draw(done, "")
            self._stream.write("\n" if self._in_place else "")

    def _draw(self, done: int, note: str) -> None:
        bar = ("#" * (_WIDTH * done // self._total)).ljust(_WIDTH, "-")
        line = f"[{bar}] {100 * done // self._total:3}% {done}/{self._total} frames{note}"
        self._stream.write(f"\r{line.ljust(self._shown)}" if self._in_place else f"{line}\n")
        self._stream.flush()
        self._shown = len(line)
