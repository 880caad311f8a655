"""Captures each frame of a run, since any may be its last."""

from legacygl._cli._running.observer import Observer
from legacygl._context import Context
from legacygl._port.capture import Capture
from legacygl._port.frames import Frame
from legacygl._port.watching import watch
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.session import Picture


class LastFrame(Observer):
    def __init__(self, films: bool) -> None:
        self._capture = Capture(films)
        self.frame: Frame | None = None

    def watch(self, context: Context) -> None:
        watch(context._core, self._capture)

    def presented(self, canvas: Canvas, picture: Picture) -> None:
        inlays = [(each.context._core, left, top) for each, left, top in canvas.inlays()]
        self.frame = self._capture.end_frame(canvas.context._core, picture, inlays)
