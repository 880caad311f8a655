"""Captures each frame of a run, since any may be its last."""

from legacygl._cli._running.observer import Observer
from legacygl._context import Context
from legacygl._port.capture import Capture
from legacygl._port.frames import Frame
from legacygl._windowing.session import Picture


class LastFrame(Observer):
    def __init__(self, films: bool) -> None:
        self._capture = Capture(films)
        self.frame: Frame | None = None

    def watch(self, context: Context) -> None:
        self._capture.watch(context._core)

    def presented(self, context: Context, picture: Picture) -> None:
        self.frame = self._capture.end_frame(context._core, picture)
